// SPDX-License-Identifier: GPL-2.0-only
/* The fonts, and finding a character's glyph in one. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "font.h"

#define IS31_NARROW_SPACE	2

const struct is31_font is31_fonts[IS31_FONTS] = {
	[IS31_5X7] = { "5x7", 5, 7, is31_strips_5x7 },
	[IS31_5X7_NARROW] = { "5x7-narrow", 5, 7, is31_strips_5x7, true },
	[IS31_3X5] = { "3x5", 3, 5, is31_strips_3x5 },
	[IS31_3X4] = { "3x4", 3, 4, is31_strips_3x4 },
};

static int is31_font_find(const struct is31_font *font, u32 c)
{
	unsigned int strip, n;

	for (strip = 0; font->strips[strip].line[0]; strip++) {
		const char *at = font->strips[strip].line[0], *end = at + strlen(at);

		for (n = 0; at < end; n++, at += font->width)
			if (is31_next_char(&at, end) == c)
				return strip * IS31_STRIP_GLYPHS + n;
	}

	return -ENOENT;
}

static u16 is31_font_glyph(const struct is31_font *font, u32 c)
{
	int glyph = is31_font_find(font, c);
	const char *plainer = glyph < 0 ? is31_stand_in(c) : NULL;

	/* A small font may lack the stand-in too: ⬅ is ←, which is <. */
	if (plainer && !plainer[1]) {
		c = (u8)*plainer;
		glyph = is31_font_find(font, c);
	}
	if (glyph < 0 && c >= 'a' && c <= 'z')
		glyph = is31_font_find(font, c - 'a' + 'A');

	return glyph < 0 ? is31_font_find(font, IS31_BOX) : glyph;
}

/* Returns the number of @glyphs, which has room for IS31_LONGEST_SPELLING. */
unsigned int is31_font_spell(const struct is31_font *font, u32 c, u16 *glyphs)
{
	const char *end, *at = is31_font_find(font, c) < 0 ? is31_stand_in(c) : NULL;
	unsigned int count = 0;

	if (!at) {
		*glyphs = is31_font_glyph(font, c);
		return 1;
	}

	for (end = at + strlen(at); at < end && count < IS31_LONGEST_SPELLING; count++)
		glyphs[count] = is31_font_glyph(font, is31_next_char(&at, end));

	return count;
}

bool is31_font_pixel(const struct is31_font *font, u16 glyph, unsigned int x, unsigned int y)
{
	const char *row = font->strips[glyph / IS31_STRIP_GLYPHS].line[1 + y];

	return x < font->width && row[glyph % IS31_STRIP_GLYPHS * (font->width + 1) + x] == '#';
}

/* Returns the number of a glyph's columns that count, from *@left on. */
unsigned int is31_font_ink(const struct is31_font *font, u16 glyph, unsigned int *left)
{
	unsigned int x, y, columns = 0;

	*left = 0;
	if (!font->narrow)
		return font->width;

	for (y = 0; y < font->height; y++)
		for (x = 0; x < font->width; x++)
			columns |= is31_font_pixel(font, glyph, x, y) << x;
	if (!columns)
		return IS31_NARROW_SPACE;

	*left = __ffs(columns);

	return fls(columns) - *left;
}
