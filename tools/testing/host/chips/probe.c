// SPDX-License-Identifier: GPL-2.0-only
/* Probe: what the chip held before, and its pins and supplies. */
#include "check.h"

ALSO_WITH_OTHER_ANSWERS

/* A chip with LEDs on 1,1 and 2,2, of which the first starts lit. */
static char *lit_chip(const struct chip *chip, const char *properties)
{
	return chip_node(chip, "%s%s%s", properties, dot_node(1, 1, ON), dot_node(2, 2, ""));
}

/* Switched on, so that it could flash, but with no breath to raise a dot by itself. */
static bool on_and_steady(const struct emu_state *state)
{
	for (int sw = 0; sw < EMU_MAX_SW; sw++)
		for (int cs = 0; cs < EMU_MAX_CS; cs++)
			if (state->dot[sw][cs].engine)
				return false;
	return state->software_on;
}

static int scramble(const struct chip *chip)
{
	int ret;

	do {
		ret = emu_do(EMU_UPSET, chip->id, EMU_SCRAMBLE, random_below(UINT32_MAX));
	} while (!ret && !on_and_steady(emu_state(chip->id)));

	emu_mark();
	return ret;
}

CHIP_FIXTURE(CHIPS_FAMILIES | ONLY(IS31FL3737) | CHIPS_3743, leftovers);

/* A chip may start out showing garbage, but no dot may come on that was not asked for. */
static void check_leftovers(const struct chip *chip, const char *properties)
{
	struct picture want = picture_of(chip, "1,1");

	ASSERT_OK(board_wire("%s", lit_chip(chip, properties)));
	for (int round = 0; round < 2; round++) {
		ASSERT_OK(scramble(chip));
		ASSERT_OK(round ? chip_bind(chip) : board_apply());
		ASSERT_OK(picture_await(chip, &want));
		EXPECT_OK(chip_never_lit(chip, &want));
		EXPECT_EQ(chip->max_global, emu_state(chip->id)->global);
		EXPECT_EQ(chip->pull_ohms, emu_state(chip->id)->sw_pull_ohms);
		EXPECT_EQ(chip->pull_ohms, emu_state(chip->id)->cs_pull_ohms);
		ASSERT_OK(chip_unbind(chip));
	}
}

TEST_F(leftovers, never_show_with_sdb_tied_high)
{
	check_leftovers(variant->chip, "");
}

TEST_F(leftovers, never_show_when_sdb_rises)
{
	check_leftovers(variant->chip, SDB);
}

TEST_F(leftovers, are_put_out_though_no_led_is_on)
{
	const struct chip *chip = variant->chip;
	struct picture dark = {}, seen;

	ASSERT_OK(board_wire("%s", chip_node(chip, "%s", dot_node(1, 1, ""))));
	for (int tries = 0; !emu_state(chip->id)->total_ua; tries++) {
		ASSERT_GT(200, tries);
		ASSERT_OK(scramble(chip));
	}

	emu_mark();
	ASSERT_OK(board_apply());
	EXPECT_OK(chip_never_lit(chip, NULL));
	seen = picture_now(chip);
	EXPECT_OK(picture_compare(&dark, &seen));
}

CHIP_FIXTURE(CHIPS_FAMILIES | ONLY(IS31FL3746A), wiring);

TEST_F(wiring, powerdown_gpio)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load("%s", lit_chip(chip, SDB)));
	ASSERT_OK(chip_shows(chip, "1,1"));
	EXPECT_TRUE(emu_state(chip->id)->sdb_high);
	ASSERT_OK(chip_unbind(chip));
	EXPECT_FALSE(emu_state(chip->id)->sdb_high);
}

TEST_F(wiring, each_supply_is_switched)
{
	static const char *const supplies[] = { "vcc", "pvcc", "vio" };
	const struct chip *chip = variant->chip;
	int count = 1 + chip_is(chip, CHIPS_DETECT) + chip_is(chip, CHIPS_3733 | ONLY(IS31FL3746A));

	for (int n = 0; n < count; n++) {
		ASSERT_OK(board_wire("%s%s", regulator_node("rail", n),
				     lit_chip(chip, str("%s-supply = <&rail>;", supplies[n]))));
		ASSERT_FALSE(emu_state(chip->id)->powered);
		ASSERT_OK(board_apply());
		ASSERT_OK(chip_shows(chip, "1,1"));
		ASSERT_OK(chip_unbind(chip));
		EXPECT_FALSE(emu_state(chip->id)->powered);
	}
}

TEST_F(wiring, identical_chips_are_independent)
{
	const struct chip *a = variant->chip, *b = chip_sibling(a, 3);
	/* The same address on another bus, where there is one */
	const struct chip *c = chip_is(a, CHIPS_SPI) ? chip_sibling(a, 1) :
						       chip_at(a->model, 0, a->address);

	ASSERT_OK(board_load("%s%s%s", lit_chip(a, ""), lit_chip(b, ""), lit_chip(c, "")));
	ASSERT_OK(led_set(dot_led(a, 2, 2), 1));
	ASSERT_OK(led_set(dot_led(b, 1, 1), 0));
	ASSERT_OK(led_set(dot_led(b, 2, 2), b->max_level));
	ASSERT_OK(led_set(dimmer_led(c), 1));
	EXPECT_OK(chip_shows(a, "1,1 2,2=1"));
	EXPECT_OK(chip_shows(b, "2,2"));
	EXPECT_OK(chip_keeps_dimmed(c, 1, "1,1"));
	EXPECT_EQ(a->max_global, emu_state(a->id)->global);

	ASSERT_OK(chip_unbind(a));
	EXPECT_OK(chip_dark(a));
	EXPECT_OK(chip_keeps(b, "2,2"));
	EXPECT_OK(chip_keeps_dimmed(c, 1, "1,1"));
}

CHIP_FIXTURE((CHIPS_FAMILIES & CHIPS_I2C) | ONLY(IS31FL3743A), absent);

TEST_F(absent, chip_fails_with_one_message)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load("%s", lit_chip(chip, "emulator,absent;")));
	EXPECT_FALSE(chip_bound(chip));
	EXPECT_FALSE(led_exists(dimmer_led(chip)));
	EXPECT_OK(klog_one_complaint(chip->device));
}

BOARD_FIXTURE(probe);

TEST_F(probe, reset_gpio_frees_a_hung_chip)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	ASSERT_OK(board_wire("%s", lit_chip(chip, IICRST)));
	ASSERT_OK(emu_do(EMU_UPSET, chip->id, EMU_HANG));
	ASSERT_OK(board_apply());
	EXPECT_OK(chip_shows(chip, "1,1"));
	EXPECT_LE(1, emu_state(chip->id)->iicrst_pulses);
}

TEST_F(probe, spi_needs_no_miso)
{
	static const unsigned int quirks[] = { EMU_QUIRK_MISO_LOW, EMU_QUIRK_MISO_HIGH };
	const struct chip *chip = chip_get(IS31FL3743B);

	for (size_t i = 0; i < ARRAY_SIZE(quirks); i++) {
		ASSERT_OK(board_wire("%s", lit_chip(chip, "")));
		ASSERT_OK(emu_do(EMU_SET_QUIRKS, chip->id, quirks[i]));
		ASSERT_OK(board_apply());
		EXPECT_OK(chip_shows(chip, "1,1"));
	}
}
