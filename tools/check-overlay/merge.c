// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay applied to a board that we do not have. Each label and path that it
 * expects there becomes an empty node.
 */
#include <libfdt.h>

#include "check.h"

/* @use is "path:property:offset". */
static void fix_up(void *fdt, const char *use, u32 phandle)
{
	char *rest = strdup(use), *path = strsep(&rest, ":"), *name = strsep(&rest, ":");
	fdt32_t cell = cpu_to_fdt32(phandle);

	if (!rest || fdt_setprop_inplace_namelen_partial(fdt, fdt_path_offset(fdt, path), name,
							 strlen(name), atoi(rest) & INT_MAX, &cell,
							 sizeof(cell)))
		report(MISTAKE, NULL, "__fixups__: %s leads nowhere", use);
}

static void add_labels(void *fdt)
{
	int at, fixups = fdt_path_offset(fdt, "/__fixups__");
	const char *label, *use, *list = "";
	u32 phandle = 0;

	fdt_find_max_phandle(fdt, &phandle);
	fdt_for_each_property_offset(at, fdt, fixups) {
		fdt_getprop_by_offset(fdt, at, &label, NULL);
		add_node(tree, format("&%s", label))->phandle = ++phandle;
		for (int i = 0; (use = fdt_stringlist_get(fdt, fixups, label, i, NULL)); i++)
			fix_up(fdt, use, phandle);
		list = format("%s &%s", list, label);
	}
	if (*list)
		report(UNJUDGED, NULL, "whether your board has%s", list);
}

static void merge(const struct device_node *from, struct device_node *to)
{
	to->phandle = from->phandle ?: to->phandle;
	for (const struct property *prop = from->properties; prop; prop = prop->next)
		set_property(to, prop->name, prop->value, prop->length);
	for (const struct device_node *child = from->child; child; child = child->sibling)
		merge(child, add_node(to, child->full_name));
}

static struct device_node *target_of(struct device_node *fragment)
{
	struct device_node *np = tree;
	const char *path;

	if (fwnode_property_read_string(&fragment->fwnode, "target-path", &path))
		return node_of(cell_of(fragment, "target", 0));

	if (strcmp(path, "/"))
		report(UNJUDGED, NULL, "whether your board has %s", path);
	for (char *name = strtok(strdup(path), "/"); name; name = strtok(NULL, "/"))
		np = add_node(np, name);
	return np;
}

/* Disabled or not */
static struct device_node *child_named(struct device_node *parent, const char *name)
{
	struct device_node *np = parent->child;

	while (np && strcmp(np->full_name, name))
		np = np->sibling;
	return np;
}

static void merge_fragment(struct device_node *np)
{
	struct device_node *body = child_named(np, "__overlay__");
	struct device_node *target = body ? target_of(np) : NULL;

	if (target)
		merge(body, target);
	else if (body)
		report(MISTAKE, np, "target: must be a label, or give a target-path");
	else if (child_named(np, "__dormant__"))
		report(UNJUDGED, np, "this fragment, which is dormant");
	else if (!strcmp(np->full_name, "__overrides__"))
		report(UNJUDGED, NULL, "other values of the overlay's parameters");
	else if (!strstarts(np->full_name, "__"))
		report(WARNING, np, "node: ignored, as it is in no fragment; put it in &{/} { }");
}

void merge_overlay(void *fdt)
{
	struct device_node source, *np;
	bool has_fragments = false;

	tree = tree_unflatten(fdt);
	for (np = tree->child; np; np = np->sibling)
		has_fragments |= !!child_named(np, "__overlay__");

	/* With no fragment it is a whole tree, whose labels must not lead to the host's lines. */
	if (!has_fragments) {
		np = child_named(tree, "__symbols__");
		if (np)
			np->properties = NULL;
		return;
	}

	source = *tree;
	tree->child = NULL;
	add_labels(fdt);
	for (np = source.child; np; np = np->sibling)
		merge_fragment(np);
}
