/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_H
#define FUZZ_H

#include "check.h"
#include "lib/tiles.h"

/* A random element */
#define ANY(array) (*({						\
	typeof(array) *all_ = &(array);				\
								\
	&(*all_)[random_below(sizeof(*all_) / sizeof(**all_))];	\
}))

static inline uint32_t any_number(void)
{
	static const uint32_t edges[] = {
		0, 1, 2, 11, 12, 13, 16, 17, 18, 19, 22, 23, 90, 255, 256, 270, 1000, 1023, 1024,
		1025, 5000, 25000, 32000, 65535, 65536, 1000000, 0x20000000, 0x7fffffff,
		0x80000000, 0xfffffffe, 0xffffffff,
	};

	switch (random_below(5)) {
	case 0:
		return random_below(UINT32_MAX);
	case 1:
	case 2:
		return random_below(9);
	default:
		return ANY(edges);
	}
}

#endif
