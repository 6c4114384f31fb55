// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <string.h>

#include "optimum.h"
#include "wire.h"

#define IS31FL3730_LATCH	0x0c

struct registers registers_of(const struct chip *chip, const struct picture *picture)
{
	struct registers registers = {};

	for (unsigned int sw = 1; sw <= chip->sw_pins; sw++) {
		for (unsigned int cs = 1; cs <= chip->cs_pins; cs++) {
			unsigned int page = dot_page(chip, sw, cs) - dot_page(chip, 1, 1);

			registers.value[page * PAGE_REGISTERS + dot_register(chip, sw, cs)] |=
				DOT(*picture, sw, cs) << (chip->max_level == 1 ? cs - 1 : 0);
		}
	}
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
	unsigned int best[PAGE_REGISTERS + 1] = {}, header = write_bit_times(chip, 0);
	unsigned int byte = write_bit_times(chip, 1) - header;

	for (unsigned int n = 1; n <= count; n++) {
		bool right = from[n - 1] == to[n - 1];

		/* No write gains by ending on a register that is right already. */
		best[n] = right ? best[n - 1] : UINT_MAX;
		for (unsigned int start = 0; start < n && !right; start++) {
			unsigned int cost = best[start] + header + byte * (n - start);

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
	unsigned int split = PAGE_REGISTERS;

	/* No message may go on past the latch, or what follows it would not show. */
	if (chip_is(chip, CHIPS_3730) && memcmp(&old, &new, sizeof(old))) {
		new.value[IS31FL3730_LATCH] = 1;
		split = IS31FL3730_LATCH + 1;
	}

	return cover(chip, old.value, new.value, split) +
	       cover(chip, old.value + split, new.value + split, PAGE_REGISTERS);
}

/* Only the other page takes a select: to end on this one would cost as much as it can save. */
static unsigned int is31fl3741_selects(const struct chip *chip, const struct history *history,
				       const struct picture *to)
{
	struct registers old = registers_of(chip, &history->shown), new = registers_of(chip, to);
	unsigned int other = !history->page * PAGE_REGISTERS;

	return !!memcmp(old.value + other, new.value + other, PAGE_REGISTERS);
}

unsigned int fewest_after(const struct chip *chip, struct history *history,
			  const struct picture *to)
{
	const struct picture *from = &history->shown;
	unsigned int bit_times, writes = 0;

	if (!memcmp(from, to, sizeof(*to)))
		return 0;

	/* The frame's number, and two selects unless it has that picture already */
	if (chip_is(chip, CHIPS_3731)) {
		from = &history->hidden;
		writes = memcmp(from, to, sizeof(*to)) ? 3 : 1;
	}
	/* The lock and the page */
	if (chip_is(chip, CHIPS_3741))
		writes = 2 * is31fl3741_selects(chip, history, to);

	bit_times = fewest_bit_times(chip, from, to) + writes * write_bit_times(chip, 1);
	history->hidden = history->shown;
	history->shown = *to;
	return bit_times;
}
