// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, runtime PM, suspend and power-off. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>

#include "core.h"

#define IS31_AUTOSUSPEND_MS	1000
#define IS31_POWER_ON_US	3000

static void is31_supplies_off(struct is31_chip *chip, unsigned int count)
{
	while (count--)
		regulator_disable(chip->supplies[count].consumer);
}

/* Not in bulk, which would log each of the worker's retries. */
int is31_power_on(struct is31_chip *chip)
{
	unsigned int i;
	int ret;

	if (chip->powered)
		return 0;

	for (i = 0; i < chip->supply_count; i++) {
		ret = regulator_enable(chip->supplies[i].consumer);
		if (ret) {
			is31_supplies_off(chip, i);
			return ret;
		}
	}

	chip->powered = true;
	if (chip->supply_count)
		fsleep(IS31_POWER_ON_US);

	return 0;
}

static void is31_power_off(struct is31_chip *chip)
{
	if (chip->powered && !regulator_bulk_disable(chip->supply_count, chip->supplies))
		chip->powered = false;
}

static void is31_supplies_put(void *data)
{
	struct is31_chip *chip = data;

	if (chip->left_lit)
		return;

	is31_power_off(chip);
	regulator_bulk_free(chip->supply_count, chip->supplies);
}

/* Most boards name no supply, and a dummy regulator would be a warning for each. */
static int is31_supplies_get(struct is31_chip *chip)
{
	static const char * const names[IS31_SUPPLIES][2] = {
		{ "vcc", "vcc-supply" }, { "pvcc", "pvcc-supply" }, { "vio", "vio-supply" },
	};
	unsigned int i;

	for (i = 0; i < IS31_SUPPLIES; i++)
		if (device_property_present(chip->dev, names[i][1]))
			chip->supplies[chip->supply_count++].supply = names[i][0];

	return regulator_bulk_get(chip->dev, chip->supply_count, chip->supplies) ?:
	       devm_add_action_or_reset(chip->dev, is31_supplies_put, chip);
}

int is31_power_init(struct is31_chip *chip)
{
	struct device *dev = chip->dev;
	int ret;

	ret = is31_supplies_get(chip);
	if (ret)
		return ret;

	ret = is31_power_on(chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable the supplies\n");

	ret = is31_lines_get(chip);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, IS31_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);

	return devm_pm_runtime_enable(dev);
}

/*
 * The worker wakes the chip by itself as part of a frame, and so never waits
 * for runtime PM, which only decides when a dark chip goes back to sleep.
 */
void is31_set_busy(struct is31_chip *chip, bool busy)
{
	lockdep_assert_held(&chip->bus_lock);

	if (chip->busy == busy)
		return;

	chip->busy = busy;
	if (busy) {
		pm_runtime_get(chip->dev);
	} else {
		pm_runtime_mark_last_busy(chip->dev);
		pm_runtime_put_autosuspend(chip->dev);
	}

	is31_sync_demand(chip, busy);
}

/* A bus error is for the worker to recover from; runtime PM would give up for good. */
static int is31_idle(struct is31_chip *chip)
{
	if (chip->busy)
		return -EBUSY;

	is31_run(chip, is31_sleep);

	return 0;
}

static int is31_runtime_suspend(struct device *dev)
{
	return is31_call(dev_get_drvdata(dev), is31_idle);
}

/* CLOCK_MONOTONIC stands still in suspend, but the engines of retained LEDs do not. */
static void is31_shift_runs(struct is31_chip *chip, int sign)
{
	s64 slept_ns = ktime_sub(ktime_get_boottime(), ktime_get());
	unsigned int i;

	spin_lock_irq(&chip->lock);
	for (i = 0; i < IS31_ENGINES; i++)
		if (chip->mode.breathe && chip->shown.engines & BIT(i))
			chip->wanted.engine[i].started += sign * slept_ns;
	spin_unlock_irq(&chip->lock);
}

/*
 * The LED core's own suspend is not used: it sets LEDs to 0, which would lose
 * the dimmer and leave breaths running.
 */
static int is31_suspend(struct device *dev)
{
	struct is31_chip *chip = dev_get_drvdata(dev);

	is31_park(chip, chip->config.keep_suspended);

	guard(mutex)(&chip->bus_lock);

	is31_shift_runs(chip, 1);
	if (!chip->busy)
		is31_power_off(chip);

	return 0;
}

static int is31_resume(struct device *dev)
{
	struct is31_chip *chip = dev_get_drvdata(dev);

	mutex_lock(&chip->bus_lock);
	is31_shift_runs(chip, -1);
	/* The supply may have been cut, whether by us or not. The worker switches it on. */
	is31_forget(chip, 0);
	mutex_unlock(&chip->bus_lock);

	is31_start(chip);

	return 0;
}

const struct dev_pm_ops is31fl37xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(is31_suspend, is31_resume)
	RUNTIME_PM_OPS(is31_runtime_suspend, NULL, NULL)
};
EXPORT_SYMBOL_GPL(is31fl37xx_pm_ops);

/**
 * is31fl37xx_shutdown - darken a chip for power-off or reboot
 * @dev: the chip's device
 */
void is31fl37xx_shutdown(struct device *dev)
{
	struct is31_chip *chip = dev_get_drvdata(dev);

	is31_park(chip, chip->config.keep_shutdown);

	/* Some SPI controllers go on to remove their devices. */
	chip->left_lit = chip->busy;
}
EXPORT_SYMBOL_GPL(is31fl37xx_shutdown);
