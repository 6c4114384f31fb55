// SPDX-License-Identifier: GPL-2.0-only
/* INTB, which reports the end of a breath. It stays low until the status is read. */

#include <linux/interrupt.h>

#include "core.h"

/* More in a second than the neighbours' breaths can end */
#define IS31_STORM_INTERRUPTS	30

static int is31_irq_step(struct is31_chip *chip)
{
	unsigned long flags;
	int ret;

	ret = chip->family->breath->read_finished(chip, &flags);
	if (ret)
		return ret;

	return flags ? is31_breath_check(chip, flags) : -ENODATA;
}

static irqreturn_t is31_irq_thread(int irq, void *data)
{
	struct is31_chip *chip = data;
	int ret = -EIO;

	guard(mutex)(&chip->bus_lock);

	if (chip->irq_closing)
		return IRQ_NONE;

	if (chip->configured)
		ret = is31_run(chip, is31_irq_step);
	if (!ret)
		return IRQ_HANDLED;

	/*
	 * A lost chip cannot be asked, and mostly it is a neighbour that pulls.
	 * Only a line that nobody releases is masked. They still have their timers.
	 */
	if (ret != -ENODATA && !chip->irq_masked && !__ratelimit(&chip->irq_limit)) {
		disable_irq_nosync(irq);
		chip->irq_masked = true;
	}

	return IRQ_NONE;
}

static bool is31_has_irq(const struct is31_chip *chip)
{
	return chip->bus.irq > 0 && is31_has(chip, IS31_HAS_INTB);
}

/* Once the worker has stopped, nobody would release a shared line for the neighbours. */
int is31_irq_mute(struct is31_chip *chip)
{
	return is31_has_irq(chip) ? chip->family->breath->mute(chip) : 0;
}

void is31_irq_unmask(struct is31_chip *chip)
{
	lockdep_assert_held(&chip->bus_lock);

	if (chip->irq_masked)
		enable_irq(chip->bus.irq);
	chip->irq_masked = false;
}

/* A shared line must not stay masked once we are gone. */
static void is31_irq_close(void *data)
{
	struct is31_chip *chip = data;

	guard(mutex)(&chip->bus_lock);

	chip->irq_closing = true;
	is31_irq_unmask(chip);
}

int is31_irq_request(struct is31_chip *chip)
{
	struct device *dev = chip->dev;
	int ret;

	if (!is31_has_irq(chip))
		return 0;

	ratelimit_state_init(&chip->irq_limit, HZ, IS31_STORM_INTERRUPTS);
	ratelimit_set_flags(&chip->irq_limit, RATELIMIT_MSG_ON_RELEASE);

	ret = devm_request_threaded_irq(dev, chip->bus.irq, NULL, is31_irq_thread,
					IRQF_ONESHOT | IRQF_SHARED, dev_name(dev), chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot use the interrupt\n");

	return devm_add_action_or_reset(dev, is31_irq_close, chip);
}
