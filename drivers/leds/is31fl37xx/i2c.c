// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL37xx chips on I2C. */

#include <linux/i2c.h>
#include <linux/leds-is31fl37xx-version.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "is31fl37xx.h"

static int is31_all_or_error(int done, int wanted)
{
	if (done < 0)
		return done;

	return done == wanted ? 0 : -EIO;
}

static int is31_i2c_send(struct device *dev, const u8 *message, size_t len)
{
	return is31_all_or_error(i2c_master_send_dmasafe(to_i2c_client(dev), message, len), len);
}

static bool is31_can_combine(const struct i2c_adapter_quirks *quirks)
{
	if (!quirks || quirks->flags & I2C_AQ_COMB)
		return true;

	return quirks->max_num_msgs != 1 && !(quirks->flags & I2C_AQ_NO_REP_START);
}

/* The chips keep their register pointer over a STOP. The lock keeps others from moving it. */
static int is31_i2c_fetch_apart(struct i2c_adapter *adapter, struct i2c_msg *msgs)
{
	int ret;

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	ret = __i2c_transfer(adapter, &msgs[0], 1);
	if (ret == 1)
		ret = __i2c_transfer(adapter, &msgs[1], 1);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	return is31_all_or_error(ret, 1);
}

static int is31_i2c_fetch(struct device *dev, const u8 *reg, size_t reg_len, u8 *data, size_t len)
{
	struct i2c_client *client = to_i2c_client(dev);
	struct i2c_msg msgs[] = {
		{ .addr = client->addr, .len = reg_len, .buf = (u8 *)reg },
		{ .addr = client->addr, .flags = I2C_M_RD | I2C_M_DMA_SAFE, .len = len,
		  .buf = data },
	};
	int ret = -EOPNOTSUPP;

	/* Not every adapter that cannot combine messages says so. */
	if (is31_can_combine(client->adapter->quirks))
		ret = i2c_transfer(client->adapter, msgs, ARRAY_SIZE(msgs));
	if (ret == -EOPNOTSUPP)
		return is31_i2c_fetch_apart(client->adapter, msgs);

	return is31_all_or_error(ret, ARRAY_SIZE(msgs));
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

/* For SMBus adapters with no repeated START: one byte, with a STOP after the register. */
static int is31_smbus_fetch_apart(struct device *dev, const u8 *reg, size_t reg_len, u8 *data,
				  size_t len)
{
	int ret;

	ret = i2c_smbus_write_byte(to_i2c_client(dev), *reg);
	if (ret)
		return ret;

	ret = i2c_smbus_read_byte(to_i2c_client(dev));
	*data = ret;

	return min(ret, 0);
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

	if (!(can & I2C_FUNC_I2C) && !blocks && (~can & I2C_FUNC_SMBUS_BYTE_DATA)) {
		if (~can & (I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_BYTE))
			return dev_err_probe(&client->dev, -EOPNOTSUPP,
					     "the adapter supports neither I2C nor SMBus byte transfers; use another bus\n");

		port.fetch = is31_smbus_fetch_apart;
	}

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
#define IS31_PART(id, part, ...) { .compatible = id, .data = part },
#include "chips/i2c.def"
#undef IS31_PART
	{ }
};
MODULE_DEVICE_TABLE(of, is31_i2c_of_match);

static const struct i2c_device_id is31_i2c_ids[] = {
#define IS31_PART(id, part, ...) { .name = part, .driver_data = (kernel_ulong_t)part },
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
MODULE_VERSION(IS31FL37XX_VERSION);
