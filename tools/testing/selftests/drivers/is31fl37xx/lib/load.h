/* SPDX-License-Identifier: GPL-2.0-only */
/* Typical animations, played frame by frame through a display, and what they cost. */
#ifndef LIB_LOAD_H
#define LIB_LOAD_H

#include "fb.h"
#include "picture.h"

#define STAGE_CHIPS	3

/* A display with a pixel for each dot, whose chips are kept awake. */
struct stage {
	const struct chip *chip[STAGE_CHIPS];
	unsigned int chips;
	struct fb *fb;
	unsigned int key_width, key_height;	/* the dots of one RGB key */
	uint32_t *pixels;
};

struct load {
	const char *name;
	/* Turns the stage's pixels from frame @n - 1 into frame @n. */
	void (*draw)(struct stage *stage, unsigned int n, unsigned int percent);
	unsigned int percent;
};

/* It ends with an entry that has no name. */
extern const struct load loads[];

/* The sums leave out frame 0, which only sets the scene. */
struct take {
	struct picture (*picture)[STAGE_CHIPS];		/* what each frame showed */
	unsigned int bit_times;		/* less upkeep */
	unsigned int optimum;
	unsigned int most_bytes;	/* of one frame */
	unsigned int changes;		/* times that a chip's picture changed */
};

/* One whole chip; for the IS31FL3730, a Micro Dot pHAT. These return 0 or -errno. */
int stage_open(struct stage *stage, const struct chip *chip);
/* Shows the stage's pixels, and waits until they are on the chips. */
int stage_show(struct stage *stage);
/* Plays frames 0 to @frames. */
int load_play(struct stage *stage, const struct load *load, unsigned int frames, struct take *take);

#endif
