/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a board's description to a configuration and lists of dots. It may be a
 * device tree, ACPI or software nodes. Where a node is NULL, as for a chip from
 * new_device, every property is absent.
 */
#ifndef IS31FL37XX_DESCRIBE_H
#define IS31FL37XX_DESCRIBE_H

#include <linux/led-class-multicolor.h>
#include <linux/leds-is31fl37xx.h>
#include <linux/list.h>
#include <uapi/linux/uleds.h>

#include "chips/chips.h"

#define IS31_NO_COLOR		(-1)
#define IS31_SYNC_PROPERTY	"issi,sync-source"
/* The bytes that is31_describe() needs for each dot */
#define IS31_BOARD_ARRAYS(family)	((family)->features & IS31_HAS_SCALING ? 2 : 1)

/* The common LED properties of one node. */
struct is31_led_props {
	struct fwnode_handle *np;
	const char *label;
	const char *function;
	const char *trigger;
	bool enumerated;
	u32 enumerator;
	int color;
	u32 max_brightness;
	bool on;
	bool keep_suspended;
	bool keep_shutdown;
};

/* An LED that is to be registered. It has no dots if it is the dimmer. */
struct is31_led_desc {
	struct list_head node;
	struct is31_led_props props;
	char name[LED_MAX_NAME_SIZE];
	bool named_by_node;	/* it has a label or a function */
	bool multicolor;
	u8 color_at;		/* where the colour's field begins in @name */
	u8 count;
	struct mc_subled dots[];	/* in ascending order of colour; channel is the dot */
};

struct is31_grid {
	struct list_head node;
	struct fwnode_handle *np;
	bool displayable;	/* it is single-colour or RGB */
	struct is31fl37xx_tile tile;
	struct is31fl37xx_dot dots[];
};

/* All that is said of one chip. It needs no lock: it is constant after probe. */
struct is31_board {
	struct device *dev;
	struct is31_config config;
	char part_name[12];
	const char *label;
	const char *prefix;	/* of LEDs' names: that, or the device's name */
	bool cooling;
	struct list_head leds;	/* until they are registered */
	struct list_head grids;
	bool has_dimmer;
	bool disabled;		/* the node in hand only counts for rows and modes */
};

int is31_describe(struct is31_board *board, struct device *dev, const struct is31_part *part,
		  u8 *arrays);
bool is31_node_is_chip(const struct fwnode_handle *np);
bool is31_node_enabled(const struct fwnode_handle *node);
bool is31_node_named(const struct fwnode_handle *node, const char *name);

/* property.c. The readers return 1 if the property is there, 0 if not, or an error. */
__printf(4, 5)
int is31_refuse(const struct is31_board *board, const struct fwnode_handle *np,
		const char *property, const char *fmt, ...);
int is31_read_reference(const struct is31_board *board, const struct fwnode_handle *np,
			const char *name, struct fwnode_handle **target);

/* The rest is for this layer. */

/* A property that a kind of node may have. A NULL name ends a list. */
struct is31_rule {
	const char *name;
	unsigned int needs;	/* the IS31_HAS_* flag that the chip must have for it, if any */
};

int is31_check_rules(const struct is31_board *board, const struct fwnode_handle *np,
		     const struct is31_rule *rules);
int is31_read_flag(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		   bool *value);
int is31_read_u32(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		  u32 min, u32 max, u32 *value);
int is31_read_cells(const struct is31_board *board, const struct fwnode_handle *np,
		    const char *name, unsigned int min, unsigned int max, u32 *cells);
int is31_read_string(const struct is31_board *board, const struct fwnode_handle *np,
		     const char *name, const char **value);
int is31_read_name(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		   const char **value);
int is31_read_status(const struct is31_board *board, const struct fwnode_handle *np);

/* node.c */
struct fwnode_handle *is31_node_next_child(const struct fwnode_handle *node,
					   struct fwnode_handle *child);

/* limit.c */
int is31_read_limit(struct is31_board *board);
int is31_read_budget(struct is31_board *board);
int is31_read_scale(struct is31_board *board, const struct fwnode_handle *np, u8 *scale);
void is31_limit_dot(struct is31_board *board, unsigned int dot, u8 scale);
int is31_to_scale(struct is31_board *board, const struct fwnode_handle *np, const char *property,
		  u32 max_ua, u8 *scale);

/* led.c */
int is31_find_dot(struct is31_board *board, const struct fwnode_handle *np, const char *property,
		  u32 sw, u32 cs);
int is31_claim_dot(struct is31_board *board, u8 flag, const struct fwnode_handle *np,
		   const char *property, unsigned int dot);
int is31_read_props(struct is31_board *board, struct fwnode_handle *np, unsigned int max_level,
		    struct is31_led_props *props);
bool is31_single_color(int color);
bool is31_is_rgb(unsigned long colors);
const char *is31_color_name(int color);
struct is31_led_desc *is31_led_create(struct is31_board *board, const struct is31_led_props *props,
				      unsigned long colors, const unsigned int *dots);
__printf(3, 4)
int is31_led_name(struct is31_board *board, struct is31_led_desc *led, const char *fmt, ...);
int is31_led_name_by_node(struct is31_board *board, struct is31_led_desc *led);

/* grid.c, layout.c, split.c */
int is31_read_grid(struct is31_board *board, struct fwnode_handle *np);
int is31_read_layout(struct is31_board *board);
int is31_split_colors(struct is31_board *board);

#endif
