// SPDX-License-Identifier: GPL-2.0-only
/* The driver core: devices from a tree, probing, deferring and links. */
#include "kernel.h"

LIST_HEAD(devices);

static LIST_HEAD(drivers);
static LIST_HEAD(links);
static int (*initcalls[4])(void);
static unsigned int initcall_count;

void initcall_add(int (*call)(void))
{
	assert(initcall_count < ARRAY_SIZE(initcalls));
	initcalls[initcall_count++] = call;
}

void driver_register(struct device_driver *driver, const char *kind, int (*probe)(struct device *))
{
	driver->kind = kind;
	driver->probe = probe;
	list_add_tail(&driver->node, &drivers);
}

void host_boot(const struct host_hardware *wiring, void (*log)(int level, const char *line))
{
	hardware = wiring;
	log_line = log;
	sched_poll = irq_poll;
	for (unsigned int i = 0; i < initcall_count; i++)
		if (initcalls[i]())
			panic("a module does not load");
}

void device_add(struct device *dev, const char *kind, struct device *parent, const char *name)
{
	dev->kind = kind;
	dev->parent = parent;
	strscpy(dev->kobj.name, name, sizeof(dev->kobj.name));
	INIT_LIST_HEAD(&dev->resources);
	list_add_tail(&dev->node, &devices);
}

void device_del(struct device *dev)
{
	list_del(&dev->node);
}

struct device *device_find(const char *kind, const char *name, size_t len)
{
	struct device *dev;

	list_for_each_entry(dev, &devices, node)
		if (!strncmp(dev_name(dev), name, len) && !dev_name(dev)[len] &&
		    !strcmp(dev->kind, kind))
			return dev;
	return NULL;
}

static struct device_driver *match(const char *kind, const struct fwnode_handle *node,
				   const void **data)
{
	struct device_driver *driver;

	list_for_each_entry(driver, &drivers, node) {
		for (const struct of_device_id *id = driver->of_match_table; id->compatible; id++) {
			*data = id->data;
			if (!strcmp(driver->kind, kind) &&
			    fwnode_device_is_compatible(node, id->compatible))
				return driver;
		}
	}
	return NULL;
}

static void release(struct device *dev)
{
	devres_release_group(dev, NULL);
	dev->driver = NULL;
	dev->driver_data = NULL;
	dev->links.status = DL_DEV_NO_DRIVER;
}

static int probe(struct device *dev)
{
	int ret;

	dev->driver = match(dev->kind, dev->fwnode, &dev->match_data);
	dev->links.status = DL_DEV_PROBING;
	ret = dev->driver->probe(dev);
	dev->deferred = ret == -EPROBE_DEFER;
	if (ret) {
		release(dev);
		return ret;
	}

	device_add_groups(dev, dev->driver->dev_groups);
	dev->links.status = DL_DEV_DRIVER_BOUND;
	list_del(&dev->node);
	list_add_tail(&dev->node, &devices);
	return 0;
}

static bool probe_one_deferred(void)
{
	struct device *dev;

	list_for_each_entry(dev, &devices, node)
		if (dev->deferred && !probe(dev))
			return true;
	return false;
}

int device_bind(struct device *dev)
{
	int ret = dev->driver ? -EBUSY : probe(dev);
	struct device_link *link;

	if (ret)
		return ret;

	list_for_each_entry(link, &links, node)
		if (link->supplier == dev && !link->consumer->driver)
			link->consumer->deferred = true;
	while (probe_one_deferred())
		;
	return 0;
}

void device_unbind(struct device *dev)
{
	struct device_link *link;

	if (!dev->driver)
		return;

	dev->links.status = DL_DEV_UNBINDING;
	list_for_each_entry(link, &links, node)
		if (link->supplier == dev)
			device_unbind(link->consumer);
	device_remove_groups(dev, dev->driver->dev_groups);
	release(dev);
}

struct device_link *device_link_add(struct device *consumer, struct device *supplier, int flags)
{
	struct device_link *link;

	list_for_each_entry(link, &links, node)
		if (link->supplier == supplier && link->consumer == consumer)
			return link;

	link = malloc(sizeof(*link));
	*link = (struct device_link){ DL_STATE_CONSUMER_PROBE, supplier, consumer };
	list_add(&link->node, &links);
	return link;
}

static void add_children(const char *kind, struct fwnode_handle *parent, unsigned int bus)
{
	struct fwnode_handle *node;
	const void *data;

	fwnode_for_each_child_node(parent, node) {
		struct device *dev = match(kind, node, &data) ? bus_add(kind, node, bus) : NULL;

		if (dev)
			device_bind(dev);
	}
}

void host_add_devices(const void *fdt)
{
	struct device_node *root = tree_unflatten(fdt);

	add_children("platform", &root->fwnode, 0);
	add_children("i2c", tree_labelled("i2c0"), 0);
	add_children("i2c", tree_labelled("i2c1"), 1);
	add_children("i2c", tree_labelled("i2c2"), 2);
	add_children("spi", tree_labelled("spi0"), 0);
}

/* A device comes after the LEDs that its probe made. */
void host_remove_devices(void)
{
	struct device_link *link, *next;

	while (!list_empty(&devices)) {
		struct device *dev = list_last_entry(&devices, struct device, node);

		device_unbind(dev);
		list_for_each_entry_safe(link, next, &links, node) {
			if (link->supplier == dev || link->consumer == dev) {
				list_del(&link->node);
				free(link);
			}
		}
		device_del(dev);
		free(dev);
	}
	tree_unflatten(NULL);
}
