/* SPDX-License-Identifier: GPL-2.0-only */
/* The cheapest way from one picture to another, found by trying every way. */
#ifndef LIB_OPTIMUM_H
#define LIB_OPTIMUM_H

#include "picture.h"

#define PAGE_REGISTERS	256

/* The pages of a chip's levels, of which most have one; on the IS31FL3730, all its registers. */
struct registers {
	uint8_t value[2 * PAGE_REGISTERS];
};

/* What a chip holds that bears on the cost of its next picture. */
struct history {
	struct picture shown;
	struct picture hidden;	/* IS31FL3731 */
	unsigned int page;	/* IS31FL3741 */
};

struct registers registers_of(const struct chip *chip, const struct picture *picture);
/* Of one write with that many data bytes. */
unsigned int write_bit_times(const struct chip *chip, unsigned int bytes);
/* By the level registers, with their pages selected. The IS31FL3730's latch is counted. */
unsigned int fewest_bit_times(const struct chip *chip, const struct picture *from,
			      const struct picture *to);
/* Likewise with the page selects, and on the IS31FL3731 by way of a hidden frame. */
unsigned int fewest_after(const struct chip *chip, struct history *history,
			  const struct picture *to);

#endif
