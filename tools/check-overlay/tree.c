// SPDX-License-Identifier: GPL-2.0-only
/* Walking and changing the tree that the driver reads. */
#include <libfdt.h>

#include "check.h"

struct device_node *tree;

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		panic("out of memory");
	va_end(args);
	return text;
}

struct device_node *next_node(struct device_node *np, const struct device_node *top)
{
	if (np->child)
		return np->child;
	while (np != top && !np->sibling)
		np = np->parent;
	return np == top ? NULL : np->sibling;
}

struct device_node *node_at(const char *path)
{
	for_each_node(np, tree)
		if (!strcmp(np->path, path))
			return np;
	return NULL;
}

struct device_node *node_of(u32 phandle)
{
	for_each_node(np, tree)
		if (phandle && np->phandle == phandle)
			return np;
	return NULL;
}

/* It keeps its path. */
void move_node(struct device_node *np, struct device_node *parent)
{
	struct device_node **link;

	if (np->parent) {
		for (link = &np->parent->child; *link != np; link = &(*link)->sibling)
			;
		*link = np->sibling;
	}
	for (link = &parent->child; *link; link = &(*link)->sibling)
		;
	*link = np;
	np->parent = parent;
	np->sibling = NULL;
}

/* Or finds it. A label's path is "&label". */
struct device_node *add_node(struct device_node *parent, const char *name)
{
	struct device_node *np;

	for (np = parent->child; np; np = np->sibling)
		if (!strcmp(np->full_name, name))
			return np;

	np = calloc(1, sizeof(*np));
	np->full_name = name;
	np->path = format("%s%s%s", parent == tree ? "" : parent->path, is_foreign(np) ? "" : "/",
			  name);
	move_node(np, parent);
	return np;
}

bool is_foreign(const struct device_node *np)
{
	return np && *np->full_name == '&';
}

struct property *property_of(const struct device_node *np, const char *name)
{
	return (struct property *)fwnode_find_property(of_fwnode_handle(np), name);
}

unsigned int count_cells(const struct device_node *np, const char *name)
{
	const struct property *prop = property_of(np, name);

	return prop ? prop->length / sizeof(u32) : 0;
}

/* 0 if there is no such cell */
u32 cell_of(const struct device_node *np, const char *name, unsigned int n)
{
	if (n >= count_cells(np, name))
		return 0;
	return fdt32_ld((const fdt32_t *)property_of(np, name)->value + n);
}

void set_property(struct device_node *np, const char *name, const void *value, int length)
{
	struct property **link = &np->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	*link = *link ?: calloc(1, sizeof(**link));
	(*link)->name = name;
	(*link)->value = value;
	(*link)->length = length;
}

void set_cells(struct device_node *np, const char *name, u32 value, unsigned int count)
{
	fdt32_t *cells = calloc(count, sizeof(*cells));

	for (unsigned int i = 0; i < count; i++)
		cells[i] = cpu_to_fdt32(value);
	set_property(np, name, cells, count * sizeof(*cells));
}

void remove_property(struct device_node *np, const char *name)
{
	struct property **link = &np->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (*link)
		*link = (*link)->next;
}
