// SPDX-License-Identifier: GPL-2.0-only
/* The global current: the dimmer, issi,iset-ohms and led-max-microamp. */
#include "check.h"

static int load_lit(const struct chip *chip, const char *properties)
{
	return board_load_chip(chip, "%s%s", properties, dot_node(1, 1, ON));
}

/* At each level the current is the limit's share, and never 0. */
static void check_dimming(const struct chip *chip, unsigned int limit)
{
	static const unsigned int levels[] = { 254, 1, 128, 2, 200, 255 };

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		ASSERT_OK(led_set(dimmer_led(chip), levels[i]));
		ASSERT_OK(chip_keeps_dimmed(chip, limit * levels[i] / 255 ?: 1, "1,1"));
	}
}

CHIP_FIXTURE(CHIPS_FAMILIES | ONLY(IS31FL3743A), dimmer);

TEST_F(dimmer, scales_the_global_current)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load_lit(chip, ""));
	EXPECT_STREQ("255", led_read(dimmer_led(chip), "brightness"));
	EXPECT_STREQ("255", led_read(dimmer_led(chip), "max_brightness"));
	ASSERT_OK(chip_shows(chip, "1,1"));
	EXPECT_EQ(chip->max_global, emu_state(chip->id)->global);
	check_dimming(chip, chip->max_global);
}

TEST_F(dimmer, at_zero_is_dark_and_keeps_the_picture)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load_lit(chip, dot_node(2, 2, "")));
	ASSERT_OK(chip_shows(chip, "1,1"));
	ASSERT_OK(led_set(dimmer_led(chip), 0));
	ASSERT_OK(chip_dark(chip));

	emu_mark();
	ASSERT_OK(led_set(dot_led(chip, 2, 2), 1));
	EXPECT_OK(chip_never_lit(chip, NULL));
	ASSERT_OK(led_set(dimmer_led(chip), 1));
	EXPECT_OK(chip_keeps_dimmed(chip, 1, "1,1 2,2=1"));
}

BOARD_FIXTURE(limit);

/*
 * The IS31FL3733 family gives 840 V / R x code / 256, and the IS31FL3743
 * 343 V / R x code / 256 x 255 / 256; the IS31FL3741 has 383 V.
 * A 0 leaves the property out.
 */
FIXTURE_VARIANT(limit) {
	enum chip_model model;
	unsigned int ohms, max_ua, code;
};

FIXTURE_VARIANT_ADD(limit, default_resistor) { IS31FL3733A, 0, 20000, 121 };
FIXTURE_VARIANT_ADD(limit, resistor_alone) { IS31FL3723, 47000, 0, 255 };
FIXTURE_VARIANT_ADD(limit, exactly_a_code) { IS31FL3737, 40000, 10500, 128 };
FIXTURE_VARIANT_ADD(limit, just_under_a_code) { IS31FL3737, 40000, 10499, 127 };
FIXTURE_VARIANT_ADD(limit, above_the_resistor) { IS31FL3733A, 0, 4000000000, 255 };
FIXTURE_VARIANT_ADD(limit, lowest_code) { IS31FL3733A, 0, 165, 1 };
FIXTURE_VARIANT_ADD(limit, is31fl3743_default_resistor) { IS31FL3743B, 0, 20000, 149 };
FIXTURE_VARIANT_ADD(limit, is31fl3743_counts_scaling) { IS31FL3743B, 20000, 8542, 128 };
FIXTURE_VARIANT_ADD(limit, is31fl3743_just_under_a_code) { IS31FL3743A, 20000, 8541, 127 };
FIXTURE_VARIANT_ADD(limit, is31fl3741_counts_scaling) { IS31FL3741, 0, 19076, 128 };
FIXTURE_VARIANT_ADD(limit, is31fl3741_just_under_a_code) { IS31FL3741A, 0, 19075, 127 };
FIXTURE_VARIANT_ADD(limit, is31fl3745_as_the_is31fl3743) { IS31FL3745, 0, 20000, 149 };
FIXTURE_VARIANT_ADD(limit, is31fl3746a_likewise) { IS31FL3746A, 0, 20000, 149 };

TEST_F(limit, rounds_down_and_is_dimmed)
{
	const struct chip *chip = chip_get(variant->model);
	char *properties = str("%s", "");

	if (variant->ohms)
		append(&properties, "issi,iset-ohms = <%u>;", variant->ohms);
	if (variant->max_ua)
		append(&properties, "led-max-microamp = <%u>;", variant->max_ua);

	ASSERT_OK(load_lit(chip, properties));
	ASSERT_OK(chip_shows(chip, "1,1"));
	EXPECT_EQ(variant->code, emu_state(chip->id)->global);
	check_dimming(chip, variant->code);
	EXPECT_LE(emu_state(chip->id)->max_peak_ua, variant->max_ua ?: UINT32_MAX);
}

BOARD_FIXTURE(rating);

/* The datasheets rate a CS pin for 42 mA, and 34.5 mA on the IS31FL3743. */
FIXTURE_VARIANT(rating) {
	enum chip_model model;
	unsigned int ohms;
	const char *of_chip, *of_dot;
	const char *peak, *rated;	/* in the warning, if there is to be one */
};

#define RATING(name)	FIXTURE_VARIANT_ADD(rating, name)
#define LIMIT(ua)	"led-max-microamp = <" #ua ">;"

RATING(a_digit_missing) { IS31FL3733A, 2000, "", "", "418359 uA", "42000 uA" };
RATING(well_above) { IS31FL3737, 18000, "", "", "46484 uA", "42000 uA" };
RATING(within_the_spread) { IS31FL3737, 18200, "", "" };
RATING(limited) { IS31FL3733A, 2000, LIMIT(42000), "" };
RATING(limited_too_little) { IS31FL3723, 10000, LIMIT(63000), "", "63000 uA", "42000 uA" };
RATING(is31fl3743_above) { IS31FL3743B, 5000, "", "", "68065 uA", "34500 uA" };
RATING(is31fl3743_limited) { IS31FL3743B, 5000, LIMIT(34500), "" };
RATING(is31fl3743_dot_limited) { IS31FL3743A, 5000, "", LIMIT(34500) };
RATING(is31fl3741_above) { IS31FL3741, 2200, "", "", "172733 uA", "38300 uA" };

TEST_F(rating, is_warned_of_and_not_enforced)
{
	const struct chip *chip = chip_get(variant->model);

	ASSERT_OK(board_load_chip(chip, "issi,iset-ohms = <%u>; %s%s", variant->ohms,
				  variant->of_chip, dot_node(1, 1, variant->of_dot)));
	if (!variant->peak) {
		EXPECT_STREQ("", klog_take());
		return;
	}

	EXPECT_OK(klog_one_complaint("issi,iset-ohms", variant->peak, variant->rated,
				     "led-max-microamp"));
	ASSERT_OK(led_set(dot_led(chip, 1, 1), 255));
	ASSERT_OK(chip_shows(chip, "1,1"));
	EXPECT_GE(1, labs(atol(variant->peak) - emu_dot(chip->id, 1, 1)->peak_ua));
}

BOARD_FIXTURE(is31fl3730);

static void check_row_current(const char *properties, unsigned int row_ua)
{
	const struct chip *chip = chip_get(IS31FL3730);

	ASSERT_OK(load_lit(chip, properties));
	ASSERT_OK(chip_shows(chip, "1,1"));
	EXPECT_EQ(row_ua, emu_state(chip->id)->row_ua);
	EXPECT_LE(emu_state(chip->id)->max_peak_ua, row_ua);
	EXPECT_EQ(chip->max_global, emu_state(chip->id)->global);
}

/* Its codes are not in order of current, so try each, from both ends of its range. */
TEST_F(is31fl3730, every_current)
{
	for (unsigned int ua = 5000; ua <= 75000; ua += 5000)
		check_row_current(str("led-max-microamp = <%u>;", ua % 10000 ? ua : ua + 4999), ua);
}

TEST_F(is31fl3730, default_and_highest_current)
{
	check_row_current("", 40000);
	check_row_current("led-max-microamp = <200000>;", 75000);
}

/* After a brown-out it runs at 40 mA, and the next frame must not light at that. */
static const struct emu_state *brown_out(const char *limit)
{
	const struct chip *chip = chip_get(IS31FL3730);

	EXPECT_OK(load_lit(chip, str("%s%s", limit, dot_node(2, 1, ""))));
	EXPECT_OK(chip_keeps(chip, "1,1"));
	EXPECT_OK(chip_dip(chip));
	emu_mark();
	EXPECT_OK(led_set(dot_led(chip, 2, 1), 1));
	EXPECT_TRUE(EVENTUALLY(emu_dot(chip->id, 2, 1)->level));

	return emu_state(chip->id);
}

TEST_F(is31fl3730, limits_outlast_a_brown_out)
{
	EXPECT_EQ(5000, brown_out("led-max-microamp = <5000>;")->max_peak_ua);
	EXPECT_GE(2000, brown_out("issi,supply-max-microamp = <2000>;")->max_total_ua);
}
