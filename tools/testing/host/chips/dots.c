// SPDX-License-Identifier: GPL-2.0-only
/* Every dot of every chip is where the emulator's own map has it. */
#include "check.h"

/*
 * Lights a grid's pixels one at a time, each at a level of its own where the
 * chip has levels, and checks the whole chip after each.
 */
static void walk(const struct chip *chip,
		 unsigned int width, unsigned int height, const unsigned int *sw_pins)
{
	struct picture want = {};

	ASSERT_EQ(width * height + 1, chip_led_count(chip));
	for (unsigned int n = 0; n < width * height; n++) {
		unsigned int x = n % width, y = n / width;
		unsigned int level = chip->max_level - n % chip->max_level;

		DOT(want, sw_pins ? sw_pins[y] : y + 1, x + 1) = level;
		ASSERT_OK(led_set(pixel_led(chip, x, y), level));
		ASSERT_OK(picture_await(chip, &want));
	}
	EXPECT_OK(picture_stays(chip, &want));
}

CHIP_FIXTURE(CHIPS_ALL, every_chip);

/* With no children a chip is one grid of all its dots: 8x8 on the IS31FL3730. */
TEST_F(every_chip, default_grid)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load_chip(chip, " "));
	EXPECT_OK(chip_never_lit(chip, NULL));
	EXPECT_EQ(chip->max_level, file_number(led_path(pixel_led(chip, 0, 0), "max_brightness")));
	walk(chip, chip->cs_pins, chip_is(chip, CHIPS_3730) ? 8 : chip->sw_pins, NULL);

	EXPECT_EQ(chip->max_global, emu_state(chip->id)->global);
	EXPECT_EQ(chip->pull_ohms, emu_state(chip->id)->sw_pull_ohms);
	EXPECT_EQ(chip->pull_ohms, emu_state(chip->id)->cs_pull_ohms);

	ASSERT_OK(chip_unbind(chip));
	EXPECT_OK(chip_stays_dark(chip));
}

TEST_F(every_chip, tells_its_size)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(1, 1, "")));
	EXPECT_STREQ(str("%u %u", chip->sw_pins, chip->cs_pins),
		     file_read(chip_path(chip, "matrix_size")));
}

BOARD_FIXTURE(is31fl3730_mode);

FIXTURE_VARIANT(is31fl3730_mode) {
	unsigned int r_pins, c_pins;
};

FIXTURE_VARIANT_ADD(is31fl3730_mode, 8x8) { 8, 8 };
FIXTURE_VARIANT_ADD(is31fl3730_mode, 7x9) { 7, 9 };
FIXTURE_VARIANT_ADD(is31fl3730_mode, 6x10) { 6, 10 };
FIXTURE_VARIANT_ADD(is31fl3730_mode, 5x11) { 5, 11 };

TEST_F(is31fl3730_mode, both_matrices)
{
	const struct chip *chip = chip_get(IS31FL3730);
	unsigned int sw_pins[EMU_MAX_SW], height = 2 * variant->c_pins;
	char *sw_list = NULL, *cs_list = NULL;

	for (unsigned int y = 0; y < height; y++) {
		sw_pins[y] = 1 + y % variant->c_pins + y / variant->c_pins * 11;
		append(&sw_list, " %u", sw_pins[y]);
	}
	for (unsigned int cs = 1; cs <= variant->r_pins; cs++)
		append(&cs_list, " %u", cs);

	ASSERT_OK(board_load_chip(chip, "grid-0 { issi,sw-pins = <%s>; issi,cs-pins = <%s>; };",
				  sw_list, cs_list));
	walk(chip, variant->r_pins, height, sw_pins);
	EXPECT_EQ(variant->c_pins, emu_state(chip->id)->scan_rows);
	EXPECT_EQ(3, emu_state(chip->id)->matrices);
}

BOARD_FIXTURE(is31fl3730_choice);

/* One dot to light, and perhaps a disabled one that still counts. */
FIXTURE_VARIANT(is31fl3730_choice) {
	unsigned int sw, cs, disabled_sw;
	unsigned int c_pins, matrices;
};

FIXTURE_VARIANT_ADD(is31fl3730_choice, first_mode_that_fits) { 1, 1, 0, 8, 1 };
FIXTURE_VARIANT_ADD(is31fl3730_choice, ninth_column) { 9, 1, 0, 9, 1 };
FIXTURE_VARIANT_ADD(is31fl3730_choice, matrix_2_alone) { 21, 6, 0, 10, 2 };
FIXTURE_VARIANT_ADD(is31fl3730_choice, disabled_dot_counts) { 1, 1, 22, 11, 3 };

TEST_F(is31fl3730_choice, mode_and_matrices)
{
	const struct chip *chip = chip_get(IS31FL3730);
	char *nodes = dot_node(variant->sw, variant->cs, "");

	if (variant->disabled_sw)
		append(&nodes, "%s", dot_node(variant->disabled_sw, 1, DISABLED));

	ASSERT_OK(board_load_chip(chip, "%s", nodes));
	ASSERT_OK(led_set(dot_led(chip, variant->sw, variant->cs), 1));
	ASSERT_OK(chip_shows(chip, "%u,%u", variant->sw, variant->cs));
	EXPECT_EQ(variant->c_pins, emu_state(chip->id)->scan_rows);
	EXPECT_EQ(variant->matrices, emu_state(chip->id)->matrices);
}
