// SPDX-License-Identifier: GPL-2.0-only
/* Every frame whole, in one message. It is Adafruit's method on the IS31FL3731, where it tears. */
#include "baseline.h"

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	send(target, target->first, new + target->first, target->last - target->first + 1);
}
