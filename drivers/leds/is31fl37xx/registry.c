// SPDX-License-Identifier: GPL-2.0-only
/* Finding a chip by its node, for followers and displays. */

#include <linux/string.h>

#include "core.h"
#include "node.h"

#define IS31_MAX_COMPATIBLES	16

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
bool is31_node_is_chip(const struct fwnode_handle *np)
{
	int i, count = is31fl37xx_node_count(np, "compatible", DEV_PROP_STRING);
	const char *names[IS31_MAX_COMPATIBLES];

	if (!is31_node_enabled(np))
		return false;

	/* Whoever makes a device from a software node names the chip, so the node need not. */
	if (count == -ENOENT)
		return is_software_node(np);
	if (count > 0)
		count = fwnode_property_read_string_array(np, "compatible", names,
							  ARRAY_SIZE(names));

	for (i = 0; i < count; i++)
		if (names[i] && strstarts(names[i], "issi,is31fl37"))
			return true;

	return false;
}

static bool is31_chip_has_node(const struct is31_chip *chip, const struct fwnode_handle *np)
{
	const struct fwnode_handle *own = dev_fwnode(chip->dev);

	return own && (own == np || own->secondary == np);
}

/*
 * Return the chip of @np, for as long as @consumer, which is probing, stays
 * bound. The device link unbinds the consumer first, suspends it first, and
 * probes it again when the chip comes back.
 */
struct is31_chip *is31_registry_link(struct device *consumer, struct fwnode_handle *np)
{
	struct device_link *link;
	struct is31_chip *chip;

	guard(mutex)(&is31_chips_lock);

	list_for_each_entry(chip, &is31_chips, registry_node) {
		/* A chip is listed a moment before its probe has ended. */
		if (!is31_chip_has_node(chip, np) ||
		    READ_ONCE(chip->dev->links.status) != DL_DEV_DRIVER_BOUND)
			continue;

		link = device_link_add(consumer, chip->dev, DL_FLAG_AUTOPROBE_CONSUMER);
		if (!link)
			return ERR_PTR(dev_err_probe(consumer, -EINVAL, "cannot link to %pfw\n",
						     np));

		/* Otherwise the chip is being unbound. */
		if (READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE)
			return chip;
	}

	return ERR_PTR(dev_err_probe(consumer, -EPROBE_DEFER, "waiting for %pfw\n", np));
}
