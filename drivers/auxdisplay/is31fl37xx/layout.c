// SPDX-License-Identifier: GPL-2.0-only
/* Placing a line of letters in an area, moving it, and drawing the part that is in view. */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/string.h>

#include "display.h"

/* From one character to the next; in the narrow font, at most. */
static unsigned int is31_pitch(const struct is31_display *display, const struct is31_font *font)
{
	return display->panel->cell_width ?: font->width + 1;
}

/* The columns by which a line moves at a time */
unsigned int is31_stride(const struct is31_display *display)
{
	return display->panel->cell_width ?: 1;
}

/* Letters keep to the cells, wherever an area begins. */
static unsigned int is31_first_column(const struct is31_display *display,
				      const struct is31_area *area)
{
	return DIV_ROUND_UP(area->x, is31_stride(display)) * is31_stride(display);
}

unsigned int is31_num_chars(const struct is31_display *display, const struct is31_area *area,
			    const struct is31_font *font)
{
	int room = area->x + area->width - is31_first_column(display, area);
	unsigned int pitch = is31_pitch(display, font);

	return (max(room, 0) + pitch - font->width) / pitch;
}

/* The lowest font is always on offer, as a panel of one row must have some. */
bool is31_font_fits(const struct is31_display *display, const struct is31_font *font)
{
	unsigned int cell = display->panel->cell_width;

	return (font->height <= display->height || font == &is31_fonts[IS31_FONTS - 1]) &&
	       (!cell || (!font->narrow && font->width <= cell));
}

/* The tallest that fits. The narrow one comes after its twin, and so is never first. */
const struct is31_font *is31_default_font(const struct is31_display *display)
{
	const struct is31_font *font = is31_fonts;

	while (!is31_font_fits(display, font))
		font++;

	return font;
}

/* Returns NULL for want of memory. The caller frees it with kvfree(). */
struct is31_layout *is31_layout_create(const struct is31_display *display,
				       const struct is31_font *font, const char *message,
				       size_t bytes)
{
	struct is31_layout *line = is31_typeset(display, font, message, bytes);
	const struct is31_area *area = &display->text.band.area;

	if (!line)
		return NULL;

	if (font->narrow)
		line->fits = line->width <= area->width + 1;
	else
		line->fits = line->length <= is31_num_chars(display, area, font);

	return line;
}

bool is31_layout_equal(const struct is31_layout *a, const struct is31_layout *b)
{
	return a->font == b->font && a->length == b->length &&
	       !memcmp(a->letters, b->letters, flex_array_size(a, letters, a->length));
}

/* The columns through which text scrolls: part of a cell is no place for it. */
static unsigned int is31_view_width(const struct is31_display *display,
				    const struct is31_area *area, const struct is31_font *font)
{
	unsigned int cell = display->panel->cell_width;

	return cell ? max(is31_num_chars(display, area, font), 1U) * cell : area->width;
}

/* Where a line has just come in at the right edge */
int is31_entry_offset(const struct is31_display *display, const struct is31_area *area,
		      const struct is31_font *font)
{
	return is31_stride(display) - is31_view_width(display, area, font);
}

/* Where a message that fits stands */
int is31_aligned_offset(const struct is31_display *display, const struct is31_layout *line)
{
	int view = is31_view_width(display, &display->text.band.area, line->font);
	int stride = is31_stride(display), spare = (view - line->width) / stride;

	/* The gap after the last letter needs no room. */
	if (!display->panel->cell_width)
		spare++;

	if (display->text.align == IS31_ALIGN_LEFT)
		return 0;

	return -stride * (display->text.align == IS31_ALIGN_CENTER ? spare / 2 : spare);
}

/* @left is the display's column for the letter's first, and may lie outside the band. */
static void is31_draw_letter(const struct is31_display *display, struct is31_band *band,
			     const struct is31_font *font, const struct is31_letter *letter,
			     int left)
{
	int x, right = left + min_t(int, font->width, letter->advance);
	unsigned int y;

	right = min_t(int, right, band->area.x + band->area.width);
	for (x = max_t(int, left, is31_first_column(display, &band->area)); x < right; x++) {
		struct is31_column *column = &band->columns[x];

		column->color = letter->color;
		if (letter->color == IS31_TEXT_COLOR)
			column->color = display->text.color;
		column->point = letter->point && x == left;
		for (y = 0; y < font->height; y++)
			if (is31_font_pixel(font, letter->glyph, letter->left + x - left, y))
				column->ink |= BIT(y);
	}
}

/* Draw @line from its column @offset on. If it @wraps, its end runs into its beginning. */
void is31_band_draw(const struct is31_display *display, struct is31_band *band,
		    const struct is31_layout *line, int offset, bool wraps)
{
	const struct is31_area *area = &band->area;
	int x = -offset, view = is31_view_width(display, area, line->font);
	int first = is31_first_column(display, area);
	unsigned int i = 0;

	memset(band->columns, 0, display->width * sizeof(*band->columns));
	band->top = area->y + (area->height - min(line->font->height, area->height)) / 2;

	while (i < line->length && x < view) {
		is31_draw_letter(display, band, line->font, &line->letters[i], first + x);
		x += line->letters[i++].advance;
		if (i == line->length && wraps)
			i = 0;
	}
}

/* The colour at @x,@y of the display, which is in the band's area */
u32 is31_band_pixel(const struct is31_band *band, u32 x, u32 y)
{
	const struct is31_column *column = &band->columns[x];
	u32 row = y - band->top;

	return row < IS31_TALLEST_FONT && column->ink & BIT(row) ? column->color : 0;
}

/* Steps are timed @from when the last was due, so that whole jiffies do not slow the text. */
void is31_pace_next(const struct is31_display *display, struct is31_pace *pace,
		    const struct is31_font *font, unsigned int step_ms, ktime_t from)
{
	unsigned int steps = is31_pitch(display, font) / is31_stride(display);
	u64 delay, step_ns = div_u64((u64)step_ms * NSEC_PER_MSEC, steps);
	ktime_t now = ktime_get();

	pace->due = max_t(ktime_t, now, ktime_add_ns(from, step_ns));
	delay = DIV_ROUND_UP_ULL(ktime_sub(pace->due, now), TICK_NSEC);

	/* A freezable queue stands still in suspend. */
	mod_delayed_work(system_freezable_wq, &pace->step,
			 clamp_t(u64, delay, 1, MAX_JIFFY_OFFSET));
}
