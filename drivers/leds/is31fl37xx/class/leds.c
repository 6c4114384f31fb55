// SPDX-License-Identifier: GPL-2.0-only
/* The LED class devices. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "class/class.h"

static __always_inline bool is31_is_multicolor(const struct is31_led *led)
{
	return IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR) && led->mc.num_colors;
}

static void is31_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_led *led = is31_to_led(cdev);
	unsigned long flags;

	spin_lock_irqsave(&led->class->state->lock, flags);
	led->brightness = min_t(unsigned int, brightness, cdev->max_brightness);
	is31_led_paint(led);
	spin_unlock_irqrestore(&led->class->state->lock, flags);
}

static void is31_led_init(struct is31_led *led)
{
	struct led_classdev *cdev = &led->mc.led_cdev;
	unsigned int i;

	cdev->brightness_set = is31_brightness_set;
	for (i = 0; i < led->count; i++)
		led->dots[i].intensity = cdev->max_brightness;

	if (led->class->board->config.family->breath && cdev->max_brightness == U8_MAX) {
		cdev->trigger_type = is31_abm_triggers[0].trigger_type;
		cdev->pattern_set = is31_pattern_set;
		cdev->pattern_clear = is31_pattern_clear;
	}

	is31_brightness_set(cdev, cdev->brightness);
}

/*
 * A device takes a reference to its software node when it is added, and drops
 * one when it is removed. An LED gets its node in between, so it must lose it.
 */
static void is31_led_drop_node(void *dev)
{
	device_set_node(dev, NULL);
}

/*
 * udev may look at an LED as soon as it is added, and only the files in
 * cdev->groups are there by then. The multicolor class overwrites that with a
 * list that it does not export, and then calls the LED core. So let it prepare
 * the LED in a registration that the core turns down for want of a name, and
 * add to its list. *@merged keeps the result for the chip's other LEDs.
 */
static int is31_led_set_groups(struct is31_led *led, const struct attribute_group ***merged)
{
	static const struct attribute_group *plain[] = { &is31_led_fault_group, NULL };
	struct led_classdev *cdev = &led->mc.led_cdev;
	struct device *dev = led->class->dev;
	struct led_init_data nameless = {};
	unsigned int count = 0;

	if (!is31_is_multicolor(led)) {
		cdev->groups = plain;
		return 0;
	}

	if (!led_classdev_multicolor_register_ext(dev, &led->mc, &nameless)) {
		led_classdev_multicolor_unregister(&led->mc);
		return -EOPNOTSUPP;
	}
	if (!cdev->groups)
		return -EOPNOTSUPP;

	if (!*merged) {
		while (cdev->groups[count])
			count++;

		*merged = devm_kcalloc(dev, count + ARRAY_SIZE(plain), sizeof(*plain), GFP_KERNEL);
		if (!*merged)
			return -ENOMEM;

		memcpy(*merged, cdev->groups, count * sizeof(*plain));
		memcpy(*merged + count, plain, sizeof(plain));
	}

	cdev->groups = *merged;

	return 0;
}

static int is31_led_register(struct is31_led *led, const struct is31_led_desc *desc,
			     const struct attribute_group ***merged)
{
	struct led_classdev *cdev = &led->mc.led_cdev;
	struct led_init_data data = {}, *init = NULL;
	const char *trigger = cdev->default_trigger;
	struct is31_class *class = led->class;
	int ret;

	/*
	 * Given a node, the LED core names the LED from it. An LED with a name
	 * of ours gets its node afterwards, and only then its trigger, which
	 * may look there for led-pattern or trigger-sources.
	 */
	if (desc->named_by_node) {
		init = &data;
		data.fwnode = desc->props.np;
		if (!fwnode_property_present(data.fwnode, "label")) {
			data.devicename = class->board->label;
			data.devname_mandatory = class->board->label;
		}
	} else {
		cdev->default_trigger = NULL;
	}

	if (led->count && class->board->config.family->detect)
		ret = is31_led_set_groups(led, merged) ?:
		      devm_led_classdev_register_ext(class->dev, cdev, init);
	else if (is31_is_multicolor(led))
		ret = devm_led_classdev_multicolor_register_ext(class->dev, &led->mc, init);
	else
		ret = devm_led_classdev_register_ext(class->dev, cdev, init);
	if (ret)
		return ret;

	if (!init) {
		if (desc->props.np)
			device_set_node(cdev->dev, desc->props.np);
		cdev->default_trigger = trigger;
		led_trigger_set_default(cdev);
	}

	if (is_software_node(desc->props.np))
		return devm_add_action_or_reset(class->dev, is31_led_drop_node, cdev->dev);

	return 0;
}

#ifndef is31_led_set_color
#define is31_led_set_color(cdev, id)	((cdev)->color = (id))
#endif

static struct is31_led *is31_led_alloc(struct is31_class *class, const struct is31_led_desc *desc)
{
	const struct is31_led_props *props = &desc->props;
	struct led_classdev *cdev;
	struct is31_led *led;

	led = devm_kzalloc(class->dev, struct_size(led, dots, desc->count), GFP_KERNEL);
	if (!led)
		return NULL;

	led->class = class;
	led->count = desc->count;
	memcpy(led->dots, desc->dots, flex_array_size(led, dots, desc->count));
	led->mc.subled_info = desc->multicolor ? led->dots : NULL;
	led->mc.num_colors = desc->multicolor ? desc->count : 0;

	cdev = &led->mc.led_cdev;
	cdev->name = devm_kstrdup(class->dev, desc->name, GFP_KERNEL);
	cdev->max_brightness = props->max_brightness;
	cdev->brightness = props->on ? props->max_brightness : 0;
	cdev->default_trigger = props->trigger;
	if (props->color != IS31_NO_COLOR)
		is31_led_set_color(cdev, props->color);

	return cdev->name ? led : NULL;
}

void is31_class_init(struct is31_class *class, struct is31_board *board)
{
	class->dev = board->dev;
	class->board = board;
	class->state = class->worker.state;
	INIT_LIST_HEAD(&class->leds);
	mutex_init(&class->breath_lock);
}

int is31_leds_register(struct is31_class *class)
{
	const struct attribute_group **merged = NULL;
	struct list_head *descs = &class->board->leds;
	struct is31_led_desc *desc;
	struct is31_led *led;
	int ret;

	/* The list is whole before a trigger can walk it. */
	list_for_each_entry(desc, descs, node) {
		led = is31_led_alloc(class, desc);
		if (!led)
			return -ENOMEM;
		list_add_tail(&led->node, &class->leds);
	}

	ret = is31_pattern_init(class);
	if (ret)
		return ret;

	list_for_each_entry(led, &class->leds, node) {
		desc = list_first_entry(descs, struct is31_led_desc, node);
		if (led->count)
			is31_led_init(led);
		else
			is31_dimmer_init(led);

		ret = is31_led_register(led, desc, &merged);
		if (ret)
			return dev_err_probe(class->dev, ret, "cannot register LED %s\n",
					     desc->name);

		list_del(&desc->node);
		devm_kfree(class->dev, desc);
	}

	return 0;
}

/**
 * is31fl37xx_led_disable_sysfs - refuse writes to an LED that is about to be unregistered
 * @cdev: the LED, which need not have been registered
 *
 * The LED core removes an LED's trigger before its files. A write in between
 * would leave a trigger running on freed memory.
 */
void is31fl37xx_led_disable_sysfs(struct led_classdev *cdev)
{
	if (IS_ERR_OR_NULL(cdev->dev))
		return;

	guard(mutex)(&cdev->led_access);

	led_sysfs_disable(cdev);
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_led_disable_sysfs, "LEDS_IS31FL37XX");

void is31_leds_disable_sysfs(struct is31_class *class)
{
	struct is31_led *led;

	list_for_each_entry(led, &class->leds, node)
		is31fl37xx_led_disable_sysfs(&led->mc.led_cdev);
}
