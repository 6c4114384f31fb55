// SPDX-License-Identifier: GPL-2.0-only
/* Grids: rectangles of pixels, wired by pin lists or dot by dot. */

#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "describe.h"

#define IS31_MAX_PINS	22
#define IS31_HOLE	IS31_MAX_DOTS

enum { IS31_SW, IS31_CS, IS31_AXES };

/* A grid's node, as read. */
struct is31_plan {
	struct is31_layout *layout;
	struct fwnode_handle *np;
	struct is31_look look;
	bool display_only;
	u32 position[2];
	unsigned int width;
	unsigned int height;

	unsigned long color_mask;	/* 0 in a single-colour grid */
	unsigned int colors;		/* dots in a pixel */
	u32 color[LED_COLOR_ID_MAX];
	u8 scale[LED_COLOR_ID_MAX];

	u32 *pairs;			/* issi,dots, or else the following */
	u32 pins[IS31_AXES][IS31_MAX_PINS];
	unsigned int color_axis;
	bool transpose;
};

static const struct is31_rule is31_grid_rules[] = {
	{ "led-max-microamp", IS31_HAS_SCALING },
	{ "issi,color-max-microamp", IS31_HAS_SCALING },
	{ "issi,color-pins" },
	{ "issi,colors" },
	{ "issi,cs-pins" },
	{ "issi,display-only" },
	{ "issi,dots" },
	{ "issi,position" },
	{ "issi,sw-pins" },
	{ "issi,transpose" },
	{ "issi,width" },
	{ }
};

static const char * const is31_axis_names[IS31_AXES] = { "sw", "cs" };
static const char * const is31_pin_lists[IS31_AXES] = { "issi,sw-pins", "issi,cs-pins" };

static int is31_plan_colors(struct is31_chip *chip, struct is31_plan *plan)
{
	int i, count;

	count = is31_read_cells(chip, plan->np, "issi,colors", 1, LED_COLOR_ID_MAX, plan->color);
	if (count < 0)
		return count;

	for (i = 0; i < count; i++)
		if (!is31_single_color(plan->color[i]) ||
		    __test_and_set_bit(plan->color[i], &plan->color_mask))
			return is31_refuse(chip, plan->np, "issi,colors",
					   "must list single colours, each once");

	plan->colors = count ?: 1;

	return 0;
}

static int is31_plan_currents(struct is31_chip *chip, struct is31_plan *plan)
{
	static const char name[] = "issi,color-max-microamp";
	u32 max_ua[LED_COLOR_ID_MAX];
	u8 scale = U8_MAX;
	int i, count, ret;

	ret = is31_read_scale(chip, plan->np, &scale);
	if (ret)
		return ret;

	memset(plan->scale, scale, sizeof(plan->scale));

	count = is31_read_cells(chip, plan->np, name, plan->colors, plan->colors, max_ua);
	for (i = 0; i < count && !ret; i++)
		ret = is31_to_scale(chip, plan->np, name, max_ua[i], &plan->scale[i]);

	return count < 0 ? count : ret;
}

/* Returns the number of pixels along @axis. */
static int is31_plan_axis(struct is31_chip *chip, struct is31_plan *plan, unsigned int axis)
{
	unsigned int pins = axis == IS31_SW ? chip->info->sw_pins : chip->info->cs_pins;
	unsigned int per_pixel = axis == plan->color_axis ? plan->colors : 1;
	const char *name = is31_pin_lists[axis];
	u32 *list = plan->pins[axis];
	unsigned long seen = 0;
	int i, count;

	count = is31_read_cells(chip, plan->np, name, 1, pins, list);
	if (count < 0)
		return count;

	for (i = 0; i < count; i++) {
		if (!list[i] || list[i] > pins)
			return is31_refuse(chip, plan->np, name,
					   "the %s has no pin %u; it has 1 to %u",
					   chip->info->name, list[i], pins);
		if (__test_and_set_bit(list[i], &seen))
			return is31_refuse(chip, plan->np, name,
					   "pin %u is used twice; each may be listed once",
					   list[i]);
	}

	if (!count) {
		count = axis == IS31_SW ? min(chip->family->grid_rows, chip->config.rows) : pins;
		for (i = 0; i < count; i++)
			list[i] = i + 1;
	}

	if (count % per_pixel)
		return is31_refuse(chip, plan->np, name,
				   "has %d pins, must have a multiple of the %u in issi,colors",
				   count, per_pixel);

	return count / per_pixel;
}

static int is31_plan_pins(struct is31_chip *chip, struct is31_plan *plan)
{
	const char *axis = is31_axis_names[chip->family->colors_on_cs ? IS31_CS : IS31_SW];
	struct fwnode_handle *np = plan->np;
	int ret, sw, cs;

	if (fwnode_property_present(np, "issi,width"))
		return is31_refuse(chip, np, "issi,width", "only allowed with issi,dots");
	if (is31_read_flag(chip, np, "issi,transpose", &plan->transpose) < 0 ||
	    is31_read_string(chip, np, "issi,color-pins", &axis) < 0)
		return -EINVAL;

	ret = match_string(is31_axis_names, IS31_AXES, axis);
	if (ret < 0)
		return is31_refuse(chip, np, "issi,color-pins", "must be sw or cs");

	plan->color_axis = ret;

	sw = is31_plan_axis(chip, plan, IS31_SW);
	cs = sw < 0 ? sw : is31_plan_axis(chip, plan, IS31_CS);
	if (cs < 0)
		return cs;

	plan->width = plan->transpose ? sw : cs;
	plan->height = plan->transpose ? cs : sw;

	return 0;
}

static int is31_plan_pairs(struct is31_chip *chip, struct is31_plan *plan)
{
	static const char * const rivals[] = {
		"issi,sw-pins", "issi,cs-pins", "issi,transpose", "issi,color-pins",
	};
	struct fwnode_handle *np = plan->np;
	unsigned int i, row_cells;
	int cells, ret;

	for (i = 0; i < ARRAY_SIZE(rivals); i++)
		if (fwnode_property_present(np, rivals[i]))
			return is31_refuse(chip, np, rivals[i], "not allowed with issi,dots");

	ret = is31_read_u32(chip, np, "issi,width", 1, IS31FL37XX_MAX_SIDE, &plan->width);
	if (ret <= 0)
		return ret ?: is31_refuse(chip, np, "issi,width", "must be given with issi,dots");

	cells = max(is31fl37xx_node_count(np, "issi,dots", DEV_PROP_U32), 0);
	row_cells = plan->width * plan->colors * IS31_AXES;
	plan->height = cells / row_cells;
	if (cells % row_cells || !plan->height || plan->height > IS31FL37XX_MAX_SIDE)
		return is31_refuse(chip, np, "issi,dots",
				   "must have 1 to %d whole rows of %u <SW CS> pairs, by issi,width and issi,colors",
				   IS31FL37XX_MAX_SIDE, plan->width * plan->colors);

	plan->pairs = kvmalloc_array(cells, sizeof(u32), GFP_KERNEL);
	if (!plan->pairs)
		return -ENOMEM;

	return fwnode_property_read_u32_array(np, "issi,dots", plan->pairs, cells);
}

static int is31_plan_look(struct is31_chip *chip, struct is31_plan *plan)
{
	struct is31_look *look = &plan->look;
	struct fwnode_handle *np = plan->np;

	if (is31_check_rules(chip, np, is31_grid_rules) || is31_plan_currents(chip, plan) ||
	    is31_read_look(chip, np, chip->family->max_level, look) ||
	    is31_read_flag(chip, np, "issi,display-only", &plan->display_only) < 0 ||
	    is31_read_cells(chip, np, "issi,position", 2, 2, plan->position) < 0)
		return -EINVAL;

	if (look->color != IS31_NO_COLOR && is31_single_color(look->color) == !!plan->color_mask)
		return is31_refuse(chip, np, "color", "must be %s issi,colors",
				   plan->color_mask ? "RGB or MULTI with" :
						      "a single colour without");

	if (plan->color_mask)
		look->color = is31_is_rgb(plan->color_mask) ? LED_COLOR_ID_RGB : LED_COLOR_ID_MULTI;

	return 0;
}

static const char *is31_plan_property(const struct is31_plan *plan)
{
	return plan->pairs ? "issi,dots" : "issi,sw-pins and issi,cs-pins";
}

/* Returns the dot for the @n-th colour of a pixel, or IS31_HOLE. */
static int is31_plan_dot(const struct is31_plan *plan, unsigned int pixel, unsigned int n)
{
	unsigned int x = pixel % plan->width, y = pixel / plan->width;
	unsigned int at[IS31_AXES] = { plan->transpose ? x : y, plan->transpose ? y : x };
	u32 sw, cs;

	if (plan->pairs) {
		const u32 *pair = plan->pairs + (pixel * plan->colors + n) * IS31_AXES;

		sw = pair[IS31_SW];
		cs = pair[IS31_CS];
		if (!sw && !cs)
			return IS31_HOLE;
	} else {
		at[plan->color_axis] = at[plan->color_axis] * plan->colors + n;
		sw = plan->pins[IS31_SW][at[IS31_SW]];
		cs = plan->pins[IS31_CS][at[IS31_CS]];
	}

	return is31_find_dot(plan->layout, plan->np, is31_plan_property(plan), sw, cs);
}

static int is31_plan_claim(const struct is31_plan *plan, unsigned int dot)
{
	const char *property = is31_plan_property(plan);
	struct is31_layout *layout = plan->layout;
	int ret;

	ret = is31_claim_dot(layout, layout->in_grid, plan->np, property, dot);
	if (ret || plan->display_only)
		return ret;

	return is31_claim_dot(layout, layout->in_led, plan->np, property, dot);
}

/* Check and claim every dot, and count them. */
static int is31_plan_count(const struct is31_plan *plan)
{
	unsigned int i, count = 0;
	int dot, ret;

	for (i = 0; i < plan->width * plan->height * plan->colors; i++) {
		dot = is31_plan_dot(plan, i / plan->colors, i % plan->colors);
		if (dot < 0)
			return dot;
		if (dot == IS31_HOLE || plan->layout->disabled)
			continue;

		ret = is31_plan_claim(plan, dot);
		if (ret)
			return ret;
		count++;
	}

	return count;
}

static int is31_add_pixel_led(struct is31_chip *chip, const struct is31_plan *plan,
			      const struct is31fl37xx_dot *dots, unsigned int count)
{
	const struct is31_look *look = &plan->look;
	struct mc_subled sorted[LED_COLOR_ID_MAX] = {};
	const char *prefix = look->label ?: is31_prefix(chip);
	const char *color = is31_color_name(look->color);
	struct is31_led *led;
	unsigned int i, j;

	for (i = 0; i < count; i++) {
		unsigned int rank = 0;

		for (j = 0; j < count; j++)
			rank += dots[j].color < dots[i].color;
		sorted[rank].color_index = dots[i].color;
		sorted[rank].channel = dots[i].index;
	}

	led = is31_led_create(chip, look, sorted, count, plan->color_mask);
	if (!led)
		return -ENOMEM;

	if (look->function && look->enumerated)
		return is31_led_name(led, look, "%s:%s:%s-%u-%u-%u", prefix, color, look->function,
				     look->enumerator, dots->x, dots->y);

	return is31_led_name(led, look, "%s:%s:%s-%u-%u", prefix, color, look->function ?: "pixel",
			     dots->x, dots->y);
}

static int is31_add_pixel(struct is31_grid *grid, const struct is31_plan *plan, unsigned int pixel)
{
	struct is31fl37xx_dot *first = &grid->dots[grid->tile.count];
	u8 *scale = grid->chip->config.scale;
	unsigned int n, count = 0;

	BUILD_BUG_ON(BITS_PER_TYPE(grid->colors) < LED_COLOR_ID_MAX);

	for (n = 0; n < plan->colors; n++) {
		int dot = is31_plan_dot(plan, pixel, n);

		if (dot == IS31_HOLE)
			continue;

		scale[dot] = min(scale[dot], plan->scale[n]);
		first[count++] = (struct is31fl37xx_dot){
			.x = pixel % plan->width,
			.y = pixel / plan->width,
			.color = plan->color[n],
			.index = dot,
		};
	}

	grid->tile.count += count;
	if (!count || plan->display_only)
		return 0;

	return is31_add_pixel_led(grid->chip, plan, first, count);
}

static int is31_add_grid(struct is31_chip *chip, const struct is31_plan *plan, unsigned int count)
{
	struct is31_grid *grid;
	unsigned int pixel;
	int ret = 0;

	grid = devm_kzalloc(chip->dev, struct_size(grid, dots, count), GFP_KERNEL);
	if (!grid)
		return -ENOMEM;

	grid->chip = chip;
	grid->np = plan->np;
	grid->colors = plan->color_mask;
	grid->dimmer = U8_MAX;
	grid->tile = (struct is31fl37xx_tile){
		.x = plan->position[0],
		.y = plan->position[1],
		.width = plan->width,
		.height = plan->height,
		.rgb = is31_is_rgb(plan->color_mask),
		.max_level = chip->family->max_level,
		.limit = plan->look.max_brightness,
		.dots = grid->dots,
	};
	list_add_tail(&grid->node, &chip->grids);

	for (pixel = 0; pixel < plan->width * plan->height && !ret; pixel++)
		ret = is31_add_pixel(grid, plan, pixel);

	return ret;
}

/* @np is NULL for the grid of a chip that has no children. */
int is31_read_grid(struct is31_layout *layout, struct fwnode_handle *np)
{
	struct is31_plan plan = { .layout = layout, .np = np };
	struct is31_chip *chip = layout->chip;
	int ret;

	ret = is31_plan_colors(chip, &plan);
	if (!ret && !layout->disabled)
		ret = is31_plan_look(chip, &plan);
	if (ret)
		return ret;

	if (fwnode_property_present(np, "issi,dots"))
		ret = is31_plan_pairs(chip, &plan);
	else
		ret = is31_plan_pins(chip, &plan);
	if (!ret)
		ret = is31_plan_count(&plan);
	if (ret >= 0 && !layout->disabled)
		ret = is31_add_grid(chip, &plan, ret);

	kvfree(plan.pairs);

	return min(ret, 0);
}
