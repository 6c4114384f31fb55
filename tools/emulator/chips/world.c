// SPDX-License-Identifier: GPL-2.0-only
/* What reaches the models from outside: time and chance. */
#include "chip.h"

uint64_t chip_now;

/* SplitMix64: neighbouring seeds give unrelated sequences. */
uint32_t chip_random(struct chip *chip)
{
	uint64_t z = chip->random += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb;
	return (z ^ z >> 31) >> 32;
}
