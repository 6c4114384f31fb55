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

/* Fine enough to be exact with up to two displays */
#define IS31_FULL_SHARE		(U8_MAX * U8_MAX * U8_MAX * IS31_COOLING_STATES)

/* A chip's own dimmer, as it counts under the effect that it may have as its trigger */
u8 is31_dimmer_level(const struct is31_state *state)
{
	const struct is31_engine *engine = &state->engine[0];
	bool breathes = is31_chip_breathes(state->config) && engine->users;

	lockdep_assert_held(&state->lock);

	if (breathes && engine->finished && !engine->run.end_on)
		return 0;
	if (state->audio && state->config->family->audio_ua)
		return state->full_dimmer;

	/* Leaving another trigger has set it to 0, and the effect is meant to be seen. */
	return breathes || state->audio ? state->dimmer ?: state->full_dimmer : state->dimmer;
}

/* dimmers x cooling, out of IS31_FULL_SHARE. It is 0 only if one of them is. */
u32 is31_current_share(const struct is31_state *state)
{
	const struct is31_display_area *area;
	u32 share;

	lockdep_assert_held(&state->lock);

	share = U8_MAX * U8_MAX * is31_dimmer_level(state) * (IS31_COOLING_STATES - state->cooling);
	list_for_each_entry(area, &state->display_areas, node)
		if (area->dimmer && !area->dimmer->picture_only)
			share = DIV_ROUND_UP_ULL((u64)share * area->dimmer_level, U8_MAX);

	return share;
}

/* A breathing dot counts as full. */
static u32 is31_dot_load(const struct is31_config *config, unsigned int dot, u8 level,
			 bool breathing)
{
	return (breathing ? U8_MAX : level) * is31_scale(config, dot);
}

static u32 is31_load(const struct is31_config *config, const struct is31_frame *frame)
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

static unsigned int is31_budget_steps(const struct is31_config *config, u32 load, u32 full_ua)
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
	return is31_budget_steps(config, load, config->full_ua);
}

bool is31_audio_affordable(const struct is31_config *config, u32 load)
{
	const struct is31_family *family = config->family;

	return !family->audio_ua ||
	       is31_budget_steps(config, load, family->audio_ua) == family->global_steps;
}

/* By @factor 255ths. The pixel stays lit, and its colours keep their ratio as far as they can. */
static u8 is31_scaled_level(u8 level, u8 peak, unsigned int factor)
{
	if (!level || !factor)
		return 0;

	return DIV_ROUND_CLOSEST(level * max(peak * factor / U8_MAX, 1U), peak);
}

static bool is31_scaled_in_budget(const struct is31_config *config, const u8 *levels,
				  const u8 *peaks, unsigned int factor)
{
	unsigned int dot;
	u32 load = 0;

	for (dot = 0; config->budget_ua && dot < config->dots; dot++)
		load += is31_scaled_level(levels[dot], peaks[dot], factor) *
			is31_scale(config, dot);

	return is31_affordable(config, load) == config->family->global_steps;
}

/* With no global current: the highest factor of the levels that is within the budget. */
static unsigned int is31_affordable_factor(const struct is31_config *config, u8 *levels,
					   const u8 *peaks)
{
	unsigned int dot, faintest, fits = 1, fails = U8_MAX;

	if (is31_scaled_in_budget(config, levels, peaks, U8_MAX))
		return U8_MAX;

	/* If even level 1 is too much, the faintest dots go out. Dark ones wrap to the top. */
	while (!is31_scaled_in_budget(config, levels, peaks, 1)) {
		faintest = 0;
		for (dot = 1; dot < config->dots; dot++)
			if ((u8)(levels[dot] - 1) <= (u8)(levels[faintest] - 1))
				faintest = dot;
		levels[faintest] = 0;
	}

	while (fails - fits > 1) {
		unsigned int middle = (fits + fails) / 2;

		if (is31_scaled_in_budget(config, levels, peaks, middle))
			fits = middle;
		else
			fails = middle;
	}

	return fits;
}

static void is31_dim_pictures(const struct is31_config *config, u8 *levels,
			      struct is31_dimming *dimming)
{
	unsigned int dot, highest = 0;

	for (dot = 0; dot < config->dots; dot++) {
		u8 peak = dimming->peak[dot], dimmer = dimming->dimmer[dot];

		if (levels[dot])
			highest = max_t(unsigned int, highest, dimmer);
		if (dimmer == U8_MAX)
			continue;

		levels[dot] = is31_scaled_level(levels[dot], peak, dimmer);
		dimming->peak[dot] = is31_scaled_level(peak, peak, dimmer);
	}

	/* Dots that are only on or off can only be dimmed together. */
	if (config->family->max_level == 1 && highest)
		dimming->share = DIV_ROUND_UP_ULL((u64)dimming->share * highest, U8_MAX);
}

/*
 * Give a frame its current. The budget is reckoned for the undimmed frame, and dimmers
 * scale what that leaves. So each of their steps shows, and dimming a picture does
 * not brighten the LEDs beside it.
 */
void is31_dim_frame(const struct is31_config *config, struct is31_frame *frame,
		    struct is31_dimming *dimming)
{
	u32 load = is31_load(config, frame);
	unsigned int dot, global;

	if (config->family->write_global)
		global = min_t(unsigned int, config->global_limit, is31_affordable(config, load));
	else
		global = is31_affordable_factor(config, frame->level, dimming->peak);

	is31_dim_pictures(config, frame->level, dimming);
	if (global && dimming->share)
		global = max_t(u64, div_u64((u64)global * dimming->share, IS31_FULL_SHARE), 1);
	else
		global = 0;

	if (!config->family->write_global) {
		for (dot = 0; dot < config->dots; dot++)
			frame->level[dot] = is31_scaled_level(frame->level[dot], dimming->peak[dot],
							      global);
		global = config->global_limit;
	}

	/* Audio that ignores the current setting yields to whatever must lower that. */
	if (config->family->audio_ua &&
	    (dimming->share < IS31_FULL_SHARE || !is31_audio_affordable(config, load)))
		frame->audio = false;

	frame->global = global;
	frame->lit = (global || frame->audio) && is31_load(config, frame);
}
