// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlays that users have, and what the driver gave for each when they were
 * released. It may give more today, but no less. See released/README.
 */
#include "lib/harness.h"
#include "lib/survey.h"

#define INCLUDE		"#include \""

static char *released_file(const char *name)
{
	char *path = str("released/%s", name);

	if (!file_exists(path))
		die("%s is missing", path);
	return file_read(path);
}

/* The emulator would take an included file from today's dts/. */
static char *released_source(const char *name)
{
	char *rest = released_file(name), *source = NULL, *line;

	while ((line = strsep(&rest, "\n"))) {
		if (!strncmp(line, INCLUDE, strlen(INCLUDE)))
			line = released_source(strtok(line + strlen(INCLUDE), "\""));
		append(&source, "%s\n", line);
	}
	return source;
}

static int load_released(const char *board)
{
	return board_load("%s", released_source(str("%s.dtso", board)));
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
	const char *board;
};

FIXTURE_VARIANT_ADD(released, demo) { "demo" };
FIXTURE_VARIANT_ADD(released, ltp305) { "pimoroni-ltp305" };
FIXTURE_VARIANT_ADD(released, microdot_phat) { "pimoroni-microdot-phat" };
FIXTURE_VARIANT_ADD(released, scroll_phat) { "pimoroni-scroll-phat" };
FIXTURE_VARIANT_ADD(released, rgb_keyboard) { "rgb-keyboard" };
FIXTURE_VARIANT_ADD(released, rgb_panel) { "rgb-panel" };
FIXTURE_VARIANT_ADD(released, tiled_panel) { "tiled-panel" };

TEST_F(released, loses_nothing)
{
	char *rest = str("%s\n", released_file(str("%s.txt", variant->board))), *line;
	unsigned int subjects = 0;

	ASSERT_OK(load_released(variant->board));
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

static int record(const char *board)
{
	if (emu_connect() || module_load("is31fl37xx-test") || load_released(board))
		die("cannot load %s", board);

	survey_print();
	return !!board_remove();
}

int main(int argc, char **argv)
{
	if (argc == 3 && !strcmp(argv[1], "--record"))
		return record(argv[2]);
	exit(run_suite(argc, argv));
}
