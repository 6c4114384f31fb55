// SPDX-License-Identifier: GPL-2.0-only
/* Finding a chip by its node, for followers and displays. */

#include <linux/of.h>
#include <linux/string.h>

#include "core.h"

static LIST_HEAD(is31_chips);
/* Guards that list. */
static DEFINE_MUTEX(is31_chips_lock);

static void is31_registry_remove(void *data)
{
	struct is31_chip *chip = data;

	guard(mutex)(&is31_chips_lock);

	list_del(&chip->registry_node);
}

int is31_registry_add(struct is31_chip *chip)
{
	int ret;

	INIT_LIST_HEAD(&chip->registry_node);
	ret = devm_add_action_or_reset(chip->dev, is31_registry_remove, chip);
	if (ret)
		return ret;

	guard(mutex)(&is31_chips_lock);

	list_add(&chip->registry_node, &is31_chips);

	return 0;
}

/* Whether @np is worth waiting for. */
bool is31_node_is_chip(const struct device_node *np)
{
	struct property *prop = of_find_property(np, "compatible", NULL);
	const char *name = NULL;

	if (!of_device_is_available(np) ||
	    of_property_count_strings(np, "compatible") <= 0)
		return false;

	while ((name = of_prop_next_string(prop, name)))
		if (strstarts(name, "issi,is31fl37"))
			return true;

	return false;
}

/*
 * Return the chip of @np, for as long as @consumer, which is probing, stays
 * bound. The device link unbinds the consumer first, suspends it first, and
 * probes it again when the chip comes back.
 */
struct is31_chip *is31_registry_link(struct device *consumer, struct device_node *np)
{
	struct device_link *link;
	struct is31_chip *chip;

	guard(mutex)(&is31_chips_lock);

	list_for_each_entry(chip, &is31_chips, registry_node) {
		/* A chip is listed a moment before its probe has ended. */
		if (dev_of_node(chip->dev) != np ||
		    READ_ONCE(chip->dev->links.status) != DL_DEV_DRIVER_BOUND)
			continue;

		link = device_link_add(consumer, chip->dev, DL_FLAG_AUTOPROBE_CONSUMER);
		if (!link)
			return ERR_PTR(dev_err_probe(consumer, -EINVAL, "cannot link to %pOF\n",
						     np));

		/* Otherwise the chip is being unbound. */
		if (READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE)
			return chip;
	}

	return ERR_PTR(dev_err_probe(consumer, -EPROBE_DEFER, "waiting for %pOF\n", np));
}
