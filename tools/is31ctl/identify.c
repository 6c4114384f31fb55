// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl identify */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "is31ctl.h"

struct run {
	const struct options *options;
	int signals;
	bool stopped;
	bool failed;
};

/* A steady dimmer above 0 is left alone: it may have been turned down for a reason. */
static void survey_dimmer(char *led, struct list *dimmers)
{
	if (strcmp(led_trigger(led), "none") || !strcmp(need_file(led, "brightness"), "0"))
		list_add(dimmers, led);
}

/* Adds the LEDs to light to @dots, and the dimmers that would hide them to @dimmers. */
static void survey(const struct chip *chip, struct list *dots, struct list *dimmers)
{
	size_t before = dots->count;

	for_each(led, chip->leds)
		if (!led_is_dimmer(led))
			list_add(dots, led);
	if (dots->count == before)
		return;

	for_each(led, find_paths(chip->path, "leds/*"))
		if (led_is_dimmer(led))
			survey_dimmer(led, dimmers);

	for_each(led, find_paths(chip->path, "consumer:platform:*/consumer/leds/*::dimmer"))
		survey_dimmer(led, dimmers);
}

static void set(struct run *run, const char *led, const char *name, const char *value)
{
	int error = value ? write_file(led, name, value) : errno;

	if (!error || run->failed)
		return;

	warnx("%s/%s: %s", led, name, strerror(error));
	run->failed = true;
	run->stopped = true;
}

static void wait_for_next(struct run *run)
{
	bool step = run->options->step;
	struct pollfd fds[] = {
		{ .fd = run->signals, .events = POLLIN },
		{ .fd = step ? STDIN_FILENO : -1, .events = POLLIN },
	};
	char key = 0;

	while (key != '\n' && poll(fds, 2, step ? -1 : (int)run->options->delay_ms) > 0) {
		if (fds[0].revents || read(STDIN_FILENO, &key, 1) != 1) {
			run->stopped = true;
			return;
		}
	}
}

static void announce(struct run *run, const char *led, const char *color)
{
	printf("%s%s%s\n", last_name(led), color ? " " : "", color ?: "");
	fflush(stdout);
	wait_for_next(run);
}

/* A multicolor LED is several junctions, and any of them may be miswired. */
static void light(struct run *run, const char *led)
{
	struct list colors = split_words(read_file(led, "multi_index") ?: "");
	const char *max = read_file(led, "max_brightness");

	if (!max || !colors.count) {
		set(run, led, "brightness", max);
		announce(run, led, NULL);
	}

	for (size_t lit = 0; lit < colors.count && !run->stopped; lit++) {
		char *intensities = NULL;

		for (size_t i = 0; i < colors.count; i++)
			intensities = format("%s%s%s", intensities ?: "", i ? " " : "",
					     i == lit ? max : "0");
		set(run, led, "multi_intensity", intensities);
		set(run, led, "brightness", max);
		announce(run, led, colors.item[lit]);
	}

	set(run, led, "brightness", "0");
}

enum status identify_leds(const struct chip *chips, const struct options *options)
{
	struct list dots = {}, dimmers = {};
	struct run run = { .options = options };
	struct snapshot *before = NULL;

	/* All that can end the program comes before the first change. */
	for (const struct chip *chip = chips; chip; chip = chip->next)
		survey(chip, &dots, &dimmers);
	if (!dots.count)
		errx(STATUS_ERROR, "there is no LED to light; a dimmer has no dot of its own");
	for_each(led, dots)
		snapshot_add(&before, led);
	for_each(led, dimmers)
		snapshot_add(&before, led);
	run.signals = hold_signals();

	run.failed = !snapshot_clear(before);
	run.stopped = run.failed;
	for_each(led, dimmers)
		set(&run, led, "brightness", read_file(led, "max_brightness"));

	for_each(led, dots)
		if (!run.stopped)
			light(&run, led);

	run.failed |= !snapshot_restore(before);
	release_signals();
	return run.failed ? STATUS_ERROR : STATUS_OK;
}
