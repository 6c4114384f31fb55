// SPDX-License-Identifier: GPL-2.0-only
/* The pattern trigger's hw_pattern, on whichever breath engine is free. */

#include <linux/devm-helpers.h>
#include <linux/gfp.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "class/class.h"

/* Takes "0 rise 255 hold 255 fall 0 off" and "0 rise 255 fall". */
static int is31_pattern_parse(const struct is31_led *led, const struct led_pattern *pattern,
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

		if (pattern[i].brightness != (begins_on ? led->mc.led_cdev.max_brightness : 0))
			return -EINVAL;
		ms[phases[i]] = pattern[i].delta_t;
	}

	if (!ms[IS31_RISE] || !ms[IS31_FALL])
		return -EINVAL;

	for (i = 0; i < IS31_PHASES; i++) {
		int step = is31_nearest_step(led->class->state->config, i, ms[i]);

		if (step < 0)
			return -EINVAL;
		breath->step[i] = step;
	}

	return 0;
}

/* Free engines are taken from the last, which leaves abm1 usable for longest. */
static int is31_pattern_engine(const struct is31_class *class, const struct is31_breath *breath)
{
	int i, found = -EBUSY, count = is31_chip_breathes(class->state->config) ? 1 : IS31_ENGINES;

	for (i = 0; i < count; i++) {
		const struct is31_engine *engine = &class->state->engine[i];

		if (!engine->users)
			found = i;
		else if (engine->pattern && !breath->loops && !engine->run.loops &&
			 !memcmp(engine->run.step, breath->step, sizeof(breath->step)))
			return i;
	}

	return found;
}

/* If this fails the LED is on no engine. */
static int is31_pattern_play(struct is31_led *led, struct is31_breath *breath, int repeat)
{
	struct is31_class *class = led->class;
	int index = -EINVAL, max_loops = class->state->config->family->breath->max_loops;

	lockdep_assert_held(&class->breath_lock);

	/* @repeat is 0 until someone writes it, which is endless, as -1 is. */
	breath->loops = clamp(repeat, 0, max_loops);
	led->loops = breath->loops;

	spin_lock_irq(&class->state->lock);
	if (led->engine)
		is31_engine_leave(led);

	if (repeat <= max_loops)
		index = is31_pattern_engine(class, breath);
	if (index >= 0) {
		if (!class->state->engine[index].users)
			is31_engine_play(class->state, index, breath);
		class->state->engine[index].pattern = true;
		is31_engine_join(led, index);
	}
	spin_unlock_irq(&class->state->lock);

	return min(index, 0);
}

/* What the repeat file of an LED's trigger reads, or 0. */
static int is31_pattern_repeat(struct led_classdev *cdev)
{
	const struct attribute_group *const *groups = cdev->trigger ? cdev->trigger->groups : NULL;
	struct attribute **attr = groups && *groups ? (*groups)->attrs : NULL;
	struct device_attribute *file;
	int repeat;
	char *page;

	while (attr && *attr && strcmp((*attr)->name, "repeat"))
		attr++;
	if (!attr || !*attr)
		return 0;

	page = (char *)get_zeroed_page(GFP_KERNEL);
	file = container_of(*attr, struct device_attribute, attr);
	if (!page || !file->show || file->show(cdev->dev, file, page) < 0 ||
	    kstrtoint(page, 10, &repeat))
		repeat = 0;
	free_page((unsigned long)page);

	return repeat;
}

static void is31_recount(struct is31_led *led, int repeat)
{
	struct is31_class *class = led->class;
	struct is31_breath breath = {};
	struct is31_engine *engine;
	int ret;

	guard(mutex)(&class->breath_lock);

	/* A newer pattern has a recount of its own to come. */
	if (led->recount || !led->engine || repeat <= led->loops)
		return;

	engine = &class->state->engine[led->engine - 1];
	if (!engine->pattern)
		return;

	spin_lock_irq(&class->state->lock);
	memcpy(breath.step, engine->run.step, sizeof(breath.step));
	spin_unlock_irq(&class->state->lock);

	ret = is31_pattern_play(led, &breath, repeat);
	if (ret)
		dev_warn(class->dev, "%s: cannot repeat its hw_pattern %d times: %s\n",
			 dev_name(led->mc.led_cdev.dev), repeat,
			 ret == -EBUSY ? "no breath engine is free" :
					 "the chip cannot count that many");
}

/*
 * A gap in the pattern trigger: it hands us the counter that its software patterns
 * count down, so 0 means both "never written" and "used up". Only its repeat file has
 * the true number, and that cannot be read until the trigger has let go of its lock.
 */
static void is31_pattern_recount(struct work_struct *work)
{
	struct is31_class *class = container_of(work, struct is31_class, pattern_work);
	struct is31_led *led;

	list_for_each_entry(led, &class->leds, node) {
		struct led_classdev *cdev = &led->mc.led_cdev;
		bool wanted = false;

		mutex_lock(&class->breath_lock);
		swap(wanted, led->recount);
		mutex_unlock(&class->breath_lock);
		if (!wanted)
			continue;

		down_read(&cdev->trigger_lock);
		is31_recount(led, is31_pattern_repeat(cdev));
		up_read(&cdev->trigger_lock);
	}
}

/* Before the LEDs are registered, so that the work ends after they have gone. */
int is31_pattern_init(struct is31_class *class)
{
	return devm_work_autocancel(class->dev, &class->pattern_work, is31_pattern_recount);
}

int is31_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern, u32 len, int repeat)
{
	struct is31_led *led = is31_to_led(cdev);
	struct is31_class *class = led->class;
	struct is31_breath breath = {};

	if (is31_pattern_parse(led, pattern, len, &breath))
		return -EINVAL;

	guard(mutex)(&class->breath_lock);

	led->recount = true;
	schedule_work(&class->pattern_work);

	return is31_pattern_play(led, &breath, repeat);
}

/* This is also called where no pattern was set. */
int is31_pattern_clear(struct led_classdev *cdev)
{
	struct is31_led *led = is31_to_led(cdev);

	guard(mutex)(&led->class->breath_lock);

	spin_lock_irq(&led->class->state->lock);
	if (led->engine)
		is31_engine_leave(led);
	spin_unlock_irq(&led->class->state->lock);

	return 0;
}
