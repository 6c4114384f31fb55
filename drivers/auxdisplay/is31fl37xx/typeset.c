// SPDX-License-Identifier: GPL-2.0-only
/* Turning a message into a line of letters, each with its glyph, colour and width. */

#include <linux/overflow.h>
#include <linux/slab.h>

#include "display.h"

#define IS31_MU		0x03bc
#define IS31_MICRO	0x00b5
#define IS31_OMEGA	0x03a9
#define IS31_OHM	0x2126

/* Seen from the other side, the point at a cell's left is that of its neighbour. */
bool is31_points_mirrored(const struct is31_display *display)
{
	return (display->panel->rotation == 180) != !!(display->flip & IS31_FLIP_HORIZONTAL);
}

static bool is31_is_greek(u32 c)
{
	return (c >= 0x0370 && c <= 0x03ff) || (c >= 0x1f00 && c <= 0x1fff);
}

/* Outside a Greek word, mu and omega are units, which the small fonts spell otherwise. */
static u32 is31_letter_or_unit(u32 before, u32 c, const char *at, const char *end)
{
	u32 color = IS31_TEXT_COLOR, after = 0;

	if ((c != IS31_MU && c != IS31_OMEGA) || is31_is_greek(before))
		return c;

	while (!after && at < end)
		after = is31_next_plain(&at, end, &color);
	if (is31_is_greek(after) && after != IS31_OMEGA)
		return c;

	return c == IS31_MU ? IS31_MICRO : IS31_OHM;
}

/* Returns the number of letters. They are stored if @letters is given. */
static unsigned int is31_to_letters(const struct is31_font *font, const char *at, const char *end,
				    struct is31_letter *letters)
{
	u32 color = IS31_TEXT_COLOR, before = 0;
	u16 glyphs[IS31_LONGEST_SPELLING];
	unsigned int i, count, length = 0;

	while (at < end) {
		u32 c = is31_next_plain(&at, end, &color);

		if (!c)
			continue;

		c = is31_letter_or_unit(before, c, at, end);
		count = is31_font_spell(font, c, glyphs);
		for (i = 0; i < count && letters; i++) {
			letters[length + i].glyph = glyphs[i];
			letters[length + i].color = color;
		}
		length += count;
		before = c;
	}

	return length;
}

static u16 is31_ascii_glyph(const struct is31_font *font, char c)
{
	u16 glyphs[IS31_LONGEST_SPELLING];

	is31_font_spell(font, c, glyphs);

	return *glyphs;
}

/* A space between two digits is as wide as a colon, so that a clock's colon can blink. */
static u16 is31_glyph_to_measure(const struct is31_layout *line, unsigned int i)
{
	const struct is31_letter *letter = &line->letters[i];
	const struct is31_font *font = line->font;

	if (letter->glyph == is31_ascii_glyph(font, ' ') && i && i + 1 < line->length &&
	    is31_font_is_digit(font, letter[-1].glyph) && is31_font_is_digit(font, letter[1].glyph))
		return is31_ascii_glyph(font, ':');

	return letter->glyph;
}

/* A full stop before any other character becomes the point of that one's cell. */
static void is31_stops_to_points(const struct is31_display *display, struct is31_layout *line)
{
	struct is31_letter *letters = line->letters;
	unsigned int i, kept = 0;
	u16 stop = is31_ascii_glyph(line->font, '.');

	for (i = 0; i < line->length; i++) {
		if (letters[i].glyph == stop && i + 1 < line->length &&
		    letters[i + 1].glyph != stop && (i || !is31_points_mirrored(display)))
			letters[i + 1].point = true;
		else
			letters[kept++] = letters[i];
	}
	line->length = kept;
}

/* A layout, all but whether it fits. Returns NULL for want of memory. */
struct is31_layout *is31_typeset(const struct is31_display *display, const struct is31_font *font,
				 const char *message, size_t bytes)
{
	unsigned int i, left, length = is31_to_letters(font, message, message + bytes, NULL);
	struct is31_layout *line = kvzalloc(struct_size(line, letters, length), GFP_KERNEL);
	bool colored = is31_panel_is_rgb(display->panel);

	if (!line)
		return NULL;

	line->font = font;
	line->length = is31_to_letters(font, message, message + bytes, line->letters);
	if (display->panel->point_count)
		is31_stops_to_points(display, line);

	for (i = 0; i < line->length; i++) {
		struct is31_letter *letter = &line->letters[i];
		unsigned int ink = is31_font_ink(font, is31_glyph_to_measure(line, i), &left);

		if (!colored)
			letter->color = IS31_TEXT_COLOR;
		letter->left = left;
		letter->advance = display->panel->cell_width ?: ink + 1;
		line->width += letter->advance;
	}

	return line;
}
