// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3743 family: the 3743A, 3745 and 3746A on I2C, and the 3743B on SPI. */

#include <linux/bitfield.h>
#include <linux/delay.h>

#include "chips/chips.h"

#define IS31FL3743_ROWS			11
#define IS31FL3743_COLUMNS		18
#define IS31FL3743_DOTS			(IS31FL3743_ROWS * IS31FL3743_COLUMNS)

#define IS31FL3743_PWM_PAGE		0

#define IS31FL3743_PWM			IS31_REG(IS31FL3743_PWM_PAGE, 0x01)
#define IS31FL3743_SCALING		IS31_REG(1, 0x01)

/* From the map's first function register */
#define IS31FL3743_CONFIG		0
#define IS31FL3743_CONFIG_SWS		GENMASK(7, 4)
#define IS31FL3743_CONFIG_SHORT		BIT(2)
#define IS31FL3743_CONFIG_OPEN		BIT(1)
#define IS31FL3743_CONFIG_RUN		BIT(0)

#define IS31FL3743_GCC			1

#define IS31FL3743_PULLS		2
#define IS31FL3743_PULLS_PHC		BIT(7)
#define IS31FL3743_PULLS_SW		GENMASK(6, 4)
#define IS31FL3743_PULLS_CS		GENMASK(2, 0)

#define IS31FL3743_RESULTS		3
#define IS31FL3743_RESULT_BITS		6

#define IS31FL3743_THERMAL_TS		GENMASK(3, 2)
#define IS31FL3743_THERMAL_TROF		GENMASK(1, 0)

/* The register after the thermal one */
#define IS31FL3743_CLOCK_SYNC		GENMASK(7, 6)
#define IS31FL3743_CLOCK_SSP		BIT(4)
#define IS31FL3743_CLOCK_RNG		GENMASK(3, 2)
#define IS31FL3743_CLOCK_CLT		GENMASK(1, 0)

/* E1h, between them, is a current trim that may not be recoverable. */
#define IS31FL3746_PWM_ENABLE		IS31_REG(1, 0xe0)
#define IS31FL3746_FREQUENCY		IS31_REG(1, 0xe2)

#define IS31FL3743B_WRITE		0x50
#define IS31FL3743B_READ		0xd0

/* Two scans of all rows take 751 us. */
#define IS31FL3743_DETECT_US		1500

struct is31fl3743_map {
	u16 first;		/* function register */
	u16 thermal;
	u16 reset;
	u16 reset_us;
	u16 row_on_ns;
	u16 row_ns;
	u8 slots;		/* the rows that scan code 0 has time for */
	u8 test_pulls;		/* with which detection works at test_global */
};

static const struct is31fl3743_map is31fl3743_map = {
	IS31_REG(2, 0x00), IS31_REG(2, 0x24), IS31_REG(2, 0x2f), 3000, 33000, 34130, 11, 0x30
};

/* No source gives these two a time for the reset. It is what firmware waits. */
static const struct is31fl3743_map is31fl3745_map = {
	IS31_REG(2, 0x00), IS31_REG(2, 0x24), IS31_REG(2, 0x2f), 10000, 40000, 41000, 11, 0x30
};

static const struct is31fl3743_map is31fl3746_map = {
	IS31_REG(1, 0x50), IS31_REG(1, 0x5f), IS31_REG(1, 0x8f), 10000, 33000, 34155, 4, 0x00
};

static const u8 is31fl3743_sync[] = {
	[IS31_ROLE_NONE] = 0,
	[IS31_ROLE_LEADER] = 3,
	[IS31_ROLE_FOLLOWER] = 2,
};

static const struct is31fl3743_map *is31fl3743_map_of(const struct is31_hw *hw)
{
	return hw->config->family->map;
}

static int is31fl3743_write_function(struct is31_hw *hw, unsigned int offset, u8 value)
{
	return is31_write_byte(hw, is31fl3743_map_of(hw)->first + offset, value);
}

static int is31fl3743_prepare(struct is31_config *config, char *why, size_t size)
{
	const struct is31fl3743_map *map = config->family->map;
	unsigned int rows = is31_scanned_rows(config);

	/* The code after that for two rows stops the scan, and with it the blanking. */
	config->scan_code = map->slots - rows;
	config->scans_us = IS31FL3743_DETECT_US;
	config->full_load = 256 * 256 * rows;
	if (rows > 1)
		config->full_load = mult_frac(config->full_load, map->row_ns, map->row_on_ns);

	return 0;
}

static int is31fl3743_reset(struct is31_hw *hw)
{
	const struct is31fl3743_map *map = is31fl3743_map_of(hw);

	return is31_reset_by_key(hw, map->reset, map->reset_us);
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
	u8 clock = FIELD_PREP(IS31FL3743_CLOCK_SYNC, is31fl3743_sync[hw->mode->role]) |
		   FIELD_PREP(IS31FL3743_CLOCK_CLT, option[IS31_OPT_SPREAD_CYCLE]);
	int ret;

	if (option[IS31_OPT_SPREAD_PERCENT] != IS31_UNSET)
		clock |= IS31FL3743_CLOCK_SSP |
			 FIELD_PREP(IS31FL3743_CLOCK_RNG, option[IS31_OPT_SPREAD_PERCENT]);

	ret = is31_write_byte(hw, is31fl3743_map_of(hw)->thermal + 1, clock);
	if (ret)
		return ret;

	return is31fl3743_write_function(hw, IS31FL3743_CONFIG, is31fl3743_config(hw));
}

static u8 is31fl3743_pulls(const struct is31_config *config)
{
	return FIELD_PREP(IS31FL3743_PULLS_PHC, config->phase_delay) |
	       FIELD_PREP(IS31FL3743_PULLS_SW, config->option[IS31_OPT_SW_PULL]) |
	       FIELD_PREP(IS31FL3743_PULLS_CS, config->option[IS31_OPT_CS_PULL]);
}

static int is31fl3743_write_global(struct is31_hw *hw)
{
	return is31fl3743_write_function(hw, IS31FL3743_GCC, hw->mode->global);
}

static int is31fl3743_write_functions(struct is31_hw *hw)
{
	const struct is31fl3743_map *map = is31fl3743_map_of(hw);
	const s8 *option = hw->config->option;
	u8 thermal = FIELD_PREP(IS31FL3743_THERMAL_TS, option[IS31_OPT_ROLLOFF_CELSIUS]) |
		     FIELD_PREP(IS31FL3743_THERMAL_TROF, option[IS31_OPT_ROLLOFF_PERCENT]);
	const struct reg_sequence writes[] = {
		{ map->first + IS31FL3743_PULLS, is31fl3743_pulls(hw->config) },
		{ map->thermal, thermal },
		{ map->first + IS31FL3743_GCC, hw->mode->global },
	};
	int ret;

	ret = is31_write_bytes(hw, writes, ARRAY_SIZE(writes));
	if (ret)
		return ret;

	return is31fl3743_write_mode(hw);
}

/* Sources disagree on where the code of the frequency sits, but not that 0 is 29 kHz. */
static int is31fl3746_write_functions(struct is31_hw *hw)
{
	static const struct reg_sequence writes[] = {
		{ IS31FL3746_PWM_ENABLE, 1 },
		{ IS31FL3746_FREQUENCY, 0 },
	};
	int ret;

	ret = is31_write_bytes(hw, writes, ARRAY_SIZE(writes));
	if (ret)
		return ret;

	return is31fl3743_write_functions(hw);
}

static int is31fl3743_write_wiring(struct is31_hw *hw)
{
	return is31_write(hw, IS31FL3743_SCALING, hw->config->scale, hw->config->dots);
}

static int is31fl3743_write_levels(struct is31_hw *hw, const u8 *old, const u8 *new)
{
	return is31_write_diff(hw, IS31FL3743_PWM, old, new, hw->config->dots);
}

static int is31fl3743_check(struct is31_hw *hw, enum is31_verdict *verdict)
{
	return is31_check_scaling(hw, IS31FL3743_SCALING, verdict);
}

static int is31fl3743_can_read(struct is31_hw *hw, bool *readable)
{
	u8 config = 0;
	int ret;

	/* This is never 00h or FFh, which is what an open MISO gives. */
	ret = is31_read(hw, is31fl3743_map_of(hw)->first + IS31FL3743_CONFIG, &config, 1);
	*readable = config == is31fl3743_config(hw);

	return ret;
}

/* Both tests report in the same registers, so each takes a pass of its own. */
static int is31fl3743_detect_pass(struct is31_hw *hw, u8 test, u8 fault, u8 *faults)
{
	u8 results[IS31FL3743_DOTS / IS31FL3743_RESULT_BITS];
	u8 config = is31fl3743_config(hw);
	unsigned int dot;
	int ret;

	ret = is31fl3743_write_function(hw, IS31FL3743_CONFIG, config | test);
	if (ret)
		return ret;

	fsleep(IS31FL3743_DETECT_US);

	ret = is31_read(hw, is31fl3743_map_of(hw)->first + IS31FL3743_RESULTS, results,
			hw->config->dots / IS31FL3743_RESULT_BITS);
	if (ret)
		return ret;

	for (dot = 0; dot < hw->config->dots; dot++)
		if (results[dot / IS31FL3743_RESULT_BITS] & BIT(dot % IS31FL3743_RESULT_BITS))
			faults[dot] |= fault;

	return is31fl3743_write_function(hw, IS31FL3743_CONFIG, config);
}

static int is31fl3743_run_tests(struct is31_hw *hw, u8 *faults)
{
	const struct is31fl3743_map *map = is31fl3743_map_of(hw);
	const struct reg_sequence before[] = {
		{ map->first + IS31FL3743_PULLS, map->test_pulls },
		{ map->first + IS31FL3743_GCC, hw->config->family->test_global },
	}, after[] = {
		{ map->first + IS31FL3743_GCC, hw->mode->global },
		{ map->first + IS31FL3743_PULLS, is31fl3743_pulls(hw->config) },
	};
	/* Most of these chips test at the current that they have by now. */
	bool same_global = hw->config->family->test_global == hw->mode->global;
	int ret;

	ret = is31_write_bytes(hw, before, ARRAY_SIZE(before) - same_global);
	if (ret)
		return ret;

	ret = is31fl3743_detect_pass(hw, IS31FL3743_CONFIG_OPEN, IS31_FAULT_OPEN, faults);
	if (ret)
		return ret;

	ret = is31fl3743_detect_pass(hw, IS31FL3743_CONFIG_SHORT, IS31_FAULT_SHORT, faults);
	if (ret)
		return ret;

	return is31_write_bytes(hw, after + same_global, ARRAY_SIZE(after) - same_global);
}

static int is31fl3743_detect(struct is31_hw *hw, u8 *faults)
{
	const struct is31_config *config = hw->config;
	u8 test[IS31FL3743_DOTS];
	unsigned int dot;
	int ret;

	/* A dot whose scaling is lowered gets too little current to be seen open. */
	for (dot = 0; dot < config->dots; dot++)
		test[dot] = is31_test_scale(config, dot);

	ret = is31_check_for_dip(hw, IS31FL3743_SCALING, config->scale[0]);
	if (ret)
		return ret;

	ret = is31_write_diff(hw, IS31FL3743_SCALING, config->scale, test, config->dots);
	if (ret)
		return ret;

	ret = is31fl3743_run_tests(hw, faults);
	if (ret)
		return ret;

	ret = is31_check_for_dip(hw, IS31FL3743_SCALING, test[0]);
	if (ret)
		return ret;

	return is31_write_diff(hw, IS31FL3743_SCALING, test, config->scale, config->dots);
}

#define IS31FL3743_FAMILY(_map, _pins)							\
	.features = IS31_HAS_ISET | IS31_HAS_PVCC | IS31_HAS_SCALING |			\
		    IS31_HAS_SCAN_ROWS | IS31_HAS_PHASE_DELAY | (_pins),		\
	.max_level = U8_MAX,								\
	.global_steps = 256,								\
	.iset_uv = 343000000,								\
	.iset_ohms = 10000,								\
	.rated_ua = 34500,								\
	.colors_on_cs = true,								\
	.level_page = IS31FL3743_PWM_PAGE,						\
	.map = &(_map),									\
	.prepare = is31fl3743_prepare,							\
	.reset = is31fl3743_reset,							\
	.write_mode = is31fl3743_write_mode,						\
	.write_wiring = is31fl3743_write_wiring,					\
	.write_global = is31fl3743_write_global,					\
	.write_levels = is31fl3743_write_levels,					\
	.detect = is31fl3743_detect

const struct is31_family is31fl3743_family = {
	IS31FL3743_FAMILY(is31fl3743_map, IS31_HAS_SYNC),
	.test_global = 1,
	.pwm_hz = 29000,
	.write_functions = is31fl3743_write_functions,
};

const struct is31_family is31fl3745_family = {
	IS31FL3743_FAMILY(is31fl3745_map, IS31_HAS_SYNC),
	.test_global = 1,
	.pwm_hz = 24000,
	.write_functions = is31fl3743_write_functions,
};

const struct is31_family is31fl3746_family = {
	IS31FL3743_FAMILY(is31fl3746_map, IS31_HAS_VIO),
	.test_global = 0x0f,
	.pwm_hz = 29000,
	.write_functions = is31fl3746_write_functions,
};

/* Every table leaves out E1h. */
#define IS31FL3743_ACCESS(...)								\
	IS31_REGMAP(8, IS31_REG_LOCK, regmap_reg_range(IS31_REG_PAGE, IS31_REG_LOCK),	\
		    __VA_ARGS__),							\
	.select_page = is31_select_locked,						\
	.check = is31fl3743_check

const struct is31_access is31fl3743a_access = {
	IS31FL3743_ACCESS(regmap_reg_range(0x00, IS31FL3743_DOTS)),
	.identify = is31_identify_by_address,
};

const struct is31_access is31fl3745_access = {
	IS31FL3743_ACCESS(regmap_reg_range(0x00, 0x90)),
	.identify = is31_identify_by_id,
};

const struct is31_access is31fl3746_access = {
	IS31FL3743_ACCESS(regmap_reg_range(0x01, 0x8f), regmap_reg_range(0xe0, 0xe0),
			  regmap_reg_range(0xe2, 0xe2)),
	.identify = is31_identify_by_id,
};

/*
 * The command byte holds the page, so it is the upper half of the address.
 * Only detection may depend on reading: many boards leave MISO open.
 */
const struct is31_access is31fl3743b_access = {
	IS31_REGMAP(16, IS31_REG(2, 0x2f),
		    regmap_reg_range(IS31FL3743_PWM, IS31FL3743_PWM + IS31FL3743_DOTS - 1),
		    regmap_reg_range(IS31FL3743_SCALING, IS31FL3743_SCALING + IS31FL3743_DOTS - 1),
		    regmap_reg_range(IS31_REG(2, 0x00), IS31_REG(2, 0x02)),
		    regmap_reg_range(IS31_REG(2, 0x24), IS31_REG(2, 0x25)),
		    regmap_reg_range(IS31_REG(2, 0x2f), IS31_REG(2, 0x2f))),
	.regmap.write_flag_mask = IS31FL3743B_WRITE,
	.regmap.read_flag_mask = IS31FL3743B_READ,
	.can_read = is31fl3743_can_read,
};
