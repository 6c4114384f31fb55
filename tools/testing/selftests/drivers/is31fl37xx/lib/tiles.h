/* SPDX-License-Identifier: GPL-2.0-only */
/* Displays and their tiles, as parts of a board. */
#ifndef LIB_TILES_H
#define LIB_TILES_H

#include "chips.h"
#include "fb.h"

/* "grid-<n>" with the label @name, and no LEDs of its own. */
char *tile_node(unsigned int n, const char *name, const char *properties);
/* A display whose node and label are @name. @tiles is such as "&left &right". */
char *display_node(const char *name, const char *tiles, const char *properties);

/*
 * Loads and opens "panel": one tile on the first pins of @chip, so that pixel
 * x,y is dot y + 1,x + 1. @properties are the display's. NULL on failure.
 */
struct fb *panel_load(const struct chip *chip, unsigned int width, unsigned int height,
		      const char *properties);
/* Waits until @chip shows @drawing, as picture_drawn() takes it, from SW1 down. */
int panel_shows(const struct chip *chip, const char *drawing);
/* Then also waits for the buses to rest, and checks that it still does. */
int panel_keeps(const struct chip *chip, const char *drawing);

#endif
