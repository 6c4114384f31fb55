// SPDX-License-Identifier: GPL-2.0-only
/* No method, but the start of one for the IS31FL3731: frame 0 is left on view, and selected. */
#include "baseline.h"

#define PAGE		0xfd
#define FUNCTION_PAGE	0x0b
#define PICTURE		0x01

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	send_byte(target, PAGE, FUNCTION_PAGE);
	send_byte(target, PICTURE, 0);
	send_byte(target, PAGE, 0);
	send(target, target->first, new + target->first, target->last - target->first + 1);
}
