// SPDX-License-Identifier: GPL-2.0-only
#include "board.h"
#include "picture.h"
#include "tiles.h"

char *tile_node(unsigned int n, const char *name, const char *properties)
{
	return str("%s: grid-%u { issi,display-only; %s };\n", name, n, properties);
}

char *display_node(const char *name, const char *tiles, const char *properties)
{
	return str("&{/} { %s { compatible = \"issi,led-matrix-display\";\n"
		   "label = \"%s\"; issi,tiles = <%s>; %s }; };\n", name, name, tiles, properties);
}

struct fb *panel_load(const struct chip *chip, unsigned int width, unsigned int height,
		      const char *properties)
{
	char *grid = grid_node(width, height, "issi,display-only;");

	if (board_load("%s%s", chip_node(chip, "tile: %s", grid),
		       display_node("panel", "&tile", properties)))
		return NULL;
	return fb_open("panel");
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
