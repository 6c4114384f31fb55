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

/* Kinds of node. A chip is also of one of the last two. */
#define IS31_ON_CHIP		BIT(0)
#define IS31_ON_LED		BIT(1)
#define IS31_ON_MULTI		BIT(2)
#define IS31_ON_COLOR		BIT(3)	/* a multi-led's child */
#define IS31_ON_GRID		BIT(4)
#define IS31_ON_DIMMER		BIT(5)
#define IS31_ON_DISPLAY		BIT(6)
#define IS31_ON_PANEL_DIMMER	BIT(7)	/* a display's, which is an IS31_ON_DIMMER too */
#define IS31_ON_FILL		BIT(8)
#define IS31_ON_I2C		BIT(9)
#define IS31_ON_SPI		BIT(10)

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
	u8 brightness;		/* at first */
	u8 intensity[LED_COLOR_ID_MAX];
	u8 retain;		/* IS31FL37XX_RETAIN_* */
};

/* An LED that is to be registered. It has no dots if it is the dimmer. */
struct is31_led_desc {
	struct list_head node;
	struct is31_led_props props;
	char name[LED_MAX_NAME_SIZE];
	bool named_by_node;	/* it has a label or a function */
	bool multicolor;
	u8 color_at;		/* where the colour's field begins in @name */
	u8 colors;
	u16 count;
	/* One of each colour, in ascending order, and then the others. channel is the dot. */
	struct mc_subled dots[];
};

struct is31_grid {
	struct list_head node;
	struct fwnode_handle *np;
	bool makes_leds;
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
void is31_report_unused(const struct is31_board *board, unsigned int bus);
bool is31_node_is_chip(const struct fwnode_handle *np);
bool is31_node_enabled(const struct fwnode_handle *node);
bool is31_node_named(const struct fwnode_handle *node, const char *name);

/*
 * property.c. The readers leave a value alone if its property is absent. Those
 * of numbers return how many they read, the others 0, or an error.
 */
__printf(4, 5)
int is31_refuse(const struct is31_board *board, const struct fwnode_handle *np,
		const char *property, const char *fmt, ...);
int is31_read_reference(const struct is31_board *board, const struct fwnode_handle *np,
			const char *name, struct fwnode_handle **target);

/* The rest is for this layer. */

__printf(4, 5)
void is31_warn(const struct is31_board *board, const struct fwnode_handle *np, const char *property,
	       const char *fmt, ...);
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
void is31_read_level(const struct is31_board *board, const struct fwnode_handle *np,
		     const char *name, u8 max, u8 *level);
int is31_check_status(const struct is31_board *board, const struct fwnode_handle *np);

/**
 * struct is31_rule - a property that some kinds of node take
 * @name: a * at its end stands for anything
 * @kinds: IS31_ON_* flags
 * @needs: the IS31_HAS_* flag, if any, without which it is refused
 * @needs_led: it has no effect on a grid that makes no LEDs
 * @with: nor without this property
 * @unless: nor beside this one
 */
struct is31_rule {
	const char *name;
	unsigned int kinds;
	unsigned int needs;
	bool needs_led;
	const char *with;
	const char *unless;
};

/* rules.c */
const struct is31_rule *is31_find_rule(const char *name, unsigned int kinds);
unsigned int is31_count_typos(const char *typed, const char *right);
const char *is31_suggest(const struct is31_board *board, const char *name, unsigned int kind);
int is31_check_rules(const struct is31_board *board, const struct fwnode_handle *np,
		     unsigned int kind);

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
int is31_read_intensities(const struct is31_board *board, unsigned long colors,
			  struct is31_led_props *props);
bool is31_single_color(int color);
bool is31_is_rgb(unsigned long colors);
const char *is31_color_name(int color);
struct is31_led_desc *is31_led_create(struct is31_board *board, const struct is31_led_props *props,
				      unsigned int dots);
void is31_led_add_dot(struct is31_board *board, struct is31_led_desc *led, unsigned int dot,
		      unsigned int color);
__printf(3, 4)
int is31_led_name(struct is31_board *board, struct is31_led_desc *led, const char *fmt, ...);
int is31_led_name_by_node(struct is31_board *board, struct is31_led_desc *led);

/* unused.c */
void is31_check_node(const struct is31_board *board, const struct fwnode_handle *np,
		     unsigned int kind);

/* grid.c, layout.c, split.c */
int is31_read_grid(struct is31_board *board, struct fwnode_handle *np);
unsigned int is31_child_kind(const struct fwnode_handle *np);
int is31_read_layout(struct is31_board *board);
int is31_split_colors(struct is31_board *board);

#endif
