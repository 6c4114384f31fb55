/* SPDX-License-Identifier: GPL-2.0-only */
/* The IS31FL3731's registers, and what plays its effects. */
#ifndef EMU_FL3731_H
#define EMU_FL3731_H

#include "chip.h"

/* The function page is 0Bh on the wire. */
enum { FRAMES = 8, PAGE_FUNCTION = FRAMES };
#define WIRE_FUNCTION	0x0b

#define ROWS		9
#define COLUMNS		16

#define REG_BLINK	0x12
#define REG_PWM		0x24
#define FRAME_REGS	0xb4

#define REG_MODE	0x00
#define MODE_PLAYS	0x18
#define MODE_AUDIO_PLAY	0x10
#define MODE_AUTO_PLAY	0x08
#define REG_PICTURE	0x01
#define REG_PLAY	0x02
#define REG_HOLD	0x03
#define REG_UNUSED	0x04
#define REG_OPTIONS	0x05
#define OPTION_SHARED	0x20
#define OPTION_BLINK	0x08
#define REG_AUDIO	0x06
#define REG_STATE	0x07
#define STATE_ENDED	0x10
#define REG_FADES	0x08
#define REG_BREATH	0x09
#define BREATH_ENABLE	0x10
#define REG_RUN		0x0a
#define REG_GAIN	0x0b
#define REG_GHOST	0xc2

static inline const uint8_t *function_of(const struct chip *chip)
{
	return chip->si.reg[PAGE_FUNCTION];
}

/* player.c */
unsigned int player_frame(const struct chip *chip);
/* A bit for each frame that the registers in @function may bring on view with no write */
unsigned int player_frames(const uint8_t *function);
void player_decode(struct chip *chip);
uint8_t player_modulate(const struct chip *chip, const struct emu_dot *dot);
void player_advance(struct chip *chip, uint64_t skip_ns);
void player_written(struct chip *chip, unsigned int reg, uint8_t old);
void player_woken(struct chip *chip);

#endif
