// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IS31FL3731's own blink, breath and audio.
 *
 * The chip breathes by fading from one frame to the next, so a breath is auto-play
 * of equal frames. They share frame 0's levels, and a new picture is written there,
 * in view: a change of frame would start a fade, or be dropped during one.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chips/is31fl3731.h"

#define IS31FL3731_FADE_MS		26
#define IS31FL3731_HOLD_MS		11
#define IS31FL3731_DARK_US		3500
#define IS31FL3731_GAIN_DB		3
/* The old frame may stay on view until its scan has ended. */
#define IS31FL3731_SCAN_US		1300
/* The times are typical, with no tolerance given. */
#define IS31FL3731_FADE_MARGIN		2

#define IS31FL3731_AT(reg)		((reg) - IS31FL3731_MODE)

/* Wait until the frame that was last on view is hidden. */
void is31fl3731_await_switch(const struct is31fl3731 *chip)
{
	s64 hidden_us = ktime_us_delta(ktime_get(), chip->switched);

	if (hidden_us < IS31FL3731_SCAN_US)
		fsleep(IS31FL3731_SCAN_US - hidden_us);
}

static u8 is31fl3731_get(const struct is31fl3731 *chip, unsigned int reg)
{
	return chip->effects.regs[IS31FL3731_AT(reg)];
}

static int is31fl3731_set(struct is31_hw *hw, unsigned int reg, u8 value)
{
	struct is31fl3731 *chip = hw->priv;

	if (is31fl3731_get(chip, reg) == value)
		return 0;

	chip->effects.regs[IS31FL3731_AT(reg)] = value;

	return is31_write_byte(hw, reg, value);
}

static int is31fl3731_set_all(struct is31_hw *hw, const struct reg_sequence *writes, size_t count)
{
	int ret = 0;

	for (; count-- && !ret; writes++)
		ret = is31fl3731_set(hw, writes->reg, writes->def);

	return ret;
}

static int is31fl3731_set_options(struct is31_hw *hw, u8 mask, u8 options)
{
	u8 old = is31fl3731_get(hw->priv, IS31FL3731_OPTIONS);

	return is31fl3731_set(hw, IS31FL3731_OPTIONS, (old & ~mask) | options);
}

bool is31fl3731_has_effects(const struct is31fl3731 *chip)
{
	return is31fl3731_get(chip, IS31FL3731_OPTIONS) || is31fl3731_get(chip, IS31FL3731_AUDIO);
}

/* 04h reads garbage, and a read of 07h would take the news of a run's end. */
int is31fl3731_check_effects(struct is31_hw *hw)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 want[sizeof(chip->effects.regs)], regs[sizeof(want)] = {};
	int ret;

	ret = is31_read(hw, IS31FL3731_MODE, regs, IS31FL3731_AT(IS31FL3731_STATE));
	if (ret)
		return ret;

	ret = is31_read(hw, IS31FL3731_FADES, regs + IS31FL3731_AT(IS31FL3731_FADES),
			sizeof(regs) - IS31FL3731_AT(IS31FL3731_FADES));
	if (ret)
		return ret;

	memcpy(want, chip->effects.regs, sizeof(want));
	want[IS31FL3731_AT(IS31FL3731_PICTURE)] = chip->shown;
	want[IS31FL3731_AT(IS31FL3731_RUN)] = 1;
	regs[IS31FL3731_AT(IS31FL3731_UNUSED)] = 0;

	return memcmp(regs, want, sizeof(want)) ? -ESTALE : 0;
}

/* The on/off and blink bits of a frame that shows frame 0's levels */
static int is31fl3731_write_bits(struct is31_hw *hw, unsigned int frame)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 regs[IS31FL3731_PWM] = {};

	if (!frame || frame != chip->effects.dark_frame)
		memcpy(regs, chip->frame[chip->shown].fitted, IS31FL3731_BIT_REGS);
	memcpy(regs + IS31FL3731_BLINK, chip->effects.blink, IS31FL3731_BIT_REGS);

	return is31_write(hw, IS31_REG(frame, IS31FL3731_ON), regs, sizeof(regs));
}

static int is31fl3731_write_pwm(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	return is31_write_diff(hw, IS31_REG(0, IS31FL3731_PWM), old, new, IS31FL3731_DOTS);
}

/* Change the shared levels from @old, or with NULL write the shared frames again. */
int is31fl3731_write_shared(struct is31_hw *hw, const u8 *old)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 lower[IS31FL3731_DOTS];
	unsigned int i;
	int ret = 0;

	for (i = 0; !old && i < chip->effects.shared && !ret; i++)
		ret = is31fl3731_write_bits(hw, i);

	/* What falls goes first, since a mix of two pictures may be over the budget. */
	if (old && hw->config->budget_ua) {
		for (i = 0; i < IS31FL3731_DOTS; i++)
			lower[i] = min(old[i], chip->levels[i]);
		ret = is31fl3731_write_pwm(hw, old, lower);
		old = lower;
	}
	if (ret)
		return ret;

	return is31fl3731_write_pwm(hw, old, chip->levels);
}

/* Show the picture from frame 0, with every fitted dot switched on. No step of it is seen. */
static int is31fl3731_begin_sharing(struct is31_hw *hw)
{
	struct is31fl3731 *chip = hw->priv;
	int ret;

	is31fl3731_await_switch(chip);
	memset(chip->known, 0, sizeof(chip->known));
	chip->effects.shared = 1;

	ret = is31fl3731_write_pwm(hw, NULL, chip->levels);
	if (ret)
		return ret;

	ret = is31fl3731_write_bits(hw, 0);
	if (ret)
		return ret;

	memcpy(chip->frame[0].fitted, chip->frame[chip->shown].fitted, IS31FL3731_BIT_REGS);
	chip->shown = 0;
	ret = is31_write_byte(hw, IS31FL3731_PICTURE, 0);
	if (ret)
		return ret;

	return is31fl3731_set_options(hw, 0, IS31FL3731_OPTIONS_SHARED);
}

/* Have at least @count frames share the picture, and only @dark_frame, if not 0, be dark. */
static int is31fl3731_share(struct is31_hw *hw, unsigned int count, unsigned int dark_frame)
{
	struct is31fl3731 *chip = hw->priv;
	struct is31fl3731_effects *effects = &chip->effects;
	unsigned int frame, was_dark = effects->dark_frame, ready;
	int ret;

	ret = effects->shared ? 0 : is31fl3731_begin_sharing(hw);
	ready = effects->shared;
	effects->shared = max(count, ready);
	effects->dark_frame = dark_frame;

	for (frame = 1; frame < effects->shared && !ret; frame++)
		if (frame >= ready || frame == was_dark || frame == dark_frame)
			ret = is31fl3731_write_bits(hw, frame);

	return ret;
}

/* The frames take turns again once no fade can be left that would drop a change of frame. */
int is31fl3731_unshare_if_due(struct is31_hw *hw)
{
	struct is31fl3731 *chip = hw->priv;

	if (!chip->effects.shared || is31fl3731_get(chip, IS31FL3731_MODE) ||
	    ktime_before(ktime_get(), chip->effects.faded))
		return 0;

	chip->effects.shared = 0;
	chip->effects.fade_ms = 0;

	return is31fl3731_set_options(hw, IS31FL3731_OPTIONS_SHARED, 0);
}

static int is31fl3731_stop_breath(struct is31_hw *hw)
{
	static const struct reg_sequence writes[] = {
		{ IS31FL3731_BREATH, 0 }, { IS31FL3731_MODE, 0 }, { IS31FL3731_FADES, 0 },
		{ IS31FL3731_PLAY, 0 }, { IS31FL3731_HOLD, 0 },
	};
	struct is31fl3731 *chip = hw->priv;
	int ret;

	if (!is31fl3731_get(chip, IS31FL3731_MODE))
		return 0;

	ret = is31fl3731_set_all(hw, writes, ARRAY_SIZE(writes));
	chip->effects.faded = ktime_add_ms(ktime_get(),
					   IS31FL3731_FADE_MARGIN * chip->effects.fade_ms);

	return ret;
}

static unsigned int is31fl3731_step_ms(const struct is31_config *config, enum is31_phase phase,
				       u8 step)
{
	if (phase == IS31_HOLD)
		return IS31FL3731_HOLD_MS * step;
	if (phase == IS31_OFF)
		return DIV_ROUND_UP(IS31FL3731_DARK_US << step, USEC_PER_MSEC);

	return IS31FL3731_FADE_MS << step;
}

/* A finite run has a frame for each breath, and stops on the one after. */
static int is31fl3731_start_breath(struct is31_hw *hw, const struct is31_breath *breath)
{
	const u8 *step = breath->step;
	const struct reg_sequence writes[] = {
		{ IS31FL3731_PLAY, breath->loops ? IS31FL3731_PLAY_ONCE | breath->loops : 2 },
		{ IS31FL3731_HOLD, step[IS31_HOLD] & IS31FL3731_HOLD_STEPS },
		{ IS31FL3731_FADES, FIELD_PREP(IS31FL3731_FADES_OUT, step[IS31_FALL]) |
				    FIELD_PREP(IS31FL3731_FADES_IN, step[IS31_RISE]) },
		{ IS31FL3731_BREATH, IS31FL3731_BREATH_ENABLE | step[IS31_OFF] },
		{ IS31FL3731_MODE, IS31FL3731_MODE_AUTO_PLAY },
	};
	unsigned int fade_ms = is31fl3731_step_ms(hw->config, IS31_FALL, step[IS31_FALL]) +
			       is31fl3731_step_ms(hw->config, IS31_OFF, step[IS31_OFF]) +
			       is31fl3731_step_ms(hw->config, IS31_RISE, step[IS31_RISE]);
	struct is31fl3731 *chip = hw->priv;
	int ret;

	/* Only the way through picture mode is known to begin a new run. */
	ret = is31fl3731_stop_breath(hw);
	if (ret)
		return ret;

	ret = is31fl3731_share(hw, max(breath->loops + 1, 2), breath->end_on ? 0 : breath->loops);
	if (ret)
		return ret;

	chip->effects.fade_ms = max_t(unsigned int, chip->effects.fade_ms, fade_ms);

	return is31fl3731_set_all(hw, writes, ARRAY_SIZE(writes));
}

static int is31fl3731_read_finished(struct is31_hw *hw, unsigned long *engines)
{
	u8 state;
	int ret;

	ret = is31_read(hw, IS31FL3731_STATE, &state, 1);
	if (ret)
		return ret;

	*engines = !!(state & IS31FL3731_STATE_ENDED);

	return 0;
}

/* End the breath if the mode has none, and set audio as it says. */
int is31fl3731_write_effects(struct is31_hw *hw)
{
	const struct is31_mode *mode = hw->mode;
	const struct reg_sequence audio[] = {
		{ IS31FL3731_AGC, mode->audio ? mode->audio_gain_db / IS31FL3731_GAIN_DB : 0 },
		{ IS31FL3731_AUDIO, mode->audio },
	};
	struct is31fl3731 *chip = hw->priv;
	int ret = 0;

	if (!mode->breathe && is31fl3731_get(chip, IS31FL3731_MODE)) {
		ret = is31fl3731_stop_breath(hw);
		/* A last fade may still be on its way to the dark frame. */
		if (!ret)
			ret = is31fl3731_share(hw, 0, 0);
	}
	if (ret)
		return ret;

	return is31fl3731_set_all(hw, audio, ARRAY_SIZE(audio));
}

/* Each frame has its own bits. One that is not in use gets them when it is loaded. */
static int is31fl3731_write_blink(struct is31_hw *hw, const struct is31_blink *blink)
{
	struct is31fl3731 *chip = hw->priv;
	unsigned int dot, frame, frames = chip->effects.shared ?: IS31FL3731_FRAMES;
	u8 bits[IS31FL3731_BIT_REGS] = {};
	int ret = 0;

	for_each_set_bit(dot, blink->dots, IS31FL3731_DOTS)
		bits[dot / BITS_PER_BYTE] |= BIT(dot % BITS_PER_BYTE);

	for (frame = 0; frame < frames && !ret; frame++)
		if (chip->effects.shared || chip->known[frame])
			ret = is31_write_diff(hw, IS31_REG(frame, IS31FL3731_BLINK),
					      chip->effects.blink, bits, sizeof(bits));
	if (ret)
		return ret;

	memcpy(chip->effects.blink, bits, sizeof(bits));

	return is31fl3731_set_options(hw, (u8)~IS31FL3731_OPTIONS_SHARED,
				      blink->steps ? IS31FL3731_OPTIONS_BLINK | blink->steps : 0);
}

const struct is31_breath_ops is31fl3731_breath = {
	.whole_chip = true,
	.max_loops = 7,
	.last_step = { [IS31_RISE] = 7, [IS31_HOLD] = 64, [IS31_FALL] = 7, [IS31_OFF] = 7 },
	.step_ms = is31fl3731_step_ms,
	.start = is31fl3731_start_breath,
	.read_finished = is31fl3731_read_finished,
};

const struct is31_blink_ops is31fl3731_blink = {
	.step_ms = 135,
	.max_steps = 7,
	.write = is31fl3731_write_blink,
};
