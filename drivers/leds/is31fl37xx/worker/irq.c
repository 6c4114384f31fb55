// SPDX-License-Identifier: GPL-2.0-only
/* Learning of the end of a breath, by INTB or by asking. INTB stays low until the chip is asked. */

#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "worker/worker.h"

/* More in a second than the neighbours' breaths can end */
#define IS31_STORM_INTERRUPTS	30

/* End the runs that are in @flags or overdue, and show their end state. */
static int is31_end_runs(struct is31_worker *worker, unsigned long flags)
{
	is31_breath_finish(worker->state, flags, is31_is_breathing(worker));

	return is31_flush_unless_lost(worker);
}

/* For boards without INTB, and chips that raise no flag. */
int is31_breath_poll(struct is31_worker *worker)
{
	unsigned long flags = 0;
	int ret;

	if (is31_is_breathing(worker)) {
		ret = worker->config->family->breath->read_finished(&worker->hw, &flags);
		if (ret)
			return ret;
	}

	return is31_end_runs(worker, flags);
}

static int is31_irq_step(struct is31_worker *worker)
{
	unsigned long flags;
	int ret;

	ret = worker->config->family->breath->read_finished(&worker->hw, &flags);
	if (ret || !flags)
		return ret;

	worker->irq_result = IRQ_HANDLED;

	return is31_end_runs(worker, flags);
}

/* Count an interrupt for which the chip could not be asked. */
static bool is31_irq_storms(struct is31_worker *worker)
{
	if (!worker->storm_count || time_is_before_jiffies(worker->storm_start + HZ)) {
		worker->storm_start = jiffies;
		worker->storm_count = 0;
	}

	return ++worker->storm_count > IS31_STORM_INTERRUPTS;
}

static irqreturn_t is31_irq_thread(int irq, void *data)
{
	struct is31_worker *worker = data;
	int ret = -EIO;

	guard(mutex)(&worker->bus->lock);

	if (worker->irq_state == IS31_IRQ_CLOSED)
		return IRQ_NONE;

	worker->irq_result = IRQ_NONE;
	if (is31_is_set_up(worker))
		ret = is31_run(worker, is31_irq_step);

	/*
	 * A lost chip cannot be asked, and mostly it is a neighbour that pulls.
	 * Only a line that nobody releases is masked. They still have their timers.
	 */
	if (ret && worker->irq_state == IS31_IRQ_ENABLED && is31_irq_storms(worker)) {
		disable_irq_nosync(irq);
		worker->irq_state = IS31_IRQ_MASKED;
	}

	return worker->irq_result;
}

/* Only the end of a breath is waited for. */
static bool is31_has_irq(const struct is31_worker *worker)
{
	const struct is31_breath_ops *ops = worker->config->family->breath;

	return worker->bus->port.irq > 0 && ops && ops->mute;
}

/* Once the worker has stopped, nobody would release a shared line for the neighbours. */
int is31_irq_mute(struct is31_worker *worker)
{
	return is31_has_irq(worker) ? worker->config->family->breath->mute(&worker->hw) : 0;
}

/* A shared line must not stay masked once we are gone. */
static void is31_irq_close(void *data)
{
	struct is31_worker *worker = data;

	guard(mutex)(&worker->bus->lock);

	if (worker->irq_state == IS31_IRQ_MASKED)
		enable_irq(worker->bus->port.irq);
	worker->irq_state = IS31_IRQ_CLOSED;
}

int is31_irq_request(struct is31_worker *worker)
{
	struct device *dev = worker->bus->dev;
	int ret;

	if (!is31_has_irq(worker))
		return 0;

	ret = devm_request_threaded_irq(dev, worker->bus->port.irq, NULL, is31_irq_thread,
					IRQF_ONESHOT | IRQF_SHARED, dev_name(dev), worker);
	if (ret)
		return dev_err_probe(dev, ret, "cannot request the interrupt for INTB\n");

	return devm_add_action_or_reset(dev, is31_irq_close, worker);
}
