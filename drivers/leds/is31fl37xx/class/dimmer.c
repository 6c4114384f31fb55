// SPDX-License-Identifier: GPL-2.0-only
/* What scales a whole chip: the dimmer LED, its audio trigger, and cooling. */

#include <linux/string.h>
#include <linux/thermal.h>

#include "class/class.h"

static void is31_dimmer_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_class *class = is31_to_led(cdev)->class;
	struct is31_state *state = class->state;
	unsigned long flags;

	spin_lock_irqsave(&state->lock, flags);
	if (!brightness)
		is31_blink_stop(is31_to_led(cdev));
	if (class->keep_dimmer && !brightness) {
		cdev->brightness = state->dimmer;
	} else if (state->dimmer != brightness) {
		state->dimmer = brightness;
		is31_kick(class->state);
	}
	/* The pattern trigger writes a 0 of its own as it goes, before that of the LED core. */
	if (brightness || !cdev->trigger)
		class->keep_dimmer = false;
	spin_unlock_irqrestore(&state->lock, flags);
}

static void is31_audio_set(struct led_classdev *cdev, bool on)
{
	struct is31_class *class = is31_to_led(cdev)->class;

	spin_lock_irq(&class->state->lock);
	class->state->audio = on;
	/* The LED core writes 0 after it removes a trigger, and has no flag against that. */
	class->keep_dimmer = !on;
	is31_kick(class->state);
	spin_unlock_irq(&class->state->lock);
}

static int is31_audio_activate(struct led_classdev *cdev)
{
	is31_audio_set(cdev, true);

	return 0;
}

static void is31_audio_deactivate(struct led_classdev *cdev)
{
	is31_audio_set(cdev, false);
}

static ssize_t gain_db_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_class *class = is31_to_led(dev_get_drvdata(dev))->class;

	return sysfs_emit(buf, "%d\n", READ_ONCE(class->state->audio_gain_db));
}

static ssize_t gain_db_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct is31_class *class = is31_to_led(dev_get_drvdata(dev))->class;
	int gain, ret;

	ret = is31fl37xx_parse_int(buf, &gain);
	if (ret)
		return ret;
	if (gain != (s8)gain ||
	    !memchr(class->state->config->family->audio_gains_db, gain, IS31_AUDIO_GAINS))
		return -EINVAL;

	spin_lock_irq(&class->state->lock);
	WRITE_ONCE(class->state->audio_gain_db, gain);
	is31_kick(class->state);
	spin_unlock_irq(&class->state->lock);

	return count;
}
static DEVICE_ATTR_RW(gain_db);

static struct attribute *is31_audio_attrs[] = {
	&dev_attr_gain_db.attr,
	NULL
};
ATTRIBUTE_GROUPS(is31_audio);

#define IS31_AUDIO_TRIGGER(_type) {		\
	.name = "audio",			\
	.activate = is31_audio_activate,	\
	.deactivate = is31_audio_deactivate,	\
	.trigger_type = _type,			\
	.groups = is31_audio_groups,		\
}

static struct led_hw_trigger_type is31_audio_type;

struct led_trigger is31_audio_trigger = IS31_AUDIO_TRIGGER(&is31_audio_type);
struct led_trigger is31_abm_audio_trigger = IS31_AUDIO_TRIGGER(&is31_abm_audio_type);

void is31_dimmer_init(struct is31_led *led)
{
	const struct is31_config *config = led->class->state->config;
	struct led_classdev *cdev = &led->mc.led_cdev;

	cdev->brightness_set = is31_dimmer_set;
	led->class->dimmer = cdev;
	led->class->state->full_dimmer = cdev->max_brightness;
	if (is31_chip_breathes(config)) {
		cdev->trigger_type = config->audio_input ? &is31_abm_audio_type :
							   is31_chip_abm_trigger.trigger_type;
		cdev->pattern_set = is31_pattern_set;
		cdev->pattern_clear = is31_pattern_clear;
	} else if (config->audio_input) {
		cdev->trigger_type = &is31_audio_type;
	}

	is31_dimmer_set(cdev, cdev->brightness);
}

static int is31_cooling_get_max(struct thermal_cooling_device *cooling, unsigned long *state)
{
	*state = IS31_COOLING_STATES;

	return 0;
}

static int is31_cooling_get(struct thermal_cooling_device *cooling, unsigned long *state)
{
	struct is31_class *class = cooling->devdata;

	*state = READ_ONCE(class->state->cooling);

	return 0;
}

static int is31_cooling_set(struct thermal_cooling_device *cooling, unsigned long state)
{
	struct is31_class *class = cooling->devdata;

	if (state > IS31_COOLING_STATES)
		return -EINVAL;

	spin_lock_irq(&class->state->lock);
	if (class->state->cooling != state) {
		WRITE_ONCE(class->state->cooling, state);
		is31_kick(class->state);
	}
	spin_unlock_irq(&class->state->lock);

	return 0;
}

static const struct thermal_cooling_device_ops is31_cooling_ops = {
	.get_max_state = is31_cooling_get_max,
	.get_cur_state = is31_cooling_get,
	.set_cur_state = is31_cooling_set,
};

int is31_cooling_register(struct is31_class *class)
{
	struct thermal_cooling_device *cooling;
	struct device *dev = class->dev;

	if (!class->board->cooling)
		return 0;

	if (!IS_ENABLED(CONFIG_THERMAL_OF)) {
		dev_warn(dev, "#cooling-cells has no effect without CONFIG_THERMAL_OF\n");
		return 0;
	}

	cooling = devm_thermal_of_child_cooling_device_register(dev, dev_of_node(dev),
								IS31_DRIVER_NAME, class,
								&is31_cooling_ops);
	if (IS_ERR(cooling))
		return dev_err_probe(dev, PTR_ERR(cooling), "cannot register the cooling device\n");

	return 0;
}
