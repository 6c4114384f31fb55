/* SPDX-License-Identifier: GPL-2.0-only */
/* I2C, SPI, regmap, GPIO lines, supplies and interrupts, all without limits or quirks. */
#ifndef HOST_BUS_H
#define HOST_BUS_H

#include <linux/i2c.h>

#include "device.h"

extern const struct host_hardware *hardware;

/* bus.c. NULL if the node has no address, or a taken one. */
struct device *bus_add(const char *kind, struct fwnode_handle *node, unsigned int bus);

struct platform_device {
	struct device dev;
};

struct platform_driver {
	struct device_driver driver;
	int (*probe)(struct platform_device *pdev);
};

enum { I2C_AQ_COMB = 1, I2C_AQ_NO_REP_START };

struct i2c_adapter_quirks {
	u64 flags;
	int max_num_msgs;
	u16 max_write_len, max_read_len, max_comb_1st_msg_len, max_comb_2nd_msg_len;
};

struct i2c_adapter {
	const struct i2c_adapter_quirks *quirks;
	struct mutex lock;	/* held for a transfer */
};

struct i2c_client {
	struct device dev;
	struct i2c_adapter *adapter;
	u16 addr;
	int irq;
};

struct i2c_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

struct i2c_driver {
	struct device_driver driver;
	int (*probe)(struct i2c_client *client);
	void (*shutdown)(struct i2c_client *client);
	const struct i2c_device_id *id_table;
};

struct spi_device {
	struct device dev;
	u32 max_speed_hz, select;
};

struct spi_transfer {
	const void *tx_buf;
	void *rx_buf;
	unsigned int len;
	u32 speed_hz;
};

#define spi_device_id	i2c_device_id

struct spi_driver {
	struct device_driver driver;
	int (*probe)(struct spi_device *spi);
	void (*shutdown)(struct spi_device *spi);
	const struct spi_device_id *id_table;
};

#define module_platform_driver(driver)	module_bus_driver(driver, "platform")
#define module_i2c_driver(driver)	module_bus_driver(driver, "i2c")
#define module_spi_driver(driver)	module_bus_driver(driver, "spi")
#define to_i2c_client(device)		((struct i2c_client *)(device))
#define to_spi_device(device)		((struct spi_device *)(device))
#define i2c_get_match_data(client)	((client)->dev.match_data)
#define spi_get_device_match_data	i2c_get_match_data
#define i2c_get_functionality(adapter)	I2C_FUNC_I2C
#define i2c_check_functionality(adapter, wanted)	((wanted) == I2C_FUNC_I2C)
#define i2c_lock_bus(adapter, flags)			mutex_lock(&(adapter)->lock)
#define i2c_unlock_bus(adapter, flags)			mutex_unlock(&(adapter)->lock)
#define i2c_smbus_read_byte(...)			(-EOPNOTSUPP)
#define i2c_smbus_write_byte(...)			(-EOPNOTSUPP)
#define i2c_smbus_write_byte_data(...)			(-EOPNOTSUPP)
#define i2c_smbus_write_i2c_block_data(...)		(-EOPNOTSUPP)
#define i2c_smbus_read_i2c_block_data_or_emulated(...)	(-EOPNOTSUPP)
#define spi_max_transfer_size(spi)	200	/* as the guest's bridge */
#define spi_setup(spi)			0
#define spi_write(spi, data, len) \
	spi_sync_transfer(spi, &(struct spi_transfer){ data, NULL, len }, 1)

int i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count);
int __i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count);
int i2c_master_send_dmasafe(struct i2c_client *client, const void *data, int len);
int spi_sync_transfer(struct spi_device *spi, struct spi_transfer *transfers, unsigned int count);

struct reg_sequence {
	unsigned int reg, def;
};

struct regmap_range {
	unsigned int range_min, range_max;
};

struct regmap_access_table {
	const struct regmap_range *yes_ranges;
	unsigned int n_yes_ranges;
};

struct regmap_config {
	unsigned int reg_bits, val_bits, max_register, write_flag_mask, read_flag_mask;
	bool disable_locking;
	const struct regmap_access_table *wr_table;
};

struct regmap_bus {
	int (*write)(void *context, const void *data, size_t len);
	int (*gather_write)(void *context, const void *reg, size_t reg_len, const void *data,
			    size_t len);
	int (*read)(void *context, const void *reg, size_t reg_len, void *data, size_t len);
};

#define regmap_reg_range(low, high)	{ low, high }
#define regmap_write(map, reg, value)	regmap_raw_write(map, reg, &(u8){ value }, 1)

struct regmap *devm_regmap_init(struct device *dev, const struct regmap_bus *bus, void *context,
				const struct regmap_config *config);
int regmap_raw_write(struct regmap *map, unsigned int reg, const void *data, size_t len);
int regmap_raw_read(struct regmap *map, unsigned int reg, void *data, size_t len);
int regmap_read(struct regmap *map, unsigned int reg, unsigned int *value);

/* pins.c */
enum gpiod_flags { GPIOD_OUT_LOW, GPIOD_OUT_HIGH };

struct regulator_bulk_data {
	const char *supply;
	struct gpio_desc *consumer;	/* its switch, if it has one */
};

#define gpiod_direction_output	gpiod_set_value_cansleep

struct gpio_desc *gpiod_get_optional(struct device *dev, const char *name, enum gpiod_flags flags);
void gpiod_put(struct gpio_desc *gpio);
void gpiod_set_value_cansleep(struct gpio_desc *gpio, int value);
int gpiod_get_value_cansleep(const struct gpio_desc *gpio);
int regulator_bulk_get(struct device *dev, int count, struct regulator_bulk_data *supplies);
void regulator_bulk_free(int count, struct regulator_bulk_data *supplies);
int regulator_enable(struct gpio_desc *gpio);
int regulator_bulk_disable(int count, struct regulator_bulk_data *supplies);

enum irqreturn { IRQ_NONE, IRQ_HANDLED };

#define irqreturn_t		enum irqreturn
#define IRQF_ONESHOT		0
#define IRQF_SHARED		0

int irq_of_node(struct fwnode_handle *node);
u64 irq_poll(void);
int devm_request_threaded_irq(struct device *dev, int irq, void *unused,
			      irqreturn_t (*thread)(int irq, void *data), int flags,
			      const char *name, void *data);
void disable_irq_nosync(int irq);
void enable_irq(int irq);

#endif
