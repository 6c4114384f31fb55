// SPDX-License-Identifier: GPL-2.0-only
/* The chip's files, and each LED's fault file. */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "core.h"

#define IS31_DETECT_MIN_MS	1000
#define IS31_REFRESH_MIN_MS	100

static void is31_read_faults(struct is31_chip *chip, struct is31_faults *faults)
{
	spin_lock_irq(&chip->lock);
	*faults = chip->faults;
	spin_unlock_irq(&chip->lock);
}

static ssize_t detect_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	return is31_detect(dev_get_drvdata(dev)) ?: count;
}
static DEVICE_ATTR_WO(detect);

static ssize_t is31_dots_show(struct device *dev, char *buf, bool open)
{
	struct is31_chip *chip = dev_get_drvdata(dev);
	unsigned int dot, cs_pins = chip->info->cs_pins;
	struct is31_faults faults;
	const unsigned long *dots = open ? faults.open : faults.shorted;
	int len = 0;

	is31_read_faults(chip, &faults);
	if (!faults.valid)
		return -ENODATA;

	for_each_set_bit(dot, dots, chip->dots)
		len += sysfs_emit_at(buf, len, "%s%u,%u", len ? " " : "", dot / cs_pins + 1,
				     dot % cs_pins + 1);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t open_dots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return is31_dots_show(dev, buf, true);
}
static DEVICE_ATTR_RO(open_dots);

static ssize_t short_dots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return is31_dots_show(dev, buf, false);
}
static DEVICE_ATTR_RO(short_dots);

static ssize_t is31_interval_show(struct device *dev, enum is31_timer_id id, char *buf)
{
	struct is31_chip *chip = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(chip->timer[id].interval_ms));
}

static int is31_interval_store(struct device *dev, enum is31_timer_id id, unsigned int min_ms,
			       const char *buf)
{
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && ms < min_ms)
		return -EINVAL;

	is31_set_interval(dev_get_drvdata(dev), id, ms);

	return 0;
}

static ssize_t detect_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return is31_interval_show(dev, IS31_TIMER_DETECT, buf);
}

static ssize_t detect_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	return is31_interval_store(dev, IS31_TIMER_DETECT, IS31_DETECT_MIN_MS, buf) ?: count;
}
static DEVICE_ATTR_RW(detect_interval_ms);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	return is31_interval_show(dev, IS31_TIMER_REFRESH, buf);
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	return is31_interval_store(dev, IS31_TIMER_REFRESH, IS31_REFRESH_MIN_MS, buf) ?: count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t bus_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_chip *chip = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", READ_ONCE(chip->bus_errors));
}
static DEVICE_ATTR_RO(bus_errors);

static struct attribute *is31_chip_attrs[] = {
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_bus_errors.attr,
	NULL
};

static const struct attribute_group is31_chip_group = {
	.attrs = is31_chip_attrs,
};

static struct attribute *is31_detect_attrs[] = {
	&dev_attr_detect.attr,
	&dev_attr_open_dots.attr,
	&dev_attr_short_dots.attr,
	&dev_attr_detect_interval_ms.attr,
	NULL
};

static umode_t is31_detect_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct is31_chip *chip = dev_get_drvdata(kobj_to_dev(kobj));

	return chip->family->detect ? attr->mode : 0;
}

static const struct attribute_group is31_detect_group = {
	.attrs = is31_detect_attrs,
	.is_visible = is31_detect_visible,
};

const struct attribute_group *is31fl37xx_groups[] = {
	&is31_chip_group,
	&is31_detect_group,
	NULL
};
EXPORT_SYMBOL_GPL(is31fl37xx_groups);

static const char *is31_fault_name(const struct is31_faults *faults, unsigned int dot)
{
	if (!faults->valid)
		return "unknown";
	if (test_bit(dot, faults->open))
		return "open";

	return test_bit(dot, faults->shorted) ? "short" : "ok";
}

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_led *led = is31_to_led(dev_get_drvdata(dev));
	struct is31_faults faults;
	unsigned int i;
	int len = 0;

	is31_read_faults(led->chip, &faults);
	for (i = 0; i < led->count; i++)
		len += sysfs_emit_at(buf, len, "%s%c",
				     is31_fault_name(&faults, led->dots[i].channel),
				     i + 1 < led->count ? ' ' : '\n');

	return len;
}
static DEVICE_ATTR_RO(fault);

static struct attribute *is31_led_fault_attrs[] = {
	&dev_attr_fault.attr,
	NULL
};

const struct attribute_group is31_led_fault_group = {
	.attrs = is31_led_fault_attrs,
};
