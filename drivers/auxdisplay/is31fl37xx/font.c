// SPDX-License-Identifier: GPL-2.0-only
/* The fonts, and finding a character's glyph in one. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "font.h"

const struct is31_font is31_fonts[IS31_FONTS] = {
	[IS31_5X7] = { "5x7", 5, 7, is31_strips_5x7 },
	[IS31_5X7_NARROW] = { "5x7-narrow", 5, 7, is31_strips_5x7, true },
	[IS31_3X5] = { "3x5", 3, 5, is31_strips_3x5 },
	[IS31_3X5_NARROW] = { "3x5-narrow", 3, 5, is31_strips_3x5, true },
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

/* Whether @c has a glyph of its own, and needs no stand-in */
bool is31_font_has(const struct is31_font *font, u32 c)
{
	return is31_font_find(font, c) >= 0;
}

/* Appends to @count @glyphs, and returns their number. The tables keep this a few calls deep. */
static unsigned int is31_font_append(const struct is31_font *font, u32 c, u16 *glyphs,
				     unsigned int count)
{
	int glyph = is31_font_find(font, c);
	const char *at, *end;

	if (glyph >= 0) {
		glyphs[count] = glyph;
		return count + 1;
	}
	if (c >= 'a' && c <= 'z')
		return is31_font_append(font, c - 'a' + 'A', glyphs, count);

	at = is31_stand_in(c);
	if (!at)
		return is31_font_append(font, is31_drop_accent(c) ?: IS31_BOX, glyphs, count);

	for (end = at + strlen(at); at < end && count < IS31_LONGEST_SPELLING;)
		count = is31_font_append(font, is31_next_char(&at, end), glyphs, count);

	return count;
}

/* Returns the number of @glyphs, which has room for IS31_LONGEST_SPELLING. */
unsigned int is31_font_spell(const struct is31_font *font, u32 c, u16 *glyphs)
{
	return is31_font_append(font, c, glyphs, 0);
}

bool is31_font_is_digit(const struct is31_font *font, u16 glyph)
{
	return glyph >= is31_font_find(font, '0') && glyph <= is31_font_find(font, '9');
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
	/* Digits have one width, so that a clock does not jump. */
	if (!font->narrow || is31_font_is_digit(font, glyph))
		return font->width;

	for (y = 0; y < font->height; y++)
		for (x = 0; x < font->width; x++)
			columns |= is31_font_pixel(font, glyph, x, y) << x;
	if (!columns)
		return font->width / 2;

	*left = __ffs(columns);

	return fls(columns) - *left;
}
