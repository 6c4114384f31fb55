/* SPDX-License-Identifier: GPL-2.0-only */
/* A display made of the grids of IS31FL37xx chips. */
#ifndef IS31FL37XX_DISPLAY_H
#define IS31FL37XX_DISPLAY_H

#include <linux/fb.h>
#include <linux/ktime.h>
#include <linux/leds-is31fl37xx.h>
#include <linux/leds.h>
#include <linux/mm.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/workqueue.h>

#include "console.h"

struct is31_font;

/* The tiles and how they are mounted. This goes when the display is unbound. */
struct is31_panel {
	struct is31fl37xx_tile **tiles;
	unsigned int count;
	u32 width;		/* before rotation */
	u32 height;
	u32 rotation;
	const char *label;
	struct led_classdev dimmer;
};

struct is31_text {
	const struct is31_font *font;
	u32 pitch;		/* pixels from one character to the next */
	bool cells;
	char *message;		/* NULL for none; @glyphs is part of it */
	size_t bytes;
	u8 *glyphs;
	unsigned int length;
	unsigned int offset;	/* pixels scrolled */
	unsigned int step_ms;
	u32 color;
	ktime_t due;
	struct delayed_work scroll;
};

/* This lasts for as long as the framebuffer is open or mapped. */
struct is31_display {
	struct fb_info *info;
	struct fb_deferred_io defio;
	const struct vm_operations_struct *defio_vm_ops;
	struct is31_console console;
	bool registered;
	u32 width;		/* upright */
	u32 height;

	/* Keeps the panel while callers wait for its chips. Taken before @lock. */
	struct rw_semaphore wait_lock;
	/*
	 * Guards the rest, and the levels of the tiles. Page faults take it,
	 * so it is never held across the bus or an access to user memory.
	 */
	struct mutex lock;
	struct is31_panel *panel;	/* NULL once unbound; changes under both locks */
	u32 *pixels;
	bool blanked;
	bool gamma;
	struct is31_text text;
};

/* panel.c */
int is31_panel_build(struct device *dev, struct is31_panel *panel);
int is31_panel_add_dimmer(struct device *dev, struct is31_panel *panel);

/* render.c */
void is31_render(struct is31_display *display);

/* framebuffer.c */
struct is31_display *is31_fb_create(struct device *dev, struct is31_panel *panel);
int is31_fb_register(struct device *dev, struct is31_display *display,
		     const struct consw **intruder);

/* text.c */
extern const struct attribute_group is31_text_group;
int is31_text_init(struct device *dev, struct is31_display *display);
void is31_text_scroll(struct work_struct *work);
void is31_text_end(struct is31_display *display);

#endif
