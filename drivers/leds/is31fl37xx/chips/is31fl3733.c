// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3733 family: four pages, three breath engines, open and short detection. */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/string.h>

#include "chips/onoff.h"

#define IS31FL3733_ROWS			12
#define IS31FL3733_DOT_REGS		(IS31FL3733_ROWS * IS31_ROW_REGS)
#define IS31FL3733_BIT_REGS		(IS31FL3733_DOT_REGS / BITS_PER_BYTE)

#define IS31FL3733_PWM_PAGE		1

#define IS31FL3733_ON			IS31_REG(0, 0x00)
#define IS31FL3733_RESULTS		IS31_REG(0, 0x18)
#define IS31FL3733_PWM			IS31_REG(IS31FL3733_PWM_PAGE, 0x00)
#define IS31FL3733_ENGINE_SELECT	IS31_REG(2, 0x00)

#define IS31FL3733_CONFIG		IS31_REG(3, 0x00)
#define IS31FL3733_CONFIG_SYNC		GENMASK(7, 6)
#define IS31FL3733_CONFIG_PFS		GENMASK(5, 3)
#define IS31FL3733_CONFIG_OSD		BIT(2)
#define IS31FL3733_CONFIG_B_EN		BIT(1)
#define IS31FL3733_CONFIG_RUN		BIT(0)

#define IS31FL3733_GCC			IS31_REG(3, 0x01)

#define IS31FL3733_ENGINES		IS31_REG(3, 0x02)
#define IS31FL3733_ENGINE_REGS		4
#define IS31FL3733_TIME_RAMP		GENMASK(7, 5)
#define IS31FL3733_TIME_FLAT		GENMASK(4, 1)
#define IS31FL3733_LOOP_END		GENMASK(7, 6)
#define IS31FL3733_LOOP_BEGIN		GENMASK(5, 4)
#define IS31FL3733_LOOP_HIGH		GENMASK(3, 0)

#define IS31FL3733_TIME_UPDATE		IS31_REG(3, 0x0e)
#define IS31FL3733_PULLS		IS31_REG(3, 0x0f)
#define IS31FL3733_RESET		IS31_REG(3, 0x11)
#define IS31FL3737_TEST(n)		IS31_REG(3, 0xe0 + (n))

#define IS31FL3733_MASK			0xf0
#define IS31FL3733_MASK_IAB		BIT(2)
#define IS31FL3733_STATUS		0xf1
#define IS31FL3733_STATUS_FINISHED	GENMASK(4, 2)
#define IS31FL3733_STATUS_FAULTS	GENMASK(1, 0)

#define IS31FL3733_LOCK_TRIALS		3
#define IS31FL3733_RESET_US		100
/* Two scans at the reset frequency take 3.6 ms at most. */
#define IS31FL3733_DETECT_US		4000
#define IS31FL3733_BASE_STEP_MS		210
#define IS31FL3723_NO_ZERO_OFF_HZ	26700

/* The shortest breath time at each PFS code. */
static const u16 is31fl3733_shortest_ms[] = { 210, 420, 70, 840, 1680 };

static const u8 is31fl3733_sync[] = {
	[IS31_ROLE_NONE] = 0,
	[IS31_ROLE_LEADER] = 1,
	[IS31_ROLE_FOLLOWER] = 2,
};

static unsigned int is31fl3733_pfs(const struct is31_config *config)
{
	return max_t(int, config->option[IS31_OPT_PWM_HZ], 0);
}

/* Step 0 takes no time. */
static unsigned int is31fl3733_step_ms(const struct is31_config *config, enum is31_phase phase,
				       u8 step)
{
	return step ? is31fl3733_shortest_ms[is31fl3733_pfs(config)] << (step - 1) : 0;
}

static int is31fl3733_prepare(struct is31_config *config, char *why, size_t size)
{
	unsigned int shortest_ms = is31fl3733_step_ms(config, IS31_RISE, 1);

	/* A row conducts for 1/12.75 of the time, and there is no scaling. */
	config->full_load = 256 * U8_MAX * 1275 / 100;
	config->scans_us = IS31FL3733_DETECT_US *
			   DIV_ROUND_UP(shortest_ms, IS31FL3733_BASE_STEP_MS);
	config->first_step[IS31_RISE] = 1;
	config->first_step[IS31_FALL] = 1;
	config->first_step[IS31_OFF] = config->pwm_hz == IS31FL3723_NO_ZERO_OFF_HZ;

	return 0;
}

/* Reading the status clears it, but that is not promised of the faults, which we mask. */
static int is31fl3733_identify(struct is31_hw *hw)
{
	unsigned int i;
	u8 status;
	int ret;

	for (i = 0; i < 2; i++) {
		ret = is31_read(hw, IS31FL3733_STATUS, &status, 1);
		if (ret)
			return ret;
		if (!(status & ~IS31FL3733_STATUS_FAULTS))
			return is31_identify_by_lock(hw);
	}

	return -ENODEV;
}

static int is31fl3733_reset(struct is31_hw *hw)
{
	u8 value;
	int ret;

	/* A transfer that failed may have reset it all the same. */
	ret = is31_read(hw, IS31FL3733_RESET, &value, 1);
	hw->page = IS31_NO_PAGE;
	fsleep(IS31FL3733_RESET_US);

	return ret;
}

static u8 is31fl3733_config(const struct is31_hw *hw)
{
	const struct is31_mode *mode = hw->mode;

	return FIELD_PREP(IS31FL3733_CONFIG_SYNC, is31fl3733_sync[mode->role]) |
	       FIELD_PREP(IS31FL3733_CONFIG_PFS, is31fl3733_pfs(hw->config)) |
	       FIELD_PREP(IS31FL3733_CONFIG_B_EN, mode->breathe) |
	       FIELD_PREP(IS31FL3733_CONFIG_RUN, mode->run);
}

/*
 * The lock is the only setting that reads back. Left open, it tells whether
 * the chip has been reset since. No datasheet promises that it stays open, so
 * try it across a write before relying on it; and again, as a dip closes it too.
 */
static int is31fl3733_watch(struct is31_hw *hw)
{
	unsigned int i;
	u8 lock;
	int ret;

	for (i = 0; i < IS31FL3733_LOCK_TRIALS && !hw->lock_open; i++) {
		ret = is31_write_byte(hw, IS31_REG_LOCK, IS31_UNLOCK);
		if (ret)
			return ret;

		ret = is31_write_byte(hw, IS31FL3733_MASK, IS31FL3733_MASK_IAB);
		if (ret)
			return ret;

		ret = is31_read(hw, IS31_REG_LOCK, &lock, 1);
		if (ret)
			return ret;

		hw->lock_open = lock == IS31_UNLOCK;
	}

	return 0;
}

/* Choosing a page reads the open lock. */
static int is31fl3733_check(struct is31_hw *hw, enum is31_verdict *verdict)
{
	if (!hw->lock_open)
		return 0;

	*verdict = IS31_INTACT;

	return is31_select_page(hw, hw->level_page);
}

static int is31fl3733_write_mode(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3733_CONFIG, is31fl3733_config(hw));
}

static int is31fl3737_leave_test_mode(struct is31_hw *hw)
{
	/* The datasheet's last step says 1, against its own table. */
	static const struct reg_sequence writes[] = {
		{ IS31FL3737_TEST(0), 1 }, { IS31FL3737_TEST(1), 0 }, { IS31FL3737_TEST(2), 0 },
		{ IS31FL3737_TEST(3), 0 }, { IS31FL3737_TEST(0), 0 },
	};

	return is31_write_bytes(hw, writes, ARRAY_SIZE(writes));
}

static int is31fl3733_write_pulls(struct is31_hw *hw, bool connected)
{
	const s8 *option = hw->config->option;
	u8 pulls[] = { connected * option[IS31_OPT_SW_PULL], connected * option[IS31_OPT_CS_PULL] };

	return is31_write(hw, IS31FL3733_PULLS, pulls, sizeof(pulls));
}

static int is31fl3733_write_functions(struct is31_hw *hw)
{
	u8 regs[] = { is31fl3733_config(hw), hw->mode->global };
	int ret;

	ret = is31_write(hw, IS31FL3733_CONFIG, regs, sizeof(regs));
	if (ret)
		return ret;

	return is31fl3733_write_pulls(hw, true);
}

static int is31fl3733_write_wiring(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3733_MASK, IS31FL3733_MASK_IAB);
}

static int is31fl3733_write_global(struct is31_hw *hw)
{
	return is31_write_byte(hw, IS31FL3733_GCC, hw->mode->global);
}

static int is31fl3733_write_levels(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	struct is31_onoff *dots = hw->priv;
	int ret;

	dots->bits_reg = IS31FL3733_ON;
	dots->pwm_reg = IS31FL3733_PWM;
	ret = old ? is31_onoff_change(hw, dots, new) : is31_onoff_load(hw, dots, new);
	hw->level_page = is31_onoff_page(dots);

	return ret;
}

/* An engine lights only dots that are switched on. */
static int is31fl3733_assign(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	u8 old_regs[IS31FL3733_DOT_REGS] = {}, new_regs[IS31FL3733_DOT_REGS] = {};
	unsigned int dot, offset = 0;
	int ret;

	/* Every flush comes here while a dot breathes. */
	if (old && !memcmp(old, new, hw->config->dots))
		return 0;

	for (dot = 0; dot < hw->config->dots; dot++) {
		offset = is31_dot_offset(hw->config->part, dot);
		new_regs[offset] = new[dot];
		if (old)
			old_regs[offset] = old[dot];
	}

	ret = is31_onoff_hold(hw, hw->priv, new);
	if (ret)
		return ret;

	return is31_write_diff(hw, IS31FL3733_ENGINE_SELECT, old ? old_regs : NULL, new_regs,
			       offset + 1);
}

static int is31fl3733_release(struct is31_hw *hw, u8 *old, const u8 *new)
{
	u8 before[IS31FL3733_DOT_REGS];
	unsigned int dot;

	for (dot = 0; dot < hw->config->dots; dot++) {
		before[dot] = old[dot];
		if (old[dot] != new[dot])
			old[dot] = 0;
	}

	return is31fl3733_assign(hw, before, old);
}

static void is31fl3733_encode(u8 *regs, const struct is31_breath *breath)
{
	regs[0] = FIELD_PREP(IS31FL3733_TIME_RAMP, breath->step[IS31_RISE] - 1) |
		  FIELD_PREP(IS31FL3733_TIME_FLAT, breath->step[IS31_HOLD]);
	regs[1] = FIELD_PREP(IS31FL3733_TIME_RAMP, breath->step[IS31_FALL] - 1) |
		  FIELD_PREP(IS31FL3733_TIME_FLAT, breath->step[IS31_OFF]);
	regs[2] = FIELD_PREP(IS31FL3733_LOOP_END, breath->end_on) |
		  FIELD_PREP(IS31FL3733_LOOP_BEGIN, breath->start) |
		  FIELD_PREP(IS31FL3733_LOOP_HIGH, breath->loops >> 8);
	regs[3] = breath->loops & 0xff;
}

static int is31fl3733_start(struct is31_hw *hw, const struct is31_breath *breath)
{
	/* It takes a rising edge of B_EN. */
	const struct reg_sequence start[] = {
		{ IS31FL3733_CONFIG, is31fl3733_config(hw) & ~IS31FL3733_CONFIG_B_EN },
		{ IS31FL3733_CONFIG, is31fl3733_config(hw) },
		{ IS31FL3733_TIME_UPDATE, 0 },
	};
	u8 regs[IS31_ENGINES * IS31FL3733_ENGINE_REGS];
	unsigned int i;
	int ret;

	for (i = 0; i < IS31_ENGINES; i++)
		is31fl3733_encode(&regs[i * IS31FL3733_ENGINE_REGS], &breath[i]);

	ret = is31_write(hw, IS31FL3733_ENGINES, regs, sizeof(regs));
	if (ret)
		return ret;

	return is31_write_bytes(hw, start, ARRAY_SIZE(start));
}

static int is31fl3733_read_finished(struct is31_hw *hw, unsigned long *engines)
{
	u8 status;
	int ret;

	ret = is31_read(hw, IS31FL3733_STATUS, &status, 1);
	if (ret)
		return ret;

	*engines = FIELD_GET(IS31FL3733_STATUS_FINISHED, status);

	return 0;
}

static int is31fl3733_mute(struct is31_hw *hw)
{
	unsigned long engines;
	int ret;

	ret = is31_write_byte(hw, IS31FL3733_MASK, 0);
	if (ret)
		return ret;

	return is31fl3733_read_finished(hw, &engines);
}

static int is31fl3733_detect(struct is31_hw *hw, u8 *faults)
{
	u8 config = is31fl3733_config(hw);
	u8 results[2 * IS31FL3733_BIT_REGS];
	unsigned int dot;
	int ret;

	/* A pull that is always connected takes the test current, and hides an open dot. */
	ret = is31fl3733_write_pulls(hw, false);
	if (ret)
		return ret;

	ret = is31_write_byte(hw, IS31FL3733_CONFIG, config | IS31FL3733_CONFIG_OSD);
	if (ret)
		return ret;

	fsleep(hw->config->scans_us);

	ret = is31_read(hw, IS31FL3733_RESULTS, results, sizeof(results));
	if (ret)
		return ret;

	for (dot = 0; dot < hw->config->dots; dot++) {
		unsigned int offset = is31_dot_offset(hw->config->part, dot);
		const u8 *reg = &results[offset / BITS_PER_BYTE];
		u8 bit = BIT(offset % BITS_PER_BYTE);

		faults[dot] = (reg[0] & bit ? IS31_FAULT_OPEN : 0) |
			      (reg[IS31FL3733_BIT_REGS] & bit ? IS31_FAULT_SHORT : 0);
	}

	/* The next run needs another rising edge. */
	ret = is31fl3733_write_mode(hw);
	if (ret)
		return ret;

	return is31fl3733_write_pulls(hw, true);
}

static const struct is31_breath_ops is31fl3733_breath = {
	.max_loops = 4095,
	.last_step = { [IS31_RISE] = 8, [IS31_HOLD] = 8, [IS31_FALL] = 8, [IS31_OFF] = 10 },
	.step_ms = is31fl3733_step_ms,
	.assign = is31fl3733_assign,
	.release = is31fl3733_release,
	.start = is31fl3733_start,
	.read_finished = is31fl3733_read_finished,
	.mute = is31fl3733_mute,
};

const struct is31_family is31fl3733_family = {
	.features = IS31_HAS_ISET | IS31_HAS_PVCC | IS31_HAS_VIO | IS31_HAS_IICRST |
		    IS31_HAS_INTB | IS31_HAS_SYNC,
	.max_level = U8_MAX,
	.global_steps = 256,
	.test_global = 1,
	.iset_uv = 840000000,
	.iset_ohms = 20000,
	.rated_ua = 42000,
	.pwm_hz = 7400,
	.level_page = IS31FL3733_PWM_PAGE,
	.priv_size = sizeof(struct is31_onoff),
	.prepare = is31fl3733_prepare,
	.reset = is31fl3733_reset,
	.write_mode = is31fl3733_write_mode,
	.write_functions = is31fl3733_write_functions,
	.write_wiring = is31fl3733_write_wiring,
	.write_global = is31fl3733_write_global,
	.write_levels = is31fl3733_write_levels,
	.detect = is31fl3733_detect,
	.breath = &is31fl3733_breath,
};

#define IS31FL3733_ACCESS(...)								\
	IS31_REGMAP(8, IS31_REG_LOCK, regmap_reg_range(IS31FL3733_MASK, IS31FL3733_MASK),	\
		    regmap_reg_range(IS31_REG_PAGE, IS31_REG_LOCK), __VA_ARGS__),		\
	.select_page = is31_select_locked,						\
	.identify = is31fl3733_identify,						\
	.watch = is31fl3733_watch,							\
	.check = is31fl3733_check

const struct is31_access is31fl3733_access = {
	IS31FL3733_ACCESS(regmap_reg_range(0x00, 0xbf)),
};

const struct is31_access is31fl3737_access = {
	IS31FL3733_ACCESS(regmap_reg_range(0x00, 0xbd), regmap_reg_range(0xe0, 0xe3)),
	.leave_test_mode = is31fl3737_leave_test_mode,
};
