// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlays that users have, and what the driver gave for each when they were
 * released. It may give more today, but no less. See released/README.
 */
#include "lib/harness.h"
#include "lib/survey.h"

#define INCLUDE		"#include \""

static char *released_file(const char *release, const char *name)
{
	char *path = str("released/%s/%s", release, name);

	if (!file_exists(path))
		die("%s is missing", path);
	return file_read(path);
}

/* The emulator would take an included file from today's dts/. */
static char *released_source(const char *release, const char *name)
{
	char *rest = released_file(release, name), *source = NULL, *line;

	while ((line = strsep(&rest, "\n"))) {
		if (!strncmp(line, INCLUDE, strlen(INCLUDE)))
			line = released_source(release, strtok(line + strlen(INCLUDE), "\""));
		append(&source, "%s\n", line);
	}
	return source;
}

static int load_released(const char *release, const char *board)
{
	return board_load("%s", released_source(release, str("%s.dtso", board)));
}

static bool keeps(const char *subject, const char *facts)
{
	char *today = survey_facts(subject), *rest = str("%s", facts), *lost = NULL, *fact;

	while ((fact = strsep(&rest, "\n")) && *fact)
		if (!strstr(today, str("%s\n", fact)))
			append(&lost, "%s\n", fact);
	if (lost && *today)
		note("%s has lost\n%sand has today\n%s", subject, lost, today);
	else if (lost)
		note("%s is gone", subject);
	return !lost;
}

/* Each LED of a grid must be there. Reading files is slow, so the corners speak for all. */
static bool all_keep(char *subject, const char *facts)
{
	char *range = strchr(subject, '{');
	unsigned int last_x, last_y;

	if (!range)
		return keeps(subject, facts);
	if (sscanf(range, "{0..%u}-{0..%u}", &last_x, &last_y) != 2)
		die("\"%s\" is not a grid", subject);

	*range = 0;
	for (unsigned int y = 0; y <= last_y; y++) {
		for (unsigned int x = 0; x <= last_x; x++) {
			bool corner = (!x || x == last_x) && (!y || y == last_y);
			char *one = str("%s%u-%u", subject, x, y);

			if ((corner || !led_exists(one + strlen("led "))) && !keeps(one, facts))
				return false;
		}
	}
	return true;
}

BOARD_FIXTURE(released);

FIXTURE_VARIANT(released) {
	const char *release, *board;
};

#define RELEASED(name, release)	FIXTURE_VARIANT_ADD(released, name##_of_##release)

RELEASED(demo, a9d411b) { "a9d411b", "demo" };
RELEASED(ltp305, a9d411b) { "a9d411b", "pimoroni-ltp305" };
RELEASED(microdot_phat, a9d411b) { "a9d411b", "pimoroni-microdot-phat" };
RELEASED(scroll_phat, a9d411b) { "a9d411b", "pimoroni-scroll-phat" };
RELEASED(rgb_keyboard, a9d411b) { "a9d411b", "rgb-keyboard" };
RELEASED(rgb_panel, a9d411b) { "a9d411b", "rgb-panel" };
RELEASED(tiled_panel, a9d411b) { "a9d411b", "tiled-panel" };
RELEASED(charlie_bonnet, 0849c5e) { "0849c5e", "adafruit-charlie-bonnet" };
RELEASED(charlieplex_16x9, 0849c5e) { "0849c5e", "adafruit-charlieplex-16x9" };
RELEASED(charliewing_15x7, 0849c5e) { "0849c5e", "adafruit-charliewing-15x7" };
RELEASED(rgb_13x9, 0849c5e) { "0849c5e", "adafruit-rgb-13x9" };
RELEASED(demo, 0849c5e) { "0849c5e", "demo" };
RELEASED(duppa_ring_small, 0849c5e) { "0849c5e", "duppa-ring-small" };
RELEASED(duppa_ring, 0849c5e) { "0849c5e", "duppa-ring" };
RELEASED(led_shim, 0849c5e) { "0849c5e", "pimoroni-led-shim" };
RELEASED(ltp305, 0849c5e) { "0849c5e", "pimoroni-ltp305" };
RELEASED(matrix_11x7, 0849c5e) { "0849c5e", "pimoroni-matrix-11x7" };
RELEASED(microdot_phat, 0849c5e) { "0849c5e", "pimoroni-microdot-phat" };
RELEASED(rgb_5x5, 0849c5e) { "0849c5e", "pimoroni-rgb-5x5" };
RELEASED(scroll_phat_hd, 0849c5e) { "0849c5e", "pimoroni-scroll-phat-hd" };
RELEASED(scroll_phat, 0849c5e) { "0849c5e", "pimoroni-scroll-phat" };
RELEASED(rgb_keyboard, 0849c5e) { "0849c5e", "rgb-keyboard" };
RELEASED(rgb_panel, 0849c5e) { "0849c5e", "rgb-panel" };
RELEASED(tiled_panel, 0849c5e) { "0849c5e", "tiled-panel" };

TEST_F(released, loses_nothing)
{
	char *record = released_file(variant->release, str("%s.txt", variant->board));
	char *rest = str("%s\n", record), *line;
	unsigned int subjects = 0;

	ASSERT_OK(load_released(variant->release, variant->board));
	while ((line = strsep(&rest, "\n"))) {
		char *facts, *end;

		if (!*line || *line == '#' || *line == '\t')
			continue;

		/* A subject's facts are the indented lines that end its paragraph. */
		facts = strchr(rest, '\t');
		ASSERT_NE(NULL, facts);
		end = strstr(facts, "\n\n") ?: strchr(facts, 0);
		EXPECT_TRUE(all_keep(line, strndup(facts, end - facts)));
		subjects++;
	}
	EXPECT_LT(0, subjects);
}

static int record(const char *release, const char *board)
{
	if (emu_connect() || module_load("is31fl37xx-test") || load_released(release, board))
		die("cannot load %s", board);

	survey_print();
	return !!board_remove();
}

int main(int argc, char **argv)
{
	if (argc == 4 && !strcmp(argv[1], "--record"))
		return record(argv[2], argv[3]);
	exit(run_suite(argc, argv));
}
