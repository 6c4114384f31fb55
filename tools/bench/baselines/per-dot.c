// SPDX-License-Identifier: GPL-2.0-only
/* The usual method of the kernel's LED drivers: one message for each dot that changes. */
#include "baseline.h"

void show(const struct target *target, const uint8_t *old, const uint8_t *new)
{
	for (unsigned int reg = target->first; reg <= target->last; reg++)
		if (old[reg] != new[reg])
			send(target, reg, new + reg, 1);
}
