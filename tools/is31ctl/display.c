// SPDX-License-Identifier: GPL-2.0-only
/* Finding the displays, and what they are called and made of. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>

#include "is31ctl.h"

struct list find_displays(void)
{
	struct list displays = {};

	for_each(path, find_paths("/sys/bus/platform/devices", "*/modalias")) {
		const char *alias;

		*strrchr(path, '/') = '\0';
		alias = read_file(path, "modalias") ?: "";
		if (strstr(alias, "issi,led-matrix-display") || strstr(alias, DISPLAY_DRIVER) ||
		    display_is_bound(path))
			list_add(&displays, path);
	}
	return displays;
}

bool display_is_bound(const char *display)
{
	return has_file("/sys/bus/platform/drivers/" DISPLAY_DRIVER,
			format("%s/num_chars", last_name(display)));
}

bool display_is_blanked(const char *display)
{
	return !strcmp(read_file(display, "blanked") ?: "", "1");
}

const char *display_label(const char *display)
{
	return read_file(display, "of_node/label") ?: last_name(display);
}

const char *display_framebuffer(const char *display)
{
	struct list fbs = find_paths(display, "graphics/fb*");

	return fbs.count ? format("/dev/%s", last_name(fbs.item[0])) : NULL;
}

int display_open(const char *display, unsigned int *width, unsigned int *height)
{
	const char *node = display_framebuffer(display);
	struct fb_var_screeninfo mode;
	int fd;

	if (!node)
		errx(STATUS_ERROR, "%s has no framebuffer", last_name(display));

	fd = open(node, O_RDWR | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		err(STATUS_ERROR, "%s", node);
	*width = mode.xres;
	*height = mode.yres;
	return fd;
}

const char *display_dimmer(const char *display)
{
	for_each(led, find_paths(display, "leds/*"))
		if (led_is_dimmer(led))
			return led;
	return NULL;
}

struct list display_fill(const char *display)
{
	struct list leds = {};

	for_each(led, find_paths(display, "leds/*"))
		if (led_is_fill(led))
			list_add(&leds, led);
	return leds;
}

bool display_has_color(const char *display)
{
	struct list fill = display_fill(display);

	return fill.count == PARTS || (fill.count && has_file(fill.item[0], "multi_intensity"));
}

bool display_is_called(const char *display, const char *name)
{
	const char *node = display_framebuffer(display);

	if (!strcmp(name, last_name(display)) || !strcmp(name, display_label(display)))
		return true;
	if (node && (!strcmp(name, node) || !strcmp(name, last_name(node))))
		return true;

	for_each(led, find_paths(display, "leds/*"))
		if (!strcmp(name, last_name(led)))
			return true;
	return false;
}

/* There is no link to a chip that never bound, and no tree behind software nodes. */
bool display_is_on(const char *display, const struct chip *chip)
{
	return has_file(chip->path, format("consumer:platform:%s", last_name(display))) ||
	       find_tiles(display, chip).count;
}
