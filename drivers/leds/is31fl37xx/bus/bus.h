/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to one chip: its regmap, SDB, IICRST and supplies. A failure is a return value. */
#ifndef IS31FL37XX_BUS_H
#define IS31FL37XX_BUS_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/regmap.h>
#include <linux/regulator/consumer.h>

#define IS31_DRIVER_NAME	"is31fl37xx"
#define IS31_SUPPLIES		3
/* A page has 256 addresses, of which the last few are never data. */
#define IS31_MAX_BURST		254
/* The address or command, and the register */
#define IS31_HEADER_BYTES	2
#define IS31_I2C_BIT_TIMES(messages, bytes)	(2 * (messages) + 9 * (bytes))

/**
 * struct is31_port - how a chip is attached
 * @send: one message of a register and its data
 * @fetch: send a register, and read into @data; both buffers of either are fit for DMA
 * @max_write: most data bytes in one write
 * @max_read: most data bytes in one read
 * @split_reads: a read sends its register in a message of its own
 * @address: its I2C address, if it has one
 * @irq: INTB, or 0
 */
struct is31_port {
	int (*send)(struct device *dev, const u8 *message, size_t len);
	int (*fetch)(struct device *dev, const u8 *reg, size_t reg_len, u8 *data, size_t len);
	size_t max_write;
	size_t max_read;
	bool split_reads;
	u16 address;
	int irq;
};

struct is31_gpio;

struct is31_bus {
	struct device *dev;
	struct regmap *regmap;
	unsigned int reg_mask;	/* the bits of a register's number that go on the wire */
	struct is31_gpio *sdb;
	struct is31_gpio *iicrst;
	struct regulator_bulk_data supplies[IS31_SUPPLIES];
	unsigned int supply_count;

	/* Held for each step of the worker. Guards the rest, and what mirrors the chip above. */
	struct mutex lock;
	struct is31_port port;
	size_t longest_write;	/* that the adapter has carried, as is @longest_read */
	size_t longest_read;
	bool powered;
	bool sdb_high;
	bool left_on;		/* by a system shutdown: the pins and supplies are not given back */
	unsigned int edges_seen;
	unsigned int messages;	/* of this step, as is @bytes */
	unsigned int bytes;
	ktime_t started;
	unsigned long errors;	/* read without the lock */
	/* The buffers of the layers above may be on the stack, which DMA cannot reach. */
	u8 *message;
};

/* transfer.c */
int is31_bus_init(struct is31_bus *bus, struct device *dev, const struct is31_port *port,
		  const struct regmap_config *config);
int is31_bus_write(struct is31_bus *bus, unsigned int reg, const u8 *data, size_t len);
int is31_bus_read(struct is31_bus *bus, unsigned int reg, u8 *data, size_t len);
size_t is31_bus_span(const struct is31_bus *bus, const u8 *old, const u8 *new, size_t len);
void is31_bus_begin(struct is31_bus *bus);
void is31_bus_end(struct is31_bus *bus, int error, bool upkeep);

/* lines.c */
int is31_lines_get(struct is31_bus *bus);
void is31_set_sdb(struct is31_bus *bus, bool high);
bool is31_repeat_sdb(struct is31_bus *bus);
void is31_pulse_iicrst(struct is31_bus *bus);
bool is31_hold_lines(struct is31_bus *bus);
void is31_release_lines(struct is31_bus *bus);

/* supplies.c */
int is31_supplies_get(struct is31_bus *bus);
int is31_power_on(struct is31_bus *bus);
void is31_power_off(struct is31_bus *bus);

#endif
