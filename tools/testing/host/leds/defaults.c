// SPDX-License-Identifier: GPL-2.0-only
/* Light from the device tree alone: the first brightness, and the first colour. */
#include "check.h"

#define RGB_GRID	"label = \"g\"; issi,color-pins = \"sw\"; issi,colors = <3 1 2>;"

static char *color_node(unsigned int sw, unsigned int color, const char *properties)
{
	return dot_node(sw, 1, str("color = <%u>; %s", color, properties));
}

/* Red, green and blue on SW1 to SW3, each with its properties */
static int load_lamp(const struct chip *chip, const char *lamp, const char *red, const char *green)
{
	return board_load_chip(chip, "%s",
			       multi_node(0, "label = \"lamp\"; %s %s%s%s", lamp,
					  color_node(1, 1, red), color_node(2, 2, green),
					  color_node(3, 3, "")));
}

CHIP_FIXTURE(CHIPS_FAMILIES & ~CHIPS_3730, pwm);

TEST_F(pwm, brightness_of_an_led_a_grid_and_the_dimmer)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load_chip(chip, "dimmer { default-brightness = <102>; }; %s%s",
				  dot_node(3, 3, ON "default-brightness = <50>;"),
				  grid_node(2, 1, ON "default-brightness = <200>;")));
	EXPECT_OK(chip_keeps_dimmed(chip, 102, "3,3=50 1,1=200 1,2=200"));
	EXPECT_STREQ("50", led_read(dot_led(chip, 3, 3), "brightness"));
	EXPECT_STREQ("102", led_read(dimmer_led(chip), "brightness"));
}

/* Blue has no intensity of its own, so it never lights, not even for a moment. */
TEST_F(pwm, orange_from_the_first_byte)
{
	const struct chip *chip = variant->chip;
	struct picture orange = picture_of(chip, "1,1=128 2,1=50");

	ASSERT_OK(load_lamp(chip, ON "default-brightness = <128>;", "default-intensity = <255>;",
			    "default-intensity = <100>;"));
	EXPECT_OK(picture_stays(chip, &orange) ?: chip_never_lit(chip, &orange));
	EXPECT_STREQ("255 100 0", led_read("lamp", "multi_intensity"));
}

TEST_F(pwm, intensity_waits_for_a_brightness)
{
	ASSERT_OK(load_lamp(variant->chip, "", "", "default-intensity = <9>;"));
	EXPECT_OK(chip_stays_dark(variant->chip));
	EXPECT_OK(led_set("lamp", 255) ?: chip_keeps(variant->chip, "2,1=9"));
}

/* The pins are blue, red, green, and the cells are red, green, blue. */
TEST_F(pwm, intensities_of_a_grid_are_in_the_order_of_multi_index)
{
	ASSERT_OK(board_load_chip(variant->chip, "%s",
				  grid_node(1, 3, RGB_GRID ON
					    "issi,default-intensity = <10 20 30>;")));
	EXPECT_OK(chip_keeps(variant->chip, "1,1=30 2,1=10 3,1=20"));
	EXPECT_STREQ("10 20 30", led_read("g:rgb:pixel-0-0", "multi_intensity"));
}

/* Trees could have these two before they were read, so a wrong one must still load. */
FIXTURE_VARIANT(warned) {
	const char *properties, *dots, *words;
};

VARIANT(warned, too_bright, ON "max-brightness = <90>; default-brightness = <91>;", "1,1=90",
	"counts as the maximum, 90");
VARIANT(warned, no_number, ON "default-brightness = \"half\";", "1,1=255", "one number");
VARIANT(warned, not_on, "default-brightness = <9>;", "", "unless default-state is on");

TEST_F(warned, and_loaded)
{
	const struct chip *chip = chip_at(IS31FL3733A, 1, 0x50);

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(1, 1, variant->properties)));
	EXPECT_OK(klog_one_complaint("led@1,1", "default-brightness", variant->words));
	EXPECT_OK(chip_keeps(chip, "%s", variant->dots));
}
