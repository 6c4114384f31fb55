// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one place that tells device trees, ACPI and software nodes apart. The
 * fwnode calls do not list a node's properties, skip a tree's disabled nodes,
 * and read a software node's bytes as whatever type they are asked for.
 */

#include <linux/acpi.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/string.h>

#include "describe/describe.h"

#define IS31_MAX_COMPATIBLES	16

/* A property. The member for its kind of node is set. */
struct is31_property {
	const char *name;
	const struct property *tree;
	const struct property_entry *entry;
	const union acpi_object *object;
};

/* These three skip *@n properties. A node with no more than that takes its own off *@n. */
static struct is31_property is31_tree_property(const struct fwnode_handle *node, unsigned int *n)
{
	const struct device_node *np = to_of_node(node);
	const struct property *prop;

	for (prop = np ? np->properties : NULL; prop; prop = prop->next, --*n)
		if (!*n)
			return (struct is31_property){ .name = prop->name, .tree = prop };

	return (struct is31_property){};
}

static struct is31_property is31_software_property(const struct fwnode_handle *node,
						   unsigned int *n)
{
	const struct software_node *software = to_software_node(node);
	const struct property_entry *entry;

	for (entry = software ? software->properties : NULL; entry && entry->name; entry++, --*n)
		if (!*n)
			return (struct is31_property){ .name = entry->name, .entry = entry };

	return (struct is31_property){};
}

static struct is31_property is31_acpi_property(const struct fwnode_handle *node, unsigned int *n)
{
#ifdef CONFIG_ACPI
	const struct acpi_device_properties *set;
	const struct acpi_device_data *data;

	if (!is_acpi_node(node))
		return (struct is31_property){};

	data = is_acpi_data_node(node) ? &to_acpi_data_node(node)->data :
					 &to_acpi_device_node(node)->data;
	if (!data->pointer)
		return (struct is31_property){};

	list_for_each_entry(set, &data->properties, list) {
		if (*n < set->properties->package.count) {
			const union acpi_object *pair = &set->properties->package.elements[*n];

			return (struct is31_property){
				.name = pair->package.elements[0].string.pointer,
				.object = &pair->package.elements[1],
			};
		}
		*n -= set->properties->package.count;
	}
#endif
	return (struct is31_property){};
}

/* A software node may add to the firmware's, as its secondary. */
static struct is31_property is31_nth_property(const struct fwnode_handle *node, unsigned int n)
{
	struct is31_property prop = {};

	for (; !IS_ERR_OR_NULL(node) && !prop.name; node = node->secondary) {
		if (is_of_node(node))
			prop = is31_tree_property(node, &n);
		else if (is_software_node(node))
			prop = is31_software_property(node, &n);
		else
			prop = is31_acpi_property(node, &n);
	}

	return prop;
}

/**
 * is31fl37xx_node_property - list a node's properties
 * @node: the node, or NULL
 * @n: from 0
 *
 * Return: the name of that one, or NULL after the last.
 */
const char *is31fl37xx_node_property(const struct fwnode_handle *node, unsigned int n)
{
	return is31_nth_property(node, n).name;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_node_property, "LEDS_IS31FL37XX");

static int is31_tree_count(const struct fwnode_handle *node, const struct property *prop,
			   enum dev_prop_type type)
{
	if (!prop->length)
		return 0;
	if (type == DEV_PROP_STRING)
		return fwnode_property_string_array_count(node, prop->name);

	return prop->length % sizeof(u32) ? -EILSEQ : prop->length / sizeof(u32);
}

static int is31_software_count(const struct property_entry *entry, enum dev_prop_type type)
{
	if (entry->length && entry->type != type)
		return -EPROTO;
	if (type == DEV_PROP_REF)
		return entry->length / sizeof(struct software_node_ref_args);

	return entry->length / (type == DEV_PROP_STRING ? sizeof(char *) : sizeof(u32));
}

static bool is31_acpi_has_type(const union acpi_object *object, enum dev_prop_type type)
{
	if (object->type == ACPI_TYPE_INTEGER)
		return type == DEV_PROP_U32 && object->integer.value <= U32_MAX;
	if (object->type == ACPI_TYPE_STRING)
		return type != DEV_PROP_U32;

	return object->type == ACPI_TYPE_LOCAL_REFERENCE && type == DEV_PROP_REF;
}

static int is31_acpi_count(const struct fwnode_handle *node, const struct is31_property *prop,
			   enum dev_prop_type type)
{
	const union acpi_object *items = prop->object;
	struct fwnode_handle *target;
	unsigned int i, count = 1;

	if (items->type == ACPI_TYPE_PACKAGE) {
		count = items->package.count;
		items = items->package.elements;
	}

	for (i = 0; i < count; i++)
		if (!is31_acpi_has_type(&items[i], type))
			return -EPROTO;

	if (type != DEV_PROP_REF)
		return count;

	/* No fwnode call counts references, and one may take up several items. */
	for (i = 0; !IS_ERR(target = fwnode_find_reference(node, prop->name, i)); i++)
		fwnode_handle_put(target);

	return PTR_ERR(target) == -ENOENT ? i : -EPROTO;
}

/**
 * is31fl37xx_node_count - count a property's values, before reading them
 * @node: the node, or NULL
 * @name: the property
 * @type: DEV_PROP_U32, DEV_PROP_STRING or DEV_PROP_REF
 *
 * Return: their number, -ENOENT if there is no such property, -EPROTO if they
 * are of another type, or -EILSEQ if a tree's bytes make no whole values.
 */
int is31fl37xx_node_count(const struct fwnode_handle *node, const char *name,
			  enum dev_prop_type type)
{
	struct is31_property prop;
	unsigned int n = 0;

	if (!fwnode_property_present(node, name))
		return -ENOENT;

	do {
		prop = is31_nth_property(node, n++);
		if (!prop.name)
			return -EPROTO;
	} while (strcmp(prop.name, name));

	if (prop.tree)
		return is31_tree_count(node, prop.tree, type);
	if (prop.entry)
		return is31_software_count(prop.entry, type);

	return is31_acpi_count(node, &prop, type);
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_node_count, "LEDS_IS31FL37XX");

/* As fwnode_get_next_child_node(), with the disabled children too. */
struct fwnode_handle *is31_node_next_child(const struct fwnode_handle *node,
					   struct fwnode_handle *child)
{
	struct device_node *np;

	if (!is_of_node(node))
		return fwnode_get_next_child_node(node, child);

	if (!child || is_of_node(child)) {
		np = of_get_next_child(to_of_node(node), to_of_node(child));
		if (np)
			return of_fwnode_handle(np);
		child = NULL;
	}

	return fwnode_get_next_child_node(node->secondary, child);
}

/* By its status, in every kind of node. */
bool is31_node_enabled(const struct fwnode_handle *node)
{
	const char *status = NULL;

	if (is_of_node(node))
		return fwnode_device_is_available(node);

	/* Only an ACPI device has _STA; no fwnode call reads the status of other nodes. */
	if (is_acpi_device_node(node) && !fwnode_device_is_available(node))
		return false;

	if (is31fl37xx_node_count(node, "status", DEV_PROP_STRING) == 1)
		fwnode_property_read_string(node, "status", &status);

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* Whether it is called @name, with any unit address or none. */
bool is31_node_named(const struct fwnode_handle *node, const char *name)
{
	const char *full = fwnode_get_name(node);
	size_t len = full ? str_has_prefix(full, name) : 0;

	return len && (!full[len] || full[len] == '@');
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
