// SPDX-License-Identifier: GPL-2.0-only
/* The paths of sysfs that lead to a device's files, and to a driver's bind and unbind. */
#include "kernel.h"

/* A write takes up to this long, and work items run meanwhile. */
#define WRITE_NS	200000

/* Puts @to in the place of @from. */
static void replace_group(struct device *dev, const struct attribute_group *from,
			  const struct attribute_group *to)
{
	unsigned int i = 0;

	while (dev->groups[i] != from)
		if (++i == MAX_GROUPS)
			panic("%s has no such group, or too many", dev_name(dev));
	dev->groups[i] = to;
}

int device_add_group(struct device *dev, const struct attribute_group *group)
{
	replace_group(dev, NULL, group);
	return 0;
}

void device_remove_group(struct device *dev, const struct attribute_group *group)
{
	replace_group(dev, group, NULL);
}

void device_add_groups(struct device *dev, const struct attribute_group **groups)
{
	while (groups && *groups)
		device_add_group(dev, *groups++);
}

void device_remove_groups(struct device *dev, const struct attribute_group **groups)
{
	while (groups && *groups)
		device_remove_group(dev, *groups++);
}

/* From /sys/class/KIND/NAME/FILE or /sys/bus/KIND/devices/NAME/FILE */
static struct device *find_device(const char *path, const char **file)
{
	struct device *dev;
	char kind[16];
	int start = 0;

	if (sscanf(path, "/sys/class/%15[^/]/%n", kind, &start) != 1 &&
	    sscanf(path, "/sys/bus/%15[^/]/devices/%n", kind, &start) != 1)
		return NULL;

	*file = strchrnul(path + start, '/');
	dev = device_find(kind, path + start, *file - path - start);
	*file += **file == '/';
	if (dev && strstarts(*file, "device/")) {
		*file += strlen("device/");
		return dev->parent;
	}
	return dev;
}

static struct device_attribute *find_file(const char *path, struct device **dev)
{
	const char *file;

	*dev = find_device(path, &file);
	for (unsigned int i = 0; *dev && i < MAX_GROUPS; i++) {
		const struct attribute_group *group = (*dev)->groups[i];

		for (int n = 0; group && group->attrs[n]; n++)
			if (!strcmp(group->attrs[n]->name, file) &&
			    (!group->is_visible ||
			     group->is_visible(&(*dev)->kobj, group->attrs[n], n)))
				return container_of(group->attrs[n], struct device_attribute, attr);
	}
	return NULL;
}

bool host_exists(const char *path)
{
	const char *file;
	struct device *dev = find_device(path, &file);

	return dev && (!*file || (dev->driver && !strcmp(file, "driver")) || find_file(path, &dev));
}

/* The link "device" reads as its target, and "notified" as the count of sysfs_notify(). */
int host_read(const char *path, char *page)
{
	const char *file;
	struct device *dev = find_device(path, &file);
	struct device_attribute *attr;

	if (dev && dev->parent && !strcmp(file, "device"))
		return sysfs_emit(page, "/sys/bus/%s/devices/%s", dev->parent->kind,
				  dev_name(dev->parent));
	if (dev && dev->deferred && !strcmp(file, "deferred"))
		return sysfs_emit(page, "%s", dev->deferred_for);
	if (dev && !strcmp(file, "notified"))
		return sysfs_emit(page, "%u", dev->notified);

	attr = find_file(path, &dev);
	if (!attr)
		return -ENOENT;
	return attr->show ? attr->show(dev, attr, page) : -EACCES;
}

static int store(const char *path, const char *text, size_t size)
{
	struct device_attribute *attr;
	char kind[16], action[8];
	struct device *dev;

	if (sscanf(path, "/sys/bus/%15[^/]/drivers/%*[^/]/%7s", kind, action) == 2) {
		dev = device_find(kind, text, size);
		if (dev && !strcmp(action, "bind"))
			return device_bind(dev) ?: size;
		if (!dev || !dev->driver)
			return -ENODEV;
		device_unbind(dev);
		return size;
	}

	attr = find_file(path, &dev);
	if (!attr)
		return -ENOENT;
	if (!attr->store)
		return -EACCES;
	return size ? attr->store(dev, attr, text, size) : 0;
}

int host_write(const char *path, const void *data, size_t size)
{
	size_t taken = min(size, PAGE_SIZE);
	char *text = memcpy(calloc(1, taken + 1), data, taken);
	int ret = store(path, text, taken);

	free(text);
	host_sleep_ns(sched_random(WRITE_NS));
	return ret;
}

void host_list(const char *path, void (*visit)(const char *name, void *data), void *data)
{
	const char *kind = strrchr(path, '/') + 1, *file;
	struct device *dev, *parent = find_device(path, &file);
	char bus[16];

	if (!strcmp(kind, "devices") && sscanf(path, "/sys/bus/%15[^/]", bus) == 1)
		kind = bus;
	else if (!parent && !strstarts(path, "/sys/class/"))
		return;

	list_for_each_entry(dev, &devices, node)
		if (!strcmp(dev->kind, kind) && (!parent || dev->parent == parent))
			visit(dev_name(dev), data);
}
