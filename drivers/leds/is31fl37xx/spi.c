// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL37xx chips on SPI. */

#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>

#include "chip.h"
#include "compat.h"

#define IS31_SPI_MAX_HZ		12000000
#define IS31_SPI_HEADER_BYTES	2

static int is31_spi_probe(struct spi_device *spi)
{
	const struct is31_info *info = spi_get_device_match_data(spi);
	size_t limit = spi_max_transfer_size(spi);
	struct device *dev = &spi->dev;
	struct is31_bus bus = {};
	int ret;

	if (!info)
		return -ENODEV;

	if (limit <= IS31_SPI_HEADER_BYTES)
		return dev_err_probe(dev, -EINVAL, "the controller must carry 3 bytes a message\n");

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)IS31_SPI_MAX_HZ);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the controller\n");

	bus.max_write = min_t(size_t, limit - IS31_SPI_HEADER_BYTES, IS31_MAX_DOTS);
	bus.max_read = bus.max_write;
	bus.regmap = devm_regmap_init_spi(spi, info->regmap);
	if (IS_ERR(bus.regmap))
		return dev_err_probe(dev, PTR_ERR(bus.regmap), "cannot create the regmap\n");

	return is31fl37xx_probe(dev, info, &bus);
}

static void is31_spi_shutdown(struct spi_device *spi)
{
	is31fl37xx_shutdown(&spi->dev);
}

static const struct of_device_id is31_spi_of_match[] = {
	{ .compatible = "issi,is31fl3743b", .data = &is31fl3743b_info },
	{ }
};
MODULE_DEVICE_TABLE(of, is31_spi_of_match);

static const struct spi_device_id is31_spi_ids[] = {
	{ .name = "is31fl3743b", .driver_data = (kernel_ulong_t)&is31fl3743b_info },
	{ }
};
MODULE_DEVICE_TABLE(spi, is31_spi_ids);

static struct spi_driver is31_spi_driver = {
	.driver = {
		.name = IS31_DRIVER_NAME,
		.of_match_table = is31_spi_of_match,
		.dev_groups = is31fl37xx_groups,
		.pm = pm_ptr(&is31fl37xx_pm_ops),
	},
	.probe = is31_spi_probe,
	.shutdown = is31_spi_shutdown,
	.id_table = is31_spi_ids,
};
module_spi_driver(is31_spi_driver);

MODULE_DESCRIPTION("Lumissil IS31FL37xx LED matrix chips on SPI");
MODULE_LICENSE("GPL");
