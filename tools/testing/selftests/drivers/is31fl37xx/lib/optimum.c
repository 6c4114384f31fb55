// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <string.h>

#include "optimum.h"
#include "wire.h"

#define IS31FL3730_LATCH	0x0c

struct registers registers_of(const struct chip *chip, const struct picture *picture)
{
	struct registers registers = {};

	for (unsigned int sw = 1; sw <= chip->sw_pins; sw++)
		for (unsigned int cs = 1; cs <= chip->cs_pins; cs++)
			registers.value[dot_register(chip, sw, cs)] |=
				DOT(*picture, sw, cs) << (chip->max_level == 1 ? cs - 1 : 0);
	return registers;
}

unsigned int write_bit_times(const struct chip *chip, unsigned int bytes)
{
	return chip_is(chip, CHIPS_SPI) ? 8 * (bytes + 2) : 9 * (bytes + 2) + 2;
}

/* Dynamic programming: best[n] is the least that gets the first n registers right. */
static unsigned int cover(const struct chip *chip, const uint8_t *from, const uint8_t *to,
			  unsigned int count)
{
	unsigned int best[sizeof(struct registers) + 1] = {};

	for (unsigned int n = 1; n <= count; n++) {
		best[n] = from[n - 1] == to[n - 1] ? best[n - 1] : UINT_MAX;
		for (unsigned int start = 0; start < n; start++) {
			unsigned int cost = best[start] + write_bit_times(chip, n - start);

			if (cost < best[n])
				best[n] = cost;
		}
	}
	return best[count];
}

unsigned int fewest_bit_times(const struct chip *chip, const struct picture *from,
			      const struct picture *to)
{
	struct registers old = registers_of(chip, from), new = registers_of(chip, to);
	unsigned int split = 0;

	/* No message may go on past the latch, or what follows it would not show. */
	if (chip_is(chip, CHIPS_3730) && memcmp(&old, &new, sizeof(old))) {
		new.value[IS31FL3730_LATCH] = 1;
		split = IS31FL3730_LATCH + 1;
	}

	return cover(chip, old.value, new.value, split) +
	       cover(chip, old.value + split, new.value + split, sizeof(old) - split);
}
