/* SPDX-License-Identifier: GPL-2.0-only */
/* Typical animations, played frame by frame through a display, and what they cost. */
#ifndef LIB_LOAD_H
#define LIB_LOAD_H

#include "fb.h"
#include "optimum.h"

#define STAGE_CHIPS	3

/* A display whose chips are kept awake. */
struct stage {
	const struct chip *chip[STAGE_CHIPS];
	unsigned int chips;
	struct fb *fb;
	unsigned int key_width, key_height;	/* the dots of one RGB key */
	uint32_t *pixels;
	unsigned int dots_a_pixel;		/* 0 if some pixels have none */
	bool in_order;				/* pixel x,y is dot y + 1,x + 1 */
	struct history history[STAGE_CHIPS];
};

struct load {
	const char *name;
	/* Turns the stage's pixels from frame @n - 1 into frame @n. */
	void (*draw)(struct stage *stage, unsigned int n, unsigned int percent);
	unsigned int percent;
};

enum {
	LOAD_KEY, LOAD_RIPPLE, LOAD_TEXT, LOAD_SPARKLE_5, LOAD_SPARKLE_25, LOAD_SPARKLE_50,
	LOAD_VIDEO, LOAD_ONE_LEVEL, LOAD_TEXT_AND_FADE, LOAD_BY_TURNS, LOADS
};

/* It ends with an entry that has no name. */
extern const struct load loads[];

/* The sums leave out frame 0, which only sets the scene. */
struct take {
	struct picture (*picture)[STAGE_CHIPS];		/* what each frame showed */
	unsigned int bit_times;		/* less upkeep */
	unsigned int optimum;		/* without on/off bits */
	unsigned int upkeep;		/* the dearest round of it, if there was one */
	unsigned int most_bytes;	/* of one frame */
	unsigned int changes;		/* times that a chip's picture changed */
};

/*
 * One whole chip; but for the IS31FL3730 a Micro Dot pHAT, for the IS31FL3731 a
 * Scroll pHAT HD, and for the IS31FL3741 Adafruit's 13x9. These return 0 or -errno.
 */
int stage_open(struct stage *stage, const struct chip *chip);
/* One whole chip of RGB pixels */
int stage_open_rgb(struct stage *stage, const struct chip *chip);
/* Shows the stage's pixels, and waits until they are on the chips. */
int stage_show(struct stage *stage);
/* Plays frames 0 to @frames. */
int load_play(struct stage *stage, const struct load *load, unsigned int frames, struct take *take);

#endif
