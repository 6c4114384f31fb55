// SPDX-License-Identifier: GPL-2.0-only
/* The list of the chips that are fitted now. */
#include "emulator.h"

struct part *board_parts;

struct part *board_find(uint32_t name)
{
	struct part *part = board_parts;

	while (part && part->chip.name != name)
		part = part->next;
	return part;
}
