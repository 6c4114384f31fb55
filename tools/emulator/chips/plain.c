// SPDX-License-Identifier: GPL-2.0-only
/* Other parts on the bus: a blank EEPROM and FRAM, and the LP50xx as registers with no light. */
#include <string.h>

#include "chip.h"

#define EEPROM_WRITE_NS	(5 * NS_PER_MS)

static uint8_t plain_read(struct chip *chip, unsigned int reg)
{
	return chip->si.reg[0][reg];
}

static uint8_t memory_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	return page ? 0 : 0xff;
}

static void memory_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	breach(chip, "memory overwritten: %02Xh at %02Xh", val, reg);
	chip_store(chip, reg, val);
}

static void eeprom_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	memory_write(chip, reg, val);
	chip->deaf_until_ns = chip_now + EEPROM_WRITE_NS;
}

static void eeprom_erase(struct chip *chip)
{
	memset(chip->si.reg[0], 0xff, CHIP_REGS);
}

static const struct family eeprom_family = {
	.bits = memory_bits,
	.write = eeprom_write,
	.read = plain_read,
	.defaults = eeprom_erase,
};

static const struct family fram_family = {
	.bits = memory_bits,
	.write = memory_write,
	.read = plain_read,
};

static const struct family register_family = {
	.write = chip_store,
	.read = plain_read,
};

const struct model plain_models[] = {
	{ "24c02", &eeprom_family },
	{ "fm24c04", &fram_family },
	{ "lp5009", &register_family },
	{ "lp5012", &register_family },
	{ "lp5018", &register_family },
	{ "lp5024", &register_family },
	{ "lp5030", &register_family },
	{ "lp5036", &register_family },
	{ }
};
