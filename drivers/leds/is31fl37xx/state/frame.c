// SPDX-License-Identifier: GPL-2.0-only
/* Composing one frame from what LEDs, displays, engines and dimmers want. */

#include <linux/minmax.h>

#include "state/state.h"

/* It starts out stopped. */
void is31_state_init(struct is31_state *state, const struct is31_config *config, u8 *arrays,
		     struct workqueue_struct *queue, struct work_struct *work)
{
	state->config = config;
	state->queue = queue;
	state->work = work;
	state->source = arrays;
	state->led_level = arrays + config->dots;
	state->tile_level = arrays + 2 * config->dots;
	state->dimmer = U8_MAX;
	state->stopped = true;
	spin_lock_init(&state->lock);
	INIT_LIST_HEAD(&state->dimmings);
	if (config->family->breath)
		is31_breath_init(state);
}

static void is31_compose_dot(const struct is31_state *state, struct is31_frame *frame,
			     unsigned int dot)
{
	unsigned int source = state->source[dot];
	u8 level = 0, number = 0;

	if (state->only && !(state->config->flags[dot] & state->only)) {
		/* Dark */
	} else if (source == IS31_SOURCE_LED) {
		level = state->led_level[dot];
	} else if (source == IS31_SOURCE_TILE) {
		level = state->only ? 0 : state->tile_level[dot];
	} else if (state->engine[source - 1].finished) {
		/* Off its engine, the dot cannot be replayed when another one starts. */
		level = state->engine[source - 1].run.end_on ? U8_MAX : 0;
	} else {
		number = source;
		frame->engines |= BIT(source - 1);
	}

	frame->level[dot] = level;
	frame->engine[dot] = number;
}

/*
 * @breathing: the chip's engines are running. Returns the serial number of the
 * last change that @frame holds.
 */
unsigned long is31_compose(struct is31_state *state, struct is31_frame *frame, bool breathing)
{
	const struct is31_config *config = state->config;
	unsigned long serial;
	unsigned int dot;
	u32 load;

	spin_lock_irq(&state->lock);
	if (config->family->breath)
		is31_breath_compose(state, frame, breathing);
	frame->engines = 0;
	for (dot = 0; dot < config->dots; dot++)
		is31_compose_dot(state, frame, dot);
	frame->global = is31_dimmed_global(state);
	frame->audio = state->audio;
	frame->audio_gain_db = state->audio_gain_db;
	serial = state->serial;
	spin_unlock_irq(&state->lock);

	if (!frame->engines)
		frame->restart = false;
	if (!config->family->write_global)
		is31_scale_levels(config, frame);

	/* Audio ignores the current setting, so it yields to whatever must lower that. */
	load = is31_load(config, frame);
	if (frame->global < config->global_limit || !is31_audio_affordable(config, load))
		frame->audio = false;

	frame->global = min_t(unsigned int, frame->global, is31_affordable(config, load));
	frame->lit = load && (frame->global || frame->audio);

	return serial;
}
