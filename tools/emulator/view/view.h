/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing the emulated chips' light. */
#ifndef VIEW_H
#define VIEW_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/param.h>

#include "client.h"

/* A larger display is drawn chip by chip. */
#define MAX_SIDE	128

/* One LED package: a dot, or a red, a green and a blue one side by side. */
struct pixel {
	bool fitted;
	enum emu_health health;
	float light[3];		/* red, green and blue as the eye sees them, 0-1 */
};

/* A display's light as it is mounted, or a chip's as its pins lie on the schematic. */
struct picture {
	char title[33];
	char model[17];
	char address[16];
	int width, height;
	int y_pin[MAX_SIDE];	/* the first pin of each row; 0 on a display */
	struct pixel pixel[MAX_SIDE][MAX_SIDE];	/* [y][x] */
};

/*
 * A picture for each display, and for each chip with dots beside those, the lowest
 * first, in a new buffer. Returns how many. It takes the displays' dots off @board.
 */
int make_pictures(struct board *board, struct picture **pictures);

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
