/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A baseline is one way in which public drivers send frames, as a small i2c-dev
 * program that was written here. It is main.c and one other file.
 */
#ifndef BASELINE_H
#define BASELINE_H

#include <stdbool.h>
#include <stdint.h>

#define PAGE_BYTES	256
#define FRAME_BYTES	(2 * PAGE_BYTES)

/* The chip, which is running and has the page of its levels selected. */
struct target {
	unsigned int first, last;	/* registers of that page that hold levels */
	bool spi;			/* it is behind the bridge, at chip select 0 */
};

void send(const struct target *target, unsigned int reg, const uint8_t *data, unsigned int len);
void send_byte(const struct target *target, unsigned int reg, uint8_t value);
/* All the levels of @frame, at most @piece bytes at a time. */
void send_pieces(const struct target *target, const uint8_t *frame, unsigned int piece);

/* The method. Frames are indexed by register, and have room for a second page. */
void show(const struct target *target, const uint8_t *old, const uint8_t *new);

#endif
