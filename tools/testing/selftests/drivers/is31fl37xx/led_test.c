// SPDX-License-Identifier: GPL-2.0-only
/* Single LEDs: their names, their brightness and the common LED properties. */
#include "lib/harness.h"

#define GREEN		"color = <LED_COLOR_ID_GREEN>;"
#define STATUS		"function = LED_FUNCTION_STATUS;"
#define ON		"default-state = \"on\";"
#define DISABLED	"status = \"disabled\";"

BOARD_FIXTURE(names);

FIXTURE_VARIANT(names) {
	enum chip_model model;
	const char *chip_properties;
	const char *prefix;	/* of a name that the driver makes up */
	const char *label;	/* in front of a name that comes from a function */
};

FIXTURE_VARIANT_ADD(names, i2c) { IS31FL3733A, "", "1-0050", "" };
FIXTURE_VARIANT_ADD(names, spi) { IS31FL3743B, "", "spi0.0", "" };
FIXTURE_VARIANT_ADD(names, labelled) { IS31FL3733A, "label = \"keys\";", "keys", "keys:" };

/* @led exists, and lights @dots alone. */
static int lights(const struct chip *chip, const char *led, const char *dots)
{
	int ret = led_set(led, 255) ?: chip_shows(chip, "%s", dots) ?: led_set(led, 0);

	if (ret)
		note("with %s, among: %s", led, chip_leds(chip));
	return ret;
}

TEST_F(names, of_dots)
{
	const struct chip *chip = chip_get(variant->model);

	ASSERT_OK(board_load_chip(chip, "%s%s%s%s%s%s%s", variant->chip_properties,
				  dot_node(11, 16, ""), dot_node(10, 1, GREEN),
				  dot_node(1, 1, "label = \"just this\";" GREEN STATUS),
				  dot_node(1, 2, GREEN STATUS), dot_node(1, 3, STATUS),
				  dot_node(1, 4, GREEN STATUS "function-enumerator = <12>;")));
	EXPECT_OK(lights(chip, str("%s::dot-11-16", variant->prefix), "11,16"));
	EXPECT_OK(lights(chip, str("%s:green:dot-10-1", variant->prefix), "10,1"));
	EXPECT_OK(lights(chip, "just this", "1,1"));
	EXPECT_OK(lights(chip, str("%sgreen:status", variant->label), "1,2"));
	EXPECT_OK(lights(chip, str("%s:status", variant->label), "1,3"));
	EXPECT_OK(lights(chip, str("%sgreen:status-12", variant->label), "1,4"));
	EXPECT_TRUE(led_exists(str("%s::dimmer", variant->prefix)));
	EXPECT_EQ(7, chip_led_count(chip));
}

TEST_F(names, of_other_nodes)
{
	const struct chip *chip = chip_get(variant->model);
	const char *nodes = "dimmer { function = LED_FUNCTION_KBD_BACKLIGHT; };"
			    "grid-1 { issi,width = <1>; issi,dots = <5 5>; label = \"bar\"; };"
			    "grid-2 { issi,width = <1>; issi,dots = <6 6>;" GREEN STATUS "};";

	ASSERT_OK(board_load_chip(chip, "%s%s%s%s", variant->chip_properties, nodes,
				  grid_node(1, 1, ""), rgb_node(0, 1, 2, STATUS)));
	EXPECT_OK(lights(chip, str("%srgb:status", variant->label), "1,2 2,2 3,2"));
	EXPECT_OK(lights(chip, str("%s::pixel-0-0", variant->prefix), "1,1"));
	EXPECT_OK(lights(chip, "bar::pixel-0-0", "5,5"));
	EXPECT_OK(lights(chip, str("%s:green:status-0-0", variant->prefix), "6,6"));
	EXPECT_TRUE(led_exists(str("%s:kbd_backlight", variant->label)));
	EXPECT_EQ(5, chip_led_count(chip));
}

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

TEST_F(property, default_trigger_takes_its_pattern_from_the_node)
{
	const struct chip *chip = chip_get(IS31FL3737);
	const char *led = dot_led(chip, 1, 1);
	const char *properties = "linux,default-trigger = \"timer\"; led-pattern = <70 90>;";

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(1, 1, properties)));
	EXPECT_STREQ("70", led_read(led, "delay_on"));
	EXPECT_STREQ("90", led_read(led, "delay_off"));
	EXPECT_OK(chip_shows(chip, "1,1"));
	EXPECT_OK(chip_dark(chip));

	ASSERT_OK(board_load_chip(chip, "%s", grid_node(2, 1, properties)));
	EXPECT_STREQ("90", led_read(pixel_led(chip, 1, 0), "delay_off"));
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

BOARD_TEST_MAIN
