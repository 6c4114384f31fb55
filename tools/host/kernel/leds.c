// SPDX-License-Identifier: GPL-2.0-only
/* An LED's name, files and trigger. */
#include "kernel.h"

static LIST_HEAD(triggers);

const char *led_get_color_name(u8 color)
{
	static const char *const names[LED_COLOR_ID_MAX] = {
		"white", "red", "green", "blue", "amber", "violet", "yellow", "ir", "multicolor",
		"rgb", "purple", "orange", "pink", "cyan", "lime",
	};

	return color < LED_COLOR_ID_MAX ? names[color] : NULL;
}

void led_set_brightness(struct led_classdev *cdev, unsigned int brightness)
{
	if (brightness && delayed_work_pending(&cdev->blink)) {
		cdev->new_blink_brightness = brightness;
		__set_bit(LED_BLINK_BRIGHTNESS_CHANGE, &cdev->work_flags);
		return;
	}

	cdev->brightness = min(brightness, cdev->max_brightness);
	cdev->brightness_set(cdev, cdev->brightness);
}

int led_trigger_register(struct led_trigger *trigger)
{
	list_add_tail(&trigger->node, &triggers);
	return 0;
}

static bool is_offered(const struct led_classdev *cdev, const struct led_trigger *trigger)
{
	return !trigger->trigger_type || trigger->trigger_type == cdev->trigger_type;
}

static void set_trigger(struct led_classdev *cdev, struct led_trigger *trigger)
{
	guard(mutex)(&cdev->trigger_lock);

	if (cdev->trigger) {
		device_remove_groups(cdev->dev, cdev->trigger->groups);
		if (cdev->trigger->deactivate)
			cdev->trigger->deactivate(cdev);
		cdev->trigger = NULL;
		led_set_brightness(cdev, LED_OFF);
	}

	cdev->trigger = trigger;
	if (trigger && trigger->activate(cdev)) {
		cdev->trigger = NULL;
		led_set_brightness(cdev, LED_OFF);
	} else if (trigger) {
		device_add_groups(cdev->dev, trigger->groups);
	}
}

static int set_trigger_named(struct led_classdev *cdev, const char *name)
{
	size_t len = strcspn(name, "\n");
	struct led_trigger *trigger;

	list_for_each_entry(trigger, &triggers, node) {
		if (strlen(trigger->name) == len && !strncmp(trigger->name, name, len) &&
		    is_offered(cdev, trigger)) {
			set_trigger(cdev, trigger);
			return 0;
		}
	}
	if (len != strlen("none") || !strstarts(name, "none"))
		return -EINVAL;

	led_trigger_remove(cdev);
	return 0;
}

void led_trigger_set_default(struct led_classdev *cdev)
{
	if (cdev->default_trigger)
		set_trigger_named(cdev, cdev->default_trigger);
}

void led_trigger_remove(struct led_classdev *cdev)
{
	set_trigger(cdev, NULL);
}

static ssize_t led_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct led_classdev *cdev = dev_get_drvdata(dev);
	struct led_trigger *trigger;
	int len;

	if (strcmp(attr->attr.name, "trigger"))
		return sysfs_emit(buf, "%u\n",
				  attr->store ? cdev->brightness : cdev->max_brightness);

	len = sysfs_emit(buf, cdev->trigger ? "none" : "[none]");
	list_for_each_entry(trigger, &triggers, node)
		if (is_offered(cdev, trigger))
			len += sysfs_emit_at(buf, len, trigger == cdev->trigger ? " [%s]" : " %s",
					     trigger->name);
	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t led_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct led_classdev *cdev = dev_get_drvdata(dev);
	u32 brightness;

	guard(mutex)(&cdev->led_access);

	if (cdev->sysfs_disabled)
		return -EBUSY;
	if (!strcmp(attr->attr.name, "trigger"))
		return set_trigger_named(cdev, buf) ?: count;
	if (kstrtou32(buf, 10, &brightness))
		return -EINVAL;

	if (!brightness)
		led_trigger_remove(cdev);
	led_set_brightness(cdev, brightness);
	return count;
}

static DEVICE_ATTR(brightness, 0644, led_show, led_store);
static DEVICE_ATTR(trigger, 0644, led_show, led_store);
static DEVICE_ATTR(max_brightness, 0444, led_show, NULL);
static struct attribute *led_attrs[] = {
	&dev_attr_brightness.attr, &dev_attr_trigger.attr, &dev_attr_max_brightness.attr, NULL
};
ATTRIBUTE_GROUPS(led);

static int compose_name(const struct led_init_data *init, char *name, size_t size)
{
	const char *label = NULL, *function = NULL;
	u32 color = LED_COLOR_ID_MAX, number;
	int len = init->devname_mandatory ? scnprintf(name, size, "%s:", init->devicename) : 0;

	fwnode_property_read_string(init->fwnode, "label", &label);
	fwnode_property_read_string(init->fwnode, "function", &function);
	fwnode_property_read_u32(init->fwnode, "color", &color);
	if (!label && !function)
		return -EINVAL;

	len += scnprintf(name + len, size - len, "%s%s%s", label ?: led_get_color_name(color) ?: "",
			 label ? "" : ":", label ? "" : function);
	if (!label && !fwnode_property_read_u32(init->fwnode, "function-enumerator", &number))
		scnprintf(name + len, size - len, "-%u", number);
	return 0;
}

static void unregister(void *data)
{
	struct led_classdev *cdev = data;

	led_trigger_remove(cdev);
	led_set_brightness(cdev, LED_OFF);
	device_del(cdev->dev);
	kfree(cdev->dev);
}

int devm_led_classdev_register_ext(struct device *parent, struct led_classdev *cdev,
				   struct led_init_data *init)
{
	char wanted[LED_MAX_NAME_SIZE], name[2 * LED_MAX_NAME_SIZE];

	if (init && compose_name(init, wanted, sizeof(wanted)))
		return -EINVAL;
	if (!init)
		strscpy(wanted, cdev->name, sizeof(wanted));

	cdev->dev = kzalloc(sizeof(*cdev->dev), GFP_KERNEL);
	if (!cdev->dev)
		return -ENOMEM;

	strscpy(name, wanted, sizeof(name));
	for (unsigned int n = 1; device_find("leds", name, strlen(name)); n++)
		snprintf(name, sizeof(name), "%s_%u", wanted, n);
	if (strcmp(name, wanted))
		dev_warn(parent, "Led %s renamed to %s due to name collision\n", wanted, name);

	device_add(cdev->dev, "leds", parent, name);
	device_set_node(cdev->dev, init ? init->fwnode : NULL);
	dev_set_drvdata(cdev->dev, cdev);
	device_add_groups(cdev->dev, led_groups);
	device_add_groups(cdev->dev, cdev->groups);
	led_trigger_set_default(cdev);
	return devm_add_action_or_reset(parent, unregister, cdev);
}

static ssize_t multi_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct led_classdev_mc *mc = dev_get_drvdata(dev);
	int len = 0;

	for (struct mc_subled *at = mc->subled_info; at < mc->subled_info + mc->num_colors; at++)
		if (attr->store)
			len += sysfs_emit_at(buf, len, "%d ", at->intensity);
		else
			len += sysfs_emit_at(buf, len, "%s ", led_get_color_name(at->color_index));
	buf[len - 1] = '\n';
	return len;
}

/* As before Linux 7.2, it stores any integer. */
static ssize_t multi_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct led_classdev_mc *mc = dev_get_drvdata(dev);
	unsigned int values[LED_COLOR_ID_MAX];
	int used;

	guard(mutex)(&mc->led_cdev.led_access);

	for (unsigned int i = 0; i < mc->num_colors; i++, buf += used)
		if (sscanf(buf, "%i%n", &values[i], &used) != 1)
			return -EINVAL;
	if (*skip_spaces(buf))
		return -EINVAL;

	for (unsigned int i = 0; i < mc->num_colors; i++)
		mc->subled_info[i].intensity = values[i];
	if (!delayed_work_pending(&mc->led_cdev.blink))
		led_set_brightness(&mc->led_cdev, mc->led_cdev.brightness);
	return count;
}

static DEVICE_ATTR(multi_intensity, 0644, multi_show, multi_store);
static DEVICE_ATTR(multi_index, 0444, multi_show, NULL);
static struct attribute *multi_attrs[] = {
	&dev_attr_multi_intensity.attr, &dev_attr_multi_index.attr, NULL
};
ATTRIBUTE_GROUPS(multi);

int devm_led_classdev_multicolor_register_ext(struct device *parent, struct led_classdev_mc *mc,
					      struct led_init_data *init)
{
	mc->led_cdev.groups = multi_groups;
	return devm_led_classdev_register_ext(parent, &mc->led_cdev, init);
}
