// SPDX-License-Identifier: GPL-2.0-only
/* Several dots of one colour in a pixel, and one dot in two grids. */
#include "check.h"

/* Green, red, green, blue down CS1 */
#define TWINS	"issi,color-pins = \"sw\"; issi,colors = <2 1 2 3>;"

CHIP_FIXTURE(CHIPS_FAMILIES & ~CHIPS_3730, pwm);

TEST_F(pwm, twins_of_a_pixel_show_one_level)
{
	const char *led = "g:rgb:pixel-0-0";

	ASSERT_OK(board_load_chip(variant->chip, "%s", grid_node(1, 4, TWINS "label = \"g\";")));
	EXPECT_STREQ("red green blue", led_read(led, "multi_index"));
	ASSERT_OK(led_write(led, "multi_intensity", "10 20 30") ?: led_set(led, 255));
	EXPECT_OK(chip_keeps(variant->chip, "1,1=20 2,1=10 3,1=20 4,1=30"));
}

TEST_F(pwm, twins_on_a_display)
{
	struct fb *fb = display_load("&tile", "%s",
				     chip_node(variant->chip, "tile: %s",
					       grid_node(1, 4, TWINS "issi,display-only;")));

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "g")));
	EXPECT_OK(chip_keeps(variant->chip, "1,1 3,1"));
	EXPECT_OK(fb_close(fb));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_DETECT, detecting);

TEST_F(detecting, a_colour_has_the_fault_of_either_twin)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load_chip(chip, "%s",
				  multi_node(0, "label = \"lamp\"; %s%s%s",
					     dot_node(1, 1, "color = <3>;"),
					     dot_node(1, 2, "color = <1>;"),
					     dot_node(1, 3, "color = <3>;"))));
	EXPECT_STREQ("red blue", led_read("lamp", "multi_index"));
	ASSERT_OK(led_write("lamp", "multi_intensity", "0 77") ?: led_set("lamp", 255));
	EXPECT_OK(chip_keeps(chip, "1,1=77 1,3=77"));

	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 1, 3, EMU_OPEN) ?: chip_detect(chip));
	EXPECT_STREQ("ok open", led_read("lamp", "fault"));
}

CHIP_FIXTURE(CHIPS_FAMILIES, overlaid);

static char *two_grids(const struct chip *chip)
{
	return chip_node(chip, "tile: %s leds: grid-1 { issi,width = <1>; issi,dots = <1 2>; };",
			 grid_node(2, 1, "issi,display-only;"));
}

TEST_F(overlaid, a_grid_of_leds_covers_the_picture_while_it_is_on)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = display_load("&tile", "%s", two_grids(chip));
	unsigned int level = (chip->max_level + 1) / 2;

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#.")) ?: led_set(pixel_led(chip, 0, 0), level));
	EXPECT_OK(chip_keeps(chip, "1,1 1,2=%u", level));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")));
	EXPECT_OK(chip_keeps(chip, "1,2=%u", level));
	EXPECT_OK(led_set(pixel_led(chip, 0, 0), 0) ?: chip_keeps(chip, "1,2"));
	EXPECT_OK(fb_close(fb));
}

TEST_F(overlaid, such_a_grid_serves_no_display)
{
	ASSERT_OK(board_load("%s%s", two_grids(variant->chip), display_node("panel", "&leds", "")));
	EXPECT_FALSE(fb_exists("panel"));
	EXPECT_OK(klog_one_complaint("grid-1", "display-only"));
}
