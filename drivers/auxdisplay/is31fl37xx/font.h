/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IS31FL37XX_FONT_H
#define IS31FL37XX_FONT_H

#include <linux/types.h>

struct is31_font {
	unsigned int width;
	unsigned int height;
	const char *const *sheet;
};

const struct is31_font *is31_font_for(unsigned int rows);
unsigned int is31_font_decode(const char *text, size_t bytes, u8 *glyphs);
bool is31_font_pixel(const struct is31_font *font, u8 glyph, unsigned int x, unsigned int y);

#endif
