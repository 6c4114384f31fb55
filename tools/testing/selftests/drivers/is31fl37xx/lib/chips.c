// SPDX-License-Identifier: GPL-2.0-only
#include "chips.h"
#include "protocol.h"
#include "util.h"

#define LIKE_3733(part, cs) {							\
	.name = part, .sw_pins = 12, .cs_pins = cs, .max_level = 255,		\
	.max_global = 255, .iset_ohms = 20000, .iset_volts = 840,		\
	.pull_ohms = 32000, .address = 0x50,					\
	.function_page = 3, .global_reg = 0x01,					\
}

#define LIKE_3741(part) {							\
	.name = part, .sw_pins = 9, .cs_pins = 39, .max_level = 255,		\
	.max_global = 255, .iset_ohms = 10000, .iset_volts = 383,		\
	.pull_ohms = 32000, .address = 0x30,					\
	.function_page = 4, .global_reg = 0x01,					\
}

#define LIKE_3743(part, sw, lowest_address, page, gcc) {			\
	.name = part, .sw_pins = sw, .cs_pins = 18, .max_level = 255,		\
	.max_global = 255, .iset_ohms = 10000, .iset_volts = 343,		\
	.pull_ohms = 2000, .address = lowest_address,				\
	.function_page = page, .global_reg = gcc,				\
}

static const struct chip models[CHIP_MODELS] = {
	[IS31FL3723] = LIKE_3733("is31fl3723", 16),
	[IS31FL3733] = LIKE_3733("is31fl3733", 16),
	[IS31FL3733A] = LIKE_3733("is31fl3733a", 16),
	[IS31FL3733B] = LIKE_3733("is31fl3733b", 16),
	[IS31FL3736] = LIKE_3733("is31fl3736", 8),
	[IS31FL3737] = LIKE_3733("is31fl3737", 12),
	[IS31FL3737B] = LIKE_3733("is31fl3737b", 12),
	[IS31FL3741] = LIKE_3741("is31fl3741"),
	[IS31FL3741A] = LIKE_3741("is31fl3741a"),
	[IS31FL3743A] = LIKE_3743("is31fl3743a", 11, 0x20, 2, 0x01),
	[IS31FL3743B] = LIKE_3743("is31fl3743b", 11, 0, 2, 0x01),
	[IS31FL3745] = LIKE_3743("is31fl3745", 8, 0x20, 2, 0x01),
	[IS31FL3746A] = LIKE_3743("is31fl3746a", 4, 0x60, 1, 0x51),
	[IS31FL3731] = {
		.name = "is31fl3731", .sw_pins = 9, .cs_pins = 16, .max_level = 255,
		.max_global = 255, .iset_ohms = 20000, .iset_volts = 680, .address = 0x74,
		.function_page = 8,
	},
	[IS31FL3730] = {
		.name = "is31fl3730", .sw_pins = 22, .cs_pins = 8, .max_level = 1,
		.max_global = 128, .address = 0x60, .global_reg = 0x19,
	},
};

bool chip_is(const struct chip *chip, unsigned int set)
{
	return ONLY(chip->model) & set;
}

const struct chip *chip_at(enum chip_model model, unsigned int bus, unsigned int address)
{
	struct chip *chip = zalloc(sizeof(*chip));

	*chip = models[model];
	chip->model = model;
	chip->address = address;
	if (chip_is(chip, CHIPS_SPI)) {
		chip->bus = "spi0";
		chip->id = EMU_SPI(address);
		chip->device = str("spi0.%u", address);
	} else {
		chip->bus = str("i2c%u", bus);
		chip->id = EMU_I2C(bus, address);
		chip->device = str("%u-%04x", bus, address);
	}
	return chip;
}

const struct chip *chip_get(enum chip_model model)
{
	return chip_at(model, 1, models[model].address);
}

const struct chip *chip_sibling(const struct chip *chip, unsigned int n)
{
	/* The 3737's one address pin gives 50h, 55h, 5Ah and 5Fh. */
	unsigned int step = chip_is(chip, ONLY(IS31FL3737) | ONLY(IS31FL3737B)) ? 5 : 1;

	return chip_at(chip->model, chip->id >> 8 & 0xff, models[chip->model].address + n * step);
}
