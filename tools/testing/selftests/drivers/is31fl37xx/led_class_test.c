// SPDX-License-Identifier: GPL-2.0-only
/* LEDs in the kernel's LED class: their names and files, and what a change allocates. */
#include "lib/harness.h"
#include "lib/tiles.h"
#include "lib/trace.h"

#define LED		"lamp"
#define GREEN		"color = <LED_COLOR_ID_GREEN>;"
#define STATUS		"function = LED_FUNCTION_STATUS;"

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
	EXPECT_OK(klog_one_complaint("led@1,1: function", "label"));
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

BOARD_FIXTURE(core);

TEST_F(core, default_trigger_takes_its_pattern_from_the_node)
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

/* udev may look as soon as an LED is announced, so a plain LED comes with every file. */
TEST_F(core, files_come_with_the_led)
{
	const char *witness = "linux,default-trigger = \"test-fault\";";
	const struct chip *chip = chip_get(IS31FL3733A);
	char *nodes = rgb_node(0, 4, 1, "label = \"" LED "\";");

	append(&nodes, "%s%s", dot_node(7, 1, witness),
	       dot_node(7, 2, str("label = \"named\"; %s", witness)));
	ASSERT_OK(board_load_chip(chip, "%s", nodes));

	EXPECT_STREQ("test-fault", led_trigger("named"));
	EXPECT_STREQ("test-fault", led_trigger(dot_led(chip, 7, 1)));
	EXPECT_STREQ("unknown unknown unknown", led_read(LED, "fault"));
	EXPECT_STREQ("red green blue", led_read(LED, "multi_index"));
	EXPECT_FALSE(file_exists(led_path("named", "multi_index")));
	EXPECT_FALSE(file_exists(led_path(dimmer_led(chip), "fault")));
}

TEST_F(core, multicolor_intensities_out_of_range)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	bool is_unsigned;

	ASSERT_OK(board_load_chip(chip, "%s", rgb_node(0, 1, 1, "label = \"" LED "\";")));
	ASSERT_OK(led_write(LED, "multi_intensity", "256 0 %d", INT_MAX) ?: led_set(LED, 128));
	ASSERT_OK(chip_shows(chip, "1,1=128 3,1=128"));

	/* An LED core that has this file reads intensities as unsigned. */
	is_unsigned = file_exists(led_path(LED, "multi_max_intensity"));
	EXPECT_EQ(is_unsigned ? -EINVAL : 0,
		  led_write(LED, "multi_intensity", "-1 1000 %d", INT_MIN));
	EXPECT_OK(chip_shows(chip, is_unsigned ? "1,1=128 3,1=128" : "2,1=128"));
}

TEST_F(core, a_flush_allocates_nothing)
{
	const struct chip *i2c = chip_get(IS31FL3733A), *spi = chip_get(IS31FL3743B);
	struct fb *fb = pair_load(i2c, spi);
	struct trace trace;

	trace_start(TRACE_WORK " " TRACE_ALLOCS);
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)) ?: led_set(dot_led(i2c, 2, 1), 255));
	ASSERT_OK(chip_keeps(i2c, "1,1 1,2 2,1") ?: chip_keeps(spi, "1,1"));
	trace = trace_stop();

	EXPECT_LT(0, trace_flushes_queued(&trace));
	EXPECT_EQ(0, trace_flush_allocations(&trace, false));
	EXPECT_LT(0, trace_flush_allocations(&trace, true));
}

BOARD_TEST_MAIN
