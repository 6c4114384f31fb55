// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL37xx chips on SPI. */

#include <linux/leds-is31fl37xx-version.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "is31fl37xx.h"

#define IS31_SPI_MAX_HZ		12000000
/* MISO is valid 39 ns after an edge, which at 12 MHz leaves under 3 ns. */
#define IS31_SPI_READ_HZ	6000000

static int is31_spi_send(struct device *dev, const u8 *message, size_t len)
{
	return spi_write(to_spi_device(dev), message, len);
}

static int is31_spi_fetch(struct device *dev, const u8 *reg, size_t reg_len, u8 *data, size_t len)
{
	struct spi_device *spi = to_spi_device(dev);
	u32 hz = min_t(u32, spi->max_speed_hz, IS31_SPI_READ_HZ);
	struct spi_transfer transfers[] = {
		{ .tx_buf = reg, .len = reg_len, .speed_hz = hz },
		{ .rx_buf = data, .len = len, .speed_hz = hz },
	};

	return spi_sync_transfer(spi, transfers, ARRAY_SIZE(transfers));
}

static int is31_spi_probe(struct spi_device *spi)
{
	size_t limit = spi_max_transfer_size(spi);
	struct is31_port port = {
		.send = is31_spi_send,
		.fetch = is31_spi_fetch,
		.max_write = limit - IS31_HEADER_BYTES,
		.max_read = limit - IS31_HEADER_BYTES,
	};
	struct device *dev = &spi->dev;
	int ret;

	if (limit <= IS31_HEADER_BYTES)
		return dev_err_probe(dev, -EINVAL,
				     "the SPI controller cannot send messages of 3 bytes, which the chip needs\n");

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)IS31_SPI_MAX_HZ);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the SPI controller\n");

	return is31fl37xx_probe(dev, spi_get_device_match_data(spi), &port);
}

static void is31_spi_shutdown(struct spi_device *spi)
{
	is31fl37xx_shutdown(&spi->dev);
}

static const struct of_device_id is31_spi_of_match[] = {
#define IS31_PART(id, part, ...) { .compatible = id, .data = part },
#include "chips/spi.def"
#undef IS31_PART
	{ }
};
MODULE_DEVICE_TABLE(of, is31_spi_of_match);

static const struct spi_device_id is31_spi_ids[] = {
#define IS31_PART(id, part, ...) { .name = part, .driver_data = (kernel_ulong_t)part },
#include "chips/spi.def"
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
MODULE_IMPORT_NS("LEDS_IS31FL37XX");
MODULE_LICENSE("GPL");
MODULE_VERSION(IS31FL37XX_VERSION);
