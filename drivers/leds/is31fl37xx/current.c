// SPDX-License-Identifier: GPL-2.0-only
/*
 * Currents: limits, dimmers and the supply budget. All rounding errs low.
 *
 * A picture's load is the sum of level x scale over its dots. It draws
 * full_ua x global / global_steps x load / full_load on average.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "core.h"

#define IS31_SCALE_STEPS	256
/* More than any chip gives, and small enough for the products below. */
#define IS31_MAX_UA		1000000

/* The highest product of global setting and scale that stays within @max_ua. */
static u64 is31_steps_within(const struct is31_chip *chip, u32 max_ua)
{
	u64 steps = (u64)chip->family->global_steps * IS31_SCALE_STEPS;

	return div_u64(steps * min_t(u32, max_ua, IS31_MAX_UA) * chip->config.iset_ohms,
		       chip->family->iset_uv);
}

/* The inverse: the least current that allows @steps. */
static u32 is31_steps_ua(const struct is31_chip *chip, u32 steps)
{
	u64 full = (u64)chip->family->global_steps * IS31_SCALE_STEPS;

	return DIV64_U64_ROUND_UP((u64)steps * chip->family->iset_uv,
				  full * chip->config.iset_ohms);
}

/* The set_limit operation of chips whose current comes from a resistor. */
u32 is31_iset_limit(struct is31_chip *chip, u32 max_ua)
{
	unsigned int scale = is31_has(chip, IS31_HAS_SCALING) ? U8_MAX : IS31_SCALE_STEPS;
	struct is31_config *config = &chip->config;

	config->full_ua = DIV_ROUND_UP(chip->family->iset_uv, config->iset_ohms);
	config->global_limit = min_t(u64, div_u64(is31_steps_within(chip, max_ua), scale), U8_MAX);

	return is31_steps_ua(chip, scale);
}

/* The scaling that keeps a dot within @max_ua at the chip's highest current. */
u8 is31_scale_for(const struct is31_chip *chip, u32 max_ua)
{
	return min_t(u64, div_u64(is31_steps_within(chip, max_ua), chip->config.global_limit),
		     U8_MAX);
}

/* The highest scaling that keeps a dot within its limit at the lowest global current. */
u8 is31_test_scale(const struct is31_chip *chip, unsigned int dot)
{
	return min_t(unsigned int, chip->config.scale[dot] * chip->config.global_limit, U8_MAX);
}

u32 is31_lowest_dot_ua(const struct is31_chip *chip)
{
	return is31_steps_ua(chip, chip->config.global_limit);
}

/* What one full dot draws at the lowest current, as it does in detection. */
u32 is31_lowest_budget_ua(const struct is31_chip *chip)
{
	const struct is31_config *config = &chip->config;

	return DIV64_U64_ROUND_UP((u64)config->full_ua * chip->family->max_level * U8_MAX,
				  (u64)config->full_load * chip->family->global_steps);
}

/* limit x dimmers x cooling, which is 0 only if one of them is. */
u8 is31_dimmed_global(const struct is31_chip *chip)
{
	const struct is31_wanted *wanted = &chip->wanted;
	/* Enough fraction for the result to be exact with up to two displays. */
	const u32 fraction = U8_MAX * U8_MAX;
	const struct is31_grid *grid;
	u64 product;

	lockdep_assert_held(&chip->lock);

	product = (u64)fraction * chip->config.global_limit *
		  (wanted->audio ? chip->dimmer->mc.led_cdev.max_brightness : wanted->dimmer) *
		  (IS31_COOLING_STATES - wanted->cooling);
	list_for_each_entry(grid, &chip->grids, node)
		product = DIV_ROUND_UP_ULL(product * grid->dimmer, U8_MAX);

	if (!product)
		return 0;

	return max_t(u64, div_u64(product, fraction * U8_MAX * IS31_COOLING_STATES), 1);
}

/* A breathing dot counts as full. */
static u32 is31_dot_load(const struct is31_chip *chip, unsigned int dot, u8 level, bool breathing)
{
	return (breathing ? U8_MAX : level) * chip->config.scale[dot];
}

u32 is31_load(const struct is31_chip *chip, const struct is31_frame *frame)
{
	unsigned int dot;
	u32 load = 0;

	for (dot = 0; dot < chip->dots; dot++)
		load += is31_dot_load(chip, dot, frame->level[dot], frame->engine[dot]);

	return load;
}

/* The highest load while levels change one by one, in ascending order. */
u32 is31_peak_load(const struct is31_chip *chip, const struct is31_frame *from,
		   const struct is31_frame *to)
{
	s32 rise = 0, highest = 0;
	unsigned int dot;
	u32 load = 0;

	for (dot = 0; dot < chip->dots; dot++) {
		bool breathing = from->engine[dot] || to->engine[dot];
		u32 before = is31_dot_load(chip, dot, from->level[dot], breathing);

		load += before;
		rise += (s32)(is31_dot_load(chip, dot, to->level[dot], breathing) - before);
		highest = max(highest, rise);
	}

	return load + highest;
}

static unsigned int is31_steps_affordable(const struct is31_chip *chip, u32 load, u32 full_ua)
{
	const struct is31_config *config = &chip->config;
	unsigned int steps = chip->family->global_steps;

	if (!config->budget_ua || !load)
		return steps;

	return min_t(u64, steps, div64_u64((u64)config->budget_ua * config->full_load * steps,
					   (u64)full_ua * load));
}

/* The highest global setting at which @load is within the budget. */
unsigned int is31_affordable(const struct is31_chip *chip, u32 load)
{
	return is31_steps_affordable(chip, load, chip->config.full_ua);
}

bool is31_audio_affordable(const struct is31_chip *chip, u32 load)
{
	const struct is31_family *family = chip->family;

	return family->audio_ua &&
	       is31_steps_affordable(chip, load, family->audio_ua) == family->global_steps;
}
