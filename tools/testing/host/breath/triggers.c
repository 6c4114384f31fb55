// SPDX-License-Identifier: GPL-2.0-only
/* The triggers abm1 to abm3: who is offered them, their files, and the ways out. */
#include "check.h"

ALSO_WITH_OTHER_ANSWERS

#define CHIP	chip_get(IS31FL3733A)
#define LED(cs)	breath_led(CHIP, cs)

BOARD_FIXTURE(abm);

TEST_F(abm, three_engines_each_with_its_own_files)
{
	static const char * const settings[] = {
		"210 420 840 1680 4095 hold on",
		"26880 0 420 0 256 fall off",
		"3360 6720 13440 107520 255 off on",
	};

	ASSERT_OK(breath_board(CHIP, ""));
	for (int n = 1; n <= 3; n++) {
		ASSERT_OK(led_set_trigger(LED(n), str("abm%d", n)));
		EXPECT_STREQ(BREATH_DEFAULT, abm_read(LED(n)));
		EXPECT_STREQ("running", led_read(LED(n), "state"));
		ASSERT_OK(engine_plays(CHIP, n, BREATH_DEFAULT));
	}
	ASSERT_OK(engines_drive(CHIP, "1,1=1 1,2=2 1,3=3"));

	/* The last write leaves the whole count of loops to play. */
	for (int n = 1; n <= 3; n++) {
		ASSERT_OK(abm_write(LED(n), settings[n - 1]));
		ASSERT_OK(engine_plays(CHIP, n, settings[n - 1]));
	}
	for (int n = 1; n <= 3; n++)
		EXPECT_STREQ(settings[n - 1], abm_read(LED(n)));
}

/* A run that starts with its hold is at full at once. */
TEST_F(abm, a_restart_does_not_light_a_dot_that_has_left)
{
	ASSERT_OK(breath_board(CHIP, SDB));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, "840 420 840 420 -1 hold off"));
	ASSERT_OK(led_set_trigger(LED(2), "abm1") ?: engines_drive(CHIP, "1,1=1 1,2=1"));
	ASSERT_OK(led_set(dimmer_led(CHIP), 0));
	ASSERT_TRUE(sdb_falls(CHIP));

	ASSERT_OK(led_set(LED(1), 0) ?: led_set_trigger(LED(3), "abm1") ?: wire_mark());
	ASSERT_OK(led_set(dimmer_led(CHIP), 255) ?: engines_drive(CHIP, "1,2=1 1,3=1"));
	EXPECT_EQ(0, emu_dot(CHIP->id, 1, 1)->highest);
	/* A chip that spares an unchanged engine has had no restart. */
	if (!(board_answers & EMU_OTHER_SPARES_ENGINES))
		EXPECT_EQ(255, emu_dot(CHIP->id, 1, 2)->highest);
}

TEST_F(abm, bad_values_change_nothing)
{
	static const struct { const char *file, *text; int error; } bad[] = {
		{ "rise_ms", "26881", ERANGE }, { "hold_ms", "2147483648", ERANGE },
		{ "fall_ms", "99999999999", ERANGE }, { "off_ms", "107521", ERANGE },
		{ "rise_ms", "-1", EINVAL }, { "hold_ms", "1.5", EINVAL },
		{ "fall_ms", "slow", EINVAL }, { "off_ms", "\n", EINVAL },
		{ "repeat", "0", EINVAL }, { "repeat", "-2", EINVAL },
		{ "repeat", "4096", EINVAL }, { "repeat", "1 2", EINVAL },
		{ "start", "on", EINVAL }, { "start", "ris", EINVAL },
		{ "end", "rise", EINVAL }, { "end", "1", EINVAL },
		{ "state", "finished", EACCES },
	};

	ASSERT_OK(breath_board(CHIP, ""));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, BREATH_DEFAULT));
	emu_mark();

	for (size_t n = 0; n < ARRAY_SIZE(bad); n++)
		EXPECT_EQ(-bad[n].error, led_write(LED(1), bad[n].file, "%s", bad[n].text))
			TH_LOG("%s took \"%s\"", bad[n].file, bad[n].text);
	EXPECT_STREQ(BREATH_DEFAULT, abm_read(LED(1)));
	EXPECT_STREQ("", wire_take(CHIP));
}

TEST_F(abm, later_leds_join_and_share)
{
	static const char settings[] = "420 210 420 210 -1 fall on";

	ASSERT_OK(breath_board(CHIP, ""));
	ASSERT_OK(abm_play(CHIP, LED(1), 2, settings));
	emu_mark();

	ASSERT_OK(led_set_trigger(LED(2), "abm2"));
	ASSERT_OK(engines_drive(CHIP, "1,1=2 1,2=2"));
	EXPECT_STREQ(settings, abm_read(LED(2)));
	ASSERT_OK(led_set_trigger(LED(1), "none"));
	ASSERT_OK(engines_drive(CHIP, "1,2=2"));
	EXPECT_EQ(0, emu_state(CHIP->id)->breath_starts);

	ASSERT_OK(led_set_trigger(LED(3), "abm2"));
	ASSERT_OK(led_write(LED(3), "rise_ms", "1680"));
	EXPECT_STREQ("1680", led_read(LED(2), "rise_ms"));
	EXPECT_OK(engine_plays(CHIP, 2, "1680 210 420 210 -1 fall on"));
}

TEST_F(abm, every_write_starts_the_run_again)
{
	static const char * const files[] = {
		"rise_ms", "hold_ms", "fall_ms", "off_ms", "repeat", "start", "end",
	};

	ASSERT_OK(breath_board(CHIP, ""));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, BREATH_DEFAULT));

	for (size_t n = 0; n < ARRAY_SIZE(files); n++) {
		emu_mark();
		ASSERT_OK(led_write(LED(1), files[n], "%s", led_read(LED(1), files[n])));
		ASSERT_TRUE(EVENTUALLY(emu_state(CHIP->id)->breath_starts == 1));
	}
}

TEST_F(abm, values_last_and_belong_to_one_chip)
{
	static const char settings[] = "26880 210 26880 0 7 hold on";
	const struct chip *other = chip_sibling(CHIP, 1);

	ASSERT_OK(board_load("%s%s", breath_node(CHIP, ""), breath_node(other, "")));
	ASSERT_OK(abm_play(CHIP, LED(1), 3, settings));
	ASSERT_OK(led_set_trigger(breath_led(other, 1), "abm3"));
	EXPECT_OK(engine_plays(other, 3, BREATH_DEFAULT));

	/* Nor does a pattern that borrows the engine touch them. */
	ASSERT_OK(led_set_trigger(LED(1), "pattern"));
	ASSERT_OK(led_write(LED(1), "hw_pattern", "0 420 255 420\n"));
	ASSERT_OK(engine_plays(CHIP, 3, "420 0 420 0 -1 rise off"));
	ASSERT_OK(led_set_trigger(LED(1), "none"));
	ASSERT_OK(chip_steady(CHIP, ""));
	EXPECT_FALSE(file_exists(led_path(LED(1), "rise_ms")));

	ASSERT_OK(led_set_trigger(LED(2), "abm3"));
	EXPECT_STREQ(settings, abm_read(LED(2)));
	EXPECT_OK(engine_plays(CHIP, 3, settings));
}

TEST_F(abm, default_trigger)
{
	ASSERT_OK(board_load_chip(CHIP, "%s%s%s",
				  dot_node(12, 16, "linux,default-trigger = \"abm1\";"),
				  rgb_node(0, 4, 7, "linux,default-trigger = \"abm2\";"),
				  grid_node(2, 1, "linux,default-trigger = \"abm3\";")));

	/* Unbinding stops the engines, and the next probe starts them again. */
	for (int round = 0; round < 2; round++) {
		EXPECT_STREQ("abm1", led_trigger(dot_led(CHIP, 12, 16)));
		ASSERT_OK(engines_drive(CHIP, "12,16=1 4,7=2 5,7=2 6,7=2 1,1=3 1,2=3"));
		EXPECT_OK(dot_breathes(CHIP, 12, 16));
		ASSERT_OK(chip_unbind(CHIP));
		ASSERT_OK(chip_steady(CHIP, ""));
		ASSERT_OK(chip_bind(CHIP));
	}
}

TEST_F(abm, colors_from_half_the_largest_breathe)
{
	static const struct { const char *intensity, *dots; } mixes[] = {
		{ "255 128 127", "1,1=1 2,1=1" }, { "49 50 100", "2,1=1 3,1=1" },
		{ "0 0 1", "3,1=1" }, { "0 0 0", "" }, { "2 1 1", "1,1=1 2,1=1 3,1=1" },
		{ "9 0 0", "1,1=1" },
	};

	ASSERT_OK(board_load_chip(CHIP, "%s", rgb_node(0, 1, 1, "label = \"rgb\";")));
	ASSERT_OK(led_set("rgb", 200));
	ASSERT_OK(led_set_trigger("rgb", "abm1"));
	ASSERT_OK(engines_drive(CHIP, "1,1=1 2,1=1 3,1=1"));

	for (size_t n = 0; n < ARRAY_SIZE(mixes); n++) {
		ASSERT_OK(led_write("rgb", "multi_intensity", "%s\n", mixes[n].intensity));
		ASSERT_OK(engines_drive(CHIP, mixes[n].dots));
	}

	/* The one in breathes to full, and one that is out is dark, not steady. */
	ASSERT_OK(led_write("rgb", "multi_intensity", "200 99 0\n"));
	EXPECT_OK(dot_breathes(CHIP, 1, 1));
	EXPECT_EQ(0, emu_dot(CHIP->id, 2, 1)->level);
	EXPECT_STREQ("abm1", led_trigger("rgb"));
}

static void expect_offer(const char *led, bool offered)
{
	for (int n = 1; n <= 3; n++) {
		EXPECT_EQ(offered, led_offers_trigger(led, str("abm%d", n)));
		EXPECT_EQ(offered ? 0 : -EINVAL, led_set_trigger(led, str("abm%d", n)));
	}
	ASSERT_OK(led_set_trigger(led, "pattern"));
	EXPECT_EQ(offered, file_exists(led_path(led, "hw_pattern")));
}

TEST_F(abm, offered_only_where_it_works)
{
	static const enum chip_model plain[] = { IS31FL3730, IS31FL3743A, IS31FL3743B };
	static const char lowered[] = "max-brightness = <254>; linux,default-trigger = \"abm1\";";
	char *board = chip_node(CHIP, "%s%s%s", dot_node(1, 1, ""), dot_node(1, 2, lowered),
				rgb_node(0, 1, 3, "label = \"rgb\"; max-brightness = <100>;"));

	for (size_t n = 0; n < ARRAY_SIZE(plain); n++)
		append(&board, "%s", chip_node(chip_get(plain[n]), "%s", dot_node(1, 1, "")));
	ASSERT_OK(board_load("%s", board));

	EXPECT_OK(klog_one_complaint("abm1", "max-brightness"));
	EXPECT_STREQ("none", led_trigger(dot_led(CHIP, 1, 2)));
	expect_offer(dot_led(CHIP, 1, 1), true);
	expect_offer(dot_led(CHIP, 1, 2), false);
	expect_offer("rgb", false);
	expect_offer(dimmer_led(CHIP), false);
	for (size_t n = 0; n < ARRAY_SIZE(plain); n++)
		expect_offer(dot_led(chip_get(plain[n]), 1, 1), false);
}

TEST_F(abm, endless_costs_no_traffic)
{
	ASSERT_OK(breath_board(CHIP, "issi,pwm-frequency-hz = <25000>;"
			       SDB));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, "70 0 70 70 -1 rise off"));
	emu_mark();

	/* Longer than a dark chip takes to shut down. A brightness changes nothing either. */
	ASSERT_OK(led_set(LED(1), 7));
	sleep_ms(1500);
	EXPECT_STREQ("", wire_take(CHIP));
	EXPECT_STREQ("abm1", led_trigger(LED(1)));
	EXPECT_STREQ("running", led_read(LED(1), "state"));
	EXPECT_OK(dot_breathes(CHIP, 1, 1));
}

TEST_F(abm, goes_on_after_the_dimmer_shut_the_chip_down)
{
	ASSERT_OK(breath_board(CHIP, SDB));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, BREATH_DEFAULT));
	ASSERT_OK(led_set(dimmer_led(CHIP), 0));
	ASSERT_TRUE(sdb_falls(CHIP));

	ASSERT_OK(led_write(LED(1), "off_ms", "0"));
	ASSERT_OK(led_set(dimmer_led(CHIP), 255));
	ASSERT_OK(engine_plays(CHIP, 1, "840 420 840 0 -1 rise off"));
	EXPECT_OK(dot_breathes(CHIP, 1, 1));
}

CHIP_FIXTURE(ONLY(IS31FL3737) | ONLY(IS31FL3736) | ONLY(IS31FL3723), leaving);

/* On the last dot, whose register differs from chip to chip. */
TEST_F(leaving, zero_then_full_ends_steady)
{
	const struct chip *chip = variant->chip;
	const char *led = dot_led(chip, 12, chip->cs_pins), *dot = str("12,%u", chip->cs_pins);

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(12, chip->cs_pins, "")));

	for (int round = 0; round < 8; round++) {
		unsigned int engine = round % 4 + 1;

		if (engine <= 3) {
			ASSERT_OK(led_set_trigger(led, str("abm%u", engine)));
		} else {
			ASSERT_OK(led_set_trigger(led, "pattern"));
			ASSERT_OK(led_write(led, "hw_pattern", "0 210 255 210\n"));
			engine = 3;
		}

		/* In the later rounds the worker is still busy with the start. */
		if (round < 4)
			ASSERT_OK(engines_drive(chip, str("%s=%u", dot, engine)));
		ASSERT_OK(led_set(led, 0));
		ASSERT_OK(led_set(led, 255));
		EXPECT_STREQ("none", led_trigger(led));
		ASSERT_OK(chip_steady(chip, dot));
	}
}
