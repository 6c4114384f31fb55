// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3731's own effects: blink, the breath of the whole chip, and audio. */
#include "check.h"

ALSO_WITH_OTHER_ANSWERS

#define KEPT		"retain-state-suspended;"
/* The default breath takes this long. */
#define CYCLE_MS	(832 + 418 + 832 + 448)
#define SAMPLE_MS	5

static const struct chip *chip;
static const char *dimmer, *first, *second;
static struct fb *fb;

/* A display of 8 x 7, and two LEDs below it on 9,1 and 9,2 */
static void load(const struct chip *which, const char *properties)
{
	chip = which;
	dimmer = dimmer_led(chip);
	first = dot_led(chip, 9, 1);
	second = dot_led(chip, 9, 2);
	fb = display_load("&tile", "%s",
			  chip_node(chip, "%s tile: %s%s%s", properties,
				    grid_node(8, 7, "issi,display-only;"), dot_node(9, 1, KEPT),
				    dot_node(9, 2, "")));
}

/* "lowest-highest" of what a dot shows during @ms */
static char *range_of(unsigned int sw, unsigned int cs, unsigned int ms)
{
	unsigned int lowest = 255, highest = 0;

	ASSERT_OK(emu_settle());
	for (unsigned int passed = 0; passed <= ms; passed += SAMPLE_MS, sleep_ms(SAMPLE_MS)) {
		unsigned int level = emu_dot(chip->id, sw, cs)->level;

		lowest = level < lowest ? level : lowest;
		highest = level > highest ? level : highest;
	}
	return str("%u-%u", lowest, highest);
}

static bool costs_nothing(void)
{
	unsigned long wakeups;

	ASSERT_OK(upkeep_rests());
	emu_mark();
	wakeups = host_wakeups;
	sleep_ms(10000);
	return !emu_state(chip->id)->bytes && host_wakeups == wakeups;
}

static const struct emu_state *settled(void)
{
	ASSERT_OK(emu_settle());
	return emu_state(chip->id);
}

CHIP_FIXTURE(CHIPS_3731, blink);

TEST_F(blink, at_its_level_for_nothing_beside_steady_dots)
{
	load(variant->chip, "");
	ASSERT_OK(led_set(first, 50) ?: led_set(second, 70) ?: led_blink(first, 405));
	EXPECT_EQ(810, settled()->blink_ms);
	EXPECT_TRUE(costs_nothing());

	for (unsigned int frame = 0; frame < 3; frame++) {
		ASSERT_OK(fb_write(fb, fb_drawn(fb, frame % 2 ? "##" : "#")));
		EXPECT_STREQ("0-50", range_of(9, 1, 810));
		EXPECT_STREQ("70-70", range_of(9, 2, 810));
		EXPECT_STREQ("255-255", range_of(1, 1, 810));
	}

	ASSERT_OK(led_set(first, 9));
	EXPECT_STREQ("0-9", range_of(9, 1, 810));
	ASSERT_OK(led_set(first, 0) ?: led_set(first, 9));
	EXPECT_STREQ("9-9", range_of(9, 1, 810));
	EXPECT_FALSE(settled()->effects);
	EXPECT_EQ(0, settled()->tears);
}

TEST_F(blink, other_times_stay_in_software)
{
	static const unsigned int times[][2] = {
		{ 500, 500 }, { 135, 270 }, { 134, 134 }, { 1080, 1080 },
	};

	load(variant->chip, "");
	for (size_t i = 0; i < ARRAY_SIZE(times); i++) {
		ASSERT_OK(led_blink(first, 945));
		ASSERT_EQ(1890, settled()->blink_ms);
		ASSERT_OK(led_write(first, "delay_on", "%u", times[i][0]));
		ASSERT_OK(led_write(first, "delay_off", "%u", times[i][1]));
		EXPECT_EQ(0, settled()->blink_ms);
		EXPECT_STREQ("0-255", range_of(9, 1, 2500));
	}
}

TEST_F(blink, one_period_at_a_time)
{
	load(variant->chip, "");
	ASSERT_OK(led_blink(first, 135) ?: led_blink(second, 270));
	EXPECT_EQ(270, settled()->blink_ms);
	EXPECT_FALSE(emu_dot(chip->id, 9, 2)->blinks);
	EXPECT_STREQ("0-255", range_of(9, 2, 600));

	ASSERT_OK(led_blink(second, 135) ?: led_set(first, 0));
	EXPECT_TRUE(settled()->dot[8][1].blinks);
	EXPECT_TRUE(costs_nothing());
	ASSERT_OK(led_blink(second, 540));
	EXPECT_EQ(1080, settled()->blink_ms);
}

TEST_F(blink, a_dimmer_blinks_all)
{
	load(variant->chip, "");
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")) ?: led_set(dimmer, 100));
	ASSERT_OK(led_blink(dimmer, 135));
	EXPECT_STREQ("0-100", range_of(1, 1, 270));
	EXPECT_TRUE(costs_nothing());
}

CHIP_FIXTURE(CHIPS_3731, breath);

TEST_F(breath, any_levels_for_nothing_and_the_dimmer_holds)
{
	load(variant->chip, "");
	ASSERT_OK(led_set(first, 200) ?: led_set(second, 40) ?: led_set(dimmer, 51));
	EXPECT_FALSE(led_offers_trigger(first, "abm1") || led_offers_trigger(dimmer, "abm2"));
	EXPECT_FALSE(led_offers_trigger(dimmer, "audio"));
	ASSERT_OK(led_set_trigger(dimmer, "abm1"));
	EXPECT_FALSE(file_exists(led_path(dimmer, "start")));

	for (unsigned int round = 0; round < 3; round++) {
		EXPECT_STREQ("0-40", range_of(9, 1, CYCLE_MS));
		EXPECT_STREQ("0-8", range_of(9, 2, CYCLE_MS));
	}
	EXPECT_TRUE(costs_nothing());

	ASSERT_OK(led_set_trigger(dimmer, "none"));
	EXPECT_STREQ("51", led_read(dimmer, "brightness"));
	sleep_ms(CYCLE_MS);
	EXPECT_STREQ("40-40", range_of(9, 1, CYCLE_MS));
}

TEST_F(breath, has_the_chips_steps)
{
	static const struct {
		const char *file;
		unsigned int written, step, most;
	} times[] = {
		{ "rise_ms", 0, 26, 3328 }, { "hold_ms", 700, 704, 704 },
		{ "fall_ms", 3000, 3328, 3328 }, { "off_ms", 0, 4, 448 },
	};

	load(variant->chip, "");
	ASSERT_OK(led_set(first, 255) ?: led_set_trigger(dimmer, "abm1"));
	for (size_t i = 0; i < ARRAY_SIZE(times); i++) {
		ASSERT_OK(led_write(dimmer, times[i].file, "%u", times[i].written));
		EXPECT_EQ(-ERANGE, led_write(dimmer, times[i].file, "%u", times[i].most + 1));
		EXPECT_EQ(times[i].step, file_number(led_path(dimmer, times[i].file)));
		EXPECT_EQ(times[i].step, settled()->engine[0].time_ms[i]);
	}
	EXPECT_EQ(-EINVAL, led_write(dimmer, "repeat", "8"));
}

/* How often dot 9,1 has been at its top when the run is over */
static unsigned int breaths_until_finished(void)
{
	unsigned int breaths = 0;
	bool was_lit = false;

	ASSERT_OK(emu_settle());
	for (unsigned int ms = 0; strcmp(led_read(dimmer, "state"), "finished"); ms += SAMPLE_MS) {
		bool lit = emu_dot(chip->id, 9, 1)->level == 255;

		ASSERT_LT(ms, 10 * CYCLE_MS);
		breaths += lit && !was_lit;
		was_lit = lit;
		sleep_ms(SAMPLE_MS);
	}
	return breaths;
}

TEST_F(breath, a_finite_run_ends_dark_or_lit)
{
	load(variant->chip, "");
	ASSERT_OK(led_set(first, 255) ?: led_set_trigger(dimmer, "abm1"));
	for (unsigned int repeat = 1; repeat <= 7; repeat += 3) {
		ASSERT_OK(led_write(dimmer, "repeat", "%u", repeat));
		EXPECT_EQ(repeat, breaths_until_finished());
		EXPECT_STREQ("0-0", range_of(9, 1, CYCLE_MS));
	}

	/* The chip stops in the dark by itself, as it must in suspend. */
	ASSERT_OK(led_write(dimmer, "repeat", "2") ?: emu_settle());
	ASSERT_OK(emu_do(EMU_SKIP_TIME, chip->id, BREATH_AGES_MS));
	EXPECT_EQ(0, emu_dot(chip->id, 9, 1)->level);

	ASSERT_OK(led_write(dimmer, "end", "on"));
	EXPECT_LE(2, breaths_until_finished());
	sleep_ms(CYCLE_MS);
	EXPECT_STREQ("255-255", range_of(9, 1, CYCLE_MS));
}

/* With the chip still awake, and then asleep */
TEST_F(breath, from_the_dark_begins_with_no_flash)
{
	board_answers &= ~EMU_OTHER_STARTS_LIT;
	load(variant->chip, SDB);
	ASSERT_OK(led_set(first, 255) ?: led_set_trigger(dimmer, "abm1"));
	ASSERT_OK(led_write(dimmer, "repeat", "1"));
	ASSERT_EQ(1, breaths_until_finished());

	for (unsigned int asleep = 0; asleep < 2; asleep++) {
		ASSERT_TRUE(asleep ? sdb_falls(chip) : settled()->scanning);
		emu_mark();
		ASSERT_OK(led_write(dimmer, "repeat", "1"));
		EXPECT_GT(20, settled()->dot[8][0].highest);
		EXPECT_EQ(1, breaths_until_finished());
	}
}

TEST_F(breath, by_hw_pattern)
{
	load(variant->chip, "");
	ASSERT_OK(led_set(first, 255) ?: led_set(dimmer, 100));
	ASSERT_OK(begin_pattern(dimmer, "0 100 255 50 255 200 0 30"));
	EXPECT_STREQ("0-100", range_of(9, 1, 800));
	EXPECT_EQ(55, settled()->engine[0].time_ms[1]);
	EXPECT_EQ(-EINVAL, set_pattern(dimmer, "0 100 128 100"));
	ASSERT_OK(set_pattern(dimmer, "0 400 255 400"));
	EXPECT_EQ(416, settled()->engine[0].time_ms[2]);
	EXPECT_TRUE(costs_nothing());

	ASSERT_OK(led_set_trigger(dimmer, "none"));
	sleep_ms(CYCLE_MS);
	EXPECT_STREQ("100-100", range_of(9, 1, CYCLE_MS));
}

/* At every point of the cycle, during the breath and after it, and with upkeep beside */
TEST_F(breath, loses_no_change_and_keeps_the_budget)
{
	load(variant->chip, "issi,supply-max-microamp = <13000>;");
	ASSERT_OK(led_set(first, 255) ?: led_blink(first, 135) ?: led_set_trigger(dimmer, "abm1"));
	ASSERT_OK(emu_settle());
	emu_mark();

	for (unsigned int step = 0; step < 400; step++) {
		const struct emu_state *state;

		if (step == 300) {
			EXPECT_EQ(0, settled()->breath_starts);
			ASSERT_OK(led_set_trigger(dimmer, "none"));
		}
		ASSERT_OK(fb_write(fb, fb_drawn(fb, step % 2 ? "###" : "....###")));
		state = settled();
		ASSERT_EQ(step % 2 * 255, state->dot[0][0].top);
		ASSERT_EQ(!(step % 2) * 255, state->dot[0][6].top);
		ASSERT_TRUE(state->dot[8][0].blinks && !state->dot[0][0].blinks);
		sleep_ms(97);
	}

	/* The frames take turns again. */
	emu_mark();
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")));
	EXPECT_EQ(0, settled()->tears);
}

TEST_F(breath, comes_back_with_light_after_a_sleep)
{
	load(variant->chip, SDB);
	ASSERT_OK(led_set_trigger(dimmer, "abm1") ?: led_set(first, 9) ?: emu_settle());
	ASSERT_OK(led_set(first, 0));
	ASSERT_TRUE(sdb_falls(chip));
	ASSERT_OK(led_set(second, 77));
	EXPECT_STREQ("0-77", range_of(9, 2, 2 * CYCLE_MS));
}

TEST_F(breath, goes_on_in_suspend_with_a_blink)
{
	const struct emu_state *asleep;

	load(variant->chip, SDB);
	ASSERT_OK(led_set(second, 9) ?: led_blink(first, 135) ?: led_set_trigger(dimmer, "abm1"));
	ASSERT_OK(emu_settle() ?: guest_sleep());
	asleep = emu_state_asleep(chip->id);
	EXPECT_TRUE(asleep->scanning && asleep->engine[0].running && asleep->dot[8][0].blinks);
	EXPECT_EQ(255, asleep->dot[8][0].top);
	EXPECT_EQ(0, asleep->dot[8][1].top);
	EXPECT_STREQ("0-9", range_of(9, 2, 2 * CYCLE_MS));
}

TEST_F(breath, is_mended_after_noise)
{
	load(variant->chip, "");
	ASSERT_OK(led_set(first, 9) ?: led_set_trigger(dimmer, "abm1") ?: emu_settle());
	klog_allow("reset");
	ASSERT_OK(emu_do(EMU_FLIP, chip->id, 8, 0x09, 0x10) ?: led_set(first, 10));
	EXPECT_TRUE(EVENTUALLY(emu_state(chip->id)->engine[0].running));
}

TEST_F(breath, as_a_default_trigger)
{
	load(variant->chip, "dimmer { linux,default-trigger = \"abm1\"; };");
	ASSERT_OK(led_set(first, 9));
	EXPECT_STREQ("0-9", range_of(9, 1, 2 * CYCLE_MS));
}

CHIP_FIXTURE(CHIPS_3731, audio);

TEST_F(audio, scales_the_dimmed_picture)
{
	load(variant->chip, "issi,audio-input;");
	ASSERT_OK(led_set(first, 255) ?: led_set(dimmer, 100) ?: led_set_trigger(dimmer, "abm1"));
	ASSERT_OK(emu_settle() ?: led_set_trigger(dimmer, "audio") ?: led_set(fb->dimmer, 51));
	for (int gain = -6; gain <= 24; gain++) {
		bool valid = gain >= 0 && gain <= 21 && gain % 3 == 0;

		ASSERT_EQ(valid ? 0 : -EINVAL, led_write(dimmer, "gain_db", "%d", gain));
		ASSERT_TRUE(!valid || settled()->audio_gain_db == gain);
	}
	EXPECT_TRUE(settled()->audio);
	EXPECT_EQ(20, settled()->dot[8][0].top);

	ASSERT_OK(led_set_trigger(dimmer, "none"));
	EXPECT_FALSE(settled()->audio);
	EXPECT_STREQ("100", led_read(dimmer, "brightness"));
}

/* What the manual says of the answers under which the driver is not right */
CHIP_FIXTURE(CHIPS_3731, assumed);

TEST_F(assumed, that_a_change_of_frame_leaves_a_blink_alone)
{
	board_answers |= EMU_OTHER_BLINK_RESTARTS;
	load(variant->chip, "");
	ASSERT_OK(led_blink(first, 270));
	for (unsigned int frame = 0; frame < 10; frame++) {
		ASSERT_OK(fb_write(fb, fb_drawn(fb, frame % 2 ? "##" : "#")));
		EXPECT_STREQ("255-255", range_of(9, 1, 200));
	}
}

TEST_F(assumed, that_blink_bits_take_writes_while_it_runs)
{
	unsigned int blinking = 0;

	board_answers |= EMU_OTHER_BLINK_BITS_FROZEN;
	load(variant->chip, "");
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)) ?: led_blink(first, 270));
	for (unsigned int i = 0; i < 8 * 7; i++)
		blinking += settled()->dot[i / 8][i % 8].blinks;
	EXPECT_LT(0, blinking);
}

TEST_F(assumed, that_a_breath_ends_at_each_dots_level)
{
	board_answers |= EMU_OTHER_BREATHES_TO_FULL;
	load(variant->chip, "");
	ASSERT_OK(led_set(first, 9) ?: led_set_trigger(dimmer, "abm1"));
	EXPECT_STREQ("0-255", range_of(9, 1, 2 * CYCLE_MS));
}
