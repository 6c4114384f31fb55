// SPDX-License-Identifier: GPL-2.0-only
/* Other parts on the bus: a blank EEPROM, and the LP50xx as registers with no light. */
#include <string.h>

#include "chip.h"

static uint8_t plain_read(struct chip *chip, unsigned int reg)
{
	return chip->si.reg[0][reg];
}

static void eeprom_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	breach(chip, "EEPROM overwritten: %02Xh at %02Xh", val, reg);
	chip_store(chip, reg, val);
}

static void eeprom_erase(struct chip *chip)
{
	memset(chip->si.reg[0], 0xff, CHIP_REGS);
}

static const struct family eeprom_family = {
	.write = eeprom_write,
	.read = plain_read,
	.defaults = eeprom_erase,
};

static const struct family register_family = {
	.write = chip_store,
	.read = plain_read,
};

const struct model plain_models[] = {
	{ "24c02", &eeprom_family },
	{ "lp5009", &register_family },
	{ "lp5012", &register_family },
	{ "lp5018", &register_family },
	{ "lp5024", &register_family },
	{ "lp5030", &register_family },
	{ "lp5036", &register_family },
	{ }
};
