// SPDX-License-Identifier: GPL-2.0-only
/* A device tree from libfdt, and the calls that read it. */
#include <libfdt.h>

#include "fwnode.h"

static struct device_node *root;

static struct device_node *unflatten(const void *fdt, int offset, struct device_node *parent)
{
	struct device_node *np = calloc(1, sizeof(*np)), **child = &np->child;
	struct property **prop = &np->properties;
	int at;

	np->parent = parent;
	np->full_name = fdt_get_name(fdt, offset, NULL);
	np->phandle = fdt_get_phandle(fdt, offset);
	if (asprintf(&np->path, "%s/%s", parent && parent->parent ? parent->path : "",
		     np->full_name) < 0)
		panic("out of memory");

	fdt_for_each_property_offset(at, fdt, offset) {
		*prop = calloc(1, sizeof(**prop));
		(*prop)->value = fdt_getprop_by_offset(fdt, at, &(*prop)->name, &(*prop)->length);
		prop = &(*prop)->next;
	}
	fdt_for_each_subnode(at, fdt, offset) {
		*child = unflatten(fdt, at, np);
		child = &(*child)->sibling;
	}
	return np;
}

static void free_nodes(struct device_node *np)
{
	for (struct device_node *next; np; np = next) {
		for (struct property *prop; (prop = np->properties); free(prop))
			np->properties = prop->next;
		free_nodes(np->child);
		next = np->sibling;
		free(np->path);
		free(np);
	}
}

struct device_node *tree_unflatten(const void *fdt)
{
	free_nodes(root);
	root = fdt ? unflatten(fdt, 0, NULL) : NULL;
	return root;
}

/* By @path if that is given */
static struct device_node *find_node(struct device_node *np, u32 phandle, const char *path)
{
	struct device_node *found = NULL;

	for (; np && !found; np = np->sibling)
		if (path ? !strcmp(np->path, path) : phandle && np->phandle == phandle)
			found = np;
		else
			found = find_node(np->child, phandle, path);
	return found;
}

struct fwnode_handle *tree_labelled(const char *label)
{
	const char *path;

	if (fwnode_property_read_string(fwnode_get_named_child_node(&root->fwnode, "__symbols__"),
					label, &path))
		return NULL;
	return of_fwnode_handle(find_node(root, 0, path));
}

const struct property *fwnode_find_property(const struct fwnode_handle *node, const char *name)
{
	const struct property *prop = node ? to_of_node(node)->properties : NULL;

	while (prop && strcmp(prop->name, name))
		prop = prop->next;
	return prop;
}

int fwnode_property_read_u32_array(const struct fwnode_handle *node, const char *name, u32 *values,
				   size_t count)
{
	const struct property *prop = fwnode_find_property(node, name);

	if (!prop)
		return -EINVAL;
	if (prop->length < count * sizeof(u32))
		return -EOVERFLOW;

	for (size_t i = 0; i < count; i++)
		values[i] = fdt32_ld((const fdt32_t *)prop->value + i);
	return 0;
}

int fwnode_property_read_string_array(const struct fwnode_handle *node, const char *name,
				      const char **values, size_t most)
{
	const struct property *prop = fwnode_find_property(node, name);
	size_t count = 0;

	if (!prop)
		return -EINVAL;

	for (int at = 0; at < prop->length && count < most; count++) {
		const char *text = prop->value + at;

		at += strnlen(text, prop->length - at) + 1;
		if (at > prop->length)
			return -EILSEQ;
		if (values)
			values[count] = text;
	}
	return count ?: -ENODATA;
}

int fwnode_property_get_reference_args(const struct fwnode_handle *node, const char *name,
				       const char *cells, unsigned int nargs, unsigned int index,
				       struct fwnode_reference_args *args)
{
	const struct property *prop = fwnode_find_property(node, name);
	const fdt32_t *list = prop ? prop->value : NULL;
	unsigned int length = prop ? prop->length / sizeof(u32) : 0;

	/* Only lists with no arguments are read past their first entry. */
	assert(!index || !cells);
	if (index >= length)
		return -ENOENT;

	args->fwnode = of_fwnode_handle(find_node(root, fdt32_ld(list + index), NULL));
	if (!args->fwnode || (cells && fwnode_property_read_u32(args->fwnode, cells, &nargs)) ||
	    nargs >= length || nargs > ARRAY_SIZE(args->args)) {
		args->fwnode = NULL;
		return -EINVAL;
	}

	for (args->nargs = 0; args->nargs < nargs; args->nargs++)
		args->args[args->nargs] = fdt32_ld(list + 1 + args->nargs);
	return 0;
}

struct fwnode_handle *fwnode_find_reference(const struct fwnode_handle *node, const char *name,
					    unsigned int index)
{
	struct fwnode_reference_args args;
	int ret = fwnode_property_get_reference_args(node, name, NULL, 0, index, &args);

	return ret ? ERR_PTR(ret) : args.fwnode;
}

bool fwnode_device_is_available(const struct fwnode_handle *node)
{
	const char *status = "";

	fwnode_property_read_string(node, "status", &status);
	return !fwnode_property_present(node, "status") || !strcmp(status, "okay") ||
	       !strcmp(status, "ok");
}

bool fwnode_device_is_compatible(const struct fwnode_handle *node, const char *compatible)
{
	const struct property *prop = fwnode_find_property(node, "compatible");

	return prop && fdt_stringlist_contains(prop->value, prop->length, compatible);
}

struct fwnode_handle *fwnode_get_next_child_node(const struct fwnode_handle *node,
						 struct fwnode_handle *child)
{
	do {
		child = node ? of_fwnode_handle(of_get_next_child(to_of_node(node),
								  to_of_node(child))) : NULL;
	} while (child && !fwnode_device_is_available(child));
	return child;
}

struct fwnode_handle *fwnode_get_named_child_node(const struct fwnode_handle *node,
						  const char *name)
{
	struct fwnode_handle *child;

	fwnode_for_each_child_node(node, child) {
		const char *full = fwnode_get_name(child);

		if (strcspn(full, "@") == strlen(name) && strstarts(full, name))
			break;
	}
	return child;
}
