/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Upkeep follows each change by a second or two, so it may fall into any count
 * of traffic. The driver's tracepoint tells which messages of a log were its.
 */
#ifndef LIB_UPKEEP_H
#define LIB_UPKEEP_H

#include "wire.h"

/* The wire log since the mark, in two parts */
struct traffic {
	struct wire own, upkeep;
	unsigned int rounds;		/* of upkeep */
	unsigned int dearest_round;	/* in bit times */
};

/* For board_apply(), once the driver is loaded. */
void upkeep_watch(void);
/*
 * Of @chip, or of every chip if NULL. It waits for a pause in the traffic. No
 * message may have failed since the mark, and no chip have been probed.
 */
struct traffic traffic_of(const struct chip *chip);
/* Waits for the buses to rest and returns the chip's log, less upkeep, as text; then marks. */
char *wire_take(const struct chip *chip);
/* Waits until upkeep has ended. Returns 0 or -ETIMEDOUT. */
int upkeep_rests(void);

/*
 * An IS31FL3730 that dips between a frame's settings and its latch shows that
 * frame at 40 mA, whatever the driver does. This waits until none is on its way.
 */
int chip_ready_for_dip(const struct chip *chip);
/*
 * Cuts the chip's power for no time at all. If that fell between the messages
 * of a check, where no real dip is short enough to hide, it is done again.
 */
int chip_dip(const struct chip *chip);

#endif
