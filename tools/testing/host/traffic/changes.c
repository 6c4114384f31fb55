// SPDX-License-Identifier: GPL-2.0-only
/* Only what changed crosses the wire. */
#include "check.h"

/* An LED called "pair", with red on 1,1 and green on 1,@cs. */
static char *pair_node(unsigned int cs)
{
	return multi_node(0, "label = \"pair\"; color = <LED_COLOR_ID_MULTI>; %s%s",
			  dot_node(1, 1, "color = <LED_COLOR_ID_RED>;"),
			  dot_node(1, cs, "color = <LED_COLOR_ID_GREEN>;"));
}

/* With 3,3 lit by the last write, so that the chip is awake and on its PWM page. */
static int load_awake(const struct chip *chip, const char *nodes)
{
	return board_load_chip(chip, "%s%s", nodes, dot_node(3, 3, "")) ?:
	       led_set(dot_led(chip, 3, 3), 2) ?:
	       chip_shows(chip, "3,3=%u", chip->max_level > 1 ? 2 : 1) ?:
	       led_set(dot_led(chip, 3, 3), 1) ?:
	       chip_shows(chip, "3,3=1") ?: wire_mark();
}

BOARD_FIXTURE(exact);

FIXTURE_VARIANT(exact) {
	enum chip_model model;
	const char *dot;	/* for 1 to 2,8 */
	const char *dim;	/* for 128 to the dimmer */
	const char *dim_more;	/* then for 64 */
};

VARIANT(exact, is31fl3733a, IS31FL3733A, "17=01", "fe, fe?1, fd=03, fe=c5, 01=80", "01=40");
VARIANT(exact, is31fl3737, IS31FL3737, "19=01", "fe, fe?1, fd=03, fe=c5, 01=80", "01=40");
VARIANT(exact, is31fl3743a, IS31FL3743A, "1a=01", "fe=c5, fd=02, 01=80", "01=40");
VARIANT(exact, is31fl3741, IS31FL3741, "25=01", "fe=c5, fd=04, 01=80", "01=40");
VARIANT(exact, is31fl3745, IS31FL3745, "1a=01", "fe=c5, fd=02, 01=80", "01=40");
VARIANT(exact, is31fl3746a, IS31FL3746A, "1a=01", "fe=c5, fd=01, 51=80", "51=40");
VARIANT(exact, is31fl3743b, IS31FL3743B, "0:1a=01", "2:01=80", "2:01=40");
VARIANT(exact, is31fl3730, IS31FL3730, "02=80, 0c=00", "19=40", "19=20");

TEST_F(exact, messages)
{
	const struct chip *chip = chip_get(variant->model);

	ASSERT_OK(load_awake(chip, dot_node(2, 8, "")));
	ASSERT_OK(led_set(dot_led(chip, 2, 8), 1));
	ASSERT_OK(chip_shows(chip, "3,3=1 2,8=1"));
	EXPECT_STREQ(variant->dot, wire_take(chip));

	ASSERT_OK(led_set(dot_led(chip, 2, 8), 1));
	ASSERT_OK(led_set(dimmer_led(chip), 255));
	EXPECT_STREQ("", wire_take(chip));

	ASSERT_OK(led_set(dimmer_led(chip), 128));
	ASSERT_OK(chip_global_is(chip, chip->max_global * 128 / 255));
	EXPECT_STREQ(variant->dim, wire_take(chip));

	ASSERT_OK(led_set(dimmer_led(chip), 64));
	ASSERT_OK(chip_global_is(chip, chip->max_global * 64 / 255));
	EXPECT_STREQ(variant->dim_more, wire_take(chip));
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3743B), spans);

/* A new message costs two bytes, and on I2C a start and a stop as well. */
TEST_F(spans, bridge_a_gap_where_that_is_cheaper)
{
	const struct chip *chip = variant->chip;

	for (unsigned int gap = 0; gap <= 3; gap++) {
		unsigned int bridged = 4 + gap, apart = 6;

		ASSERT_OK(load_awake(chip, pair_node(2 + gap)));
		ASSERT_OK(led_set("pair", 9));
		ASSERT_OK(chip_keeps(chip, "3,3=1 1,1=9 1,%u=9", 2 + gap));

		EXPECT_EQ(bridged < apart ? bridged : apart, wire_bytes(traffic_of(chip).own));
		if (chip_is(chip, CHIPS_I2C) || bridged != apart) {
			/* In bytes a tie, which only I2C has a reason to break. */
			EXPECT_EQ(bridged <= apart ? 1 : 2, traffic_of(chip).own.count);
		}
	}
}

TEST_F(spans, keep_the_bridged_dot_and_skip_an_unchanged_color)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load_awake(chip, str("%s%s", pair_node(3), dot_node(1, 2, ""))));
	ASSERT_OK(led_set(dot_led(chip, 1, 2), 77));
	ASSERT_OK(chip_shows(chip, "3,3=1 1,2=77"));
	emu_mark();

	ASSERT_OK(led_set("pair", 255));
	ASSERT_OK(chip_shows(chip, "3,3=1 1,1 1,2=77 1,3"));
	EXPECT_EQ(77, emu_dot(chip->id, 1, 2)->lowest);
	ASSERT_OK(wire_mark());

	ASSERT_OK(led_write("pair", "multi_intensity", "255 5"));
	ASSERT_OK(chip_keeps(chip, "3,3=1 1,1 1,2=77 1,3=5"));
	EXPECT_EQ(3, wire_bytes(traffic_of(chip).own));
}

BOARD_FIXTURE(is31fl3730);

/* Matrix 2 lies above the latch, so it must go first; matrix 1 can run into the latch. */
TEST_F(is31fl3730, both_matrices_share_one_latch)
{
	const struct chip *chip = chip_get(IS31FL3730);

	ASSERT_OK(load_awake(chip, "grid-0 { issi,width = <1>; issi,dots = <11 1 12 2>;"
				   "issi,colors = <LED_COLOR_ID_RED LED_COLOR_ID_GREEN>; };"));
	ASSERT_OK(led_set("1-0060:multicolor:pixel-0-0", 1));
	ASSERT_OK(chip_shows(chip, "3,3 11,1 12,2"));
	EXPECT_STREQ("0e=02, 0b=01 00", wire_take(chip));
}
