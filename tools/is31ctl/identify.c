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
	bool cut_short;	/* something was left unlit */
	bool failed;
};

/* What is to be lit, and the dimmers that would hide it */
struct plan {
	struct list dots, displays, dimmers;
	struct list darkened;	/* those displays, and others that would shine beside the dots */
};

/* A steady dimmer above 0 is left alone: it may have been turned down for a reason. */
static void survey_dimmers(const struct chip *chip, struct plan *plan)
{
	for_each(led, chip_dimmers(chip))
		if (strcmp(led_trigger(led), "none") || !strcmp(need_file(led, "brightness"), "0"))
			list_add(&plan->dimmers, led);
}

static bool has_dots(const struct chip *chip)
{
	for_each(led, chip->leds)
		if (!led_is_dimmer(led))
			return true;
	return false;
}

/* Its pixels are lit if it is named, or if they are all that one of @chips has. */
static bool is_wanted(const char *display, const struct chip *chips, struct list names)
{
	for_each(name, names)
		if (display_is_called(display, name))
			return true;
	for_each_chip(chip, chips)
		if (display_is_on(display, chip) && !has_dots(chip))
			return true;
	return false;
}

/* One LED among many must be the only light. One LED alone leaves the others as they are. */
static bool is_backdrop(const char *display, const struct chip *chips, const struct plan *plan)
{
	const char *node = display_is_bound(display) ? display_framebuffer(display) : NULL;

	if (plan->dots.count < 2 || !node || access(node, R_OK | W_OK))
		return false;
	for_each_chip(chip, chips)
		if (display_is_on(display, chip))
			return true;
	return false;
}

/* Returns false if some of what was asked for is not there to be lit. */
static bool survey(const struct chip *chips, struct list names, struct plan *plan)
{
	bool complete = true;

	for_each_chip(chip, chips) {
		if (chip->state != CHIP_BOUND) {
			warnx("%s: %s", chip_title(chip), chip_trouble(chip));
			complete = false;
		}
		for_each(led, chip->leds)
			if (!led_is_dimmer(led))
				list_add(&plan->dots, led);
		if (has_dots(chip))
			survey_dimmers(chip, plan);
	}

	for_each(display, find_displays()) {
		if (!is_wanted(display, chips, names)) {
			if (is_backdrop(display, chips, plan))
				list_add(&plan->darkened, display);
			continue;
		}
		if (!display_is_bound(display)) {
			warnx("%s: it is not bound to the driver", last_name(display));
			complete = false;
			continue;
		}

		list_add(&plan->displays, display);
		list_add(&plan->darkened, display);
		for_each_chip(chip, find_chips())
			if (display_is_on(display, chip))
				survey_dimmers(chip, plan);
	}
	return complete;
}

static void fail(struct run *run, const char *what, int error)
{
	if (!error || run->failed)
		return;

	warnx("%s: %s", what, strerror(error));
	run->failed = true;
	run->stopped = true;
}

static void set(struct run *run, const char *led, const char *name, const char *value)
{
	int error = value ? write_file(led, name, value) : errno;

	fail(run, format("%s/%s", led, name), error);
}

/* Ask before each thing that is to be lit. */
static bool goes_on(struct run *run)
{
	run->cut_short |= run->stopped;
	return !run->stopped;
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

static void announce(struct run *run, const char *name, const char *color)
{
	if (run->failed)
		return;

	printf("%s%s%s\n", name, color ? " " : "", color ?: "");
	/* A closed pipe raises a signal, and needs no message. */
	if (fflush(stdout) && pause_ms(0))
		fail(run, "cannot write the output", errno);
	else
		wait_for_next(run);
}

/* A multicolor LED is several junctions, and any of them may be miswired. */
static void light(struct run *run, const char *led)
{
	struct list colors = split_words(read_file(led, "multi_index") ?: "");
	const char *max = read_file(led, "max_brightness");

	if (!max || !colors.count) {
		set(run, led, "brightness", max);
		announce(run, last_name(led), NULL);
	}

	for (size_t lit = 0; lit < colors.count && goes_on(run); lit++) {
		char *intensities = NULL;

		for (size_t i = 0; i < colors.count; i++)
			intensities = format("%s%s%s", intensities ?: "", i ? " " : "",
					     i == lit ? max : "0");
		set(run, led, "multi_intensity", intensities);
		set(run, led, "brightness", max);
		announce(run, last_name(led), colors.item[lit]);
	}

	set(run, led, "brightness", "0");
}

static bool has_colors(const char *display)
{
	for_each_chip(chip, find_chips())
		for_each(tile, find_tiles(display, chip))
			if (tile_has_colors(tile))
				return true;
	return false;
}

static void show(struct run *run, const struct screen *screen)
{
	fail(run, last_name(screen->path), screen_show(screen));
}

static void light_pixels(struct run *run, const struct screen *screen)
{
	static const char *const colors[] = { "red", "green", "blue" };
	const char *label = display_label(screen->path);
	bool colored = has_colors(screen->path);

	for (unsigned int i = 0; i < screen->width * screen->height && goes_on(run); i++) {
		char *name = format("%s pixel %u,%u", label, i % screen->width, i / screen->width);

		for (size_t c = 0; c < (colored ? ARRAY_SIZE(colors) : 1) && goes_on(run); c++) {
			screen->pixels[i] = colored ? 0xff0000 >> (8 * c) : 0xffffff;
			show(run, screen);
			announce(run, name, colored ? colors[c] : NULL);
		}
		screen->pixels[i] = 0;
	}
	show(run, screen);
}

enum status identify_leds(const struct chip *chips, const struct options *options)
{
	struct run run = { .options = options };
	struct snapshot *before = NULL;
	struct screen *screens = NULL;
	struct plan plan = {};
	bool complete;

	/* All that can end the program comes before the first change. */
	lock_board();
	complete = survey(chips, options->operands, &plan);
	if (!plan.dots.count && !plan.displays.count)
		errx(STATUS_ERROR, "there is no LED or display to light; try \"is31ctl list\"");
	for_each(led, plan.dots)
		snapshot_add(&before, led);
	for_each(led, plan.dimmers)
		snapshot_add(&before, led);
	for_each(display, plan.darkened) {
		/* Its fill would cover the pixels. */
		for_each(led, display_fill(display))
			snapshot_add(&before, led);
		screen_add(&screens, display);
	}
	run.signals = hold_signals();

	for_each_screen(screen, screens)
		show(&run, screen);
	run.failed |= !snapshot_take(before);
	run.stopped = run.failed;
	for_each(led, plan.dimmers)
		set(&run, led, "brightness", read_file(led, "max_brightness"));

	for_each(led, plan.dots)
		if (goes_on(&run))
			light(&run, led);
	for_each_screen(screen, screens)
		for_each(display, plan.displays)
			if (!strcmp(display, screen->path))
				light_pixels(&run, screen);

	/* The dimmers first, so that a picture which they hid does not flash. */
	run.failed |= !snapshot_restore(before);
	run.failed |= !screen_restore(screens);
	release_signals();

	if (run.cut_short && !run.failed)
		warnx("the input ended before all was lit");
	return run.failed || run.cut_short || !complete ? STATUS_ERROR : STATUS_OK;
}
