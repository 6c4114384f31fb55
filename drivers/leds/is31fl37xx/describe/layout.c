// SPDX-License-Identifier: GPL-2.0-only
/* A chip's children: which dots make which LED. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "describe/describe.h"

/* No family has this, so it marks what a node may never have. */
#define IS31_NEVER	BIT(31)

static const struct is31_rule is31_led_rules[] = {
	{ "led-max-microamp", IS31_HAS_SCALING },
	{ }
};

static const struct is31_rule is31_dimmer_rules[] = {
	{ "led-max-microamp", IS31_NEVER },
	{ }
};

/* Returns the dot of an led@ node, having claimed it unless it is disabled. */
static int is31_read_dot(struct is31_board *board, struct fwnode_handle *np, u8 scale)
{
	int dot, ret;
	u32 reg[2];

	ret = is31_read_cells(board, np, "reg", 2, 2, reg);
	if (ret <= 0)
		return ret ?: is31_refuse(board, np, "reg", "is missing, must be <SW CS>");

	dot = is31_find_dot(board, np, "reg", reg[0], reg[1]);
	if (dot < 0 || board->disabled)
		return dot;

	if (is31_check_rules(board, np, is31_led_rules) || is31_read_scale(board, np, &scale) ||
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
	unsigned int dot;
	int ret;

	ret = is31_read_dot(board, np, U8_MAX);
	if (ret < 0 || board->disabled)
		return min(ret, 0);

	dot = ret;

	ret = is31_read_props(board, np, board->config.family->max_level, &props);
	if (ret)
		return ret;
	if (props.color != IS31_NO_COLOR && !is31_single_color(props.color))
		return is31_refuse(board, np, "color", "must be a single colour");

	return is31_add_led(board, is31_led_create(board, &props, BIT(0), &dot), props.color);
}

/* Enter a child of a multi-led in @dots, by its colour. */
static int is31_read_color(struct is31_board *board, struct fwnode_handle *np, u8 scale,
			   unsigned long *colors, unsigned int *dots)
{
	u32 color = IS31_NO_COLOR;
	int dot;

	if (!is31_node_named(np, "led"))
		return is31_refuse(board, np, "node name", "must be led@<sw>,<cs>");

	dot = is31_read_dot(board, np, scale);
	if (dot < 0 || board->disabled)
		return min(dot, 0);

	if (is31_read_u32(board, np, "color", 0, LED_COLOR_ID_MAX - 1, &color) < 0)
		return -EINVAL;
	if (!is31_single_color(color))
		return is31_refuse(board, np, "color", "must name a single colour");
	if (__test_and_set_bit(color, colors))
		return is31_refuse(board, np, "color", "%s is there twice; each may be there once",
				   is31_color_name(color));

	dots[color] = dot;

	return 0;
}

/* Returns the number of children, the disabled ones too. */
static int is31_read_colors(struct is31_board *board, struct fwnode_handle *np, u8 scale,
			    unsigned long *colors, unsigned int *dots)
{
	bool disabled = board->disabled;
	struct fwnode_handle *child = NULL;
	int ret, count;

	for (count = 0; (child = is31_node_next_child(np, child)); count++) {
		ret = is31_read_status(board, child);
		board->disabled = disabled || !ret;
		if (ret >= 0)
			ret = is31_read_color(board, child, scale, colors, dots);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	board->disabled = disabled;

	return count;
}

static int is31_read_multi_led(struct is31_board *board, struct fwnode_handle *np)
{
	unsigned int color, by_color[LED_COLOR_ID_MAX];
	struct is31_led_desc *led;
	u8 scale = U8_MAX;
	struct is31_led_props props = {};
	unsigned long colors = 0;
	int ret;

	if (!board->disabled &&
	    (is31_check_rules(board, np, is31_led_rules) || is31_read_scale(board, np, &scale) ||
	     is31_read_props(board, np, board->config.family->max_level, &props)))
		return -EINVAL;

	ret = is31_read_colors(board, np, scale, &colors, by_color);
	if (ret < 0 || board->disabled)
		return min(ret, 0);

	if (is31_single_color(props.color))
		return is31_refuse(board, np, "color",
				   "must be LED_COLOR_ID_RGB or LED_COLOR_ID_MULTI");
	if (!ret)
		return is31_refuse(board, np, "children", "must be at least one led@<sw>,<cs>");
	if (!colors)
		return 0;

	led = is31_led_create(board, &props, colors, by_color);
	if (led)
		led->multicolor = true;

	color = is31_is_rgb(colors) ? LED_COLOR_ID_RGB : LED_COLOR_ID_MULTI;

	return is31_add_led(board, led, props.color == IS31_NO_COLOR ? color : props.color);
}

static int is31_read_dimmer(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_led_props props = { .on = true };

	if (board->has_dimmer)
		return is31_refuse(board, np, "node name", "a chip may have one dimmer only");

	board->has_dimmer = true;
	if (is31_check_rules(board, np, is31_dimmer_rules) ||
	    is31_read_props(board, np, U8_MAX, &props))
		return -EINVAL;

	return is31_add_led(board, is31_led_create(board, &props, 0, NULL), props.color);
}

/**
 * is31fl37xx_read_dimmer - read a display's dimmer node, as a chip's is read
 * @dev: the display
 * @np: the node
 * @label: the display's, or NULL
 * @dimmer: receives it, but keeps its name if the node gives none
 *
 * Return: 1, 0 if the node is disabled, or an error, with the reason logged.
 */
int is31fl37xx_read_dimmer(struct device *dev, struct fwnode_handle *np, const char *label,
			   struct is31fl37xx_dimmer *dimmer)
{
	static const struct is31_family no_features;
	struct is31_board board = {
		.dev = dev,
		.config.family = &no_features,
		.part_name = "display",
		.label = label,
		.prefix = "",
		.leds = LIST_HEAD_INIT(board.leds),
	};
	struct is31_led_desc *led;
	int ret;

	ret = is31_read_status(&board, np);
	if (ret <= 0)
		return ret;

	ret = is31_read_dimmer(&board, np);
	if (ret)
		return ret;

	led = list_first_entry(&board.leds, struct is31_led_desc, node);
	if (led->named_by_node)
		strscpy(dimmer->name, led->name, sizeof(dimmer->name));
	dimmer->trigger = led->props.trigger;
	dimmer->max_brightness = led->props.max_brightness;
	dimmer->brightness = led->props.on ? dimmer->max_brightness : 0;
	devm_kfree(dev, led);

	return 1;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_read_dimmer, "LEDS_IS31FL37XX");

/* Returns 1 for a node that describes dots, 0 for the dimmer, or an error. */
static int is31_read_child(struct is31_board *board, struct fwnode_handle *np)
{
	int enabled = is31_read_status(board, np);
	const char *name = fwnode_get_name(np) ?: "";

	if (enabled < 0)
		return enabled;

	board->disabled = !enabled;

	if (is31_node_named(np, "led"))
		return is31_read_led(board, np) ?: 1;
	if (strstarts(name, "multi-led-"))
		return is31_read_multi_led(board, np) ?: 1;
	if (strstarts(name, "grid-"))
		return is31_read_grid(board, np) ?: 1;
	if (is31_node_named(np, "dimmer"))
		return board->disabled ? 0 : is31_read_dimmer(board, np);

	return is31_refuse(board, np, "node name",
			   "must be led@<sw>,<cs>, multi-led-<n>, grid-<n> or dimmer");
}

int is31_read_layout(struct is31_board *board)
{
	struct fwnode_handle *child = NULL;
	bool has_dots = false;
	int ret;

	while ((child = is31_node_next_child(dev_fwnode(board->dev), child))) {
		ret = is31_read_child(board, child);
		if (ret < 0) {
			fwnode_handle_put(child);
			return ret;
		}
		has_dots |= ret;
	}

	board->disabled = false;
	ret = has_dots ? 0 : is31_read_grid(board, NULL);
	if (ret || board->has_dimmer)
		return ret;

	return is31_read_dimmer(board, NULL);
}
