/* SPDX-License-Identifier: GPL-2.0-only */
/* Streams of numbered full frames on IS31FL3733As. Every dot changes with the number. */
#ifndef BENCH_FRAMES_H
#define BENCH_FRAMES_H

#include "bench.h"

#define FRAME_DOTS	192
#define FRAME_BIT_TIMES	(9 * (FRAME_DOTS + 2) + 2)
#define MAX_CHIPS	16

struct wall {
	const struct chip *chip[MAX_CHIPS];
	unsigned int chips;
	struct fb *fb;
	uint32_t *frame[255];
	unsigned int next;
};

/* Loads a display of @chips, dealt out over @buses, and wakes them. */
void wall_open(struct wall *wall, unsigned int chips, unsigned int buses);
/* Writes the next frame. */
void wall_write(struct wall *wall);
/* Writes a frame every @interval_us for that long, and waits for the last. */
void wall_stream(struct wall *wall, unsigned int interval_us, unsigned int duration_ms);

struct picture frame_picture(unsigned int n);
/* Complete frames that differ from the one before, a second, since the mark. */
double frames_per_second(const struct chip *chip);

#endif
