// SPDX-License-Identifier: GPL-2.0-only
/* Pimoroni's method for each IS31FL3730 of a Micro Dot pHAT: both matrices, then the latch. */
#include "baseline.h"

#define MATRIX_1	0x01
#define LATCH		0x0c
#define MATRIX_2	0x0e
#define MATRIX_BYTES	8

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	send(target, MATRIX_1, new + MATRIX_1, MATRIX_BYTES);
	send(target, MATRIX_2, new + MATRIX_2, MATRIX_BYTES);
	send(target, LATCH, new + LATCH, 1);
}
