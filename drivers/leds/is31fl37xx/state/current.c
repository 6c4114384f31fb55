// SPDX-License-Identifier: GPL-2.0-only
/*
 * Currents: dimmers and the supply budget. All rounding errs low.
 *
 * A picture's load is the sum of level x scale over its dots. It draws
 * full_ua x global / global_steps x load / full_load on average.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "state/state.h"

/* limit x dimmers x cooling, which is 0 only if one of them is. */
u8 is31_dimmed_global(const struct is31_state *state)
{
	/* Enough fraction for the result to be exact with up to two displays. */
	const u32 fraction = U8_MAX * U8_MAX;
	const struct is31_dimming *dimming;
	u64 product;

	lockdep_assert_held(&state->lock);

	product = (u64)fraction * state->config->global_limit *
		  (state->audio ? state->audio_dimmer : state->dimmer) *
		  (IS31_COOLING_STATES - state->cooling);
	list_for_each_entry(dimming, &state->dimmings, node)
		product = DIV_ROUND_UP_ULL(product * dimming->level, U8_MAX);

	if (!product)
		return 0;

	return max_t(u64, div_u64(product, fraction * U8_MAX * IS31_COOLING_STATES), 1);
}

/* A breathing dot counts as full. */
static u32 is31_dot_load(const struct is31_config *config, unsigned int dot, u8 level,
			 bool breathing)
{
	return (breathing ? U8_MAX : level) * is31_scale(config, dot);
}

u32 is31_load(const struct is31_config *config, const struct is31_frame *frame)
{
	unsigned int dot;
	u32 load = 0;

	for (dot = 0; dot < config->dots; dot++)
		load += is31_dot_load(config, dot, frame->level[dot], frame->engine[dot]);

	return load;
}

/* The highest load while levels change one by one, in the order of their registers. */
u32 is31_peak_load(const struct is31_config *config, const struct is31_frame *from,
		   const struct is31_frame *to)
{
	s32 rise = 0, highest = 0;
	unsigned int n;
	u32 load = 0;

	for (n = 0; n < config->dots; n++) {
		unsigned int dot = config->family->nth_dot ? config->family->nth_dot(n) : n;
		bool breathing = from->engine[dot] || to->engine[dot];
		u32 before = is31_dot_load(config, dot, from->level[dot], breathing);

		load += before;
		rise += (s32)(is31_dot_load(config, dot, to->level[dot], breathing) - before);
		highest = max(highest, rise);
	}

	return load + highest;
}

static unsigned int is31_steps_affordable(const struct is31_config *config, u32 load, u32 full_ua)
{
	unsigned int steps = config->family->global_steps;

	if (!config->budget_ua || !load)
		return steps;

	return min_t(u64, steps, div64_u64((u64)config->budget_ua * config->full_load * steps,
					   (u64)full_ua * load));
}

/* The highest global setting at which @load is within the budget. */
unsigned int is31_affordable(const struct is31_config *config, u32 load)
{
	return is31_steps_affordable(config, load, config->full_ua);
}

bool is31_audio_affordable(const struct is31_config *config, u32 load)
{
	const struct is31_family *family = config->family;

	return family->audio_ua &&
	       is31_steps_affordable(config, load, family->audio_ua) == family->global_steps;
}

static u8 is31_scaled_level(u8 level, unsigned int global)
{
	return level && global ? max(level * global / U8_MAX, 1U) : 0;
}

static bool is31_scaled_fits(const struct is31_config *config, const u8 *levels,
			     unsigned int global)
{
	unsigned int dot;
	u32 load = 0;

	for (dot = 0; dot < config->dots; dot++)
		load += is31_dot_load(config, dot, is31_scaled_level(levels[dot], global), false);

	return is31_affordable(config, load) == config->family->global_steps;
}

/* Put out the faintest dots, until the rest fit at level 1. */
static void is31_thin_out(const struct is31_config *config, u8 *levels)
{
	unsigned int dot, faintest;

	while (!is31_scaled_fits(config, levels, 1)) {
		faintest = 0;
		/* Dark dots wrap round to the top. */
		for (dot = 1; dot < config->dots; dot++)
			if ((u8)(levels[dot] - 1) <= (u8)(levels[faintest] - 1))
				faintest = dot;
		levels[faintest] = 0;
	}
}

/* For chips with no global current: put the frame's, and the budget, into its levels. */
void is31_scale_levels(const struct is31_config *config, struct is31_frame *frame)
{
	unsigned int dot, fits = 1, fails = frame->global;

	if (!is31_scaled_fits(config, frame->level, fails)) {
		is31_thin_out(config, frame->level);
		while (fails - fits > 1) {
			unsigned int middle = (fits + fails) / 2;

			if (is31_scaled_fits(config, frame->level, middle))
				fits = middle;
			else
				fails = middle;
		}
		frame->global = fits;
	}

	for (dot = 0; dot < config->dots; dot++)
		frame->level[dot] = is31_scaled_level(frame->level[dot], frame->global);
	frame->global = config->global_limit;
}
