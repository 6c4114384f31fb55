// SPDX-License-Identifier: GPL-2.0-only
/* Taking a board over for a check, drawing on it, and giving it back. */
#include <stdlib.h>
#include <string.h>

#include "check.h"

struct change {
	const char *directory, *name, *before;
	struct change *next;
};

static struct snapshot *leds;
static struct screen *screens;
static struct change *changes;

static struct subject *add_subject(const struct chip *chip)
{
	struct subject *subject = allocate(sizeof(*subject));

	subject->chip = chip;
	for_each(led, chip->leds) {
		snapshot_add(&leds, led);
		if (led_is_dimmer(led))
			subject->dimmer = led;
		else
			list_add(&subject->dots, led);
		if (!strstr(need_file(led, "trigger"), "abm1"))
			continue;
		if (led == subject->dimmer)
			subject->has_effects = true;
		else
			list_add(&subject->breathers, led);
	}
	return subject;
}

/* Whatever can end the program comes before the first change. */
struct subject *stage_take(const struct chip *chips)
{
	struct subject *all = NULL, **tail = &all;

	for_each_chip(chip, chips) {
		if (chip->state != CHIP_BOUND)
			continue;
		*tail = add_subject(chip);
		tail = &(*tail)->next;
	}
	for_each(display, find_displays()) {
		if (!display_is_bound(display))
			continue;
		for_each(led, find_paths(display, "leds/*"))
			snapshot_add(&leds, led);
		screen_add(&screens, display);
	}

	hold_signals();
	/* This ends its text, which must not run out unseen. */
	for_each_screen(screen, screens)
		screen_show(screen);
	snapshot_take(leds);
	for_each_screen(screen, screens) {
		const char *dimmer = display_dimmer(screen->path);

		if (dimmer)
			write_file(dimmer, "brightness", "255");
	}
	return all;
}

/* For a file that no snapshot covers. One that is not there is passed over. */
void stage_change(const char *directory, const char *name, const char *value)
{
	struct change *change = allocate(sizeof(*change));

	*change = (struct change){ directory, name, read_file(directory, name), changes };
	if (change->before && !write_file(directory, name, value))
		changes = change;
}

bool stage_give_back(void)
{
	bool ok = true;

	for (struct change *change = changes; change; change = change->next)
		ok &= !write_file(change->directory, change->name, change->before);
	ok &= screen_restore(screens);
	return snapshot_restore(leds) && ok;
}

/* A faint pixel differs from a bright one on every chip: an on/off dot is then off. */
static unsigned int shade(enum pattern pattern, bool odd)
{
	if (pattern == FAINT)
		return 0x70;
	return pattern == BRIGHT || (pattern == CHEQUERED && odd) ? 0xff : 0;
}

void stage_draw(struct subject *all, enum pattern pattern)
{
	for_each_screen(screen, screens) {
		for (size_t i = 0; i < screen->width * screen->height; i++) {
			bool odd = (i % screen->width + i / screen->width) % 2;

			screen->pixels[i] = 0x010101 * shade(pattern, odd);
		}
		/* A failed transfer shows in bus_errors. */
		screen_show(screen);
	}

	for_each_subject(subject, all) {
		for (size_t i = 0; i < subject->dots.count; i++) {
			const char *led = subject->dots.item[i];
			unsigned int max = atoi(read_file(led, "max_brightness") ?: "");

			write_file(led, "brightness",
				   format("%u", shade(pattern, i % 2) * max / 255));
		}
	}
}

/* Only one chip, or all of them if @only is NULL */
void stage_light(struct subject *all, const struct subject *only)
{
	for_each_subject(subject, all)
		if (subject->dimmer)
			write_file(subject->dimmer, "brightness",
				   !only || subject == only ? CHECK_DIMMER : "0");
}

void stage_darken(struct subject *all)
{
	stage_light(all, &(struct subject){});
}
