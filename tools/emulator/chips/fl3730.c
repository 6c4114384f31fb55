// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3730: two matrices of on/off dots behind a flat, write-only map. */
#include <string.h>

#include "chip.h"

/* The data registers that show are kept as a second page, which no write can reach. */
enum { WRITTEN, LATCHED };

#define C_PINS		11
#define R_PINS		8

#define REG_CONFIG	0x00
#define CONFIG_AUDIO	0x04
#define CONFIG_SSD	0x80
#define REG_MATRIX1	0x01
#define REG_UPDATE	0x0c
#define REG_EFFECT	0x0d
#define REG_MATRIX2	0x0e
#define REG_PWM		0x19
#define PWM_FULL	128
#define REG_RESET	0xff

#define DM_RESERVED	2
#define CURRENT_RESERVED 15
#define AUDIO_UA	40000

static bool is_data(unsigned int reg)
{
	return (reg >= REG_MATRIX1 && reg < REG_UPDATE) || (reg >= REG_MATRIX2 && reg < REG_PWM);
}

/* Each mode after 8x8 turns one more R pin into a C pin. */
static unsigned int r_pins(const struct chip *chip)
{
	return R_PINS - (chip->si.reg[WRITTEN][REG_CONFIG] & 3);
}

static uint8_t fl3730_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	if (page != WRITTEN)
		return page == LATCHED && is_data(reg) ? 0xff : 0;
	if (reg == REG_CONFIG)
		return 0x9f;
	if (reg == REG_EFFECT)
		return 0x7f;
	return reg <= REG_PWM ? 0xff : 0;
}

static void fl3730_dot(const struct chip *chip, unsigned int sw, unsigned int cs,
		       struct emu_dot *dot)
{
	unsigned int matrix = sw / C_PINS, c = sw % C_PINS;
	uint8_t data = chip->si.reg[LATCHED][(matrix ? REG_MATRIX2 : REG_MATRIX1) + c];

	dot->scaling = 255;
	dot->level = chip->state.matrices & BIT(matrix) && c < chip->state.scan_rows &&
		     cs < r_pins(chip) && data & BIT(cs);
}

static void fl3730_decode(struct chip *chip)
{
	static const unsigned int matrices[] = { 1, 2, 0, 3 };
	const uint8_t *reg = chip->si.reg[WRITTEN];
	unsigned int current = reg[REG_EFFECT] & 0xf, gain = reg[REG_EFFECT] >> 4, lines;
	struct emu_state *state = &chip->state;

	state->software_on = !(reg[REG_CONFIG] & CONFIG_SSD);
	state->matrices = matrices[reg[REG_CONFIG] >> 3 & 3];
	state->scan_rows = 2 * R_PINS - r_pins(chip);
	state->audio = !!(reg[REG_CONFIG] & CONFIG_AUDIO);
	state->audio_gain_db = gain == 7 ? -6 : 3 * (int)gain;
	state->row_ua = current < 8 ? 40000 + 5000 * current : 5000 * (current - 7);
	state->global = reg[REG_PWM] < PWM_FULL ? reg[REG_PWM] : PWM_FULL;

	/*
	 * I_LED = row current x PWM / 128 / scanned lines. Matrix 1 is scanned by
	 * its C pins and matrix 2 by its R pins. Audio, taken at its loudest,
	 * replaces the row current with 40 mA.
	 */
	lines = chip->answers & EMU_OTHER_SCANS_BY_R ? r_pins(chip) : state->scan_rows;
	lines = (state->matrices & 1 ? lines : 0) + (state->matrices & 2 ? r_pins(chip) : 0);
	chip->peak_ua = state->audio ? AUDIO_UA : state->row_ua;
	chip->duty = lines ? (double)state->global / PWM_FULL / lines : 0;
}

static void fl3730_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	struct silicon *si = &chip->si;

	if (reg == REG_RESET) {
		chip_reset(chip);
		return;
	}
	if (chip->answers & EMU_OTHER_FROZEN_LATCH && !chip->state.scanning &&
	    (is_data(reg) || reg == REG_UPDATE))
		return;
	if (!rule_writable(chip, reg, val) || is_data(reg))
		return;

	if ((reg == REG_CONFIG && (val >> 3 & 3) == DM_RESERVED) ||
	    (reg == REG_EFFECT && (val & 0xf) == CURRENT_RESERVED))
		rule_reserved(chip, reg, val);
	if (reg == REG_UPDATE) {
		memcpy(si->reg[LATCHED], si->reg[WRITTEN], REG_PWM);
		memcpy(si->intended[LATCHED], si->intended[WRITTEN], REG_PWM);
	}
	light_all(chip, true);
}

static void fl3730_defaults(struct chip *chip)
{
	chip->si.reg[WRITTEN][REG_PWM] = PWM_FULL;
}

static void fl3730_scramble(struct chip *chip, bool running)
{
	if (running)
		chip->si.reg[WRITTEN][REG_CONFIG] &= ~CONFIG_SSD;
}

static const struct family fl3730_family = {
	.limit_ua = 40000,
	.write_only = true,
	.may_be_deaf = true,
	.bits = fl3730_bits,
	.write = fl3730_write,
	.decode = fl3730_decode,
	.dot = fl3730_dot,
	.defaults = fl3730_defaults,
	.scramble = fl3730_scramble,
};

const struct model fl3730_models[] = {
	{ "is31fl3730", &fl3730_family, 2 * C_PINS, R_PINS },
	{ }
};
