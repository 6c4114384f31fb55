// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3743B on SPI and the IS31FL3743A on I2C: PWM, scaling and function pages. */
#include <string.h>

#include "chip.h"

enum { PAGE_PWM, PAGE_SCALING, PAGE_FUNCTION };

#define SW_PINS		11
#define CS_PINS		18
#define LAST_DOT	(SW_PINS * CS_PINS)

#define REG_CONFIG	0x00
#define CONFIG_SSD	0x01
#define CONFIG_D3	0x08
#define SWS_NO_SCAN	10
#define REG_GCC		0x01
#define REG_PULLS	0x02
#define REG_RESULTS	0x03
#define REG_THERMAL	0x24
#define REG_SPREAD	0x25
#define SPREAD_ENABLE	0x10
#define REG_RESET	0x2f
#define RESET_KEY	0xae
#define REG_TRIM	0xe1
#define REG_ID		0xfc

#define ROW_TIME_NS	34130

static bool is_result(unsigned int page, unsigned int reg)
{
	return page == PAGE_FUNCTION && reg >= REG_RESULTS && reg < REG_THERMAL;
}

/* Without scanning, one row is on direct current. A forbidden code lights none. */
static unsigned int active_rows(const struct chip *chip)
{
	unsigned int code = chip->si.reg[PAGE_FUNCTION][REG_CONFIG] >> 4;

	return code <= SWS_NO_SCAN ? SW_PINS - code : 0;
}

static uint8_t fl3743_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	static const uint8_t function[CHIP_REGS] = {
		[REG_CONFIG] = 0xff, [REG_GCC] = 0xff, [REG_PULLS] = 0xf7,
		[REG_THERMAL] = 0x0f, [REG_SPREAD] = 0xdf,
	};

	if (page == PAGE_FUNCTION)
		return function[reg];
	return page < PAGE_FUNCTION && reg >= 1 && reg <= LAST_DOT ? 0xff : 0;
}

static void fl3743_dot(const struct chip *chip, unsigned int sw, unsigned int cs,
		       struct emu_dot *dot)
{
	bool last = chip->answers & EMU_OTHER_LAST_ROW_DIRECT && active_rows(chip) == 1;
	unsigned int address = 1 + CS_PINS * (last ? SW_PINS - 1 : sw) + cs;

	dot->level = sw < active_rows(chip) ? chip->si.reg[PAGE_PWM][address] : 0;
	dot->scaling = chip->si.reg[PAGE_SCALING][address];
}

static void decode_options(const uint8_t *function, struct emu_state *state)
{
	static const unsigned int ohms[] = { 0, 500, 1000, 2000, 1000, 2000, 4000, 8000 };
	static const unsigned int celsius[] = { 140, 120, 100, 90 };
	static const unsigned int remains[] = { 100, 75, 55, 30 };
	static const unsigned int range[] = { 5, 15, 24, 34 };
	static const unsigned int cycle_us[] = { 1980, 1200, 820, 660 };
	static const enum emu_sync roles[] = { [2] = EMU_SYNC_FOLLOWER, [3] = EMU_SYNC_LEADER };
	uint8_t pulls = function[REG_PULLS], spread = function[REG_SPREAD];

	state->phase_delay = pulls >> 7;
	state->sw_pull_ohms = ohms[pulls >> 4 & 7];
	state->sw_pull_always = pulls >> 6 & 1;
	state->cs_pull_ohms = ohms[pulls & 7];
	state->cs_pull_always = pulls >> 2 & 1;
	state->rolloff_celsius = celsius[function[REG_THERMAL] >> 2 & 3];
	state->rolloff_percent = remains[function[REG_THERMAL] & 3];
	state->sync = roles[spread >> 6];
	state->spread_percent = spread & SPREAD_ENABLE ? range[spread >> 2 & 3] : 0;
	state->spread_cycle_us = cycle_us[spread & 3];
}

static void fl3743_decode(struct chip *chip)
{
	const uint8_t *function = chip->si.reg[PAGE_FUNCTION];
	struct emu_state *state = &chip->state;
	unsigned int rows = active_rows(chip);

	state->software_on = function[REG_CONFIG] & CONFIG_SSD;
	state->global = function[REG_GCC];
	state->pwm_hz = 29000;
	state->scan_rows = rows > 1 ? rows : 0;
	decode_options(function, state);

	/*
	 * I_OUT = 343 / R_ISET x GCC / 256 x SL / 256, and I_LED = PWM / 256 x I_OUT x duty.
	 * The duty is 1 / 11.377 with 11 rows, in proportion with fewer, and 1 with no scan.
	 */
	chip->peak_ua = 343e6 / chip->iset_ohms * state->global / 256;
	chip->duty = (rows > 1 ? SW_PINS / (11.377 * rows) : 1) / 256;
}

static bool can_detect(const uint8_t *function)
{
	uint8_t gcc = function[REG_GCC], pulls = function[REG_PULLS];

	return gcc <= 0x40 && ((pulls == 0x00 && gcc >= 0x0f) || (pulls == 0x30 && gcc >= 0x01));
}

static enum emu_health sought_by(uint8_t config)
{
	static const enum emu_health kinds[4] = { [1] = EMU_OPEN, [2] = EMU_SHORT };

	return kinds[config >> 1 & 3];
}

static void config_written(struct chip *chip, uint8_t old, uint8_t val)
{
	struct silicon *si = &chip->si;
	bool cleared = sought_by(old) == EMU_HEALTHY;

	if (val >> 4 > SWS_NO_SCAN || !!(val & CONFIG_D3) != chip->model->spi)
		rule_reserved(chip, REG_CONFIG, val);
	if (sought_by(val) == EMU_HEALTHY || sought_by(val) == sought_by(old))
		return;

	/* OSDE must pass through "disabled" between the two tests. */
	si->detection.sought = sought_by(val);
	detection_start(chip, 2 * active_rows(chip) * ROW_TIME_NS,
			cleared && can_detect(si->reg[PAGE_FUNCTION]),
			cleared && can_detect(si->intended[PAGE_FUNCTION]));
}

static void function_written(struct chip *chip, unsigned int reg, uint8_t old, uint8_t val)
{
	light_all(chip, true);
	if (reg == REG_CONFIG)
		config_written(chip, old, val);
	else if (reg == REG_SPREAD)
		rule_sync(chip);
	else if (!can_detect(chip->si.reg[PAGE_FUNCTION]))
		detection_spoil(chip);
}

static void fl3743_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	unsigned int page = chip->si.page;
	uint8_t old = chip->si.reg[page][reg];

	if (reg == REG_TRIM) {
		breach(chip, "write to E1h, a current trim that may not be recoverable");
	} else if (page == PAGE_FUNCTION && reg == REG_RESET) {
		if (val == RESET_KEY)
			chip_reset(chip);
		else
			rule_reserved(chip, reg, val);
	} else if (rule_awake(chip, reg) && rule_writable(chip, reg, val)) {
		if (page == PAGE_FUNCTION)
			function_written(chip, reg, old, val);
		else
			light_dot(chip, (reg - 1) / CS_PINS, (reg - 1) % CS_PINS);
	}
}

static uint8_t fl3743_read(struct chip *chip, unsigned int reg)
{
	unsigned int page = chip->si.page;

	if (reg == REG_ID && !chip->model->spi)
		return chip->name << 1;
	if (is_result(page, reg))
		return detection_read(chip, reg);
	if (!fl3743_bits(chip, page, reg))
		return rule_unreadable(chip, reg);
	return chip->si.reg[page][reg];
}

static void fl3743_advance(struct chip *chip, uint64_t skip_ns)
{
	uint8_t *results = &chip->si.reg[PAGE_FUNCTION][REG_RESULTS];

	if (!detection_due(chip))
		return;

	memset(results, 0, REG_THERMAL - REG_RESULTS);
	for (unsigned int sw = 0; sw < SW_PINS; sw++)
		for (unsigned int cs = 0; cs < CS_PINS; cs++)
			if (detection_finds(chip, sw, cs, chip->si.detection.sought))
				results[3 * sw + cs / 6] |= BIT(cs % 6);
}

static void fl3743_defaults(struct chip *chip)
{
	chip->si.reg[PAGE_FUNCTION][REG_CONFIG] = chip->model->spi ? CONFIG_D3 : 0;
	chip->si.reg[PAGE_FUNCTION][REG_PULLS] = 0x33;
}

static void fl3743_scramble(struct chip *chip, bool running)
{
	uint8_t *function = chip->si.reg[PAGE_FUNCTION];

	for (unsigned int reg = REG_RESULTS; reg < REG_THERMAL; reg++)
		function[reg] = chip_random(chip) & 0x3f;
	if (running) {
		function[REG_CONFIG] = (function[REG_CONFIG] & 0x3f) | CONFIG_SSD;
		function[REG_SPREAD] &= 0x3f;
	}
}

static const struct family fl3743_family = {
	.pages = 3,
	.reset_wait_us = 3000,
	.iset_ohms = 10000,
	.has_scaling = true,
	.bits = fl3743_bits,
	.write = fl3743_write,
	.read = fl3743_read,
	.decode = fl3743_decode,
	.dot = fl3743_dot,
	.defaults = fl3743_defaults,
	.scramble = fl3743_scramble,
	.advance = fl3743_advance,
};

const struct model fl3743_models[] = {
	{ "is31fl3743a", &fl3743_family, SW_PINS, CS_PINS, false },
	{ "is31fl3743b", &fl3743_family, SW_PINS, CS_PINS, true },
	{ }
};
