// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl list */
#include <stdio.h>
#include <string.h>

#include "is31ctl.h"

static void print_led(const char *led)
{
	const char *colors = read_file(led, "multi_intensity");
	const char *trigger = led_trigger(led);

	printf("  %-34s %3s/%s", last_name(led), led_brightness(led) ?: "-",
	       need_file(led, "max_brightness"));
	if (colors)
		printf("  intensity %s", colors);
	if (strcmp(trigger, "none"))
		printf("  trigger %s", trigger);
	if (led_is_faulty(led))
		printf("  fault %s", need_file(led, "fault"));
	putchar('\n');
}

static void print_chip(const struct chip *chip)
{
	const char *open = read_file(chip->path, "open_dots");
	const char *shorted = read_file(chip->path, "short_dots");

	printf("chip %s: LEDs %zu, bus errors %s", chip_title(chip), chip->leds.count,
	       need_file(chip->path, "bus_errors"));
	if (open && shorted)
		printf(", open dots %zu, short dots %zu", split_words(open).count,
		       split_words(shorted).count);
	putchar('\n');

	for_each(led, chip->leds)
		print_led(led);
}

/* Only if it is made of one of @chips. */
static void print_display(const char *display, const struct chip *chips)
{
	char *members = NULL;

	for (const struct chip *chip = chips; chip; chip = chip->next)
		if (has_file(chip->path, format("consumer:platform:%s", last_name(display))))
			members = format("%s %s", members ?: "", chip->device);
	if (!members)
		return;

	printf("display %s:", last_name(display));
	for_each(fb, find_paths(display, "graphics/fb*")) {
		unsigned int width, height;

		if (sscanf(need_file(fb, "virtual_size"), "%u,%u", &width, &height) == 2)
			printf(" /dev/%s, %ux%u,", last_name(fb), width, height);
	}
	printf(" characters %s, on%s\n", need_file(display, "num_chars"), members);

	for_each(led, find_paths(display, "leds/*"))
		print_led(led);
}

enum status list_board(const struct chip *chips, const struct options *options)
{
	for (const struct chip *chip = chips; chip; chip = chip->next)
		print_chip(chip);

	for_each(display, find_displays())
		print_display(display, chips);
	return STATUS_OK;
}
