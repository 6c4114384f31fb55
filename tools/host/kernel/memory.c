// SPDX-License-Identifier: GPL-2.0-only
/* Memory that is counted and can run out, and a device's managed resources. */
#include "kernel.h"

struct resource {
	struct list_head node;
	void (*release)(void *data);	/* NULL marks the start of a group */
	void *data;
};

long host_allocations;
unsigned int host_failing_allocation;

void *kmalloc(size_t size, int flags)
{
	might_sleep();
	if (host_failing_allocation && !--host_failing_allocation)
		return NULL;

	host_allocations++;
	return flags & __GFP_ZERO ? calloc(1, size) : malloc(size);
}

void kfree(const void *memory)
{
	host_allocations -= !!memory;
	free((void *)memory);
}

void *kmemdup(const void *from, size_t size, int flags)
{
	void *copy = kmalloc(size, flags);

	return copy ? memcpy(copy, from, size) : NULL;
}

char *kmemdup_nul(const char *from, size_t len, int flags)
{
	char *copy = kzalloc(len + 1, flags);

	return copy ? memcpy(copy, from, len) : NULL;
}

char *kstrndup(const char *from, size_t most, int flags)
{
	return kmemdup_nul(from, strnlen(from, most), flags);
}

void *vmemdup_user(const void *from, size_t size)
{
	return kmemdup(from, size, GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
}

int devm_add_action_or_reset(struct device *dev, void (*release)(void *data), void *data)
{
	struct resource *resource = kmalloc(sizeof(*resource), GFP_KERNEL);

	if (!resource) {
		if (release)
			release(data);
		return -ENOMEM;
	}

	*resource = (struct resource){ .release = release, .data = data };
	list_add(&resource->node, &dev->resources);
	return 0;
}

static void release_memory(void *memory)
{
	kfree(memory);
}

void *devm_keep(struct device *dev, void *memory)
{
	return !memory || devm_add_action_or_reset(dev, release_memory, memory) ? NULL : memory;
}

static void forget(struct resource *resource)
{
	list_del(&resource->node);
	kfree(resource);
}

static struct resource *find(struct device *dev, void (*release)(void *data), const void *data)
{
	struct resource *resource;

	list_for_each_entry(resource, &dev->resources, node)
		if (resource->release == release && resource->data == data)
			return resource;
	panic("%s has no such resource", dev_name(dev));
}

void devm_kfree(struct device *dev, const void *memory)
{
	if (memory)
		forget(find(dev, release_memory, memory));
	kfree(memory);
}

void devres_remove_group(struct device *dev, void *id)
{
	forget(find(dev, NULL, id));
}

/* Everything if @id is NULL */
void devres_release_group(struct device *dev, void *id)
{
	struct resource *start = id ? find(dev, NULL, id) : NULL;
	bool done = false;

	while (!done && !list_empty(&dev->resources)) {
		struct resource *last = list_first_entry(&dev->resources, struct resource, node);
		struct resource copy = *last;

		done = last == start;
		forget(last);
		if (copy.release)
			copy.release(copy.data);
	}
}

static void cancel(void *work)
{
	cancel_work_sync(work);
}

int devm_work_autocancel(struct device *dev, struct work_struct *work,
			 void (*func)(struct work_struct *work))
{
	INIT_WORK(work, func);
	return devm_add_action_or_reset(dev, cancel, work);
}
