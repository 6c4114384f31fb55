/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A reference model of one small board: what users have asked for, and the light that
 * the manual promises for it. A chip of each map, and two that follow the first one's
 * clock, each have a supply budget, three LEDs and one tile of a display.
 *
 * To add a feature, give it a field here, its effect on the light in model.c, and a
 * line in the table of users.c.
 */
#ifndef RANDOM_MODEL_H
#define RANDOM_MODEL_H

#include "check.h"
#include "lib/fb.h"

#define MODEL_CHIPS	9
#define MODEL_LEDS	3
#define MODEL_COLORS	3
#define MODEL_ENGINES	3
#define MODEL_TILE_WIDTH 4
#define MODEL_WIDTH	(MODEL_CHIPS * MODEL_TILE_WIDTH)
#define MODEL_HEIGHT	3
#define MODEL_PIXELS	(MODEL_WIDTH * MODEL_HEIGHT)

/* Each chip has this dot open. */
#define MODEL_OPEN_SW	2
#define MODEL_OPEN_CS	3

#define for_each_chip(chip) \
	for (struct model_chip *chip = chips; chip < chips + MODEL_CHIPS; chip++)

/* Those that breathe come last, in the order of their engines. */
enum model_trigger {
	MODEL_NONE, MODEL_DEFAULT_ON, MODEL_TIMER, MODEL_ABM1, MODEL_ABM2, MODEL_HW_PATTERN,
	MODEL_TRIGGERS
};

struct model_led {
	const char *name;
	unsigned int colors;	/* on as many SW pins, from @sw down */
	unsigned int sw, cs;
	unsigned int brightness, intensity[MODEL_COLORS];
	enum model_trigger trigger;
	bool blinks;		/* by the chip, so its timer may stay */
};

struct model_chip {
	enum chip_model model;
	unsigned int bus, address;
	unsigned int budget_ua;	/* about what a random frame draws */
	const char *wiring;
	struct model_chip *leader;

	const struct chip *chip;
	bool faulty, dipped;	/* in this round */
	unsigned int dimmer, rise_ms[MODEL_ENGINES];
	const char *effect;	/* an IS31FL3731's dimmer's trigger, or NULL */
	struct model_led led[MODEL_LEDS];
};

struct model_display {
	struct fb *fb;
	uint32_t pixel[MODEL_PIXELS];
	unsigned int dimmer;
	bool gamma, blank;
	const char *message;	/* while text is shown */
	uint32_t text_color;
	struct model_area { unsigned int x, y, width, height; } area;
	struct model_led fill;
	bool notice;		/* one with no ink stands over all else */
};

extern struct model_chip chips[MODEL_CHIPS];
extern struct model_display display;

/* model.c */
/* @picture_only: the display's dimmer has issi,picture-only. */
void model_load(bool picture_only);
/* The state after a probe, for what was bound anew */
void model_reset_chip(struct model_chip *chip);
void model_reset_display(void);
/* Whether pixel @n is in the text area */
bool model_in_area(unsigned int n);
/* Once the buses rest: how the light differs from the model, or NULL. Nothing may move. */
char *model_differences(void);

/* users.c: does one random thing to the board, and the same to the model. */
void users_act(void);
/* Stops whatever blinks or scrolls, so that the model tells the light. */
void users_rest(void);

#endif
