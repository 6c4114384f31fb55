// SPDX-License-Identifier: GPL-2.0-only
/* The LED class devices. */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core.h"
#include "describe.h"

/* Before Linux 7.2 multi_intensity stores any integer, negative ones too. */
static unsigned int is31_intensity(const struct is31_led *led, unsigned int i)
{
	return clamp_t(int, READ_ONCE(led->dots[i].intensity), 0, led->mc.led_cdev.max_brightness);
}

/* Put an LED's brightness, colour and engine on its dots. */
void is31_led_paint(struct is31_led *led)
{
	unsigned int i, largest = 0, max = led->mc.led_cdev.max_brightness;
	struct is31_wanted *wanted = &led->chip->wanted;
	bool changed = false;

	lockdep_assert_held(&led->chip->lock);

	for (i = 0; i < led->count; i++)
		largest = max(largest, is31_intensity(led, i));

	for (i = 0; i < led->count; i++) {
		unsigned int dot = led->dots[i].channel, intensity = is31_intensity(led, i);
		u8 source = IS31_SOURCE_LED, level = 0;

		/* An engine breathes to full PWM only, so a colour is either in or out. */
		if (led->engine && intensity && 2 * intensity >= largest)
			source = led->engine;
		else if (!led->engine && led->brightness)
			level = DIV_ROUND_CLOSEST(led->brightness * intensity, max);
		else if (!led->engine)
			source = IS31_SOURCE_TILE;

		changed |= wanted->source[dot] != source || wanted->led_level[dot] != level;
		wanted->source[dot] = source;
		wanted->led_level[dot] = level;
	}

	if (changed)
		is31_kick(led->chip);
}

static void is31_brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_led *led = is31_to_led(cdev);
	unsigned long flags;

	spin_lock_irqsave(&led->chip->lock, flags);
	led->brightness = min_t(unsigned int, brightness, cdev->max_brightness);
	is31_led_paint(led);
	spin_unlock_irqrestore(&led->chip->lock, flags);
}

static void is31_led_init(struct is31_led *led)
{
	struct led_classdev *cdev = &led->mc.led_cdev;
	struct is31_chip *chip = led->chip;
	unsigned int i;

	cdev->brightness_set = is31_brightness_set;
	for (i = 0; i < led->count; i++)
		led->dots[i].intensity = cdev->max_brightness;

	if (chip->family->breath && cdev->max_brightness == U8_MAX) {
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
	struct device *dev = led->chip->dev;
	struct led_init_data nameless = {};
	unsigned int count = 0;

	if (!led->mc.num_colors) {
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

static int is31_led_register(struct is31_led *led, const struct attribute_group ***merged)
{
	struct led_classdev *cdev = &led->mc.led_cdev;
	struct led_init_data data = {}, *init = NULL;
	const char *trigger = cdev->default_trigger;
	struct is31_chip *chip = led->chip;
	int ret;

	/*
	 * Given a node, the LED core names the LED from it. An LED with a name
	 * of ours gets its node afterwards, and only then its trigger, which
	 * may look there for led-pattern or trigger-sources.
	 */
	if (led->named_by_node) {
		init = &data;
		data.fwnode = led->np;
		if (!fwnode_property_present(data.fwnode, "label")) {
			data.devicename = chip->config.label;
			data.devname_mandatory = chip->config.label;
		}
	} else {
		cdev->default_trigger = NULL;
	}

	if (led->count && chip->family->detect)
		ret = is31_led_set_groups(led, merged) ?:
		      devm_led_classdev_register_ext(chip->dev, cdev, init);
	else if (led->mc.num_colors)
		ret = devm_led_classdev_multicolor_register_ext(chip->dev, &led->mc, init);
	else
		ret = devm_led_classdev_register_ext(chip->dev, cdev, init);
	if (ret)
		return ret;

	if (!init) {
		if (led->np)
			device_set_node(cdev->dev, led->np);
		cdev->default_trigger = trigger;
		led_trigger_set_default(cdev);
	}

	if (is_software_node(led->np))
		return devm_add_action_or_reset(chip->dev, is31_led_drop_node, cdev->dev);

	return 0;
}

int is31_leds_register(struct is31_chip *chip)
{
	const struct attribute_group **merged = NULL;
	struct is31_led *led;
	int ret;

	ret = is31_pattern_init(chip);
	if (ret)
		return ret;

	list_for_each_entry(led, &chip->leds, node) {
		if (led == chip->dimmer)
			is31_dimmer_init(chip);
		else
			is31_led_init(led);

		ret = is31_led_register(led, &merged);
		if (ret)
			return dev_err_probe(chip->dev, ret, "cannot register LED %s\n",
					     led->mc.led_cdev.name);
	}

	return 0;
}

/**
 * is31fl37xx_led_seal - refuse writes to an LED that is about to be unregistered
 * @cdev: the LED, which need not have been registered
 *
 * The LED core removes an LED's trigger before its files. A write in between
 * would leave a trigger running on freed memory.
 */
void is31fl37xx_led_seal(struct led_classdev *cdev)
{
	if (IS_ERR_OR_NULL(cdev->dev))
		return;

	guard(mutex)(&cdev->led_access);

	led_sysfs_disable(cdev);
}
EXPORT_SYMBOL_GPL(is31fl37xx_led_seal);

void is31_leds_seal(struct is31_chip *chip)
{
	struct is31_led *led;

	list_for_each_entry(led, &chip->leds, node)
		is31fl37xx_led_seal(&led->mc.led_cdev);
}
