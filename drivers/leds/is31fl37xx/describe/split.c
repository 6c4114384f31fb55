// SPDX-License-Identifier: GPL-2.0-only
/*
 * An LED for each colour, on kernels with no multicolor class. The description
 * has been checked by now, so a board that is right on one kernel is on any.
 */

#include <linux/overflow.h>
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
	struct is31_led_desc *led;
	unsigned int i;

	for (i = 0; i < whole->count; i++) {
		led = devm_kzalloc(board->dev, struct_size(led, dots, 1), GFP_KERNEL);
		if (!led)
			return -ENOMEM;

		led->props = whole->props;
		led->props.color = whole->dots[i].color_index;
		led->dots[led->count++] = whole->dots[i];
		if (is31_name_color(led, whole) >= sizeof(led->name))
			return is31_refuse(board, whole->props.np, "label",
					   "the name %s leaves no room for a colour, which this kernel needs",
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
