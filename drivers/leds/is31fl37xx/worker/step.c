// SPDX-License-Identifier: GPL-2.0-only
/*
 * Steps: how they get onto the workqueue, and what follows when one fails. They never
 * run in a user's task, as some adapters give a transfer up when that gets a signal.
 */

#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "worker/worker.h"

#define IS31_RETRY_FIRST_MS	10
/* With the timer wheel's slack, this keeps attempts less than two seconds apart. */
#define IS31_RETRY_MAX_MS	1500

struct is31_call {
	struct work_struct work;
	struct is31_worker *worker;
	is31_step_t step;
	int ret;
};

void is31_set_chip_state(struct is31_worker *worker, enum is31_chip_state state)
{
	lockdep_assert_held(&worker->bus->lock);

	worker->chip_state = state;
	worker->mode.run = is31_is_running(worker);
	if (!is31_is_set_up(worker))
		is31_hw_forget(&worker->hw);
}

/* The next flush gives the chip the role that goes with it. */
void is31_set_sync_state(struct is31_worker *worker, enum is31_sync_state state)
{
	lockdep_assert_held(&worker->bus->lock);

	WRITE_ONCE(worker->sync_state, state);
}

void is31_schedule(struct is31_worker *worker, enum is31_timer_id id, unsigned int delay_ms)
{
	unsigned long delay = msecs_to_jiffies(delay_ms);

	lockdep_assert_held(&worker->bus->lock);

	if (is31_stopped(worker))
		return;

	worker->timer[id].due = jiffies + delay;
	mod_delayed_work(worker->state->queue, &worker->timer[id].work, delay);
}

/* The same, but never later than it is due already, so that a busy chip cannot put it off. */
void is31_schedule_within(struct is31_worker *worker, enum is31_timer_id id, unsigned int ms)
{
	struct is31_timer *timer = &worker->timer[id];

	if (!delayed_work_pending(&timer->work) ||
	    time_before(jiffies + msecs_to_jiffies(ms), timer->due))
		is31_schedule(worker, id, ms);
}

void is31_set_interval(struct is31_worker *worker, enum is31_timer_id id, unsigned int ms)
{
	guard(mutex)(&worker->bus->lock);

	WRITE_ONCE(worker->timer[id].interval_ms, ms);
	if (ms)
		is31_schedule(worker, id, ms);
	else
		cancel_delayed_work(&worker->timer[id].work);
}

void is31_queue_flush(struct is31_worker *worker)
{
	spin_lock_irq(&worker->state->lock);
	is31_kick(worker->state);
	spin_unlock_irq(&worker->state->lock);
}

static void is31_call_work(struct work_struct *work)
{
	struct is31_call *call = container_of(work, struct is31_call, work);

	guard(mutex)(&call->worker->bus->lock);

	call->ret = call->step(call->worker);
}

/* Have the workqueue call @step with the bus lock held, and wait for the result. */
int is31_call_on_queue(struct is31_worker *worker, is31_step_t step)
{
	struct is31_call call = { .worker = worker, .step = step };

	INIT_WORK_ONSTACK(&call.work, is31_call_work);
	queue_work(worker->state->queue, &call.work);
	flush_work(&call.work);
	destroy_work_on_stack(&call.work);

	return call.ret;
}

static void is31_log_loss(struct is31_worker *worker, const char *cause)
{
	/* A loose header loses the chip again and again. */
	if (!worker->loss_logged && __ratelimit(&worker->log_limit)) {
		dev_err(worker->bus->dev,
			"chip lost (%s), retrying; if this repeats, check its wiring and power\n",
			cause);
		worker->loss_logged = true;
	}
}

/* A failed transfer may have arrived in whole, in part or not at all. */
static void is31_step_failed(struct is31_worker *worker)
{
	unsigned int delay_ms = IS31_RETRY_FIRST_MS << min(worker->failures, 8U);
	struct is31_worker *follower;

	is31_set_chip_state(worker, IS31_CHIP_LOST);
	is31_log_loss(worker, worker->bus->powered ? "bus error" : "no supply");

	if (worker->failures < UINT_MAX)
		WRITE_ONCE(worker->failures, worker->failures + 1);
	/* At probe, a neighbour may have held a shared SDB high. */
	if (worker->failures >= IS31_FAILURES_TO_SDB && !worker->bus->sdb_high)
		worker->needs_sdb = worker->config->family->may_need_sdb;
	if (worker->failures >= IS31_FAILURES_TO_IICRST)
		is31_pulse_iicrst(worker->bus);
	if (worker->failures == IS31_FAILURES_TO_LEAVE)
		list_for_each_entry(follower, &worker->followers, follower_node)
			is31_queue_flush(follower);

	WRITE_ONCE(worker->failed_steps, worker->failed_steps + 1);
	is31_schedule(worker, IS31_TIMER_RETRY, min_t(unsigned int, delay_ms, IS31_RETRY_MAX_MS));
}

static void is31_step_succeeded(struct is31_worker *worker)
{
	if (worker->loss_logged)
		dev_info(worker->bus->dev, "chip is back\n");
	if (worker->irq_state == IS31_IRQ_MASKED) {
		worker->irq_state = IS31_IRQ_ENABLED;
		enable_irq(worker->bus->port.irq);
	}

	worker->loss_logged = false;
	worker->storm_count = 0;
	WRITE_ONCE(worker->failures, 0);
}

/* Tell of changes to the breaths, and keep a timer only while a run is finite. */
static void is31_track_breaths(struct is31_worker *worker)
{
	unsigned long changed;
	s64 due_ms = is31_breath_due_ms(worker->state, is31_is_breathing(worker), &changed);
	unsigned int i;

	for_each_set_bit(i, &changed, IS31_ENGINES)
		worker->events->engine(worker, i);

	if (due_ms == S64_MAX)
		cancel_delayed_work(&worker->timer[IS31_TIMER_BREATH].work);
	else
		is31_schedule_within(worker, IS31_TIMER_BREATH, min_t(s64, due_ms, INT_MAX));
}

/* Run one step, unless the worker is stopped. @upkeep is for the tracepoint. */
int is31_run_traced(struct is31_worker *worker, is31_step_t step, bool upkeep)
{
	bool was_running = is31_is_running(worker);
	int ret;

	lockdep_assert_held(&worker->bus->lock);

	if (is31_stopped(worker))
		return -EBUSY;

	is31_bus_begin(worker->bus);
	ret = step(worker);
	/* A chip that was reset still answers, so there is nothing to wait for. */
	if (ret == -ESTALE) {
		if (was_running)
			is31_log_loss(worker, "it was reset");
		is31_set_chip_state(worker, IS31_CHIP_UNKNOWN);
		ret = step(worker);
		if (!is31_is_set_up(worker))
			is31_schedule(worker, IS31_TIMER_RETRY, 0);
	}
	is31_bus_end(worker->bus, ret, upkeep);

	if (ret)
		is31_step_failed(worker);
	else if (is31_is_set_up(worker))
		is31_step_succeeded(worker);

	if (worker->config->family->breath)
		is31_track_breaths(worker);
	wake_up_all(&worker->flushed);

	return ret;
}
