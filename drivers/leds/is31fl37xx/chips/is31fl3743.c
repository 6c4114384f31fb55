// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3743 family: the 3743A on I2C and the 3743B on SPI. */

#include <linux/bitfield.h>
#include <linux/delay.h>

#include "chips/chips.h"

#define IS31FL3743_ROWS			11
#define IS31FL3743_COLUMNS		18
#define IS31FL3743_DOTS			(IS31FL3743_ROWS * IS31FL3743_COLUMNS)

#define IS31FL3743_PWM_PAGE		0

#define IS31FL3743_PWM			IS31_REG(IS31FL3743_PWM_PAGE, 0x01)
#define IS31FL3743_SCALING		IS31_REG(1, 0x01)

#define IS31FL3743_CONFIG		IS31_REG(2, 0x00)
#define IS31FL3743_CONFIG_SWS		GENMASK(7, 4)
#define IS31FL3743_CONFIG_SHORT		BIT(2)
#define IS31FL3743_CONFIG_OPEN		BIT(1)
#define IS31FL3743_CONFIG_RUN		BIT(0)

#define IS31FL3743_GCC			IS31_REG(2, 0x01)

#define IS31FL3743_PULLS		IS31_REG(2, 0x02)
#define IS31FL3743_PULLS_PHC		BIT(7)
#define IS31FL3743_PULLS_SW		GENMASK(6, 4)
#define IS31FL3743_PULLS_CS		GENMASK(2, 0)
/* The setting with which detection works at the lowest current. */
#define IS31FL3743_PULLS_DETECT		0x30

#define IS31FL3743_RESULTS		IS31_REG(2, 0x03)
#define IS31FL3743_RESULT_BITS		6

#define IS31FL3743_THERMAL		IS31_REG(2, 0x24)
#define IS31FL3743_THERMAL_TS		GENMASK(3, 2)
#define IS31FL3743_THERMAL_TROF		GENMASK(1, 0)

#define IS31FL3743_CLOCK		IS31_REG(2, 0x25)
#define IS31FL3743_CLOCK_SYNC		GENMASK(7, 6)
#define IS31FL3743_CLOCK_SSP		BIT(4)
#define IS31FL3743_CLOCK_RNG		GENMASK(3, 2)
#define IS31FL3743_CLOCK_CLT		GENMASK(1, 0)

#define IS31FL3743_RESET		IS31_REG(2, 0x2f)
#define IS31FL3743_RESET_KEY		0xae

#define IS31FL3743A_ID			0xfc

#define IS31FL3743B_WRITE		0x50
#define IS31FL3743B_READ		0xd0

#define IS31FL3743_RESET_US		3000
/* Two scans of all rows take 751 us. */
#define IS31FL3743_DETECT_US		1500
#define IS31FL3743_ROW_ON_NS		33000
#define IS31FL3743_ROW_NS		34130

static const u8 is31fl3743_sync[] = {
	[IS31_SYNC_NONE] = 0,
	[IS31_SYNC_LEADER] = 3,
	[IS31_SYNC_FOLLOWER] = 2,
};

static int is31fl3743_prepare(struct is31_config *config, char *why, size_t size)
{
	unsigned int dot, rows = config->rows;

	/* Scanning rows that are not connected makes audible noise. */
	if (!config->rows_given) {
		for (rows = 2, dot = 0; dot < config->dots; dot++)
			if (config->flags[dot] & IS31_DOT_MENTIONED)
				rows = max(rows, dot / IS31FL3743_COLUMNS + 1);
	}

	/* The code after that for two rows stops the scan, and with it the blanking. */
	config->scan_code = IS31FL3743_ROWS - rows;
	config->scans_us = IS31FL3743_DETECT_US;
	config->full_load = 256 * 256 * rows;
	if (rows > 1)
		config->full_load = mult_frac(config->full_load, IS31FL3743_ROW_NS,
					      IS31FL3743_ROW_ON_NS);

	return 0;
}

static int is31fl3743_identify(struct is31_hw *hw)
{
	u8 id;
	int ret;

	ret = is31_read(hw, IS31FL3743A_ID, &id, 1);
	if (ret)
		return ret;

	return id == hw->bus->port.address << 1 ? 0 : -ENODEV;
}

static int is31fl3743_reset(struct is31_hw *hw)
{
	int ret;

	/* A transfer that failed may have reset it all the same. */
	ret = is31_write_byte(hw, IS31FL3743_RESET, IS31FL3743_RESET_KEY);
	hw->page = -1;
	fsleep(IS31FL3743_RESET_US);

	return ret;
}

static u8 is31fl3743_config(const struct is31_hw *hw)
{
	return FIELD_PREP(IS31FL3743_CONFIG_SWS, hw->config->scan_code) |
	       hw->config->part->fixed_bits |
	       FIELD_PREP(IS31FL3743_CONFIG_RUN, hw->mode->run);
}

static int is31fl3743_write_mode(struct is31_hw *hw)
{
	const s8 *option = hw->config->option;
	u8 clock = FIELD_PREP(IS31FL3743_CLOCK_SYNC, is31fl3743_sync[hw->mode->sync]) |
		   FIELD_PREP(IS31FL3743_CLOCK_CLT, option[IS31_OPT_SPREAD_CYCLE]);

	if (option[IS31_OPT_SPREAD_PERCENT] != IS31_UNSET)
		clock |= IS31FL3743_CLOCK_SSP |
			 FIELD_PREP(IS31FL3743_CLOCK_RNG, option[IS31_OPT_SPREAD_PERCENT]);

	return is31_write_byte(hw, IS31FL3743_CLOCK, clock) ?:
	       is31_write_byte(hw, IS31FL3743_CONFIG, is31fl3743_config(hw));
}

static int is31fl3743_write_pulls(struct is31_hw *hw)
{
	const struct is31_config *config = hw->config;

	return is31_write_byte(hw, IS31FL3743_PULLS,
			       FIELD_PREP(IS31FL3743_PULLS_PHC, config->phase_delay) |
			       FIELD_PREP(IS31FL3743_PULLS_SW, config->option[IS31_OPT_SW_PULL]) |
			       FIELD_PREP(IS31FL3743_PULLS_CS, config->option[IS31_OPT_CS_PULL]));
}

static int is31fl3743_write_global(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3743_GCC, hw->mode->global);
}

static int is31fl3743_write_functions(struct is31_hw *hw)
{
	const s8 *option = hw->config->option;
	u8 thermal = FIELD_PREP(IS31FL3743_THERMAL_TS, option[IS31_OPT_ROLLOFF_CELSIUS]) |
		     FIELD_PREP(IS31FL3743_THERMAL_TROF, option[IS31_OPT_ROLLOFF_PERCENT]);

	return is31fl3743_write_pulls(hw) ?: is31_write_byte(hw, IS31FL3743_THERMAL, thermal) ?:
	       is31fl3743_write_global(hw) ?: is31fl3743_write_mode(hw);
}

static int is31fl3743_write_wiring(struct is31_hw *hw)
{
	return is31_write(hw, IS31FL3743_SCALING, hw->config->scale, IS31FL3743_DOTS);
}

static int is31fl3743_write_levels(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	return is31_write_diff(hw, IS31FL3743_PWM, old, new, IS31FL3743_DOTS);
}

/* No dot's scaling is ever 0, but by a reset. */
static int is31fl3743_check(struct is31_hw *hw)
{
	u8 scale;
	int ret;

	ret = is31_read(hw, IS31FL3743_SCALING, &scale, 1);
	if (ret)
		return ret;

	return scale == hw->config->scale[0] ? 0 : IS31_IN_DOUBT;
}

static int is31fl3743_can_read(struct is31_hw *hw)
{
	u8 config;
	int ret;

	/* This is never 00h or FFh, which is what an open MISO gives. */
	ret = is31_read(hw, IS31FL3743_CONFIG, &config, 1);
	if (ret)
		return ret;

	return config == is31fl3743_config(hw);
}

/* Both tests report in the same registers, so each takes a pass of its own. */
static int is31fl3743_detect_pass(struct is31_hw *hw, u8 test, u8 fault, u8 *faults)
{
	u8 results[IS31FL3743_DOTS / IS31FL3743_RESULT_BITS];
	u8 config = is31fl3743_config(hw);
	unsigned int dot;
	int ret;

	ret = is31_write_byte(hw, IS31FL3743_CONFIG, config | test);
	if (ret)
		return ret;

	fsleep(IS31FL3743_DETECT_US);

	ret = is31_read(hw, IS31FL3743_RESULTS, results, sizeof(results));
	if (ret)
		return ret;

	for (dot = 0; dot < IS31FL3743_DOTS; dot++)
		if (results[dot / IS31FL3743_RESULT_BITS] & BIT(dot % IS31FL3743_RESULT_BITS))
			faults[dot] |= fault;

	return is31_write_byte(hw, IS31FL3743_CONFIG, config);
}

static int is31fl3743_detect(struct is31_hw *hw, u8 *faults)
{
	const u8 *usual = hw->config->scale;
	u8 raised[IS31FL3743_DOTS];
	unsigned int dot;
	int ret;

	/* A dot whose scaling is lowered gets too little current to be seen open. */
	for (dot = 0; dot < IS31FL3743_DOTS; dot++)
		raised[dot] = is31_test_scale(hw->config, dot);

	ret = is31_write_diff(hw, IS31FL3743_SCALING, usual, raised, IS31FL3743_DOTS) ?:
	      is31_write_byte(hw, IS31FL3743_PULLS, IS31FL3743_PULLS_DETECT);
	if (ret)
		return ret;

	ret = is31fl3743_detect_pass(hw, IS31FL3743_CONFIG_OPEN, IS31_FAULT_OPEN, faults) ?:
	      is31fl3743_detect_pass(hw, IS31FL3743_CONFIG_SHORT, IS31_FAULT_SHORT, faults);
	if (ret)
		return ret;

	return is31fl3743_write_pulls(hw) ?:
	       is31_write_diff(hw, IS31FL3743_SCALING, raised, usual, IS31FL3743_DOTS);
}

const struct is31_family is31fl3743_family = {
	.features = IS31_HAS_ISET | IS31_HAS_PVCC | IS31_HAS_SYNC | IS31_HAS_SCALING |
		    IS31_HAS_SCAN_ROWS | IS31_HAS_PHASE_DELAY,
	.max_level = U8_MAX,
	.global_steps = 256,
	.iset_uv = 343000000,
	.iset_ohms = 10000,
	.rated_ua = 34500,
	.pwm_hz = 29000,
	.colors_on_cs = true,
	.level_page = IS31FL3743_PWM_PAGE,
	.prepare = is31fl3743_prepare,
	.reset = is31fl3743_reset,
	.write_mode = is31fl3743_write_mode,
	.write_functions = is31fl3743_write_functions,
	.write_wiring = is31fl3743_write_wiring,
	.write_global = is31fl3743_write_global,
	.write_levels = is31fl3743_write_levels,
	.detect = is31fl3743_detect,
};

/* Both tables leave out E1h, a current trim that may not be recoverable. */
const struct is31_access is31fl3743a_access = {
	IS31_REGMAP(8, IS31_REG_LOCK, regmap_reg_range(0x00, IS31FL3743_DOTS),
		    regmap_reg_range(IS31_REG_PAGE, IS31_REG_LOCK)),
	.select_page = is31_select_locked,
	.identify = is31fl3743_identify,
	.check = is31fl3743_check,
};

/*
 * The command byte holds the page, so it is the upper half of the address.
 * Only detection may depend on reading: many boards leave MISO open.
 */
const struct is31_access is31fl3743b_access = {
	IS31_REGMAP(16, IS31FL3743_RESET,
		    regmap_reg_range(IS31FL3743_PWM, IS31FL3743_PWM + IS31FL3743_DOTS - 1),
		    regmap_reg_range(IS31FL3743_SCALING, IS31FL3743_SCALING + IS31FL3743_DOTS - 1),
		    regmap_reg_range(IS31FL3743_CONFIG, IS31FL3743_PULLS),
		    regmap_reg_range(IS31FL3743_THERMAL, IS31FL3743_CLOCK),
		    regmap_reg_range(IS31FL3743_RESET, IS31FL3743_RESET)),
	.regmap.write_flag_mask = IS31FL3743B_WRITE,
	.regmap.read_flag_mask = IS31FL3743B_READ,
	.can_read = is31fl3743_can_read,
};
