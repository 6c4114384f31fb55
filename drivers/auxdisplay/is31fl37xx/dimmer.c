// SPDX-License-Identifier: GPL-2.0-only
/* The LED that dims all chips of a display. */

#include <linux/property.h>

#include "display.h"

static void is31_dimmer_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_panel *panel = container_of(cdev, struct is31_panel, dimmer);

	is31fl37xx_tiles_dim(panel->tiles, panel->count, brightness);
}

int is31_dimmer_describe(struct device *dev, struct is31_panel *panel)
{
	const char *label = device_property_present(dev, "label") ? panel->label : NULL;
	struct fwnode_handle *np = device_get_named_child_node(dev, "dimmer");
	struct is31fl37xx_dimmer *dimming = &panel->dimming;
	int ret = 0;

	snprintf(dimming->name, sizeof(dimming->name), "%.*s" IS31_DIMMER_SUFFIX,
		 (int)IS31_MAX_LABEL, panel->label);
	dimming->max_brightness = U8_MAX;
	dimming->brightness = U8_MAX;

	if (np)
		ret = is31fl37xx_read_dimmer(dev, np, label, dimming);
	/* Its parent keeps it. */
	fwnode_handle_put(np);
	panel->dimmer_node = ret > 0 ? np : NULL;

	/* A wrong node has been reported: no reason to refuse a tree that has always loaded. */
	return ret == -ENOMEM ? ret : 0;
}

static void is31_dimmer_retire(void *data)
{
	struct led_classdev *cdev = data;

	is31fl37xx_led_disable_sysfs(cdev);
	/* The device would drop a reference to a software node that it never took. */
	device_set_node(cdev->dev, NULL);
}

int is31_dimmer_add(struct device *dev, struct is31_panel *panel)
{
	struct led_classdev *cdev = &panel->dimmer;
	int ret;

	*cdev = (struct led_classdev){
		.name = panel->dimming.name,
		.max_brightness = panel->dimming.max_brightness,
		.brightness = panel->dimming.brightness,
		.brightness_set = is31_dimmer_set,
		/* Or unregistering would blink the other LEDs of the chips. */
		.flags = LED_RETAIN_AT_SHUTDOWN,
	};
	is31_dimmer_set(cdev, cdev->brightness);

	ret = devm_led_classdev_register(dev, cdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register LED %s\n", cdev->name);

	/* A trigger may look in the node. */
	device_set_node(cdev->dev, panel->dimmer_node);
	cdev->default_trigger = panel->dimming.trigger;
	led_trigger_set_default(cdev);

	return devm_add_action_or_reset(dev, is31_dimmer_retire, cdev);
}
