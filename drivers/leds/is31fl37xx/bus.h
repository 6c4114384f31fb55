/* SPDX-License-Identifier: GPL-2.0-only */
/* Register access for the families. A failure makes the core forget the chip's state. */
#ifndef IS31FL37XX_BUS_H
#define IS31FL37XX_BUS_H

#include <linux/types.h>

struct is31_chip;

#define IS31_REG(page, reg)	((page) << 8 | (reg))

/* On a paged chip, the registers from here up are on every page. */
#define IS31_REG_COMMON		0xf0
#define IS31_REG_PAGE		0xfd
#define IS31_REG_LOCK		0xfe
#define IS31_UNLOCK		0xc5

/*
 * The core keeps the cache and the lock. Without a lock of its own a regmap
 * also stays out of debugfs, where a dump would reset some of these chips.
 */
#define IS31_REGMAP(_reg_bits, _max_register, _writable)	\
	.reg_bits = _reg_bits,					\
	.val_bits = 8,						\
	.max_register = _max_register,				\
	.wr_table = &(_writable),				\
	.disable_locking = true

/**
 * struct is31_slice - the part of a series of writes that is to be sent, on I2C
 * @skip: the data bytes that are yet to be passed over
 * @bit_times: the most that the worker's step may cost in all
 * @last_page: the step will end with a select of this page
 * @sent: the data bytes that were sent
 * @full: some were left for the next slice
 */
struct is31_slice {
	size_t skip;
	unsigned int bit_times;
	int last_page;
	size_t sent;
	bool full;
};

int is31_select_page(struct is31_chip *chip, unsigned int page);
int is31_read(struct is31_chip *chip, unsigned int reg, u8 *data, size_t len);
int is31_write(struct is31_chip *chip, unsigned int reg, const u8 *data, size_t len);
int is31_write_byte(struct is31_chip *chip, unsigned int reg, u8 value);
int is31_write_diff(struct is31_chip *chip, unsigned int reg, const u8 *old, const u8 *new,
		    size_t len);
int is31_witness_arm(struct is31_chip *chip, unsigned int reg, u8 value);

#endif
