// SPDX-License-Identifier: GPL-2.0-only
/* The table of parts, and the tables in which siblings differ. */

#include <linux/build_bug.h>
#include <linux/leds-is31fl37xx.h>
#include <linux/string.h>

#include "chips/chips.h"

#define IS31_VALUES(...)						\
	.values = (const u32 []){ __VA_ARGS__ },			\
	.count = sizeof((const u32 []){ __VA_ARGS__ }) / sizeof(u32)

static const u8 is31fl3736_cs[] = { 0, 2, 4, 6, 8, 10, 12, 14 };
static const u8 is31fl3737_cs[] = { 0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13 };

static const struct is31_choice is31fl3733a_hz = {
	IS31_VALUES(7400, IS31_SKIP, 25000),
};

static const struct is31_choice is31fl3723_hz = {
	IS31_VALUES(8400, 4200, 26700, 2100, 1050),
};

static const struct is31_choice is31fl3741a_hz = {
	IS31_VALUES(29000, IS31_SKIP, IS31_SKIP, 3600, IS31_SKIP, IS31_SKIP, IS31_SKIP, 1800,
		    IS31_SKIP, IS31_SKIP, IS31_SKIP, 900),
};

/* Also the IS31FL3741's. */
static const struct is31_choice is31fl3737_pull = {
	IS31_VALUES(0, 500, 1000, 2000, 4000, 8000, 16000, 32000),
	.fallback = 7,
};

static const struct is31_choice is31fl3733a_sw_pull = {
	IS31_VALUES(0, IS31_SKIP, IS31_SKIP, 3000, 4000, 8000, 16000, 32000),
	.fallback = 7,
};

/* Also the IS31FL3723's SW table. */
static const struct is31_choice is31fl3733a_cs_pull = {
	IS31_VALUES(0, 500, IS31_SKIP, 3000, 4000, 8000, 16000, 32000),
	.fallback = 7,
};

static const struct is31_choice is31fl3723_cs_pull = {
	IS31_VALUES(0, 500, IS31_SKIP, 3000, 68000, 8000, 16000, 32000),
	.fallback = 7,
};

static const struct is31_choice is31fl3743_pull_always = {
	IS31_VALUES(IS31_SKIP, IS31_SKIP, IS31_SKIP, IS31_SKIP, 1000, 2000, 4000, 8000),
	.fallback = 5,
};

static const struct is31_choice is31fl3743_pull = {
	IS31_VALUES(0, 500, 1000, 2000),
	.fallback = 3,
	.always = &is31fl3743_pull_always,
};

static const struct is31_choice is31fl3743_spread_percent = {
	IS31_VALUES(5, 15, 24, 34),
	.fallback = IS31_UNSET,
};

static const struct is31_choice is31fl3743_spread_cycle = {
	IS31_VALUES(1980, 1200, 820, 660),
};

static const struct is31_choice is31fl3743_rolloff_celsius = {
	IS31_VALUES(140, 120, 100, 90),
};

static const struct is31_choice is31fl3743_rolloff_percent = {
	IS31_VALUES(IS31_SKIP, 75, 55, 30),
};

#define IS31FL3723_OPTIONS \
	.options = { &is31fl3723_hz, &is31fl3733a_cs_pull, &is31fl3723_cs_pull }
#define IS31FL3733A_OPTIONS \
	.options = { &is31fl3733a_hz, &is31fl3733a_sw_pull, &is31fl3733a_cs_pull }
#define IS31FL3737_OPTIONS \
	.options = { NULL, &is31fl3737_pull, &is31fl3737_pull }
#define IS31FL3741A_OPTIONS \
	.options = { &is31fl3741a_hz, &is31fl3737_pull, &is31fl3737_pull }
#define IS31FL3743_OPTIONS								\
	.options = { NULL, &is31fl3743_pull, &is31fl3743_pull, &is31fl3743_spread_percent,	\
		     &is31fl3743_spread_cycle, &is31fl3743_rolloff_celsius,		\
		     &is31fl3743_rolloff_percent }

/* A grid's pin lists and a tile's dots are of a fixed size. */
static_assert(IS31_MAX_DOTS <= IS31FL37XX_MAX_DOTS && IS31_MAX_SW <= IS31_MAX_CS);

static const struct is31_part is31_parts[] = {
#define IS31_PART(_compatible, _name, _fam, _acc, _sw, _cs, ...) {	\
	.name = _name,						\
	.family = &_fam##_family,				\
	.access = &_acc##_access,				\
	.sw_pins = (_sw) + BUILD_BUG_ON_ZERO((_sw) > IS31_MAX_SW),	\
	.cs_pins = (_cs) + BUILD_BUG_ON_ZERO((_cs) > IS31_MAX_CS) +	\
		   BUILD_BUG_ON_ZERO((_sw) * (_cs) > IS31_MAX_DOTS),	\
	__VA_ARGS__						\
},
#include "chips/i2c.def"
#include "chips/spi.def"
};

const struct is31_part *is31_find_part(const char *name)
{
	unsigned int i;

	for (i = 0; name && i < ARRAY_SIZE(is31_parts); i++)
		if (!strcmp(is31_parts[i].name, name))
			return &is31_parts[i];

	return NULL;
}
