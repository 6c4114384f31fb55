// SPDX-License-Identifier: GPL-2.0-only
/* What a chip's children in the device tree say of its dots: colour and current limit. */
#include <libfdt.h>

#include "emulator.h"

/* One 8x8 matrix, of the IS31FL3730's pins */
#define DEFAULT_3730_PINS	8

struct grid {
	const void *fdt;
	int node;
	struct chip *chip;
};

static int cell_count(const void *fdt, int node, const char *name)
{
	int len;

	return fdt_getprop(fdt, node, name, &len) ? len / (int)sizeof(fdt32_t) : 0;
}

uint32_t fdt_cell(const void *fdt, int node, const char *name, int index, uint32_t fallback)
{
	int len;
	const fdt32_t *cells = fdt_getprop(fdt, node, name, &len);

	return cells && index < len / (int)sizeof(*cells) ? fdt32_ld(&cells[index]) : fallback;
}

bool fdt_enabled(const void *fdt, int node)
{
	const char *status = fdt_stringlist_get(fdt, node, "status", 0, NULL);

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* "led" is the kind of "led", "led@1,2" and "led-0". */
static bool is_kind(const void *fdt, int node, const char *kind)
{
	const char *name = fdt_get_name(fdt, node, NULL);

	return name && !strncmp(name, kind, strlen(kind)) && strchr("@-", name[strlen(kind)]);
}

/* Pins count from 1 here. */
static void describe(struct chip *chip, uint32_t sw, uint32_t cs, uint32_t color, uint32_t limit_ua)
{
	if (sw - 1 >= chip->model->sw_pins || cs - 1 >= chip->model->cs_pins)
		return;

	chip->state.dot[sw - 1][cs - 1].described = true;
	chip->state.dot[sw - 1][cs - 1].color = color;
	chip->dot_limit_ua[sw - 1][cs - 1] = limit_ua;
}

static void describe_led(const void *fdt, int node, struct chip *chip)
{
	describe(chip, fdt_cell(fdt, node, "reg", 0, 0), fdt_cell(fdt, node, "reg", 1, 0),
		 fdt_cell(fdt, node, "color", 0, 0),
		 fdt_enabled(fdt, node) ? fdt_cell(fdt, node, "led-max-microamp", 0, 0) : 0);
}

static void walk_pin_lists(const void *fdt, int node, const struct model *model, int colors,
			   void (*visit)(const struct grid_dot *dot, void *data), void *data)
{
	const char *along = fdt_stringlist_get(fdt, node, "issi,color-pins", 0, NULL);
	bool along_cs = along ? !strcmp(along, "cs") : model->family->has_scaling;
	bool transpose = fdt_getprop(fdt, node, "issi,transpose", NULL);
	int all_sw = model->family->write_only ? DEFAULT_3730_PINS :
		     fdt_cell(fdt, fdt_parent_offset(fdt, node), "issi,scan-rows", 0,
			      model->sw_pins) ?: 1;
	int rows = cell_count(fdt, node, "issi,sw-pins") ?: all_sw;
	int columns = cell_count(fdt, node, "issi,cs-pins") ?: (int)model->cs_pins;

	for (int row = 0; row < rows && row < EMU_MAX_SW; row++) {
		for (int i = 0; i < columns && i < EMU_MAX_CS; i++) {
			int across = along_cs ? i / colors : i;
			int down = along_cs ? row : row / colors;

			visit(&(struct grid_dot){
				.sw = fdt_cell(fdt, node, "issi,sw-pins", row, row + 1),
				.cs = fdt_cell(fdt, node, "issi,cs-pins", i, i + 1),
				.x = transpose ? down : across,
				.y = transpose ? across : down,
				.color = (along_cs ? i : row) % colors,
			}, data);
		}
	}
}

void grid_walk(const void *fdt, int node, const struct model *model,
	       void (*visit)(const struct grid_dot *dot, void *data), void *data)
{
	uint32_t width = fdt_cell(fdt, node, "issi,width", 0, 1) ?: 1;
	int colors = cell_count(fdt, node, "issi,colors") ?: 1;
	int dots = cell_count(fdt, node, "issi,dots") / 2;

	if (!dots)
		walk_pin_lists(fdt, node, model, colors, visit, data);
	for (int i = 0; i < dots; i++)
		visit(&(struct grid_dot){
			.sw = fdt_cell(fdt, node, "issi,dots", 2 * i, 0),
			.cs = fdt_cell(fdt, node, "issi,dots", 2 * i + 1, 0),
			.x = i / colors % width,
			.y = i / colors / width,
			.color = i % colors,
		}, data);
}

static void describe_grid_dot(const struct grid_dot *dot, void *data)
{
	const struct grid *grid = data;
	const void *fdt = grid->fdt;
	uint32_t color = fdt_cell(fdt, grid->node, "color", 0, 0);
	uint32_t limit_ua = fdt_cell(fdt, grid->node, "issi,color-max-microamp", dot->color, 0);

	describe(grid->chip, dot->sw, dot->cs,
		 fdt_cell(fdt, grid->node, "issi,colors", dot->color, color),
		 fdt_enabled(fdt, grid->node) ? limit_ua : 0);
}

static void describe_grid(const void *fdt, int node, struct chip *chip)
{
	grid_walk(fdt, node, chip->model, describe_grid_dot, &(struct grid){ fdt, node, chip });
}

void describe_dots(const void *fdt, int node, struct chip *chip)
{
	bool any = false;
	int child, dot;

	/* Grids come first: an LED that lies on a pixel has the last word. */
	fdt_for_each_subnode(child, fdt, node) {
		if (is_kind(fdt, child, "grid")) {
			describe_grid(fdt, child, chip);
			any = true;
		}
	}
	fdt_for_each_subnode(child, fdt, node) {
		if (is_kind(fdt, child, "led")) {
			describe_led(fdt, child, chip);
			any = true;
		} else if (is_kind(fdt, child, "multi-led")) {
			fdt_for_each_subnode(dot, fdt, child)
				describe_led(fdt, dot, chip);
			any = true;
		}
	}

	/* A node that does not exist has every property at its default. */
	if (!any)
		describe_grid(fdt, -FDT_ERR_NOTFOUND, chip);
}
