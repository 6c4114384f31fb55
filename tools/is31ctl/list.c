// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl list */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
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

static const char *bus_of(const char *device)
{
	return last_name(realpath(format("%s/subsystem", device), NULL) ?: "/unknown");
}

static void print_how_to_bind(const char *device, const char *driver, const char *module)
{
	const char *directory = format("/sys/bus/%s/drivers/%s", bus_of(device), driver);

	if (!has_file(directory, "bind")) {
		printf("  dark: its driver is not loaded; try: sudo modprobe %s\n", module);
		return;
	}

	printf("  dark: it was absent, refused or unbound; see: dmesg | grep %s\n",
	       last_name(device));
	printf("  to try again: echo %s | sudo tee %s/bind\n", last_name(device), directory);
}

static void print_dark_dimmers(struct list leds)
{
	for_each(led, leds)
		if (led_is_dark_dimmer(led))
			printf("  dark: the dimmer %s is at 0\n", last_name(led));
}

static void print_missing_chip(const struct chip *chip)
{
	printf("chip %s: not bound\n", chip_title(chip));
	if (chip->state == CHIP_NO_DEVICE)
		printf("  dark: %s\n", chip_trouble(chip));
	else
		print_how_to_bind(chip->path, CHIP_DRIVER,
				  format("leds-is31fl37xx-%s", bus_of(chip->path)));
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
	print_dark_dimmers(chip_dimmers(chip));
}

/* The names of those of @chips that it is made of, each after a space */
static const char *members(const char *display, const struct chip *chips, bool only_missing)
{
	const char *names = "";

	for_each_chip(chip, chips)
		if (display_is_on(display, chip) && (!only_missing || chip->state != CHIP_BOUND))
			names = format("%s %s", names, chip->device);
	return names;
}

static void print_missing_display(const char *display)
{
	const char *missing = members(display, find_chips(), true);

	puts(" not bound");
	if (*missing)
		printf("  dark: it waits for%s\n", missing);
	else
		print_how_to_bind(display, DISPLAY_DRIVER, DISPLAY_DRIVER);
}

static void print_display(const char *display, const struct chip *chips)
{
	const char *node = display_framebuffer(display), *label = display_label(display);
	struct list leds = find_paths(display, "leds/*");
	unsigned int width, height;

	printf(strcmp(label, last_name(display)) ? "display %s \"%s\":" : "display %s:",
	       last_name(display), label);
	if (!display_is_bound(display)) {
		print_missing_display(display);
		return;
	}

	if (!node)
		printf(" no framebuffer,");
	else if (sscanf(need_file(display, format("graphics/%s/virtual_size", last_name(node))),
			"%u,%u", &width, &height) == 2)
		printf(" %s, %ux%u,", node, width, height);
	printf(" characters %s, on%s\n", need_file(display, "num_chars"),
	       members(display, chips, false));

	for_each(led, leds)
		print_led(led);
	print_dark_dimmers(leds);
	for_each(led, leds)
		if (!led_is_dimmer(led) && strcmp(led_brightness(led) ?: "0", "0"))
			printf("  covered: the fill %s is on\n", last_name(led));
	if (node && display_is_blanked(display))
		printf("  dark: it is blanked; try: echo 0 | sudo tee %s/%s/blank\n",
		       "/sys/class/graphics", last_name(node));
	if (*need_file(display, "message") && !strcmp(need_file(display, "text_color"), "000000"))
		puts("  dark: its text_color is black");
}

enum status list_board(const struct chip *chips, const struct options *options)
{
	for_each_chip(chip, chips)
		(chip->state == CHIP_BOUND ? print_chip : print_missing_chip)(chip);

	for_each(display, find_displays())
		if (!options->operands.count || *members(display, chips, false))
			print_display(display, chips);

	if (any_chip_bound(chips))
		return STATUS_OK;

	fflush(stdout);
	errx(STATUS_ERROR, "none of these chips is bound to the driver");
}
