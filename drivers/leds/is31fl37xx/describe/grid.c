// SPDX-License-Identifier: GPL-2.0-only
/* Grids: rectangles of pixels, wired by pin lists or dot by dot. */

#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "describe/describe.h"

#define IS31_HOLE	IS31FL37XX_MAX_DOTS

static_assert(LED_COLOR_ID_BLUE < 4, "a tile's dot has two bits for its colour");

enum { IS31_SW, IS31_CS, IS31_AXES };

/* A grid's node, as read. */
struct is31_grid_node {
	struct is31_board *board;
	struct fwnode_handle *np;
	struct is31_led_props props;
	bool display_only;
	u32 position[2];
	unsigned int width;
	unsigned int height;

	unsigned long color_mask;	/* 0 in a single-colour grid */
	unsigned int colors;		/* dots in a pixel */
	u32 color[LED_COLOR_ID_MAX];
	u8 scale[LED_COLOR_ID_MAX];

	u32 *pairs;			/* issi,dots, or else the following */
	u32 pins[IS31_AXES][IS31_MAX_CS];
	unsigned int color_axis;
	bool transpose;
};

static const char * const is31_axis_names[IS31_AXES] = { "sw", "cs" };
static const char * const is31_pin_lists[IS31_AXES] = { "issi,sw-pins", "issi,cs-pins" };

static int is31_grid_colors(struct is31_board *board, struct is31_grid_node *node)
{
	int i, count;

	count = is31_read_cells(board, node->np, "issi,colors", 1, LED_COLOR_ID_MAX, node->color);
	if (count < 0)
		return count;

	for (i = 0; i < count; i++) {
		if (!is31_single_color(node->color[i]))
			return is31_refuse(board, node->np, "issi,colors",
					   "has %u, must list single colours, such as LED_COLOR_ID_RED",
					   node->color[i]);
		node->color_mask |= BIT(node->color[i]);
	}

	node->colors = count ?: 1;

	return 0;
}

static int is31_grid_currents(struct is31_board *board, struct is31_grid_node *node)
{
	static const char name[] = "issi,color-max-microamp";
	u32 max_ua[LED_COLOR_ID_MAX];
	u8 scale = U8_MAX;
	int i, count, ret;

	ret = is31_read_scale(board, node->np, &scale);
	if (ret)
		return ret;

	memset(node->scale, scale, sizeof(node->scale));

	count = is31_read_cells(board, node->np, name, node->colors, node->colors, max_ua);
	for (i = 0; i < count && !ret; i++)
		ret = is31_to_scale(board, node->np, name, max_ua[i], &node->scale[i]);

	return count < 0 ? count : ret;
}

/* Returns the number of pixels along @axis. */
static int is31_grid_axis(struct is31_board *board, struct is31_grid_node *node, unsigned int axis)
{
	const struct is31_part *part = board->config.part;
	unsigned int pins = axis == IS31_SW ? part->sw_pins : part->cs_pins;
	unsigned int per_pixel = axis == node->color_axis ? node->colors : 1;
	const char *name = is31_pin_lists[axis];
	u32 *list = node->pins[axis];
	DECLARE_BITMAP(seen, IS31_MAX_CS + 1) = {};
	int i, count;

	count = is31_read_cells(board, node->np, name, 1, pins, list);
	if (count < 0)
		return count;

	for (i = 0; i < count; i++) {
		if (!list[i] || list[i] > pins)
			return is31_refuse(board, node->np, name,
					   "the %s has no pin %u; it has 1 to %u",
					   board->part_name, list[i], pins);
		if (__test_and_set_bit(list[i], seen))
			return is31_refuse(board, node->np, name,
					   "pin %u is used twice; each may be listed once",
					   list[i]);
	}

	if (!count) {
		count = pins;
		if (axis == IS31_SW)
			count = board->config.family->grid_rows ?: board->config.rows;
		for (i = 0; i < count; i++)
			list[i] = i + 1;
	}

	if (count % per_pixel)
		return is31_refuse(board, node->np, name,
				   "has %d pins, must have a multiple of %u, the number of issi,colors",
				   count, per_pixel);

	return count / per_pixel;
}

static int is31_grid_pins(struct is31_board *board, struct is31_grid_node *node)
{
	const char *axis = board->config.family->colors_on_cs ? "cs" : "sw";
	struct fwnode_handle *np = node->np;
	int ret, sw, cs;

	if (fwnode_property_present(np, "issi,width"))
		return is31_refuse(board, np, "issi,width", "only allowed with issi,dots");
	if (is31_read_flag(board, np, "issi,transpose", &node->transpose) ||
	    is31_read_string(board, np, "issi,color-pins", &axis))
		return -EINVAL;

	ret = match_string(is31_axis_names, IS31_AXES, axis);
	if (ret < 0)
		return is31_refuse(board, np, "issi,color-pins", "is %s, must be sw or cs", axis);

	node->color_axis = ret;

	sw = is31_grid_axis(board, node, IS31_SW);
	cs = sw < 0 ? sw : is31_grid_axis(board, node, IS31_CS);
	if (cs < 0)
		return cs;

	node->width = node->transpose ? sw : cs;
	node->height = node->transpose ? cs : sw;

	return 0;
}

static int is31_grid_pairs(struct is31_board *board, struct is31_grid_node *node)
{
	static const char * const rivals[] = {
		"issi,sw-pins", "issi,cs-pins", "issi,transpose", "issi,color-pins",
	};
	struct fwnode_handle *np = node->np;
	int cells, row_cells, missing, ret;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rivals); i++)
		if (fwnode_property_present(np, rivals[i]))
			return is31_refuse(board, np, rivals[i], "not allowed with issi,dots");

	ret = is31_read_u32(board, np, "issi,width", 1, IS31FL37XX_MAX_SIDE, &node->width);
	if (ret < 0)
		return ret;
	if (!ret)
		return is31_refuse(board, np, "issi,width", "must be given with issi,dots");

	cells = max(is31fl37xx_node_count(np, "issi,dots", DEV_PROP_U32), 0);
	row_cells = node->width * node->colors * IS31_AXES;
	node->height = cells / row_cells;
	/* From the nearest whole number of rows */
	missing = max(DIV_ROUND_CLOSEST(cells, row_cells), 1) * row_cells - cells;
	if (cells % row_cells)
		return is31_refuse(board, np, "issi,dots",
				   "has %d pair%s%s, which is %d too %s for whole rows of %d <SW CS> pairs (issi,width times the number of colours)",
				   cells / IS31_AXES, cells / IS31_AXES == 1 ? "" : "s",
				   cells % IS31_AXES ? " and a half" : "",
				   DIV_ROUND_UP(abs(missing), IS31_AXES),
				   missing > 0 ? "few" : "many", row_cells / IS31_AXES);
	if (!node->height || node->height > IS31FL37XX_MAX_SIDE)
		return is31_refuse(board, np, "issi,dots",
				   "has %d pairs, must have 1 to %d whole rows of <SW CS> pairs",
				   cells / IS31_AXES, IS31FL37XX_MAX_SIDE);

	node->pairs = kvmalloc_array(cells, sizeof(u32), GFP_KERNEL);
	if (!node->pairs)
		return -ENOMEM;

	return fwnode_property_read_u32_array(np, "issi,dots", node->pairs, cells);
}

static int is31_read_grid_props(struct is31_board *board, struct is31_grid_node *node)
{
	struct is31_led_props *props = &node->props;
	struct fwnode_handle *np = node->np;

	if (is31_check_rules(board, np, IS31_ON_GRID) || is31_grid_currents(board, node) ||
	    is31_read_props(board, np, board->config.family->max_level, props) ||
	    is31_read_intensities(board, node->color_mask, props) ||
	    is31_read_flag(board, np, "issi,display-only", &node->display_only) ||
	    is31_read_cells(board, np, "issi,position", 2, 2, node->position) < 0)
		return -EINVAL;

	if (props->color != IS31_NO_COLOR && is31_single_color(props->color) == !!node->color_mask)
		return is31_refuse(board, np, "color", "must be %s issi,colors",
				   node->color_mask ? "RGB or MULTI, as the grid has" :
						      "a single colour, as the grid has no");

	if (node->color_mask)
		props->color = is31_is_rgb(node->color_mask) ? LED_COLOR_ID_RGB :
							       LED_COLOR_ID_MULTI;

	return 0;
}

static const char *is31_grid_property(const struct is31_grid_node *node)
{
	return node->pairs ? "issi,dots" : "issi,sw-pins and issi,cs-pins";
}

/* Returns the dot for the @n-th colour of a pixel, or IS31_HOLE. */
static int is31_grid_dot(const struct is31_grid_node *node, unsigned int pixel, unsigned int n)
{
	unsigned int x = pixel % node->width, y = pixel / node->width;
	unsigned int at[IS31_AXES] = { node->transpose ? x : y, node->transpose ? y : x };
	u32 sw, cs;

	if (node->pairs) {
		const u32 *pair = node->pairs + (pixel * node->colors + n) * IS31_AXES;

		sw = pair[IS31_SW];
		cs = pair[IS31_CS];
		if (!sw && !cs)
			return IS31_HOLE;
	} else {
		at[node->color_axis] = at[node->color_axis] * node->colors + n;
		sw = node->pins[IS31_SW][at[IS31_SW]];
		cs = node->pins[IS31_CS][at[IS31_CS]];
	}

	return is31_find_dot(node->board, node->np, is31_grid_property(node), sw, cs);
}

static int is31_grid_claim(const struct is31_grid_node *node, unsigned int dot)
{
	const char *property = is31_grid_property(node);
	struct is31_board *board = node->board;
	int ret;

	if (node->display_only)
		return is31_claim_dot(board, IS31_DOT_IN_PICTURE, node->np, property, dot);

	ret = is31_claim_dot(board, IS31_DOT_IN_LED_GRID, node->np, property, dot);
	if (ret)
		return ret;

	return is31_claim_dot(board, IS31_DOT_IN_LED, node->np, property, dot);
}

/* Check and claim every dot, and count them. */
static int is31_grid_count(const struct is31_grid_node *node)
{
	unsigned int i, count = 0;
	int dot, ret;

	for (i = 0; i < node->width * node->height * node->colors; i++) {
		dot = is31_grid_dot(node, i / node->colors, i % node->colors);
		if (dot < 0)
			return dot;
		if (dot == IS31_HOLE || node->board->disabled)
			continue;

		ret = is31_grid_claim(node, dot);
		if (ret)
			return ret;
		count++;
	}

	return count;
}

static int is31_add_pixel_led(const struct is31_grid_node *node, unsigned int x, unsigned int y,
			      const struct mc_subled *dots, unsigned int count)
{
	const struct is31_led_props *props = &node->props;
	struct is31_led_desc *led = is31_led_create(node->board, props, count);
	const char *prefix = props->label ?: node->board->prefix;
	char number[12] = "";

	if (!led)
		return -ENOMEM;

	for (; count--; dots++)
		is31_led_add_dot(node->board, led, dots->channel, dots->color_index);
	led->multicolor = node->color_mask;
	led->color_at = strlen(prefix) + 1;
	if (props->function && props->enumerated)
		snprintf(number, sizeof(number), "-%u", props->enumerator);

	return is31_led_name(node->board, led, "%s:%s:%s%s-%u-%u", prefix,
			     is31_color_name(props->color), props->function ?: "pixel", number, x,
			     y);
}

static int is31_add_pixel(struct is31_grid *grid, const struct is31_grid_node *node,
			  unsigned int pixel)
{
	unsigned int x = pixel % node->width, y = pixel / node->width;
	struct mc_subled dots[LED_COLOR_ID_MAX];
	unsigned int n, count = 0;

	for (n = 0; n < node->colors; n++) {
		int dot = is31_grid_dot(node, pixel, n);

		if (dot == IS31_HOLE)
			continue;

		is31_limit_dot(node->board, dot, node->scale[n]);
		dots[count].color_index = node->color[n];
		dots[count++].channel = dot;
		grid->dots[grid->tile.count++] = (struct is31fl37xx_dot){
			.x = x,
			.y = y,
			.color = grid->tile.rgb ? node->color[n] : 0,
			.index = dot,
		};
	}

	if (!count || node->display_only)
		return 0;

	return is31_add_pixel_led(node, x, y, dots, count);
}

static int is31_add_grid(struct is31_board *board, const struct is31_grid_node *node,
			 unsigned int count)
{
	struct is31_grid *grid;
	unsigned int pixel;
	int ret = 0;

	grid = devm_kzalloc(board->dev, struct_size(grid, dots, count), GFP_KERNEL);
	if (!grid)
		return -ENOMEM;

	grid->np = node->np;
	grid->makes_leds = !node->display_only;
	grid->displayable = !node->color_mask || is31_is_rgb(node->color_mask);
	grid->tile = (struct is31fl37xx_tile){
		.x = node->position[0],
		.y = node->position[1],
		.width = node->width,
		.height = node->height,
		.rgb = is31_is_rgb(node->color_mask),
		.max_level = board->config.family->max_level,
		.limit = node->props.max_brightness,
		.dots = grid->dots,
	};
	list_add_tail(&grid->node, &board->grids);

	for (pixel = 0; pixel < node->width * node->height && !ret; pixel++)
		ret = is31_add_pixel(grid, node, pixel);

	return ret;
}

/* @np is NULL for the grid of a chip that has no children. */
int is31_read_grid(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_grid_node node = { .board = board, .np = np };
	int ret;

	ret = is31_grid_colors(board, &node);
	if (!ret && !board->disabled)
		ret = is31_read_grid_props(board, &node);
	if (ret)
		return ret;

	if (fwnode_property_present(np, "issi,dots"))
		ret = is31_grid_pairs(board, &node);
	else
		ret = is31_grid_pins(board, &node);
	if (!ret)
		ret = is31_grid_count(&node);
	if (ret >= 0 && !board->disabled)
		ret = is31_add_grid(board, &node, ret);

	kvfree(node.pairs);

	return min(ret, 0);
}
