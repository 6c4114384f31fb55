// SPDX-License-Identifier: GPL-2.0-only
/* The LED class devices. */

#include <linux/export.h>
#include <linux/kobject.h>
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
	if (!brightness)
		is31_blink_stop(led);
	is31_led_paint(led);
	spin_unlock_irqrestore(&led->class->state->lock, flags);
}

static void is31_led_init(struct is31_led *led)
{
	struct led_classdev *cdev = &led->mc.led_cdev;

	cdev->brightness_set = is31_brightness_set;
	if (is31_dots_breathe(&led->class->board->config) && cdev->max_brightness == U8_MAX) {
		cdev->trigger_type = is31_abm_triggers[0].trigger_type;
		cdev->pattern_set = is31_pattern_set;
		cdev->pattern_clear = is31_pattern_clear;
	}

	is31_brightness_set(cdev, cdev->brightness);
}

/* Removing a device puts its software node, but device_set_node() took no reference. */
static void is31_led_drop_node(void *dev)
{
	device_set_node(dev, NULL);
}

static int is31_led_add(struct is31_led *led, struct led_init_data *init)
{
	static const struct attribute_group *groups[] = { &is31_led_fault_group, NULL };
	bool has_fault = led->count && led->class->board->config.family->detect;
	struct led_classdev *cdev = &led->mc.led_cdev;
	struct device *dev = led->class->dev;
	int ret;

	if (!is31_is_multicolor(led)) {
		cdev->groups = has_fault ? groups : NULL;
		return devm_led_classdev_register_ext(dev, cdev, init);
	}

	ret = devm_led_classdev_multicolor_register_ext(dev, &led->mc, init);
	if (ret || !has_fault)
		return ret;

	/* The multicolor class overwrites cdev->groups, so add the file now, and tell udev. */
	ret = device_add_group(cdev->dev, &is31_led_fault_group);
	if (ret)
		return ret;

	kobject_uevent(&cdev->dev->kobj, KOBJ_CHANGE);

	return 0;
}

static int is31_led_register(struct is31_led *led, const struct is31_led_desc *desc)
{
	struct led_classdev *cdev = &led->mc.led_cdev;
	struct led_init_data data = {}, *init = NULL;
	const char *trigger = cdev->default_trigger;
	struct is31_class *class = led->class;
	int ret;

	/* The LED core takes a name of ours or a node, but not both. */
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

	ret = is31_led_add(led, init);
	if (ret)
		return ret;

	/* The trigger comes after the node, where it may look for led-pattern. */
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

static struct is31_led *is31_led_alloc(struct is31_class *class, const struct is31_led_desc *desc)
{
	const struct is31_led_props *props = &desc->props;
	struct led_classdev *cdev;
	struct is31_led *led;
	unsigned int i;

	led = devm_kzalloc(class->dev, struct_size(led, dots, desc->count), GFP_KERNEL);
	if (!led)
		return NULL;

	led->class = class;
	led->colors = desc->colors;
	led->count = desc->count;
	memcpy(led->dots, desc->dots, flex_array_size(led, dots, desc->count));
	for (i = 0; i < led->colors; i++)
		led->dots[i].intensity = props->intensity[led->dots[i].color_index];
	led->mc.subled_info = desc->multicolor ? led->dots : NULL;
	led->mc.num_colors = desc->multicolor ? desc->colors : 0;

	cdev = &led->mc.led_cdev;
	cdev->name = devm_kstrdup(class->dev, desc->name, GFP_KERNEL);
	cdev->max_brightness = props->max_brightness;
	cdev->brightness = props->brightness;
	cdev->default_trigger = props->trigger;
	cdev->blink_set = class->board->config.family->blink ? is31_blink_set : NULL;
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

		ret = is31_led_register(led, desc);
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
