// SPDX-License-Identifier: GPL-2.0-only
/* The usual method for the IS31FL3741: each of its two pages selected, and written whole. */
#include "baseline.h"

#define FIRST_PAGE_DOTS	180

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	for (unsigned int page = 0; page < 2; page++) {
		send_byte(target, 0xfe, 0xc5);
		send_byte(target, 0xfd, page);
		send(target, 0, new + page * PAGE_BYTES, page ? target->last + 1 : FIRST_PAGE_DOTS);
	}
}
