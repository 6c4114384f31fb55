// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3741 and IS31FL3741A: PWM and scaling on two pages each, and a function page. */
#include <string.h>

#include "chip.h"

enum { PAGE_PWM, PAGE_SCALING = 2, PAGE_FUNCTION = 4 };

#define SW_PINS		9
#define CS_PINS		39
/* The first 30 CS pins of all rows come before the other 9 of any. */
#define WIDE		30
#define NARROW		(CS_PINS - WIDE)
#define FIRST_PAGE_DOTS	180

#define REG_CONFIG	0x00
#define CONFIG_SSD	0x01
#define SWS_NO_SCAN	8
#define REG_GCC		0x01
#define REG_PULLS	0x02
#define REG_RESULTS	0x03
#define REG_RESULTS_END	0x30
#define ROW_RESULTS	5
#define REG_FREQUENCY	0x36
#define REG_RESET	0x3f
#define RESET_KEY	0xae
#define REG_IRQ_MASK	0xf0
#define MASK_BITS	0x13
#define REG_IRQ_STATUS	0xf1
#define REG_ID		0xfc

struct rate {
	unsigned int hz, row_us;
};

/* By the value of 36h. The datasheet gives no row time for the last, which is in proportion. */
static const struct rate rates[16] = {
	[0x00] = { 29000, 36 }, [0x03] = { 3600, 288 }, [0x07] = { 1800, 576 },
	[0x0b] = { 900, 1152 },
};

static bool has_frequency(const struct chip *chip)
{
	return *(const bool *)chip->model->variant;
}

static const struct rate *rate_of(const struct chip *chip)
{
	unsigned int code = chip->si.reg[PAGE_FUNCTION][REG_FREQUENCY];

	return &rates[rates[code].hz ? code : 0];
}

static unsigned int active_rows(const struct chip *chip)
{
	unsigned int code = chip->si.reg[PAGE_FUNCTION][REG_CONFIG] >> 4;

	return code <= SWS_NO_SCAN ? SW_PINS - code : SW_PINS;
}

static uint8_t fl3741_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	static const uint8_t function[CHIP_REGS] = { 0xff, 0xff, 0x77 };

	if (page == PAGE_FUNCTION)
		return reg == REG_FREQUENCY && has_frequency(chip) ? 0x0f : function[reg];
	if (page > PAGE_FUNCTION)
		return 0;
	return reg < (page % 2 ? SW_PINS * CS_PINS - FIRST_PAGE_DOTS : FIRST_PAGE_DOTS) ? 0xff : 0;
}

static void fl3741_dot(const struct chip *chip, unsigned int sw, unsigned int cs,
		       struct emu_dot *dot)
{
	unsigned int index = cs < WIDE ? WIDE * sw + cs : WIDE * SW_PINS + NARROW * sw + cs - WIDE;
	unsigned int half = index / FIRST_PAGE_DOTS, reg = index % FIRST_PAGE_DOTS;

	dot->level = sw < active_rows(chip) ? chip->si.reg[PAGE_PWM + half][reg] : 0;
	dot->scaling = chip->si.reg[PAGE_SCALING + half][reg];
}

static void fl3741_decode(struct chip *chip)
{
	static const unsigned int ohms[] = { 0, 500, 1000, 2000, 4000, 8000, 16000, 32000 };
	const uint8_t *function = chip->si.reg[PAGE_FUNCTION];
	unsigned int sw_shift = chip->answers & EMU_OTHER_PULLS_SWAPPED ? 0 : 4;
	struct emu_state *state = &chip->state;
	unsigned int rows = active_rows(chip);

	state->software_on = function[REG_CONFIG] & CONFIG_SSD;
	state->global = function[REG_GCC];
	state->pwm_hz = rate_of(chip)->hz;
	state->scan_rows = rows > 1 ? rows : 0;
	state->sw_pull_ohms = ohms[function[REG_PULLS] >> sw_shift & 7];
	state->cs_pull_ohms = ohms[function[REG_PULLS] >> (4 - sw_shift) & 7];

	/* I_OUT = 383 / R_ISET x GCC / 256 x SL / 256. A row conducts for 32 of its 36 us. */
	chip->peak_ua = 383e6 / chip->iset_ohms * state->global / 256;
	chip->duty = (rows > 1 ? 32.0 / 36 / rows : 1) / 256;
}

static void config_written(struct chip *chip, uint8_t old, uint8_t val)
{
	static const enum emu_health kinds[4] = { EMU_HEALTHY, EMU_OPEN, EMU_SHORT, EMU_OPEN };
	struct silicon *si = &chip->si;
	unsigned int before = old >> 1 & 3, test = val >> 1 & 3;

	if (!test || test == before)
		return;

	si->detection.sought = kinds[test];
	detection_start(chip, 2 * active_rows(chip) * rate_of(chip)->row_us * NS_PER_US,
			!before && si->reg[PAGE_FUNCTION][REG_GCC] == 1,
			!before && si->intended[PAGE_FUNCTION][REG_GCC] == 1);
}

static void function_written(struct chip *chip, unsigned int reg, uint8_t old, uint8_t val)
{
	light_all(chip, true);
	if (reg == REG_CONFIG)
		config_written(chip, old, val);
	else if (reg == REG_GCC && val != 1)
		detection_spoil(chip);
	else if (reg == REG_FREQUENCY && !rates[val & 0xf].hz)
		rule_reserved(chip, reg, val);
}

static void dot_written(struct chip *chip, unsigned int index)
{
	unsigned int rest = index - WIDE * SW_PINS;

	if (index < WIDE * SW_PINS)
		light_dot(chip, index / WIDE, index % WIDE);
	else
		light_dot(chip, rest / NARROW, WIDE + rest % NARROW);
}

static void fl3741_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	unsigned int page = chip->si.page;
	uint8_t old = chip->si.reg[page][reg];

	if (reg == REG_IRQ_MASK) {
		if (val & ~MASK_BITS)
			rule_reserved(chip, reg, val);
		chip->si.irq_mask = val;
	} else if (page == PAGE_FUNCTION && reg == REG_RESET) {
		if (val == RESET_KEY)
			chip_reset(chip);
		else
			rule_reserved(chip, reg, val);
	} else if (rule_awake(chip, reg) && rule_writable(chip, reg, val)) {
		if (page == PAGE_FUNCTION)
			function_written(chip, reg, old, val);
		else
			dot_written(chip, page % 2 * FIRST_PAGE_DOTS + reg);
	}
}

static uint8_t fl3741_read(struct chip *chip, unsigned int reg)
{
	unsigned int page = chip->si.page;
	uint8_t status = chip->si.irq_status;

	if (reg == REG_ID)
		return chip->name << 1;
	if (reg == REG_IRQ_STATUS) {
		chip->si.irq_status = 0;
		return status;
	}
	if (page == PAGE_FUNCTION && reg >= REG_RESULTS && reg < REG_RESULTS_END)
		return detection_read(chip, reg);
	if (!fl3741_bits(chip, page, reg))
		return rule_unreadable(chip, reg);
	return chip->si.reg[page][reg];
}

/* On a real board the open test found nothing below full drive, and the short test too much. */
static bool finds(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	const struct emu_dot *dot = &chip->state.dot[sw][cs];
	enum emu_health sought = chip->si.detection.sought;

	if (sought == EMU_SHORT && chip->answers & EMU_OTHER_FALSE_SHORTS && dot->level)
		return true;
	return detection_finds(chip, sw, cs, sought) &&
	       (sought == EMU_SHORT || (dot->level == 255 && dot->scaling == 255));
}

static void fl3741_advance(struct chip *chip, uint64_t skip_ns)
{
	uint8_t *results = &chip->si.reg[PAGE_FUNCTION][REG_RESULTS];

	if (!detection_due(chip))
		return;

	memset(results, 0, REG_RESULTS_END - REG_RESULTS);
	for (unsigned int sw = 0; sw < SW_PINS; sw++) {
		for (unsigned int cs = 0; cs < CS_PINS; cs++) {
			if (!finds(chip, sw, cs))
				continue;
			results[ROW_RESULTS * sw + cs / 8] |= BIT(cs % 8);
			chip->si.irq_status |= chip->si.detection.sought == EMU_OPEN ? 1 : 2;
		}
	}
}

static void fl3741_defaults(struct chip *chip)
{
	chip->si.reg[PAGE_FUNCTION][REG_PULLS] = 0x55;
}

static void fl3741_scramble(struct chip *chip, bool running)
{
	uint8_t *function = chip->si.reg[PAGE_FUNCTION];

	for (unsigned int reg = REG_RESULTS; reg < REG_RESULTS_END; reg++)
		function[reg] = chip_random(chip);
	function[REG_CONFIG] |= running;
}

static const struct family fl3741_family = {
	.pages = 5,
	.reset_wait_us = 10000,
	.iset_ohms = 10000,
	.has_scaling = true,
	.bits = fl3741_bits,
	.write = fl3741_write,
	.read = fl3741_read,
	.decode = fl3741_decode,
	.dot = fl3741_dot,
	.defaults = fl3741_defaults,
	.scramble = fl3741_scramble,
	.advance = fl3741_advance,
	.sdb_rose = rule_sdb_resets_bus,
};

const struct model fl3741_models[] = {
	{ "is31fl3741", &fl3741_family, SW_PINS, CS_PINS, false, &(const bool){ false } },
	{ "is31fl3741a", &fl3741_family, SW_PINS, CS_PINS, false, &(const bool){ true } },
	{ }
};
