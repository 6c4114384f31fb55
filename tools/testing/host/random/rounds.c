// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random use against a reference model, in rounds. Amid the users' operations and the
 * work that those have queued, messages fail, supplies dip, chips are bound anew and the
 * system sleeps. No refresh is set. After each round the light must be the model's.
 */
#include "lib/sleep.h"
#include "model.h"

/* Of each of the eight runs, at depth 1. "make soak" counts on this. */
#define OPERATIONS	500
#define LONGEST_ROUND	100
#define MEND_S		30

static const struct picture dark;
static struct {
	unsigned int operations, rounds, faults, dips, rebinds, suspends, flips;
} done;

static void heal(struct model_chip *chip)
{
	ASSERT_OK(emu_do(EMU_FAIL, chip->chip->id, EMU_LOST, 0, 0));
}

/* One fault a round, of one or two messages, is what an unbind or a suspend must outlast. */
static void fail_messages(struct model_chip *chip)
{
	unsigned int kind = random_below(EMU_DELIVERED + 1), after = random_below(12);

	if (!chip->faulty)
		ASSERT_OK(emu_do(EMU_FAIL, chip->chip->id, kind, after, 1 + random_below(2)));
	chip->faulty = true;
}

/* Upkeep comes only with changes that reach the chip. This one leaves the model as it is. */
static void use(const struct model_chip *chip)
{
	ASSERT_OK(led_set(dimmer_led(chip->chip), 0) ?: emu_settle());
	ASSERT_OK(led_set(dimmer_led(chip->chip), chip->dimmer));
	if (chip->effect)
		ASSERT_OK(led_set_trigger(dimmer_led(chip->chip), chip->effect));
}

static void dip(struct model_chip *chip)
{
	/* Exception, in chips.rst: an IS31FL3730 that dips amid a frame shows it at 40 mA. */
	if (chip_is(chip->chip, CHIPS_3730))
		users_rest();
	/* A dip that takes no time could hide between reading the page lock and opening it. */
	if (chip_is(chip->chip, CHIPS_3733))
		ASSERT_OK(emu_settle());
	/* Exception, in chips.rst: a leader that alone loses power stops its followers' clock. */
	for_each_chip(other)
		if (other->leader == chip)
			dip(other);
	ASSERT_OK(chip_dip(chip->chip));
	chip->dipped = true;
	done.dips++;
}

/* Its followers and the display go and come back with it. */
static void rebind(struct model_chip *chip)
{
	ASSERT_OK(chip_unbind(chip->chip));
	for_each_chip(other) {
		if (other != chip && other->leader != chip)
			continue;
		ASSERT_OK(chip_dark(other->chip));
		heal(other);
		model_reset_chip(other);
	}
	ASSERT_OK(chip_bind(chip->chip));
	model_reset_display();
	done.rebinds++;
}

static void suspend(void)
{
	ASSERT_OK(emu_do(EMU_SET_QUIRKS, EMU_ALL, random_below(2) * EMU_QUIRK_POWER_CUT_ASLEEP));
	ASSERT_OK(guest_sleep());
	for_each_chip(chip) {
		struct picture seen = picture_in(emu_state_asleep(chip->chip->id));

		ASSERT_OK(picture_compare(&dark, &seen)) note("on the %s", chip->chip->name);
	}
	done.suspends++;
}

static void check_light(void)
{
	bool right = EVENTUALLY(!model_differences());

	ASSERT_TRUE(right) note("after round %u:\n%s", done.rounds, model_differences());
	ASSERT_STREQ("", emu_take_breaches()) note("in round %u", done.rounds);
}

/* The level of dot 1,1 and, if it is lit, its on/off bit. Use must mend them. */
static void flip(const struct model_chip *flipped)
{
	const struct chip *chip = flipped->chip;
	unsigned int page = chip_is(chip, CHIPS_3730) ? 1 : dot_page(chip, 1, 1);

	/* On a dark chip it would show only later. */
	if (!emu_state(chip->id)->total_ua)
		return;

	if (chip_is(chip, CHIPS_3733) && emu_dot(chip->id, 1, 1)->level)
		ASSERT_OK(emu_do(EMU_FLIP, chip->id, 0, 0, 1));
	if (chip_is(chip, CHIPS_3731))
		ASSERT_OK(emu_do(EMU_FLIP, chip->id, 1, dot_register(chip, 1, 1), 1));
	ASSERT_OK(emu_do(EMU_FLIP, chip->id, page, dot_register(chip, 1, 1), 1));

	/* Not just until it looks right: a flip may lie in a hidden frame, or under a breath. */
	for (int second = 0; second < MEND_S; second++) {
		use(flipped);
		sleep_ms(1000);
	}
	check_light();
	done.flips++;
}

static void play_round(void)
{
	for (unsigned int turns = 1 + random_below(LONGEST_ROUND); turns; turns--) {
		struct model_chip *chip = &chips[random_below(MODEL_CHIPS)];

		users_act();
		done.operations++;
		if (!random_below(20))
			fail_messages(chip);
		if (!random_below(100))
			dip(chip);
		if (!random_below(200))
			rebind(chip);
		if (!random_below(300))
			suspend();
	}

	done.rounds++;
	users_rest();
	for_each_chip(chip)
		if (chip->dipped)
			use(chip);
	check_light();

	/* A fault counts only if a message met it. */
	for_each_chip(chip) {
		heal(chip);
		done.faults += !!emu_state(chip->chip->id)->failed;
		chip->faulty = false;
		chip->dipped = false;
	}
	/* A chip may look right and still be waiting for its retry. */
	sleep_ms(100);
	emu_mark();
	if (!random_below(16))
		flip(&chips[random_below(MODEL_CHIPS)]);
}

/* Each run draws other operations, so that several processors can share the work. */
FIXTURE_VARIANT(run) {
	unsigned int number;
	bool picture_only;
};

FIXTURE_VARIANT_ADD(run, a) { 0 };
FIXTURE_VARIANT_ADD(run, b) { 1 };
FIXTURE_VARIANT_ADD(run, c) { 2, .picture_only = true };
FIXTURE_VARIANT_ADD(run, d) { 3, .picture_only = true };

ALSO_WITH_OTHER_ANSWERS

TEST_F(run, light_is_the_models)
{
	random_restart(2 * variant->number + !!board_answers);
	host_seed(test_seed() ? random_below(UINT32_MAX) : 0);
	klog_allow("chip lost");
	model_load(variant->picture_only);
	host_trace(NULL);

	while (done.operations < OPERATIONS * check_depth)
		play_round();

	note("%u operations in %u rounds: %u faults, %u dips, %u rebinds, %u suspends, %u flips",
	     done.operations, done.rounds, done.faults, done.dips, done.rebinds, done.suspends,
	     done.flips);
}
