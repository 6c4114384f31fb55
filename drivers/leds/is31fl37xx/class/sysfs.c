// SPDX-License-Identifier: GPL-2.0-only
/* The chip's files, and each LED's fault file. */

#include <linux/kobject.h>
#include <linux/sysfs.h>

#include "class/class.h"

#define IS31_DETECT_MIN_MS	1000
#define IS31_REFRESH_MIN_MS	100

static struct is31_worker *is31_worker_of(struct device *dev)
{
	return dev_get_drvdata(dev);
}

static ssize_t detect_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int on = is31fl37xx_parse_switch(buf);
	int ret;

	if (on < 0)
		return on;
	if (!on)
		return count;

	ret = is31_detect(is31_worker_of(dev));

	return ret ? ret : count;
}
static DEVICE_ATTR_WO(detect);

static ssize_t is31_dots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 fault = strstarts(attr->attr.name, "open") ? IS31_FAULT_OPEN : IS31_FAULT_SHORT;
	struct is31_worker *worker = is31_worker_of(dev);
	unsigned int dot, cs_pins = worker->config->part->cs_pins;
	bool valid;
	int len = 0;

	spin_lock(&worker->faults_lock);
	valid = worker->detections;
	for (dot = 0; dot < worker->config->dots; dot++)
		if (worker->faults[dot] & fault)
			len += sysfs_emit_at(buf, len, "%s%u,%u", len ? " " : "",
					     dot / cs_pins + 1, dot % cs_pins + 1);
	spin_unlock(&worker->faults_lock);

	return valid ? len + sysfs_emit_at(buf, len, "\n") : -ENODATA;
}

static struct device_attribute is31_open_dots = __ATTR(open_dots, 0444, is31_dots_show, NULL);
static struct device_attribute is31_short_dots = __ATTR(short_dots, 0444, is31_dots_show, NULL);

struct is31_interval {
	struct device_attribute attr;
	enum is31_timer_id id;
	unsigned int min_ms;
};

static ssize_t is31_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum is31_timer_id id = container_of(attr, struct is31_interval, attr)->id;

	return sysfs_emit(buf, "%u\n", READ_ONCE(is31_worker_of(dev)->timer[id].interval_ms));
}

static ssize_t is31_interval_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct is31_interval *interval = container_of(attr, struct is31_interval, attr);
	unsigned int ms;
	int ret;

	ret = is31fl37xx_parse_uint(buf, &ms);
	if (ret)
		return ret;
	if (ms && ms < interval->min_ms)
		return -EINVAL;

	is31_set_interval(is31_worker_of(dev), interval->id, ms);

	return count;
}

static struct is31_interval is31_detect_interval = {
	__ATTR(detect_interval_ms, 0644, is31_interval_show, is31_interval_store),
	IS31_TIMER_DETECT, IS31_DETECT_MIN_MS,
}, is31_refresh_interval = {
	__ATTR(refresh_interval_ms, 0644, is31_interval_show, is31_interval_store),
	IS31_TIMER_REFRESH, IS31_REFRESH_MIN_MS,
};

static ssize_t bus_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(is31_worker_of(dev)->bus->errors));
}
static DEVICE_ATTR_RO(bus_errors);

static ssize_t matrix_size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct is31_part *part = is31_worker_of(dev)->config->part;

	return sysfs_emit(buf, "%u %u\n", part->sw_pins, part->cs_pins);
}
static DEVICE_ATTR_RO(matrix_size);

static struct attribute *is31_chip_attrs[] = {
	&dev_attr_matrix_size.attr,
	&is31_refresh_interval.attr.attr,
	&dev_attr_bus_errors.attr,
	NULL
};

const struct attribute_group is31_chip_group = {
	.attrs = is31_chip_attrs,
};

static struct attribute *is31_detect_attrs[] = {
	&dev_attr_detect.attr,
	&is31_open_dots.attr,
	&is31_short_dots.attr,
	&is31_detect_interval.attr.attr,
	NULL
};

static umode_t is31_detect_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return is31_worker_of(kobj_to_dev(kobj))->config->family->detect ? attr->mode : 0;
}

const struct attribute_group is31_detect_group = {
	.attrs = is31_detect_attrs,
	.is_visible = is31_detect_visible,
};

/* The worst among the dots of the LED's @n-th colour */
static const char *is31_fault_name(const struct is31_led *led, unsigned int n)
{
	const struct is31_worker *worker = &led->class->worker;
	unsigned int i;
	u8 faults = 0;

	if (!worker->detections)
		return "unknown";

	for (i = n; i < led->count; i++)
		if (led->dots[i].color_index == led->dots[n].color_index)
			faults |= worker->faults[led->dots[i].channel];
	if (faults & IS31_FAULT_OPEN)
		return "open";

	return faults ? "short" : "ok";
}

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_led *led = is31_to_led(dev_get_drvdata(dev));
	struct is31_worker *worker = &led->class->worker;
	unsigned int i;
	int len = 0;

	spin_lock(&worker->faults_lock);
	for (i = 0; i < led->colors; i++)
		len += sysfs_emit_at(buf, len, "%s%c", is31_fault_name(led, i),
				     i + 1 < led->colors ? ' ' : '\n');
	spin_unlock(&worker->faults_lock);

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

void is31_faults_changed(struct is31_worker *worker, const u8 *changed)
{
	struct is31_class *class = container_of(worker, struct is31_class, worker);
	struct is31_led *led;
	unsigned int i;
	u8 any = 0;

	for (i = 0; i < class->board->config.dots; i++)
		any |= changed[i];

	if (any & IS31_FAULT_OPEN)
		sysfs_notify(&class->dev->kobj, NULL, "open_dots");
	if (any & IS31_FAULT_SHORT)
		sysfs_notify(&class->dev->kobj, NULL, "short_dots");

	list_for_each_entry(led, &class->leds, node) {
		for (i = 0; i < led->count && !changed[led->dots[i].channel]; i++)
			;
		if (i < led->count)
			sysfs_notify(&led->mc.led_cdev.dev->kobj, NULL, "fault");
	}

	if (any)
		kobject_uevent(&class->dev->kobj, KOBJ_CHANGE);
}
