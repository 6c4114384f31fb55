// SPDX-License-Identifier: GPL-2.0-only
/*
 * Getting onto the workqueue. Steps never run in a user's task: some adapters
 * stop waiting for a transfer when the calling task gets a signal.
 */

#include <linux/jiffies.h>

#include "worker/worker.h"

struct is31_call {
	struct work_struct work;
	struct is31_worker *worker;
	is31_step_t step;
	int ret;
};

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
void is31_schedule_by(struct is31_worker *worker, enum is31_timer_id id, unsigned int delay_ms)
{
	struct is31_timer *timer = &worker->timer[id];

	if (!delayed_work_pending(&timer->work) ||
	    time_before(jiffies + msecs_to_jiffies(delay_ms), timer->due))
		is31_schedule(worker, id, delay_ms);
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

void is31_wake_worker(struct is31_worker *worker)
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
int is31_call(struct is31_worker *worker, is31_step_t step)
{
	struct is31_call call = { .worker = worker, .step = step };

	INIT_WORK_ONSTACK(&call.work, is31_call_work);
	queue_work(worker->state->queue, &call.work);
	flush_work(&call.work);
	destroy_work_on_stack(&call.work);

	return call.ret;
}
