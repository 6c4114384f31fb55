// SPDX-License-Identifier: GPL-2.0-only
/* Running one step, and what follows when it fails. */

#include <linux/interrupt.h>

#include "worker/worker.h"

#define IS31_RETRY_FIRST_MS	10
/* With the timer wheel's slack, this keeps attempts less than two seconds apart. */
#define IS31_RETRY_MAX_MS	1500

/* A failed transfer may have arrived in whole, in part or not at all. */
void is31_forget(struct is31_worker *worker)
{
	worker->configured = false;
	worker->loaded = false;
	is31_hw_forget(&worker->hw);
}

static void is31_log_loss(struct is31_worker *worker, const char *cause)
{
	/* A loose header loses the chip again and again. */
	if (!worker->loss_logged && __ratelimit(&worker->log_limit)) {
		dev_err(worker->bus->dev, "chip lost (%s), retrying\n", cause);
		worker->loss_logged = true;
	}
}

static void is31_lost(struct is31_worker *worker)
{
	unsigned int delay_ms = IS31_RETRY_FIRST_MS << min(worker->failures, 8U);
	struct is31_worker *follower;

	is31_forget(worker);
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
			is31_wake_worker(follower);

	WRITE_ONCE(worker->failed_steps, worker->failed_steps + 1);
	is31_schedule(worker, IS31_TIMER_RETRY, min_t(unsigned int, delay_ms, IS31_RETRY_MAX_MS));
}

static void is31_healthy(struct is31_worker *worker)
{
	if (worker->loss_logged)
		dev_info(worker->bus->dev, "chip is back\n");
	if (worker->irq_masked)
		enable_irq(worker->bus->port.irq);

	worker->loss_logged = false;
	worker->irq_masked = false;
	worker->irq_unasked = 0;
	WRITE_ONCE(worker->failures, 0);
}

/* A chip that was reset still answers, so there is nothing to wait for. */
static int is31_run_again(struct is31_worker *worker, is31_step_t step, bool was_running)
{
	int ret;

	if (was_running)
		is31_log_loss(worker, "it was reset");
	is31_forget(worker);

	ret = step(worker);
	if (!worker->configured)
		is31_schedule(worker, IS31_TIMER_RETRY, 0);

	return ret;
}

/* Tell of changes to the breaths, and keep a timer only while a run is finite. */
static void is31_follow_breaths(struct is31_worker *worker)
{
	unsigned long changed;
	s64 due_ms = is31_breath_due_ms(worker->state, is31_breathing(worker), &changed);
	unsigned int i;

	for_each_set_bit(i, &changed, IS31_ENGINES)
		worker->events->engine(worker, i);

	if (due_ms == S64_MAX)
		cancel_delayed_work(&worker->timer[IS31_TIMER_BREATH].work);
	else
		is31_schedule_by(worker, IS31_TIMER_BREATH, min_t(s64, due_ms, INT_MAX));
}

/* Run one step, unless the worker is stopped. @upkeep is for the tracepoint. */
int is31_run_as(struct is31_worker *worker, is31_step_t step, bool upkeep)
{
	bool was_running = worker->mode.run;
	int ret;

	lockdep_assert_held(&worker->bus->lock);

	if (is31_stopped(worker))
		return -EBUSY;

	is31_bus_begin(worker->bus);
	ret = step(worker);
	if (ret == -ESTALE)
		ret = is31_run_again(worker, step, was_running);
	is31_bus_end(worker->bus, min(ret, 0), upkeep);

	if (ret < 0)
		is31_lost(worker);
	else if (worker->configured)
		is31_healthy(worker);

	if (worker->config->family->breath)
		is31_follow_breaths(worker);
	wake_up_all(&worker->flushed);

	return ret;
}

int is31_run(struct is31_worker *worker, is31_step_t step)
{
	return is31_run_as(worker, step, false);
}
