// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IS31FL3743B on SPI, and the IS31FL3743A, 3745 and 3746A on I2C: PWM, scaling
 * and function pages. The 3746A has its functions behind its scaling.
 */
#include <string.h>

#include "chip.h"

enum { PAGE_PWM, PAGE_SCALING };

#define CS_PINS		18

/* From the first function register */
#define REG_CONFIG	0x00
#define CONFIG_SSD	0x01
#define CONFIG_D3	0x08
#define REG_GCC		0x01
#define REG_PULLS	0x02
#define REG_RESULTS	0x03

#define SPREAD_ENABLE	0x10
#define RESET_KEY	0xae
#define REG_ENABLE	0xe0
#define REG_TRIM	0xe1
#define REG_FREQUENCY	0xe2
#define REG_ID		0xfc
#define OTHER_ID	0x46

struct variant {
	unsigned int thermal, reset;	/* the spread spectrum follows the first */
	unsigned int slots;		/* rows that code 0 scans */
	unsigned int hz, row_ns;
	double duty;			/* of a row in its own slot */
	bool second_hand;		/* nobody has shown what FCh holds */
	bool small;			/* the IS31FL3746A: no SYNC, and E0h and E2h */
};

static const struct variant *variant_of(const struct chip *chip)
{
	return chip->model->variant;
}

static unsigned int function_page(const struct chip *chip)
{
	return chip->model->family->pages - 1;
}

static unsigned int first_of(const struct chip *chip)
{
	return chip->model->family->first_function;
}

/* The function registers, from the configuration on */
static const uint8_t *function_of(const struct chip *chip)
{
	return &chip->si.reg[function_page(chip)][first_of(chip)];
}

static bool is_function(const struct chip *chip, unsigned int page, unsigned int reg)
{
	return page == function_page(chip) && reg >= first_of(chip);
}

static unsigned int result_count(const struct chip *chip)
{
	return 3 * chip->model->sw_pins;
}

/* Without scanning, one row is on direct current. A forbidden code lights none. */
static unsigned int active_rows(const struct chip *chip)
{
	unsigned int code = function_of(chip)[REG_CONFIG] >> 4, slots = variant_of(chip)->slots;

	return code < slots ? slots - code : 0;
}

static uint8_t fl3743_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	const struct variant *variant = variant_of(chip);
	unsigned int offset = reg - first_of(chip);

	if (!is_function(chip, page, reg))
		return page <= PAGE_SCALING && reg - 1 < chip->model->sw_pins * CS_PINS ? 0xff : 0;
	if (offset <= REG_PULLS)
		return offset == REG_PULLS ? 0xf7 : 0xff;
	if (reg == variant->thermal)
		return 0x0f;
	if (reg == variant->thermal + 1)
		return variant->small ? 0x1f : 0xdf;
	if (variant->small && (reg == REG_ENABLE || reg == REG_FREQUENCY))
		return reg == REG_ENABLE ? 0x01 : 0xff;
	return 0;
}

static void fl3743_dot(const struct chip *chip, unsigned int sw, unsigned int cs,
		       struct emu_dot *dot)
{
	bool last = chip->answers & EMU_OTHER_LAST_ROW_DIRECT && active_rows(chip) == 1;
	unsigned int address = 1 + CS_PINS * (last ? chip->model->sw_pins - 1 : sw) + cs;

	dot->level = sw < active_rows(chip) ? chip->si.reg[PAGE_PWM][address] : 0;
	dot->scaling = chip->si.reg[PAGE_SCALING][address];
}

static void decode_options(uint8_t pulls, const uint8_t *thermal, struct emu_state *state)
{
	static const unsigned int ohms[] = { 0, 500, 1000, 2000, 1000, 2000, 4000, 8000 };
	static const unsigned int celsius[] = { 140, 120, 100, 90 };
	static const unsigned int remains[] = { 100, 75, 55, 30 };
	static const unsigned int range[] = { 5, 15, 24, 34 };
	static const unsigned int cycle_us[] = { 1980, 1200, 820, 660 };
	static const enum emu_sync roles[] = { [2] = EMU_SYNC_FOLLOWER, [3] = EMU_SYNC_LEADER };
	uint8_t spread = thermal[1];

	state->phase_delay = pulls >> 7;
	state->sw_pull_ohms = ohms[pulls >> 4 & 7];
	state->sw_pull_always = pulls >> 6 & 1;
	state->cs_pull_ohms = ohms[pulls & 7];
	state->cs_pull_always = pulls >> 2 & 1;
	state->rolloff_celsius = celsius[*thermal >> 2 & 3];
	state->rolloff_percent = remains[*thermal & 3];
	state->sync = roles[spread >> 6];
	state->spread_percent = spread & SPREAD_ENABLE ? range[spread >> 2 & 3] : 0;
	state->spread_cycle_us = cycle_us[spread & 3];
}

static void fl3743_decode(struct chip *chip)
{
	const uint8_t *function = function_of(chip), *page = function - first_of(chip);
	const struct variant *variant = variant_of(chip);
	struct emu_state *state = &chip->state;
	unsigned int rows = active_rows(chip);

	state->software_on = function[REG_CONFIG] & CONFIG_SSD;
	state->global = function[REG_GCC];
	/* Three projects put the code in three places, so any but 0 is some other rate. */
	state->pwm_hz = page[REG_FREQUENCY] ? 0 : variant->hz;
	state->scan_rows = rows > 1 ? rows : 0;
	decode_options(function[REG_PULLS], &page[variant->thermal], state);
	chip->unlit = variant->small && chip->answers & EMU_OTHER_NEEDS_ENABLE && !page[REG_ENABLE];

	/* I_OUT = 343 / R_ISET x GCC / 256 x SL / 256, and I_LED = PWM / 256 x I_OUT x duty. */
	chip->peak_ua = 343e6 / chip->iset_ohms * state->global / 256;
	chip->duty = (rows > 1 ? variant->duty / rows : 1) / 256;
}

static bool can_detect(const struct chip *chip, const uint8_t *function)
{
	uint8_t gcc = function[REG_GCC], pulls = function[REG_PULLS];

	return gcc <= 0x40 && ((pulls == 0x00 && gcc >= 0x0f) ||
			       (pulls == 0x30 && gcc >= 0x01 && !variant_of(chip)->small));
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

	if (!active_rows(chip) || !!(val & CONFIG_D3) != chip->model->spi)
		rule_reserved(chip, REG_CONFIG, val);
	if (sought_by(val) == EMU_HEALTHY || sought_by(val) == sought_by(old))
		return;

	/* OSDE must pass through "disabled" between the two tests. */
	si->detection.sought = sought_by(val);
	detection_start(chip, 2 * active_rows(chip) * variant_of(chip)->row_ns,
			cleared && can_detect(chip, function_of(chip)),
			cleared && can_detect(chip, &si->intended[si->page][first_of(chip)]));
}

static void function_written(struct chip *chip, unsigned int reg, uint8_t old, uint8_t val)
{
	light_all(chip, true);
	if (reg == first_of(chip) + REG_CONFIG)
		config_written(chip, old, val);
	else if (reg == variant_of(chip)->thermal + 1)
		rule_sync(chip);
	else if (reg == REG_FREQUENCY && val)
		rule_reserved(chip, reg, val);
	else if (!can_detect(chip, function_of(chip)))
		detection_spoil(chip);
}

static void fl3743_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	unsigned int page = chip->si.page;
	uint8_t old = chip->si.reg[page][reg];

	if (reg == REG_TRIM) {
		breach(chip, "write to E1h, a current trim that may not be recoverable");
	} else if (page == function_page(chip) && reg == variant_of(chip)->reset) {
		if (val == RESET_KEY)
			chip_reset(chip);
		else
			rule_reserved(chip, reg, val);
	} else if (rule_awake(chip, reg) && rule_writable(chip, reg, val)) {
		if (is_function(chip, page, reg))
			function_written(chip, reg, old, val);
		else
			light_dot(chip, (reg - 1) / CS_PINS, (reg - 1) % CS_PINS);
	}
}

static uint8_t fl3743_read(struct chip *chip, unsigned int reg)
{
	bool fixed_id = variant_of(chip)->second_hand && chip->answers & EMU_OTHER_FIXED_ID;
	unsigned int page = chip->si.page;

	if (reg == REG_ID && !chip->model->spi)
		return fixed_id ? OTHER_ID : chip->name << 1;
	if (page == function_page(chip) && reg - first_of(chip) - REG_RESULTS < result_count(chip))
		return detection_read(chip, reg);
	if (!fl3743_bits(chip, page, reg))
		return rule_unreadable(chip, reg);
	return chip->si.reg[page][reg];
}

static void fl3743_advance(struct chip *chip, uint64_t skip_ns)
{
	uint8_t *results = &chip->si.reg[function_page(chip)][first_of(chip) + REG_RESULTS];

	if (!detection_due(chip))
		return;

	memset(results, 0, result_count(chip));
	for (unsigned int sw = 0; sw < chip->model->sw_pins; sw++)
		for (unsigned int cs = 0; cs < CS_PINS; cs++)
			if (detection_finds(chip, sw, cs, chip->si.detection.sought))
				results[3 * sw + cs / 6] |= BIT(cs % 6);
}

static void fl3743_defaults(struct chip *chip)
{
	uint8_t *function = &chip->si.reg[function_page(chip)][first_of(chip)];

	function[REG_CONFIG] = chip->model->spi ? CONFIG_D3 : 0;
	function[REG_PULLS] = 0x33;
}

static void fl3743_scramble(struct chip *chip, bool running)
{
	uint8_t *page = chip->si.reg[function_page(chip)], *function = page + first_of(chip);

	for (unsigned int n = 0; n < result_count(chip); n++)
		function[REG_RESULTS + n] = chip_random(chip) & 0x3f;
	if (running) {
		function[REG_CONFIG] = (function[REG_CONFIG] & 0x3f) | CONFIG_SSD;
		page[variant_of(chip)->thermal + 1] &= 0x3f;
	}
}

#define FAMILY(...) (&(const struct family){	\
	.iset_ohms = 10000,			\
	.has_scaling = true,			\
	.bits = fl3743_bits,			\
	.write = fl3743_write,			\
	.read = fl3743_read,			\
	.decode = fl3743_decode,		\
	.dot = fl3743_dot,			\
	.defaults = fl3743_defaults,		\
	.scramble = fl3743_scramble,		\
	.advance = fl3743_advance,		\
	__VA_ARGS__				\
})

/* The datasheets give the duty for all rows: 1 / 11.377 with 11, and 1 / 4.14 with 4. */
static const struct variant fl3743 = { 0x24, 0x2f, 11, 29000, 34130, 11 / 11.377 };
static const struct variant fl3745 = { 0x24, 0x2f, 11, 24000, 41000, 40.0 / 41, true };
static const struct variant fl3746 = { 0x5f, 0x8f, 4, 29000, 34130, 4 / 4.14, true, true };

const struct model fl3743_models[] = {
	{ "is31fl3743a", FAMILY(.pages = 3, .reset_wait_us = 3000), 11, CS_PINS, false, &fl3743 },
	{ "is31fl3743b", FAMILY(.pages = 3, .reset_wait_us = 3000, .sdb_rose = rule_sdb_resets_bus),
	  11, CS_PINS, true, &fl3743 },
	{ "is31fl3745", FAMILY(.pages = 3, .reset_wait_us = 10000), 8, CS_PINS, false, &fl3745 },
	{ "is31fl3746a", FAMILY(.pages = 2, .reset_wait_us = 10000, .first_function = 0x50),
	  4, CS_PINS, false, &fl3746 },
	{ }
};
