// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel does before a probe: from a node to a device at an address. */
#include "check.h"

#define DISPLAY			"issi,led-matrix-display"
/* Buses whose labels have no number count from here. */
#define FIRST_GUESSED_BUS	20

static const struct part {
	const char *compatible, *bus;
} parts[] = {
#define IS31_PART(id, ...) { id, "i2c" },
#include "chips/i2c.def"
#undef IS31_PART
#define IS31_PART(id, ...) { id, "spi" },
#include "chips/spi.def"
	{ DISPLAY, "platform" },
};

/* What the address pins can give. A row holds for a part number with any letter behind it. */
static const struct straps {
	const char *number;
	u32 first, count, step;
} straps[] = {
	{ "3723", 0x50, 16, 1 },
	{ "3730", 0x60, 4, 1 },
	{ "3731", 0x74, 4, 1 },
	{ "3733", 0x50, 16, 1 },
	{ "3736", 0x50, 16, 1 },
	{ "3737", 0x50, 4, 5 },
	{ "3741", 0x30, 4, 1 },
	{ "3743", 0x20, 16, 1 },
	{ "3745", 0x20, 16, 1 },
	{ "3746", 0x60, 16, 1 },
};

static bool can_give(const struct straps *row, u32 address)
{
	u32 offset = address - row->first;

	return offset % row->step == 0 && offset / row->step < row->count;
}

static void check_address(struct device_node *np, const struct part *part, u32 address)
{
	const struct straps *row = straps, *end = straps + ARRAY_SIZE(straps);
	const char *list, *hint = "";
	u32 as_hex;

	while (row < end && !strstr(part->compatible, row->number))
		row++;
	if (row == end) {
		report(UNJUDGED, np, "whether the chip's address pins can give %#x", address);
		return;
	}
	if (can_give(row, address))
		return;

	list = format("%#x", row->first);
	for (u32 i = row->step > 1 ? 1 : row->count - 1; i < row->count; i++)
		list = format("%s%s %#x", list,
			      row->step == 1 ? " to" : i + 1 < row->count ? "," : " or",
			      row->first + i * row->step);
	as_hex = strtoul(format("%u", address), NULL, 16);
	if (can_give(row, address / 2))
		hint = format("; without the read/write bit it is %#x", address / 2);
	else if (can_give(row, as_hex))
		hint = format("; did you mean %#x?", as_hex);
	report(MISTAKE, np, "reg: is %#x, but the chip's address pins give only %s%s", address,
	       list, hint);
}

/* For a node that no driver of ours takes */
static void check_stranger(struct device_node *np)
{
	const struct part *nearest = parts;
	const char *typed, *name;

	if (fwnode_property_read_string(&np->fwnode, "compatible", &typed)) {
		for (struct device_node *up = np->parent; up; up = up->parent)
			if (is31_node_is_chip(&up->fwnode) || was_changed(up, "compatible") ||
			    fwnode_device_is_compatible(&up->fwnode, DISPLAY))
				return;
		for (unsigned int n = 0; (name = is31fl37xx_node_property(&np->fwnode, n)); n++)
			if (strstarts(name, "issi,"))
				report(WARNING, np, "node: not checked, as no chip or display %s",
				       "with a compatible is around it in this overlay");
		return;
	}

	for (const struct part *part = parts; part < parts + ARRAY_SIZE(parts); part++)
		if (is31_count_typos(typed, part->compatible) <
		    is31_count_typos(typed, nearest->compatible))
			nearest = part;
	if (!strcasestr(typed, "31fl37") && is31_count_typos(typed, DISPLAY) > 3)
		return;

	report(MISTAKE, np, "compatible: the driver has no %s; the nearest is %s", typed,
	       nearest->compatible);
	report(UNJUDGED, np, "the rest of this node");
	note_change(np, "compatible");
}

/* "i2c" or "spi" if its name says so, and otherwise NULL */
static const char *kind_of_bus(const struct device_node *np)
{
	bool i2c = strstr(np->full_name, "i2c"), spi = strstr(np->full_name, "spi");

	return i2c == spi ? NULL : i2c ? "i2c" : "spi";
}

static unsigned int number_of_bus(const struct device_node *bus)
{
	unsigned int number, guess = FIRST_GUESSED_BUS;
	int end = 0;

	if (!strcmp(bus->path, "&i2c_arm"))
		return 1;
	if ((sscanf(bus->path, "&i2c%u%n", &number, &end) == 1 ||
	     sscanf(bus->path, "&spi%u%n", &number, &end) == 1) && !bus->path[end])
		return number;

	for_each_node(np, tree) {
		if (np == bus)
			break;
		guess++;
	}
	report(UNJUDGED, bus, "the number of this bus, for which %u stands in names", guess);
	return guess;
}

/* A controller of the board has as many cells as the chip gives it. */
static void fit_lines(struct device_node *np)
{
	for (const struct property *prop = np->properties; prop; prop = prop->next) {
		struct device_node *controller = node_of(cell_of(np, prop->name, 0));
		unsigned int cells = count_cells(np, prop->name) - 1;

		if (!strstr(prop->name, "-gpio") || !is_foreign(controller) ||
		    !is31_find_rule(prop->name, IS31_ON_CHIP))
			continue;

		if (cells < 2)
			report(WARNING, np, "%s: most controllers need a line and its flags",
			       prop->name);
		if (!property_of(controller, "#gpio-cells") ||
		    cells < cell_of(controller, "#gpio-cells", 0))
			set_cells(controller, "#gpio-cells", cells, 1);
	}
}

static void check_references(struct device_node *np, const char *name)
{
	for (unsigned int i = 0; i < count_cells(np, name); i++) {
		struct device_node *target = node_of(cell_of(np, name, i));

		if (is_foreign(target))
			report(WARNING, np, "%s: %s is not in this overlay, so it is left out; %s",
			       name, target->path, "it is misspelt unless your board has it");
	}
}

static struct device *make_chip(struct device_node *np, const struct part *part)
{
	static struct i2c_adapter adapter;
	union { struct device dev; struct i2c_client i2c; struct spi_device spi; } *made;
	bool is_i2c = !strcmp(part->bus, "i2c");
	u32 reg = cell_of(np, "reg", 0);
	struct device *other;
	char *name;

	name = format(is_i2c ? "%u-%04x" : "spi%u.%u", number_of_bus(np->parent), reg);
	other = device_find(part->bus, name, strlen(name));
	if (!count_cells(np, "reg"))
		report(MISTAKE, np, "reg: is missing, must be the chip's %s",
		       is_i2c ? "address" : "select");
	else if (other)
		report(MISTAKE, np, "reg: %#x is taken by %s", reg, dev_of_node(other)->path);
	else if (is_i2c)
		check_address(np, part, reg);

	made = calloc(1, sizeof(*made));
	made->dev.fwnode = &np->fwnode;
	device_add(&made->dev, part->bus, NULL, other ? format("%s_%p", name, np) : name);
	if (is_i2c) {
		made->i2c.adapter = &adapter;
		made->i2c.addr = reg & 0x7f ?: 1;
	}

	fit_lines(np);
	check_references(np, IS31_SYNC_PROPERTY);
	if (is_foreign(node_of(cell_of(np, IS31_SYNC_PROPERTY, 0))))
		take_out(np, IS31_SYNC_PROPERTY);
	return &made->dev;
}

static struct device *make_display(struct device_node *np)
{
	struct platform_device *made = calloc(1, sizeof(*made));

	made->dev.fwnode = &np->fwnode;
	device_add(&made->dev, "platform", NULL, np->full_name);
	check_references(np, "issi,tiles");
	check_references(np, "issi,point-leds");
	return &made->dev;
}

struct device *make_device(struct device_node *np)
{
	const struct part *part = parts, *end = parts + ARRAY_SIZE(parts);
	const char *bus = np->parent == tree ? "platform" : kind_of_bus(np->parent);
	bool is_display;

	while (part < end && !fwnode_device_is_compatible(&np->fwnode, part->compatible))
		part++;
	for (struct device_node *up = np; up; up = up->parent) {
		if (fwnode_device_is_available(&up->fwnode))
			continue;
		if (part < end)
			report(UNJUDGED, np, "this node, since %s is disabled",
			       up == np ? "it" : up->path);
		return NULL;
	}
	if (part == end) {
		check_stranger(np);
		return NULL;
	}

	is_display = !strcmp(part->compatible, DISPLAY);
	if (is_display && is31_node_is_chip(&np->parent->fwnode))
		return NULL;
	if (bus && strcmp(bus, part->bus))
		report(MISTAKE, np, "node: is never probed here; %s belongs %s", part->compatible,
		       is_display ? "at the root, in &{/} { }" :
		       !strcmp(part->bus, "spi") ? "on an SPI bus" : "on an I2C bus");

	return is_display ? make_display(np) : make_chip(np, part);
}
