// SPDX-License-Identifier: GPL-2.0-only
/* grid nodes: which dots each pixel has. */
#include "check.h"

#define RGB	"issi,colors = <LED_COLOR_ID_RED LED_COLOR_ID_GREEN LED_COLOR_ID_BLUE>;"
#define GRB	"issi,colors = <LED_COLOR_ID_GREEN LED_COLOR_ID_RED LED_COLOR_ID_BLUE>;"
#define BGR	"issi,colors = <LED_COLOR_ID_BLUE LED_COLOR_ID_GREEN LED_COLOR_ID_RED>;"

BOARD_FIXTURE(wiring);

FIXTURE_VARIANT(wiring) {
	enum chip_model model;
	const char *properties;
	const char *color;	/* in the LEDs' names */
	/* Each row's pixels: SW,CS, joined by "+" in multi_index order, or "-" for a hole */
	const char *rows[12];
};

VARIANT(wiring, upright, IS31FL3733A, "issi,cs-pins = <1 2 16>; issi,sw-pins = <3 12>;", "",
	{ "3,1 3,2 3,16", "12,1 12,2 12,16" });
VARIANT(wiring, mirrored, IS31FL3737, "issi,cs-pins = <7 6 5>; issi,sw-pins = <1 2>;", "",
	{ "1,7 1,6 1,5", "2,7 2,6 2,5" });
VARIANT(wiring, flipped, IS31FL3723, "issi,cs-pins = <1 2 3>; issi,sw-pins = <2 1>;", "",
	{ "2,1 2,2 2,3", "1,1 1,2 1,3" });
VARIANT(wiring, upside_down, IS31FL3743B, "issi,cs-pins = <18 17 16>; issi,sw-pins = <11 10>;", "",
	{ "11,18 11,17 11,16", "10,18 10,17 10,16" });
VARIANT(wiring, transposed, IS31FL3730,
	"issi,cs-pins = <1 2>; issi,sw-pins = <1 11 12>; issi,transpose;", "",
	{ "1,1 11,1 12,1", "1,2 11,2 12,2" });
VARIANT(wiring, turned_left, IS31FL3736,
	"issi,cs-pins = <3 2 1>; issi,sw-pins = <1 2>; issi,transpose;", "",
	{ "1,3 2,3", "1,2 2,2", "1,1 2,1" });
VARIANT(wiring, turned_right, IS31FL3743A,
	"issi,cs-pins = <1 2 3>; issi,sw-pins = <2 1>; issi,transpose;", "",
	{ "2,1 1,1", "2,2 1,2", "2,3 1,3" });
VARIANT(wiring, transposed_backwards, IS31FL3733,
	"issi,cs-pins = <9 8>; issi,sw-pins = <6 5 4>; issi,transpose;", "",
	{ "6,9 5,9 4,9", "6,8 5,8 4,8" });
VARIANT(wiring, all_cs_pins_by_default, IS31FL3730,
	"issi,sw-pins = <13>; color = <LED_COLOR_ID_AMBER>;", "amber",
	{ "13,1 13,2 13,3 13,4 13,5 13,6 13,7 13,8" });
VARIANT(wiring, all_sw_pins_by_default, IS31FL3733A, "issi,cs-pins = <4>;" RGB, "rgb",
	{ "1,4+2,4+3,4", "4,4+5,4+6,4", "7,4+8,4+9,4", "10,4+11,4+12,4" });
VARIANT(wiring, colors_on_sw, IS31FL3733A, "issi,cs-pins = <2 1>; issi,sw-pins = <1 2 3 9 7 5>;"
	GRB, "rgb", { "2,2+1,2+3,2 2,1+1,1+3,1", "7,2+9,2+5,2 7,1+9,1+5,1" });
VARIANT(wiring, colors_on_sw_transposed, IS31FL3737,
	"issi,cs-pins = <7>; issi,sw-pins = <1 2 3 4 5 6>; issi,transpose;" GRB, "rgb",
	{ "2,7+1,7+3,7 5,7+4,7+6,7" });
VARIANT(wiring, colors_on_cs, IS31FL3723,
	"issi,cs-pins = <1 2 3 4 5 6>; issi,sw-pins = <8>; issi,color-pins = \"cs\";" BGR, "rgb",
	{ "8,3+8,2+8,1 8,6+8,5+8,4" });
VARIANT(wiring, is31fl3743_colors_on_cs_by_default, IS31FL3743B,
	"issi,cs-pins = <1 2 3 16 17 18>; issi,sw-pins = <2 1>;" BGR, "rgb",
	{ "2,3+2,2+2,1 2,18+2,17+2,16", "1,3+1,2+1,1 1,18+1,17+1,16" });
VARIANT(wiring, is31fl3743_colors_on_cs_transposed, IS31FL3743A,
	"issi,cs-pins = <1 2 3 4 5 6>; issi,sw-pins = <1 2>; issi,transpose;" RGB, "rgb",
	{ "1,1+1,2+1,3 2,1+2,2+2,3", "1,4+1,5+1,6 2,4+2,5+2,6" });
VARIANT(wiring, is31fl3743_colors_on_sw, IS31FL3743B,
	"issi,cs-pins = <1 2>; issi,sw-pins = <1 2 3>; issi,color-pins = \"sw\";" RGB, "rgb",
	{ "1,1+2,1+3,1 1,2+2,2+3,2" });
VARIANT(wiring, two_colors, IS31FL3730,
	"issi,cs-pins = <1 2>; issi,sw-pins = <1 12>; issi,colors = <2 1>;", "multicolor",
	{ "12,1+1,1 12,2+1,2" });
VARIANT(wiring, dots_with_holes, IS31FL3733A,
	"issi,width = <3>; issi,dots = <0 0  12 16  1 1  7 3  0 0  2 9>;", "",
	{ "- 12,16 1,1", "7,3 - 2,9" });
VARIANT(wiring, color_dots_with_a_hole, IS31FL3743B,
	"issi,width = <2>; issi,dots = <1 1 5 9 2 2>, <0 0 0 0 0 0>, <3 3 3 4 3 5>, <9 1 8 1 7 1>;"
	GRB, "rgb", { "5,9+1,1+2,2 -", "3,4+3,3+3,5 8,1+9,1+7,1" });

/* Lights one more colour at a time, so that even an on/off chip tells them apart. */
static void check_pixel(const struct chip *chip, const char *led, char *dots, struct picture *want)
{
	unsigned int colors = 1;

	for (const char *c = dots; *c; c++)
		colors += *c == '+';

	for (unsigned int lit = 1; lit <= colors; lit++) {
		char *intensities = NULL;
		unsigned int sw, cs;

		for (unsigned int n = 0; n < colors; n++)
			append(&intensities, " %u", n < lit ? chip->max_level : 0);
		if (colors > 1)
			ASSERT_OK(led_write(led, "multi_intensity", "%s", intensities));
		ASSERT_OK(led_set(led, chip->max_level));

		sw = atoi(strsep(&dots, ","));
		cs = atoi(strsep(&dots, "+"));
		DOT(*want, sw, cs) = chip->max_level;
		ASSERT_OK(picture_await(chip, want));
	}
}

TEST_F(wiring, pixels)
{
	const struct chip *chip = chip_get(variant->model);
	struct picture want = {};
	unsigned int pixels = 0;

	ASSERT_OK(board_load_chip(chip, "grid-0 { %s };", variant->properties));
	for (unsigned int y = 0; variant->rows[y]; y++) {
		char *row = str("%s", variant->rows[y]);

		for (unsigned int x = 0; row; x++) {
			char *led = str("%s:%s:pixel-%u-%u", chip->device, variant->color, x, y);
			char *dots = strsep(&row, " ");

			if (*dots == '-')
				continue;
			check_pixel(chip, led, dots, &want);
			pixels++;
		}
	}
	/* Those and the dimmer: a hole is no LED. */
	EXPECT_EQ(pixels + 1, chip_led_count(chip));
}

BOARD_FIXTURE(grids);

TEST_F(grids, share_a_chip_with_each_other_and_with_leds)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	const char *b = "label = \"b\"; issi,cs-pins = <3>; issi,sw-pins = <1 2>;";

	ASSERT_OK(board_load_chip(chip, "grid-1 { %s }; %s%s", b,
				  grid_node(2, 1, "label = \"a\";"), dot_node(2, 1, "")));
	ASSERT_OK(led_set("a::pixel-1-0", 10));
	ASSERT_OK(led_set("b::pixel-0-1", 20));
	ASSERT_OK(led_set(dot_led(chip, 2, 1), 30));
	EXPECT_OK(chip_shows(chip, "1,2=10 2,3=20 2,1=30"));
}

TEST_F(grids, display_only_has_no_leds_but_may_lie_under_one)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	ASSERT_OK(board_load_chip(chip, "%s%s", grid_node(4, 4, "issi,display-only;"),
				  dot_node(2, 2, "")));
	EXPECT_STREQ("1-0050::dimmer 1-0050::dot-2-2", chip_leds(chip));
	ASSERT_OK(led_set(dot_led(chip, 2, 2), 7));
	EXPECT_OK(chip_shows(chip, "2,2=7"));
}

TEST_F(grids, reach_1024_pixels_each_way)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *holes = NULL;

	for (int n = 0; n < 1023; n++)
		append(&holes, "0 0 ");

	ASSERT_OK(board_load_chip(chip, "grid-0 { issi,width = <1024>; issi,dots = <%s 1 1>; };"
				  "grid-1 { issi,width = <1>; issi,dots = <%s 2 2>; };",
				  holes, holes));
	ASSERT_OK(led_set(pixel_led(chip, 1023, 0), 1) ?: led_set(pixel_led(chip, 0, 1023), 2));
	EXPECT_OK(chip_shows(chip, "1,1=1 2,2=2"));

	ASSERT_OK(board_load("%s", chip_node(chip, "grid-0 { issi,width = <1>;"
					     "issi,dots = <%s 0 0 2 2>; };", holes)));
	EXPECT_OK(klog_one_complaint("issi,dots", "1 to 1024 whole rows"));
}

TEST_F(grids, give_their_properties_to_every_pixel)
{
	const struct chip *chip = chip_get(IS31FL3737);
	const char *properties = "default-state = \"on\"; max-brightness = <9>;";

	ASSERT_OK(board_load_chip(chip, "%s", grid_node(2, 2, properties)));
	EXPECT_OK(chip_shows(chip, "1,1=9 1,2=9 2,1=9 2,2=9"));
	EXPECT_STREQ("9", led_read(pixel_led(chip, 1, 1), "max_brightness"));
}

TEST_F(grids, limit_what_a_display_draws)
{
	static const uint32_t frame[] = {
		FB_WHITE, FB_GRAY(128), FB_GRAY(1), 0, FB_WHITE, FB_GRAY(1), FB_WHITE, 0xff8001,
	};
	const struct chip *chip = chip_get(IS31FL3733A);
	char *tiles = NULL;
	struct fb *fb;

	append(&tiles, "%s", tile_node(0, "a", "issi,sw-pins = <1>; issi,cs-pins = <1 2 3 4>;"
				       "max-brightness = <191>;"));
	append(&tiles, "%s", tile_node(1, "b", "issi,sw-pins = <2>; issi,cs-pins = <1 2>;"
				       "issi,position = <4 0>; max-brightness = <1>;"));
	append(&tiles, "%s", tile_node(2, "c", "issi,sw-pins = <3>; issi,cs-pins = <1>;"
				       "issi,position = <6 0>;"));
	append(&tiles, "%s", tile_node(3, "d", "issi,sw-pins = <4 5 6>; issi,cs-pins = <1>;" RGB
				       "issi,position = <7 0>; max-brightness = <100>;"));
	fb = display_load("&a &b &c &d", "%s", chip_node(chip, "%s", tiles));

	/* Gamma makes 56 of 128, and the limit scales that. */
	ASSERT_OK(fb_write(fb, frame) ?: fb_vsync(fb));
	ASSERT_OK(chip_shows(chip, "1,1=191 1,2=42 1,3=1 2,1=1 2,2=1 3,1 4,1=100 5,1=22 6,1=1"));
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
	EXPECT_OK(chip_shows(chip, "1,1=191 1,2=96 1,3=1 2,1=1 2,2=1 3,1 4,1=100 5,1=50 6,1=1"));
	EXPECT_EQ(191, emu_dot(chip->id, 1, 1)->highest);
	EXPECT_OK(fb_close(fb));
}
