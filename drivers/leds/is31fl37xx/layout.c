// SPDX-License-Identifier: GPL-2.0-only
/* A chip's children: which dots make which LED. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "describe.h"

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

/* Returns the dot at these pins, which count from 1. */
int is31_find_dot(struct is31_layout *layout, const struct fwnode_handle *np, const char *property,
		  u32 sw, u32 cs)
{
	struct is31_chip *chip = layout->chip;
	const struct is31_info *info = chip->info;
	unsigned int dot;

	if (!sw || sw > info->sw_pins)
		return is31_refuse(chip, np, property, "the %s has no SW%u; it has 1 to %u",
				   info->name, sw, info->sw_pins);
	if (!cs || cs > info->cs_pins)
		return is31_refuse(chip, np, property, "the %s has no CS%u; it has 1 to %u",
				   info->name, cs, info->cs_pins);
	if (sw > chip->config.rows && !layout->disabled)
		return is31_refuse(chip, np, property,
				   "SW%u is not scanned; issi,scan-rows allows 1 to %u", sw,
				   chip->config.rows);

	dot = (sw - 1) * info->cs_pins + cs - 1;
	__set_bit(dot, chip->config.mentioned);

	return dot;
}

int is31_claim_dot(struct is31_layout *layout, unsigned long *taken, const struct fwnode_handle *np,
		   const char *property, unsigned int dot)
{
	struct is31_chip *chip = layout->chip;
	unsigned int cs_pins = chip->info->cs_pins;

	if (__test_and_set_bit(dot, taken))
		return is31_refuse(chip, np, property,
				   "dot <%u %u> is used twice; it may be in one %s only",
				   dot / cs_pins + 1, dot % cs_pins + 1,
				   taken == layout->in_led ? "LED" : "grid");

	__set_bit(dot, chip->config.described);

	return 0;
}

/* Lower @scale to what keeps a dot within @max_ua. */
int is31_to_scale(struct is31_chip *chip, const struct fwnode_handle *np, const char *property,
		  u32 max_ua, u8 *scale)
{
	*scale = min(*scale, is31_scale_for(chip, max_ua));
	if (!*scale)
		return is31_refuse(chip, np, property, "is %u, must be at least %u", max_ua,
				   is31_lowest_dot_ua(chip));

	return 0;
}

/* The same, for a node's own led-max-microamp. */
int is31_read_scale(struct is31_chip *chip, const struct fwnode_handle *np, u8 *scale)
{
	u32 max_ua;
	int ret;

	ret = is31_read_u32(chip, np, "led-max-microamp", 0, U32_MAX, &max_ua);
	if (ret <= 0)
		return ret;

	return is31_to_scale(chip, np, "led-max-microamp", max_ua, scale);
}

/* Returns the dot of an led@ node, having claimed it unless it is disabled. */
static int is31_read_dot(struct is31_layout *layout, struct fwnode_handle *np, u8 scale)
{
	struct is31_chip *chip = layout->chip;
	int dot, ret;
	u32 reg[2];

	ret = is31_read_cells(chip, np, "reg", 2, 2, reg);
	if (ret <= 0)
		return ret ?: is31_refuse(chip, np, "reg", "is missing, must be <SW CS>");

	dot = is31_find_dot(layout, np, "reg", reg[0], reg[1]);
	if (dot < 0 || layout->disabled)
		return dot;

	ret = is31_check_rules(chip, np, is31_led_rules) ?: is31_read_scale(chip, np, &scale) ?:
	      is31_claim_dot(layout, layout->in_led, np, "reg", dot);
	if (ret)
		return ret;

	chip->config.scale[dot] = min(chip->config.scale[dot], scale);

	return dot;
}

/* @color is for the name of an LED with neither a label nor a function. */
static int is31_add_led(struct is31_chip *chip, const struct is31_look *look, int color,
			const struct mc_subled *dots, unsigned int count, bool multicolor)
{
	struct is31_led *led = is31_led_create(chip, look, dots, count, multicolor);
	unsigned int cs_pins = chip->info->cs_pins;

	if (!led)
		return -ENOMEM;

	if (!count)
		chip->dimmer = led;

	if (look->label || look->function)
		return is31_led_name_by_node(led, look);
	if (!count)
		return is31_led_name(led, look, "%s::dimmer", is31_prefix(chip));

	return is31_led_name(led, look, "%s:%s:dot-%u-%u", is31_prefix(chip),
			     is31_color_name(color), dots[0].channel / cs_pins + 1,
			     dots[0].channel % cs_pins + 1);
}

static int is31_read_led(struct is31_layout *layout, struct fwnode_handle *np)
{
	struct is31_chip *chip = layout->chip;
	struct is31_look look = {};
	struct mc_subled dot = {};
	int ret;

	ret = is31_read_dot(layout, np, U8_MAX);
	if (ret < 0 || layout->disabled)
		return min(ret, 0);

	dot.channel = ret;

	ret = is31_read_look(chip, np, chip->family->max_level, &look);
	if (ret)
		return ret;
	if (look.color != IS31_NO_COLOR && !is31_single_color(look.color))
		return is31_refuse(chip, np, "color", "must be a single colour");

	return is31_add_led(chip, &look, look.color, &dot, 1, false);
}

/* Enter a child of a multi-led in @dots, by its colour. */
static int is31_read_color(struct is31_layout *layout, struct fwnode_handle *np, u8 scale,
			   unsigned long *colors, u8 *dots)
{
	struct is31_chip *chip = layout->chip;
	u32 color = IS31_NO_COLOR;
	int dot;

	if (!is31_node_named(np, "led"))
		return is31_refuse(chip, np, "node name", "must be led@<sw>,<cs>");

	dot = is31_read_dot(layout, np, scale);
	if (dot < 0 || layout->disabled)
		return min(dot, 0);

	if (is31_read_u32(chip, np, "color", 0, LED_COLOR_ID_MAX - 1, &color) < 0)
		return -EINVAL;
	if (!is31_single_color(color))
		return is31_refuse(chip, np, "color", "must name a single colour");
	if (__test_and_set_bit(color, colors))
		return is31_refuse(chip, np, "color", "%s is there twice; each may be there once",
				   is31_color_name(color));

	dots[color] = dot;

	return 0;
}

static int is31_read_colors(struct is31_layout *layout, struct fwnode_handle *np, u8 scale,
			    unsigned long *colors, u8 *dots)
{
	bool disabled = layout->disabled;
	struct fwnode_handle *child = NULL;
	int ret;

	while ((child = is31_node_next_child(np, child))) {
		ret = is31_read_status(layout->chip, child);
		layout->disabled = disabled || !ret;
		if (ret >= 0)
			ret = is31_read_color(layout, child, scale, colors, dots);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	layout->disabled = disabled;

	return 0;
}

static bool is31_has_children(const struct fwnode_handle *np)
{
	struct fwnode_handle *child = is31_node_next_child(np, NULL);

	fwnode_handle_put(child);

	return child;
}

static int is31_read_multi_led(struct is31_layout *layout, struct fwnode_handle *np)
{
	struct mc_subled dots[LED_COLOR_ID_MAX] = {};
	struct is31_chip *chip = layout->chip;
	u8 by_color[LED_COLOR_ID_MAX], scale = U8_MAX;
	unsigned int color, count = 0;
	struct is31_look look = {};
	unsigned long colors = 0;
	int ret = 0;

	if (!layout->disabled)
		ret = is31_check_rules(chip, np, is31_led_rules) ?:
		      is31_read_scale(chip, np, &scale) ?:
		      is31_read_look(chip, np, chip->family->max_level, &look);
	if (!ret)
		ret = is31_read_colors(layout, np, scale, &colors, by_color);
	if (ret || layout->disabled)
		return ret;

	if (is31_single_color(look.color))
		return is31_refuse(chip, np, "color",
				   "must be LED_COLOR_ID_RGB or LED_COLOR_ID_MULTI");
	if (!is31_has_children(np))
		return is31_refuse(chip, np, "children", "must be at least one led@<sw>,<cs>");
	if (!colors)
		return 0;

	for_each_set_bit(color, &colors, LED_COLOR_ID_MAX) {
		dots[count].color_index = color;
		dots[count++].channel = by_color[color];
	}

	color = is31_is_rgb(colors) ? LED_COLOR_ID_RGB : LED_COLOR_ID_MULTI;

	return is31_add_led(chip, &look, look.color == IS31_NO_COLOR ? color : look.color, dots,
			    count, true);
}

static int is31_read_dimmer(struct is31_chip *chip, struct fwnode_handle *np)
{
	struct is31_look look = { .on = true };

	if (chip->dimmer)
		return is31_refuse(chip, np, "node name", "a chip may have one dimmer only");

	return is31_check_rules(chip, np, is31_dimmer_rules) ?:
	       is31_read_look(chip, np, U8_MAX, &look) ?:
	       is31_add_led(chip, &look, look.color, NULL, 0, false);
}

/* Returns 1 for a node that describes dots, 0 for the dimmer, or an error. */
static int is31_read_child(struct is31_layout *layout, struct fwnode_handle *np)
{
	int enabled = is31_read_status(layout->chip, np);
	const char *name = fwnode_get_name(np) ?: "";

	if (enabled < 0)
		return enabled;

	layout->disabled = !enabled;

	if (is31_node_named(np, "led"))
		return is31_read_led(layout, np) ?: 1;
	if (strstarts(name, "multi-led-"))
		return is31_read_multi_led(layout, np) ?: 1;
	if (strstarts(name, "grid-"))
		return is31_read_grid(layout, np) ?: 1;
	if (is31_node_named(np, "dimmer"))
		return layout->disabled ? 0 : is31_read_dimmer(layout->chip, np);

	return is31_refuse(layout->chip, np, "node name",
			   "must be led@<sw>,<cs>, multi-led-<n>, grid-<n> or dimmer");
}

int is31_read_layout(struct is31_chip *chip)
{
	struct is31_layout layout = { .chip = chip };
	struct fwnode_handle *child = NULL;
	bool has_dots = false;
	int ret;

	while ((child = is31_node_next_child(dev_fwnode(chip->dev), child))) {
		ret = is31_read_child(&layout, child);
		if (ret < 0) {
			fwnode_handle_put(child);
			return ret;
		}
		has_dots |= ret;
	}

	layout.disabled = false;
	ret = has_dots ? 0 : is31_read_grid(&layout, NULL);
	if (ret || chip->dimmer)
		return ret;

	return is31_read_dimmer(chip, NULL);
}
