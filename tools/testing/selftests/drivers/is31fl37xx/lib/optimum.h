/* SPDX-License-Identifier: GPL-2.0-only */
/* The cheapest way from one picture to another, found by trying every way. */
#ifndef LIB_OPTIMUM_H
#define LIB_OPTIMUM_H

#include "picture.h"

/* The page of a chip's levels; on the IS31FL3730, all of its registers. */
struct registers {
	uint8_t value[256];
};

struct registers registers_of(const struct chip *chip, const struct picture *picture);
/* Of one write with that many data bytes. */
unsigned int write_bit_times(const struct chip *chip, unsigned int bytes);
/* With the page already selected. The IS31FL3730's latch is counted. */
unsigned int fewest_bit_times(const struct chip *chip, const struct picture *from,
			      const struct picture *to);

#endif
