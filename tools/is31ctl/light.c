// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl fill, clear and brightness: the commands that set a display's own LEDs. */
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "canvas.h"

static unsigned int max_level(const char *led)
{
	return atoi(need_file(led, "max_brightness"));
}

/* Of 255. What is lit stays lit. */
static unsigned int scale(const char *led, unsigned int part)
{
	return part ? (part * max_level(led) + 127) / 255 ?: 1 : 0;
}

static void set_level(const char *led, unsigned int level)
{
	put_file(led, "brightness", format("%u", level));
}

static void set_fill(struct list leds, uint32_t color)
{
	const char *first = leds.item[0];

	for_each(led, leds)
		if (strcmp(led_trigger(led), "none"))
			put_file(led, "trigger", "none");

	if (leds.count == PARTS) {
		for (enum part part = BLUE; part <= RED; part++)
			set_level(leds.item[part], scale(first, color_part(color, part)));
	} else if (has_file(first, "multi_intensity")) {
		put_file(first, "multi_intensity",
			 format("%u %u %u", scale(first, color_part(color, RED)),
				scale(first, color_part(color, GREEN)),
				scale(first, color_part(color, BLUE))));
		set_level(first, max_level(first));
	} else {
		set_level(first, scale(first, color_peak(color)));
	}
}

enum status fill_display(const struct chip *chips, const struct options *options)
{
	const char *word;
	struct canvas *canvas = canvas_choose(options, "fill [DISPLAY] COLOR|off", &word);
	struct list leds = display_fill(canvas->path);

	if (!leds.count)
		errx(STATUS_ERROR, "%s has no fill", last_name(canvas->path));

	if (!strcasecmp(trim(format("%s", word)), "off")) {
		canvas_unfill(canvas);
		return STATUS_OK;
	}
	set_fill(leds, parse_color(word));
	canvas_light(canvas);
	return STATUS_OK;
}

enum status clear_display(const struct chip *chips, const struct options *options)
{
	struct canvas *canvas = canvas_only(options, "clear [DISPLAY]");

	/* From the bottom up, so that nothing shows on the way. */
	lock_directory(canvas->path, NULL);
	canvas_erase(canvas);
	canvas_unfill(canvas);
	canvas_set(canvas, "notices_pending", "0");
	return STATUS_OK;
}

/* The share of the light that has a lightness (CIE L*) of @percent */
static double luminance(double percent)
{
	double root = (percent + 16) / 116;

	return percent > 8 ? root * root * root : percent / 903.3;
}

static unsigned int parse_level(const char *word, unsigned int max)
{
	char *unit;
	double number = strtod(word, &unit);

	if (isdigit((unsigned char)*word)) {
		if (!word[strspn(word, "0123456789")] && number <= max)
			return number;
		if (!strcmp(unit + strspn(unit, BLANKS), "%") && number <= 100)
			return (unsigned int)(max * luminance(number) + 0.5) ?: number > 0;
	}
	errx(STATUS_USAGE, "\"%s\" is no display, and no level from 0 to %u or 0%% to 100%%", word,
	     max);
}

enum status dim_display(const struct chip *chips, const struct options *options)
{
	struct list words = options->operands;
	const char *name = take_display_name(&words), *display, *dimmer;

	if (words.count > 1)
		errx(STATUS_USAGE, "usage: is31ctl brightness [DISPLAY] [LEVEL]; %s",
		     "\"is31ctl list\" names the displays");

	display = canvas_find(name)->path;
	dimmer = display_dimmer(display);
	if (!dimmer)
		errx(STATUS_ERROR, "%s has no dimmer", last_name(display));

	if (words.count)
		set_level(dimmer, parse_level(trim(words.item[0]), max_level(dimmer)));
	else
		puts(need_file(dimmer, "brightness"));
	return STATUS_OK;
}
