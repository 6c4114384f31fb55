// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parts that fail when the module's parameters say so: a GPIO expander with one
 * line, which is "line-gpios", and a supply that "gpio" switches on when high.
 */

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>
#include <linux/version.h>

#include "flaky.h"

static unsigned int dropped_writes;
module_param(dropped_writes, uint, 0644);
MODULE_PARM_DESC(dropped_writes, "Writes to the line that are yet to be lost, with no error");

static unsigned int refused_enables;
module_param(refused_enables, uint, 0644);
MODULE_PARM_DESC(refused_enables, "Attempts to switch the supply on that are yet to fail");

static int flaky_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	if (dropped_writes)
		dropped_writes--;
	else
		gpiod_set_value_cansleep(gpiochip_get_data(chip), value);

	return 0;
}

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 617
static void flaky_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	flaky_output(chip, offset, value);
}
#else
#define flaky_set flaky_output
#endif

static int flaky_get(struct gpio_chip *chip, unsigned int offset)
{
	return gpiod_get_value_cansleep(gpiochip_get_data(chip));
}

static int flaky_direction(struct gpio_chip *chip, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int flaky_enable(struct regulator_dev *supply)
{
	if (refused_enables) {
		refused_enables--;
		return -EIO;
	}

	gpiod_set_value_cansleep(rdev_get_drvdata(supply), 1);

	return 0;
}

static int flaky_disable(struct regulator_dev *supply)
{
	gpiod_set_value_cansleep(rdev_get_drvdata(supply), 0);

	return 0;
}

static int flaky_is_enabled(struct regulator_dev *supply)
{
	return gpiod_get_value_cansleep(rdev_get_drvdata(supply));
}

static const struct regulator_ops flaky_supply_ops = {
	.enable = flaky_enable,
	.disable = flaky_disable,
	.is_enabled = flaky_is_enabled,
};

static const struct regulator_desc flaky_supply = {
	.name = "flaky",
	.ops = &flaky_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static int flaky_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_desc *line = devm_gpiod_get(dev, "line", GPIOD_OUT_LOW);
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &flaky_supply),
		.driver_data = devm_gpiod_get(dev, NULL, GPIOD_OUT_LOW),
	};

	if (IS_ERR(line) || IS_ERR(config.driver_data) || !chip || !config.init_data)
		return -EINVAL;

	dropped_writes = 0;
	refused_enables = 0;
	*chip = (struct gpio_chip){
		.label = "flaky",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 1,
		.can_sleep = true,
		.get_direction = flaky_direction,
		.direction_output = flaky_output,
		.get = flaky_get,
		.set = flaky_set,
	};

	return devm_gpiochip_add_data(dev, chip, line) ?:
	       PTR_ERR_OR_ZERO(devm_regulator_register(dev, &flaky_supply, &config));
}

static const struct of_device_id flaky_ids[] = {
	{ .compatible = "is31fl37xx-test,flaky" },
	{ }
};

struct platform_driver flaky_driver = {
	.probe = flaky_probe,
	.driver = {
		.name = "is31fl37xx-test-flaky",
		.of_match_table = flaky_ids,
	},
};
