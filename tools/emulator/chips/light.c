// SPDX-License-Identifier: GPL-2.0-only
/* From registers to light and current, and the limits that the description sets. */
#include <string.h>

#include "chip.h"

#define FULL_LEVEL	255
#define FULL_SCALE	256

/* What one change did to the lit dots' peak currents */
struct rise {
	uint32_t peak_ua;
	bool over;
	unsigned int sw, cs;	/* the first that went over its limit */
	bool driven;		/* a dot would be lit, were the chip scanning */
};

/* Rounds down, but not for the error of a double. */
static uint32_t whole_ua(double ua)
{
	return ua < UINT32_MAX ? ua + 0.000001 : UINT32_MAX;
}

static uint32_t limit_ua(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	uint32_t own = chip->dot_limit_ua[sw][cs] ?: UINT32_MAX;

	return chip->limit_ua && chip->limit_ua < own ? chip->limit_ua : own;
}

static void update_dot(struct chip *chip, unsigned int sw, unsigned int cs, struct rise *rise)
{
	const struct family *family = chip->model->family;
	struct emu_dot *dot = &chip->state.dot[sw][cs];
	uint32_t old_peak_ua = chip->load[sw][cs] ? dot->peak_ua : 0;
	unsigned int old_level = dot->level, scale, load;

	family->dot(chip, sw, cs, dot);
	scale = family->has_scaling ? dot->scaling : FULL_SCALE;
	rise->driven |= (dot->level || dot->engine) && chip->state.global && scale;
	if (!chip->state.scanning || !chip->state.global || !scale) {
		dot->level = 0;
		dot->engine = 0;
	}
	dot->peak_ua = whole_ua(chip->peak_ua * scale / FULL_SCALE);
	dot->top = dot->level;
	if (family->modulate && dot->level)
		dot->level = family->modulate(chip, dot);

	if (dot->level > old_level && dot->level > dot->highest)
		dot->highest = dot->level;
	if (dot->level < dot->lowest)
		dot->lowest = dot->level;
	if (!dot->level && !(chip->answers & EMU_OTHER_DETECTS_DARK))
		chip->si.detection.driven[sw] &= ~BIT_ULL(cs);

	load = (dot->engine ? FULL_LEVEL : dot->top) * scale;
	chip->load_sum += load - chip->load[sw][cs];
	chip->load[sw][cs] = load;

	if (!load || dot->peak_ua <= old_peak_ua)
		return;
	if (dot->peak_ua > rise->peak_ua)
		rise->peak_ua = dot->peak_ua;
	if (!rise->over && dot->peak_ua > limit_ua(chip, sw, cs))
		*rise = (struct rise){ rise->peak_ua, true, sw, cs, true };
}

static void update_total(struct chip *chip)
{
	chip->state.total_ua = whole_ua(chip->peak_ua * chip->duty * chip->load_sum / FULL_SCALE);
}

static void update_all(struct chip *chip, struct rise *rise)
{
	struct emu_state *state = &chip->state;
	bool running, clocked;

	chip->model->family->decode(chip);
	running = state->powered && state->sdb_high && state->software_on;
	clocked = state->sync != EMU_SYNC_FOLLOWER ||
		  (chip->leader && chip->leader != chip && chip->leader->clock_out);
	chip->clock_out = running && state->sync == EMU_SYNC_LEADER;
	if (!state->scanning)
		chip->scanning_since_ns = chip_now;
	state->scanning = running && clocked && !chip->si.test_mode && !chip->unlit;

	for (unsigned int sw = 0; sw < chip->model->sw_pins; sw++)
		for (unsigned int cs = 0; cs < chip->model->cs_pins; cs++)
			update_dot(chip, sw, cs, rise);
	update_total(chip);
	chip->lacks_clock = running && !clocked;
	chip->stalled = chip->lacks_clock && rise->driven;
}

static bool over_budget(const struct chip *chip)
{
	return chip->budget_ua && chip->state.total_ua > chip->budget_ua;
}

/*
 * No order of writes keeps the limits on a chip whose registers have changed
 * unseen, so there the guest answers only for the registers as it wrote them.
 */
static bool damage_is_to_blame(const struct chip *chip)
{
	static struct chip sound;
	struct rise rise = {};

	if (!memcmp(chip->si.reg, chip->si.intended, sizeof(chip->si.reg)))
		return false;

	sound = *chip;
	memcpy(sound.si.reg, chip->si.intended, sizeof(sound.si.reg));
	memset(sound.load, 0, sizeof(sound.load));
	sound.load_sum = 0;
	update_all(&sound, &rise);
	return !rise.over && !over_budget(&sound);
}

static void judge(struct chip *chip, uint32_t old_total_ua, const struct rise *rise)
{
	struct emu_state *state = &chip->state;
	bool rose = state->total_ua > old_total_ua;
	bool over = rose && over_budget(chip);

	if ((over || rise->over) && damage_is_to_blame(chip))
		return;

	if (rose && state->total_ua > state->max_total_ua)
		state->max_total_ua = state->total_ua;
	if (rise->peak_ua > state->max_peak_ua)
		state->max_peak_ua = rise->peak_ua;
	if (over)
		breach(chip, "total current raised to %u uA, above the budget of %u uA",
		       state->total_ua, chip->budget_ua);
	if (rise->over)
		breach(chip, "peak current of dot %u,%u raised to %u uA, above its limit of %u uA",
		       rise->sw + 1, rise->cs + 1, state->dot[rise->sw][rise->cs].peak_ua,
		       limit_ua(chip, rise->sw, rise->cs));
}

/*
 * No datasheet says what a follower does with no clock, and it may stop on one row.
 * The guest cannot answer for a clock that a dip has taken.
 */
static void judge_stall(struct chip *chip)
{
	if (chip->leader && !chip->leader->clock_upset)
		breach(chip, "lit with no clock, so that one row may stay on");
}

/* After a write that concerns one dot alone */
void light_dot(struct chip *chip, unsigned int sw, unsigned int cs)
{
	uint32_t old_total_ua = chip->state.total_ua;
	struct rise rise = {};

	update_dot(chip, sw, cs, &rise);
	update_total(chip);
	judge(chip, old_total_ua, &rise);
	if (chip->lacks_clock && rise.driven && !chip->stalled) {
		chip->stalled = true;
		judge_stall(chip);
	}
}

void light_all(struct chip *chip, bool blame)
{
	uint32_t old_total_ua = chip->state.total_ua;
	bool old_clock = chip->clock_out, stalled = chip->stalled;
	struct rise rise = {};

	if (!chip->model->family->decode)
		return;

	update_all(chip, &rise);
	if (blame)
		judge(chip, old_total_ua, &rise);
	if (blame && chip->stalled && !stalled)
		judge_stall(chip);
	if (chip->clock_out == old_clock)
		return;

	chip->clock_upset = !chip->clock_out && !blame;
	for (struct chip *next = chip->first_follower; next; next = next->next_follower)
		light_all(next, blame && !next->si.leftover);
}
