// SPDX-License-Identifier: GPL-2.0-only
/* Composing what a display shows, and turning that into the levels of dots. */

#include <linux/bitfield.h>
#include <linux/minmax.h>

#include "display.h"

#define IS31_RED	GENMASK(23, 16)
#define IS31_GREEN	GENMASK(15, 8)
#define IS31_BLUE	GENMASK(7, 0)
#define IS31_ON_LUMA	128

/* What a pixel shows on a panel with colour, and on one without */
struct is31_color {
	u32 rgb;
	u8 grey;
};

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

/* With no colour, text or a fill is as bright as its largest part: red is not dark. */
static struct is31_color is31_text_color(u32 rgb)
{
	return (struct is31_color){ rgb, max3((u8)(rgb >> 16), (u8)(rgb >> 8), (u8)rgb) };
}

static bool is31_text_covers(const struct is31_text *text, u32 x, u32 y)
{
	const struct is31_area *area = &text->band.area;

	return text->line && x - area->x < area->width && y - area->y < area->height;
}

/* What shows at @x,@y of the upright display. The layers are tried from the top down. */
static struct is31_color is31_compose(const struct is31_display *display, u32 x, u32 y)
{
	u32 pixel;

	if (display->notices.count)
		return is31_text_color(is31_band_pixel(&display->notices.band, x, y));
	if (display->fill.shown)
		return is31_text_color(display->fill.shown);
	if (is31_text_covers(&display->text, x, y))
		return is31_text_color(is31_band_pixel(&display->text.band, x, y));

	/* A program may be drawing on its mapping right now. */
	pixel = READ_ONCE(display->pixels[y * display->width + x]);

	return (struct is31_color){ pixel, is31_luma(pixel) };
}

/* Likewise for the panel's point @n. It is no pixel, so only a letter lights it. */
static struct is31_color is31_compose_point(const struct is31_display *display, unsigned int n)
{
	const struct is31_panel *panel = display->panel;
	u32 x = (is31_points_mirrored(display) ? panel->point_count - n : n) * panel->cell_width;
	const struct is31_band *band = NULL;

	if (display->notices.count)
		band = &display->notices.band;
	else if (display->text.line && !display->fill.shown)
		band = &display->text.band;

	if (!band || x >= display->width || !band->columns[x].point)
		return is31_text_color(0);

	return is31_text_color(band->columns[x].color);
}

static u8 is31_channel(u32 pixel, u8 color)
{
	if (color == LED_COLOR_ID_RED)
		return FIELD_GET(IS31_RED, pixel);
	if (color == LED_COLOR_ID_GREEN)
		return FIELD_GET(IS31_GREEN, pixel);

	return FIELD_GET(IS31_BLUE, pixel);
}

/* What shows at @x,@y of the panel, which is mounted counter-clockwise. */
static struct is31_color is31_color_at(const struct is31_display *display, u32 x, u32 y)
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

	return is31_compose(display, x, y);
}

static bool is31_fill_on_top(const struct is31_display *display)
{
	return display->fill.shown && !display->notices.count;
}

static u8 is31_level(const struct is31_display *display, const struct is31fl37xx_tile *tile,
		     const struct is31fl37xx_dot *dot, struct is31_color color)
{
	u8 value = tile->rgb ? is31_channel(color.rgb, dot->color) : color.grey;

	if (display->blanked)
		return 0;
	/* The fill is an LED, so its values are levels already. */
	if (tile->max_level == 1)
		return value >= (is31_fill_on_top(display) ? 1 : IS31_ON_LUMA);

	if (display->gamma && !is31_fill_on_top(display))
		value = is31_gamma[value];

	/* A lit pixel stays lit. */
	return value ? max_t(u8, DIV_ROUND_CLOSEST(value * tile->limit, U8_MAX), 1) : 0;
}

/* Hand what the display shows to the chips. This does not wait for the bus. */
void is31_render(struct is31_display *display)
{
	struct is31_panel *panel = display->panel;
	struct is31_color color;
	unsigned int i, n;

	lockdep_assert_held(&display->lock);

	if (!panel)
		return;

	for (i = 0; i < panel->grid_count; i++) {
		struct is31fl37xx_tile *tile = panel->tiles[i];

		for (n = 0; n < tile->count; n++) {
			const struct is31fl37xx_dot *dot = &tile->dots[n];

			color = is31_color_at(display, tile->x + dot->x, tile->y + dot->y);
			tile->levels[n] = is31_level(display, tile, dot, color);
		}
	}

	for (i = 0; i < panel->point_count; i++) {
		struct is31fl37xx_tile *tile = panel->points[i];

		color = is31_compose_point(display, i);
		if (tile)
			tile->levels[0] = is31_level(display, tile, tile->dots, color);
	}

	for (i = 0; i < panel->count; i++)
		panel->tiles[i]->retain = is31_fill_on_top(display) ? display->fill.desc.retain : 0;

	is31fl37xx_tiles_show(panel->tiles, panel->count);
}
