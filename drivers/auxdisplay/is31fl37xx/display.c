// SPDX-License-Identifier: GPL-2.0-only
/* Any number of IS31FL37xx chips as one framebuffer and text display. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "display.h"

static const struct attribute_group *is31_display_groups[] = { &is31_display_group, NULL };

static int is31_display_add(struct device *dev, struct is31_panel *panel,
			    const struct consw **intruder)
{
	struct is31_display *display = is31_fb_create(dev, panel);
	unsigned int cells;

	if (IS_ERR(display))
		return PTR_ERR(display);

	dev_set_drvdata(dev, display);

	cells = is31_num_chars(display, display->text.font);
	if (panel->point_count && panel->point_count != cells)
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,point-leds: must have an LED for each of the %u cells\n",
				     dev_fwnode(dev), cells);

	return is31_dimmer_add(dev, panel) ?: is31_fb_register(dev, display, intruder);
}

static int is31_display_setup(struct device *dev)
{
	const struct consw *intruder = NULL;
	struct is31_panel *panel;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	ret = is31_panel_build(dev, panel) ?: is31_dimmer_describe(dev, panel);
	if (ret)
		return ret;

	if (!devres_open_group(dev, panel, GFP_KERNEL))
		return -ENOMEM;

	ret = is31_display_add(dev, panel, &intruder);
	if (ret || !intruder)
		return ret;

	/* The text console took it. Start again, with a console that can be refused. */
	devres_release_group(dev, panel);
	is31_console_dismiss(intruder);

	return is31_display_add(dev, panel, NULL);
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
