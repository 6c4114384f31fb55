// SPDX-License-Identifier: GPL-2.0-only
/* Composing one frame from what LEDs, displays, engines and dimmers want. */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "state/state.h"

void is31_state_init(struct is31_state *state, const struct is31_config *config, u8 *arrays,
		     struct workqueue_struct *queue, struct work_struct *work)
{
	state->config = config;
	state->queue = queue;
	state->work = work;
	state->source = arrays;
	state->led_level = arrays + config->dots;
	state->tile_level = arrays + 2 * config->dots;
	state->led_peak = config->family->write_global ? NULL : arrays + 3 * config->dots;
	state->dimmer = U8_MAX;
	spin_lock_init(&state->lock);
	INIT_LIST_HEAD(&state->display_areas);
	if (config->family->breath)
		is31_breath_init(state);
}

void is31_set_life(struct is31_state *state, enum is31_life life, u8 keep)
{
	spin_lock_irq(&state->lock);
	WRITE_ONCE(state->life, life);
	state->keep = keep;
	spin_unlock_irq(&state->lock);
}

static bool is31_may_light(const struct is31_state *state, u8 retain)
{
	return state->life != IS31_LIFE_STOPPING || retain & state->keep;
}

static void is31_compose_tile(const struct is31_state *state, const struct is31_display_area *area,
			      const struct is31fl37xx_tile *tile, struct is31_frame *frame,
			      struct is31_dimming *dimming)
{
	const struct is31fl37xx_dot *first, *dot, *end = tile->dots + tile->count;
	bool dimmed = area->dimmer && area->dimmer->picture_only;

	/* The dots of a pixel follow each other. */
	for (first = tile->dots; first < end; first = dot) {
		u8 peak = 0;

		for (dot = first; dot < end && dot->x == first->x && dot->y == first->y; dot++)
			peak = max(peak, state->tile_level[dot->index]);

		for (; first < dot; first++) {
			frame->level[first->index] = state->tile_level[first->index];
			dimming->peak[first->index] = peak;
			dimming->dimmer[first->index] = dimmed ? area->dimmer_level : U8_MAX;
		}
	}
}

/* An LED that is on covers the picture. */
static void is31_compose_led(const struct is31_state *state, unsigned int dot,
			     struct is31_frame *frame, struct is31_dimming *dimming)
{
	unsigned int source = state->source[dot];
	u8 level = 0;

	if (source == IS31_SOURCE_TILE || !is31_may_light(state, state->config->flags[dot]))
		return;

	if (source >= IS31_SOURCE_LED) {
		level = state->led_level[dot];
	} else if (state->engine[source - 1].finished) {
		/* Off its engine, the dot cannot be replayed when another one starts. */
		level = state->engine[source - 1].run.end_on ? U8_MAX : 0;
	} else {
		frame->engine[dot] = source;
		frame->engines |= BIT(source - 1);
	}

	frame->level[dot] = level;
	dimming->peak[dot] = state->led_peak ? state->led_peak[dot] : level;
	dimming->dimmer[dot] = U8_MAX;
}

static void is31_compose_blink(const struct is31_state *state, struct is31_blink *blink)
{
	unsigned int dot;

	*blink = (struct is31_blink){ .steps = state->blinkers ? state->blink_steps : 0 };
	for (dot = 0; blink->steps && dot < state->config->dots; dot++)
		if (state->dimmer_blinks || (state->source[dot] == IS31_SOURCE_BLINK &&
					     is31_may_light(state, state->config->flags[dot])))
			__set_bit(dot, blink->dots);
}

/*
 * @breathing: the chip's engines are running. Returns the serial number of the
 * last change that @frame holds.
 */
unsigned long is31_compose(struct is31_state *state, struct is31_frame *frame, bool breathing)
{
	const struct is31_config *config = state->config;
	const struct is31_display_area *area;
	const struct is31fl37xx_tile *tile;
	struct is31_dimming dimming = {};
	unsigned long serial;
	unsigned int dot;

	memset(frame->level, 0, config->dots);
	memset(frame->engine, 0, config->dots);
	frame->engines = 0;

	spin_lock_irq(&state->lock);
	if (config->family->breath)
		is31_breath_compose(state, frame, breathing);
	list_for_each_entry(area, &state->display_areas, node)
		if (is31_may_light(state, area->retain))
			list_for_each_entry(tile, &area->tiles, node)
				is31_compose_tile(state, area, tile, frame, &dimming);
	for (dot = 0; dot < config->dots; dot++)
		is31_compose_led(state, dot, frame, &dimming);
	if (is31_chip_breathes(config) && state->engine[0].users && !state->engine[0].finished)
		frame->engines = BIT(0);
	is31_compose_blink(state, &frame->blink);
	dimming.share = is31_current_share(state);
	frame->audio = state->audio;
	frame->audio_gain_db = state->audio_gain_db;
	serial = state->serial;
	spin_unlock_irq(&state->lock);

	if (!frame->engines)
		frame->restart = false;
	is31_dim_frame(config, frame, &dimming);

	return serial;
}
