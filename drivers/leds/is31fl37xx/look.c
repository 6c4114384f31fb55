// SPDX-License-Identifier: GPL-2.0-only
/* The common LED properties, and making and naming LEDs from them. */

#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "describe.h"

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

const char *is31_prefix(const struct is31_chip *chip)
{
	return chip->config.label ?: dev_name(chip->dev);
}

static int is31_read_default_state(struct is31_chip *chip, struct is31_look *look)
{
	static const char * const states[] = { "on", "off", "keep" };
	const char *state;
	int ret;

	ret = is31_read_string(chip, look->np, "default-state", &state);
	if (ret <= 0)
		return ret;

	ret = match_string(states, ARRAY_SIZE(states), state);
	if (ret < 0)
		return is31_refuse(chip, look->np, "default-state", "must be on, off or keep");

	/* There is nothing to keep: the levels cannot be read back. */
	look->on = !ret;

	return 0;
}

/* The caller has zeroed @look, and set what default-state means where it is absent. */
int is31_read_look(struct is31_chip *chip, struct fwnode_handle *np, unsigned int max_level,
		   struct is31_look *look)
{
	u32 color = IS31_NO_COLOR;
	int ret;

	look->np = np;
	look->max_brightness = max_level;

	if (is31_read_name(chip, np, "label", &look->label) < 0 ||
	    is31_read_name(chip, np, "function", &look->function) < 0 ||
	    is31_read_string(chip, np, "linux,default-trigger", &look->trigger) < 0 ||
	    is31_read_u32(chip, np, "color", 0, LED_COLOR_ID_MAX - 1, &color) < 0 ||
	    is31_read_u32(chip, np, "max-brightness", 1, max_level, &look->max_brightness) < 0 ||
	    is31_read_flag(chip, np, "retain-state-suspended", &look->keep_suspended) < 0 ||
	    is31_read_flag(chip, np, "retain-state-shutdown", &look->keep_shutdown) < 0)
		return -EINVAL;

	ret = is31_read_u32(chip, np, "function-enumerator", 0, INT_MAX, &look->enumerator);
	if (ret < 0)
		return ret;

	look->enumerated = ret;
	look->color = color;

	return is31_read_default_state(chip, look);
}

/* @dots are in ascending order of colour. */
struct is31_led *is31_led_create(struct is31_chip *chip, const struct is31_look *look,
				 const struct mc_subled *dots, unsigned int count, bool multicolor)
{
	struct is31_config *config = &chip->config;
	struct led_classdev *cdev;
	struct is31_led *led;
	unsigned int i;

	led = devm_kzalloc(chip->dev, struct_size(led, dots, count), GFP_KERNEL);
	if (!led)
		return NULL;

	led->chip = chip;
	led->np = look->np;
	led->count = count;
	for (i = 0; i < count; i++) {
		led->dots[i] = dots[i];
		__assign_bit(dots[i].channel, config->keep_suspended, look->keep_suspended);
		__assign_bit(dots[i].channel, config->keep_shutdown, look->keep_shutdown);
	}

	if (multicolor) {
		led->mc.subled_info = led->dots;
		led->mc.num_colors = count;
	}

	cdev = &led->mc.led_cdev;
	cdev->max_brightness = look->max_brightness;
	cdev->brightness = look->on ? look->max_brightness : 0;
	cdev->default_trigger = look->trigger;
	if (look->color != IS31_NO_COLOR)
		is31_led_set_color(cdev, look->color);

	return led;
}

/* Name an LED and add it to its chip. */
int is31_led_name(struct is31_led *led, const struct is31_look *look, const char *fmt, ...)
{
	const char *property = look->function && !look->label ? "function" : "label";
	struct is31_chip *chip = led->chip;
	char name[LED_MAX_NAME_SIZE];
	struct is31_led *other;
	va_list args;
	int len;

	va_start(args, fmt);
	len = vsnprintf(name, sizeof(name), fmt, args);
	va_end(args);

	if (len >= sizeof(name))
		return is31_refuse(chip, look->np, property,
				   "the name %s... must have at most %zu characters", name,
				   sizeof(name) - 1);

	list_for_each_entry(other, &chip->leds, node)
		if (!strcmp(other->mc.led_cdev.name, name))
			return is31_refuse(chip, look->np, property,
					   "two LEDs are named %s; each needs its own label or function",
					   name);

	led->mc.led_cdev.name = devm_kstrdup(chip->dev, name, GFP_KERNEL);
	if (!led->mc.led_cdev.name)
		return -ENOMEM;

	list_add_tail(&led->node, &chip->leds);

	return 0;
}

/* For a node with a label or a function: the name that the LED core will give it. */
int is31_led_name_by_node(struct is31_led *led, const struct is31_look *look)
{
	const char *label = led->chip->config.label;

	led->named_by_node = true;
	if (look->label)
		return is31_led_name(led, look, "%s", look->label);

	if (look->enumerated)
		return is31_led_name(led, look, "%s%s%s:%s-%u", label ?: "", label ? ":" : "",
				     is31_color_name(look->color), look->function,
				     look->enumerator);

	return is31_led_name(led, look, "%s%s%s:%s", label ?: "", label ? ":" : "",
			     is31_color_name(look->color), look->function);
}
