// SPDX-License-Identifier: GPL-2.0-only
/* "console": the kernel offers the text console only to fb0, which may be a display. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include "is31ctl.h"

#define GRAPHICS	"/sys/class/graphics"

/* A display that is being unbound has lost its link to the driver already. */
static bool is_display(const char *fb)
{
	const char *uevent = read_file(fb, "device/uevent") ?: "";

	return strstr(uevent, "DRIVER=is31fl37xx-display") ||
	       strstr(uevent, "=issi,led-matrix-display");
}

/* The first real screen, if there is a display too; or else -1. */
static int find_screen(void)
{
	struct list paths = find_paths(GRAPHICS, "fb[0-9]*");
	bool displays = false;
	int screen = -1;

	for_each(fb, paths) {
		if (is_display(fb))
			displays = true;
		else if (screen < 0 && has_file(fb, "dev"))
			screen = atoi(last_name(fb) + strlen("fb"));
	}
	return displays ? screen : -1;
}

/* Its directory, or NULL if it is not registered as a console driver. */
static const char *find_fbcon(void)
{
	struct list paths = find_paths("/sys/class/vtconsole", "vtcon*");

	for_each(driver, paths)
		if (strstr(read_file(driver, "name") ?: "", "frame buffer device"))
			return driver;
	return NULL;
}

static bool is_bound(const char *fbcon)
{
	return fbcon && !strcmp(read_file(fbcon, "bind") ?: "", "1");
}

static void set_bound(const char *fbcon, bool on)
{
	errno = write_file(fbcon, "bind", on ? "1" : "0");
	if (errno)
		err(STATUS_ERROR, "%s/bind", fbcon);
}

/* The framebuffer of the first terminal that has one, or -1. */
static int mapped_framebuffer(int fd)
{
	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++) {
		struct fb_con2fbmap map = { .console = terminal };

		if (!ioctl(fd, FBIOGET_CON2FBMAP, &map) && (int)map.framebuffer >= 0)
			return map.framebuffer;
	}
	return -1;
}

/*
 * Asked for one terminal, an unbound fbcon takes them all. Moving them one by
 * one would also change which framebuffer it waits for, once the screen has gone.
 */
static void give_to(int screen, int fd)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = screen };
	const char *fbcon = find_fbcon();
	int mapped = mapped_framebuffer(fd);

	if (is_bound(fbcon)) {
		if (!is_display(format(GRAPHICS "/fb%d", mapped)))
			return;
		set_bound(fbcon, false);
	} else if (fbcon && mapped == screen) {
		/*
		 * The request would pass for done, and only unbinding clears the map.
		 * To bind alone is unsafe: fbcon would outstay the screen.
		 */
		set_bound(fbcon, true);
		set_bound(fbcon, false);
	}

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		err(STATUS_ERROR, "cannot give the console to fb%d", screen);
}

enum status give_console(const struct chip *chips, const struct options *options)
{
	int lock = open(GRAPHICS, O_RDONLY | O_CLOEXEC), screen, fd;
	char *node;

	/* The kernel has no framebuffers, or no console for them. */
	if (!has_file(GRAPHICS, "fbcon"))
		return STATUS_OK;

	/* udev runs one of us for each framebuffer, side by side. */
	if (lock < 0 || flock(lock, LOCK_EX))
		err(STATUS_ERROR, GRAPHICS);

	/* If fb0 is a screen with no console, somebody wants it so. */
	screen = find_screen();
	if (screen <= 0)
		return STATUS_OK;

	/* This also waits for the screen's registration to end. */
	node = format("/dev/fb%d", screen);
	fd = open(node, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		err(STATUS_ERROR, "%s", node);

	give_to(screen, fd);
	return STATUS_OK;
}
