/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display's framebuffer and files. What returns int gives 0 or -errno. Pixels
 * are 0xrrggbb, row by row from the top left.
 */
#ifndef LIB_FB_H
#define LIB_FB_H

#include "util.h"

#define FB_WHITE	0xffffff
#define FB_GRAY(v)	((v) * 0x010101)

struct fb {
	int fd;
	unsigned int width;
	unsigned int height;
	size_t size;		/* of a frame, in bytes */
	char *node;		/* "/dev/fb0" */
	char *device;		/* the platform device's directory */
	char *dimmer;		/* the name of its LED */
};

/* Whether a framebuffer has that label now. */
bool fb_exists(const char *label);
/* Waits for the display with that label, and opens it. NULL, with a note, if it cannot. */
struct fb *fb_open(const char *label);
int fb_close(struct fb *fb);

/* A new frame of one colour. */
uint32_t *fb_filled(const struct fb *fb, uint32_t color);
/*
 * A new frame from a drawing, with a line for each row: '#' is white, 'r', 'g'
 * and 'b' are those colours, and '.', ' ' and whatever is left out are black.
 */
uint32_t *fb_drawn(const struct fb *fb, const char *drawing);

/* A whole frame in one write(); -EIO if that was short. */
int fb_write(const struct fb *fb, const uint32_t *frame);
/* A new frame, by read(). Dies if it cannot. */
uint32_t *fb_read(const struct fb *fb);
/* A shared, writable mapping of the frame. Dies if it cannot. */
uint32_t *fb_map(const struct fb *fb);
/* Has the kernel deal with drawing on a mapping now, and not when its timer says. */
int fb_sync(const struct fb *fb);
int fb_ioctl(const struct fb *fb, unsigned long request, void *arg);
int fb_vsync(const struct fb *fb);
/* FBIOBLANK, with FB_BLANK_UNBLANK (0) to FB_BLANK_POWERDOWN (4). */
int fb_blank(const struct fb *fb, unsigned long level);

/* The display's own files: fb_set(fb, "message", "%d", 42). */
char *fb_path(const struct fb *fb, const char *file);
__printf(3, 4) int fb_set(const struct fb *fb, const char *file, const char *fmt, ...);
char *fb_get(const struct fb *fb, const char *file);

/* Of the display's driver. These and its files work after fb_close() too. */
int fb_unbind(const struct fb *fb);
int fb_bind(const struct fb *fb);

#endif
