// SPDX-License-Identifier: GPL-2.0-only
/* Runtime PM, suspend and power-off. */

#include "worker/worker.h"

/* A bus error is for the worker to recover from; runtime PM would give up for good. */
static int is31_idle(struct is31_worker *worker)
{
	if (worker->in_use)
		return -EBUSY;

	is31_run(worker, is31_sleep);

	return 0;
}

int is31_runtime_suspend(struct device *dev)
{
	return is31_call_on_queue(dev_get_drvdata(dev), is31_idle);
}

/* CLOCK_MONOTONIC stands still in suspend, but the engines of retained LEDs do not. */
static void is31_shift_runs(struct is31_worker *worker, int sign)
{
	s64 slept_ns = ktime_sub(ktime_get_boottime(), ktime_get());

	if (worker->mode.breathe)
		is31_breath_shift(worker->state, worker->shown.engines, sign * slept_ns);
}

/*
 * The LED core's own suspend is not used: it sets LEDs to 0, which would lose
 * the dimmer and leave breaths running.
 */
int is31_suspend(struct device *dev)
{
	struct is31_worker *worker = dev_get_drvdata(dev);

	is31_stop(worker, IS31FL37XX_RETAIN_SUSPENDED);

	guard(mutex)(&worker->bus->lock);

	is31_shift_runs(worker, 1);
	if (!worker->in_use)
		is31_power_off(worker->bus);

	return 0;
}

int is31_resume(struct device *dev)
{
	struct is31_worker *worker = dev_get_drvdata(dev);

	mutex_lock(&worker->bus->lock);
	is31_shift_runs(worker, -1);
	/* The supply may have been cut, whether by us or not. The first flush switches it on. */
	if (worker->chip_state != IS31_CHIP_LOST)
		is31_set_chip_state(worker, IS31_CHIP_UNKNOWN);
	mutex_unlock(&worker->bus->lock);

	is31_start(worker);

	return 0;
}

void is31_shut_down(struct is31_worker *worker)
{
	is31_stop(worker, IS31FL37XX_RETAIN_SHUTDOWN);

	guard(mutex)(&worker->bus->lock);

	/* Some SPI controllers go on to remove their devices. */
	worker->bus->left_on = worker->in_use;
}
