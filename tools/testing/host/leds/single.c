// SPDX-License-Identifier: GPL-2.0-only
/* Single LEDs: their brightness and the common LED properties. */
#include "check.h"

#define STATUS	"function = LED_FUNCTION_STATUS;"

CHIP_FIXTURE(CHIPS_FAMILIES, common);

TEST_F(common, brightness_is_the_duty)
{
	static const unsigned int levels[] = { 1, 0, 2, 127, 128, 254, 255, 0, 256 };
	const struct chip *chip = variant->chip;
	const char *led = dot_led(chip, 2, 3);

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(2, 3, "")));
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		unsigned int duty = levels[i] < chip->max_level ? levels[i] : chip->max_level;

		ASSERT_OK(led_set(led, levels[i]));
		ASSERT_OK(chip_shows(chip, "2,3=%u", duty));
		EXPECT_EQ(duty, file_number(led_path(led, "brightness")));
	}
}

TEST_F(common, default_state_and_trigger)
{
	const struct chip *chip = variant->chip;
	struct picture want = picture_of(chip, "1,1 1,4 2,5 3,5 4,5");

	ASSERT_OK(board_load_chip(chip, "%s%s%s%s%s%s",
				  dot_node(1, 1, ON),
				  dot_node(1, 2, "default-state = \"off\";"),
				  dot_node(1, 3, "default-state = \"keep\";"),
				  dot_node(1, 4, "linux,default-trigger = \"default-on\";"),
				  dot_node(1, 5, "retain-state-suspended; retain-state-shutdown;"),
				  rgb_node(0, 2, 5, STATUS ON)));
	EXPECT_OK(picture_stays(chip, &want));
	EXPECT_OK(chip_never_lit(chip, &want));
	EXPECT_EQ(chip->max_level, file_number(led_path(dot_led(chip, 1, 1), "brightness")));
	EXPECT_STREQ("0", led_read(dot_led(chip, 1, 3), "brightness"));
	EXPECT_STREQ("default-on", led_trigger(dot_led(chip, 1, 4)));
}

BOARD_FIXTURE(property);

TEST_F(property, max_brightness)
{
	const struct chip *chip = chip_get(IS31FL3723);

	ASSERT_OK(board_load_chip(chip, "%s%s", dot_node(1, 1, "max-brightness = <1>;"),
				  dot_node(1, 2, "max-brightness = <40>;" ON)));
	EXPECT_STREQ("40", led_read(dot_led(chip, 1, 2), "max_brightness"));
	ASSERT_OK(led_set(dot_led(chip, 1, 1), 255));
	EXPECT_OK(chip_shows(chip, "1,1=1 1,2=40"));
	ASSERT_OK(led_set(dot_led(chip, 1, 2), 20));
	EXPECT_OK(chip_shows(chip, "1,1=1 1,2=20"));
}

/* Nor does a chip whose only children are disabled become a default grid. */
TEST_F(property, disabled_nodes_are_no_leds)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	const char *const nodes[3] = {
		dot_node(1, 1, DISABLED ON),
		rgb_node(0, 1, 1, DISABLED ON STATUS),
		grid_node(2, 2, DISABLED ON),
	};

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		ASSERT_OK(board_load_chip(chip, "%s", nodes[i]));
		EXPECT_STREQ(dimmer_led(chip), chip_leds(chip));
		EXPECT_OK(chip_never_lit(chip, NULL));
	}
}

TEST_F(property, a_dimmer_node_alone_keeps_the_default_grid)
{
	const struct chip *chip = chip_get(IS31FL3730);

	ASSERT_OK(board_load_chip(chip, "dimmer { label = \"all\"; };"));
	EXPECT_TRUE(led_exists("all"));
	EXPECT_EQ(8 * 8 + 1, chip_led_count(chip));
}

BOARD_FIXTURE(night);

FIXTURE_VARIANT(night) {
	const char *dimmer;
	bool by_text;		/* the morning's light is the display's, not an LED's */
};

FIXTURE_VARIANT_ADD(night, chip_hides_led) { "1-0050::dimmer" };
FIXTURE_VARIANT_ADD(night, chip_hides_text) { "1-0050::dimmer", true };
FIXTURE_VARIANT_ADD(night, display_hides_led) { "panel::dimmer" };
FIXTURE_VARIANT_ADD(night, display_hides_text) { "panel::dimmer", true };

TEST_F(night, a_dimmer_at_0_is_named_once)
{
	const struct chip *chip = chip_get(IS31FL3733A), *other = chip_sibling(chip, 1);
	char *left = grid_node(4, 5, "issi,display-only;");
	char *right = grid_node(4, 5, "issi,display-only; issi,position = <4 0>;");
	char *led = dot_led(chip, 9, 9), *said;
	struct fb *fb;

	fb = display_load("&a &b", "%s%s", chip_node(chip, "a: %s%s", left, dot_node(9, 9, ON)),
			  chip_node(other, "b: %s", right));

	for (unsigned int day = 0; day < 2; day++) {
		ASSERT_OK(led_set(variant->dimmer, 0) ?: led_set(led, 0));
		ASSERT_OK(fb_set(fb, "message", "\n") ?: chip_stays_dark(chip));
		EXPECT_STREQ("", klog_take_matching("is at 0"));

		ASSERT_OK(variant->by_text ? fb_set(fb, "message", "88") : led_set(led, 255));
		ASSERT_OK(chip_stays_dark(chip));
		said = klog_take_matching("is at 0");
		EXPECT_EQ(!day, count_lines(said));
		EXPECT_EQ(!day, !!strstr(said, variant->dimmer));
		ASSERT_OK(led_set(variant->dimmer, 255));
	}
}
