// SPDX-License-Identifier: GPL-2.0-only
/* What every kind of LED has: dots, the common properties, and a name. */

#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "describe/describe.h"

/* Returns the dot at these pins, which count from 1. */
int is31_find_dot(struct is31_board *board, const struct fwnode_handle *np, const char *property,
		  u32 sw, u32 cs)
{
	const struct is31_part *part = board->config.part;
	unsigned int dot;

	if (!sw || sw > part->sw_pins)
		return is31_refuse(board, np, property, "the %s has no SW%u; it has 1 to %u",
				   board->part_name, sw, part->sw_pins);
	if (!cs || cs > part->cs_pins)
		return is31_refuse(board, np, property, "the %s has no CS%u; it has 1 to %u",
				   board->part_name, cs, part->cs_pins);
	if (sw > board->config.rows && !board->disabled)
		return is31_refuse(board, np, property,
				   "SW%u is not scanned; issi,scan-rows allows 1 to %u", sw,
				   board->config.rows);

	dot = (sw - 1) * part->cs_pins + cs - 1;
	board->config.flags[dot] |= IS31_DOT_MENTIONED;

	return dot;
}

/* @flag is one of the IS31_DOT_IN_* bits. */
int is31_claim_dot(struct is31_board *board, u8 flag, const struct fwnode_handle *np,
		   const char *property, unsigned int dot)
{
	unsigned int cs_pins = board->config.part->cs_pins;

	if (board->config.flags[dot] & flag)
		return is31_refuse(board, np, property,
				   "dot <%u %u> is used twice; it may be in one %s only",
				   dot / cs_pins + 1, dot % cs_pins + 1,
				   flag == IS31_DOT_IN_LED ? "LED" :
				   flag == IS31_DOT_IN_PICTURE ? "display-only grid" :
								 "grid of LEDs");

	board->config.flags[dot] |= flag;

	return 0;
}

bool is31_single_color(int color)
{
	return color >= 0 && color < LED_COLOR_ID_MAX && color != LED_COLOR_ID_MULTI &&
	       color != LED_COLOR_ID_RGB;
}

/* @colors is a mask of colour IDs. */
bool is31_is_rgb(unsigned long colors)
{
	return colors == (BIT(LED_COLOR_ID_RED) | BIT(LED_COLOR_ID_GREEN) | BIT(LED_COLOR_ID_BLUE));
}

const char *is31_color_name(int color)
{
	return color == IS31_NO_COLOR ? "" : led_get_color_name(color);
}

static int is31_read_default_state(struct is31_board *board, struct is31_led_props *props)
{
	static const char * const states[] = { "on", "off", "keep" };
	const char *state = NULL;
	int ret;

	ret = is31_read_string(board, props->np, "default-state", &state);
	if (ret || !state)
		return ret;

	ret = match_string(states, ARRAY_SIZE(states), state);
	if (ret < 0)
		return is31_refuse(board, props->np, "default-state",
				   "is %s, must be on, off or keep", state);

	/* There is nothing to keep: the levels cannot be read back. */
	props->on = !ret;

	return 0;
}

/* The caller has zeroed @props, and set what default-state means where it is absent. */
int is31_read_props(struct is31_board *board, struct fwnode_handle *np, unsigned int max_level,
		    struct is31_led_props *props)
{
	u32 color = IS31_NO_COLOR;
	bool suspended, shutdown;
	int ret;

	props->np = np;
	props->max_brightness = max_level;

	if (is31_read_name(board, np, "label", &props->label) ||
	    is31_read_name(board, np, "function", &props->function) ||
	    is31_read_string(board, np, "linux,default-trigger", &props->trigger) ||
	    is31_read_u32(board, np, "color", 0, LED_COLOR_ID_MAX - 1, &color) < 0 ||
	    is31_read_u32(board, np, "max-brightness", 1, max_level, &props->max_brightness) < 0 ||
	    is31_read_flag(board, np, "retain-state-suspended", &suspended) ||
	    is31_read_flag(board, np, "retain-state-shutdown", &shutdown))
		return -EINVAL;

	ret = is31_read_u32(board, np, "function-enumerator", 0, INT_MAX, &props->enumerator);
	if (ret < 0)
		return ret;

	props->enumerated = ret;
	props->color = color;
	props->retain = (suspended ? IS31FL37XX_RETAIN_SUSPENDED : 0) |
			(shutdown ? IS31FL37XX_RETAIN_SHUTDOWN : 0);
	memset(props->intensity, props->max_brightness, sizeof(props->intensity));

	ret = is31_read_default_state(board, props);
	if (ret || !props->on)
		return ret;

	props->brightness = props->max_brightness;
	is31_read_level(board, np, "default-brightness", props->max_brightness, &props->brightness);

	return 0;
}

/* A cell for each colour ID in the mask @colors, in ascending order */
int is31_read_intensities(const struct is31_board *board, unsigned long colors,
			  struct is31_led_props *props)
{
	static const char name[] = "issi,default-intensity";
	unsigned int color, n = 0, count = hweight_long(colors);
	u32 cells[LED_COLOR_ID_MAX];
	int ret;

	if (!count && fwnode_property_present(props->np, name))
		return is31_refuse(board, props->np, name,
				   "only allowed where there are colours; use default-brightness");

	ret = is31_read_cells(board, props->np, name, count, count, cells);
	if (ret <= 0)
		return ret;

	for_each_set_bit(color, &colors, LED_COLOR_ID_MAX) {
		if (cells[n] > props->max_brightness)
			return is31_refuse(board, props->np, name, "%s is %u, must be 0 to %u",
					   is31_color_name(color), cells[n], props->max_brightness);
		props->intensity[color] = cells[n++];
	}

	return 0;
}

/* With room for that many @dots. One that gets none is a dimmer. */
struct is31_led_desc *is31_led_create(struct is31_board *board, const struct is31_led_props *props,
				      unsigned int dots)
{
	struct is31_led_desc *led;

	led = devm_kzalloc(board->dev, struct_size(led, dots, dots), GFP_KERNEL);
	if (led)
		led->props = *props;

	return led;
}

void is31_led_add_dot(struct is31_board *board, struct is31_led_desc *led, unsigned int dot,
		      unsigned int color)
{
	unsigned int at = 0;

	while (at < led->colors && led->dots[at].color_index < color)
		at++;
	if (at < led->colors && led->dots[at].color_index == color)
		at = led->count;
	else
		led->colors++;

	memmove(&led->dots[at + 1], &led->dots[at], (led->count++ - at) * sizeof(*led->dots));
	led->dots[at] = (struct mc_subled){ .color_index = color, .channel = dot };
	board->config.flags[dot] |= led->props.retain;
}

/* Name an LED and add it to its chip. */
int is31_led_name(struct is31_board *board, struct is31_led_desc *led, const char *fmt, ...)
{
	const char *property = led->props.function && !led->props.label ? "function" : "label";
	struct is31_led_desc *other;
	va_list args;
	int len;

	va_start(args, fmt);
	len = vsnprintf(led->name, sizeof(led->name), fmt, args);
	va_end(args);

	if (len >= sizeof(led->name))
		return is31_refuse(board, led->props.np, property,
				   "the name %s... must have at most %zu characters", led->name,
				   sizeof(led->name) - 1);

	list_for_each_entry(other, &board->leds, node)
		if (!strcmp(other->name, led->name))
			return is31_refuse(board, led->props.np, property,
					   "two LEDs are named %s, here and in %pfw; give one its own label or function, or both a function and a function-enumerator",
					   led->name, other->props.np ?: dev_fwnode(board->dev));

	list_add_tail(&led->node, &board->leds);

	return 0;
}

/* For a node with a label or a function: the name that the LED core will give it. */
int is31_led_name_by_node(struct is31_board *board, struct is31_led_desc *led)
{
	const struct is31_led_props *props = &led->props;
	char number[12] = "";

	led->named_by_node = true;
	if (props->label)
		return is31_led_name(board, led, "%s", props->label);

	if (board->label)
		led->color_at = strlen(board->label) + 1;
	if (props->enumerated)
		snprintf(number, sizeof(number), "-%u", props->enumerator);

	return is31_led_name(board, led, "%s%s%s:%s%s", board->label ?: "", board->label ? ":" : "",
			     is31_color_name(props->color), props->function, number);
}
