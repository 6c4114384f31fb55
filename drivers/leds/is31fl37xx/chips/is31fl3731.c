// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IS31FL3731: no reset, no global current, and eight frames that are random
 * at power-on. Two of them take turns: a picture is filled into the hidden one,
 * and then shown at once.
 */

#include <linux/delay.h>
#include <linux/string.h>

#include "chips/onoff.h"

#define IS31FL3731_DOTS			144
#define IS31FL3731_BIT_REGS		(IS31FL3731_DOTS / BITS_PER_BYTE)
#define IS31FL3731_FRAMES		2

/* The registers of a frame */
#define IS31FL3731_ON			0x00
#define IS31FL3731_BLINK		0x12
#define IS31FL3731_PWM			0x24

#define IS31FL3731_FUNCTION_PAGE	0x0b
#define IS31FL3731_FUNCTION(reg)	IS31_REG(IS31FL3731_FUNCTION_PAGE, reg)
#define IS31FL3731_MODE			IS31FL3731_FUNCTION(0x00)
#define IS31FL3731_PICTURE		IS31FL3731_FUNCTION(0x01)
#define IS31FL3731_BREATH		IS31FL3731_FUNCTION(0x08)
#define IS31FL3731_RUN			IS31FL3731_FUNCTION(0x0a)
#define IS31FL3731_AGC			IS31FL3731_FUNCTION(0x0b)
#define IS31FL3731_ADC_RATE		IS31FL3731_FUNCTION(0x0c)
#define IS31FL3731_GHOST		IS31FL3731_FUNCTION(0xc2)
#define IS31FL3731_GHOST_PREVENT	BIT(4)

#define IS31FL3731_ECHO			0x5a
/* No source gives a time. This is the longest that firmware waits. */
#define IS31FL3731_SHUTDOWN_US		10000
/* The old frame may stay on view until its scan has ended. */
#define IS31FL3731_SCAN_US		1300

static const u8 is31fl3731_no_bits[IS31FL3731_BIT_REGS];

struct is31fl3731 {
	struct is31_onoff frame[IS31FL3731_FRAMES];
	bool known[IS31FL3731_FRAMES];	/* the chip holds that */
	u8 shown;
	bool running;
	ktime_t switched;
};

static int is31fl3731_select(struct is31_hw *hw, unsigned int page)
{
	u8 number = page;

	return is31_bus_write(hw->bus, IS31_REG_PAGE, &number, 1);
}

static int is31fl3731_prepare(struct is31_config *config, char *why, size_t size)
{
	/* A dot conducts for 1/10.5 of the time, and there is no scaling. */
	config->full_load = 256 * U8_MAX * 105 / 10;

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

	ret = is31_read(hw, IS31FL3731_RUN, &run, 1) ?:
	      is31_read(hw, IS31FL3731_ADC_RATE, &echo, 1);
	if (ret)
		return ret;

	return !run && echo == IS31FL3731_ECHO ? 0 : -ENODEV;
}

/* Picture mode, and no effects. Breath goes first: it can swallow a change of frame. */
static int is31fl3731_write_settings(struct is31_hw *hw)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 regs[7] = { 0, chip->shown }, zeros[2] = {};
	int ret;

	ret = is31_write(hw, IS31FL3731_BREATH, zeros, sizeof(zeros)) ?:
	      is31_write(hw, IS31FL3731_AGC, zeros, sizeof(zeros));
	if (ret)
		return ret;

	return is31_write(hw, IS31FL3731_MODE, regs, sizeof(regs)) ?:
	       is31_write_byte(hw, IS31FL3731_GHOST, IS31FL3731_GHOST_PREVENT);
}

/* It starts on a dark frame, and gets its picture afterwards: waking may wipe the frames. */
static int is31fl3731_write_mode(struct is31_hw *hw)
{
	struct is31fl3731 *chip = hw->priv;
	int ret = 0;

	if (hw->mode->run && chip->running)
		return 0;

	chip->running = hw->mode->run;
	memset(chip->known, 0, sizeof(chip->known));
	if (chip->running)
		ret = is31_write(hw, IS31_REG(chip->shown, IS31FL3731_ON), is31fl3731_no_bits,
				 IS31FL3731_BIT_REGS);

	return ret ?: is31_write_byte(hw, IS31FL3731_RUN, chip->running);
}

/* These never start it, so a chip that was reset unseen does not show its random frames. */
static int is31fl3731_write_functions(struct is31_hw *hw)
{
	return is31fl3731_write_mode(hw) ?: is31fl3731_write_settings(hw);
}

static int is31fl3731_check(struct is31_hw *hw)
{
	const struct is31fl3731 *chip = hw->priv;
	u8 run;
	int ret;

	if (!chip->running)
		return IS31_IN_DOUBT;

	ret = is31_read(hw, IS31FL3731_RUN, &run, 1);
	if (ret)
		return ret;

	return run == 1 ? 0 : -ESTALE;
}

/* Write all of a frame: with @levels, or if that is NULL with those that it has. */
static int is31fl3731_load(struct is31_hw *hw, unsigned int index, const u8 *levels)
{
	struct is31fl3731 *chip = hw->priv;
	struct is31_onoff *frame = &chip->frame[index];

	frame->bits_reg = IS31_REG(index, IS31FL3731_ON);
	frame->pwm_reg = IS31_REG(index, IS31FL3731_PWM);
	frame->hidden = true;
	chip->known[index] = true;

	return is31_onoff_load(hw, frame, levels) ?:
	       is31_write(hw, IS31_REG(index, IS31FL3731_BLINK), is31fl3731_no_bits,
			  IS31FL3731_BIT_REGS);
}

/* The hidden frame is two pictures old. */
static int is31fl3731_fill(struct is31_hw *hw, unsigned int index, const u8 *levels)
{
	struct is31fl3731 *chip = hw->priv;
	s64 hidden_us = ktime_us_delta(ktime_get(), chip->switched);

	if (hidden_us < IS31FL3731_SCAN_US)
		fsleep(IS31FL3731_SCAN_US - hidden_us);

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
	if (!old && chip->known[chip->shown])
		return is31fl3731_rewrite(hw);

	chip->shown = !chip->shown;
	ret = is31fl3731_fill(hw, chip->shown, new) ?:
	      is31_write_byte(hw, IS31FL3731_PICTURE, chip->shown);
	chip->switched = ktime_get();

	return ret;
}

const struct is31_family is31fl3731_family = {
	.features = IS31_HAS_ISET,
	.max_level = U8_MAX,
	.global_steps = U8_MAX,
	.iset_uv = 680000000,
	.iset_ohms = 20000,
	.rated_ua = 37800,
	.may_need_sdb = true,
	.load_running = true,
	.level_page = IS31FL3731_FUNCTION_PAGE,
	.priv_size = sizeof(struct is31fl3731),
	.prepare = is31fl3731_prepare,
	.reset = is31fl3731_reset,
	.write_mode = is31fl3731_write_mode,
	.write_functions = is31fl3731_write_functions,
	.write_levels = is31fl3731_write_levels,
};

const struct is31_access is31fl3731_access = {
	IS31_REGMAP(8, IS31_REG_PAGE, regmap_reg_range(0x00, IS31FL3731_PWM + IS31FL3731_DOTS - 1),
		    regmap_reg_range(0xc2, 0xc2), regmap_reg_range(IS31_REG_PAGE, IS31_REG_PAGE)),
	.select_page = is31fl3731_select,
	.check = is31fl3731_check,
};
