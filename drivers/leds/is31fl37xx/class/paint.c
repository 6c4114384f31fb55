// SPDX-License-Identifier: GPL-2.0-only
/* From an LED's brightness, colour and engine to its dots. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "class/class.h"

static void is31_report_dimmer(const struct is31_class *class, const char *name)
{
	dev_notice(class->dev, "nothing lights while the dimmer %s is at 0; raise its brightness\n",
		   name);
}

/*
 * An LED or a @picture was asked to light. A script that turns every LED off takes the
 * dimmers along, so name each that hides it. That may be meant, so only once.
 */
void is31_report_dimmers(struct is31_class *class, const struct is31_display_area *picture)
{
	struct is31_state *state = class->state;
	struct is31_display_area *area;

	lockdep_assert_held(&state->lock);

	/* The chip's dimmer is registered for as long as the worker runs. */
	if (!is31_state_runs(state))
		return;

	if (!state->dimmer && !is31_dimmer_level(state) && !class->dimmer_reported) {
		class->dimmer_reported = true;
		is31_report_dimmer(class, dev_name(class->dimmer->dev));
	}

	list_for_each_entry(area, &state->display_areas, node)
		if (!area->dimmer_level && (!area->dimmer->picture_only || area == picture) &&
		    !atomic_xchg(&area->dimmer->reported, 1))
			is31_report_dimmer(class, area->dimmer->name);
}

/* max_brightness may protect the LED, so no intensity is trusted to be within it. */
static unsigned int is31_intensity(const struct is31_led *led, unsigned int i)
{
	const struct mc_subled *first = led->dots;

	/* Dots of one colour share the entry of the first. */
	while (first->color_index != led->dots[i].color_index)
		first++;

	return clamp_t(int, READ_ONCE(first->intensity), 0, led->mc.led_cdev.max_brightness);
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
		u8 source = led->blinks ? IS31_SOURCE_BLINK : IS31_SOURCE_LED, level = 0;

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
		if (state->led_peak)
			state->led_peak[dot] = DIV_ROUND_CLOSEST(led->brightness * largest, max);
	}

	if (changed || !led->count)
		is31_kick(state);
	if (largest && (led->brightness || led->engine))
		is31_report_dimmers(led->class, NULL);
}

/* For this and for leaving, the caller holds the breath lock and the state's. */
void is31_engine_join(struct is31_led *led, unsigned int index)
{
	lockdep_assert_held(&led->class->breath_lock);

	led->class->state->engine[index].users++;
	led->engine = index + 1;
	if (!led->count)
		led->class->keep_dimmer = false;
	is31_led_paint(led);
}

void is31_engine_leave(struct is31_led *led)
{
	struct is31_engine *engine = &led->class->state->engine[led->engine - 1];

	lockdep_assert_held(&led->class->breath_lock);

	if (!--engine->users)
		engine->pattern = false;

	/* A dimmer keeps its level. That of an LED from before the breath must not come back. */
	if (led->count) {
		led->mc.led_cdev.brightness = 0;
		led->brightness = 0;
	} else {
		led->class->keep_dimmer = true;
	}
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
