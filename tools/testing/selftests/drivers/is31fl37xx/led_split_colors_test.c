// SPDX-License-Identifier: GPL-2.0-only
/* Multicolor LEDs are split into their colours just where the kernel has no such class. */
#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/tiles.h"

#define RGB	"issi,colors = <LED_COLOR_ID_GREEN LED_COLOR_ID_RED LED_COLOR_ID_BLUE>;"
#define STATUS	"function = LED_FUNCTION_STATUS;"

static bool splits(void)
{
	return shell("grep -q led_classdev_multicolor_register_ext /proc/kallsyms");
}

BOARD_FIXTURE(split);

TEST_F(split, names_have_the_colour)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	const char *names =
		"keys::dimmer keys:rgb:dot-4-3 keys:rgb:pixel-0-0 keys:rgb:status the:lamp";

	ASSERT_OK(board_load_chip(chip, "label = \"keys\"; %s%s%s%s", grid_node(1, 3, RGB),
				  rgb_node(0, 4, 1, "label = \"the:lamp\";"),
				  rgb_node(1, 4, 2, STATUS), rgb_node(2, 4, 3, "")));
	if (splits())
		names = str("keys::dimmer %s %s %s the:lamp:blue the:lamp:green the:lamp:red",
			    "keys:blue:dot-4-3 keys:blue:pixel-0-0 keys:blue:status",
			    "keys:green:dot-4-3 keys:green:pixel-0-0 keys:green:status",
			    "keys:red:dot-4-3 keys:red:pixel-0-0 keys:red:status");
	EXPECT_STREQ(names, chip_leds(chip));
	EXPECT_EQ(splits(), count_lines(klog_take_matching("CONFIG_LEDS_CLASS_MULTICOLOR")));
	if (!splits())
		return;

	ASSERT_OK(led_set("keys:red:pixel-0-0", 7) ?: led_set("the:lamp:blue", 8));
	ASSERT_OK(led_set("keys:green:status", 9) ?: chip_shows(chip, "2,1=7 6,1=8 5,2=9"));
	ASSERT_OK(led_set_trigger("keys:red:dot-4-3", "abm1") ?: engines_drive(chip, "4,3=1"));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 5, 1, EMU_OPEN));
	ASSERT_OK(file_write(chip_path(chip, "detect"), "1"));
	EXPECT_STREQ("open", led_read("the:lamp:green", "fault"));
	EXPECT_STREQ("ok", led_read("the:lamp:red", "fault"));
}

TEST_F(split, keeps_the_properties_and_leaves_other_names_alone)
{
	const struct chip *chip = chip_get(IS31FL3743B);
	const char *dim = STATUS "default-state = \"on\"; max-brightness = <50>;";

	klog_allow("due to name collision");
	ASSERT_OK(board_load_chip(chip, "%s%s", rgb_node(0, 1, 1, dim),
				  dot_node(1, 2, STATUS "color = <LED_COLOR_ID_RED>;")));
	ASSERT_OK(led_set("red:status", 3));
	EXPECT_OK(chip_shows(chip, "1,1=50 2,1=50 3,1=50 1,2=3"));
}

TEST_F(split, a_name_with_no_room_is_refused)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *label = str("label = \"%060d\";", 0);

	ASSERT_OK(board_load("%s", chip_node(chip, "%s", rgb_node(0, 1, 1, label))));
	EXPECT_EQ(!splits(), chip_bound(chip));
	if (splits())
		EXPECT_OK(klog_one_complaint("too long to add a colour"));
}

TEST_F(split, a_display_keeps_its_colours)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb;

	ASSERT_OK(board_load("%s%s", chip_node(chip, "tile: %s", grid_node(2, 3, RGB)),
			     display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	ASSERT_NE(NULL, fb);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "rb")));
	EXPECT_OK(chip_shows(chip, "2,1 3,2"));
}

BOARD_TEST_MAIN
