// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures as text in 24-bit colour: a round dot for each pixel where there is
 * room, and otherwise two pixels to a character.
 */
#include <string.h>

#include "view.h"

#define RESET		"\033[0m"
#define BOLD		"\033[1;97m"
#define GREY		"\033[22;38;2;130;140;155m"
#define BACKGROUND	"\033[0;48;2;13;15;20m"

enum layer { INK = 38, PAPER = 48 };

struct screen {
	FILE *out;		/* NULL while only measuring */
	int columns, rows;
	bool large;
};

static const float dark[3] = { 0.17, 0.18, 0.21 };
static const float paper[3] = { 13 / 255.0, 15 / 255.0, 20 / 255.0 };
static const float warning[3] = { 1, 0.85, 0.2 };

static void set_color(FILE *out, enum layer layer, const float rgb[3])
{
	fprintf(out, "\033[%d;2;%.0f;%.0f;%.0fm", layer, 255 * rgb[0], 255 * rgb[1], 255 * rgb[2]);
}

static void set_pixel_color(FILE *out, enum layer layer, const struct pixel *pixel)
{
	float glow = MAX(pixel->light[0], MAX(pixel->light[1], pixel->light[2]));
	float rgb[3];

	for (int i = 0; i < 3; i++)
		rgb[i] = pixel->fitted ? pixel->light[i] + dark[i] * (1 - glow) : paper[i];
	set_color(out, layer, rgb);
}

static bool draw_fault(FILE *out, const struct pixel *pixel)
{
	if (pixel->health == EMU_HEALTHY)
		return false;
	set_color(out, INK, warning);
	fputc(pixel->health == EMU_OPEN ? 'o' : 'x', out);
	return true;
}

static void draw_large_row(FILE *out, const struct picture *picture, int y)
{
	/* A precision of 0 prints nothing for 0. */
	fprintf(out, GREY "%2.0d", picture->y_pin[y]);
	for (int x = 0; x < picture->width; x++) {
		const struct pixel *pixel = &picture->pixel[y][x];

		fputc(' ', out);
		if (draw_fault(out, pixel))
			continue;
		set_pixel_color(out, INK, pixel);
		fputs("\u25cf", out);
	}
}

static void draw_small_row(FILE *out, const struct picture *picture, int y)
{
	static const struct pixel none;

	for (int x = 0; x < picture->width; x++) {
		const struct pixel *top = &picture->pixel[2 * y][x];
		const struct pixel *bottom = &none;

		if (2 * y + 1 < picture->height)
			bottom = &picture->pixel[2 * y + 1][x];
		set_color(out, PAPER, paper);
		if (draw_fault(out, top) || draw_fault(out, bottom))
			continue;
		set_pixel_color(out, INK, top);
		set_pixel_color(out, PAPER, bottom);
		fputs("\u2580", out);
	}
}

static bool move_to(const struct screen *screen, int x, int y)
{
	if (y >= screen->rows)
		return false;
	fprintf(screen->out, "\033[%d;%dH" BACKGROUND, y + 1, x + 1);
	return true;
}

static int box_width(const struct screen *screen, const struct picture *picture)
{
	int name = MAX(strlen(picture->title), strlen(picture->model));

	return MAX(screen->large ? 2 + 2 * picture->width : picture->width, name);
}

static int box_height(const struct screen *screen, const struct picture *picture)
{
	return 2 + (screen->large ? picture->height : (picture->height + 1) / 2);
}

static void draw_box(const struct screen *screen, const struct picture *picture, int x, int y)
{
	for (int row = 0; row < box_height(screen, picture) && move_to(screen, x, y + row); row++) {
		if (row == 0)
			fprintf(screen->out, BOLD "%s", picture->title);
		else if (row == 1)
			fprintf(screen->out, GREY "%s", picture->model);
		else if (screen->large)
			draw_large_row(screen->out, picture, row - 2);
		else
			draw_small_row(screen->out, picture, row - 2);
	}
}

/* Stack the boxes, column after column. Returns how many found room. */
static int lay_out(const struct screen *screen, const struct picture *pictures, int count)
{
	int x = 1, y = 0, widest = 0, placed;

	for (placed = 0; placed < count; placed++) {
		const struct picture *picture = &pictures[placed];
		int width = box_width(screen, picture), height = box_height(screen, picture);

		if (y && y + height > screen->rows) {
			x += widest + (screen->large ? 3 : 2);
			y = 0;
			widest = 0;
		}
		if (x + width > screen->columns || (screen->large && height > screen->rows))
			break;
		if (screen->out)
			draw_box(screen, picture, x, y);
		y += height + 1;
		widest = MAX(widest, width);
	}
	return placed;
}

void draw_terminal(FILE *out, const struct picture *pictures, int count, int columns, int rows)
{
	struct screen screen = { .columns = columns, .rows = rows, .large = true };
	int placed;

	screen.large = lay_out(&screen, pictures, count) == count;
	screen.out = out;
	fputs(BACKGROUND "\033[H\033[J", out);
	placed = lay_out(&screen, pictures, count);
	if (placed < count && move_to(&screen, 1, rows - 1))
		fprintf(out, BOLD "%d more: enlarge the window", count - placed);
	if (!count && move_to(&screen, 1, 0))
		fputs(GREY "The board has no LED chips.", out);
	fputs(RESET, out);
}
