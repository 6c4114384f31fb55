// SPDX-License-Identifier: GPL-2.0-only
/*
 * An LED for each colour, on kernels with no multicolor class. The description
 * has been checked by now, so a board that is right on one kernel is on any.
 */

#include <linux/math.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "describe/describe.h"

/* The colour takes the place of "rgb" or its like, and follows a name that has no such field. */
static int is31_name_color(struct is31_led_desc *led, const struct is31_led_desc *whole)
{
	const char *color = is31_color_name(led->props.color);
	const char *rest = strchr(whole->name + whole->color_at, ':');

	if (whole->named_by_node && whole->props.label)
		return snprintf(led->name, sizeof(led->name), "%s:%s", whole->name, color);

	return snprintf(led->name, sizeof(led->name), "%.*s%s%s", whole->color_at, whole->name,
			color, rest);
}

static int is31_split_led(struct is31_board *board, const struct is31_led_desc *whole)
{
	const struct is31_led_props *props = &whole->props;
	struct is31_led_desc *led;
	unsigned int i, n;

	for (i = 0; i < whole->colors; i++) {
		unsigned int color = whole->dots[i].color_index;

		led = is31_led_create(board, props, 1 + whole->count - whole->colors);
		if (!led)
			return -ENOMEM;

		for (n = 0; n < whole->count; n++)
			if (whole->dots[n].color_index == color)
				is31_led_add_dot(board, led, whole->dots[n].channel, color);

		/* The colour that it starts with is kept as a brightness. */
		led->props.color = color;
		led->props.brightness = DIV_ROUND_CLOSEST(props->brightness *
							  props->intensity[color],
							  props->max_brightness);
		led->props.intensity[color] = props->max_brightness;
		if (is31_name_color(led, whole) >= sizeof(led->name))
			return is31_refuse(board, whole->props.np, "label",
					   "the name %s is too long to add a colour to, which a kernel without CONFIG_LEDS_CLASS_MULTICOLOR needs; shorten it",
					   whole->name);

		/* Last, so that the LED core renames this one if its name is taken. */
		list_add_tail(&led->node, &board->leds);
	}

	return 0;
}

int is31_split_colors(struct is31_board *board)
{
	struct is31_led_desc *led, *next;
	bool any = false;
	int ret;

	list_for_each_entry_safe(led, next, &board->leds, node) {
		if (!led->multicolor)
			continue;

		ret = is31_split_led(board, led);
		if (ret)
			return ret;

		list_del(&led->node);
		devm_kfree(board->dev, led);
		any = true;
	}

	if (any)
		dev_info(board->dev,
			 "the kernel lacks CONFIG_LEDS_CLASS_MULTICOLOR, so each colour is an LED of its own\n");

	return 0;
}
