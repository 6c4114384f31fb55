// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "fb.h"
#include "sysfs.h"
#include "system.h"

#define DRIVER		"/sys/bus/platform/drivers/is31fl37xx-display/"
#define MAX_FRAMEBUFFERS 8
/* A framebuffer's name holds no more of the label than this. */
#define NAME_LENGTH	15

static int find(const char *label)
{
	for (int n = 0; n < MAX_FRAMEBUFFERS; n++)
		if (!strncmp(file_read(str("/sys/class/graphics/fb%d/name", n)), label,
			     NAME_LENGTH))
			return n;
	return -ENOENT;
}

bool fb_exists(const char *label)
{
	return find(label) >= 0;
}

struct fb *fb_open(const char *label)
{
	struct fb *fb = zalloc(sizeof(*fb));
	struct fb_var_screeninfo var;
	int n = EVENTUALLY(fb_exists(label)) ? find(label) : -ENOENT;

	if (n < 0) {
		note("no framebuffer is called %s", label);
		return NULL;
	}

	fb->node = str("/dev/fb%d", n);
	fb->dimmer = str("%s::dimmer", label);
	if (fb_attach(fb, n) || fb_ioctl(fb, FBIOGET_VSCREENINFO, &var)) {
		note("cannot open %s: %m", fb->node);
		return NULL;
	}

	fb->width = var.xres;
	fb->height = var.yres;
	fb->size = sizeof(uint32_t) * fb->width * fb->height;
	return fb;
}

uint32_t *fb_filled(const struct fb *fb, uint32_t color)
{
	uint32_t *frame = zalloc(fb->size);

	for (unsigned int i = 0; i < fb->width * fb->height; i++)
		frame[i] = color;
	return frame;
}

uint32_t *fb_drawn(const struct fb *fb, const char *drawing)
{
	static const uint32_t colors[] = { FB_WHITE, 0xff0000, 0x00ff00, 0x0000ff, 0, 0 };
	static const char inks[] = "#rgb. ";
	uint32_t *frame = zalloc(fb->size);

	for (unsigned int x = 0, y = 0; *drawing; drawing++) {
		const char *ink = strchr(inks, *drawing);

		if (*drawing == '\n') {
			x = 0;
			y++;
		} else if (ink && x < fb->width && y < fb->height) {
			frame[y * fb->width + x++] = colors[ink - inks];
		} else {
			die("cannot draw '%c' at %u,%u of %ux%u", *drawing, x, y, fb->width,
			    fb->height);
		}
	}
	return frame;
}

int fb_vsync(const struct fb *fb)
{
	uint32_t screen = 0;

	return fb_ioctl(fb, FBIO_WAITFORVSYNC, &screen);
}

int fb_blank(const struct fb *fb, unsigned long level)
{
	return fb_ioctl(fb, FBIOBLANK, (void *)level);
}

char *fb_path(const struct fb *fb, const char *file)
{
	return str("%s/%s", fb->device, file);
}

int fb_set(const struct fb *fb, const char *file, const char *fmt, ...)
{
	return file_write(fb_path(fb, file), "%s", FORMATTED());
}

char *fb_get(const struct fb *fb, const char *file)
{
	return file_read(fb_path(fb, file));
}

int fb_unbind(const struct fb *fb)
{
	return file_write(DRIVER "unbind", "%s", basename(fb->device));
}

int fb_bind(const struct fb *fb)
{
	return file_write(DRIVER "bind", "%s", basename(fb->device));
}
