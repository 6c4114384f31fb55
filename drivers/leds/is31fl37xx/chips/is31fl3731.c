// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IS31FL3731: no reset, no global current, and eight frames that are random
 * at power-on. Two of them take turns: a picture is filled into the hidden one,
 * and then shown at once. is31fl3731-effects.c has blink, breath and audio.
 */

#include <linux/delay.h>
#include <linux/string.h>

#include "chips/is31fl3731.h"

/* Only audio play uses the ADC's rate, so it can hold these marks. A dip clears it. */
#define IS31FL3731_ECHO			0x5a
#define IS31FL3731_SET_UP		0xa5
/* No source gives a time. This is the longest that firmware waits. */
#define IS31FL3731_SHUTDOWN_US		10000

static const u8 is31fl3731_no_bits[IS31FL3731_BIT_REGS];

static int is31fl3731_select(struct is31_hw *hw, unsigned int page)
{
	u8 number = page;

	return is31_bus_write(hw->bus, IS31_REG_PAGE, &number, 1);
}

static int is31fl3731_prepare(struct is31_config *config, char *why, size_t size)
{
	/* A dot conducts for 1/10.5 of the time, and there is no scaling. */
	config->full_load = 256 * U8_MAX * 105 / 10;
	config->first_step[IS31_HOLD] = 1;

	return 0;
}

/*
 * Shutdown has to do for a reset. The echo tells if the chip takes no writes while
 * SDB is low, or is another chip: it has no ID, so there is no harmless test.
 */
static int is31fl3731_reset(struct is31_hw *hw)
{
	u8 run, echo;
	int ret;

	ret = is31_write_byte(hw, IS31FL3731_RUN, 0);
	fsleep(IS31FL3731_SHUTDOWN_US);
	if (!ret)
		ret = is31_write_byte(hw, IS31FL3731_ADC_RATE, IS31FL3731_ECHO);
	if (ret)
		return ret;

	ret = is31_read(hw, IS31FL3731_RUN, &run, 1);
	if (ret)
		return ret;

	ret = is31_read(hw, IS31FL3731_ADC_RATE, &echo, 1);
	if (ret)
		return ret;

	return !run && echo == IS31FL3731_ECHO ? 0 : -ENODEV;
}

/* Picture mode, and no effects. Breath goes first: it can swallow a change of frame. */
static int is31fl3731_write_settings(struct is31_hw *hw)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 regs[7] = { 0, chip->shown }, zeros[2] = {}, agc[] = { 0, IS31FL3731_SET_UP };
	int ret;

	/* Writing an effect again may restart it, so the check reads those back instead. */
	if (is31fl3731_has_effects(chip))
		return is31_write_byte(hw, IS31FL3731_GHOST, IS31FL3731_GHOST_PREVENT);

	ret = is31_write(hw, IS31FL3731_FADES, zeros, sizeof(zeros));
	if (ret)
		return ret;

	ret = is31_write(hw, IS31FL3731_AGC, agc, sizeof(agc));
	if (ret)
		return ret;

	ret = is31_write(hw, IS31FL3731_MODE, regs, sizeof(regs));
	if (ret)
		return ret;

	return is31_write_byte(hw, IS31FL3731_GHOST, IS31FL3731_GHOST_PREVENT);
}

/* Three bytes, since after a dip this may read a random frame. */
static int is31fl3731_check_mark(struct is31_hw *hw, bool running)
{
	const u8 expected[] = { running, 0, IS31FL3731_SET_UP };
	u8 regs[sizeof(expected)];
	int ret;

	ret = is31_read(hw, IS31FL3731_RUN, regs, sizeof(regs));
	if (ret)
		return ret;

	return memcmp(regs, expected, sizeof(regs)) ? -ESTALE : 0;
}

/*
 * It starts on a dark frame, and gets its picture afterwards: waking may wipe the
 * frames. A dip makes that frame random again, so look for one before the start.
 * One that falls just between the look and the start is found right after it.
 */
static int is31fl3731_start(struct is31_hw *hw)
{
	const struct is31fl3731 *chip = hw->priv;
	int ret;

	ret = is31_write(hw, IS31_REG(chip->shown, IS31FL3731_ON), is31fl3731_no_bits,
			 IS31FL3731_BIT_REGS);
	if (ret)
		return ret;

	ret = is31fl3731_check_mark(hw, false);
	if (ret)
		return ret;

	ret = is31_write_byte(hw, IS31FL3731_RUN, 1);
	if (ret)
		return ret;

	return is31fl3731_check_mark(hw, true);
}

static int is31fl3731_write_mode(struct is31_hw *hw)
{
	struct is31fl3731 *chip = hw->priv;

	if (hw->mode->run && chip->running)
		return is31fl3731_write_effects(hw);

	/* The settings are written anew before it next starts. */
	chip->running = hw->mode->run;
	memset(chip->known, 0, sizeof(chip->known));
	memset(&chip->effects, 0, sizeof(chip->effects));

	return chip->running ? is31fl3731_start(hw) : is31_write_byte(hw, IS31FL3731_RUN, 0);
}

/* These never start it, so a chip that was reset unseen does not show its random frames. */
static int is31fl3731_write_functions(struct is31_hw *hw)
{
	int ret;

	ret = is31fl3731_write_mode(hw);
	if (ret)
		return ret;

	return is31fl3731_write_settings(hw);
}

static int is31fl3731_check(struct is31_hw *hw, enum is31_verdict *verdict)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 run;
	int ret;

	if (!chip->running)
		return 0;

	ret = is31_read(hw, IS31FL3731_RUN, &run, 1);
	if (ret)
		return ret;

	*verdict = IS31_INTACT;
	if (run != 1)
		return -ESTALE;

	return is31fl3731_has_effects(chip) ? is31fl3731_check_effects(hw) : 0;
}

/* Write all of a frame: with @levels, or if that is NULL with those that it has. */
static int is31fl3731_load(struct is31_hw *hw, unsigned int index, const u8 *levels)
{
	struct is31fl3731 *chip = hw->priv;
	struct is31_onoff *frame = &chip->frame[index];
	int ret;

	frame->bits_reg = IS31_REG(index, IS31FL3731_ON);
	frame->pwm_reg = IS31_REG(index, IS31FL3731_PWM);
	frame->hidden = true;
	chip->known[index] = true;

	ret = is31_onoff_load(hw, frame, levels);
	if (ret)
		return ret;

	return is31_write(hw, IS31_REG(index, IS31FL3731_BLINK), chip->effects.blink,
			  IS31FL3731_BIT_REGS);
}

/* The hidden frame is two pictures old. */
static int is31fl3731_fill(struct is31_hw *hw, unsigned int index, const u8 *levels)
{
	struct is31fl3731 *chip = hw->priv;

	is31fl3731_await_switch(chip);
	if (!chip->known[index])
		return is31fl3731_load(hw, index, levels);

	return is31_onoff_change(hw, &chip->frame[index], levels);
}

static int is31fl3731_rewrite(struct is31_hw *hw)
{
	const struct is31fl3731 *chip = hw->priv;
	unsigned int index;
	int ret = 0;

	for (index = 0; index < IS31FL3731_FRAMES && !ret; index++)
		if (chip->known[index])
			ret = is31fl3731_load(hw, index, NULL);

	return ret;
}

static int is31fl3731_write_levels(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	struct is31fl3731 *chip = hw->priv;
	int ret;

	if (!chip->running || (old && !memcmp(old, new, IS31FL3731_DOTS)))
		return 0;

	memcpy(chip->levels, new, IS31FL3731_DOTS);
	ret = old ? is31fl3731_unshare_if_due(hw) : 0;
	if (ret)
		return ret;
	if (chip->effects.shared)
		return is31fl3731_write_shared(hw, old);
	if (!old && chip->known[chip->shown])
		return is31fl3731_rewrite(hw);

	chip->shown = !chip->shown;
	ret = is31fl3731_fill(hw, chip->shown, new);
	if (ret)
		return ret;

	ret = is31_write_byte(hw, IS31FL3731_PICTURE, chip->shown);
	chip->switched = ktime_get();

	return ret;
}

const struct is31_family is31fl3731_family = {
	.features = IS31_HAS_ISET | IS31_HAS_AUDIO,
	.max_level = U8_MAX,
	.global_steps = U8_MAX,
	.iset_uv = 680000000,
	.iset_ohms = 20000,
	.rated_ua = 37800,
	.audio_gains_db = { 0, 3, 6, 9, 12, 15, 18, 21 },
	.may_need_sdb = true,
	.load_running = true,
	.level_page = IS31FL3731_FUNCTION_PAGE,
	.priv_size = sizeof(struct is31fl3731),
	.prepare = is31fl3731_prepare,
	.reset = is31fl3731_reset,
	.write_mode = is31fl3731_write_mode,
	.write_functions = is31fl3731_write_functions,
	.write_levels = is31fl3731_write_levels,
	.breath = &is31fl3731_breath,
	.blink = &is31fl3731_blink,
};

const struct is31_access is31fl3731_access = {
	IS31_REGMAP(8, IS31_REG_PAGE, regmap_reg_range(0x00, IS31FL3731_PWM + IS31FL3731_DOTS - 1),
		    regmap_reg_range(0xc2, 0xc2), regmap_reg_range(IS31_REG_PAGE, IS31_REG_PAGE)),
	.select_page = is31fl3731_select,
	.check = is31fl3731_check,
};
