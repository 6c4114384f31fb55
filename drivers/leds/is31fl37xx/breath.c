// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auto-breath engines: who is on them, and how far their runs have come.
 *
 * A chip cannot start one engine without restarting the others, and cannot
 * tell how many loops are left. So progress is estimated from nominal time.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "core.h"

/* How much slower than nominal a chip may be before its flag is given up on. */
#define IS31_SLACK_DIVISOR	8
#define IS31_POLLS_IN_SLACK	8
#define IS31_POLL_MIN_MS	20
#define IS31_EXACT_TIMER_MS	250

static const u8 is31_last_step[IS31_PHASES] = {
	[IS31_RISE] = 8, [IS31_HOLD] = 8, [IS31_FALL] = 8, [IS31_OFF] = 10,
};

unsigned int is31_step_ms(const struct is31_chip *chip, u8 step)
{
	return step ? chip->config.breath_step_ms << (step - 1) : 0;
}

/* Returns the step nearest to @ms, ties upward, or -ERANGE above the last one. */
int is31_nearest_step(const struct is31_chip *chip, enum is31_phase phase, unsigned int ms)
{
	unsigned int step = 1;

	if (ms > is31_step_ms(chip, is31_last_step[phase]))
		return -ERANGE;

	if (phase == IS31_HOLD)
		step = 0;
	else if (phase == IS31_OFF)
		step = chip->config.min_off_step;

	while (2 * ms >= is31_step_ms(chip, step) + is31_step_ms(chip, step + 1))
		step++;

	return step;
}

void is31_breath_init(struct is31_chip *chip)
{
	static const unsigned int default_ms[IS31_PHASES] = { 840, 420, 840, 420 };
	unsigned int i, phase;

	if (!chip->family->breath)
		return;

	for (i = 0; i < IS31_ENGINES; i++)
		for (phase = 0; phase < IS31_PHASES; phase++)
			chip->wanted.engine[i].files.step[phase] =
				is31_nearest_step(chip, phase, default_ms[phase]);
}

/* The time from the start of phase @from to the next end of phase @to. */
static unsigned int is31_span_ms(const struct is31_chip *chip, const struct is31_breath *breath,
				 enum is31_phase from, enum is31_phase to)
{
	unsigned int ms = is31_step_ms(chip, breath->step[to]);

	for (; from != to; from = (from + 1) % IS31_PHASES)
		ms += is31_step_ms(chip, breath->step[from]);

	return ms;
}

/* A loop is counted at the end of the fall. */
static u64 is31_loops_done(const struct is31_chip *chip, const struct is31_engine *engine)
{
	const struct is31_breath *run = &engine->run;
	s64 ms = ktime_ms_delta(ktime_get(), engine->started) -
		 is31_span_ms(chip, run, run->start, IS31_FALL);

	return ms < 0 ? 0 : 1 + div_u64(ms, is31_span_ms(chip, run, IS31_RISE, IS31_OFF));
}

static s64 is31_run_ms(const struct is31_chip *chip, const struct is31_breath *run)
{
	return is31_span_ms(chip, run, run->start, IS31_FALL) +
	       (s64)(run->loops - 1) * is31_span_ms(chip, run, IS31_RISE, IS31_OFF) +
	       (run->end_on ? is31_span_ms(chip, run, IS31_OFF, IS31_RISE) : 0);
}

static bool is31_running(const struct is31_engine *engine)
{
	return engine->users && !engine->finished;
}

/* A finite run that the worker has started. */
static bool is31_counting(const struct is31_engine *engine)
{
	return is31_running(engine) && !engine->fresh && engine->run.loops;
}

static void is31_finish(struct is31_engine *engine)
{
	engine->finished = true;
	engine->announce = true;
}

/* Begin a run. The caller holds the chip's lock. */
void is31_engine_play(struct is31_chip *chip, unsigned int index, const struct is31_breath *breath)
{
	struct is31_engine *engine = &chip->wanted.engine[index];

	engine->announce |= engine->finished;
	engine->run = *breath;
	engine->fresh = true;
	engine->finished = false;
	is31_kick(chip);
}

/* For this and for leaving, the caller holds the breath lock too. */
void is31_engine_join(struct is31_led *led, unsigned int index)
{
	led->chip->wanted.engine[index].users++;
	led->engine = index + 1;
	is31_led_paint(led);
}

void is31_engine_leave(struct is31_led *led)
{
	struct is31_engine *engine = &led->chip->wanted.engine[led->engine - 1];

	if (!--engine->users)
		engine->pattern = false;

	/* A level from before the breath must not come back. */
	led->mc.led_cdev.brightness = 0;
	led->brightness = 0;
	led->engine = 0;
	is31_led_paint(led);
}

/* Decide whether @frame needs the start sequence, and what that would program. */
void is31_breath_compose(struct is31_chip *chip, struct is31_frame *frame)
{
	struct is31_engine *engines = chip->wanted.engine;
	unsigned int i;

	for (i = 0; i < IS31_ENGINES; i++) {
		if (engines[i].fresh && engines[i].users) {
			engines[i].started = ktime_get();
			chip->breath_stale = true;
		}
		engines[i].fresh = false;
	}

	frame->restart = chip->breath_stale || !chip->configured || !chip->mode.breathe;
	if (!frame->restart)
		return;

	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &engines[i];
		u64 done = is31_counting(engine) ? is31_loops_done(chip, engine) : 0;

		if (done && done >= engine->run.loops)
			is31_finish(engine);

		/* An idle engine is left endless, so that it never raises a flag. */
		frame->breath[i] = is31_running(engine) ? engine->run : engine->files;
		frame->breath[i].loops = is31_running(engine) ? engine->run.loops - done : 0;
	}
}

int is31_breath_start(struct is31_chip *chip)
{
	const struct is31_breath_ops *ops = chip->family->breath;
	const struct is31_breath *breath = chip->next.breath;
	unsigned long old_flags;
	unsigned int i;
	ktime_t now;
	int ret;

	ret = ops->start(chip, breath);
	if (ret)
		return ret;

	now = ktime_get();
	chip->breath_stale = false;

	spin_lock_irq(&chip->lock);
	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &chip->wanted.engine[i];

		if (is31_counting(engine)) {
			engine->run.loops = breath[i].loops;
			engine->started = now;
		}
	}
	spin_unlock_irq(&chip->lock);

	/* A flag from before must not end one of the new runs. */
	return ops->read_finished(chip, &old_flags);
}

/* How long past its nominal end a run is given to raise its flag. */
static s64 is31_slack_ms(const struct is31_chip *chip, s64 run_ms)
{
	if (!chip->configured || !chip->mode.breathe)
		return 0;

	return div_s64(run_ms, IS31_SLACK_DIVISOR);
}

/* End the runs that are in @flags or overdue, and show their end state. */
int is31_breath_check(struct is31_chip *chip, unsigned long flags)
{
	unsigned int i;

	if (chip->breath_stale || !chip->mode.breathe)
		flags = 0;

	spin_lock_irq(&chip->lock);
	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &chip->wanted.engine[i];
		s64 run_ms;

		if (!is31_counting(engine))
			continue;

		run_ms = is31_run_ms(chip, &engine->run);
		if (flags & BIT(i) || ktime_ms_delta(ktime_get(), engine->started) >=
				      run_ms + is31_slack_ms(chip, run_ms))
			is31_finish(engine);
	}
	spin_unlock_irq(&chip->lock);

	return is31_flush(chip);
}

/* For boards without INTB, and chips that raise no flag. */
int is31_breath_poll(struct is31_chip *chip)
{
	unsigned long flags = 0;
	int ret;

	if (chip->configured && chip->mode.breathe) {
		ret = chip->family->breath->read_finished(chip, &flags);
		if (ret)
			return ret;
	}

	return is31_breath_check(chip, flags);
}

/* The time until a finite run should be looked at. */
static s64 is31_due_ms(const struct is31_chip *chip, const struct is31_engine *engine)
{
	s64 run_ms = is31_run_ms(chip, &engine->run);
	s64 left_ms = run_ms - ktime_ms_delta(ktime_get(), engine->started);

	/* A long timer may fire an eighth late, so close in on the end. */
	if (left_ms > IS31_EXACT_TIMER_MS)
		return left_ms - (left_ms >> 3);
	if (left_ms > 0)
		return left_ms;

	return max_t(s64, div_s64(is31_slack_ms(chip, run_ms), IS31_POLLS_IN_SLACK),
		     IS31_POLL_MIN_MS);
}

/* Wake poll() on a trigger's state file, or free the engine of a pattern that has ended. */
static void is31_announce(struct is31_chip *chip, unsigned int index)
{
	struct is31_engine *engine = &chip->wanted.engine[index];
	struct is31_led *led;

	guard(mutex)(&chip->breath_lock);

	list_for_each_entry(led, &chip->leds, node) {
		if (led->engine != index + 1)
			continue;

		if (!engine->pattern) {
			sysfs_notify(&led->mc.led_cdev.dev->kobj, NULL, "state");
			continue;
		}

		spin_lock_irq(&chip->lock);
		if (engine->finished)
			is31_engine_leave(led);
		spin_unlock_irq(&chip->lock);
	}
}

/* After each step: tell of changes, and keep a timer only while a run is finite. */
void is31_breath_settle(struct is31_chip *chip)
{
	unsigned long announce = 0;
	s64 due_ms = S64_MAX;
	unsigned int i;

	if (!chip->family->breath)
		return;

	spin_lock_irq(&chip->lock);
	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &chip->wanted.engine[i];

		__assign_bit(i, &announce, engine->announce);
		engine->announce = false;
		if (is31_counting(engine))
			due_ms = min(due_ms, is31_due_ms(chip, engine));
	}
	spin_unlock_irq(&chip->lock);

	for_each_set_bit(i, &announce, IS31_ENGINES)
		is31_announce(chip, i);

	if (due_ms == S64_MAX)
		cancel_delayed_work(&chip->timer[IS31_TIMER_BREATH].work);
	else
		is31_schedule_by(chip, IS31_TIMER_BREATH, min_t(s64, due_ms, INT_MAX));
}
