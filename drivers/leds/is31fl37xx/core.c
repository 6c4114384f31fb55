// SPDX-License-Identifier: GPL-2.0-only
/* Lumissil (ISSI) IS31FL37xx LED matrix drivers: probe, and the module. */

#include <linux/module.h>
#include <linux/slab.h>

#include "core.h"
#include "describe.h"

static const DECLARE_BITMAP(is31_no_dots, IS31_MAX_DOTS);

static struct is31_chip *is31_chip_create(struct device *dev, const struct is31_info *info,
					  const struct is31_bus *bus)
{
	struct is31_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return NULL;

	chip->dev = dev;
	chip->info = info;
	chip->family = info->family;
	chip->bus = *bus;
	chip->dots = info->sw_pins * info->cs_pins;
	chip->wanted.dimmer = U8_MAX;
	INIT_LIST_HEAD(&chip->leds);
	INIT_LIST_HEAD(&chip->grids);
	INIT_LIST_HEAD(&chip->followers);
	spin_lock_init(&chip->lock);
	mutex_init(&chip->breath_lock);
	mutex_init(&chip->sync_lock);
	mutex_init(&chip->bus_lock);
	is31_worker_init(chip);
	dev_set_drvdata(dev, chip);

	return chip;
}

static void is31_stop(void *data)
{
	is31_leds_seal(data);
	is31_park(data, is31_no_dots);
}

static int is31_setup(struct is31_chip *chip)
{
	struct device *dev = chip->dev;
	int ret;

	ret = is31_describe(chip) ?: is31_sync_attach(chip) ?: is31_power_init(chip);
	if (ret)
		return ret;

	is31_breath_init(chip);

	ret = is31_bring_up(chip);
	if (ret == -ENODEV)
		return dev_err_probe(dev, ret, "what answers at this address is not an %s\n",
				     chip->info->name);
	if (ret)
		return dev_err_probe(dev, ret, "the %s does not answer\n", chip->info->name);

	/*
	 * The worker starts once nothing else can be wrong, so a failed probe
	 * lights nothing. It stops first, so the LEDs' last writes go nowhere.
	 */
	ret = is31_leds_register(chip) ?: is31_cooling_register(chip) ?: is31_irq_request(chip) ?:
	      devm_add_action_or_reset(dev, is31_stop, chip);
	if (ret)
		return ret;

	is31_start(chip);

	return is31_registry_add(chip);
}

/**
 * is31fl37xx_probe - bind a chip, until its device's resources are released
 * @dev: the I2C or SPI device
 * @info: the chip's table row
 * @bus: how to reach it
 *
 * Return: 0 or an error, with the reason logged.
 */
int is31fl37xx_probe(struct device *dev, const struct is31_info *info, const struct is31_bus *bus)
{
	struct is31_chip *chip = is31_chip_create(dev, info, bus);
	void *group;
	int ret;

	if (!chip)
		return -ENOMEM;

	/* Undo a failure here, while the link to a SYNC leader still holds. */
	group = devres_open_group(dev, NULL, GFP_KERNEL);
	if (!group)
		return -ENOMEM;

	ret = is31_setup(chip);
	if (ret) {
		is31_leds_seal(chip);
		devres_release_group(dev, group);
	} else {
		devres_remove_group(dev, group);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(is31fl37xx_probe);

static struct led_trigger *const is31_triggers[] = {
	&is31_abm_triggers[0],
	&is31_abm_triggers[1],
	&is31_abm_triggers[2],
	&is31_audio_trigger,
};

static void is31_teardown(unsigned int triggers)
{
	while (triggers--)
		led_trigger_unregister(is31_triggers[triggers]);

	is31_workqueue_destroy();
}

static int __init is31_init(void)
{
	unsigned int i;
	int ret;

	ret = is31_workqueue_create();
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(is31_triggers); i++) {
		ret = led_trigger_register(is31_triggers[i]);
		if (ret) {
			is31_teardown(i);
			return ret;
		}
	}

	return 0;
}
module_init(is31_init);

static void __exit is31_exit(void)
{
	is31_teardown(ARRAY_SIZE(is31_triggers));
}
module_exit(is31_exit);

MODULE_DESCRIPTION("Lumissil IS31FL37xx LED matrix driver core");
MODULE_LICENSE("GPL");
