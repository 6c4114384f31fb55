// SPDX-License-Identifier: GPL-2.0-only
/* Autosuspend, and the order of a system suspend. */
#include "kernel.h"

static void arm_timer(struct device *dev)
{
	long left = dev->power.last_busy + msecs_to_jiffies(dev->power.delay_ms) - jiffies;

	if (dev->power.enabled && dev->power.active && !dev->power.users &&
	    !dev->power.forbidden && dev->power.delay_ms >= 0)
		mod_delayed_work(system_freezable_wq, &dev->power.timer, max(left, 0));
	else
		cancel_delayed_work(&dev->power.timer);
}

static void autosuspend(struct work_struct *work)
{
	struct device *dev = container_of(work, struct device, power.timer.work);

	dev->power.active = false;
	if (dev->driver->pm->runtime_suspend(dev))
		dev->power.active = true;
}

void pm_runtime_get(struct device *dev)
{
	dev->power.users++;
	dev->power.active = true;
	arm_timer(dev);
}

void pm_runtime_put_autosuspend(struct device *dev)
{
	if (!dev->power.users--)
		panic("%s: runtime PM usage count underflow", dev_name(dev));
	arm_timer(dev);
}

static ssize_t delay_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", dev->power.delay_ms);
}

static ssize_t delay_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int ret = kstrtoint(buf, 10, &dev->power.delay_ms);

	arm_timer(dev);
	return ret ?: count;
}

static ssize_t control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	dev->power.forbidden = strstarts(buf, "on");
	arm_timer(dev);
	return count;
}

static struct device_attribute files[] = {
	{ { "power/autosuspend_delay_ms", 0644 }, delay_show, delay_store },
	{ { "power/control", 0200 }, NULL, control_store },
};

static const struct attribute_group power_group = {
	(struct attribute *[]){ &files[0].attr, &files[1].attr, NULL }
};

static void disable(void *data)
{
	struct device *dev = data;

	dev->power.enabled = false;
	cancel_delayed_work_sync(&dev->power.timer);
	device_remove_group(dev, &power_group);
	if (dev->power.users)
		panic("%s leaves with a runtime PM reference", dev_name(dev));
}

int devm_pm_runtime_enable(struct device *dev)
{
	dev->power.enabled = true;
	dev->power.active = false;
	INIT_DELAYED_WORK(&dev->power.timer, autosuspend);
	device_add_group(dev, &power_group);
	return devm_add_action_or_reset(dev, disable, dev);
}

void host_suspend(void)
{
	struct device *dev;

	system_freezable_wq->frozen = true;
	list_for_each_entry_reverse(dev, &devices, node) {
		if (!dev->driver || !dev->driver->pm)
			continue;
		cancel_delayed_work_sync(&dev->power.timer);
		if (dev->driver->pm->suspend(dev))
			panic("%s refuses to suspend", dev_name(dev));
	}
}

void host_resume(uint64_t after_ns)
{
	struct device *dev;

	suspended_ns += after_ns;
	list_for_each_entry(dev, &devices, node) {
		if (!dev->driver || !dev->driver->pm)
			continue;
		if (dev->driver->pm->resume(dev))
			panic("%s fails to resume", dev_name(dev));
		arm_timer(dev);
	}
	system_freezable_wq->frozen = false;
}
