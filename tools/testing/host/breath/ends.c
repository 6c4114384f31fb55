// SPDX-License-Identifier: GPL-2.0-only
/* Finite breaths: how their end is learnt and told, and what a restart does to them. */
#include "check.h"

ALSO_WITH_OTHER_ANSWERS

#define CHIP	chip_get(IS31FL3733A)
#define LED(cs)	breath_led(CHIP, cs)

/* It outlasts a test's patience, so only the chip can have told of its end. */
#define LONG_RUN	"26880 0 26880 0 2 rise "

/* As an open state file: it knows how often the LED had been notified when it was last read. */
struct watch {
	const char *led;
	long seen;
};

static struct watch state_open(const char *led)
{
	ASSERT_STREQ("running", led_read(led, "state"));
	return (struct watch){ led, file_number(led_path(led, "notified")) };
}

static bool state_woke(const struct watch *watch)
{
	return file_number(led_path(watch->led, "notified")) != watch->seen;
}

static bool state_turns(struct watch *watch, const char *state)
{
	bool woke = EVENTUALLY(state_woke(watch));

	watch->seen = file_number(led_path(watch->led, "notified"));
	return woke && !strcmp(state, led_read(watch->led, "state"));
}

static int skip_to_end(const struct chip *chip)
{
	return emu_do(EMU_SKIP_TIME, chip->id, BREATH_AGES_MS);
}

CHIP_FIXTURE(CHIPS_BREATH, intb);

TEST_F(intb, wakes_poll)
{
	const struct chip *chip = variant->chip;
	const char *led = breath_led(chip, 1);
	struct watch watch;

	ASSERT_OK(breath_board(chip, BREATH_INTB));
	ASSERT_OK(abm_play(chip, led, chip->model % 3 + 1, LONG_RUN "on"));
	watch = state_open(led);
	EXPECT_FALSE(state_woke(&watch));

	ASSERT_OK(skip_to_end(chip));
	/* Its datasheet promises no INTB for this, so the driver's clock has to tell. */
	if (board_answers && chip->model == IS31FL3723)
		sleep_ms(5 * 26880);
	EXPECT_TRUE(state_turns(&watch, "finished"));
	EXPECT_OK(chip_steady(chip, "1,1"));
}

BOARD_FIXTURE(run);

TEST_F(run, every_led_of_the_engine_hears_of_each_change)
{
	struct watch first, second, endless;

	ASSERT_OK(breath_board(CHIP, BREATH_INTB));
	ASSERT_OK(abm_play(CHIP, LED(3), 2, BREATH_DEFAULT));
	ASSERT_OK(led_set_trigger(LED(2), "abm1"));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, LONG_RUN "off"));
	first = state_open(LED(1));
	second = state_open(LED(2));
	endless = state_open(LED(3));

	for (int round = 0; round < 2; round++) {
		ASSERT_OK(skip_to_end(CHIP));
		ASSERT_TRUE(state_turns(&first, "finished"));
		ASSERT_TRUE(state_turns(&second, "finished"));
		ASSERT_OK(engines_drive(CHIP, "1,3=2"));
		EXPECT_EQ(0, emu_dot(CHIP->id, 1, 1)->level);

		ASSERT_OK(led_write(LED(2), "repeat", "2"));
		ASSERT_TRUE(state_turns(&first, "running"));
		ASSERT_TRUE(state_turns(&second, "running"));
		ASSERT_OK(engines_drive(CHIP, "1,1=1 1,2=1 1,3=2"));
	}
	EXPECT_FALSE(state_woke(&endless));
}

TEST_F(run, two_chips_share_intb)
{
	const struct chip *chips[] = { CHIP, chip_at(IS31FL3737, 0, 0x50) };
	const char * const leds[] = { breath_led(chips[0], 1), breath_led(chips[1], 1) };
	struct watch watch[2];

	ASSERT_OK(board_load("%s%s", breath_node(chips[0], BREATH_INTB),
			     breath_node(chips[1], BREATH_INTB SDB)));

	/* First with the neighbour shut down, then with both at once. */
	ASSERT_OK(abm_play(chips[0], leds[0], 1, LONG_RUN "on"));
	ASSERT_TRUE(sdb_falls(chips[1]));
	ASSERT_OK(skip_to_end(chips[0]));
	ASSERT_OK(abm_finishes(leds[0]));

	for (int n = 0; n < 2; n++) {
		ASSERT_OK(abm_play(chips[n], leds[n], 1, LONG_RUN "on"));
		watch[n] = state_open(leds[n]);
	}
	ASSERT_OK(emu_do(EMU_SKIP_TIME, EMU_ALL, BREATH_AGES_MS));
	EXPECT_TRUE(state_turns(&watch[0], "finished"));
	EXPECT_TRUE(state_turns(&watch[1], "finished"));

	/* The line outlives one of its users. */
	ASSERT_OK(chip_unbind(chips[0]));
	ASSERT_OK(abm_play(chips[1], leds[1], 2, LONG_RUN "off"));
	ASSERT_OK(skip_to_end(chips[1]));
	EXPECT_OK(abm_finishes(leds[1]));
}

TEST_F(run, finished_is_joined_and_not_replayed)
{
	ASSERT_OK(breath_board(CHIP, BREATH_INTB));
	ASSERT_OK(abm_play(CHIP, LED(1), 1, LONG_RUN "on"));
	ASSERT_OK(abm_play(CHIP, LED(2), 2, "26880 0 26880 0 2 hold off"));
	ASSERT_OK(skip_to_end(CHIP));
	ASSERT_OK(abm_finishes(LED(1)));
	ASSERT_OK(abm_finishes(LED(2)));

	ASSERT_OK(led_set_trigger(LED(3), "abm1"));
	EXPECT_STREQ("finished", led_read(LED(3), "state"));
	ASSERT_OK(chip_steady(CHIP, "1,1 1,3"));

	ASSERT_OK(abm_play(CHIP, LED(4), 3, BREATH_DEFAULT));
	ASSERT_OK(skip_to_end(CHIP));
	EXPECT_EQ(255, emu_dot(CHIP->id, 1, 1)->lowest);
	EXPECT_EQ(0, emu_dot(CHIP->id, 1, 2)->highest);
	EXPECT_STREQ("finished", led_read(LED(1), "state"));

	/* Once all have left, the next LED is the first again. */
	ASSERT_OK(led_set(LED(2), 0));
	ASSERT_OK(led_set_trigger(LED(2), "abm2"));
	EXPECT_STREQ("running", led_read(LED(2), "state"));
	EXPECT_OK(engines_drive(CHIP, "1,2=2 1,4=3"));
}

TEST_F(run, keeps_its_loops_left_through_a_restart)
{
	const unsigned int loop_ms = 210, loops = 1000;
	unsigned int done;
	uint64_t begun;

	ASSERT_OK(breath_board(CHIP, "issi,pwm-frequency-hz = <25000>;"));
	begun = now_ms();
	ASSERT_OK(abm_play(CHIP, LED(1), 1, "70 0 70 70 1000 rise off"));

	/* Each wait is three loops; the two restarts must add up, not count one twice. */
	for (unsigned int n = 2; n <= 3; n++) {
		sleep_ms(3 * loop_ms);
		ASSERT_OK(abm_play(CHIP, LED(n), n, "70 0 70 70 -1 rise off"));
		done = loops - emu_state(CHIP->id)->engine[0].loops;
		EXPECT_GE(done, 3 * (n - 1));
		EXPECT_LE(done, (now_ms() - begun) / loop_ms);
	}
	EXPECT_STREQ("1000", led_read(LED(1), "repeat"));
	EXPECT_STREQ("running", led_read(LED(1), "state"));
}

FIXTURE_VARIANT(timed) {
	enum chip_model model;
	const char *properties;
	unsigned int quirks;
	const char *settings, *picture;
	unsigned int nominal_ms;
};

BOARD_FIXTURE(timed);

VARIANT(timed, without_intb, IS31FL3737, "", 0, "210 0 210 210 2 rise off", "", 1050);
VARIANT(timed, without_intb_or_flag, IS31FL3733A, "", EMU_QUIRK_NO_FINISH_FLAG,
	"420 840 210 420 1 fall on", "1,1", 1050);
VARIANT(timed, intb_without_flag, IS31FL3723, BREATH_INTB, EMU_QUIRK_NO_FINISH_FLAG,
	"210 210 210 420 1 off off", "", 1050);
VARIANT(timed, intb_not_promised, IS31FL3723, BREATH_INTB, 0, "420 210 210 210 1 hold on", "1,1",
	1050);

TEST_F(timed, wakes_poll_and_not_early)
{
	const struct chip *chip = chip_get(variant->model);
	const char *led = breath_led(chip, 1);
	uint64_t begun;
	struct watch watch;

	ASSERT_OK(breath_board(chip, variant->properties));
	ASSERT_OK(emu_do(EMU_SET_QUIRKS, chip->id, variant->quirks));
	ASSERT_OK(led_set_trigger(led, "abm2"));
	ASSERT_OK(abm_write(led, variant->settings));
	ASSERT_OK(led_write(led, "repeat", "-1"));
	ASSERT_OK(emu_settle());

	begun = now_ms();
	ASSERT_OK(abm_write(led, variant->settings));
	watch = state_open(led);
	sleep_ms(begun + variant->nominal_ms - 1 - now_ms());
	EXPECT_STREQ("running", led_read(led, "state"));
	EXPECT_FALSE(state_woke(&watch));

	EXPECT_TRUE(state_turns(&watch, "finished"));
	/* With no flag to read, an eighth is added for a slow clock. EVENTUALLY() looks late. */
	EXPECT_LE(now_ms() - begun, variant->nominal_ms * (variant->quirks ? 9 : 8) / 8 + 40);
	EXPECT_OK(chip_steady(chip, variant->picture));
}
