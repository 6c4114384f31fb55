// SPDX-License-Identifier: GPL-2.0-only
/* The worker's work items, and its start and stop. */

#include <linux/jiffies.h>

#include "worker/worker.h"

#define IS31_STOP_ATTEMPTS	(IS31_FAILURES_TO_IICRST + 1)
#define IS31_UPKEEP_MS		1000
/* With the timer wheel's slack, the last round is within two seconds of the last change. */
#define IS31_IN_USE_MS		800
#define IS31_LOG_INTERVAL	(60 * HZ)
#define IS31_LOG_BURST		5

static void is31_queue_upkeep(struct is31_worker *worker)
{
	queue_delayed_work(worker->state->queue, &worker->timer[IS31_TIMER_UPKEEP].work,
			   msecs_to_jiffies(IS31_UPKEEP_MS));
}

static void is31_flush_work(struct work_struct *work)
{
	struct is31_worker *used, *worker = container_of(work, struct is31_worker, flush_work);

	guard(mutex)(&worker->bus->lock);

	/* A follower's picture depends on its leader too. */
	for (used = worker; used && !is31_stopped(worker); used = used->leader) {
		WRITE_ONCE(used->last_use, jiffies);
		is31_queue_upkeep(used);
	}

	is31_run(worker, is31_flush_unless_lost);
}

static void is31_upkeep_round(struct is31_worker *worker)
{
	unsigned long used_until = READ_ONCE(worker->last_use) + msecs_to_jiffies(IS31_IN_USE_MS);

	if (time_is_after_jiffies(used_until) && !is31_stopped(worker))
		is31_queue_upkeep(worker);

	/* The picture's own bytes go first. */
	if (READ_ONCE(worker->state->serial) != worker->shown_serial)
		is31_run(worker, is31_flush_unless_lost);
	is31_run_traced(worker, is31_upkeep, true);
}

static void is31_timer_work(struct work_struct *work)
{
	static const is31_step_t steps[] = {
		[IS31_TIMER_RETRY] = is31_flush,
		[IS31_TIMER_BREATH] = is31_breath_poll,
		[IS31_TIMER_REFRESH] = is31_refresh,
		[IS31_TIMER_DETECT] = is31_detect_periodic,
	};
	struct is31_timer *timer = container_of(work, struct is31_timer, work.work);
	struct is31_worker *worker = timer->worker;
	enum is31_timer_id id = timer - worker->timer;

	/* That takes the locks of several chips in turn. */
	if (id == IS31_TIMER_JOIN) {
		is31_sync_join(worker);
		return;
	}

	mutex_lock(&worker->bus->lock);
	if (id == IS31_TIMER_UPKEEP)
		is31_upkeep_round(worker);
	else
		is31_run(worker, steps[id]);
	if (timer->interval_ms)
		is31_schedule(worker, id, timer->interval_ms);
	mutex_unlock(&worker->bus->lock);
}

/* Only here: later, noise in what identifies a chip would stand in the way of its recovery. */
static int is31_identify_and_flush(struct is31_worker *worker)
{
	const struct is31_access *access = worker->config->part->access;
	int ret;

	is31_set_chip_state(worker, IS31_CHIP_UNKNOWN);
	ret = access->identify ? access->identify(&worker->hw) : 0;
	if (ret)
		return ret;

	return is31_flush(worker);
}

static int is31_first_contact(struct is31_worker *worker)
{
	if (!is31_identify_and_flush(worker))
		return 0;

	/* One glitch must not cost the whole device. */
	worker->needs_sdb = worker->config->family->may_need_sdb;

	return is31_identify_and_flush(worker);
}

/* Set a new chip up, dark, before the worker is started. */
int is31_bring_up(struct is31_worker *worker)
{
	return is31_call_on_queue(worker, is31_first_contact);
}

void is31_start(struct is31_worker *worker)
{
	unsigned int id;

	guard(mutex)(&worker->bus->lock);

	is31_set_life(worker->state, IS31_LIFE_LIVE, 0);
	is31_queue_flush(worker);

	if (worker->chip_state == IS31_CHIP_LOST)
		is31_schedule(worker, IS31_TIMER_RETRY, 0);
	if (is31_is_blanked(worker))
		is31_schedule(worker, IS31_TIMER_JOIN, 0);

	for (id = 0; id < IS31_TIMERS; id++)
		if (worker->timer[id].interval_ms)
			is31_schedule(worker, id, worker->timer[id].interval_ms);
}

static int is31_flush_and_sleep(struct is31_worker *worker)
{
	int ret;

	ret = is31_flush(worker);
	if (ret)
		return ret;

	ret = is31_sleep(worker);
	if (ret)
		return ret;

	return is31_irq_mute(worker);
}

static int is31_last_flush(struct is31_worker *worker)
{
	unsigned int attempt;
	int ret = -EIO;

	/* There is no time left to join a leader, and its own clock will do. */
	if (is31_is_blanked(worker))
		is31_set_sync_state(worker, IS31_SYNC_OWN_CLOCK);

	for (attempt = 0; ret && attempt < IS31_STOP_ATTEMPTS; attempt++)
		ret = is31_run(worker, is31_flush_and_sleep);

	/* If the bus could not darken it, the pin still can. */
	if (ret && !worker->lit_followers) {
		is31_set_in_use(worker, false);
		is31_sleep(worker);
	}

	is31_set_life(worker->state, IS31_LIFE_STOPPED, 0);
	wake_up_all(&worker->flushed);

	return ret;
}

/* Darken all that lacks the IS31FL37XX_RETAIN_* in @keep, and stop the worker. */
void is31_stop(struct is31_worker *worker, u8 keep)
{
	unsigned int id;

	if (is31_stopped(worker))
		return;

	is31_set_life(worker->state, IS31_LIFE_STOPPING, keep);
	mutex_lock(is31_sync_lock(worker));
	is31_call_on_queue(worker, is31_last_flush);
	mutex_unlock(is31_sync_lock(worker));

	cancel_work_sync(&worker->flush_work);
	for (id = 0; id < IS31_TIMERS; id++)
		cancel_delayed_work_sync(&worker->timer[id].work);
}

int is31_worker_init(struct is31_worker *worker, struct is31_state *state, struct is31_bus *bus,
		     u8 *arrays, const struct is31_events *events)
{
	const struct is31_family *family = state->config->family;
	unsigned int id, dots = state->config->dots;
	u8 *priv;

	/* What only some families need. With it, the chip's own memory would pass 4 KiB. */
	priv = devm_kzalloc(bus->dev, family->priv_size + (family->detect ? dots : 0), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	worker->config = state->config;
	worker->events = events;
	worker->state = state;
	worker->bus = bus;
	worker->hw = (struct is31_hw){ bus, state->config, &worker->mode, .priv = priv };
	worker->shown.level = arrays;
	worker->shown.engine = arrays + dots;
	worker->next.level = arrays + 2 * dots;
	worker->next.engine = arrays + 3 * dots;
	worker->faults = family->detect ? priv + family->priv_size : NULL;

	dev_set_drvdata(bus->dev, worker);
	mutex_init(&worker->sync_lock);
	spin_lock_init(&worker->faults_lock);
	INIT_LIST_HEAD(&worker->followers);
	init_waitqueue_head(&worker->flushed);
	INIT_WORK(&worker->flush_work, is31_flush_work);
	ratelimit_state_init(&worker->log_limit, IS31_LOG_INTERVAL, IS31_LOG_BURST);
	ratelimit_set_flags(&worker->log_limit, RATELIMIT_MSG_ON_RELEASE);

	for (id = 0; id < IS31_TIMERS; id++) {
		worker->timer[id].worker = worker;
		INIT_DELAYED_WORK(&worker->timer[id].work, is31_timer_work);
	}

	return 0;
}
