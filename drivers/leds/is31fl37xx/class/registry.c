// SPDX-License-Identifier: GPL-2.0-only
/* Finding a chip by its node, for followers and displays. No class lists whole chips. */

#include "class/class.h"

static LIST_HEAD(is31_chips);
/* Guards that list. */
static DEFINE_MUTEX(is31_chips_lock);

static void is31_registry_remove(void *data)
{
	struct is31_class *class = data;

	guard(mutex)(&is31_chips_lock);

	list_del(&class->registry_node);
}

int is31_registry_add(struct is31_class *class)
{
	mutex_lock(&is31_chips_lock);
	list_add(&class->registry_node, &is31_chips);
	mutex_unlock(&is31_chips_lock);

	return devm_add_action_or_reset(class->dev, is31_registry_remove, class);
}

static bool is31_chip_has_node(const struct is31_class *class, const struct fwnode_handle *np)
{
	const struct fwnode_handle *own = dev_fwnode(class->dev);

	return own && (own == np || own->secondary == np);
}

/*
 * Return the chip of @np, for as long as @consumer, which is probing, stays
 * bound. The device link unbinds the consumer first, suspends it first, and
 * probes it again when the chip comes back.
 */
struct is31_class *is31_registry_link(struct device *consumer, struct fwnode_handle *np)
{
	struct device_link *link;
	struct is31_class *class;

	guard(mutex)(&is31_chips_lock);

	list_for_each_entry(class, &is31_chips, registry_node) {
		/* Listed before its probe ends; device_is_bound() would need its lock. */
		if (!is31_chip_has_node(class, np) ||
		    READ_ONCE(class->dev->links.status) != DL_DEV_DRIVER_BOUND)
			continue;

		link = device_link_add(consumer, class->dev, DL_FLAG_AUTOPROBE_CONSUMER);
		if (!link)
			return ERR_PTR(dev_err_probe(consumer, -EINVAL,
						     "cannot add a device link to %pfw\n", np));

		/* device_link_add() also succeeds while the chip is being unbound. */
		if (READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE)
			return class;
	}

	return ERR_PTR(dev_err_probe(consumer, -EPROBE_DEFER, "waiting for %pfw to be probed\n",
				     np));
}
