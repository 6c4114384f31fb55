/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a chip shows. A check returns 0, or prints both pictures and returns
 * -errno, so use it as EXPECT_OK(chip_shows(...)). Dots left out must be dark.
 */
#ifndef LIB_PICTURE_H
#define LIB_PICTURE_H

#include "chips.h"
#include "protocol.h"
#include "util.h"

/* Levels as in struct emu_dot. Start from "struct picture want = {}". */
struct picture {
	uint8_t level[EMU_MAX_SW][EMU_MAX_CS];
};

/* One dot of a picture, to read or assign. Pins count from 1. */
#define DOT(picture, sw, cs)	((picture).level[(sw) - 1][(cs) - 1])

/* From "1,1=255 12,16=7": SW,CS=level. Without "=level" it is @chip's full level. */
__printf(2, 3) struct picture picture_of(const struct chip *chip, const char *fmt, ...);
/*
 * From a drawing: a line for each SW pin from @sw, a character for each CS pin
 * from 1. '#' is @chip's full level, '.' and ' ' are dark, and a digit is itself.
 */
struct picture picture_drawn(const struct chip *chip, unsigned int sw, const char *drawing);
struct picture picture_now(const struct chip *chip);
struct picture picture_in(const struct emu_state *state);

int picture_compare(const struct picture *want, const struct picture *seen);
/* Waits until the chip shows @want, if only for a moment. */
int picture_await(const struct chip *chip, const struct picture *want);
/* Then also waits for the buses to rest, and checks that it still does. */
int picture_stays(const struct chip *chip, const struct picture *want);

/* Those two with picture_of()'s text: chip_shows(chip, "3,5=%d", level). */
__printf(2, 3) int chip_shows(const struct chip *chip, const char *fmt, ...);
__printf(2, 3) int chip_keeps(const struct chip *chip, const char *fmt, ...);
/* Waits for darkness. To see that a chip stays dark, use the next. */
int chip_dark(const struct chip *chip);
int chip_stays_dark(const struct chip *chip);
/* Once the buses rest: no dot but those of @except (or NULL) rose since the mark. */
int chip_never_lit(const struct chip *chip, const struct picture *except);
/* Whether SDB goes low, as it does when the chip is shut down. */
bool sdb_falls(const struct chip *chip);
/* Since the mark it was not reset, and no breath began, and no steady dot but @sw,@cs moved. */
bool chip_undisturbed(const struct chip *chip, unsigned int sw, unsigned int cs);
/* Waits until emu_state.global is @code. */
int chip_global_is(const struct chip *chip, unsigned int code);

/* What becomes of @picture at that global current: on the IS31FL3731, lower levels. */
struct picture picture_dimmed(const struct chip *chip, struct picture picture, unsigned int code);
/* As chip_keeps(), and at that global current or what stands in for it. */
int chip_keeps_dimmed(const struct chip *chip, unsigned int code, const char *dots);

#endif
