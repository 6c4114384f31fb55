// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3741 and 3741A, whose levels and scaling each take two pages. */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/minmax.h>

#include "chips/chips.h"

#define IS31FL3741_ROWS			9
#define IS31FL3741_COLUMNS		39
#define IS31FL3741_DOTS			(IS31FL3741_ROWS * IS31FL3741_COLUMNS)
/* These columns of all rows come first, and then the others. */
#define IS31FL3741_LEFT			30
#define IS31FL3741_RIGHT		(IS31FL3741_COLUMNS - IS31FL3741_LEFT)
#define IS31FL3741_PAGE_DOTS		180

#define IS31FL3741_PWM_PAGE		0
#define IS31FL3741_SCALING_PAGE		2

#define IS31FL3741_CONFIG		IS31_REG(4, 0x00)
#define IS31FL3741_CONFIG_SWS		GENMASK(7, 4)
#define IS31FL3741_CONFIG_SHORT		BIT(2)
#define IS31FL3741_CONFIG_OPEN		BIT(1)
#define IS31FL3741_CONFIG_RUN		BIT(0)

#define IS31FL3741_GCC			IS31_REG(4, 0x01)
#define IS31FL3741_PULLS_SW		GENMASK(6, 4)
#define IS31FL3741_PULLS_CS		GENMASK(2, 0)

#define IS31FL3741_RESULTS		IS31_REG(4, 0x03)
#define IS31FL3741_ROW_RESULTS		DIV_ROUND_UP(IS31FL3741_COLUMNS, BITS_PER_BYTE)

#define IS31FL3741A_FREQUENCY		IS31_REG(4, 0x36)
#define IS31FL3741_RESET		IS31_REG(4, 0x3f)

/* The datasheet gives neither time. These are what firmware waits. */
#define IS31FL3741_RESET_US		10000
#define IS31FL3741_DETECT_US		10000
#define IS31FL3741_HZ			29000
#define IS31FL3741_ROW_ON_US		32
#define IS31FL3741_ROW_US		36

static int is31fl3741_prepare(struct is31_config *config, char *why, size_t size)
{
	unsigned int rows = is31_scanned_rows(config);
	unsigned int scan_us = rows * IS31FL3741_ROW_US * IS31FL3741_HZ / config->pwm_hz;

	config->scan_code = IS31FL3741_ROWS - rows;
	config->scans_us = max_t(unsigned int, 3 * scan_us, IS31FL3741_DETECT_US);
	config->full_load = 256 * 256 * rows;
	if (rows > 1)
		config->full_load = config->full_load / IS31FL3741_ROW_ON_US * IS31FL3741_ROW_US;

	return 0;
}

static unsigned int is31fl3741_nth_dot(unsigned int n)
{
	if (n < IS31FL3741_ROWS * IS31FL3741_LEFT)
		return n / IS31FL3741_LEFT * IS31FL3741_COLUMNS + n % IS31FL3741_LEFT;

	n -= IS31FL3741_ROWS * IS31FL3741_LEFT;

	return n / IS31FL3741_RIGHT * IS31FL3741_COLUMNS + IS31FL3741_LEFT + n % IS31FL3741_RIGHT;
}

/* The part of @old and @new that lies on @page, which is the first or second of a pair. */
static int is31fl3741_write_page(struct is31_hw *hw, unsigned int page, const u8 *old,
				 const u8 *new)
{
	u8 old_regs[IS31FL3741_PAGE_DOTS], new_regs[IS31FL3741_PAGE_DOTS];
	unsigned int reg, n = page % 2 * IS31FL3741_PAGE_DOTS;

	for (reg = 0; reg < IS31FL3741_PAGE_DOTS && n < IS31FL3741_DOTS; reg++, n++) {
		unsigned int dot = is31fl3741_nth_dot(n);

		old_regs[reg] = old ? old[dot] : 0;
		new_regs[reg] = new[dot];
	}

	return is31_write_diff(hw, IS31_REG(page, 0), old ? old_regs : NULL, new_regs, reg);
}

static int is31fl3741_write_pages(struct is31_hw *hw, unsigned int first, const u8 *old,
				  const u8 *new)
{
	int ret;

	ret = is31fl3741_write_page(hw, first, old, new);
	if (ret)
		return ret;

	return is31fl3741_write_page(hw, first ^ 1, old, new);
}

static int is31fl3741_write_levels(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	unsigned int first = IS31FL3741_PWM_PAGE;

	/* Starting where the last frame ended saves a select, but a budget counts on the order. */
	if (old && !hw->config->budget_ua && hw->page == first + 1)
		first++;

	return is31fl3741_write_pages(hw, first, old, new);
}

static int is31fl3741_write_wiring(struct is31_hw *hw)
{
	return is31fl3741_write_pages(hw, IS31FL3741_SCALING_PAGE, NULL, hw->config->scale);
}

static int is31fl3741_reset(struct is31_hw *hw)
{
	return is31_reset_by_key(hw, IS31FL3741_RESET, IS31FL3741_RESET_US);
}

static int is31fl3741_check(struct is31_hw *hw, enum is31_verdict *verdict)
{
	return is31_check_scaling(hw, IS31_REG(IS31FL3741_SCALING_PAGE, 0), verdict);
}

static u8 is31fl3741_config(const struct is31_hw *hw)
{
	return FIELD_PREP(IS31FL3741_CONFIG_SWS, hw->config->scan_code) |
	       FIELD_PREP(IS31FL3741_CONFIG_RUN, hw->mode->run);
}

static int is31fl3741_write_mode(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3741_CONFIG, is31fl3741_config(hw));
}

static int is31fl3741_write_global(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3741_GCC, hw->mode->global);
}

static int is31fl3741_write_functions(struct is31_hw *hw)
{
	const s8 *option = hw->config->option;
	u8 regs[] = {
		is31fl3741_config(hw),
		hw->mode->global,
		FIELD_PREP(IS31FL3741_PULLS_SW, option[IS31_OPT_SW_PULL]) |
		FIELD_PREP(IS31FL3741_PULLS_CS, option[IS31_OPT_CS_PULL]),
	};
	int ret;

	/* The plain IS31FL3741 may have no register for the frequency. */
	ret = is31_write(hw, IS31FL3741_CONFIG, regs, sizeof(regs));
	if (ret || option[IS31_OPT_PWM_HZ] == IS31_UNSET)
		return ret;

	return is31_write_byte(hw, IS31FL3741A_FREQUENCY, option[IS31_OPT_PWM_HZ]);
}

/* Both tests report in the same registers, which are in the order of the dots. */
static int is31fl3741_detect_pass(struct is31_hw *hw, u8 test, u8 fault, u8 *faults)
{
	u8 results[IS31FL3741_ROWS][IS31FL3741_ROW_RESULTS];
	unsigned int dot;
	int ret;

	ret = is31_write_byte(hw, IS31FL3741_CONFIG, is31fl3741_config(hw) | test);
	if (ret)
		return ret;

	fsleep(hw->config->scans_us);

	ret = is31_read(hw, IS31FL3741_RESULTS, (u8 *)results, sizeof(results));
	if (ret)
		return ret;

	for (dot = 0; dot < IS31FL3741_DOTS; dot++) {
		unsigned int sw = dot / IS31FL3741_COLUMNS, cs = dot % IS31FL3741_COLUMNS;

		if (results[sw][cs / BITS_PER_BYTE] & BIT(cs % BITS_PER_BYTE))
			faults[dot] |= fault;
	}

	return is31fl3741_write_mode(hw);
}

static int is31fl3741_detect(struct is31_hw *hw, u8 *faults)
{
	const u8 *usual = hw->config->scale;
	u8 raised[IS31FL3741_DOTS];
	unsigned int dot;
	int ret;

	/* On a real board the open test found nothing below full scaling. */
	for (dot = 0; dot < IS31FL3741_DOTS; dot++)
		raised[dot] = is31_test_scale(hw->config, dot);

	ret = is31_check_for_dip(hw, IS31_REG(IS31FL3741_SCALING_PAGE, 0), usual[0]);
	if (ret)
		return ret;

	ret = is31fl3741_write_pages(hw, IS31FL3741_SCALING_PAGE, usual, raised);
	if (ret)
		return ret;

	ret = is31fl3741_detect_pass(hw, IS31FL3741_CONFIG_OPEN, IS31_FAULT_OPEN, faults);
	if (ret)
		return ret;

	ret = is31fl3741_detect_pass(hw, IS31FL3741_CONFIG_SHORT, IS31_FAULT_SHORT, faults);
	if (ret)
		return ret;

	ret = is31_check_for_dip(hw, IS31_REG(IS31FL3741_SCALING_PAGE, 0), raised[0]);
	if (ret)
		return ret;

	return is31fl3741_write_pages(hw, IS31FL3741_SCALING_PAGE, raised, usual);
}

const struct is31_family is31fl3741_family = {
	.features = IS31_HAS_ISET | IS31_HAS_PVCC | IS31_HAS_INTB | IS31_HAS_SCALING |
		    IS31_HAS_SCAN_ROWS,
	.max_level = U8_MAX,
	.global_steps = 256,
	.test_global = 1,
	.iset_uv = 383000000,
	.iset_ohms = 10000,
	.rated_ua = 38300,
	.pwm_hz = IS31FL3741_HZ,
	.colors_on_cs = true,
	.level_page = IS31FL3741_PWM_PAGE,
	.prepare = is31fl3741_prepare,
	.nth_dot = is31fl3741_nth_dot,
	.reset = is31fl3741_reset,
	.write_mode = is31fl3741_write_mode,
	.write_functions = is31fl3741_write_functions,
	.write_wiring = is31fl3741_write_wiring,
	.write_global = is31fl3741_write_global,
	.write_levels = is31fl3741_write_levels,
	.detect = is31fl3741_detect,
};

const struct is31_access is31fl3741_access = {
	IS31_REGMAP(8, IS31_REG_LOCK, regmap_reg_range(0x00, IS31FL3741_PAGE_DOTS - 1),
		    regmap_reg_range(IS31_REG_PAGE, IS31_REG_LOCK)),
	.select_page = is31_select_locked,
	.identify = is31_identify_by_address,
	.check = is31fl3741_check,
};
