// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker: when steps run on the bus, and what follows when one fails.
 *
 * Steps never run in a user's task. Some adapters stop waiting for a transfer
 * when the calling task gets a signal.
 */

#include <linux/errno.h>
#include <linux/jiffies.h>

#include "core.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define IS31_RETRY_FIRST_MS	10
/* With the timer wheel's slack, this keeps attempts less than two seconds apart. */
#define IS31_RETRY_MAX_MS	1500
#define IS31_FAILURES_TO_IICRST	3
#define IS31_PARK_ATTEMPTS	(IS31_FAILURES_TO_IICRST + 1)
#define IS31_UPKEEP_MS		1000
/* With the timer wheel's slack, the last round is within two seconds of the last change. */
#define IS31_IN_USE_MS		800
#define IS31_LOG_INTERVAL	(60 * HZ)
#define IS31_LOG_BURST		5

struct is31_call {
	struct work_struct work;
	struct is31_chip *chip;
	is31_step_t step;
	int ret;
};

/* Unbound, so that chips on different buses are served at once. */
static struct workqueue_struct *is31_workqueue;

int is31_workqueue_create(void)
{
	is31_workqueue = alloc_workqueue(IS31_DRIVER_NAME, WQ_UNBOUND | WQ_HIGHPRI, 0);

	return is31_workqueue ? 0 : -ENOMEM;
}

void is31_workqueue_destroy(void)
{
	destroy_workqueue(is31_workqueue);
}

/* Have the worker look at what is wanted. */
void is31_kick(struct is31_chip *chip)
{
	lockdep_assert_held(&chip->lock);

	chip->wanted.serial++;
	if (!chip->parked)
		queue_work(is31_workqueue, &chip->flush_work);
}

static void is31_schedule(struct is31_chip *chip, enum is31_timer_id id, unsigned int delay_ms)
{
	unsigned long delay = msecs_to_jiffies(delay_ms);

	lockdep_assert_held(&chip->bus_lock);

	if (chip->parked)
		return;

	chip->timer[id].due = jiffies + delay;
	mod_delayed_work(is31_workqueue, &chip->timer[id].work, delay);
}

/* The same, but never later than already planned, so that a busy chip cannot put it off. */
void is31_schedule_by(struct is31_chip *chip, enum is31_timer_id id, unsigned int delay_ms)
{
	struct is31_timer *timer = &chip->timer[id];

	if (!delayed_work_pending(&timer->work) ||
	    time_before(jiffies + msecs_to_jiffies(delay_ms), timer->due))
		is31_schedule(chip, id, delay_ms);
}

void is31_set_interval(struct is31_chip *chip, enum is31_timer_id id, unsigned int ms)
{
	guard(mutex)(&chip->bus_lock);

	WRITE_ONCE(chip->timer[id].interval_ms, ms);
	if (ms)
		is31_schedule(chip, id, ms);
	else
		cancel_delayed_work(&chip->timer[id].work);
}

/* A failed transfer may have arrived in whole, in part or not at all. */
void is31_forget(struct is31_chip *chip, int error)
{
	chip->error = error;
	chip->configured = false;
	chip->loaded = false;
	chip->witness = false;
	chip->page = -1;
}

static void is31_log_loss(struct is31_chip *chip, const char *cause)
{
	/* A loose header loses the chip again and again. */
	if (!chip->loss_logged && __ratelimit(&chip->log_limit)) {
		dev_err(chip->dev, "chip lost (%s), retrying\n", cause);
		chip->loss_logged = true;
	}
}

static void is31_lost(struct is31_chip *chip)
{
	unsigned int delay_ms = IS31_RETRY_FIRST_MS << min(chip->failures, 8U);

	is31_log_loss(chip, chip->powered ? "bus error" : "no supply");

	if (chip->failures < UINT_MAX)
		WRITE_ONCE(chip->failures, chip->failures + 1);
	if (chip->failures >= IS31_FAILURES_TO_IICRST)
		is31_pulse_iicrst(chip);
	is31_sync_lost(chip);

	WRITE_ONCE(chip->failed_steps, chip->failed_steps + 1);
	is31_schedule(chip, IS31_TIMER_RETRY, min_t(unsigned int, delay_ms, IS31_RETRY_MAX_MS));
}

static void is31_healthy(struct is31_chip *chip)
{
	if (chip->loss_logged)
		dev_info(chip->dev, "chip is back\n");

	chip->loss_logged = false;
	WRITE_ONCE(chip->failures, 0);
	is31_irq_unmask(chip);
}

/* Run one step, unless the worker is stopped. */
int is31_run(struct is31_chip *chip, is31_step_t step)
{
	ktime_t start = trace_is31fl37xx_flush_enabled() ? ktime_get() : 0;
	bool was_running = chip->mode.run;
	int ret;

	lockdep_assert_held(&chip->bus_lock);

	if (chip->parked)
		return -EBUSY;

	chip->error = 0;
	chip->messages = 0;
	chip->bytes = 0;

	ret = step(chip);

	/* A chip that was reset still answers, so there is nothing to wait for. */
	if (chip->error == -ESTALE) {
		if (was_running)
			is31_log_loss(chip, "it was reset");
		chip->error = 0;
		ret = is31_update(chip);
		if (!ret && step != is31_upkeep)
			ret = step(chip);
	}

	if (start && chip->messages)
		trace_is31fl37xx_flush(chip->dev, chip->messages, chip->bytes,
				       ktime_us_delta(ktime_get(), start), chip->error,
				       step == is31_upkeep);

	if (chip->error)
		is31_lost(chip);
	else if (chip->configured)
		is31_healthy(chip);

	is31_breath_settle(chip);
	wake_up_all(&chip->flushed);

	return ret;
}

/* A follower's picture depends on its leader too. */
static void is31_note_use(struct is31_chip *chip)
{
	for (; chip; chip = chip->leader) {
		WRITE_ONCE(chip->last_use, jiffies);
		queue_delayed_work(is31_workqueue, &chip->upkeep_work,
				   msecs_to_jiffies(IS31_UPKEEP_MS));
	}
}

static void is31_flush_work(struct work_struct *work)
{
	struct is31_chip *chip = container_of(work, struct is31_chip, flush_work);

	guard(mutex)(&chip->bus_lock);

	if (!chip->parked)
		is31_note_use(chip);
	is31_run(chip, is31_flush);
}

static void is31_upkeep_work(struct work_struct *work)
{
	struct is31_chip *chip = container_of(work, struct is31_chip, upkeep_work.work);

	guard(mutex)(&chip->bus_lock);

	if (chip->parked)
		return;

	if (time_is_after_jiffies(READ_ONCE(chip->last_use) + msecs_to_jiffies(IS31_IN_USE_MS)))
		queue_delayed_work(is31_workqueue, &chip->upkeep_work,
				   msecs_to_jiffies(IS31_UPKEEP_MS));

	/* The picture's own bytes go first. */
	if (READ_ONCE(chip->wanted.serial) != chip->shown_serial)
		is31_run(chip, is31_flush);
	is31_run(chip, is31_upkeep);
}

static void is31_timer_work(struct work_struct *work)
{
	struct is31_timer *timer = container_of(work, struct is31_timer, work.work);
	struct is31_chip *chip = timer->chip;

	guard(mutex)(&chip->bus_lock);

	is31_run(chip, timer->step);
	if (timer->interval_ms)
		is31_schedule(chip, timer - chip->timer, timer->interval_ms);
}

static void is31_join_work(struct work_struct *work)
{
	is31_sync_join(container_of(work, struct is31_timer, work.work)->chip);
}

static void is31_call_work(struct work_struct *work)
{
	struct is31_call *call = container_of(work, struct is31_call, work);

	guard(mutex)(&call->chip->bus_lock);

	call->ret = call->step(call->chip);
}

/* Have the worker call @step with the bus lock held, and wait for the result. */
int is31_call(struct is31_chip *chip, is31_step_t step)
{
	struct is31_call call = { .chip = chip, .step = step };

	INIT_WORK_ONSTACK(&call.work, is31_call_work);
	queue_work(is31_workqueue, &call.work);
	flush_work(&call.work);
	destroy_work_on_stack(&call.work);

	return call.ret;
}

/* Only here: later, noise in what identifies a chip would stand in the way of its recovery. */
static int is31_identify_and_update(struct is31_chip *chip)
{
	int ret = chip->family->identify ? chip->family->identify(chip) : 0;

	return ret ?: is31_update(chip);
}

static int is31_first_contact(struct is31_chip *chip)
{
	if (!is31_identify_and_update(chip))
		return 0;

	/* One glitch must not cost the whole device. */
	chip->needs_sdb = chip->family->may_need_sdb;

	return is31_identify_and_update(chip);
}

/* Set a new chip up, dark, before the worker is started. */
int is31_bring_up(struct is31_chip *chip)
{
	return is31_call(chip, is31_first_contact);
}

void is31_start(struct is31_chip *chip)
{
	unsigned int id;

	guard(mutex)(&chip->bus_lock);

	spin_lock_irq(&chip->lock);
	chip->wanted.only = NULL;
	chip->parked = false;
	is31_kick(chip);
	spin_unlock_irq(&chip->lock);

	if (chip->failures)
		is31_schedule(chip, IS31_TIMER_RETRY, 0);
	if (chip->blanked)
		is31_schedule(chip, IS31_TIMER_JOIN, 0);

	for (id = 0; id < IS31_TIMERS; id++)
		if (chip->timer[id].interval_ms)
			is31_schedule(chip, id, chip->timer[id].interval_ms);
}

static int is31_update_and_sleep(struct is31_chip *chip)
{
	return is31_update(chip) ?: is31_sleep(chip) ?: is31_irq_mute(chip);
}

static int is31_last_flush(struct is31_chip *chip)
{
	unsigned int attempt;
	int ret = 0;

	if (chip->parked)
		return 0;

	/* There is no time left to join a leader, and its own clock will do. */
	chip->blanked = false;

	for (attempt = 0; attempt < IS31_PARK_ATTEMPTS; attempt++) {
		ret = is31_run(chip, is31_update_and_sleep);
		if (!ret)
			break;
	}

	/* If the bus could not darken it, the pin still can. */
	if (ret && !chip->busy_followers) {
		is31_set_busy(chip, false);
		is31_set_sdb(chip, false);
	}

	spin_lock_irq(&chip->lock);
	chip->parked = true;
	spin_unlock_irq(&chip->lock);
	wake_up_all(&chip->flushed);

	return ret;
}

/* Darken all but the LEDs on the dots in @keep, and stop the worker. */
void is31_park(struct is31_chip *chip, const unsigned long *keep)
{
	unsigned int id;

	spin_lock_irq(&chip->lock);
	chip->wanted.only = keep;
	spin_unlock_irq(&chip->lock);

	mutex_lock(is31_sync_lock(chip));
	is31_call(chip, is31_last_flush);
	mutex_unlock(is31_sync_lock(chip));

	cancel_work_sync(&chip->flush_work);
	cancel_delayed_work_sync(&chip->upkeep_work);
	for (id = 0; id < IS31_TIMERS; id++)
		cancel_delayed_work_sync(&chip->timer[id].work);
}

void is31_worker_init(struct is31_chip *chip)
{
	static const is31_step_t steps[IS31_TIMERS] = {
		[IS31_TIMER_RETRY] = is31_update,
		[IS31_TIMER_BREATH] = is31_breath_poll,
		[IS31_TIMER_REFRESH] = is31_refresh,
		[IS31_TIMER_DETECT] = is31_detect_periodic,
	};
	unsigned int id;

	chip->parked = true;
	chip->page = -1;
	init_waitqueue_head(&chip->flushed);
	INIT_WORK(&chip->flush_work, is31_flush_work);
	INIT_DELAYED_WORK(&chip->upkeep_work, is31_upkeep_work);

	ratelimit_state_init(&chip->log_limit, IS31_LOG_INTERVAL, IS31_LOG_BURST);
	ratelimit_set_flags(&chip->log_limit, RATELIMIT_MSG_ON_RELEASE);

	for (id = 0; id < IS31_TIMERS; id++) {
		chip->timer[id].chip = chip;
		chip->timer[id].step = steps[id];
		INIT_DELAYED_WORK(&chip->timer[id].work,
				  id == IS31_TIMER_JOIN ? is31_join_work : is31_timer_work);
	}
}
