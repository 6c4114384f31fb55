/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing the emulated chips' light. */
#ifndef VIEW_H
#define VIEW_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/param.h>

#include "client.h"

#define MAX_SIDE	EMU_MAX_CS

/* One LED package: a dot, or a red, a green and a blue one side by side. */
struct pixel {
	bool fitted;
	enum emu_health health;
	float light[3];		/* red, green and blue as the eye sees them, 0-1 */
};

/* A chip's light, as its pins lie on the schematic. */
struct picture {
	char title[33];
	char model[17];
	char address[16];
	int width, height;
	int x_pin[MAX_SIDE], y_pin[MAX_SIDE];	/* the first pin of each column and row */
	struct pixel pixel[MAX_SIDE][MAX_SIDE];	/* [y][x] */
};

/* A picture for each LED chip, the lowest first, in a new buffer. Returns how many. */
int make_pictures(const struct board_chip *chips, int count, struct picture **pictures);

void draw_terminal(FILE *out, const struct picture *pictures, int count, int columns, int rows);

struct image {
	int width, height;
	float (*at)[3];		/* row by row; red, green and blue, 0-1 */
};

/* The caller frees @at. */
struct image draw_image(const struct picture *pictures, int count);
void write_png(const struct image *image, const char *path);

#define FONT_WIDTH	5
#define FONT_HEIGHT	7

bool font_dot(char c, int x, int y);

#endif
