// SPDX-License-Identifier: GPL-2.0-only
/* A chip's children: which dots make which LED. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "describe/describe.h"

/* Returns the dot of an led@ node, having claimed it unless it is disabled. */
static int is31_read_dot(struct is31_board *board, struct fwnode_handle *np, unsigned int kind,
			 u8 scale)
{
	int dot, ret;
	u32 reg[2];

	ret = is31_read_cells(board, np, "reg", 2, 2, reg);
	if (ret < 0)
		return ret;
	if (!ret)
		return is31_refuse(board, np, "reg", "is missing, must be <SW CS>");

	dot = is31_find_dot(board, np, "reg", reg[0], reg[1]);
	if (dot < 0 || board->disabled)
		return dot;

	if (is31_check_rules(board, np, kind) || is31_read_scale(board, np, &scale) ||
	    is31_claim_dot(board, IS31_DOT_IN_LED, np, "reg", dot))
		return -EINVAL;

	is31_limit_dot(board, dot, scale);

	return dot;
}

/* @color is for the name of an LED with neither a label nor a function. */
static int is31_add_led(struct is31_board *board, struct is31_led_desc *led, int color)
{
	unsigned int cs_pins;

	if (!led)
		return -ENOMEM;
	if (led->props.label || led->props.function)
		return is31_led_name_by_node(board, led);
	if (!led->count)
		return is31_led_name(board, led, "%s::dimmer", board->prefix);

	cs_pins = board->config.part->cs_pins;
	led->color_at = strlen(board->prefix) + 1;

	return is31_led_name(board, led, "%s:%s:dot-%u-%u", board->prefix,
			     is31_color_name(color), led->dots[0].channel / cs_pins + 1,
			     led->dots[0].channel % cs_pins + 1);
}

static int is31_read_led(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_led_props props = {};
	struct is31_led_desc *led;
	unsigned int dot;
	int ret;

	ret = is31_read_dot(board, np, IS31_ON_LED, U8_MAX);
	if (ret < 0 || board->disabled)
		return min(ret, 0);

	dot = ret;

	ret = is31_read_props(board, np, board->config.family->max_level, &props);
	if (ret)
		return ret;
	if (props.color != IS31_NO_COLOR && !is31_single_color(props.color))
		return is31_refuse(board, np, "color",
				   "must be a single colour; for several, use a multi-led-<n> node");

	led = is31_led_create(board, &props, 1);
	if (led)
		is31_led_add_dot(board, led, dot, 0);

	return is31_add_led(board, led, props.color);
}

/* A multi-led, as its children are read */
struct is31_multi {
	struct is31_led_desc *led;
	u8 scale;
	unsigned long colors;
	unsigned long with_intensity;	/* those whose default-intensity has been given */
};

static int is31_read_color(struct is31_board *board, struct fwnode_handle *np,
			   struct is31_multi *multi)
{
	static const char name[] = "default-intensity";
	struct is31_led_props *props = &multi->led->props;
	u32 color = IS31_NO_COLOR;
	u8 intensity;
	int dot;

	if (!is31_node_named(np, "led"))
		return is31_refuse(board, np, "node name", "must be led@<sw>,<cs>");

	dot = is31_read_dot(board, np, IS31_ON_COLOR, multi->scale);
	if (dot < 0 || board->disabled)
		return min(dot, 0);

	if (is31_read_u32(board, np, "color", 0, LED_COLOR_ID_MAX - 1, &color) < 0)
		return -EINVAL;
	if (!is31_single_color(color))
		return is31_refuse(board, np, "color",
				   "must name a single colour, such as LED_COLOR_ID_RED");

	is31_led_add_dot(board, multi->led, dot, color);
	multi->colors |= BIT(color);
	if (!fwnode_property_present(np, name))
		return 0;

	intensity = props->intensity[color];
	is31_read_level(board, np, name, props->max_brightness, &intensity);
	if (__test_and_set_bit(color, &multi->with_intensity) &&
	    intensity != props->intensity[color])
		return is31_refuse(board, np, name, "must be the same as on the other %s dot, %u",
				   is31_color_name(color), props->intensity[color]);

	props->intensity[color] = intensity;

	return 0;
}

static int is31_read_colors(struct is31_board *board, struct fwnode_handle *np,
			    struct is31_multi *multi)
{
	bool disabled = board->disabled;
	struct fwnode_handle *child = NULL;
	unsigned int color;
	int ret;

	while ((child = is31_node_next_child(np, child))) {
		board->disabled = disabled || !is31_node_enabled(child);
		ret = is31_check_status(board, child);
		if (!ret)
			ret = is31_read_color(board, child, multi);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}
	board->disabled = disabled;

	for (color = 0; multi->with_intensity && color < LED_COLOR_ID_MAX; color++)
		if (!(multi->with_intensity & BIT(color)))
			multi->led->props.intensity[color] = 0;

	return 0;
}

static int is31_read_multi_led(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_multi multi = { .scale = U8_MAX };
	struct fwnode_handle *child = NULL;
	struct is31_led_props props = {};
	unsigned int color, children = 0;
	int ret;

	if (!board->disabled &&
	    (is31_check_rules(board, np, IS31_ON_MULTI) ||
	     is31_read_scale(board, np, &multi.scale) ||
	     is31_read_props(board, np, board->config.family->max_level, &props)))
		return -EINVAL;

	while ((child = is31_node_next_child(np, child)))
		children++;
	multi.led = is31_led_create(board, &props, children);
	if (!multi.led)
		return -ENOMEM;

	ret = is31_read_colors(board, np, &multi);
	if (ret || board->disabled)
		return ret;

	if (is31_single_color(props.color))
		return is31_refuse(board, np, "color",
				   "must be LED_COLOR_ID_RGB or LED_COLOR_ID_MULTI");
	if (!children)
		return is31_refuse(board, np, "children",
				   "none found; add an led@<sw>,<cs> node for each colour");
	if (!multi.colors)
		return 0;

	multi.led->multicolor = true;
	color = is31_is_rgb(multi.colors) ? LED_COLOR_ID_RGB : LED_COLOR_ID_MULTI;

	return is31_add_led(board, multi.led, props.color == IS31_NO_COLOR ? color : props.color);
}

static int is31_read_dimmer(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_led_props props = { .on = true };

	if (board->has_dimmer)
		return is31_refuse(board, np, "node name", "a chip may have one dimmer only");

	board->has_dimmer = true;
	if (is31_check_rules(board, np, IS31_ON_DIMMER) ||
	    is31_read_props(board, np, U8_MAX, &props))
		return -EINVAL;

	return is31_add_led(board, is31_led_create(board, &props, 0), props.color);
}

/* The IS31_ON_* of a chip's child, or 0 if it is of no known kind */
unsigned int is31_child_kind(const struct fwnode_handle *np)
{
	const char *name = fwnode_get_name(np) ?: "";

	if (is31_node_named(np, "led"))
		return IS31_ON_LED;
	if (strstarts(name, "multi-led-"))
		return IS31_ON_MULTI;
	if (strstarts(name, "grid-"))
		return IS31_ON_GRID;

	return is31_node_named(np, "dimmer") ? IS31_ON_DIMMER : 0;
}

static int is31_read_child(struct is31_board *board, struct fwnode_handle *np)
{
	int ret = is31_check_status(board, np);

	if (ret)
		return ret;

	board->disabled = !is31_node_enabled(np);

	switch (is31_child_kind(np)) {
	case IS31_ON_LED:
		return is31_read_led(board, np);
	case IS31_ON_MULTI:
		return is31_read_multi_led(board, np);
	case IS31_ON_GRID:
		return is31_read_grid(board, np);
	case IS31_ON_DIMMER:
		return board->disabled ? 0 : is31_read_dimmer(board, np);
	default:
		return is31_refuse(board, np, "node name",
				   "must be led@<sw>,<cs>, multi-led-<n>, grid-<n> or dimmer");
	}
}

int is31_read_layout(struct is31_board *board)
{
	struct fwnode_handle *child = NULL;
	bool has_dots = false;
	int ret;

	while ((child = is31_node_next_child(dev_fwnode(board->dev), child))) {
		ret = is31_read_child(board, child);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
		has_dots |= is31_child_kind(child) != IS31_ON_DIMMER;
	}

	board->disabled = false;
	ret = has_dots ? 0 : is31_read_grid(board, NULL);
	if (ret || board->has_dimmer)
		return ret;

	return is31_read_dimmer(board, NULL);
}
