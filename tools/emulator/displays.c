// SPDX-License-Identifier: GPL-2.0-only
/* Where the device tree's displays put each dot, as they are mounted. */
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "emulator.h"

#define MAX_SIDE	1024
/* A point is drawn this far to the left of its cell. */
#define POINT_MARGIN	2

struct buffer board_places;

static void add_place(const struct grid_dot *dot, void *data)
{
	struct emu_place *panel = data, place = *panel;
	uint64_t x = (uint64_t)panel->x + dot->x, y = (uint64_t)panel->y + dot->y;

	if (x >= MAX_SIDE || y >= MAX_SIDE)
		return;

	panel->width = MAX(panel->width, x + 1);
	panel->height = MAX(panel->height, y + 1);
	if (dot->sw - 1 >= EMU_MAX_SW || dot->cs - 1 >= EMU_MAX_CS)
		return;

	place.x = x;
	place.y = y;
	place.sw = dot->sw;
	place.cs = dot->cs;
	buffer_add(&board_places, &place, sizeof(place));
}

/* A quarter turn counter-clockwise puts the right edge on top. */
static void turn(struct emu_place *place)
{
	struct emu_place before = *place;

	place->x = before.y;
	place->y = before.width - 1 - before.x;
	place->width = before.height;
	place->height = before.width;
}

static struct part *part_of(const void *fdt, int child)
{
	struct part *part = board_parts;

	while (part && part->node != fdt_parent_offset(fdt, child))
		part = part->next;
	return part;
}

static void add_tile(const void *fdt, int grid, uint32_t margin, struct emu_place *panel)
{
	struct part *part = part_of(fdt, grid);

	if (!part)
		return;

	panel->chip = part->chip.name;
	panel->x = fdt_cell(fdt, grid, "issi,position", 0, 0) + margin;
	panel->y = fdt_cell(fdt, grid, "issi,position", 1, 0);
	grid_walk(fdt, grid, part->chip.model, add_place, panel);
}

/* On the bottom row */
static void add_point(const void *fdt, int led, uint32_t x, struct emu_place *panel)
{
	struct grid_dot dot = { fdt_cell(fdt, led, "reg", 0, 0), fdt_cell(fdt, led, "reg", 1, 0) };
	struct part *part = part_of(fdt, led);

	if (!part)
		return;

	panel->chip = part->chip.name;
	panel->x = x;
	panel->y = panel->height - 1;
	add_place(&dot, panel);
}

static void add_display(const void *fdt, int node)
{
	const char *label = fdt_stringlist_get(fdt, node, "label", 0, NULL);
	unsigned int turns = fdt_cell(fdt, node, "rotation", 0, 0) / 90 % 4;
	struct emu_place panel = {};
	size_t at = board_places.len;
	uint32_t margin = fdt_cell(fdt, node, "issi,point-leds", 0, 0) ? POINT_MARGIN : 0;
	uint32_t pitch = fdt_cell(fdt, node, "issi,char-width", 0, 0), tile, led;

	snprintf(panel.display, sizeof(panel.display), "%s",
		 label ?: fdt_get_name(fdt, node, NULL));
	for (int n = 0; (tile = fdt_cell(fdt, node, "issi,tiles", n, 0)); n++)
		add_tile(fdt, fdt_node_offset_by_phandle(fdt, tile), margin, &panel);
	for (int n = 0; (led = fdt_cell(fdt, node, "issi,point-leds", n, 0)); n++)
		add_point(fdt, fdt_node_offset_by_phandle(fdt, led), n * pitch, &panel);

	for (; at < board_places.len; at += sizeof(panel)) {
		struct emu_place *place = (struct emu_place *)(board_places.data + at);

		place->width = panel.width;
		place->height = panel.height;
		for (unsigned int n = 0; n < turns; n++)
			turn(place);
	}
}

void describe_displays(const void *fdt)
{
	int node = -1;

	board_places.len = 0;
	while ((node = fdt_node_offset_by_compatible(fdt, node, "issi,led-matrix-display")) >= 0)
		if (fdt_enabled(fdt, node))
			add_display(fdt, node);
}
