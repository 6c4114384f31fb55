// SPDX-License-Identifier: GPL-2.0-only
/* Pimoroni's method for the IS31FL3731: fill the hidden frame in 32-byte pieces, then show it. */
#include "baseline.h"

#define PAGE		0xfd
#define FUNCTION_PAGE	0x0b
#define PICTURE		0x01
#define PIECE		32

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	static uint8_t frame;

	frame = !frame;
	send_byte(target, PAGE, frame);
	send_pieces(target, new, PIECE);
	send_byte(target, PAGE, FUNCTION_PAGE);
	send_byte(target, PICTURE, frame);
}
