/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a display sees of the LED core: claim a grid, put pixels, wait, dim. */
#ifndef _LINUX_LEDS_IS31FL37XX_H
#define _LINUX_LEDS_IS31FL37XX_H

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/property.h>
#include <linux/types.h>
#include <uapi/linux/uleds.h>

struct device;
struct led_classdev;

/* Of a grid, and of a display */
#define IS31FL37XX_MAX_SIDE	1024
/* Of a chip */
#define IS31FL37XX_MAX_DOTS	1024

/* When light stays on: retain-state-suspended and retain-state-shutdown */
#define IS31FL37XX_RETAIN_SUSPENDED	BIT(0)
#define IS31FL37XX_RETAIN_SHUTDOWN	BIT(1)

/**
 * struct is31fl37xx_dot - one junction of a grid
 * @x: its pixel's column within the grid
 * @y: its pixel's row within the grid
 * @color: LED_COLOR_ID_RED, _GREEN or _BLUE, in an RGB grid
 * @index: the core's number for it
 *
 * At four bytes each, a grid of 200 dots fits in a slab object of 1 KiB.
 */
struct is31fl37xx_dot {
	u32 x : 10;
	u32 y : 10;
	u32 color : 2;
	u32 index : 10;
};

static_assert(IS31FL37XX_MAX_SIDE <= 1 << 10 && IS31FL37XX_MAX_DOTS <= 1 << 10);

/**
 * struct is31fl37xx_tile - a grid, as part of a display
 * @x: column of its top left pixel on the panel
 * @y: row of its top left pixel on the panel
 * @width: in pixels
 * @height: in pixels
 * @rgb: its pixels are red, green and blue, not of one colour
 * @max_level: 255, or 1 where dots are only on or off
 * @limit: the level of a full pixel: its max-brightness
 * @count: number of @dots and @levels
 * @dots: its dots, row by row; a hole has none
 * @levels: the display's to fill, before is31fl37xx_tiles_show()
 * @retain: likewise, the IS31FL37XX_RETAIN_* of those levels; the same in all of its tiles
 * @node: the core's
 */
struct is31fl37xx_tile {
	u32 x;
	u32 y;
	u32 width;
	u32 height;
	bool rgb;
	u8 max_level;
	u8 limit;
	unsigned int count;
	const struct is31fl37xx_dot *dots;
	u8 *levels;
	u8 retain;
	struct list_head node;
};

/**
 * struct is31fl37xx_led - a display's dimmer or fill, as it is described
 * @name: of the LED
 * @color_at: where the colour's field begins in @name, or -1 if it has none
 * @node: its node, which its parent keeps; NULL if it has none
 * @trigger: its default trigger, or NULL
 * @brightness: at first
 * @max_brightness: its highest
 * @intensity: a colour fill's red, green and blue at first
 * @retain: a fill's IS31FL37XX_RETAIN_*
 * @picture_only: a dimmer that leaves the chips' other LEDs alone
 * @reported: the log has said that a dimmer hides something, for whichever chip was first
 */
struct is31fl37xx_led {
	char name[LED_MAX_NAME_SIZE];
	int color_at;
	struct fwnode_handle *node;
	const char *trigger;
	u8 brightness;
	u8 max_brightness;
	u8 intensity[3];
	u8 retain;
	bool picture_only;
	atomic_t reported;
};

struct is31fl37xx_tile *devm_is31fl37xx_tile_claim(struct device *dev, struct fwnode_handle *np);
struct is31fl37xx_tile *devm_is31fl37xx_point_claim(struct device *dev, struct fwnode_handle *np);
void is31fl37xx_tiles_show(struct is31fl37xx_tile *const *tiles, unsigned int count);
unsigned long is31fl37xx_tiles_failures(struct is31fl37xx_tile *const *tiles, unsigned int count);
int is31fl37xx_tiles_wait(struct is31fl37xx_tile *const *tiles, unsigned int count,
			  unsigned long mark);
void is31fl37xx_tiles_dim(struct is31fl37xx_tile *const *tiles, unsigned int count,
			  struct is31fl37xx_led *dimmer, u8 level);
void is31fl37xx_led_disable_sysfs(struct led_classdev *cdev);

/* A macro, so that the compat header can replace it. */
#ifndef is31_led_set_color
#define is31_led_set_color(cdev, id)	((cdev)->color = (id))
#endif

/* So that a display reads its node and its files as a chip does */
int is31fl37xx_node_count(const struct fwnode_handle *node, const char *name,
			  enum dev_prop_type type);
const char *is31fl37xx_node_property(const struct fwnode_handle *node, unsigned int n);
void is31fl37xx_read_dimmer(struct device *dev, const char *label, struct is31fl37xx_led *dimmer);
void is31fl37xx_read_fill(struct device *dev, const char *label, bool rgb,
			  struct is31fl37xx_led *fill);
void is31fl37xx_report_unused(struct device *dev);
size_t is31fl37xx_trim(const char **buf);
int is31fl37xx_parse_uint(const char *buf, unsigned int *value);
int is31fl37xx_parse_int(const char *buf, int *value);
int is31fl37xx_parse_word(const char *buf, const char *const *words, unsigned int count);
int is31fl37xx_parse_switch(const char *buf);

#endif
