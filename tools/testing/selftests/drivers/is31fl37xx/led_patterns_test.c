// SPDX-License-Identifier: GPL-2.0-only
/* hw_pattern beside the real pattern trigger's own states. */
#include "lib/breath.h"
#include "lib/harness.h"

#define CHIP	chip_get(IS31FL3737)
#define LED(cs)	breath_led(CHIP, cs)

#define CALM	"0 840 255 840"
#define SLOW	"0 26880 255 26880"

FIXTURE(pattern) {};

FIXTURE_SETUP(pattern)
{
	ASSERT_OK(board_begin());
	ASSERT_OK(breath_board(CHIP, BREATH_INTB));
}

FIXTURE_TEARDOWN(pattern)
{
	EXPECT_OK(board_end());
}

/* Plays @loops of a software pattern, which count the trigger's own repeat down. */
static int play_in_software(const char *led, int loops, const char *pattern, const char *last)
{
	return led_set_trigger(led, "pattern") ?: led_write(led, "repeat", "%d", loops) ?:
	       led_write(led, "pattern", "%s\n", pattern) ?: chip_shows(CHIP, "%s", last);
}

/* The trigger counts a loop as it sets the last level. */
#define ENDS_AT_9	"0 10 0 0 9 10 9 0"
#define STAYS_AT_9	"0 10 0 0 9 1000000 9 0"

TEST_F(pattern, repeat_outlasts_a_software_pattern)
{
	ASSERT_OK(play_in_software(LED(1), 1, ENDS_AT_9, "1,1=9"));
	ASSERT_STREQ("1", led_read(LED(1), "repeat"));
	ASSERT_OK(set_pattern(LED(1), SLOW));
	EXPECT_OK(engine_plays(CHIP, 3, "26880 0 26880 0 1 rise off"));
}

TEST_F(pattern, repeat_outlasts_part_of_a_software_pattern)
{
	ASSERT_OK(play_in_software(LED(1), 300, STAYS_AT_9, "1,1=9"));
	ASSERT_OK(set_pattern(LED(1), SLOW));
	EXPECT_OK(engine_plays(CHIP, 3, "26880 0 26880 0 300 rise off"));
}

TEST_F(pattern, spent_repeat_does_not_join_an_endless_pattern)
{
	ASSERT_OK(play_in_software(LED(1), 1, ENDS_AT_9, "1,1=9"));
	ASSERT_OK(begin_pattern(LED(2), SLOW));
	ASSERT_OK(set_pattern(LED(1), SLOW));
	ASSERT_OK(engines_drive(CHIP, "1,1=2 1,2=3"));
	EXPECT_OK(engine_plays(CHIP, 2, "26880 0 26880 0 1 rise off"));
	EXPECT_OK(engine_plays(CHIP, 3, "26880 0 26880 0 -1 rise off"));
}

TEST_F(pattern, spent_repeat_that_cannot_be_played_is_logged)
{
	ASSERT_OK(play_in_software(LED(1), 4096, STAYS_AT_9, "1,1=9"));
	ASSERT_OK(set_pattern(LED(1), SLOW));
	EXPECT_TRUE(EVENTUALLY(*klog_take_matching("cannot repeat its hw_pattern 4096 times")));
	EXPECT_OK(engines_drive(CHIP, ""));
}

/* With the other two engines taken, the fourth LED's pattern needs the one that was left. */
static bool engine_was_freed(void)
{
	return EVENTUALLY(!set_pattern(LED(4), CALM)) &&
	       !engines_drive(CHIP, "1,2=1 1,3=2 1,4=3") && !set_pattern(LED(4), "");
}

TEST_F(pattern, every_way_out_frees_the_engine)
{
	static const struct { const char *file, *text; int error; } ways[] = {
		{ "brightness", "0" }, { "trigger", "none" }, { "trigger", "timer" },
		/* Only a pattern has these. */
		{ "hw_pattern", "" }, { "pattern", "0 1000 0 1000" },
		{ "hw_pattern", "9 9", EINVAL }, { "repeat", "4096", EINVAL },
	};

	ASSERT_OK(led_set_trigger(LED(2), "abm1"));
	ASSERT_OK(led_set_trigger(LED(3), "abm2"));
	ASSERT_OK(led_set_trigger(LED(4), "pattern"));

	for (size_t n = 0; n < 3; n++) {
		ASSERT_OK(led_set_trigger(LED(1), "abm3"));
		ASSERT_EQ(-EBUSY, set_pattern(LED(4), CALM));
		ASSERT_OK(led_write(LED(1), ways[n].file, "%s\n", ways[n].text));
		ASSERT_TRUE(engine_was_freed());
	}

	for (size_t n = 0; n < ARRAY_SIZE(ways); n++) {
		ASSERT_OK(begin_pattern(LED(1), SLOW));
		ASSERT_EQ(-EBUSY, set_pattern(LED(4), CALM));
		ASSERT_EQ(-ways[n].error, led_write(LED(1), ways[n].file, "%s\n", ways[n].text));
		ASSERT_TRUE(engine_was_freed());
	}

	/* So does a finite pattern's end, which is dark. */
	ASSERT_OK(led_write(LED(1), "repeat", "2"));
	ASSERT_OK(engine_plays(CHIP, 3, "26880 0 26880 0 2 rise off"));
	ASSERT_OK(engines_drive(CHIP, "1,1=3 1,2=1 1,3=2"));
	ASSERT_OK(dot_breathes(CHIP, 1, 1));
	ASSERT_TRUE(engine_was_freed());
	EXPECT_EQ(0, emu_dot(CHIP->id, 1, 1)->level);
}

BOARD_TEST_MAIN
