// SPDX-License-Identifier: GPL-2.0-only
/* Random damage to the compiled tree of two chips and a display. It may still be right. */
#include <libfdt.h>
#include <libgen.h>

#include "fuzz.h"
#include "overlay.h"
#include "wiring.h"

/* For each model, at depth 1 */
#define BOARDS		30
#define TREE_SIZE	65536
#define MOST_CELLS	2000

enum kind { CELL, CELLS, STRING, FLAG, PHANDLES, SPECIFIER };
enum place { CHIP = 1, LED = 2, GRID = 4, DISPLAY = 8 };
enum outcome { ACCEPTED, REFUSED, WAITING, OUTCOMES };

static const struct known {
	unsigned int places;
	enum kind kind;
	const char *names[12];
} known[] = {
	{ CHIP | LED | GRID | DISPLAY, STRING, { "label" } },
	{ CHIP | LED | GRID, CELL, { "led-max-microamp" } },
	{ CHIP, CELL, { "#cooling-cells", "issi,cs-pull-ohms", "issi,iset-ohms",
		"issi,pwm-frequency-hz", "issi,scan-rows", "issi,spread-spectrum-cycle-us",
		"issi,spread-spectrum-percent", "issi,supply-max-microamp", "issi,sw-pull-ohms",
		"issi,thermal-rolloff-celsius", "issi,thermal-rolloff-percent" } },
	{ CHIP, SPECIFIER, { "powerdown-gpios", "reset-gpios", "vcc-supply" } },
	{ CHIP, FLAG, { "issi,audio-input", "issi,cs-pull-always", "issi,phase-delay",
		"issi,sw-pull-always" } },
	{ CHIP, PHANDLES, { "issi,sync-source" } },
	{ LED, CELLS, { "reg" } },
	{ LED | GRID, CELL, { "color", "function-enumerator", "max-brightness" } },
	{ LED | GRID, STRING, { "default-state", "function", "linux,default-trigger", "status" } },
	{ LED | GRID, FLAG, { "retain-state-suspended", "retain-state-shutdown" } },
	{ GRID, CELLS, { "issi,color-max-microamp", "issi,colors", "issi,cs-pins", "issi,dots",
		"issi,position", "issi,sw-pins" } },
	{ GRID, STRING, { "issi,color-pins" } },
	{ GRID, FLAG, { "issi,display-only", "issi,transpose" } },
	{ GRID, CELL, { "issi,width" } },
	{ DISPLAY, CELL, { "issi,char-width", "rotation" } },
	{ DISPLAY, PHANDLES, { "issi,point-leds", "issi,tiles" } },
};

static char tree[TREE_SIZE] __attribute((aligned(8)));
static char *damage_done;

static int any_string(char *value)
{
	static const char *const odd[] = {
		"", ".", "..", "a/b", "on", "keep", "cs", "okay", "disabled", "default-on", "abm2",
		"audio",
	};
	static const char *const stems[] = { "%s%n", "\xff\xfe ", "a:b::", "\t", "n" };
	static const int lengths[] = { 1, 1, 40, 56, 64, 1000 };

	if (random_below(2))
		return sprintf(value, "%s", ANY(odd)) + 1;
	/* The number keeps the names of different devices apart. */
	return sprintf(value, "%s%0*u", ANY(stems), ANY(lengths), random_below(1000000)) + 1;
}

static int labelled(const char *label)
{
	int symbols = fdt_path_offset(tree, "/__symbols__");

	return fdt_path_offset(tree, fdt_getprop(tree, symbols, label, NULL));
}

static uint32_t any_phandle(void)
{
	static const char *const labels[] = { "gpio", "i2c1", "tile0", "tile1", "chip0", "dot1" };
	static const uint32_t stray[] = { 0, 0xdead, 0xffffffff };

	return random_below(4) ? fdt_get_phandle(tree, labelled(ANY(labels))) : ANY(stray);
}

/* Returns its size. It is mostly of the right kind, which gets further into the driver. */
static int any_value(enum kind kind, fdt32_t *cells)
{
	static const char *const ragged[] = { "", "\1", "ab", "\0\0\1", "a\0b", "\0\0\0\1" };
	static const unsigned int counts[] = { 0, 1, 2, 2, 2, 3, 3, 4, 6, 23, 400, MOST_CELLS };
	unsigned int count = random_below(ARRAY_SIZE(ragged));

	/* Each is as long as its index. */
	if (!random_below(8)) {
		memcpy(cells, ragged[count], count);
		return count;
	}

	kind = kind == SPECIFIER || random_below(5) ? kind : random_below(PHANDLES);
	if (kind == STRING)
		return any_string((char *)cells);

	count = kind == CELLS ? ANY(counts) : kind >= PHANDLES ? 1 + random_below(3) : kind == CELL;
	/* No line exists: the board was not wired for one. */
	for (unsigned int i = 0; i < count; i++)
		cells[i] = cpu_to_fdt32(kind < PHANDLES ? any_number() :
					kind == SPECIFIER && i ? 99 : any_phandle());
	return count * sizeof(*cells);
}

/* Most often one that the node has or could have */
static const char *any_property(int node, enum place place, enum kind *kind)
{
	unsigned int pick = random_below(8);
	/* A chip's own reg or status would take it off its bus. */
	unsigned int possible = place == CHIP ? CHIP | DISPLAY : place == DISPLAY ? DISPLAY : ~0;

	for (unsigned int tries = 0;; tries++) {
		const struct known *entry = &ANY(known);
		const char *name = ANY(entry->names);

		*kind = entry->kind;
		if (name && entry->places & possible &&
		    (pick < 3 && tries < 999 ? !!fdt_getprop(tree, node, name, NULL) :
					       pick == 7 || entry->places & place))
			return name;
	}
}

static void damage(void)
{
	static const char *const names[] = { "led", "dimmer", "grid-", "multi-led-", "lamp" };
	static const struct { const char *label; enum place place; } nodes[] = {
		{ "chip", CHIP }, { "chip", CHIP }, { "chip", CHIP }, { "display", DISPLAY },
		{ "dimmer", LED }, { "dot", LED }, { "multi", LED }, { "red", LED },
		{ "blue", LED }, { "tile", GRID }, { "keys", GRID }, { "display", DISPLAY },
	};
	unsigned int pick = random_below(ARRAY_SIZE(nodes));
	char *label = str("%s%u", nodes[pick].label, random_below(2));
	int node = labelled(label);
	fdt32_t value[MOST_CELLS] = {};
	const char *name;
	enum kind kind;

	/* It has been renamed. */
	if (node < 0)
		return;

	name = any_property(node, nodes[pick].place, &kind);
	if (nodes[pick].place & (LED | GRID) && !random_below(12)) {
		name = str("%s@%u", ANY(names), random_below(INT_MAX));
		ASSERT_OK(fdt_set_name(tree, node, name));
	} else if (random_below(4) || fdt_delprop(tree, node, name)) {
		ASSERT_OK(fdt_setprop(tree, node, name, value, any_value(kind, value)));
	}
	append(&damage_done, "%s: %s (%#x)\n", label, name, fdt32_ld(value));
}

/* A chip with a child of each kind, and its display. Each label ends in @n. */
static char *source_of(const struct chip *chip, unsigned int n)
{
	char *tile = str("issi,display-only; issi,colors = <1 2 3>; issi,position = <%u 0>;", n);
	char *multi = multi_node(0, "color = <LED_COLOR_ID_MULTI>; red$: %s blue$: %s",
				 dot_node(2, 1, "color = <1>;"), dot_node(2, 2, "color = <3>;"));
	char *source = chip_node(chip, "dimmer$: dimmer {}; dot$: %s multi$: %s tile$: %s %s",
				 dot_node(1, 1, "default-state = \"on\";"), multi,
				 grid_node(3, 3, tile),
				 "keys$: grid-1 { issi,dots = <4 1 0 0>; issi,width = <2>; };");

	append(&source, "chip$: &%s {}; &{/} { display$: display-$ { %s }; };", chip_label(chip),
	       "compatible = \"issi,led-matrix-display\"; issi,tiles = <&tile$>;");
	for (char *at = source; (at = strchr(at, '$'));)
		*at = '0' + n;
	return source;
}

/* A refusal is one complaint and leaves nothing behind; a wait is silent. */
static enum outcome judge(const char *directory, const char *log)
{
	char *prefix = str("%s: ", strrchr(directory, '/') + 1);
	enum outcome outcome = file_exists(str("%s/driver", directory)) ? ACCEPTED : REFUSED;
	unsigned int complaints = 0;

	if (strcmp(file_read(str("%s/deferred", directory)), "<ENOENT>"))
		outcome = WAITING;

	for (const char *at = log; (at = strstr(at, prefix)); at += strcspn(at, "\n")) {
		char *line = str("%.*s", (int)strcspn(at, "\n"), at);

		/* These warnings refuse nothing. */
		complaints += !strstr(line, "is rated for") && !strstr(line, ": ignored") &&
			      !strstr(line, "a known trigger") && !strstr(line, "name collision");
	}
	ASSERT_EQ(outcome == REFUSED, complaints) note("%s\n%s%s", directory, damage_done, log);
	ASSERT_EQ(outcome == ACCEPTED, !!*file_list(str("%s/leds", directory)))
		note("%s\n%s%s", directory, damage_done, log);
	return outcome;
}

static void light(const char *led, void *unused)
{
	ASSERT_OK(led_set(led, 255)) note("%s\n%s", led, damage_done);
}

static void try_board(const struct chip *first, unsigned int *counts)
{
	char *log;

	wiring_fit(tree, random_below(UINT32_MAX));
	host_add_devices(tree);
	log = klog_take();
	klog_begin();

	for (unsigned int n = 0; n < 2; n++) {
		const struct chip *chip = chip_sibling(first, n);
		char *display = str("/sys/bus/platform/devices/display-%u", n);
		enum outcome outcome = judge(dirname(chip_path(chip, "driver")), log);

		counts[outcome]++;
		if (outcome != ACCEPTED)
			ASSERT_EQ(0, emu_state(chip->id)->messages) note("%s%s", damage_done, log);
		if (judge(display, log) == ACCEPTED)
			ASSERT_OK(file_write(str("%s/message", display), "#"));
	}

	/* What was accepted must bear use, within the limits that it describes. */
	host_list("/sys/class/leds", light, NULL);
	ASSERT_OK(emu_settle());
	ASSERT_OK(board_end()) note("%s%s", damage_done, log);
}

CHIP_FIXTURE(CHIPS_ALL, damaged);

TEST_F(damaged, board_works_or_is_refused)
{
	const struct chip *chip = variant->chip;
	unsigned int counts[OUTCOMES] = {};
	char *complaint;
	void *sound = overlay_merge(str("/dts-v1/; /plugin/; %s%s", source_of(chip, 0),
					source_of(chip_sibling(chip, 1), 1)), &complaint);

	ASSERT_TRUE(sound) note("%s", complaint);
	random_restart(chip->model);
	for (unsigned int board = 0; board < BOARDS * check_depth; board++) {
		ASSERT_OK(fdt_open_into(sound, tree, sizeof(tree)));
		damage_done = str("board %u:\n", board);
		for (unsigned int faults = 1 + random_below(4); faults; faults--)
			damage();
		try_board(chip, counts);
	}

	note("%u chips accepted, %u refused, %u waiting for another", counts[ACCEPTED],
	     counts[REFUSED], counts[WAITING]);
	EXPECT_LE(BOARDS / 8, counts[ACCEPTED]);
	EXPECT_LE(BOARDS / 8, counts[REFUSED]);
}
