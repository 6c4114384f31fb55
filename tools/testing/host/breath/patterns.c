// SPDX-License-Identifier: GPL-2.0-only
/* The pattern trigger's hw_pattern, and how it shares out the three engines. */
#include "check.h"

#define CHIP	chip_get(IS31FL3737)
#define LED(cs)	breath_led(CHIP, cs)

#define QUICK	"0 210 255 210"
#define CALM	"0 840 255 840"
#define SLOW	"0 26880 255 26880"

BOARD_FIXTURE(pattern);

FIXTURE_SETUP(pattern)
{
	ASSERT_OK(breath_board(CHIP, BREATH_INTB));
}

TEST_F(pattern, both_shapes_with_times_rounded)
{
	static const struct { const char *pattern, *times; } shapes[] = {
		{ "0 420 255 840 255 1680 0 3360", "420 840 1680 3360" },
		{ "0 1680 255 420", "1680 0 420 0" },
		{ "0 314 255 104 255 315 0 105", "210 0 420 210" },
		{ "0 1 255 0 255 1 0 0", "210 0 210 0" },
		{ "0 26880 255 26880 255 26880 0 107520", "26880 26880 26880 107520" },
	};

	ASSERT_OK(led_set_trigger(LED(1), "pattern"));
	for (size_t n = 0; n < ARRAY_SIZE(shapes); n++) {
		ASSERT_OK(set_pattern(LED(1), shapes[n].pattern));
		ASSERT_OK(engine_plays(CHIP, 3, str("%s -1 rise off", shapes[n].times)));
	}
	ASSERT_OK(engines_drive(CHIP, "1,1=3"));
	EXPECT_OK(dot_breathes(CHIP, 1, 1));
	EXPECT_STREQ("", wire_take(CHIP));
}

TEST_F(pattern, others_are_refused)
{
	static const char * const bad[] = {
		"0 210", "255 210 0 210", "0 210 254 210", "1 210 255 210",
		"0 210 255 210 0 210", "0 210 255 210 0 210 255 210",
		"0 210 255 210 255 210 1 210", "0 210 255 210 255 210 0 210 0 210",
		"0 0 255 210", "0 210 255 0", "0 0 255 210 255 210 0 210",
		"0 210 255 210 255 0 0 210", "0 26881 255 210", "0 210 255 4294967295",
		"0 210 255 26881 255 210 0 210", "0 210 255 210 255 210 0 107521",
	};

	ASSERT_OK(led_set_trigger(LED(1), "pattern"));
	ASSERT_OK(wire_mark());
	for (size_t n = 0; n < ARRAY_SIZE(bad); n++)
		EXPECT_EQ(-EINVAL, set_pattern(LED(1), bad[n]))
			TH_LOG("it took \"%s\"", bad[n]);

	ASSERT_OK(led_write(LED(1), "repeat", "4096"));
	EXPECT_EQ(-EINVAL, set_pattern(LED(1), QUICK));
	EXPECT_OK(chip_never_lit(CHIP, NULL));
	EXPECT_EQ(0, emu_state(CHIP->id)->breath_starts);
}

TEST_F(pattern, repeat)
{
	static const int counts[] = { 1, 4095, -1, 300 };

	ASSERT_OK(begin_pattern(LED(1), SLOW));
	for (size_t n = 0; n < ARRAY_SIZE(counts); n++) {
		ASSERT_OK(led_write(LED(1), "repeat", "%d", counts[n]));
		ASSERT_OK(engine_plays(CHIP, 3, str("26880 0 26880 0 %d rise off", counts[n])));
	}
	EXPECT_EQ(-EINVAL, led_write(LED(1), "repeat", "4096"));
}

TEST_F(pattern, equal_endless_ones_share)
{
	ASSERT_OK(begin_pattern(LED(1), QUICK));
	ASSERT_OK(begin_pattern(LED(2), CALM));
	ASSERT_OK(begin_pattern(LED(3), SLOW));
	ASSERT_OK(engines_drive(CHIP, "1,1=3 1,2=2 1,3=1"));
	ASSERT_OK(wire_mark());

	EXPECT_EQ(-EBUSY, begin_pattern(LED(4), "0 420 255 420"));
	EXPECT_STREQ("", wire_take(CHIP));

	/* Equal once rounded, and in the other shape */
	ASSERT_OK(set_pattern(LED(4), "0 800 255 0 255 900 0 10"));
	ASSERT_OK(engines_drive(CHIP, "1,1=3 1,2=2 1,3=1 1,4=2"));
	ASSERT_OK(led_set(LED(2), 0));
	ASSERT_OK(engines_drive(CHIP, "1,1=3 1,3=1 1,4=2"));
	EXPECT_EQ(0, emu_state(CHIP->id)->breath_starts);
	EXPECT_EQ(-EBUSY, begin_pattern(LED(2), "0 420 255 420"));
}

TEST_F(pattern, finite_ones_and_triggers_do_not_share)
{
	ASSERT_OK(abm_play(CHIP, LED(1), 3, "26880 0 26880 0 -1 rise off"));
	ASSERT_OK(led_set_trigger(LED(2), "pattern"));
	ASSERT_OK(led_write(LED(2), "repeat", "9"));
	ASSERT_OK(set_pattern(LED(2), SLOW));
	ASSERT_OK(begin_pattern(LED(3), SLOW));
	ASSERT_OK(engines_drive(CHIP, "1,1=3 1,2=2 1,3=1"));

	ASSERT_OK(led_set_trigger(LED(4), "pattern"));
	ASSERT_OK(led_write(LED(4), "repeat", "9"));
	EXPECT_EQ(-EBUSY, set_pattern(LED(4), SLOW));
}

TEST_F(pattern, keeps_the_trigger_off_its_engine)
{
	ASSERT_OK(begin_pattern(LED(1), QUICK));
	ASSERT_OK(led_set_trigger(LED(2), "abm3"));
	EXPECT_STREQ("none", led_trigger(LED(2)));
	EXPECT_OK(klog_one_complaint(LED(2), "abm3", "pattern"));
	ASSERT_OK(engines_drive(CHIP, "1,1=3"));
	EXPECT_OK(engine_plays(CHIP, 3, "210 0 210 0 -1 rise off"));

	/* Its own LED gives the engine up on the way. */
	ASSERT_OK(led_set_trigger(LED(1), "abm3"));
	EXPECT_OK(engine_plays(CHIP, 3, BREATH_DEFAULT));
}

TEST_F(pattern, on_a_multicolor_led)
{
	ASSERT_OK(board_load_chip(CHIP, "%s", rgb_node(0, 1, 7, "label = \"rgb\";")));
	ASSERT_OK(led_write("rgb", "multi_intensity", "100 49 50\n"));
	ASSERT_OK(begin_pattern("rgb", CALM));
	ASSERT_OK(engines_drive(CHIP, "1,7=3 3,7=3"));
	ASSERT_OK(led_write("rgb", "multi_intensity", "0 255 0\n"));
	ASSERT_OK(engines_drive(CHIP, "2,7=3"));
	EXPECT_OK(dot_breathes(CHIP, 2, 7));

	ASSERT_OK(chip_unbind(CHIP));
	EXPECT_OK(chip_steady(CHIP, ""));
}
