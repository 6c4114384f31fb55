// SPDX-License-Identifier: GPL-2.0-only
/* From an LED's brightness, colour and engine to its dots. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "class/class.h"

/* Before Linux 7.2 multi_intensity stores any integer, negative ones too. */
static unsigned int is31_intensity(const struct is31_led *led, unsigned int i)
{
	return clamp_t(int, READ_ONCE(led->dots[i].intensity), 0, led->mc.led_cdev.max_brightness);
}

/* Put an LED's brightness, colour and engine on its dots. */
void is31_led_paint(struct is31_led *led)
{
	unsigned int i, largest = 0, max = led->mc.led_cdev.max_brightness;
	struct is31_state *state = led->class->state;
	bool changed = false;

	lockdep_assert_held(&state->lock);

	for (i = 0; i < led->count; i++)
		largest = max(largest, is31_intensity(led, i));

	for (i = 0; i < led->count; i++) {
		unsigned int dot = led->dots[i].channel, intensity = is31_intensity(led, i);
		u8 source = IS31_SOURCE_LED, level = 0;

		/* An engine breathes to full PWM only, so a colour is either in or out. */
		if (led->engine && intensity && 2 * intensity >= largest)
			source = led->engine;
		else if (!led->engine && led->brightness)
			level = DIV_ROUND_CLOSEST(led->brightness * intensity, max);
		else if (!led->engine)
			source = IS31_SOURCE_TILE;

		changed |= state->source[dot] != source || state->led_level[dot] != level;
		state->source[dot] = source;
		state->led_level[dot] = level;
	}

	if (changed)
		is31_kick(state);
}

/* For this and for leaving, the caller holds the breath lock and the state's. */
void is31_engine_join(struct is31_led *led, unsigned int index)
{
	lockdep_assert_held(&led->class->breath_lock);

	led->class->state->engine[index].users++;
	led->engine = index + 1;
	is31_led_paint(led);
}

void is31_engine_leave(struct is31_led *led)
{
	struct is31_engine *engine = &led->class->state->engine[led->engine - 1];

	lockdep_assert_held(&led->class->breath_lock);

	if (!--engine->users)
		engine->pattern = false;

	/* A level from before the breath must not come back. */
	led->mc.led_cdev.brightness = 0;
	led->brightness = 0;
	led->engine = 0;
	is31_led_paint(led);
}

/* Wake poll() on a trigger's state file, or free the engine of a pattern that has ended. */
void is31_engine_changed(struct is31_worker *worker, unsigned int index)
{
	struct is31_class *class = container_of(worker, struct is31_class, worker);
	struct is31_engine *engine = &class->state->engine[index];
	struct is31_led *led;

	guard(mutex)(&class->breath_lock);

	list_for_each_entry(led, &class->leds, node) {
		if (led->engine != index + 1)
			continue;

		if (!engine->pattern) {
			sysfs_notify(&led->mc.led_cdev.dev->kobj, NULL, "state");
			continue;
		}

		spin_lock_irq(&class->state->lock);
		if (engine->finished)
			is31_engine_leave(led);
		spin_unlock_irq(&class->state->lock);
	}
}
