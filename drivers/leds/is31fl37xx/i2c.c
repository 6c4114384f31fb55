// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL37xx chips on I2C. */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "is31fl37xx.h"

static int is31_all_or_error(int done, int wanted)
{
	return done == wanted ? 0 : min(done, 0) ?: -EIO;
}

static int is31_i2c_send(struct device *dev, const u8 *message, size_t len)
{
	return is31_all_or_error(i2c_master_send_dmasafe(to_i2c_client(dev), message, len), len);
}

static int is31_i2c_fetch(struct device *dev, const u8 *reg, size_t reg_len, u8 *data, size_t len)
{
	struct i2c_client *client = to_i2c_client(dev);
	struct i2c_msg msgs[] = {
		{ .addr = client->addr, .len = reg_len, .buf = (u8 *)reg },
		{ .addr = client->addr, .flags = I2C_M_RD | I2C_M_DMA_SAFE, .len = len,
		  .buf = data },
	};

	return is31_all_or_error(i2c_transfer(client->adapter, msgs, ARRAY_SIZE(msgs)),
				 ARRAY_SIZE(msgs));
}

static int is31_smbus_send(struct device *dev, const u8 *message, size_t len)
{
	if (!i2c_check_functionality(to_i2c_client(dev)->adapter, I2C_FUNC_SMBUS_I2C_BLOCK))
		return i2c_smbus_write_byte_data(to_i2c_client(dev), message[0], message[1]);

	return i2c_smbus_write_i2c_block_data(to_i2c_client(dev), message[0], len - 1, message + 1);
}

static int is31_smbus_fetch(struct device *dev, const u8 *reg, size_t reg_len, u8 *data, size_t len)
{
	return is31_all_or_error(i2c_smbus_read_i2c_block_data_or_emulated(to_i2c_client(dev), *reg,
									   len, data), len);
}

static int is31_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u32 can = i2c_get_functionality(client->adapter);
	bool blocks = (can & I2C_FUNC_SMBUS_I2C_BLOCK) == I2C_FUNC_SMBUS_I2C_BLOCK;
	size_t most = blocks ? I2C_SMBUS_BLOCK_MAX : 1;
	struct is31_port port = {
		.send = can & I2C_FUNC_I2C ? is31_i2c_send : is31_smbus_send,
		.fetch = can & I2C_FUNC_I2C ? is31_i2c_fetch : is31_smbus_fetch,
		.max_write = can & I2C_FUNC_I2C ? SIZE_MAX : most,
		.max_read = can & I2C_FUNC_I2C ? SIZE_MAX : most,
		.split_reads = true,
		.address = client->addr,
		.irq = client->irq,
	};

	if (!(can & I2C_FUNC_I2C) && !blocks && (~can & I2C_FUNC_SMBUS_BYTE_DATA))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "cannot use the adapter, which must do I2C or SMBus bytes\n");

	if (quirks) {
		if (quirks->max_write_len > 1)
			port.max_write = min_t(size_t, port.max_write, quirks->max_write_len - 1);
		port.max_read = min_not_zero(port.max_read, (size_t)quirks->max_read_len);
		port.max_read = min_not_zero(port.max_read, (size_t)quirks->max_comb_2nd_msg_len);
	}

	return is31fl37xx_probe(&client->dev, i2c_get_match_data(client), &port);
}

static void is31_i2c_shutdown(struct i2c_client *client)
{
	is31fl37xx_shutdown(&client->dev);
}

static const struct of_device_id is31_i2c_of_match[] = {
#define IS31_PART(n, ...) { .compatible = "issi,is31fl" #n, .data = "is31fl" #n },
#include "chips/i2c.def"
#undef IS31_PART
	{ }
};
MODULE_DEVICE_TABLE(of, is31_i2c_of_match);

static const struct i2c_device_id is31_i2c_ids[] = {
#define IS31_PART(n, ...) { .name = "is31fl" #n, .driver_data = (kernel_ulong_t)"is31fl" #n },
#include "chips/i2c.def"
	{ }
};
MODULE_DEVICE_TABLE(i2c, is31_i2c_ids);

static struct i2c_driver is31_i2c_driver = {
	.driver = {
		.name = IS31_DRIVER_NAME,
		.of_match_table = is31_i2c_of_match,
		.dev_groups = is31fl37xx_groups,
		.pm = pm_ptr(&is31fl37xx_pm_ops),
	},
	.probe = is31_i2c_probe,
	.shutdown = is31_i2c_shutdown,
	.id_table = is31_i2c_ids,
};
module_i2c_driver(is31_i2c_driver);

MODULE_DESCRIPTION("Lumissil IS31FL37xx LED matrix chips on I2C");
MODULE_IMPORT_NS("LEDS_IS31FL37XX");
MODULE_LICENSE("GPL");
