// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL37xx chips on SPI. */

#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/regmap.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "chip.h"
#include "compat.h"

#define IS31_SPI_MAX_HZ		12000000
/* MISO is valid 39 ns after an edge, which at 12 MHz leaves under 3 ns. */
#define IS31_SPI_READ_HZ	6000000
#define IS31_SPI_HEADER_BYTES	2

struct is31_spi {
	struct spi_device *device;
	/* The core's buffers may be on the stack, which DMA cannot reach. */
	u8 message[IS31_SPI_HEADER_BYTES + IS31_MAX_DOTS] __aligned(ARCH_DMA_MINALIGN);
};

static int is31_spi_gather_write(void *context, const void *reg, size_t reg_len, const void *data,
				 size_t len)
{
	struct is31_spi *spi = context;

	if (reg_len + len > sizeof(spi->message))
		return -EINVAL;

	memcpy(spi->message, reg, reg_len);
	memcpy(spi->message + reg_len, data, len);

	return spi_write(spi->device, spi->message, reg_len + len);
}

static int is31_spi_write(void *context, const void *data, size_t len)
{
	return is31_spi_gather_write(context, data, 1, data + 1, len - 1);
}

/* regmap's own SPI bus reads as fast as it writes. */
static int is31_spi_read(void *context, const void *reg, size_t reg_len, void *data, size_t len)
{
	struct is31_spi *spi = context;
	u32 hz = min_t(u32, spi->device->max_speed_hz, IS31_SPI_READ_HZ);
	struct spi_transfer transfers[] = {
		{ .tx_buf = reg, .len = reg_len, .speed_hz = hz },
		{ .rx_buf = spi->message, .len = len, .speed_hz = hz },
	};
	int ret;

	if (len > sizeof(spi->message))
		return -EINVAL;

	ret = spi_sync_transfer(spi->device, transfers, ARRAY_SIZE(transfers));
	if (ret)
		return ret;

	memcpy(data, spi->message, len);

	return 0;
}

static const struct regmap_bus is31_spi_bus = {
	.write = is31_spi_write,
	.gather_write = is31_spi_gather_write,
	.read = is31_spi_read,
};

static int is31_spi_probe(struct spi_device *spi)
{
	const struct is31_info *info = spi_get_device_match_data(spi);
	size_t limit = spi_max_transfer_size(spi);
	struct device *dev = &spi->dev;
	struct is31_bus bus = {};
	struct is31_spi *context;
	int ret;

	if (!info)
		return -ENODEV;

	if (limit <= IS31_SPI_HEADER_BYTES)
		return dev_err_probe(dev, -EINVAL, "the controller must carry 3 bytes a message\n");

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)IS31_SPI_MAX_HZ);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the controller\n");

	context = devm_kzalloc(dev, sizeof(*context), GFP_KERNEL);
	if (!context)
		return -ENOMEM;

	context->device = spi;
	bus.max_write = min_t(size_t, limit - IS31_SPI_HEADER_BYTES, IS31_MAX_DOTS);
	bus.max_read = bus.max_write;
	bus.regmap = devm_regmap_init(dev, &is31_spi_bus, context, info->regmap);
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
