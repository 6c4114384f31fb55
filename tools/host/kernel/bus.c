// SPDX-License-Identifier: GPL-2.0-only
/* Three I2C adapters, one SPI controller, and regmap's formats and lists of registers. */
#include "kernel.h"

struct regmap {
	const struct regmap_bus *bus;
	const struct regmap_config *config;
	void *context;
};

const struct host_hardware *hardware;
bool (*host_i2c_refuses)(size_t len);

static struct i2c_adapter adapters[3];
static DEFINE_MUTEX(spi_lock);

struct device *bus_add(const char *kind, struct fwnode_handle *node, unsigned int bus)
{
	union { struct device dev; struct i2c_client i2c; struct spi_device spi; } *made;
	bool is_i2c = !strcmp(kind, "i2c"), is_spi = !strcmp(kind, "spi");
	char name[sizeof(made->dev.kobj.name)];
	u32 reg;

	if (!is_i2c && !is_spi)
		strscpy(name, fwnode_get_name(node), sizeof(name));
	else if (!fwnode_property_read_u32(node, "reg", &reg) && reg < (is_i2c ? 0x80 : 4))
		snprintf(name, sizeof(name), is_i2c ? "%u-%04x" : "spi%u.%u", bus, reg);
	else
		return NULL;
	if (device_find(kind, name, strlen(name)))
		return NULL;

	made = calloc(1, sizeof(*made));
	made->dev.fwnode = node;
	device_add(&made->dev, kind, NULL, name);
	if (is_i2c) {
		made->i2c.adapter = &adapters[bus];
		made->i2c.addr = reg;
		made->i2c.irq = irq_of_node(node);
	} else if (is_spi) {
		made->spi.select = reg;
	}
	return &made->dev;
}

int __i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	if (host_i2c_refuses && host_i2c_refuses(msgs[count - 1].len))
		return -EINVAL;

	for (struct i2c_msg *msg = msgs; msg < msgs + count; msg++)
		if (!hardware->i2c(adapter - adapters, msg->addr, msg->flags & I2C_M_RD, msg->buf,
				   msg->len))
			return -EIO;
	return count;
}

int i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	guard(mutex)(&adapter->lock);

	return __i2c_transfer(adapter, msgs, count);
}

int i2c_master_send_dmasafe(struct i2c_client *client, const void *data, int len)
{
	struct i2c_msg msg = { client->addr, 0, len, (u8 *)data };
	int ret = i2c_transfer(client->adapter, &msg, 1);

	return ret < 0 ? ret : len;
}

int spi_sync_transfer(struct spi_device *spi, struct spi_transfer *transfers, unsigned int count)
{
	struct spi_transfer *last = &transfers[count - 1];
	u8 out[spi_max_transfer_size(spi)] = {}, in[sizeof(out)];
	size_t len = 0;

	guard(mutex)(&spi_lock);

	for (struct spi_transfer *at = transfers; at <= last; len += at++->len)
		if (at->tx_buf)
			memcpy(out + len, at->tx_buf, at->len);
	if (!hardware->spi(spi->select, out, in, len))
		return -EIO;
	if (last->rx_buf)
		memcpy(last->rx_buf, in + len - last->len, last->len);
	return 0;
}

struct regmap *devm_regmap_init(struct device *dev, const struct regmap_bus *bus, void *context,
				const struct regmap_config *config)
{
	struct regmap map = { bus, config, context };

	return devm_kmemdup(dev, &map, sizeof(map), GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
}

static bool is_writable(const struct regmap_access_table *table, unsigned int reg)
{
	for (unsigned int i = 0; i < table->n_yes_ranges; i++)
		if (reg >= table->yes_ranges[i].range_min && reg <= table->yes_ranges[i].range_max)
			return true;
	return false;
}

/* Returns the length of the address. */
static size_t format(const struct regmap *map, u8 *address, unsigned int reg, unsigned int flags)
{
	size_t len = map->config->reg_bits / 8;

	address[0] = reg >> 8;
	address[len - 1] = reg;
	address[0] |= flags;
	return len;
}

int regmap_raw_write(struct regmap *map, unsigned int reg, const void *data, size_t len)
{
	u8 address[2];

	for (size_t i = 0; i < len; i++)
		if (!is_writable(map->config->wr_table, reg + i))
			panic("register %#zx is not in the list of writable ones", reg + i);
	return map->bus->gather_write(map->context, address,
				      format(map, address, reg, map->config->write_flag_mask), data,
				      len);
}

int regmap_raw_read(struct regmap *map, unsigned int reg, void *data, size_t len)
{
	u8 address[2];

	if (reg + len - 1 > map->config->max_register)
		panic("register %#zx is past the last", reg + len - 1);
	return map->bus->read(map->context, address,
			      format(map, address, reg, map->config->read_flag_mask), data, len);
}

int regmap_read(struct regmap *map, unsigned int reg, unsigned int *value)
{
	u8 byte;
	int ret = regmap_raw_read(map, reg, &byte, 1);

	if (!ret)
		*value = byte;
	return ret;
}
