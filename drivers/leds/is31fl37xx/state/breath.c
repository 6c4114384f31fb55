// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auto-breath engines: how far their runs have come.
 *
 * A chip cannot start one engine without restarting the others, and cannot
 * tell how many loops are left. So progress is estimated from nominal time.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "state/state.h"

/* How much slower than nominal a chip may be before its flag is given up on. */
#define IS31_SLACK_DIVISOR	8
#define IS31_POLLS_IN_SLACK	8
#define IS31_POLL_MIN_MS	20
#define IS31_EXACT_TIMER_MS	250

unsigned int is31_step_ms(const struct is31_config *config, enum is31_phase phase, u8 step)
{
	return config->family->breath->step_ms(config, phase, step);
}

/* Returns the step nearest to @ms, ties upward, or -ERANGE above the last one. */
int is31_nearest_step(const struct is31_config *config, enum is31_phase phase, unsigned int ms)
{
	unsigned int step = config->first_step[phase];

	if (ms > is31_step_ms(config, phase, config->family->breath->last_step[phase]))
		return -ERANGE;

	while (2 * ms >= is31_step_ms(config, phase, step) + is31_step_ms(config, phase, step + 1))
		step++;

	return step;
}

void is31_breath_init(struct is31_state *state)
{
	static const unsigned int default_ms[IS31_PHASES] = { 840, 420, 840, 420 };
	unsigned int i, phase;

	for (i = 0; i < IS31_ENGINES; i++)
		for (phase = 0; phase < IS31_PHASES; phase++)
			state->engine[i].files.step[phase] =
				is31_nearest_step(state->config, phase, default_ms[phase]);
}

/* The time from the start of phase @from to the next end of phase @to. */
static unsigned int is31_span_ms(const struct is31_config *config, const struct is31_breath *breath,
				 enum is31_phase from, enum is31_phase to)
{
	unsigned int ms = is31_step_ms(config, to, breath->step[to]);

	for (; from != to; from = (from + 1) % IS31_PHASES)
		ms += is31_step_ms(config, from, breath->step[from]);

	return ms;
}

/* A loop is counted at the end of the fall. */
static u64 is31_loops_done(const struct is31_config *config, const struct is31_engine *engine)
{
	const struct is31_breath *run = &engine->run;
	s64 ms = ktime_ms_delta(ktime_get(), engine->started) -
		 is31_span_ms(config, run, run->start, IS31_FALL);

	return ms < 0 ? 0 : 1 + div_u64(ms, is31_span_ms(config, run, IS31_RISE, IS31_OFF));
}

static s64 is31_run_ms(const struct is31_config *config, const struct is31_breath *run)
{
	return is31_span_ms(config, run, run->start, IS31_FALL) +
	       (s64)(run->loops - 1) * is31_span_ms(config, run, IS31_RISE, IS31_OFF) +
	       (run->end_on ? is31_span_ms(config, run, IS31_OFF, IS31_RISE) : 0);
}

static bool is31_running(const struct is31_engine *engine)
{
	return engine->users && !engine->finished;
}

/* A finite run that the worker has started. */
static bool is31_counts_loops(const struct is31_engine *engine)
{
	return is31_running(engine) && !engine->fresh && engine->run.loops;
}

static void is31_finish(struct is31_engine *engine)
{
	engine->finished = true;
	engine->announce = true;
}

/* Begin a run. */
void is31_engine_play(struct is31_state *state, unsigned int index,
		      const struct is31_breath *breath)
{
	struct is31_engine *engine = &state->engine[index];

	engine->announce |= engine->finished;
	engine->run = *breath;
	engine->fresh = true;
	engine->finished = false;
	is31_kick(state);
}

/* Decide whether @frame needs the start sequence, and what that would program. */
void is31_breath_compose(struct is31_state *state, struct is31_frame *frame, bool breathing)
{
	struct is31_engine *engines = state->engine;
	unsigned int i;

	for (i = 0; i < IS31_ENGINES; i++) {
		if (engines[i].fresh && engines[i].users) {
			engines[i].started = ktime_get();
			state->restart = true;
		}
		engines[i].fresh = false;
	}

	frame->restart = state->restart || !breathing;
	if (!frame->restart)
		return;

	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &engines[i];
		u64 done = is31_counts_loops(engine) ? is31_loops_done(state->config, engine) : 0;

		if (done && done >= engine->run.loops)
			is31_finish(engine);

		/* An idle engine is left endless, so that it never raises a flag. */
		frame->breath[i] = is31_running(engine) ? engine->run : engine->files;
		frame->breath[i].loops = is31_running(engine) ? engine->run.loops - done : 0;
	}
}

/* The start sequence of @frame has reached the chip. */
void is31_breath_started(struct is31_state *state, const struct is31_frame *frame)
{
	ktime_t now = ktime_get();
	unsigned int i;

	spin_lock_irq(&state->lock);
	state->restart = false;
	for (i = 0; i < IS31_ENGINES; i++) {
		if (is31_counts_loops(&state->engine[i])) {
			state->engine[i].run.loops = frame->breath[i].loops;
			state->engine[i].started = now;
		}
	}
	spin_unlock_irq(&state->lock);
}

/* How long past its nominal end a run is given to raise its flag. */
static s64 is31_slack_ms(s64 run_ms, bool breathing)
{
	return breathing ? div_s64(run_ms, IS31_SLACK_DIVISOR) : 0;
}

/* End the runs that are in the chip's @flags, or overdue. */
void is31_breath_finish(struct is31_state *state, unsigned long flags, bool breathing)
{
	unsigned int i;

	spin_lock_irq(&state->lock);
	if (state->restart || !breathing)
		flags = 0;

	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &state->engine[i];
		s64 run_ms;

		if (!is31_counts_loops(engine))
			continue;

		run_ms = is31_run_ms(state->config, &engine->run);
		if (flags & BIT(i) || ktime_ms_delta(ktime_get(), engine->started) >=
				      run_ms + is31_slack_ms(run_ms, breathing))
			is31_finish(engine);
	}
	spin_unlock_irq(&state->lock);
}

static s64 is31_due_ms(const struct is31_config *config, const struct is31_engine *engine,
		       bool breathing)
{
	s64 run_ms = is31_run_ms(config, &engine->run);
	s64 left_ms = run_ms - ktime_ms_delta(ktime_get(), engine->started);

	/* A long timer may fire an eighth late, so close in on the end. */
	if (left_ms > IS31_EXACT_TIMER_MS)
		return left_ms - (left_ms >> 3);
	if (left_ms > 0)
		return left_ms;

	return max_t(s64, div_s64(is31_slack_ms(run_ms, breathing), IS31_POLLS_IN_SLACK),
		     IS31_POLL_MIN_MS);
}

/* The time until a finite run needs a check, or S64_MAX. Takes the engines that have @changed. */
s64 is31_breath_due_ms(struct is31_state *state, bool breathing, unsigned long *changed)
{
	s64 due_ms = S64_MAX;
	unsigned int i;

	*changed = 0;
	spin_lock_irq(&state->lock);
	for (i = 0; i < IS31_ENGINES; i++) {
		struct is31_engine *engine = &state->engine[i];

		__assign_bit(i, changed, engine->announce);
		engine->announce = false;
		if (is31_counts_loops(engine))
			due_ms = min(due_ms, is31_due_ms(state->config, engine, breathing));
	}
	spin_unlock_irq(&state->lock);

	return due_ms;
}

/* Move the start of the runs of @engines. */
void is31_breath_shift(struct is31_state *state, unsigned long engines, s64 ns)
{
	unsigned int i;

	spin_lock_irq(&state->lock);
	for_each_set_bit(i, &engines, IS31_ENGINES)
		state->engine[i].started += ns;
	spin_unlock_irq(&state->lock);
}
