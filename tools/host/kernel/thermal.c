// SPDX-License-Identifier: GPL-2.0-only
/* A cooling device's two files. */
#include "kernel.h"

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct thermal_cooling_device *cooling = (void *)dev;
	unsigned long state;

	(attr->store ? cooling->ops->get_cur_state : cooling->ops->get_max_state)(cooling, &state);
	return sysfs_emit(buf, "%lu\n", state);
}

static ssize_t state_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct thermal_cooling_device *cooling = (void *)dev;
	u32 state;

	if (kstrtou32(buf, 10, &state))
		return -EINVAL;
	return cooling->ops->set_cur_state(cooling, state) ?: count;
}

static DEVICE_ATTR(cur_state, 0644, state_show, state_store);
static DEVICE_ATTR(max_state, 0444, state_show, NULL);
static struct attribute *cooling_attrs[] = {
	&dev_attr_cur_state.attr, &dev_attr_max_state.attr, NULL
};
ATTRIBUTE_GROUPS(cooling);

static void unregister(void *dev)
{
	device_del(dev);
}

struct thermal_cooling_device *
devm_thermal_of_child_cooling_device_register(struct device *dev, struct device_node *np,
					      const char *type, void *devdata,
					      const struct thermal_cooling_device_ops *ops)
{
	struct thermal_cooling_device *cooling = devm_kzalloc(dev, sizeof(*cooling), GFP_KERNEL);

	if (!cooling)
		return ERR_PTR(-ENOMEM);

	cooling->ops = ops;
	cooling->devdata = devdata;
	device_add(&cooling->dev, "thermal", dev, dev_name(dev));
	device_add_groups(&cooling->dev, cooling_groups);
	return ERR_PTR(devm_add_action_or_reset(dev, unregister, &cooling->dev)) ?: cooling;
}
