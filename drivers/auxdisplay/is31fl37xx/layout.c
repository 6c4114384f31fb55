// SPDX-License-Identifier: GPL-2.0-only
/* Setting a message in a font, and drawing the part of it that is in view. */

#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/* From one character to the next; in the narrow font, at most. */
unsigned int is31_pitch(const struct is31_display *display, const struct is31_font *font)
{
	return display->panel->cell_width ?: font->width + 1;
}

unsigned int is31_num_chars(const struct is31_display *display, const struct is31_font *font)
{
	unsigned int pitch = is31_pitch(display, font);

	return (display->width + pitch - font->width) / pitch;
}

/* The lowest font is always on offer, as a panel of one row must have some. */
bool is31_font_fits(const struct is31_display *display, const struct is31_font *font)
{
	unsigned int cell = display->panel->cell_width;

	return (font->height <= display->height || font == &is31_fonts[IS31_FONTS - 1]) &&
	       (!cell || (!font->narrow && font->width <= cell));
}

/* Seen from the other side, the point at a cell's left is that of its neighbour. */
static bool is31_points_mirrored(const struct is31_display *display)
{
	return (display->panel->rotation == 180) != !!(display->flip & IS31_FLIP_HORIZONTAL);
}

/* Returns the number of letters. They are stored if @letters is given. */
static unsigned int is31_spell(const struct is31_font *font, const char *at, const char *end,
			       struct is31_letter *letters)
{
	u16 glyphs[IS31_LONGEST_SPELLING];
	unsigned int i, count, length = 0;

	while (at < end) {
		u32 c = is31_next_plain(&at, end);

		count = c ? is31_font_spell(font, c, glyphs) : 0;
		for (i = 0; i < count && letters; i++)
			letters[length + i].glyph = glyphs[i];
		length += count;
	}

	return length;
}

/* A full stop before any other character becomes the point of that one's cell. */
static void is31_take_points(const struct is31_display *display, struct is31_line *line)
{
	struct is31_letter *letters = line->letters;
	unsigned int i, kept = 0;
	u16 stop[IS31_LONGEST_SPELLING];

	is31_font_spell(line->font, '.', stop);
	for (i = 0; i < line->length; i++) {
		if (letters[i].glyph == *stop && i + 1 < line->length &&
		    letters[i + 1].glyph != *stop && (i || !is31_points_mirrored(display)))
			letters[i + 1].point = true;
		else
			letters[kept++] = letters[i];
	}
	line->length = kept;
}

/* Returns NULL for want of memory. The caller frees it with kvfree(). */
struct is31_line *is31_set_line(const struct is31_display *display, const struct is31_font *font,
				const char *message, size_t bytes)
{
	unsigned int i, left, length = is31_spell(font, message, message + bytes, NULL);
	struct is31_line *line = kvzalloc(struct_size(line, letters, length), GFP_KERNEL);

	if (!line)
		return NULL;

	line->font = font;
	line->length = is31_spell(font, message, message + bytes, line->letters);
	if (display->panel->point_count)
		is31_take_points(display, line);

	for (i = 0; i < line->length; i++) {
		struct is31_letter *letter = &line->letters[i];
		unsigned int ink = is31_font_ink(font, letter->glyph, &left);

		letter->left = left;
		letter->advance = display->panel->cell_width ?: ink + 1;
		line->width += letter->advance;
	}

	if (font->narrow)
		line->fits = line->width <= display->width + 1;
	else
		line->fits = line->length <= is31_num_chars(display, font);

	return line;
}

bool is31_same_line(const struct is31_line *a, const struct is31_line *b)
{
	return a->font == b->font && a->length == b->length &&
	       !memcmp(a->letters, b->letters, flex_array_size(a, letters, a->length));
}

/* The columns through which text scrolls: part of a cell is no place for it. */
unsigned int is31_view_width(const struct is31_display *display, const struct is31_font *font)
{
	unsigned int cell = display->panel->cell_width;

	return cell ? max(is31_num_chars(display, font), 1U) * cell : display->width;
}

static void is31_light_point(struct is31_display *display, unsigned int cell)
{
	struct is31_panel *panel = display->panel;

	if (is31_points_mirrored(display))
		cell = panel->point_count - cell;
	if (cell < panel->point_count)
		panel->points[cell].lit = true;
}

static void is31_draw_letter(struct is31_display *display, const struct is31_letter *letter,
			     int left)
{
	const struct is31_font *font = display->text.line->font;
	unsigned int y, rows = min(font->height, display->height);
	u32 *top = display->pixels + (display->height - rows) / 2 * display->width;
	int x, right = min_t(int, left + font->width, display->width);

	for (x = max(left, 0); x < right; x++)
		for (y = 0; y < rows; y++)
			if (is31_font_pixel(font, letter->glyph, letter->left + x - left, y))
				top[y * display->width + x] = display->text.color;

	if (letter->point && left >= 0)
		is31_light_point(display, left / letter->advance);
}

void is31_clear_points(struct is31_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->point_count; i++)
		panel->points[i].lit = false;
}

/* Show the line from column @offset on. If it @wraps, its end runs into its beginning. */
void is31_draw_line(struct is31_display *display, int offset, bool wraps)
{
	const struct is31_line *line = display->text.line;
	int x = -offset, view = is31_view_width(display, line->font);
	unsigned int i = 0;

	memset(display->pixels, 0, display->info->fix.smem_len);
	is31_clear_points(display->panel);

	while (i < line->length && x < view) {
		if (x + line->letters[i].advance > 0)
			is31_draw_letter(display, &line->letters[i], x);
		x += line->letters[i++].advance;
		if (i == line->length && wraps)
			i = 0;
	}

	is31_render(display);
}
