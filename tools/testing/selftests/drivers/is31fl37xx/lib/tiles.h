/* SPDX-License-Identifier: GPL-2.0-only */
/* Displays and their tiles, as parts of a board. */
#ifndef LIB_TILES_H
#define LIB_TILES_H

#include "chips.h"
#include "fb.h"

/* "grid-<n>" with the label @name, and no LEDs of its own. */
char *tile_node(unsigned int n, const char *name, const char *properties);
/* Such a tile of dot 1,@n + 1 alone. */
char *dot_tile(unsigned int n, const char *name, const char *properties);
/* A display whose node and label are @name. @tiles is such as "&left &right". */
char *display_node(const char *name, const char *tiles, const char *properties);

/*
 * Loads a board of @fmt's nodes and the display "panel" of @tiles, and opens that.
 * It dies if it cannot, as the next two do.
 */
__printf(2, 3) struct fb *display_load(const char *tiles, const char *fmt, ...);
/* One tile on @chip's first pins: pixel x,y is dot y + 1,x + 1. @properties are the display's. */
struct fb *panel_load(const struct chip *chip, unsigned int width, unsigned int height,
		      const char *properties);
/* Likewise "pair": dots 1,1 and 1,2 of @left, which has an LED on 2,1, then 1,1 of @right. */
struct fb *pair_load(const struct chip *left, const struct chip *right);
/* Waits until @chip shows @drawing, as picture_drawn() takes it, from SW1 down. */
int panel_shows(const struct chip *chip, const char *drawing);
/* Then also waits for the buses to rest, and checks that it still does. */
int panel_keeps(const struct chip *chip, const char *drawing);
bool text_is(const struct fb *fb, const char *state);
/* Whether the seventh row, where few glyphs but '_' have ink, has lit since the mark */
bool underscore_has_lit(const struct chip *chip);

#endif
