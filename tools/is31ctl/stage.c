// SPDX-License-Identifier: GPL-2.0-only
/* Taking a board over for a check, drawing on it, and giving it back. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "check.h"

struct screen {
	const char *path, *message;
	int fd;
	unsigned int width;
	size_t size;
	uint32_t *before, *pixels;
	struct screen *next;
};

struct change {
	const char *directory, *name, *before;
	struct change *next;
};

static struct snapshot *leds;
static struct screen *screens;
static struct change *changes;

static void add_screen(const char *display)
{
	struct list fbs = find_paths(display, "graphics/fb*");
	struct fb_var_screeninfo mode;
	struct screen *screen;
	char *node;

	for_each(led, find_paths(display, "leds/*"))
		snapshot_add(&leds, led);
	if (!fbs.count)
		return;

	node = format("/dev/%s", last_name(fbs.item[0]));
	screen = allocate(sizeof(*screen));
	screen->fd = open(node, O_RDWR | O_CLOEXEC);
	if (screen->fd < 0 || ioctl(screen->fd, FBIOGET_VSCREENINFO, &mode))
		err(STATUS_ERROR, "%s", node);

	screen->path = display;
	/* A notice that is over must not play again. */
	screen->message = strcmp(read_file(display, "text_state") ?: "", "finished") ?
			  need_file(display, "message") : "";
	screen->width = mode.xres;
	screen->size = mode.xres * mode.yres * sizeof(uint32_t);
	screen->before = allocate(screen->size);
	screen->pixels = allocate(screen->size);
	if (pread(screen->fd, screen->before, screen->size, 0) < 0)
		err(STATUS_ERROR, "%s", node);
	screen->next = screens;
	screens = screen;
}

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
		if (strstr(need_file(led, "trigger"), "abm1"))
			list_add(&subject->breathers, led);
	}
	return subject;
}

/* Whatever can end the program comes before the first change. */
struct subject *stage_take(const struct chip *chips)
{
	struct subject *all = NULL, **tail = &all;
	struct list displays = find_displays();

	for (; chips; chips = chips->next, tail = &(*tail)->next)
		*tail = add_subject(chips);
	for_each(display, displays)
		add_screen(display);

	hold_signals();
	snapshot_clear(leds);
	for_each(display, displays)
		for_each(led, find_paths(display, "leds/*"))
			write_file(led, "brightness", "255");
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
	for (struct screen *screen = screens; screen; screen = screen->next) {
		ok &= pwrite(screen->fd, screen->before, screen->size, 0) >= 0;
		if (*screen->message)
			ok &= !write_file(screen->path, "message", screen->message);
	}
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
	for (struct screen *screen = screens; screen; screen = screen->next) {
		for (size_t i = 0; i < screen->size / sizeof(uint32_t); i++) {
			bool odd = (i % screen->width + i / screen->width) % 2;

			screen->pixels[i] = 0x010101 * shade(pattern, odd);
		}
		/* A failed transfer shows in bus_errors. */
		if (pwrite(screen->fd, screen->pixels, screen->size, 0) >= 0)
			ioctl(screen->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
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
