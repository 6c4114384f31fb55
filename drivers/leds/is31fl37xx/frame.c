// SPDX-License-Identifier: GPL-2.0-only
/* Composing one frame from what LEDs, displays, engines and dimmers want. */

#include <linux/minmax.h>

#include "core.h"

static void is31_compose_dot(const struct is31_wanted *wanted, struct is31_frame *frame,
			     unsigned int dot)
{
	unsigned int source = wanted->source[dot];
	u8 level = 0, number = 0;

	if (wanted->only && !test_bit(dot, wanted->only)) {
		/* Dark */
	} else if (source == IS31_SOURCE_LED) {
		level = wanted->led_level[dot];
	} else if (source == IS31_SOURCE_TILE) {
		level = wanted->only ? 0 : wanted->tile_level[dot];
	} else if (wanted->engine[source - 1].finished) {
		/* Off its engine, the dot cannot be replayed when another one starts. */
		level = wanted->engine[source - 1].run.end_on ? U8_MAX : 0;
	} else {
		number = source;
		frame->engines |= BIT(source - 1);
	}

	frame->level[dot] = level;
	frame->engine[dot] = number;
}

static void is31_compose_dots(struct is31_chip *chip, struct is31_frame *frame)
{
	unsigned int dot;

	frame->engines = 0;
	for (dot = 0; dot < chip->dots; dot++)
		is31_compose_dot(&chip->wanted, frame, dot);
}

/* Returns the serial number of the last change that @frame holds. */
unsigned long is31_compose(struct is31_chip *chip, struct is31_frame *frame)
{
	const struct is31_wanted *wanted = &chip->wanted;
	unsigned long serial;
	u32 load;

	spin_lock_irq(&chip->lock);
	if (chip->family->breath)
		is31_breath_compose(chip, frame);
	is31_compose_dots(chip, frame);
	frame->global = is31_dimmed_global(chip);
	frame->audio = wanted->audio;
	frame->audio_gain_db = wanted->audio_gain_db;
	serial = wanted->serial;
	spin_unlock_irq(&chip->lock);

	if (!frame->engines)
		frame->restart = false;

	/* Audio ignores the current setting, so it yields to whatever must lower that. */
	load = is31_load(chip, frame);
	if (frame->global < chip->config.global_limit || !is31_audio_affordable(chip, load))
		frame->audio = false;

	frame->global = min_t(unsigned int, frame->global, is31_affordable(chip, load));
	frame->lit = load && (frame->global || frame->audio);

	return serial;
}
