/* SPDX-License-Identifier: GPL-2.0-only */
/* Firmware nodes. Here all are of a device tree; the guest tests the other kinds. */
#ifndef HOST_FWNODE_H
#define HOST_FWNODE_H

#include "basics.h"

enum dev_prop_type { DEV_PROP_U32, DEV_PROP_STRING, DEV_PROP_REF };

struct fwnode_handle {
	struct fwnode_handle *secondary;
};

struct property {
	const char *name;
	int length;
	const void *value;
	struct property *next;
};

struct device_node {
	struct fwnode_handle fwnode;	/* first, so that each is the other, NULL too */
	const char *full_name;
	char *path;
	u32 phandle;
	struct property *properties;
	struct device_node *parent, *child, *sibling;
};

struct fwnode_reference_args {
	struct fwnode_handle *fwnode;
	unsigned int nargs;
	u64 args[8];
};

#define to_of_node(node)	((struct device_node *)(node))
#define of_fwnode_handle(np)	((struct fwnode_handle *)(np))
#define is_of_node(node)	(!IS_ERR_OR_NULL(node))
#define fwnode_handle_put(node)	((void)(node))
#define fwnode_get_name(node)	((node) ? to_of_node(node)->full_name : NULL)
#define fwnode_get_parent(node)	of_fwnode_handle(to_of_node(node)->parent)
#define of_get_next_child(np, prev)	((prev) ? (prev)->sibling : (np)->child)
#define fwnode_property_present(node, name)	(!!fwnode_find_property(node, name))
#define fwnode_property_read_u32(node, name, value) \
	fwnode_property_read_u32_array(node, name, value, 1)
#define fwnode_property_string_array_count(node, name) \
	fwnode_property_read_string_array(node, name, NULL, INT_MAX)
#define fwnode_property_read_string(node, name, value) \
	min(fwnode_property_read_string_array(node, name, value, 1), 0)
#define fwnode_for_each_child_node(node, child) \
	for ((child) = NULL; ((child) = fwnode_get_next_child_node(node, child));)

const struct property *fwnode_find_property(const struct fwnode_handle *node, const char *name);
int fwnode_property_read_u32_array(const struct fwnode_handle *node, const char *name, u32 *values,
				   size_t count);
int fwnode_property_read_string_array(const struct fwnode_handle *node, const char *name,
				      const char **values, size_t most);
int fwnode_property_get_reference_args(const struct fwnode_handle *node, const char *name,
				       const char *cells, unsigned int nargs, unsigned int index,
				       struct fwnode_reference_args *args);
struct fwnode_handle *fwnode_find_reference(const struct fwnode_handle *node, const char *name,
					    unsigned int index);
bool fwnode_device_is_available(const struct fwnode_handle *node);
bool fwnode_device_is_compatible(const struct fwnode_handle *node, const char *compatible);
struct fwnode_handle *fwnode_get_next_child_node(const struct fwnode_handle *node,
						 struct fwnode_handle *child);
struct fwnode_handle *fwnode_get_named_child_node(const struct fwnode_handle *node,
						  const char *name);

/* The other kinds, of which there is none */
struct property_entry {
	const char *name;
	size_t length;
	enum dev_prop_type type;
};

struct software_node {
	const struct property_entry *properties;
};

struct software_node_ref_args {
	const struct software_node *node;
};

enum { ACPI_TYPE_INTEGER, ACPI_TYPE_STRING, ACPI_TYPE_PACKAGE, ACPI_TYPE_LOCAL_REFERENCE };

union acpi_object {
	u32 type;
	struct { u32 type; u64 value; } integer;
	struct { u32 type, count; union acpi_object *elements; } package;
};

#define is_software_node(node)		false
#define is_acpi_device_node(node)	false
#define to_software_node(node)		NULL

/* For the other stand-ins. There is one tree at a time, and NULL frees it. */
struct device_node *tree_unflatten(const void *fdt);
/* The node that has this label, or NULL */
struct fwnode_handle *tree_labelled(const char *label);

#endif
