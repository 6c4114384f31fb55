// SPDX-License-Identifier: GPL-2.0-only
/* The breath engines. */
#include "test.h"

/* Dot 1,1 on engine 2, with 1, 2, 4 and 1 steps of rise, hold, fall and off */
static struct chip *fit_breathing(uint8_t config, uint8_t shape, uint8_t loops)
{
	struct chip *chip = fit_running("is31fl3723", 255);

	page(chip, 2);
	PUT(chip, 0x00, 2);
	page(chip, 3);
	PUT(chip, 0x06, 0x04, 0x42, shape, loops);
	PUT(chip, 0x00, config | 0x01);
	PUT(chip, 0x00, config | 0x03);
	PUT(chip, 0x0e, 0);
	return chip;
}

static unsigned int level_after(struct chip *chip, unsigned int ms)
{
	pass_us(1000 * ms);
	return dot(chip, 1, 1)->level;
}

TEST(breath_plays_a_cycle)
{
	struct chip *chip = fit_breathing(0, 0, 0);

	EXPECT(chip->state.breath_starts, 1);
	EXPECT(dot(chip, 1, 1)->engine, 2);
	EXPECT(level_after(chip, 0), 0);
	EXPECT_IN(chip->state.total_ua, 3265, 3275);
	/* The datasheet's gamma tables have 78 halfway, against 128 for a straight ramp. */
	EXPECT_IN(level_after(chip, 105), 50, 80);
	EXPECT(level_after(chip, 106), 255);
	EXPECT(level_after(chip, 418), 255);
	EXPECT_IN(level_after(chip, 421), 50, 80);
	EXPECT(level_after(chip, 421), 0);
	EXPECT(level_after(chip, 420), 255);

	chip_mark(chip);
	EXPECT(level_after(chip, 1680), 255);
	EXPECT(dot(chip, 1, 1)->lowest, 0);
}

TEST(breath_times_follow_the_frequency)
{
	EXPECT(fit_breathing(0x00, 0, 0)->state.engine[1].time_ms[2], 840);
	EXPECT(fit_breathing(0x10, 0, 0)->state.engine[1].time_ms[2], 280);
	EXPECT(fit_breathing(0x20, 0, 0)->state.engine[1].time_ms[1], 3360);
	EXPECT(fit_breathing(0x00, 2, 100)->state.engine[1].loops, 612);
}

TEST(breath_ends_after_its_loops)
{
	/* LE and LB, and the steps that two loops take */
	static const uint8_t cases[][2] = {
		{ 0x00, 15 }, { 0x10, 14 }, { 0x20, 12 }, { 0x30, 16 }, { 0x40, 17 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct chip *chip = fit_breathing(0, cases[i][0], 2);
		unsigned int end_level = 255 * (cases[i][0] >> 6);

		level_after(chip, 210 * cases[i][1] - 1);
		EXPECT(get(chip, 0xf1), 0);
		EXPECT(level_after(chip, 2), end_level);
		EXPECT(chip->state.engine[1].finished, true);
		EXPECT(chip->si.intb_since_ns, 0);
		EXPECT(get(chip, 0xf1), 0x08);
		EXPECT(level_after(chip, 500), end_level);
		EXPECT(get(chip, 0xf1), 0);
	}
}

TEST(breath_disabled_shows_pwm_under_any_answer)
{
	struct chip *chip = fit_breathing(0, 0, 0);

	chip->answers = EMU_OTHER_IDLE_ENGINE;
	PUT(chip, 0x00, 0x01);
	page(chip, 1);
	PUT(chip, 0x00, 77);
	EXPECT(dot(chip, 1, 1)->level, 77);
}

TEST(breath_interrupt_clears_itself)
{
	struct chip *chip = fit_breathing(0, 0, 1);

	PUT(chip, 0xf0, 0x0c);
	EXPECT((chip->model->family->next_event(chip) - chip_now) / NS_PER_MS, 1470);
	level_after(chip, 1471);
	EXPECT(chip->si.intb_since_ns, chip_now);
	level_after(chip, 8);
	EXPECT(chip->si.intb_since_ns, 0);
	EXPECT(get(chip, 0xf1), 0);

	chip = fit_breathing(0, 0, 1);
	chip->quirks = EMU_QUIRK_NO_FINISH_FLAG;
	chip_advance(chip, 1471 * NS_PER_MS);
	EXPECT(chip->state.engine[1].finished, true);
	EXPECT(get(chip, 0xf1), 0);
}

TEST(breath_stands_still_without_a_clock)
{
	struct chip *leader = fit_running("is31fl3723", 1), *chip = fit_breathing(0x80, 0, 0);

	chip_follow(chip, leader);
	EXPECT(level_after(chip, 1100), 0);
	PUT(leader, 0x00, 0x41);
	pass_us(211000);
	EXPECT_NO_BREACH();
	PUT(leader, 0x00, 0x40);
	EXPECT_BREACH("lit with no clock");
	EXPECT(level_after(chip, 1000), 0);
	PUT(leader, 0x00, 0x41);
	EXPECT(level_after(chip, 0), 255);
}

TEST(breath_needs_an_off_time_at_26700_hz)
{
	struct chip *chip = fit_breathing(0x10, 0, 0);

	EXPECT_NO_BREACH();
	PUT(chip, 0x07, 0x40);
	EXPECT_NO_BREACH();
	PUT(chip, 0x0e, 0);
	EXPECT_BREACH("engine 2 runs with T4 = 0");
	page(chip, 2);
	PUT(chip, 0x01, 1);
	EXPECT_BREACH("engine 1 runs with T4 = 0");
}
