// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3733 family: four pages, three breath engines, open and short detection. */
#include <math.h>
#include <string.h>

#include "fl3733.h"

enum { PAGE_CONTROL, PAGE_PWM, PAGE_ENGINE, PAGE_FUNCTION };

#define SW_PINS		12
#define ROW_SIZE	16
#define DOT_REGS	(SW_PINS * ROW_SIZE)

#define REG_OPEN	0x18
#define REG_SHORT	0x30
#define REG_RESULTS_END	0x48

#define REG_CONFIG	0x00
#define CONFIG_SSD	0x01
#define CONFIG_B_EN	0x02
#define CONFIG_OSD	0x04
#define REG_GCC		0x01
#define REG_BREATH	0x02
#define REG_UPDATE	0x0e
#define REG_SW_PULL	0x0f
#define REG_CS_PULL	0x10
#define REG_RESET	0x11
#define REG_TEST_ACCESS	0xe0
#define REG_TEST_SCAN	0xe1
#define REG_TEST_LAST	0xe3

#define REG_IRQ_MASK	0xf0
#define MASK_FINISH	0x04
#define MASK_AUTO_CLEAR	0x08
#define MASK_BITS	0x0f
#define REG_IRQ_STATUS	0xf1
#define IRQ_OPEN	0x01
#define IRQ_SHORT	0x02
#define IRQ_FINISH(n)	(0x04 << (n))
#define IRQ_FINISH_ALL	0x1c
#define AUTO_CLEAR_NS	(8 * NS_PER_MS)

struct frequency {
	unsigned int hz, step_ms, two_scans_us;
	bool needs_off_time;
};

/* By the configuration register's D5:D3; the codes left out are reserved. */
static const struct frequency fixed_rate[8] = { { 7400, 210, 3264 } };
static const struct frequency two_rates[8] = { { 7400, 210, 3264 }, [2] = { 25000, 70, 967 } };
static const struct frequency five_rates[8] = {
	{ 8400, 210, 3264 }, { 4200, 420, 6528 }, { 26700, 70, 898, true },
	{ 2100, 840, 13056 }, { 1050, 1680, 26112 },
};

struct pulls {
	unsigned int sw_ohms[8], cs_ohms[8];
	uint8_t always;		/* a bit for each code that stays connected */
};

static const struct pulls pulls_3737 = {
	{ 0, 500, 1000, 2000, 4000, 8000, 16000, 32000 },
	{ 0, 500, 1000, 2000, 4000, 8000, 16000, 32000 },
};

static const struct pulls pulls_3733a = {
	{ 0, 0, 0, 3000, 4000, 8000, 16000, 32000 },
	{ 0, 500, 500, 3000, 4000, 8000, 16000, 32000 },
	0x78,
};

static const struct pulls pulls_3723 = {
	{ 0, 500, 500, 3000, 4000, 8000, 16000, 32000 },
	{ 0, 500, 500, 3000, 68000, 8000, 16000, 32000 },
	0x78,
};

struct variant {
	/* A bit for each of a row's addresses that has a dot; CS pins take them in order. */
	uint16_t columns;
	const struct frequency *rates;
	const struct pulls *pulls;
	bool original_3737;	/* it has the test mode, and undefined PWM at power-on */
	bool sparse_tables;	/* its datasheet omits the mask bit of the finish flags */
};

static const struct family fl3733_family;

static const struct variant *variant_of(const struct chip *chip)
{
	return chip->model->variant;
}

static uint8_t config_of(const struct chip *chip)
{
	return chip->si.reg[PAGE_FUNCTION][REG_CONFIG];
}

/* A reserved code, left over or injected, runs at the default frequency. */
static const struct frequency *rate_of(const struct chip *chip)
{
	const struct frequency *rates = variant_of(chip)->rates;
	unsigned int code = config_of(chip) >> 3 & 7;

	return &rates[rates[code].hz ? code : 0];
}

static unsigned int address_of(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	unsigned int columns = variant_of(chip)->columns;

	while (columns != 0xffff && cs) {
		columns &= columns - 1;
		cs--;
	}
	return sw * ROW_SIZE + __builtin_ctz(columns) + cs;
}

static bool switched_on(const struct chip *chip, unsigned int address)
{
	return chip->si.reg[PAGE_CONTROL][address / 8] & BIT(address % 8);
}

static uint8_t fl3733_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	if (page == PAGE_CONTROL)
		return reg < REG_OPEN ? variant_of(chip)->columns >> reg % 2 * 8 : 0;
	if (page != PAGE_FUNCTION && reg > address_of(chip, SW_PINS - 1, chip->model->cs_pins - 1))
		return 0;
	if (page != PAGE_FUNCTION)
		return page == PAGE_PWM ? 0xff : 0x03;

	if (reg == REG_SW_PULL || reg == REG_CS_PULL)
		return 0x07;
	if (reg >= REG_BREATH && reg < REG_UPDATE && (reg - REG_BREATH) % 4 < 2)
		return 0xfe;
	return reg <= REG_UPDATE ? 0xff : 0;
}

static void fl3733_dot(const struct chip *chip, unsigned int sw, unsigned int cs,
		       struct emu_dot *dot)
{
	unsigned int address = address_of(chip, sw, cs);
	unsigned int engine = chip->si.reg[PAGE_ENGINE][address];
	bool breathing = config_of(chip) & CONFIG_B_EN;
	bool other = chip->answers & EMU_OTHER_IDLE_ENGINE;

	dot->scaling = 255;
	dot->engine = 0;
	dot->level = 0;
	if (!switched_on(chip, address))
		return;

	dot->engine = breathing ? engine : 0;
	if (dot->engine && !(other && chip->si.engine[engine - 1].finished))
		dot->level = chip->si.engine[engine - 1].level;
	else
		dot->level = chip->si.reg[PAGE_PWM][address];
}

static void fl3733_decode(struct chip *chip)
{
	static const enum emu_sync roles[4] = { [1] = EMU_SYNC_LEADER, [2] = EMU_SYNC_FOLLOWER };
	const uint8_t *function = chip->si.reg[PAGE_FUNCTION];
	const struct pulls *pulls = variant_of(chip)->pulls;
	bool breathing = function[REG_CONFIG] & CONFIG_B_EN;
	struct emu_state *state = &chip->state;

	state->software_on = function[REG_CONFIG] & CONFIG_SSD;
	state->sync = roles[function[REG_CONFIG] >> 6];
	state->global = function[REG_GCC];
	state->pwm_hz = rate_of(chip)->hz;
	state->scan_rows = SW_PINS;
	state->sw_pull_ohms = pulls->sw_ohms[function[REG_SW_PULL]];
	state->cs_pull_ohms = pulls->cs_ohms[function[REG_CS_PULL]];
	state->sw_pull_always = pulls->always >> function[REG_SW_PULL] & 1;
	state->cs_pull_always = pulls->always >> function[REG_CS_PULL] & 1;
	for (int i = 0; i < CHIP_ENGINES; i++) {
		engine_decode(&chip->si.engine[i], rate_of(chip)->step_ms, &state->engine[i]);
		state->engine[i].running = breathing && !chip->si.engine[i].finished;
		state->engine[i].finished = breathing && chip->si.engine[i].finished;
	}

	/* I_OUT = 840 / R_ISET x GCC / 256, and I_LED = PWM / 256 x I_OUT / 12.75 */
	chip->peak_ua = 840e6 / chip->iset_ohms * state->global / 256;
	chip->duty = 1 / (256 * 12.75);
}

static void update_intb(struct chip *chip)
{
	struct silicon *si = &chip->si;
	bool maskless = chip->answers & EMU_OTHER_NO_FINISH_MASK && variant_of(chip)->sparse_tables;
	uint8_t enabled = (si->irq_mask & (IRQ_OPEN | IRQ_SHORT)) |
			  (si->irq_mask & MASK_FINISH && !maskless ? IRQ_FINISH_ALL : 0);

	if (si->intb_since_ns && si->irq_mask & MASK_AUTO_CLEAR &&
	    chip_now >= si->intb_since_ns + AUTO_CLEAR_NS)
		si->irq_status = 0;

	if (!(si->irq_status & enabled))
		si->intb_since_ns = 0;
	else if (!si->intb_since_ns)
		si->intb_since_ns = chip_now;
}

/* A dot that is switched off keeps its old result. */
static void store_results(struct chip *chip, enum emu_health health, unsigned int base, uint8_t irq)
{
	for (unsigned int sw = 0; sw < SW_PINS; sw++) {
		for (unsigned int cs = 0; cs < chip->model->cs_pins; cs++) {
			unsigned int address = address_of(chip, sw, cs);
			uint8_t *result = &chip->si.reg[PAGE_CONTROL][base + address / 8];

			if (detection_finds(chip, sw, cs, health)) {
				*result |= BIT(address % 8);
				chip->si.irq_status |= irq;
			} else if (switched_on(chip, address)) {
				*result &= ~BIT(address % 8);
			}
		}
	}
}

static bool engines_turn(const struct chip *chip)
{
	return chip->state.scanning && config_of(chip) & CONFIG_B_EN;
}

static void fl3733_advance(struct chip *chip, uint64_t skip_ns)
{
	double steps = (double)(chip_now - chip->advanced_ns + skip_ns) /
		       (rate_of(chip)->step_ms * NS_PER_MS);

	if (detection_due(chip)) {
		store_results(chip, EMU_OPEN, REG_OPEN, IRQ_OPEN);
		store_results(chip, EMU_SHORT, REG_SHORT, IRQ_SHORT);
	}
	for (int i = 0; engines_turn(chip) && i < CHIP_ENGINES; i++) {
		if (!engine_run(chip, &chip->si.engine[i], steps))
			continue;
		if (!(chip->quirks & EMU_QUIRK_NO_FINISH_FLAG))
			chip->si.irq_status |= IRQ_FINISH(i);
		light_all(chip, false);
	}
	update_intb(chip);
}

static uint64_t fl3733_next_event(const struct chip *chip)
{
	const struct silicon *si = &chip->si;
	uint64_t next = si->detection.done_ns ?: NEVER;

	if (si->intb_since_ns && si->irq_mask & MASK_AUTO_CLEAR &&
	    si->intb_since_ns + AUTO_CLEAR_NS < next)
		next = si->intb_since_ns + AUTO_CLEAR_NS;

	for (int i = 0; engines_turn(chip) && i < CHIP_ENGINES; i++) {
		double ms = engine_steps_left(&si->engine[i]) * rate_of(chip)->step_ms;
		double end_ns = chip->advanced_ns + ms * NS_PER_MS + NS_PER_US;

		if (isfinite(ms) && end_ns < next)
			next = end_ns;
	}
	return next;
}

/* An engine that no dot uses may keep its reset value, which has T4 = 0. */
static void check_off_time(struct chip *chip, unsigned int engine)
{
	const struct emu_engine *settings = &chip->state.engine[engine - 1];

	if (!rate_of(chip)->needs_off_time || !settings->running || settings->time_ms[3] ||
	    chip->si.armed || chip->si.leftover)
		return;
	if (memchr(chip->si.intended[PAGE_ENGINE], engine, DOT_REGS))
		breach(chip, "engine %u runs with T4 = 0 at 26.7 kHz", engine);
}

static void restart_engines(struct chip *chip)
{
	for (int i = 0; i < CHIP_ENGINES; i++) {
		struct engine *engine = &chip->si.engine[i];
		const uint8_t *settings = &chip->si.reg[PAGE_FUNCTION][REG_BREATH + 4 * i];

		if (!(chip->answers & EMU_OTHER_SPARES_ENGINES) || engine->finished ||
		    memcmp(engine->latched, settings, sizeof(engine->latched)))
			engine_restart(engine);
	}
}

static void latch_engines(struct chip *chip)
{
	for (int i = 0; i < CHIP_ENGINES; i++)
		memcpy(chip->si.engine[i].latched, &chip->si.reg[PAGE_FUNCTION][REG_BREATH + 4 * i],
		       sizeof(chip->si.engine[i].latched));
}

static void config_written(struct chip *chip, uint8_t old, uint8_t val)
{
	struct silicon *si = &chip->si;

	if (!variant_of(chip)->rates[val >> 3 & 7].hz)
		rule_reserved(chip, REG_CONFIG, val);
	if (val & ~old & CONFIG_B_EN)
		restart_engines(chip);
	si->armed = val & CONFIG_B_EN && (si->armed || !(old & CONFIG_B_EN));

	light_all(chip, true);
	rule_sync(chip);
	if (val & ~old & CONFIG_OSD)
		detection_start(chip, rate_of(chip)->two_scans_us * NS_PER_US,
				si->reg[PAGE_FUNCTION][REG_GCC] == 1,
				si->intended[PAGE_FUNCTION][REG_GCC] == 1);
}

/* Only the whole sequence starts a run from its start; 0Eh alone changes one midway. */
static void update_written(struct chip *chip, uint8_t val)
{
	if (val) {
		rule_reserved(chip, REG_UPDATE, val);
		return;
	}

	latch_engines(chip);
	if (chip->si.armed) {
		restart_engines(chip);
		chip->state.breath_starts++;
	}
	chip->si.armed = false;
	light_all(chip, true);
}

static void function_written(struct chip *chip, unsigned int reg, uint8_t old, uint8_t val)
{
	if (reg == REG_CONFIG || reg == REG_UPDATE) {
		if (reg == REG_CONFIG)
			config_written(chip, old, val);
		else
			update_written(chip, val);
		for (unsigned int engine = 1; engine <= CHIP_ENGINES; engine++)
			check_off_time(chip, engine);
	} else if (reg >= REG_BREATH && reg < REG_UPDATE) {
		if (engine_reserved((reg - REG_BREATH) % 4, val))
			rule_reserved(chip, reg, val);
	} else {
		if (reg == REG_GCC && val != 1)
			detection_spoil(chip);
		light_all(chip, true);
	}
}

static void dot_written(struct chip *chip, unsigned int reg)
{
	unsigned int columns = variant_of(chip)->columns, column = BIT(reg % ROW_SIZE);

	if (!(columns & column))
		return;

	light_dot(chip, reg / ROW_SIZE, __builtin_popcount(columns & (column - 1)));
	if (chip->si.page == PAGE_ENGINE && chip->si.reg[PAGE_ENGINE][reg])
		check_off_time(chip, chip->si.reg[PAGE_ENGINE][reg]);
}

/* All that a driver may do with these is to leave the test mode. */
static void test_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	if (val > 1 || (val && reg != REG_TEST_ACCESS))
		rule_reserved(chip, reg, val);

	if (reg == REG_TEST_ACCESS) {
		chip->si.test_access = val & 1;
	} else if (reg == REG_TEST_SCAN && chip->si.test_access) {
		chip->si.test_mode = val & 0xf;
		light_all(chip, true);
	}
}

static void fl3733_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	unsigned int page = chip->si.page;
	uint8_t old = chip->si.reg[page][reg];

	if (reg == REG_IRQ_MASK) {
		if (val & ~MASK_BITS)
			rule_reserved(chip, reg, val);
		chip->si.irq_mask = val;
		update_intb(chip);
	} else if (page == PAGE_FUNCTION && reg >= REG_TEST_ACCESS && reg <= REG_TEST_LAST &&
		   fl3733_has_test_mode(chip)) {
		test_write(chip, reg, val);
	} else if (rule_awake(chip, reg) && rule_writable(chip, reg, val)) {
		if (page == PAGE_FUNCTION)
			function_written(chip, reg, old, val);
		else if (page == PAGE_CONTROL)
			light_all(chip, true);
		else
			dot_written(chip, reg);
	}
}

static uint8_t fl3733_read(struct chip *chip, unsigned int reg)
{
	uint8_t status = chip->si.irq_status;

	if (reg == REG_IRQ_STATUS) {
		chip->si.irq_status = 0;
		update_intb(chip);
		return status;
	}
	if (chip->si.page == PAGE_CONTROL && reg >= REG_OPEN && reg < REG_RESULTS_END)
		return detection_read(chip, reg);
	if (chip->si.page != PAGE_FUNCTION || reg != REG_RESET)
		return rule_unreadable(chip, reg);

	chip_reset(chip);
	return 0;
}

static void fl3733_scramble(struct chip *chip, bool running)
{
	struct silicon *si = &chip->si;
	uint8_t *config = &si->reg[PAGE_FUNCTION][REG_CONFIG];

	if (running)
		*config = (*config & 0x3f) | CONFIG_SSD;
	for (unsigned int reg = REG_OPEN; reg < REG_RESULTS_END; reg++)
		si->reg[PAGE_CONTROL][reg] = chip_random(chip) &
					     fl3733_bits(chip, PAGE_CONTROL, reg % 2);
	si->irq_mask = chip_random(chip) & MASK_BITS;
	si->irq_status = chip_random(chip) & (IRQ_OPEN | IRQ_SHORT | IRQ_FINISH_ALL);
	update_intb(chip);
	latch_engines(chip);
	restart_engines(chip);
}

bool fl3733_has_test_mode(const struct chip *chip)
{
	return chip->model->family == &fl3733_family && variant_of(chip)->original_3737;
}

void fl3733_power_on(struct chip *chip)
{
	if (!fl3733_has_test_mode(chip))
		return;

	for (unsigned int reg = 0; reg < DOT_REGS; reg++)
		chip->si.reg[PAGE_PWM][reg] = chip_random(chip);
	memcpy(chip->si.intended[PAGE_PWM], chip->si.reg[PAGE_PWM], DOT_REGS);
}

static const struct family fl3733_family = {
	.pages = 4,
	.reset_wait_us = 50,
	.iset_ohms = 20000,
	.bits = fl3733_bits,
	.write = fl3733_write,
	.read = fl3733_read,
	.decode = fl3733_decode,
	.dot = fl3733_dot,
	.scramble = fl3733_scramble,
	.advance = fl3733_advance,
	.next_event = fl3733_next_event,
};

#define MODEL(name, cs_pins, ...) \
	{ name, &fl3733_family, SW_PINS, cs_pins, false, &(const struct variant){ __VA_ARGS__ } }

const struct model fl3733_models[] = {
	MODEL("is31fl3723", 16, 0xffff, five_rates, &pulls_3723, false, true),
	MODEL("is31fl3733", 16, 0xffff, fixed_rate, &pulls_3737),
	MODEL("is31fl3733a", 16, 0xffff, two_rates, &pulls_3733a),
	MODEL("is31fl3733b", 16, 0xffff, five_rates, &pulls_3723),
	MODEL("is31fl3736", 8, 0x5555, fixed_rate, &pulls_3737),
	MODEL("is31fl3737", 12, 0x3f3f, fixed_rate, &pulls_3737, true),
	MODEL("is31fl3737b", 12, 0x3f3f, five_rates, &pulls_3723),
	{ }
};
