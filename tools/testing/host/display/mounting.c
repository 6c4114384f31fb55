// SPDX-License-Identifier: GPL-2.0-only
/* What a display takes from its node and its mounting: fonts, flips, points and its dimmer. */
#include "check.h"

#define CHIP	chip_get(IS31FL3733A)

BOARD_FIXTURE(mounting);

TEST_F(mounting, offers_the_fonts_that_fit)
{
	static const struct {
		unsigned int rows;
		const char *properties, *fonts;
	} panels[] = {
		{ 7, "", "[5x7] 5x7-narrow 3x5 3x5-narrow 3x4" },
		{ 7, "issi,char-width = <6>;", "[5x7] 3x5 3x4" },
		{ 7, "issi,char-width = <4>;", "[3x5] 3x4" },
		{ 5, "", "[3x5] 3x5-narrow 3x4" },
		{ 1, "", "[3x4]" },
	};

	for (size_t n = 0; n < ARRAY_SIZE(panels); n++) {
		struct fb *fb = panel_load(CHIP, 16, panels[n].rows, panels[n].properties);

		EXPECT_EQ(strstr(panels[n].fonts, "5x7-narrow") ? 0 : -EINVAL,
			  fb_set(fb, "font", "5x7-narrow") ?: fb_set(fb, "font", "5x7"));
		EXPECT_STREQ(panels[n].fonts, fb_get(fb, "font"));
		ASSERT_OK(fb_close(fb));
	}
}

TEST_F(mounting, four_rows_show_a_decimal_point)
{
	struct fb *fb = panel_load(CHIP, 16, 4, "");

	ASSERT_OK(fb_set(fb, "message", "12.5"));
	EXPECT_OK(panel_keeps(CHIP, "##..##......###\n"
				    ".#....#.....##.\n"
				    ".#...#........#\n"
				    "###.###..#..##.\n"));
}

TEST_F(mounting, the_narrow_font_fits_more)
{
	struct fb *fb = panel_load(CHIP, 15, 7, "");

	ASSERT_OK(fb_set(fb, "message", "L!. _"));
	EXPECT_STREQ("scrolling", fb_get(fb, "text_state"));
	ASSERT_OK(fb_set(fb, "font", " 5X7-Narrow\r\n") ?: fb_set(fb, "message", "L!._"));
	EXPECT_OK(panel_keeps(CHIP, "#.....#\n#.....#\n#.....#\n#.....#\n#.....#\n#\n"
				    "#####.#.#.#####"));
	EXPECT_STREQ("still", fb_get(fb, "text_state"));
	EXPECT_STREQ("2", fb_get(fb, "num_chars"));
	ASSERT_OK(fb_set(fb, "font", "3x4"));
	EXPECT_STREQ("4", fb_get(fb, "num_chars"));
}

TEST_F(mounting, flips_after_rotation)
{
	static const char *const flips[][2] = {
		{ "horizontal", "642\n531" }, { "Vertical\r\n", "135\n246" },
		{ " both", "246\n135" }, { "none", "531\n642" },
	};
	static const uint32_t frame[] = {
		FB_GRAY(1), FB_GRAY(2), FB_GRAY(3), FB_GRAY(4), FB_GRAY(5), FB_GRAY(6)
	};
	struct fb *fb = panel_load(CHIP, 3, 2, "rotation = <90>;");

	ASSERT_OK(fb_set(fb, "gamma_correction", "OFF") ?: fb_write(fb, frame));
	for (size_t n = 0; n < ARRAY_SIZE(flips); n++)
		EXPECT_OK(fb_set(fb, "flip", "%s", flips[n][0]) ?: panel_keeps(CHIP, flips[n][1]));
	EXPECT_EQ(-EINVAL, fb_set(fb, "flip", "h"));
	EXPECT_STREQ("none", fb_get(fb, "flip"));
}

TEST_F(mounting, text_with_no_colour_is_as_bright_as_its_largest_part)
{
	static const enum chip_model models[] = { IS31FL3730, IS31FL3733A };

	for (size_t n = 0; n < ARRAY_SIZE(models); n++) {
		const struct chip *chip = chip_get(models[n]);
		struct fb *fb = panel_load(chip, 3, 1, "");

		ASSERT_OK(fb_set(fb, "text_color", "#0000FF\r\n") ?: fb_set(fb, "message", "T"));
		EXPECT_OK(panel_keeps(chip, "###"));
		ASSERT_OK(fb_set(fb, "text_color", " 0xff0000"));
		EXPECT_STREQ("ff0000", fb_get(fb, "text_color"));
		EXPECT_OK(panel_keeps(chip, "###") ?: fb_close(fb));
	}
}

/* The LTP-305's points, from the left */
static char *points(void)
{
	uint32_t id = EMU_I2C(1, 0x61);

	return emu_settle() ? "" : str("%u%u", emu_dot(id, 19, 7)->level, emu_dot(id, 7, 8)->level);
}

static char *points_of(const struct fb *fb, const char *message)
{
	return fb_set(fb, "message", "%s", message) || fb_vsync(fb) ? "" : points();
}

TEST_F(mounting, a_full_stop_lights_the_boards_point)
{
	uint32_t *digits;
	struct fb *fb;

	ASSERT_OK(board_load_file("pimoroni-ltp305.dtso"));
	fb = fb_open("ltp305");
	ASSERT_NE(NULL, fb);
	EXPECT_STREQ("00", points_of(fb, "15"));
	digits = fb_read(fb);
	EXPECT_STREQ("01", points_of(fb, "1.5"));
	EXPECT_STREQ("still", fb_get(fb, "text_state"));
	EXPECT_EQ(0, memcmp(digits, fb_read(fb), fb->size));
	EXPECT_STREQ("11", points_of(fb, ".1.5"));
	EXPECT_STREQ("00", points_of(fb, "1."));

	ASSERT_OK(led_set("ltp305::point-0", 1));
	EXPECT_STREQ("11", points_of(fb, "1.5"));
	ASSERT_OK(fb_write(fb, digits) ?: fb_vsync(fb));
	EXPECT_STREQ("10", points());
	ASSERT_OK(led_set("ltp305::point-0", 0));

	/* Upside down, the point between the digits is still between them. */
	ASSERT_OK(fb_set(fb, "flip", "both"));
	EXPECT_STREQ("01", points_of(fb, "1.5"));
	EXPECT_STREQ("00", points_of(fb, ".5"));

	/* It scrolls with its digit. */
	ASSERT_OK(fb_set(fb, "flip", "none") ?: fb_set(fb, "message", "12.5 "));
	EXPECT_TRUE(EVENTUALLY(!strcmp(points(), "10")));
}

static int load_cells(const char *properties)
{
	char *grid = grid_node(7, 5, "issi,display-only;");

	return board_load("%s%s", chip_node(CHIP, "tile: %s a: %s b: %s on_grid: %s off: %s", grid,
					    dot_node(6, 1, ""), dot_node(6, 2, ""),
					    dot_node(1, 1, ""),
					    dot_node(6, 3, DISABLED)),
			  display_node("panel", "&tile", properties));
}

TEST_F(mounting, wrong_points_are_refused)
{
	static const char *const wrong[][2] = {
		{ "&a", "each of the 2 cells" }, { "&a &a", "listed twice" },
		{ "&a &tile", "must be an led@" }, { "&a &on_grid", "in no grid" },
		{ "&a &gpio", "must be an led@" }, { "&a 0", "must point to an LED" },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wrong); n++) {
		ASSERT_OK(load_cells(str("issi,char-width = <4>; issi,point-leds = <%s>;",
					 wrong[n][0])));
		EXPECT_OK(klog_one_complaint("issi,point-leds", wrong[n][1]));
		EXPECT_FALSE(fb_exists("panel"));
	}
	ASSERT_OK(load_cells("issi,point-leds = <&a &b>;"));
	EXPECT_OK(klog_one_complaint("issi,point-leds", "issi,char-width"));
	ASSERT_OK(load_cells("issi,char-width = <4>; issi,point-leds = <&off &b>;"));
	EXPECT_NE(NULL, fb_open("panel"));
}

TEST_F(mounting, two_chips_have_one_keyboard_light)
{
	const struct chip *other = chip_sibling(CHIP, 1);
	const char *dimmer = "dimmer { function = \"kbd_backlight\"; max-brightness = <200>; };";

	ASSERT_OK(board_load("%s%s%s", chip_node(CHIP, "a: %s", grid_node(1, 1, "")),
			     chip_node(other, "b: %s", grid_node(1, 1, "issi,position = <1 0>;")),
			     display_node("keys", "&a &b", dimmer)));
	ASSERT_TRUE(EVENTUALLY(led_exists("keys::kbd_backlight")));
	EXPECT_FALSE(led_exists("keys::dimmer"));
	ASSERT_OK(led_set(pixel_led(CHIP, 0, 0), 255) ?: led_set(pixel_led(other, 0, 0), 255));
	EXPECT_OK(chip_global_is(CHIP, 200) ?: led_set("keys::kbd_backlight", 9));
	EXPECT_OK(chip_global_is(CHIP, 9) ?: chip_global_is(other, 9));
}

/* Trees with these have always loaded. */
TEST_F(mounting, what_is_misspelt_is_reported_and_passed_over)
{
	static const char *const wrong[][2] = {
		{ "issi,char-widht = <4>;", "issi,char-widht" },
		{ "dimer { };", "/dimer" },
		{ "dimmer { label = \"a/b\"; };", "label" },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wrong); n++) {
		ASSERT_OK(load_cells(wrong[n][0]));
		EXPECT_TRUE(EVENTUALLY(led_exists("panel::dimmer")));
		EXPECT_OK(klog_one_complaint(wrong[n][1]));
	}
}
