/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading a board's description, from a device tree, ACPI or software nodes.
 * Where a node is NULL, as for a chip from new_device, every property is absent.
 */
#ifndef IS31FL37XX_DESCRIBE_H
#define IS31FL37XX_DESCRIBE_H

#include <linux/compiler.h>

#include "core.h"
#include "node.h"

#define IS31_NO_COLOR	(-1)

/**
 * struct is31_rule - a property that a kind of node may have
 * @name: the property; NULL ends a list
 * @needs: the IS31_HAS_* flag that the chip must have for it, if any
 */
struct is31_rule {
	const char *name;
	unsigned int needs;
};

/* The common LED properties of one node. */
struct is31_look {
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

/* What is known while a chip's children are read. */
struct is31_layout {
	struct is31_chip *chip;
	bool disabled;		/* the node in hand only counts for rows and modes */
	DECLARE_BITMAP(in_led, IS31_MAX_DOTS);
	DECLARE_BITMAP(in_grid, IS31_MAX_DOTS);
};

/* property.c. The readers return 1 if the property is there, 0 if not, or an error. */
__printf(4, 5)
int is31_refuse(const struct is31_chip *chip, const struct fwnode_handle *np, const char *property,
		const char *fmt, ...);
int is31_check_rules(const struct is31_chip *chip, const struct fwnode_handle *np,
		     const struct is31_rule *rules);
int is31_read_flag(const struct is31_chip *chip, const struct fwnode_handle *np, const char *name,
		   bool *value);
int is31_read_u32(const struct is31_chip *chip, const struct fwnode_handle *np, const char *name,
		  u32 min, u32 max, u32 *value);
int is31_read_cells(const struct is31_chip *chip, const struct fwnode_handle *np, const char *name,
		    unsigned int min, unsigned int max, u32 *cells);
int is31_read_string(const struct is31_chip *chip, const struct fwnode_handle *np, const char *name,
		     const char **value);
int is31_read_name(const struct is31_chip *chip, const struct fwnode_handle *np, const char *name,
		   const char **value);
int is31_read_reference(const struct is31_chip *chip, const struct fwnode_handle *np,
			const char *name, struct fwnode_handle **target);
int is31_read_status(const struct is31_chip *chip, const struct fwnode_handle *np);

/* config.c */
int is31_describe(struct is31_chip *chip);

/* layout.c */
int is31_read_layout(struct is31_chip *chip);
int is31_find_dot(struct is31_layout *layout, const struct fwnode_handle *np, const char *property,
		  u32 sw, u32 cs);
int is31_claim_dot(struct is31_layout *layout, unsigned long *taken, const struct fwnode_handle *np,
		   const char *property, unsigned int dot);
int is31_read_scale(struct is31_chip *chip, const struct fwnode_handle *np, u8 *scale);
int is31_to_scale(struct is31_chip *chip, const struct fwnode_handle *np, const char *property,
		  u32 max_ua, u8 *scale);

/* grid.c */
int is31_read_grid(struct is31_layout *layout, struct fwnode_handle *np);

/* pattern.c */
int is31_pattern_init(struct is31_chip *chip);

/* look.c */
int is31_read_look(struct is31_chip *chip, struct fwnode_handle *np, unsigned int max_level,
		   struct is31_look *look);
bool is31_single_color(int color);
bool is31_is_rgb(unsigned long colors);
const char *is31_color_name(int color);
const char *is31_prefix(const struct is31_chip *chip);
struct is31_led *is31_led_create(struct is31_chip *chip, const struct is31_look *look,
				 const struct mc_subled *dots, unsigned int count, bool multicolor);
__printf(3, 4)
int is31_led_name(struct is31_led *led, const struct is31_look *look, const char *fmt, ...);
int is31_led_name_by_node(struct is31_led *led, const struct is31_look *look);

#endif
