// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "board.h"
#include "emu.h"
#include "picture.h"
#include "tiles.h"

char *tile_node(unsigned int n, const char *name, const char *properties)
{
	return str("%s: grid-%u { issi,display-only; %s };\n", name, n, properties);
}

char *dot_tile(unsigned int n, const char *name, const char *properties)
{
	return tile_node(n, name, str("issi,sw-pins = <1>; issi,cs-pins = <%u>; %s", n + 1,
				      properties));
}

char *display_node(const char *name, const char *tiles, const char *properties)
{
	return str("&{/} { %s { compatible = \"issi,led-matrix-display\";\n"
		   "label = \"%s\"; issi,tiles = <%s>; %s }; };\n", name, name, tiles, properties);
}

static struct fb *load(const char *label, const char *tiles, const char *properties,
		       const char *nodes)
{
	int ret = board_load("%s%s", nodes, display_node(label, tiles, properties));
	struct fb *fb = ret ? NULL : fb_open(label);

	if (!fb)
		die("the display did not come up");
	return fb;
}

struct fb *display_load(const char *tiles, const char *fmt, ...)
{
	return load("panel", tiles, "", FORMATTED());
}

struct fb *panel_load(const struct chip *chip, unsigned int width, unsigned int height,
		      const char *properties)
{
	char *grid = grid_node(width, height, "issi,display-only;");

	return load("panel", "&tile", properties, chip_node(chip, "tile: %s", grid));
}

struct fb *pair_load(const struct chip *left, const struct chip *right)
{
	char *nodes = chip_node(left, "%s%s%s", dot_tile(0, "a", ""),
				dot_tile(1, "b", "issi,position = <1 0>;"), dot_node(2, 1, ""));

	append(&nodes, "%s", chip_node(right, "%s", dot_tile(0, "c", "issi,position = <2 0>;")));
	return load("pair", "&a &b &c", "", nodes);
}

int panel_shows(const struct chip *chip, const char *drawing)
{
	struct picture want = picture_drawn(chip, 1, drawing);

	return picture_await(chip, &want);
}

int panel_keeps(const struct chip *chip, const char *drawing)
{
	struct picture want = picture_drawn(chip, 1, drawing);

	return picture_stays(chip, &want);
}

bool text_is(const struct fb *fb, const char *state)
{
	return !strcmp(state, fb_get(fb, "text_state"));
}

bool underscore_has_lit(const struct chip *chip)
{
	const struct emu_state *state = emu_state(chip->id);

	for (int cs = 0; cs < EMU_MAX_CS; cs++)
		if (state->dot[6][cs].highest)
			return true;
	return false;
}
