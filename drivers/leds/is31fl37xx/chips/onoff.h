/* SPDX-License-Identifier: GPL-2.0-only */
/* For the families whose dots each have a PWM register and an on/off bit. */
#ifndef IS31FL37XX_ONOFF_H
#define IS31FL37XX_ONOFF_H

#include "chips/chips.h"

#define IS31_ONOFF_REGS		192
#define IS31_ONOFF_BYTES	(IS31_ONOFF_REGS / BITS_PER_BYTE)

/*
 * One set of such registers. The family fills in the first three fields, and
 * the rest starts as zeros. Arrays are in the order of the registers.
 */
struct is31_onoff {
	u16 bits_reg;
	u16 pwm_reg;
	bool hidden;			/* they do not show while they are written */

	bool by_bits;			/* dark dots keep their PWM values */
	bool at_bits;			/* by bits, the last change ended with those */
	u8 backoff;			/* turns to bits, in a row, that did not pay */
	u32 missed_saving;		/* bit times that the other way would save */
	s32 saved;			/* and that this turn to bits has saved */
	u8 kept[IS31_ONOFF_REGS];	/* the level at which each dot was last lit */
	u8 lit[IS31_ONOFF_BYTES];
	u8 fitted[IS31_ONOFF_BYTES];
	u8 held[IS31_ONOFF_BYTES];	/* switched on even at level 0 */
};

int is31_onoff_load(struct is31_hw *hw, struct is31_onoff *dots, const u8 *levels);
int is31_onoff_change(struct is31_hw *hw, struct is31_onoff *dots, const u8 *levels);
int is31_onoff_hold(struct is31_hw *hw, struct is31_onoff *dots, const u8 *held);

/* The page that the next change is likely to start on */
static inline u8 is31_onoff_page(const struct is31_onoff *dots)
{
	return (dots->by_bits && dots->at_bits ? dots->bits_reg : dots->pwm_reg) >> 8;
}

#endif
