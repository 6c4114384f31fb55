// SPDX-License-Identifier: GPL-2.0-only
/* From the framebuffer's pixels to the levels of dots. */

#include <linux/bitfield.h>
#include <linux/minmax.h>

#include "display.h"

#define IS31_RED	GENMASK(23, 16)
#define IS31_GREEN	GENMASK(15, 8)
#define IS31_BLUE	GENMASK(7, 0)
#define IS31_ON_LUMA	128

/* 255 x (v / 255)^2.2, rounded, but never 0 for v > 0 */
static const u8 is31_gamma[256] = {
	  0,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,
	  1,   1,   1,   1,   1,   1,   1,   1,   1,   2,   2,   2,   2,   2,   2,   2,
	  3,   3,   3,   3,   3,   4,   4,   4,   4,   5,   5,   5,   5,   6,   6,   6,
	  6,   7,   7,   7,   8,   8,   8,   9,   9,   9,  10,  10,  11,  11,  11,  12,
	 12,  13,  13,  13,  14,  14,  15,  15,  16,  16,  17,  17,  18,  18,  19,  19,
	 20,  20,  21,  22,  22,  23,  23,  24,  25,  25,  26,  26,  27,  28,  28,  29,
	 30,  30,  31,  32,  33,  33,  34,  35,  35,  36,  37,  38,  39,  39,  40,  41,
	 42,  43,  43,  44,  45,  46,  47,  48,  49,  49,  50,  51,  52,  53,  54,  55,
	 56,  57,  58,  59,  60,  61,  62,  63,  64,  65,  66,  67,  68,  69,  70,  71,
	 73,  74,  75,  76,  77,  78,  79,  81,  82,  83,  84,  85,  87,  88,  89,  90,
	 91,  93,  94,  95,  97,  98,  99, 100, 102, 103, 105, 106, 107, 109, 110, 111,
	113, 114, 116, 117, 119, 120, 121, 123, 124, 126, 127, 129, 130, 132, 133, 135,
	137, 138, 140, 141, 143, 145, 146, 148, 149, 151, 153, 154, 156, 158, 159, 161,
	163, 165, 166, 168, 170, 172, 173, 175, 177, 179, 181, 182, 184, 186, 188, 190,
	192, 194, 196, 197, 199, 201, 203, 205, 207, 209, 211, 213, 215, 217, 219, 221,
	223, 225, 227, 229, 231, 234, 236, 238, 240, 242, 244, 246, 248, 251, 253, 255,
};

/* ITU-R BT.601 */
static u8 is31_luma(u32 pixel)
{
	return DIV_ROUND_CLOSEST(299 * FIELD_GET(IS31_RED, pixel) +
				 587 * FIELD_GET(IS31_GREEN, pixel) +
				 114 * FIELD_GET(IS31_BLUE, pixel), 1000);
}

/* Text with no colour to show is as bright as its largest part, so that red is not dark. */
static u8 is31_grey(const struct is31_display *display, u32 pixel)
{
	if (!display->text.line)
		return is31_luma(pixel);

	return max3((u8)(pixel >> 16), (u8)(pixel >> 8), (u8)pixel);
}

static u8 is31_channel(u32 pixel, u8 color)
{
	if (color == LED_COLOR_ID_RED)
		return FIELD_GET(IS31_RED, pixel);
	if (color == LED_COLOR_ID_GREEN)
		return FIELD_GET(IS31_GREEN, pixel);

	return FIELD_GET(IS31_BLUE, pixel);
}

/* The pixel that shows at @x,@y of the panel, which is mounted counter-clockwise. */
static u32 is31_pixel_at(const struct is31_display *display, u32 x, u32 y)
{
	const struct is31_panel *panel = display->panel;
	u32 from_right = panel->width - 1 - x, from_bottom = panel->height - 1 - y;

	switch (panel->rotation) {
	case 90:
		x = y;
		y = from_right;
		break;
	case 180:
		x = from_right;
		y = from_bottom;
		break;
	case 270:
		y = x;
		x = from_bottom;
		break;
	}

	if (display->flip & IS31_FLIP_HORIZONTAL)
		x = display->width - 1 - x;
	if (display->flip & IS31_FLIP_VERTICAL)
		y = display->height - 1 - y;

	/* A program may be drawing on its mapping right now. */
	return READ_ONCE(display->pixels[y * display->width + x]);
}

static u8 is31_level(const struct is31_display *display, const struct is31fl37xx_tile *tile,
		     const struct is31fl37xx_dot *dot, u32 pixel)
{
	u8 value = tile->rgb ? is31_channel(pixel, dot->color) : is31_grey(display, pixel);

	if (display->blanked)
		return 0;
	if (tile->max_level == 1)
		return value >= IS31_ON_LUMA;

	if (display->gamma)
		value = is31_gamma[value];

	/* A lit pixel stays lit. */
	return value ? DIV_ROUND_CLOSEST(value * tile->limit, U8_MAX) ?: 1 : 0;
}

/* Hand the framebuffer to the chips. This does not wait for the bus. */
void is31_render(struct is31_display *display)
{
	struct is31_panel *panel = display->panel;
	unsigned int i, n;

	lockdep_assert_held(&display->lock);

	if (!panel)
		return;

	for (i = 0; i < panel->grid_count; i++) {
		struct is31fl37xx_tile *tile = panel->tiles[i];

		for (n = 0; n < tile->count; n++) {
			const struct is31fl37xx_dot *dot = &tile->dots[n];
			u32 pixel = is31_pixel_at(display, tile->x + dot->x, tile->y + dot->y);

			tile->levels[n] = is31_level(display, tile, dot, pixel);
		}
	}

	for (i = 0; i < panel->point_count; i++) {
		struct is31fl37xx_tile *tile = panel->points[i].tile;
		u32 color = panel->points[i].lit ? display->text.color : 0;

		if (tile)
			tile->levels[0] = is31_level(display, tile, tile->dots, color);
	}

	is31fl37xx_tiles_show(panel->tiles, panel->count);
}
