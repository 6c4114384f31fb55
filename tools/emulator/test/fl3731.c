// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3731. */
#include "test.h"

/* Running, on frame 0, with dot 2,9 fitted and switched on in frames 0 and 1 */
static struct chip *fit_framed(void)
{
	struct chip *chip = fit("is31fl3731");

	dot(chip, 2, 9)->described = true;
	for (uint8_t frame = 0; frame < 2; frame++) {
		PUT(chip, 0xfd, frame);
		fill(chip, 0x00, 0, 180);
		PUT(chip, 0x03, 0x01);
	}
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x0a, 1);
	return chip;
}

TEST(fl3731_shows_the_chosen_frame)
{
	struct chip *chip = fit_framed();

	PUT(chip, 0xfd, 1);
	PUT(chip, 0x24 + 24, 255);
	EXPECT(lit_dots(chip), 0);
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x01, 1);
	EXPECT(dot(chip, 2, 9)->level, 255);
	EXPECT(dot(chip, 2, 9)->peak_ua, 34000);
	EXPECT_IN(chip->state.total_ua, 3220, 3225);
	EXPECT(chip->state.tears, 0);

	PUT(chip, 0xfd, 1);
	PUT(chip, 0x24 + 24, 7);
	EXPECT(dot(chip, 2, 9)->level, 7);
	EXPECT(chip->state.tears, 1);
}

TEST(fl3731_breaches)
{
	struct chip *chip = fit_framed();

	PUT(chip, 0x07, 0);
	EXPECT_BREACH("read-only");
	PUT(chip, 0xfd, 8);
	EXPECT_BREACH("reserved");
	PUT(chip, 0xfd, 1);
	get(chip, 0x24);
	EXPECT_BREACH("write-only");
	PUT(chip, 0x00, 1);
	EXPECT_NO_BREACH();
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x01, 1);
	EXPECT_BREACH("not fitted");
	chip_set_sdb(chip, false);
	PUT(chip, 0xfd, 0);
	PUT(chip, 0x24, 0);
	EXPECT_BREACH("SDB is low");
}

TEST(fl3731_powers_on_shut_down_with_random_frames)
{
	struct chip *chip = fit_framed();

	chip_upset(chip, EMU_POWER_CYCLE, 1);
	PUT(chip, 0xfd, 0x0b);
	EXPECT(get(chip, 0x0a), 0);
	PUT(chip, 0x0a, 1);
	EXPECT_IN(lit_dots(chip), 40, 110);
	EXPECT_BREACH("not fitted");
}

TEST(fl3731_other_answers)
{
	struct chip *chip = fit_framed();

	chip->answers = EMU_OTHER_LATE_SWITCH | EMU_OTHER_WAKE_WIPES | EMU_OTHER_IGNORES_ASLEEP;
	PUT(chip, 0x01, 1);
	PUT(chip, 0xfd, 0);
	PUT(chip, 0x24 + 24, 1);
	pass_us(1215);
	PUT(chip, 0x24 + 24, 2);
	EXPECT(chip->state.tears, 1);

	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x01, 0);
	EXPECT(lit_dots(chip), 1);
	chip_set_sdb(chip, false);
	PUT(chip, 0x0a, 0);
	chip_set_sdb(chip, true);
	EXPECT(chip->state.scanning, true);
	EXPECT(lit_dots(chip), 0);
}

/* Dot 2,9 is at PWM 200 in frames 0 and 1, and frame 2 is dark. */
static struct chip *fit_lit(uint32_t answers)
{
	struct chip *chip = fit_framed();

	for (uint8_t frame = 0; frame < 3; frame++) {
		PUT(chip, 0xfd, frame);
		if (frame < 2)
			PUT(chip, 0x24 + 24, 200);
		else
			fill(chip, 0x00, 0, 180);
	}
	PUT(chip, 0xfd, 0x0b);
	chip->answers = answers;
	return chip;
}

static unsigned int level_after(struct chip *chip, unsigned int ms)
{
	pass_us(ms * 1000);
	chip_advance(chip, 0);
	return dot(chip, 2, 9)->level;
}

TEST(fl3731_blinks_the_dots_whose_bits_are_in_the_frame_shown)
{
	struct chip *chip = fit_lit(0);

	PUT(chip, 0xfd, 0);
	PUT(chip, 0x12 + 3, 0x01);
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x05, 0x08 | 4);
	EXPECT(level_after(chip, 530), 200);
	EXPECT(level_after(chip, 20), 0);
	EXPECT_IN(chip->state.total_ua, 2520, 2530);
	PUT(chip, 0x01, 1);
	EXPECT(level_after(chip, 0), 200);
	PUT(chip, 0x01, 0);
	EXPECT(level_after(chip, 0), 0);
	EXPECT(level_after(chip, 540), 200);

	chip->answers = EMU_OTHER_BLINK_RESTARTS | EMU_OTHER_BLINK_BITS_FROZEN;
	PUT(chip, 0xfd, 0);
	PUT(chip, 0x12 + 3, 0);
	EXPECT(level_after(chip, 540), 0);
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x05, 0x08 | 4);
	EXPECT(level_after(chip, 0), 200);
	PUT(chip, 0x05, 0x08);
	EXPECT_BREACH("period of 0");
}

/* Each fade takes 104 ms, and the dark 28. */
static void enable_breath(struct chip *chip)
{
	PUT(chip, 0x08, 0x22, 0x13);
}

TEST(fl3731_fades_between_frames_and_drops_a_change_as_it_fades_in)
{
	struct chip *chip = fit_lit(0);

	enable_breath(chip);
	EXPECT(level_after(chip, 60), 200);
	PUT(chip, 0x01, 2);
	EXPECT_IN(level_after(chip, 52), 45, 55);
	PUT(chip, 0x01, 1);
	EXPECT(level_after(chip, 60), 0);
	EXPECT_IN(level_after(chip, 72), 45, 55);
	PUT(chip, 0x01, 2);
	EXPECT(level_after(chip, 1000), 200);
	EXPECT(get(chip, 0x07), 1);
}

TEST(fl3731_other_answers_of_a_fade)
{
	struct chip *chip = fit_lit(EMU_OTHER_ENABLE_BREATHES | EMU_OTHER_SAME_FRAME_FADES |
				    EMU_OTHER_FADE_RUNS_OUT | EMU_OTHER_LATCHED_TIMES);

	enable_breath(chip);
	EXPECT(level_after(chip, 110), 0);
	EXPECT(level_after(chip, 200), 200);
	PUT(chip, 0x01, 0);
	PUT(chip, 0x08, 0x77, 0);
	EXPECT(level_after(chip, 110), 0);
	EXPECT(level_after(chip, 200), 200);

	chip->answers = EMU_OTHER_BREATHES_TO_FULL;
	enable_breath(chip);
	EXPECT(level_after(chip, 0), 255);
	PUT(chip, 0x01, 1);
	EXPECT(level_after(chip, 110), 0);
	PUT(chip, 0x09, 0);
	EXPECT(level_after(chip, 0), 200);
}

/* Two frames, held for 110 ms each, so that a breath takes 346 ms */
static void play(struct chip *chip, uint8_t loops)
{
	enable_breath(chip);
	PUT(chip, 0x02, loops << 4 | 2, 10);
	PUT(chip, 0x00, 0x08);
}

TEST(fl3731_auto_play_ends_on_the_next_frame)
{
	struct chip *chip = fit_lit(0);

	play(chip, 2);
	EXPECT(level_after(chip, 0), 0);
	for (int i = 0; i < 4; i++) {
		EXPECT(level_after(chip, 160), 200);
		EXPECT(get(chip, 0x07), i % 2);
		EXPECT(level_after(chip, 170), 0);
		pass_us(16000);
	}
	EXPECT(level_after(chip, 500), 0);
	EXPECT(get(chip, 0x07), 0x12);
	EXPECT(get(chip, 0x07), 0x02);

	PUT(chip, 0x06, 1);
	EXPECT_BREACH("outside picture mode");
	PUT(chip, 0x06, 0);
	PUT(chip, 0x02, 0x13);
	EXPECT_BREACH("not fitted");
	PUT(chip, 0x00, 0x08 + 5);
	EXPECT_BREACH("past frame 7");
}

TEST(fl3731_other_answers_of_a_run)
{
	struct chip *chip = fit_lit(EMU_OTHER_STARTS_LIT | EMU_OTHER_RUN_SURVIVES);

	play(chip, 0);
	EXPECT(level_after(chip, 0), 200);
	PUT(chip, 0x00, 0x08);
	PUT(chip, 0x0a, 0);
	PUT(chip, 0x0a, 1);
	EXPECT(chip->state.breath_starts, 1);

	chip->answers = EMU_OTHER_MODE_RESTARTS;
	PUT(chip, 0x00, 0x08);
	PUT(chip, 0x0a, 0);
	PUT(chip, 0x0a, 1);
	EXPECT(chip->state.breath_starts, 3);
}
