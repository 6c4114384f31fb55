// SPDX-License-Identifier: GPL-2.0-only
/* The LED that dims all chips of a display. */

#include <linux/property.h>
#include <linux/string.h>

#include "display.h"

static void is31_dimmer_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_panel *panel = container_of(cdev, struct is31_panel, dimmer);

	is31fl37xx_tiles_dim(panel->tiles, panel->count, &panel->dimming, brightness);
}

static void is31_dimmer_remove(void *data)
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

	/* The LED core changes a name that is taken. */
	strscpy(panel->dimming.name, dev_name(cdev->dev), sizeof(panel->dimming.name));

	/* A trigger may look in the node. */
	device_set_node(cdev->dev, panel->dimming.node);
	cdev->default_trigger = panel->dimming.trigger;
	led_trigger_set_default(cdev);

	return devm_add_action_or_reset(dev, is31_dimmer_remove, cdev);
}
