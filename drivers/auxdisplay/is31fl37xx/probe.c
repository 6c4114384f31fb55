// SPDX-License-Identifier: GPL-2.0-only
/* Any number of IS31FL37xx chips as one display. */

#include <linux/leds-is31fl37xx-version.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

static const struct attribute_group *is31_display_groups[] = { &is31_display_group, NULL };

/* A wrong one is reported and passed over, as a wrong dimmer is. */
static int is31_show_default_message(struct is31_display *display)
{
	static const char name[] = "issi,default-message";
	struct device *dev = display->dev;
	const char *text;
	char *message;
	size_t bytes;

	if (!device_property_present(dev, name))
		return 0;

	if (is31fl37xx_node_count(dev_fwnode(dev), name, DEV_PROP_STRING) != 1 ||
	    device_property_read_string(dev, name, &text) || strlen(text) > IS31_MAX_MESSAGE) {
		dev_warn(dev, "%pfw: %s: ignored; must be one string of at most %d bytes\n",
			 dev_fwnode(dev), name, IS31_MAX_MESSAGE);
		return 0;
	}

	bytes = strlen(text);
	message = is31_message_dup(text, &bytes);
	if (!message)
		return -ENOMEM;

	guard(mutex)(&display->lock);

	return is31_text_show(display, message, bytes, false);
}

static int is31_display_setup(struct device *dev)
{
	struct is31_display *display;
	struct is31_panel *panel;
	unsigned int cells;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	ret = is31_panel_build(dev, panel);
	if (ret)
		return ret;

	is31fl37xx_read_dimmer(dev, panel->label, &panel->dimming);

	/* Only now, or each deferred probe would say it again. */
	is31fl37xx_report_unused(dev);

	display = devm_is31_display_create(dev, panel);
	if (IS_ERR(display))
		return PTR_ERR(display);

	dev_set_drvdata(dev, display);

	cells = is31_num_chars(display, &display->text.band.area, display->text.font);
	if (panel->point_count && panel->point_count != cells)
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,point-leds: must have an LED for each of the %u cells\n",
				     dev_fwnode(dev), cells);

	ret = is31_dimmer_add(dev, panel);
	if (ret)
		return ret;

	ret = is31_fill_add(display);
	if (ret)
		return ret;

	ret = is31_show_default_message(display);
	if (ret)
		return ret;

	return devm_is31_fb_register(display);
}

static int is31_display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int ret;

	/* Undo a failure here, while the links to the chips still hold. */
	if (!devres_open_group(dev, pdev, GFP_KERNEL))
		return -ENOMEM;

	ret = is31_display_setup(dev);
	if (ret)
		devres_release_group(dev, pdev);

	return ret;
}

static const struct of_device_id is31_display_of_match[] = {
	{ .compatible = "issi,led-matrix-display" },
	{ }
};
MODULE_DEVICE_TABLE(of, is31_display_of_match);

static struct platform_driver is31_display_driver = {
	.driver = {
		.name = "is31fl37xx-display",
		.of_match_table = is31_display_of_match,
		.dev_groups = is31_display_groups,
	},
	.probe = is31_display_probe,
};
module_platform_driver(is31_display_driver);

MODULE_ALIAS("platform:is31fl37xx-display");
MODULE_DESCRIPTION("Framebuffer and text display on Lumissil IS31FL37xx LED matrix chips");
MODULE_IMPORT_NS("LEDS_IS31FL37XX");
MODULE_LICENSE("GPL");
MODULE_VERSION(IS31FL37XX_VERSION);
