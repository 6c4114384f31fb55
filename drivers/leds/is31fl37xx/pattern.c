// SPDX-License-Identifier: GPL-2.0-only
/* The pattern trigger's hw_pattern, on whichever breath engine is free. */

#include <linux/string.h>

#include "core.h"

/* Takes "0 rise 255 hold 255 fall 0 off" and "0 rise 255 fall". */
static int is31_pattern_parse(const struct is31_chip *chip, const struct led_pattern *pattern,
			      u32 len, struct is31_breath *breath)
{
	static const enum is31_phase long_form[] = { IS31_RISE, IS31_HOLD, IS31_FALL, IS31_OFF };
	static const enum is31_phase short_form[] = { IS31_RISE, IS31_FALL };
	const enum is31_phase *phases = len == ARRAY_SIZE(long_form) ? long_form : short_form;
	unsigned int i, ms[IS31_PHASES] = {};

	if (len != ARRAY_SIZE(long_form) && len != ARRAY_SIZE(short_form))
		return -EINVAL;

	for (i = 0; i < len; i++) {
		bool begins_on = phases[i] == IS31_HOLD || phases[i] == IS31_FALL;

		if (pattern[i].brightness != (begins_on ? U8_MAX : 0))
			return -EINVAL;
		ms[phases[i]] = pattern[i].delta_t;
	}

	if (!ms[IS31_RISE] || !ms[IS31_FALL])
		return -EINVAL;

	for (i = 0; i < IS31_PHASES; i++) {
		int step = is31_nearest_step(chip, i, ms[i]);

		if (step < 0)
			return -EINVAL;
		breath->step[i] = step;
	}

	return 0;
}

/* Free engines are taken from the last, which leaves abm1 usable for longest. */
static int is31_pattern_engine(const struct is31_chip *chip, const struct is31_breath *breath)
{
	int i, found = -EBUSY;

	for (i = 0; i < IS31_ENGINES; i++) {
		const struct is31_engine *engine = &chip->wanted.engine[i];

		if (!engine->users)
			found = i;
		else if (engine->pattern && !breath->loops && !engine->run.loops &&
			 !memcmp(engine->run.step, breath->step, sizeof(breath->step)))
			return i;
	}

	return found;
}

int is31_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern, u32 len, int repeat)
{
	struct is31_led *led = is31_to_led(cdev);
	struct is31_chip *chip = led->chip;
	struct is31_breath breath = {};
	int index;

	if (repeat > IS31_MAX_LOOPS || is31_pattern_parse(chip, pattern, len, &breath))
		return -EINVAL;

	/* @repeat is 0 until someone writes it, which is endless, as -1 is. */
	breath.loops = max(repeat, 0);

	guard(mutex)(&chip->breath_lock);

	spin_lock_irq(&chip->lock);
	if (led->engine)
		is31_engine_leave(led);

	index = is31_pattern_engine(chip, &breath);
	if (index >= 0) {
		if (!chip->wanted.engine[index].users)
			is31_engine_play(chip, index, &breath);
		chip->wanted.engine[index].pattern = true;
		is31_engine_join(led, index);
	}
	spin_unlock_irq(&chip->lock);

	return min(index, 0);
}

/* This is also called where no pattern was set. */
int is31_pattern_clear(struct led_classdev *cdev)
{
	struct is31_led *led = is31_to_led(cdev);

	guard(mutex)(&led->chip->breath_lock);

	spin_lock_irq(&led->chip->lock);
	if (led->engine)
		is31_engine_leave(led);
	spin_unlock_irq(&led->chip->lock);

	return 0;
}
