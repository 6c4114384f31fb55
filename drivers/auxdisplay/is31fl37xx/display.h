/* SPDX-License-Identifier: GPL-2.0-only */
/* A display made of the grids of IS31FL37xx chips. */
#ifndef IS31FL37XX_DISPLAY_H
#define IS31FL37XX_DISPLAY_H

#include <linux/device.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds-is31fl37xx.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>
#include <uapi/linux/uleds.h>

#include "font.h"

#define IS31_DIMMER_SUFFIX	"::dimmer"
#define IS31_MAX_LABEL		(LED_MAX_NAME_SIZE - sizeof(IS31_DIMMER_SUFFIX))
#define IS31_MAX_MESSAGE	4094
#define IS31_MAX_NOTICES	16
#define IS31_DEFAULT_STEP_MS	500
#define IS31_COLORS		3
#define IS31_FILL_ON		BIT(24)	/* beside its colour, which may be black */
#define IS31_ENDLESS		(-1)
#define IS31_FLIP_HORIZONTAL	BIT(0)
#define IS31_FLIP_VERTICAL	BIT(1)

/* The tiles and how they are mounted. This goes when the display is unbound. */
struct is31_panel {
	struct is31fl37xx_tile **tiles;	/* the grids, and then the points */
	unsigned int count;
	unsigned int grid_count;
	struct is31fl37xx_tile **points;	/* at the left of each cell; NULL if disabled */
	unsigned int point_count;
	u32 cell_width;		/* 0 if it has no character cells */
	u32 width;		/* before rotation */
	u32 height;
	u32 rotation;
	const char *label;
	struct is31fl37xx_led dimming;
	struct led_classdev dimmer;
};

struct is31_letter {
	u32 color;	/* XRGB8888, or IS31_TEXT_COLOR */
	u16 glyph;
	u16 advance;	/* to the next */
	u8 left;	/* the glyph's first column that is drawn */
	bool point;
};

/* A message, laid out in a font */
struct is31_layout {
	const struct is31_font *font;
	int width;
	bool fits;
	unsigned int length;
	struct is31_letter letters[];
};

/* A part of the upright display */
struct is31_area {
	u32 x;
	u32 y;
	u32 width;
	u32 height;
};

struct is31_column {
	u32 color;
	u8 ink;		/* a bit for each row of the font */
	bool point;	/* of the cell that begins here */
};

/* The part of a line that is in view. It hides what lies under its area. */
struct is31_band {
	struct is31_area area;
	u32 top;			/* the display's row for the font's first */
	struct is31_column *columns;	/* one for each of the display's */
};

/* The timer of a line that scrolls */
struct is31_pace {
	ktime_t due;
	struct delayed_work step;
};

enum is31_align { IS31_ALIGN_LEFT, IS31_ALIGN_CENTER, IS31_ALIGN_RIGHT };

enum is31_text_state { IS31_TEXT_NONE, IS31_TEXT_STILL, IS31_TEXT_SCROLLING, IS31_TEXT_FINISHED };

struct is31_text {
	const struct is31_font *font;
	unsigned int step_ms;
	int repeat;
	u32 color;
	enum is31_align align;
	struct is31_band band;

	struct is31_layout *line;	/* NULL for no message */
	char *message;
	size_t bytes;
	int repeat_at_start;
	int rounds;		/* those that are left, or IS31_ENDLESS */
	int offset;		/* the line's column at the left edge */
	struct is31_pace pace;
	enum is31_text_state notified;
	struct work_struct notify;
};

struct is31_notices {
	struct is31_layout *lines[IS31_MAX_NOTICES];	/* the first is playing */
	unsigned int count;
	unsigned int dropped;	/* so far, before their end */
	int offset;
	struct is31_band band;
	struct is31_pace pace;
};

enum is31_fill_role {
	IS31_FILL_PLAIN,	/* an LED like any other */
	IS31_FILL_BOOT,		/* lit by the device tree; a write to it leads to PLAIN */
	IS31_FILL_ENDING,	/* from BOOT, at a message or drawing; PLAIN once it is off */
	IS31_FILL_GONE,		/* from any, at unbind */
};

struct is31_fill_led {
	struct led_classdev_mc mc;
	struct is31_fill *fill;
	char name[LED_MAX_NAME_SIZE];
	u8 brightness;
	bool written;	/* by user space */
};

struct is31_fill {
	struct is31fl37xx_led desc;
	struct mc_subled colors[IS31_COLORS];
	struct is31_fill_led *leds;	/* one; with no multicolor class, one for each colour */
	unsigned int count;

	/* Triggers call from any context. This guards the next two, and each LED's state. */
	spinlock_t lock;
	enum is31_fill_role role;
	u32 wanted;
	struct work_struct work;	/* shows what is wanted */
	u32 shown;			/* under the display's lock; 0 while it is off */
};

/* An open or mapped framebuffer keeps this after the display is unbound. */
struct is31_display {
	struct kref ref;
	struct device *dev;
	struct is31_fb *fb;	/* NULL if it has none */
	size_t size;		/* of @pixels, in bytes */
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
	u32 *pixels;			/* XRGB8888: the picture, with a copy of the text */
	bool blanked;
	bool gamma;
	int flip;
	struct is31_text text;
	struct is31_fill fill;
	struct is31_notices notices;
};

/* display.c */
struct is31_display *devm_is31_display_create(struct device *dev, struct is31_panel *panel);
void is31_display_put(struct is31_display *display);

/* panel.c */
bool is31_panel_is_rgb(const struct is31_panel *panel);
int is31_panel_build(struct device *dev, struct is31_panel *panel);

/* dimmer.c */
int is31_dimmer_add(struct device *dev, struct is31_panel *panel);

/* fill.c */
int is31_fill_add(struct is31_display *display);
void is31_fill_yield(struct is31_display *display);
void is31_fill_flush(struct is31_display *display);

/* render.c */
void is31_render(struct is31_display *display);

/* framebuffer.c */
#if IS_ENABLED(CONFIG_IS31FL37XX_DISPLAY_FB)
int devm_is31_fb_register(struct is31_display *display);
void is31_fb_flush(struct is31_display *display);
#else
static inline int devm_is31_fb_register(struct is31_display *display) { return 0; }
static inline void is31_fb_flush(struct is31_display *display) { }
#endif

/* color.c */
int is31_parse_color(const char *buf, u32 *color);

/* typeset.c */
bool is31_points_mirrored(const struct is31_display *display);
struct is31_layout *is31_typeset(const struct is31_display *display, const struct is31_font *font,
				 const char *message, size_t bytes);

/* layout.c */
unsigned int is31_stride(const struct is31_display *display);
unsigned int is31_num_chars(const struct is31_display *display, const struct is31_area *area,
			    const struct is31_font *font);
bool is31_font_fits(const struct is31_display *display, const struct is31_font *font);
const struct is31_font *is31_default_font(const struct is31_display *display);
struct is31_layout *is31_layout_create(const struct is31_display *display,
				       const struct is31_font *font, const char *message,
				       size_t bytes);
bool is31_layout_equal(const struct is31_layout *a, const struct is31_layout *b);
int is31_entry_offset(const struct is31_display *display, const struct is31_area *area,
		      const struct is31_font *font);
int is31_aligned_offset(const struct is31_display *display, const struct is31_layout *line);
void is31_band_draw(const struct is31_display *display, struct is31_band *band,
		    const struct is31_layout *line, int offset, bool wraps);
u32 is31_band_pixel(const struct is31_band *band, u32 x, u32 y);
void is31_pace_next(const struct is31_display *display, struct is31_pace *pace,
		    const struct is31_font *font, unsigned int step_ms, ktime_t from);

/* text.c. All but the first two need the display's lock. */
void is31_text_init(struct is31_display *display);
void is31_text_destroy(struct is31_text *text);
enum is31_text_state is31_text_state(const struct is31_text *text);
int is31_text_show(struct is31_display *display, char *message, size_t bytes, bool update);
int is31_text_set_area(struct is31_display *display, const struct is31_area *area);
int is31_text_set_font(struct is31_display *display, const struct is31_font *font);
void is31_text_draw(struct is31_display *display);
void is31_text_copy(struct is31_display *display);
void is31_text_schedule(struct is31_display *display, ktime_t from);
void is31_text_yield(struct is31_display *display);
void is31_text_end(struct is31_display *display);

/* notice.c. These take the display's lock themselves, but for the last two. */
void is31_notices_init(struct is31_display *display);
int is31_notice_add(struct is31_display *display, const char *message, size_t bytes);
void is31_notices_drop(struct is31_display *display);
void is31_notice_draw(struct is31_display *display);
void is31_notice_schedule(struct is31_display *display, ktime_t from);

/* sysfs.c */
extern const struct attribute_group is31_display_group;

#endif
