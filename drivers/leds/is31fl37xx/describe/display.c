// SPDX-License-Identifier: GPL-2.0-only
/* A display's children, its dimmer and its fill, which are read as a chip's LEDs are. */

#include <linux/export.h>
#include <linux/string.h>

#include "describe/describe.h"

#define IS31_RGB	(BIT(LED_COLOR_ID_RED) | BIT(LED_COLOR_ID_GREEN) | BIT(LED_COLOR_ID_BLUE))

static const struct is31_family is31_no_features;

/* @colors is a mask of colour IDs. @led is left as it is unless the node is sound. */
static int is31_read_display_led(struct is31_board *board, struct fwnode_handle *np,
				 unsigned int kind, unsigned long colors,
				 struct is31fl37xx_led *led)
{
	struct is31_led_desc desc = { .props.on = kind & IS31_ON_DIMMER };
	struct is31_led_props *props = &desc.props;
	bool picture_only;

	if (is31_check_rules(board, np, kind) || is31_read_props(board, np, U8_MAX, props) ||
	    is31_read_intensities(board, colors, props) ||
	    is31_read_flag(board, np, "issi,picture-only", &picture_only))
		return -EINVAL;

	if (kind == IS31_ON_FILL && props->color != IS31_NO_COLOR &&
	    is31_single_color(props->color) == !!colors)
		return is31_refuse(board, np, "color", "must be %s on this display",
				   colors ? "RGB or MULTI" : "a single colour");
	if (colors && props->color == IS31_NO_COLOR)
		props->color = LED_COLOR_ID_RGB;

	if (props->label || props->function) {
		if (is31_led_name_by_node(board, &desc))
			return -EINVAL;
		strscpy(led->name, desc.name, sizeof(led->name));
		led->color_at = props->label ? -1 : desc.color_at;
	}

	led->node = np;
	led->trigger = props->trigger;
	led->brightness = props->brightness;
	led->max_brightness = props->max_brightness;
	memcpy(led->intensity, &props->intensity[LED_COLOR_ID_RED], sizeof(led->intensity));
	led->retain = props->retain;
	led->picture_only = picture_only;
	is31_check_node(board, np, kind);

	return 0;
}

static void is31_read_display_child(struct device *dev, const char *label, const char *name,
				    unsigned long colors, struct is31fl37xx_led *led)
{
	bool is_fill = !strcmp(name, "fill");
	struct fwnode_handle *np = device_get_named_child_node(dev, name);
	struct is31_board board = {
		.dev = dev,
		.config.family = &is31_no_features,
		.part_name = "display",
		.label = device_property_present(dev, "label") ? label : NULL,
		.leds = LIST_HEAD_INIT(board.leds),
	};
	const char *color = colors ? "rgb" : "";
	int room = sizeof(led->name) - sizeof("::") - strlen(color) - strlen(name);

	*led = (struct is31fl37xx_led){
		.color_at = min_t(int, strlen(label), room) + 1,
		.brightness = is_fill ? 0 : U8_MAX,
		.max_brightness = U8_MAX,
		.intensity = { U8_MAX, U8_MAX, U8_MAX },
	};
	scnprintf(led->name, sizeof(led->name), "%.*s:%s:%s", room, label, color, name);

	/* A wrong node is reported, but is no reason to refuse a tree that has always loaded. */
	if (np && !is31_check_status(&board, np) && is31_node_enabled(np))
		is31_read_display_led(&board, np, is_fill ? IS31_ON_FILL :
				      IS31_ON_DIMMER | IS31_ON_PANEL_DIMMER, colors, led);
	fwnode_handle_put(np);
}

/**
 * is31fl37xx_read_dimmer - describe a display's dimmer, by its node or by default
 * @dev: the display, whose probe can no longer be deferred
 * @label: its label, or the device's name
 * @dimmer: receives it
 */
void is31fl37xx_read_dimmer(struct device *dev, const char *label, struct is31fl37xx_led *dimmer)
{
	is31_read_display_child(dev, label, "dimmer", 0, dimmer);
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_read_dimmer, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_read_fill - likewise its fill
 * @dev: the display, whose probe can no longer be deferred
 * @label: its label, or the device's name
 * @rgb: it has colour
 * @fill: receives it
 */
void is31fl37xx_read_fill(struct device *dev, const char *label, bool rgb,
			  struct is31fl37xx_led *fill)
{
	is31_read_display_child(dev, label, "fill", rgb ? IS31_RGB : 0, fill);
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_read_fill, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_report_unused - warn of what has no effect in a display's own node
 * @dev: the display, whose probe can no longer be deferred
 */
void is31fl37xx_report_unused(struct device *dev)
{
	const struct is31_board board = { .dev = dev, .config.family = &is31_no_features };

	is31_check_node(&board, dev_fwnode(dev), IS31_ON_DISPLAY);
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_report_unused, "LEDS_IS31FL37XX");
