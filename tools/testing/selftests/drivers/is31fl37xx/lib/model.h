/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A reference model of one small board: what users have asked for, and the light
 * that the manual promises for it. A chip of each map has a supply budget,
 * three LEDs and one tile of a display, and the tiles stand side by side.
 */
#ifndef LIB_MODEL_H
#define LIB_MODEL_H

#include "chips.h"
#include "util.h"

#define MODEL_CHIPS	7
#define MODEL_LEDS	3
#define MODEL_COLORS	3
#define MODEL_ENGINES	3
#define MODEL_TILE_WIDTH 4
#define MODEL_WIDTH	(MODEL_CHIPS * MODEL_TILE_WIDTH)
#define MODEL_HEIGHT	3
#define MODEL_PIXELS	(MODEL_WIDTH * MODEL_HEIGHT)
#define MODEL_DISPLAY	"wall"

/* The one hw_pattern in use. It is given the third engine, which no abm trigger takes here. */
#define MODEL_PATTERN	"0 420 255 420"
/* Each chip has this dot open. */
#define MODEL_OPEN_SW	2
#define MODEL_OPEN_CS	3

/* Those that breathe come last, in the order of their engines. */
enum model_trigger {
	MODEL_NONE, MODEL_DEFAULT_ON, MODEL_TIMER, MODEL_ABM1, MODEL_ABM2, MODEL_HW_PATTERN,
	MODEL_TRIGGERS
};

struct model_led {
	const char *name;
	unsigned int colors;	/* on as many SW pins, from @sw down */
	unsigned int sw, cs;

	unsigned int brightness;
	unsigned int intensity[MODEL_COLORS];
	enum model_trigger trigger;
};

struct model_chip {
	const struct chip *chip;
	unsigned int budget_ua;
	bool rgb_tile;

	unsigned int dimmer;
	unsigned int rise_ms[MODEL_ENGINES];
	struct model_led led[MODEL_LEDS];
};

struct model_display {
	uint32_t pixel[MODEL_PIXELS];
	unsigned int dimmer;
	bool gamma;
	bool blank;
	bool text;	/* the pixels are a message's */
};

struct model {
	struct model_chip chip[MODEL_CHIPS];
	struct model_display display;
};

/* Loads the board, and gives @model its state after the probe. Returns 0 or -errno. */
int model_load(struct model *model);
/* That state again, for what was bound anew. */
void model_reset_chip(struct model_chip *chip);
void model_reset_display(struct model_display *display);

/*
 * Waits until the buses rest with each dot's level and engine, each engine's
 * rise and each chip's current as the model has them. No LED may be on a timer.
 * Returns 0, or prints the differences and returns -ETIMEDOUT.
 */
int model_check(const struct model *model);
/* The same, at once and in silence. */
bool model_matches(const struct model *model);

#endif
