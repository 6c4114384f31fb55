/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What crossed the wire since the mark. For totals alone, emu_state() has
 * messages, bytes and bit_times. A chip that stays dark for a second is shut
 * down, which is traffic too: keep a dot lit while counting. So is upkeep, which
 * upkeep.h can tell from the rest.
 */
#ifndef LIB_WIRE_H
#define LIB_WIRE_H

#include "chips.h"
#include "protocol.h"
#include "util.h"

struct wire {
	size_t count;
	struct emu_message *message;
};

/* Waits for the buses to rest, then marks. Returns 0 or -ETIMEDOUT. */
int wire_mark(void);
/* The messages of @chip, or of every chip if NULL, as they stand now. */
struct wire wire_log(const struct chip *chip);

/* As emu_state() counts them */
unsigned int wire_bytes(struct wire log);
unsigned int wire_bit_times(struct wire log);

/*
 * A log as text, in hexadecimal, with ", " between messages. "21=ff 00" writes
 * two bytes from register 21h, "fe?1" reads one byte, and a "!" in front marks
 * a failure. On SPI, where each message names its page, "0:" precedes it.
 */
char *wire_text(struct wire log);

/* Where a dot's level is, by the datasheet. On the IS31FL3731 that is in frame 0. */
unsigned int dot_page(const struct chip *chip, unsigned int sw, unsigned int cs);
unsigned int dot_register(const struct chip *chip, unsigned int sw, unsigned int cs);
/* The values that one dot's register took in a log, as text, without repeats. */
char *wire_dot_values(struct wire log, const struct chip *chip, unsigned int sw, unsigned int cs);

#endif
