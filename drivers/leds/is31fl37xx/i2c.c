// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL37xx chips on I2C. */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/regmap.h>
#include <linux/slab.h>

#include "chip.h"
#include "compat.h"

struct is31_i2c {
	struct i2c_client *client;
	/* Some adapters map any buffer for DMA, and ours are often on the stack. */
	u8 message[1 + IS31_MAX_DOTS] __aligned(ARCH_DMA_MINALIGN);
};

/* regmap's own I2C bus would allocate a buffer for every write of several bytes. */
static int is31_i2c_gather_write(void *context, const void *reg, size_t reg_len, const void *data,
				 size_t len)
{
	struct is31_i2c *i2c = context;
	int ret;

	if (reg_len + len > sizeof(i2c->message))
		return -EINVAL;

	memcpy(i2c->message, reg, reg_len);
	memcpy(i2c->message + reg_len, data, len);

	ret = i2c_master_send_dmasafe(i2c->client, i2c->message, reg_len + len);
	if (ret < 0)
		return ret;

	return ret == reg_len + len ? 0 : -EIO;
}

static int is31_i2c_write(void *context, const void *data, size_t len)
{
	return is31_i2c_gather_write(context, data, 1, data + 1, len - 1);
}

static int is31_i2c_read(void *context, const void *reg, size_t reg_len, void *data, size_t len)
{
	struct is31_i2c *i2c = context;
	struct i2c_msg msgs[] = {
		{ .addr = i2c->client->addr, .len = reg_len, .buf = (u8 *)reg },
		{ .addr = i2c->client->addr, .flags = I2C_M_RD | I2C_M_DMA_SAFE, .len = len,
		  .buf = i2c->message },
	};
	int ret;

	if (len > sizeof(i2c->message))
		return -EINVAL;

	ret = i2c_transfer(i2c->client->adapter, msgs, ARRAY_SIZE(msgs));
	if (ret < 0)
		return ret;

	memcpy(data, i2c->message, len);

	return ret == ARRAY_SIZE(msgs) ? 0 : -EIO;
}

static const struct regmap_bus is31_i2c_bus = {
	.write = is31_i2c_write,
	.gather_write = is31_i2c_gather_write,
	.read = is31_i2c_read,
};

static struct regmap *is31_plain_regmap(struct i2c_client *client, const struct is31_info *info,
					struct is31_bus *bus)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct is31_i2c *i2c = devm_kzalloc(&client->dev, sizeof(*i2c), GFP_KERNEL);

	if (!i2c)
		return ERR_PTR(-ENOMEM);

	i2c->client = client;
	bus->max_write = IS31_MAX_DOTS;
	bus->max_read = IS31_MAX_DOTS;
	if (quirks) {
		if (quirks->max_write_len > 1)
			bus->max_write = min_t(size_t, bus->max_write, quirks->max_write_len - 1);
		bus->max_read = min_not_zero(bus->max_read, (size_t)quirks->max_read_len);
		bus->max_read = min_not_zero(bus->max_read, (size_t)quirks->max_comb_2nd_msg_len);
	}

	return devm_regmap_init(&client->dev, &is31_i2c_bus, i2c, info->regmap);
}

static struct regmap *is31_smbus_regmap(struct i2c_client *client, const struct is31_info *info,
					struct is31_bus *bus)
{
	bool blocks = i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_I2C_BLOCK);

	bus->max_write = blocks ? I2C_SMBUS_BLOCK_MAX : 1;
	bus->max_read = bus->max_write;

	return devm_regmap_init_i2c(client, info->regmap);
}

static int is31_i2c_probe(struct i2c_client *client)
{
	const struct is31_info *info = i2c_get_match_data(client);
	struct is31_bus bus = { .address = client->addr, .irq = client->irq };

	if (!info)
		return -ENODEV;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		bus.regmap = is31_plain_regmap(client, info, &bus);
	else
		bus.regmap = is31_smbus_regmap(client, info, &bus);
	if (IS_ERR(bus.regmap))
		return dev_err_probe(&client->dev, PTR_ERR(bus.regmap),
				     "cannot use the adapter, which must do I2C or SMBus bytes\n");

	return is31fl37xx_probe(&client->dev, info, &bus);
}

static void is31_i2c_shutdown(struct i2c_client *client)
{
	is31fl37xx_shutdown(&client->dev);
}

static const struct of_device_id is31_i2c_of_match[] = {
	{ .compatible = "issi,is31fl3723", .data = &is31fl3723_info },
	{ .compatible = "issi,is31fl3730", .data = &is31fl3730_info },
	{ .compatible = "issi,is31fl3733", .data = &is31fl3733_info },
	{ .compatible = "issi,is31fl3733a", .data = &is31fl3733a_info },
	{ .compatible = "issi,is31fl3733b", .data = &is31fl3733b_info },
	{ .compatible = "issi,is31fl3736", .data = &is31fl3736_info },
	{ .compatible = "issi,is31fl3737", .data = &is31fl3737_info },
	{ .compatible = "issi,is31fl3737b", .data = &is31fl3737b_info },
	{ .compatible = "issi,is31fl3743a", .data = &is31fl3743a_info },
	{ }
};
MODULE_DEVICE_TABLE(of, is31_i2c_of_match);

static const struct i2c_device_id is31_i2c_ids[] = {
	{ .name = "is31fl3723", .driver_data = (kernel_ulong_t)&is31fl3723_info },
	{ .name = "is31fl3730", .driver_data = (kernel_ulong_t)&is31fl3730_info },
	{ .name = "is31fl3733", .driver_data = (kernel_ulong_t)&is31fl3733_info },
	{ .name = "is31fl3733a", .driver_data = (kernel_ulong_t)&is31fl3733a_info },
	{ .name = "is31fl3733b", .driver_data = (kernel_ulong_t)&is31fl3733b_info },
	{ .name = "is31fl3736", .driver_data = (kernel_ulong_t)&is31fl3736_info },
	{ .name = "is31fl3737", .driver_data = (kernel_ulong_t)&is31fl3737_info },
	{ .name = "is31fl3737b", .driver_data = (kernel_ulong_t)&is31fl3737b_info },
	{ .name = "is31fl3743a", .driver_data = (kernel_ulong_t)&is31fl3743a_info },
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
	.IS31_I2C_PROBE = is31_i2c_probe,
	.shutdown = is31_i2c_shutdown,
	.id_table = is31_i2c_ids,
};
module_i2c_driver(is31_i2c_driver);

MODULE_DESCRIPTION("Lumissil IS31FL37xx LED matrix chips on I2C");
MODULE_LICENSE("GPL");
