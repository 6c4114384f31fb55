// SPDX-License-Identifier: GPL-2.0-only
/*
 * The triggers abm1 to abm3: one for each breath engine, with its settings as files.
 * Where the one engine fades the whole chip, abm1 is the dimmer's.
 */

#include <linux/string.h>

#include "class/class.h"

enum is31_abm_field { IS31_ABM_REPEAT = IS31_PHASES, IS31_ABM_START, IS31_ABM_END };

struct is31_time_attribute {
	struct device_attribute attr;
	enum is31_phase phase;
};

static const char * const is31_phase_names[] = { "rise", "hold", "fall", "off" };
static const char * const is31_end_names[] = { "off", "on" };

static int is31_abm_activate(struct led_classdev *cdev)
{
	struct is31_led *led = is31_to_led(cdev);
	unsigned int index = led->count ? cdev->trigger - is31_abm_triggers : 0;
	struct is31_class *class = led->class;
	struct is31_engine *engine = &class->state->engine[index];

	guard(mutex)(&class->breath_lock);

	/* The writer of the trigger file never sees this error. */
	if (engine->pattern) {
		dev_warn_ratelimited(class->dev,
				     "%s: cannot use %s: its breath engine is in use by another LED's hw_pattern\n",
				     cdev->name, cdev->trigger->name);
		return -EBUSY;
	}

	led_set_trigger_data(cdev, engine);

	spin_lock_irq(&class->state->lock);
	if (!engine->users)
		is31_engine_play(class->state, index, &engine->files);
	is31_engine_join(led, index);
	spin_unlock_irq(&class->state->lock);

	return 0;
}

static void is31_abm_deactivate(struct led_classdev *cdev)
{
	struct is31_led *led = is31_to_led(cdev);

	guard(mutex)(&led->class->breath_lock);

	spin_lock_irq(&led->class->state->lock);
	is31_engine_leave(led);
	spin_unlock_irq(&led->class->state->lock);
}

static const struct is31_config *is31_abm_config(struct device *dev)
{
	return is31_to_led(dev_get_drvdata(dev))->class->state->config;
}

static struct is31_engine is31_abm_read(struct device *dev)
{
	struct is31_led *led = is31_to_led(dev_get_drvdata(dev));
	struct is31_engine engine;

	spin_lock_irq(&led->class->state->lock);
	engine = *(struct is31_engine *)led_trigger_get_drvdata(dev);
	spin_unlock_irq(&led->class->state->lock);

	return engine;
}

/* @field is an enum is31_phase or an enum is31_abm_field; a negative @value is an error. */
static ssize_t is31_abm_write(struct device *dev, unsigned int field, int value, size_t count)
{
	struct is31_led *led = is31_to_led(dev_get_drvdata(dev));
	struct is31_class *class = led->class;
	struct is31_breath *files;

	if (value < 0)
		return value;

	guard(mutex)(&class->breath_lock);

	if (!led->engine)
		return -ENODEV;

	spin_lock_irq(&class->state->lock);
	files = &class->state->engine[led->engine - 1].files;
	if (field == IS31_ABM_REPEAT)
		files->loops = value;
	else if (field == IS31_ABM_START)
		files->start = value;
	else if (field == IS31_ABM_END)
		files->end_on = value;
	else
		files->step[field] = value;
	is31_engine_play(class->state, led->engine - 1, files);
	spin_unlock_irq(&class->state->lock);

	return count;
}

static ssize_t is31_time_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum is31_phase phase = container_of(attr, struct is31_time_attribute, attr)->phase;
	u8 step = is31_abm_read(dev).files.step[phase];

	return sysfs_emit(buf, "%u\n", is31_step_ms(is31_abm_config(dev), phase, step));
}

static ssize_t is31_time_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	enum is31_phase phase = container_of(attr, struct is31_time_attribute, attr)->phase;
	unsigned int ms;
	int ret;

	ret = is31fl37xx_parse_uint(buf, &ms);
	if (ret)
		return ret;

	return is31_abm_write(dev, phase, is31_nearest_step(is31_abm_config(dev), phase, ms),
			      count);
}

static struct is31_time_attribute is31_time_attrs[] = {
	{ __ATTR(rise_ms, 0644, is31_time_show, is31_time_store), IS31_RISE },
	{ __ATTR(hold_ms, 0644, is31_time_show, is31_time_store), IS31_HOLD },
	{ __ATTR(fall_ms, 0644, is31_time_show, is31_time_store), IS31_FALL },
	{ __ATTR(off_ms, 0644, is31_time_show, is31_time_store), IS31_OFF },
};

static ssize_t repeat_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", is31_abm_read(dev).files.loops ?: -1);
}

static ssize_t repeat_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int repeat, ret;

	ret = is31fl37xx_parse_int(buf, &repeat);
	if (ret)
		return ret;
	if (repeat < -1 || !repeat || repeat > is31_abm_config(dev)->family->breath->max_loops)
		return -EINVAL;

	return is31_abm_write(dev, IS31_ABM_REPEAT, max(repeat, 0), count);
}
static DEVICE_ATTR_RW(repeat);

static ssize_t start_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", is31_phase_names[is31_abm_read(dev).files.start]);
}

static ssize_t start_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int phase = is31fl37xx_parse_word(buf, is31_phase_names, ARRAY_SIZE(is31_phase_names));

	return is31_abm_write(dev, IS31_ABM_START, phase, count);
}
static DEVICE_ATTR_RW(start);

static ssize_t end_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", is31_end_names[is31_abm_read(dev).files.end_on]);
}

static ssize_t end_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	int end = is31fl37xx_parse_word(buf, is31_end_names, ARRAY_SIZE(is31_end_names));

	return is31_abm_write(dev, IS31_ABM_END, end, count);
}
static DEVICE_ATTR_RW(end);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", is31_abm_read(dev).finished ? "finished" : "running");
}
static DEVICE_ATTR_RO(state);

static struct attribute *is31_abm_attrs[] = {
	&is31_time_attrs[IS31_RISE].attr.attr,
	&is31_time_attrs[IS31_HOLD].attr.attr,
	&is31_time_attrs[IS31_FALL].attr.attr,
	&is31_time_attrs[IS31_OFF].attr.attr,
	&dev_attr_repeat.attr,
	&dev_attr_start.attr,
	&dev_attr_end.attr,
	&dev_attr_state.attr,
	NULL
};

static umode_t is31_abm_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	if (attr == &dev_attr_start.attr && is31_chip_breathes(is31_abm_config(kobj_to_dev(kobj))))
		return 0;

	return attr->mode;
}

static const struct attribute_group is31_abm_group = {
	.attrs = is31_abm_attrs,
	.is_visible = is31_abm_visible,
};

static const struct attribute_group *is31_abm_groups[] = { &is31_abm_group, NULL };

#define IS31_ABM_TRIGGER(_name, _type) {	\
	.name = _name,				\
	.activate = is31_abm_activate,		\
	.deactivate = is31_abm_deactivate,	\
	.trigger_type = _type,			\
	.groups = is31_abm_groups,		\
}

/* An LED has one type, so each set of triggers that can be offered needs its own. */
static struct led_hw_trigger_type is31_abm_type, is31_chip_abm_type;
struct led_hw_trigger_type is31_abm_audio_type;

struct led_trigger is31_abm_triggers[IS31_ENGINES] = {
	IS31_ABM_TRIGGER("abm1", &is31_abm_type),
	IS31_ABM_TRIGGER("abm2", &is31_abm_type),
	IS31_ABM_TRIGGER("abm3", &is31_abm_type),
};

struct led_trigger is31_chip_abm_trigger = IS31_ABM_TRIGGER("abm1", &is31_chip_abm_type);
struct led_trigger is31_audio_chip_abm_trigger = IS31_ABM_TRIGGER("abm1", &is31_abm_audio_type);
