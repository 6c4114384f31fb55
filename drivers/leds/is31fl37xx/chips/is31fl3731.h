/* SPDX-License-Identifier: GPL-2.0-only */
/* The IS31FL3731's registers, and what is known of a chip. */
#ifndef IS31FL37XX_IS31FL3731_H
#define IS31FL37XX_IS31FL3731_H

#include <linux/ktime.h>

#include "chips/onoff.h"

#define IS31FL3731_DOTS			144
#define IS31FL3731_BIT_REGS		(IS31FL3731_DOTS / BITS_PER_BYTE)
/* Those that take turns */
#define IS31FL3731_FRAMES		2

/* The registers of a frame */
#define IS31FL3731_ON			0x00
#define IS31FL3731_BLINK		0x12
#define IS31FL3731_PWM			0x24

#define IS31FL3731_FUNCTION_PAGE	0x0b
#define IS31FL3731_FUNCTION(reg)	IS31_REG(IS31FL3731_FUNCTION_PAGE, reg)
#define IS31FL3731_MODE			IS31FL3731_FUNCTION(0x00)
#define IS31FL3731_MODE_AUTO_PLAY	BIT(3)
#define IS31FL3731_PICTURE		IS31FL3731_FUNCTION(0x01)
#define IS31FL3731_PLAY			IS31FL3731_FUNCTION(0x02)
#define IS31FL3731_PLAY_ONCE		BIT(4)
#define IS31FL3731_HOLD			IS31FL3731_FUNCTION(0x03)
#define IS31FL3731_HOLD_STEPS		GENMASK(5, 0)
#define IS31FL3731_UNUSED		IS31FL3731_FUNCTION(0x04)
#define IS31FL3731_OPTIONS		IS31FL3731_FUNCTION(0x05)
#define IS31FL3731_OPTIONS_SHARED	BIT(5)
#define IS31FL3731_OPTIONS_BLINK	BIT(3)
#define IS31FL3731_AUDIO		IS31FL3731_FUNCTION(0x06)
#define IS31FL3731_STATE		IS31FL3731_FUNCTION(0x07)
#define IS31FL3731_STATE_ENDED		BIT(4)
#define IS31FL3731_FADES		IS31FL3731_FUNCTION(0x08)
#define IS31FL3731_FADES_OUT		GENMASK(6, 4)
#define IS31FL3731_FADES_IN		GENMASK(2, 0)
#define IS31FL3731_BREATH		IS31FL3731_FUNCTION(0x09)
#define IS31FL3731_BREATH_ENABLE	BIT(4)
#define IS31FL3731_RUN			IS31FL3731_FUNCTION(0x0a)
#define IS31FL3731_AGC			IS31FL3731_FUNCTION(0x0b)
#define IS31FL3731_ADC_RATE		IS31FL3731_FUNCTION(0x0c)
#define IS31FL3731_GHOST		IS31FL3731_FUNCTION(0xc2)
#define IS31FL3731_GHOST_PREVENT	BIT(4)

/* All zeros while no effect is in use */
struct is31fl3731_effects {
	u8 regs[IS31FL3731_ADC_RATE - IS31FL3731_MODE];	/* but for 01h and 0Ah */
	u8 blink[IS31FL3731_BIT_REGS];
	u8 shared;		/* the frames, from 0, that show frame 0's levels */
	u8 dark_frame;		/* the one of them whose dots are switched off, or 0 */
	u16 fade_ms;		/* the longest fade out and in that they have been given */
	ktime_t faded;		/* when a breath that was stopped has surely ended */
};

struct is31fl3731 {
	struct is31_onoff frame[IS31FL3731_FRAMES];
	bool known[IS31FL3731_FRAMES];	/* the chip holds that */
	u8 levels[IS31FL3731_DOTS];
	u8 shown;
	bool running;
	ktime_t switched;
	struct is31fl3731_effects effects;
};

/* is31fl3731-effects.c */
extern const struct is31_breath_ops is31fl3731_breath;
extern const struct is31_blink_ops is31fl3731_blink;
void is31fl3731_await_switch(const struct is31fl3731 *chip);
bool is31fl3731_has_effects(const struct is31fl3731 *chip);
int is31fl3731_check_effects(struct is31_hw *hw);
int is31fl3731_write_effects(struct is31_hw *hw);
int is31fl3731_write_shared(struct is31_hw *hw, const u8 *old);
int is31fl3731_unshare_if_due(struct is31_hw *hw);

#endif
