// SPDX-License-Identifier: GPL-2.0-only
/* sheet OUT.png: draw every glyph of the display's fonts, for the manual. */
#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define u16	uint16_t
#define u32	uint32_t

#include "font-3x4.c"
#include "font-3x5.c"
#include "font-5x7.c"
#include "view.h"

/* In image pixels */
#define DOT		5
#define STRIPS_ACROSS	2
#define WIDTH		((STRIPS_ACROSS * IS31_STRIP_GLYPHS * 7 + 2) * DOT)
#define MOST_HEIGHT	(250 * DOT)

static const float lit[3] = { 1, 0.75, 0.2 }, unlit[3] = { 0.11, 0.12, 0.14 };
static float pixels[WIDTH * MOST_HEIGHT][3];

static void draw_dot(int x, int y, const float color[3])
{
	if ((y + 1) * DOT > MOST_HEIGHT)
		errx(1, "the sheet is full");
	for (int i = 0; i < (DOT - 1) * (DOT - 1); i++)
		memcpy(pixels[(y * DOT + i / (DOT - 1)) * WIDTH + x * DOT + i % (DOT - 1)], color,
		       sizeof(*pixels));
}

/* Returns the row below it. Each glyph gets one more column of space than in the source. */
static int draw_font(const struct is31_strip *strips, int width, int height, int top)
{
	int n;

	for (n = 0; strips[n].line[0]; n++) {
		int left = 2 + n % STRIPS_ACROSS * IS31_STRIP_GLYPHS * (width + 2);

		for (int y = 0; y < height; y++) {
			const char *row = strips[n].line[1 + y];

			for (int x = 0; row[x]; x++)
				if (row[x] != ' ')
					draw_dot(left + x + x / (width + 1),
						 top + n / STRIPS_ACROSS * (height + 2) + y,
						 row[x] == '#' ? lit : unlit);
		}
	}
	return top + (n + STRIPS_ACROSS - 1) / STRIPS_ACROSS * (height + 2) + 2;
}

int main(int argc, char **argv)
{
	int rows;

	if (argc != 2)
		errx(2, "usage: sheet OUT.png");

	rows = draw_font(is31_strips_5x7, 5, 7, 2);
	rows = draw_font(is31_strips_3x5, 3, 5, rows);
	rows = draw_font(is31_strips_3x4, 3, 4, rows);
	write_png(&(struct image){ WIDTH, (rows - 2) * DOT, pixels }, argv[1]);
	return 0;
}
