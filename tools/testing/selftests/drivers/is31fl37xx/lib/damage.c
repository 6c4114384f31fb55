// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "board.h"
#include "damage.h"

#define MAX_PROPERTIES	16

/* A random element */
#define ANY(array) (*({						\
	typeof(array) *all_ = &(array);				\
								\
	&(*all_)[random_below(sizeof(*all_) / sizeof(**all_))];	\
}))

enum kind { CELL, CELLS, STRING, FLAG, PHANDLES, SPECIFIER };

/* Where a property belongs */
enum { CHIP = 1, LED = 2, GRID = 4, DISPLAY = 8 };

struct node {
	unsigned int place;
	const char *name;
	struct property {
		const char *name;
		const char *value;	/* "" for none; NULL once it is deleted */
	} property[MAX_PROPERTIES];
};

static const struct known {
	const char *name;
	enum kind kind;
	unsigned int places;
} known[] = {
	{ "label", STRING, CHIP | LED | GRID | DISPLAY },
	{ "led-max-microamp", CELL, CHIP | LED | GRID },
	{ "#cooling-cells", CELL, CHIP },
	{ "powerdown-gpios", SPECIFIER, CHIP },
	{ "reset-gpios", SPECIFIER, CHIP },
	{ "vcc-supply", SPECIFIER, CHIP },
	{ "issi,audio-input", FLAG, CHIP },
	{ "issi,cs-pull-always", FLAG, CHIP },
	{ "issi,cs-pull-ohms", CELL, CHIP },
	{ "issi,iset-ohms", CELL, CHIP },
	{ "issi,phase-delay", FLAG, CHIP },
	{ "issi,pwm-frequency-hz", CELL, CHIP },
	{ "issi,scan-rows", CELL, CHIP },
	{ "issi,spread-spectrum-cycle-us", CELL, CHIP },
	{ "issi,spread-spectrum-percent", CELL, CHIP },
	{ "issi,supply-max-microamp", CELL, CHIP },
	{ "issi,sw-pull-always", FLAG, CHIP },
	{ "issi,sw-pull-ohms", CELL, CHIP },
	{ "issi,sync-source", PHANDLES, CHIP },
	{ "issi,thermal-rolloff-celsius", CELL, CHIP },
	{ "issi,thermal-rolloff-percent", CELL, CHIP },
	{ "reg", CELLS, LED },
	{ "color", CELL, LED | GRID },
	{ "default-state", STRING, LED | GRID },
	{ "function", STRING, LED | GRID },
	{ "function-enumerator", CELL, LED | GRID },
	{ "linux,default-trigger", STRING, LED | GRID },
	{ "max-brightness", CELL, LED | GRID },
	{ "retain-state-suspended", FLAG, LED | GRID },
	{ "status", STRING, LED | GRID },
	{ "issi,color-max-microamp", CELLS, GRID },
	{ "issi,color-pins", STRING, GRID },
	{ "issi,colors", CELLS, GRID },
	{ "issi,cs-pins", CELLS, GRID },
	{ "issi,display-only", FLAG, GRID },
	{ "issi,dots", CELLS, GRID },
	{ "issi,position", CELLS, GRID },
	{ "issi,sw-pins", CELLS, GRID },
	{ "issi,transpose", FLAG, GRID },
	{ "issi,width", CELL, GRID },
	{ "issi,char-width", CELL, DISPLAY },
	{ "issi,point-leds", PHANDLES, DISPLAY },
	{ "issi,tiles", PHANDLES, DISPLAY },
	{ "rotation", CELL, DISPLAY },
};

static uint32_t any_number(void)
{
	static const uint32_t edges[] = {
		0, 1, 2, 11, 12, 13, 16, 17, 18, 19, 22, 23, 90, 255, 256, 270, 1000, 1023, 1024,
		1025, 5000, 25000, 32000, 65535, 65536, 1000000, 0x20000000, 0x7fffffff,
		0x80000000, 0xfffffffe, 0xffffffff,
	};

	switch (random_below(5)) {
	case 0:
		return random_below(UINT32_MAX);
	case 1:
	case 2:
		return random_below(9);
	default:
		return ANY(edges);
	}
}

static char *any_cells(unsigned int count)
{
	char *list = str("<");

	while (count--)
		append(&list, " %#x", any_number());
	append(&list, ">");
	return list;
}

static const char *any_string(void)
{
	static const char *const odd[] = {
		"\"\"", "\".\"", "\"..\"", "\"a/b\"", "\"a\", \"b\"", "[61 62]", "[00 00]",
		"\"on\"", "\"keep\"", "\"cs\"", "\"okay\"", "\"disabled\"", "\"default-on\"",
		"\"abm2\"", "\"audio\"",
	};
	static const char *const stems[] = { "%s%n", "\\xff\\xfe ", "a:b::", "\\t", "n" };
	static const int lengths[] = { 1, 1, 40, 56, 64, 1000 };

	if (random_below(2))
		return ANY(odd);
	/* The number keeps the names of different devices apart. */
	return str("\"%s%0*u\"", ANY(stems), ANY(lengths), random_below(1000000));
}

static char *any_phandles(unsigned int tiles)
{
	static const char *const stray[] = { "0", "0xdead", "0xffffffff", "&gpio", "&i2c1" };
	char *list = str("<");

	for (unsigned int count = 1 + random_below(2); count; count--)
		append(&list, " %s", random_below(2) ? ANY(stray) :
						      str("&tile%u", random_below(tiles)));
	append(&list, ">");
	return list;
}

/* Mostly of the right kind, which gets further into the driver. */
static const char *any_value(enum kind kind, unsigned int tiles)
{
	/* None is right: a line that two chips share is a fault of another sort. */
	static const char *const specifiers[] = {
		"", "[01]", "<0xdead>", "<0xdead 1 0>", "<&gpio>", "<&gpio 99 0>", "<&i2c1 1 0>",
	};
	static const char *const ragged[] = { "[01]", "[00 00 01]", "[00 00 00 01 00]" };
	static const unsigned int counts[] = { 0, 1, 2, 2, 2, 3, 3, 4, 6, 23, 400, 2000 };

	if (kind == SPECIFIER)
		return ANY(specifiers);
	if (!random_below(8))
		return ANY(ragged);

	switch (random_below(5) ? kind : random_below(PHANDLES)) {
	case CELL:
		return any_cells(1);
	case CELLS:
		return any_cells(ANY(counts));
	case STRING:
		return any_string();
	case PHANDLES:
		return any_phandles(tiles);
	default:
		return "";
	}
}

/* The property of that name, or else a free place. */
static struct property *slot(struct node *node, const char *name)
{
	struct property *property = node->property;

	while (property->name && (!name || strcmp(property->name, name)))
		property++;
	return property;
}

static const struct known *any_known(struct node *node)
{
	unsigned int pick = random_below(8);
	bool present = pick < 3 && node->property[0].name, foreign = pick == 7;

	for (;;) {
		const struct known *entry = &ANY(known);

		/* A chip's own reg would move it on its bus. */
		if (node->place == CHIP && !(entry->places & (CHIP | DISPLAY)))
			continue;
		if (node->place == DISPLAY && !(entry->places & DISPLAY))
			continue;
		if (present ? !!slot(node, entry->name)->name :
			      foreign || entry->places & node->place)
			return entry;
	}
}

static void damage(struct node *node, unsigned int tiles)
{
	static const char *const names[] = { "led", "dimmer", "grid-", "multi-led-", "lamp" };
	const struct known *entry = any_known(node);
	struct property *property = slot(node, entry->name);

	if (node->place & (LED | GRID) && !random_below(12))
		node->name = str("%s@%u", ANY(names), random_below(UINT32_MAX));
	else if (property->name && !random_below(4))
		property->value = NULL;
	else
		*property = (struct property){ entry->name, any_value(entry->kind, tiles) };
}

static char *properties_of(const struct node *node)
{
	char *text = str("%s", "");

	for (const struct property *p = node->property; p->name; p++)
		if (p->value)
			append(&text, "%s%s%s;\n", p->name, *p->value ? " = " : "", p->value);
	return text;
}

static char *source_of(const struct node *node, const char *children)
{
	return str("%s {\n%s%s};\n", node->name, properties_of(node), children);
}

char *damaged_chip(const struct chip *chip, unsigned int n, unsigned int faults)
{
	enum { SELF, DIMMER, DOT, MULTI, RED, BLUE, TILE, KEYS };
	struct node nodes[] = {
		[SELF] = { CHIP },
		[DIMMER] = { LED, "dimmer" },
		[DOT] = { LED, "led@1,1", { { "reg", "<1 1>" }, { "default-state", "\"on\"" } } },
		[MULTI] = { LED, "multi-led-0", { { "color", "<LED_COLOR_ID_MULTI>" } } },
		[RED] = { LED, "led@2,1", { { "reg", "<2 1>" }, { "color", "<1>" } } },
		[BLUE] = { LED, "led@2,2", { { "reg", "<2 2>" }, { "color", "<3>" } } },
		[TILE] = { GRID, "grid-0", {
			{ "issi,sw-pins", "<1 2 3>" }, { "issi,cs-pins", "<1 2 3>" },
			{ "issi,colors", "<1 2 3>" }, { "issi,position", str("<%u 0>", 3 * n) },
			{ "issi,display-only", "" },
		} },
		[KEYS] = { GRID, "grid-1", {
			{ "issi,dots", "<4 1 0 0>" }, { "issi,width", "<2>" },
		} },
	};
	char *text;

	/* The chip's own node has half of all the properties. */
	while (faults--)
		damage(random_below(4) ? &ANY(nodes) : &nodes[SELF], n + 1);

	text = properties_of(&nodes[SELF]);
	append(&text, "%s%s", source_of(&nodes[DIMMER], ""), source_of(&nodes[DOT], ""));
	append(&text, "%s", source_of(&nodes[MULTI], str("%s%s", source_of(&nodes[RED], ""),
							 source_of(&nodes[BLUE], ""))));
	append(&text, "tile%u: %s%s", n, source_of(&nodes[TILE], ""), source_of(&nodes[KEYS], ""));
	return chip_node(chip, "%s", text);
}

char *damaged_display(unsigned int n, unsigned int tiles, unsigned int faults)
{
	struct node node = {
		DISPLAY, str("display-%u", n), { { "issi,tiles", str("<&tile%u>", n) } },
	};

	while (faults--)
		damage(&node, tiles);

	return str("&{/} { %s };\n", source_of(&node, "compatible = \"issi,led-matrix-display\";"));
}

static char any_byte(void)
{
	static const char likely[] = "0123456789 -+\n\t\rxf%";

	return random_below(3) ? ANY(likely) : random_below(256);
}

size_t damaged_text(char *text, const char *sample)
{
	static const char *const extremes[] = {
		"-1", "-0", "+1", "0x1", "2147483648", "-2147483649", "4294967295", "4294967296",
		"4294967297", "18446744073709551617", "\n", "1\n\n", "1 1",
	};
	static const size_t sizes[] = { 1, 2, 7, 300, DAMAGE_MAX_TEXT - 1, DAMAGE_MAX_TEXT };
	size_t size = sprintf(text, "%s", sample);

	switch (random_below(6)) {
	case 0:
		return sprintf(text, "%s", ANY(extremes));
	case 1:
		return sprintf(text, "%d\n", (int)any_number());
	case 2:
		text[random_below(size)] = any_byte();
		break;
	case 3:
		text[size++] = any_byte();
		break;
	case 4:
		size = 1 + random_below(size);
		break;
	default:
		size = ANY(sizes);
		for (size_t i = 0; i < size; i++)
			text[i] = any_byte();
	}

	text[size] = 0;
	return size;
}
