// SPDX-License-Identifier: GPL-2.0-only
/* The Ultimate Hacking Keyboard's method: one message, from the first change to the last. */
#include "baseline.h"

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	unsigned int first = target->first, last = target->last;

	while (first <= last && old[first] == new[first])
		first++;
	if (first > last)
		return;

	while (old[last] == new[last])
		last--;
	send(target, first, new + first, last - first + 1);
}
