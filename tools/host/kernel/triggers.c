// SPDX-License-Identifier: GPL-2.0-only
/* As much of default-on, timer and pattern as reaches a driver. There are no software patterns. */
#include "kernel.h"

#define DEFAULT_DELAY_MS	500

struct hw_pattern {
	struct led_pattern entry[16];
	u32 length;
	int repeat;
};

static int default_on(struct led_classdev *cdev)
{
	led_set_brightness(cdev, cdev->max_brightness);
	return 0;
}

static void toggle(struct work_struct *work)
{
	struct led_classdev *cdev = container_of(work, struct led_classdev, blink.work);
	bool on = !cdev->blink_delay_off || (cdev->blink_delay_on && !cdev->brightness);

	if (on && test_and_clear_bit(LED_BLINK_BRIGHTNESS_CHANGE, &cdev->work_flags))
		cdev->blink_brightness = min(cdev->new_blink_brightness, cdev->max_brightness);
	cdev->brightness = on ? cdev->blink_brightness : 0;
	cdev->brightness_set(cdev, cdev->brightness);
	if (cdev->blink_delay_on && cdev->blink_delay_off)
		queue_delayed_work(system_wq, &cdev->blink,
				   msecs_to_jiffies(on ? cdev->blink_delay_on :
							 cdev->blink_delay_off));
}

static int blink(struct led_classdev *cdev)
{
	cancel_delayed_work_sync(&cdev->blink);
	if (cdev->blink_set &&
	    !cdev->blink_set(cdev, &cdev->blink_delay_on, &cdev->blink_delay_off))
		return 0;

	if (!cdev->blink_delay_on && !cdev->blink_delay_off) {
		cdev->blink_delay_on = DEFAULT_DELAY_MS;
		cdev->blink_delay_off = DEFAULT_DELAY_MS;
	}
	cdev->blink_brightness = cdev->brightness ?: cdev->blink_brightness ?: cdev->max_brightness;
	INIT_DELAYED_WORK(&cdev->blink, toggle);
	queue_delayed_work(system_wq, &cdev->blink, 1);
	return 0;
}

static void stop_blinking(struct led_classdev *cdev)
{
	cancel_delayed_work_sync(&cdev->blink);
	cdev->blink_delay_on = 0;
	cdev->blink_delay_off = 0;
	led_set_brightness(cdev, LED_OFF);
}

static unsigned long *delay_of(struct device *dev, const struct device_attribute *attr)
{
	struct led_classdev *cdev = dev_get_drvdata(dev);

	return strcmp(attr->attr.name, "delay_on") ? &cdev->blink_delay_off : &cdev->blink_delay_on;
}

static ssize_t delay_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", *delay_of(dev, attr));
}

static ssize_t delay_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	u32 ms;

	if (kstrtou32(buf, 10, &ms))
		return -EINVAL;
	*delay_of(dev, attr) = ms;
	blink(dev_get_drvdata(dev));
	*delay_of(dev, attr) = ms;
	return count;
}

static DEVICE_ATTR(delay_on, 0644, delay_show, delay_store);
static DEVICE_ATTR(delay_off, 0644, delay_show, delay_store);
static struct attribute *timer_attrs[] = {
	&dev_attr_delay_on.attr, &dev_attr_delay_off.attr, NULL
};
ATTRIBUTE_GROUPS(timer);

static int play(struct led_classdev *cdev)
{
	struct hw_pattern *pattern = cdev->trigger_data;

	if (cdev->pattern_clear)
		cdev->pattern_clear(cdev);
	if (!pattern->length)
		return 0;
	return cdev->pattern_set(cdev, pattern->entry, pattern->length, pattern->repeat);
}

static ssize_t hw_pattern_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct hw_pattern *pattern = led_trigger_get_drvdata(dev);
	struct led_pattern *at = pattern->entry;
	int used, ret;

	for (; at < pattern->entry + ARRAY_SIZE(pattern->entry); at++, buf += used)
		if (sscanf(buf, "%d %u %n", &at->brightness, &at->delta_t, &used) != 2)
			break;

	pattern->length = *skip_spaces(buf) ? 0 : at - pattern->entry;
	ret = play(dev_get_drvdata(dev)) ?: *skip_spaces(buf) ? -EINVAL : 0;
	if (ret)
		pattern->length = 0;
	return ret ?: count;
}
static DEVICE_ATTR_WO(hw_pattern);

static ssize_t repeat_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct hw_pattern *pattern = led_trigger_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", pattern->repeat ?: -1);
}

static ssize_t repeat_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct hw_pattern *pattern = led_trigger_get_drvdata(dev);
	int repeat;

	if (kstrtoint(buf, 10, &repeat) || repeat < -1 || !repeat)
		return -EINVAL;
	pattern->repeat = repeat;
	return play(dev_get_drvdata(dev)) ?: count;
}
static DEVICE_ATTR_RW(repeat);

static umode_t pattern_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct led_classdev *cdev = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &dev_attr_repeat.attr || cdev->pattern_set ? attr->mode : 0;
}

static const struct attribute_group pattern_group = {
	(struct attribute *[]){ &dev_attr_hw_pattern.attr, &dev_attr_repeat.attr, NULL },
	pattern_visible,
};

static int pattern_activate(struct led_classdev *cdev)
{
	cdev->trigger_data = calloc(1, sizeof(struct hw_pattern));
	return 0;
}

static void pattern_deactivate(struct led_classdev *cdev)
{
	if (cdev->pattern_clear)
		cdev->pattern_clear(cdev);
	led_set_brightness(cdev, LED_OFF);
	free(cdev->trigger_data);
}

static struct led_trigger triggers[] = {
	{ "default-on", default_on },
	{ "timer", blink, stop_blinking, .groups = timer_groups },
	{ "pattern", pattern_activate, pattern_deactivate,
	  .groups = (const struct attribute_group *[]){ &pattern_group, NULL } },
};

static int add_triggers(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(triggers); i++)
		led_trigger_register(&triggers[i]);
	return 0;
}
module_init(add_triggers);
