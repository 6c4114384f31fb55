// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IS31FL3730: two matrices of on/off dots, on a chip that cannot be read.
 * Its C pins are the core's SW pins, matrix 2 after matrix 1, and its R pins
 * are the CS pins.
 */

#include <linux/bitfield.h>

#include "chips/chips.h"

#define IS31FL3730_C_PINS		11
#define IS31FL3730_R_PINS		8
#define IS31FL3730_MATRIX_DOTS		(IS31FL3730_C_PINS * IS31FL3730_R_PINS)

#define IS31FL3730_CONFIG		0x00
#define IS31FL3730_CONFIG_SSD		BIT(7)
#define IS31FL3730_CONFIG_DM		GENMASK(4, 3)
#define IS31FL3730_DM_MATRIX_1		0
#define IS31FL3730_DM_MATRIX_2		1
#define IS31FL3730_DM_BOTH		3
#define IS31FL3730_CONFIG_A_EN		BIT(2)
/* Each step from 8x8 to 5x11 turns one R pin into a C pin. */
#define IS31FL3730_CONFIG_ADM		GENMASK(1, 0)

#define IS31FL3730_MATRIX_1		0x01	/* followed by the latch */

#define IS31FL3730_EFFECT		0x0d	/* followed by matrix 2 */
#define IS31FL3730_EFFECT_AGS		GENMASK(6, 4)
#define IS31FL3730_AGS_MINUS_6_DB	7
#define IS31FL3730_AGS_STEP_DB		3
#define IS31FL3730_EFFECT_CS		GENMASK(3, 0)

#define IS31FL3730_PWM			0x19
#define IS31FL3730_PWM_STEPS		128

#define IS31FL3730_STEP_UA		5000
#define IS31FL3730_RESET_UA		40000
#define IS31FL3730_MAX_UA		75000

static u32 is31fl3730_set_limit(struct is31_config *config, u32 max_ua)
{
	if (max_ua == U32_MAX)
		max_ua = IS31FL3730_RESET_UA;

	max_ua = min_t(u32, max_ua, IS31FL3730_MAX_UA);
	config->full_ua = rounddown(max_ua, IS31FL3730_STEP_UA);
	config->global_limit = IS31FL3730_PWM_STEPS;

	return IS31FL3730_STEP_UA;
}

static int is31fl3730_prepare(struct is31_config *config, char *why, size_t size)
{
	unsigned int dot, c_pins = IS31FL3730_R_PINS, r_pins = 0, adm, dm, lines;
	bool used[2] = {};

	for (dot = 0; dot < config->dots; dot++) {
		if (!(config->flags[dot] & IS31_DOT_MENTIONED))
			continue;

		used[dot / IS31FL3730_MATRIX_DOTS] = true;
		c_pins = max(c_pins, dot % IS31FL3730_MATRIX_DOTS / IS31FL3730_R_PINS + 1);
		r_pins = max(r_pins, dot % IS31FL3730_R_PINS + 1);
	}

	adm = c_pins - IS31FL3730_R_PINS;
	if (r_pins > IS31FL3730_R_PINS - adm) {
		snprintf(why, size,
			 "no matrix mode has both R%u and C%u; the modes are 8x8, 7x9, 6x10 and 5x11",
			 r_pins, c_pins);
		return -EINVAL;
	}

	/* Matrix 1 is scanned by its C pins, and matrix 2 by its R pins. */
	r_pins = IS31FL3730_R_PINS - adm;
	if (!used[1]) {
		dm = IS31FL3730_DM_MATRIX_1;
		lines = c_pins;
	} else if (!used[0]) {
		dm = IS31FL3730_DM_MATRIX_2;
		lines = r_pins;
	} else {
		dm = IS31FL3730_DM_BOTH;
		lines = c_pins + r_pins;
	}

	config->scan_code = FIELD_PREP(IS31FL3730_CONFIG_DM, dm) |
			    FIELD_PREP(IS31FL3730_CONFIG_ADM, adm);
	config->full_load = U8_MAX * lines;

	return 0;
}

static u8 is31fl3730_effect(const struct is31_hw *hw)
{
	unsigned int steps = hw->config->full_ua / IS31FL3730_STEP_UA;
	int gain_db = hw->mode->audio_gain_db;
	/* Codes 0-7 are 40-75 mA, and 8-14 are 5-35 mA. */
	unsigned int cs = steps >= 8 ? steps - 8 : steps + 7;
	unsigned int ags = gain_db < 0 ? IS31FL3730_AGS_MINUS_6_DB :
					 gain_db / IS31FL3730_AGS_STEP_DB;

	return FIELD_PREP(IS31FL3730_EFFECT_AGS, ags) | FIELD_PREP(IS31FL3730_EFFECT_CS, cs);
}

static int is31fl3730_write_mode(struct is31_hw *hw)
{
	u8 config = hw->config->scan_code |
		    FIELD_PREP(IS31FL3730_CONFIG_SSD, !hw->mode->run) |
		    FIELD_PREP(IS31FL3730_CONFIG_A_EN, hw->mode->audio);
	int ret;

	ret = is31_write_byte(hw, IS31FL3730_CONFIG, config);
	if (ret)
		return ret;

	return is31_write_byte(hw, IS31FL3730_EFFECT, is31fl3730_effect(hw));
}

static int is31fl3730_write_global(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3730_PWM, hw->mode->global);
}

static int is31fl3730_write_functions(struct is31_hw *hw)
{
	int ret;

	ret = is31fl3730_write_mode(hw);
	if (ret)
		return ret;

	return is31fl3730_write_global(hw);
}

/* Two runs of registers: matrix 1 and then the latch, and the effect and then matrix 2. */
struct is31fl3730_regs {
	u8 first[IS31FL3730_C_PINS + 1];
	u8 second[1 + IS31FL3730_C_PINS];
};

static void is31fl3730_pack(const struct is31_hw *hw, struct is31fl3730_regs *regs,
			    const u8 *levels)
{
	unsigned int dot;

	*regs = (struct is31fl3730_regs){ .second = { is31fl3730_effect(hw) } };

	for (dot = 0; dot < IS31FL3730_MATRIX_DOTS; dot++) {
		unsigned int c = dot / IS31FL3730_R_PINS, r = dot % IS31FL3730_R_PINS;

		regs->first[c] |= !!levels[dot] << r;
		regs->second[1 + c] |= !!levels[IS31FL3730_MATRIX_DOTS + dot] << r;
	}
}

static int is31fl3730_write_levels(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	struct is31fl3730_regs from, to;
	int ret;

	if (old && !memcmp(old, new, hw->config->dots))
		return 0;

	is31fl3730_pack(hw, &from, old ?: new);
	is31fl3730_pack(hw, &to, new);

	/* Nothing shows until the latch is written, so it comes last and always differs. */
	from.first[IS31FL3730_C_PINS] = 1;

	/*
	 * After a brown-out that nobody noticed the chip runs, at 40 mA. Where that is
	 * too much, each frame is preceded by the settings that keep it within bounds.
	 */
	if (hw->config->budget_ua || !old) {
		ret = is31fl3730_write_functions(hw);
		if (ret)
			return ret;
	} else if (hw->config->full_ua < IS31FL3730_RESET_UA) {
		from.second[0] = ~to.second[0];
	}

	ret = is31_write_diff(hw, IS31FL3730_EFFECT, old ? from.second : NULL, to.second,
			      sizeof(to.second));
	if (ret)
		return ret;

	return is31_write_diff(hw, IS31FL3730_MATRIX_1, old ? from.first : NULL, to.first,
			       sizeof(to.first));
}

/* No reset: that would start the chip, and every register gets written anyway. */
const struct is31_family is31fl3730_family = {
	.features = IS31_HAS_AUDIO,
	.max_level = 1,
	.global_steps = IS31FL3730_PWM_STEPS,
	.audio_ua = IS31FL3730_RESET_UA,
	.audio_gains_db = { -6, 0, 3, 6, 9, 12, 15, 18 },
	.grid_rows = 8,
	.may_need_sdb = true,
	.load_running = true,
	.set_limit = is31fl3730_set_limit,
	.prepare = is31fl3730_prepare,
	.write_mode = is31fl3730_write_mode,
	.write_functions = is31fl3730_write_functions,
	.write_global = is31fl3730_write_global,
	.write_levels = is31fl3730_write_levels,
};

const struct is31_access is31fl3730_access = {
	IS31_REGMAP(8, IS31FL3730_PWM, regmap_reg_range(IS31FL3730_CONFIG, IS31FL3730_PWM)),
};
