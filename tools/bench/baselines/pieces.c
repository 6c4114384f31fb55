// SPDX-License-Identifier: GPL-2.0-only
/* QMK's method: if anything has changed, a page select and the whole frame in 16-byte pieces. */
#include <string.h>

#include "baseline.h"

#define PIECE	16

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	if (!memcmp(old, new, PAGE_BYTES))
		return;

	/* On SPI each message names its page. */
	if (!target->spi) {
		send_byte(target, 0xfe, 0xc5);
		send_byte(target, 0xfd, 1);
	}

	send_pieces(target, new, PIECE);
}
