/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures from files, scaled to fit. A bad file ends the program with one line. */
#ifndef IS31CTL_PICTURE_H
#define IS31CTL_PICTURE_H

#include "is31ctl.h"

struct frame {
	uint32_t *pixels;	/* 0xrrggbb, row by row */
	unsigned int delay_ms;
	struct frame *next;
};

/* picture.c. The file "-" is standard input. */
/* Each frame is @width x @height, with the picture in its middle. */
struct frame *load_frames(const char *file, unsigned int width, unsigned int height);
/* The first frame, @height high and only as wide as it needs to be */
uint32_t *load_icon(const char *file, unsigned int max_width, unsigned int height,
		    unsigned int *width);

/* image.c */
enum status show_image(const struct chip *chips, const struct options *options);

#endif
