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
#include <uapi/linux/uleds.h>

#include "console.h"
#include "font.h"

#define IS31_DIMMER_SUFFIX	"::dimmer"
#define IS31_MAX_LABEL		(LED_MAX_NAME_SIZE - sizeof(IS31_DIMMER_SUFFIX))
#define IS31_ENDLESS		(-1)
#define IS31_FLIP_HORIZONTAL	BIT(0)
#define IS31_FLIP_VERTICAL	BIT(1)

/* The LED at the left of a character cell */
struct is31_point {
	struct is31fl37xx_tile *tile;	/* NULL if it is disabled */
	bool lit;
};

/* The tiles and how they are mounted. This goes when the display is unbound. */
struct is31_panel {
	struct is31fl37xx_tile **tiles;	/* the grids, and then the points */
	unsigned int count;
	unsigned int grid_count;
	struct is31_point *points;
	unsigned int point_count;
	u32 cell_width;		/* 0 if it has no character cells */
	u32 width;		/* before rotation */
	u32 height;
	u32 rotation;
	const char *label;
	struct is31fl37xx_dimmer dimming;
	struct fwnode_handle *dimmer_node;
	struct led_classdev dimmer;
};

struct is31_letter {
	u16 glyph;
	u16 advance;	/* to the next */
	u8 left;	/* the glyph's first column that is drawn */
	bool point;
};

/* A message, set in a font */
struct is31_line {
	const struct is31_font *font;
	int width;
	bool fits;
	unsigned int length;
	struct is31_letter letters[];
};

enum is31_text_state { IS31_TEXT_NONE, IS31_TEXT_STILL, IS31_TEXT_SCROLLING, IS31_TEXT_FINISHED };

struct is31_text {
	const struct is31_font *font;
	unsigned int step_ms;
	int repeat;
	u32 color;

	struct is31_line *line;	/* NULL for no message */
	char *message;
	size_t bytes;
	int repeat_taken;	/* when it began */
	int rounds;		/* those that are left, or IS31_ENDLESS */
	int offset;		/* the line's column at the left edge */
	ktime_t due;
	struct delayed_work scroll;
	enum is31_text_state announced;
	struct work_struct announce;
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
	int flip;
	struct is31_text text;
};

/* panel.c */
int is31_panel_build(struct device *dev, struct is31_panel *panel);

/* dimmer.c */
int is31_dimmer_describe(struct device *dev, struct is31_panel *panel);
int is31_dimmer_add(struct device *dev, struct is31_panel *panel);

/* render.c */
void is31_render(struct is31_display *display);

/* framebuffer.c */
struct is31_display *is31_fb_create(struct device *dev, struct is31_panel *panel);
int is31_fb_register(struct device *dev, struct is31_display *display,
		     const struct consw **intruder);

/* layout.c */
unsigned int is31_pitch(const struct is31_display *display, const struct is31_font *font);
unsigned int is31_num_chars(const struct is31_display *display, const struct is31_font *font);
unsigned int is31_view_width(const struct is31_display *display, const struct is31_font *font);
bool is31_font_fits(const struct is31_display *display, const struct is31_font *font);
struct is31_line *is31_set_line(const struct is31_display *display, const struct is31_font *font,
				const char *message, size_t bytes);
bool is31_same_line(const struct is31_line *a, const struct is31_line *b);
void is31_draw_line(struct is31_display *display, int offset, bool wraps);
void is31_clear_points(struct is31_panel *panel);

/* text.c. All but the first two need the display's lock. */
void is31_text_init(struct is31_display *display);
void is31_text_destroy(struct is31_text *text);
enum is31_text_state is31_text_state(const struct is31_text *text);
int is31_text_show(struct is31_display *display, char *message, size_t bytes, bool update);
int is31_text_reset(struct is31_display *display, const struct is31_font *font);
void is31_text_draw(struct is31_display *display);
void is31_text_schedule(struct is31_display *display, ktime_t from);
void is31_text_end(struct is31_display *display);

/* sysfs.c */
extern const struct attribute_group is31_display_group;

#endif
