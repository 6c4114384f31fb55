// SPDX-License-Identifier: GPL-2.0-only
/* Grids joined into a display: where pixels land, how bright, and when it exists. */
#include <math.h>

#include "check.h"

#define RGB	"issi,colors = <LED_COLOR_ID_GREEN LED_COLOR_ID_RED LED_COLOR_ID_BLUE>;"
#define SQUARE	"issi,sw-pins = <1 2>; issi,cs-pins = <1 2>;"

BOARD_FIXTURE(display);

TEST_F(display, mixes_chips_buses_and_kinds)
{
	const struct chip *gray = chip_at(IS31FL3737, 0, 0x50), *mono = chip_get(IS31FL3730);
	const struct chip *spi = chip_get(IS31FL3743B), *rgb = chip_get(IS31FL3733A);
	static const uint32_t frame[] = {
		0x101010, 0xff0000, 0x7f7f7f, 0x808080, 0xff010203, 0xffffff,
		0x00ff00, 0x0000ff, 0x00ff00, 0xff00ff, 0x00040506, 0x070809,
	};
	struct fb *fb;

	fb = display_load("&d &a &c &b", "%s%s%s%s",
			  chip_node(gray, "%s", tile_node(0, "a", SQUARE)),
			  chip_node(mono, "%s", tile_node(0, "b", SQUARE "issi,position = <2 0>;")),
			  chip_node(spi, "%s", tile_node(0, "c", RGB "issi,position = <4 0>;"
				    "issi,sw-pins = <1 2>; issi,cs-pins = <1 2 3>;")),
			  chip_node(rgb, "%s", tile_node(0, "d", RGB "issi,position = <5 1>;"
				    "issi,sw-pins = <4 5 6>; issi,cs-pins = <16>;")));
	ASSERT_EQ(6, fb->width);
	ASSERT_EQ(2, fb->height);
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
	ASSERT_OK(fb_write(fb, frame));
	EXPECT_OK(chip_shows(gray, "1,1=16 1,2=76 2,1=150 2,2=29"));
	EXPECT_OK(chip_shows(mono, "1,2 2,1"));
	EXPECT_OK(chip_shows(spi, "1,1=2 1,2=1 1,3=3 2,1=5 2,2=4 2,3=6"));
	EXPECT_OK(chip_shows(rgb, "4,16=8 5,16=7 6,16=9"));

	/* Gamma follows luma, applies to each colour, and leaves the on/off threshold alone. */
	ASSERT_OK(fb_set(fb, "gamma_correction", "1"));
	EXPECT_OK(chip_shows(gray, "1,1=1 1,2=18 2,1=79 2,2=2"));
	EXPECT_OK(chip_shows(rgb, "4,16=1 5,16=1 6,16=1"));
	EXPECT_OK(chip_keeps(mono, "1,2 2,1"));
}

TEST_F(display, holes_stay_empty_or_take_another_tile)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb;

	fb = display_load("&a &b", "%s",
			  chip_node(chip, "%s%s", dot_tile(0, "b", "issi,position = <1 0>;"),
				    tile_node(1, "a", "issi,width = <3>;"
					      "issi,dots = <5 5 0 0 6 6>, <0 0 7 7 0 0>;")));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#.#\n.#.")));
	EXPECT_OK(chip_keeps(chip, "5,5 6,6 7,7"));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#.\n#.#")));
	EXPECT_OK(chip_keeps(chip, "1,1"));
}

/* The demo draws a display by these places, which the emulator works out by itself. */
static int places_show(const struct fb *fb, const uint32_t *frame)
{
	struct emu_request request = { .op = EMU_PLACES };
	struct emu_place *place;
	size_t size;

	if (emu_call(request, NULL, (void **)&place, &size) ||
	    size != fb->width * fb->height * sizeof(*place))
		return -EINVAL;

	for (; size; size -= sizeof(*place), place++)
		if (place->width != fb->width ||
		    emu_dot(place->chip, place->sw, place->cs)->level !=
		    (uint8_t)frame[place->y * fb->width + place->x])
			return -EBADMSG;
	return 0;
}

TEST_F(display, rotates)
{
	/* The panel is 3x2, and each frame counts from 1, row by row. */
	static const char *const seen[] = { "123\n456", "531\n642", "654\n321", "246\n135" };
	static const uint32_t frame[] = {
		FB_GRAY(1), FB_GRAY(2), FB_GRAY(3), FB_GRAY(4), FB_GRAY(5), FB_GRAY(6)
	};
	const struct chip *chip = chip_get(IS31FL3733A);

	for (int turns = 0; turns < 4; turns++) {
		struct fb *fb = panel_load(chip, 3, 2, str("rotation = <%d>;", turns * 90));

		EXPECT_EQ(turns % 2 ? 2 : 3, fb->width);
		ASSERT_EQ(sizeof(frame), fb->size);
		ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
		ASSERT_OK(fb_write(fb, frame));
		EXPECT_OK(panel_shows(chip, seen[turns]));
		EXPECT_OK(places_show(fb, frame));
		ASSERT_OK(fb_close(fb));
	}
}

TEST_F(display, gamma_of_every_value)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb = panel_load(chip, 16, 8, "");
	uint32_t frame[128];

	EXPECT_EQ(-EINVAL, fb_set(fb, "gamma_correction", "2"));
	EXPECT_EQ(-EINVAL, fb_set(fb, "gamma_correction", "only"));
	EXPECT_STREQ("1", fb_get(fb, "gamma_correction"));

	for (int first = 0; first < 256; first += 128) {
		struct picture curved = {}, linear = {};

		for (int i = 0, v = first; i < 128; i++, v++) {
			frame[i] = FB_GRAY(v);
			linear.level[i / 16][i % 16] = v;
			curved.level[i / 16][i % 16] = lround(255 * pow(v / 255.0, 2.2)) ?: v > 0;
		}
		ASSERT_OK(fb_write(fb, frame));
		EXPECT_OK(picture_await(chip, &curved));
		ASSERT_OK(fb_set(fb, "gamma_correction", "0\n"));
		EXPECT_STREQ("0", fb_get(fb, "gamma_correction"));
		EXPECT_OK(picture_await(chip, &linear));
		ASSERT_OK(fb_set(fb, "gamma_correction", "1\n"));
	}
}

TEST_F(display, leds_cover_pixels)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb;

	fb = display_load("&a &b", "%s",
			  chip_node(chip, "b: grid-0 { %s };%s%s",
				    "issi,width = <1>; issi,dots = <1 3>;"
				    "issi,position = <2 0>;",
				    tile_node(1, "a", "issi,width = <2>; issi,dots = <1 1 1 2>;"),
				    dot_node(1, 2, "")));
	ASSERT_OK(led_set(dot_led(chip, 1, 2), 7));
	ASSERT_OK(led_set(pixel_led(chip, 0, 0), 9));
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	EXPECT_OK(panel_keeps(chip, "#79"));
	ASSERT_OK(led_set(pixel_led(chip, 0, 0), 0));
	EXPECT_OK(panel_keeps(chip, "#7#"));
	ASSERT_OK(fb_blank(fb, 1));
	EXPECT_OK(panel_keeps(chip, ".7."));
	ASSERT_OK(fb_blank(fb, 0));

	ASSERT_OK(led_set_trigger(dot_led(chip, 1, 2), "abm1"));
	ASSERT_TRUE(EVENTUALLY(emu_dot(chip->id, 1, 2)->engine == 1));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#.")));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_EQ(1, emu_dot(chip->id, 1, 2)->engine);
	ASSERT_OK(led_set(dot_led(chip, 1, 2), 0));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(panel_keeps(chip, ".#."));
	EXPECT_EQ(0, emu_dot(chip->id, 1, 2)->engine);
}

static const struct {
	const char *name, *tiles, *properties, *property, *cause;
} refusals[] = {
	{ "overlap", "&t0 &t1", "", "issi,tiles", "grid-1 overlaps an earlier tile at 0,0" },
	{ "wide", "&wide", "", "issi,tiles", "over 1024 pixels" },
	{ "tall", "&tall", "", "issi,tiles", "over 1024 pixels" },
	{ "twice", "&t2 &t2", "", "issi,tiles", "grid-2 is listed twice" },
	{ "empty", "", "", "issi,tiles", "at least one grid" },
	{ "nothing", "0", "", "issi,tiles", "must point to a grid" },
	{ "stranger", "&gpio", "", "issi,tiles", "not an enabled grid" },
	{ "disabled", "&off", "", "issi,tiles", "not an enabled grid" },
	{ "bicolor", "&bi", "", "issi,tiles", "single-colour or RGB" },
	{ "askew", "&t3", "rotation = <45>;", "rotation", "0, 90, 180 or 270" },
	{ "round", "&t3", "rotation = <360>;", "rotation", "0, 90, 180 or 270" },
	{ "narrow", "&t4", "issi,char-width = <2>;", "issi,char-width", "3 to 1024" },
};

TEST_F(display, refuses_what_cannot_be_right)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *grids = NULL, *displays = NULL;

	for (int n = 0; n < 6; n++)
		append(&grids, "%s", dot_tile(n, str("t%d", n), ""));
	append(&grids, "%s%s%s%s%s", dot_tile(6, "wide", "issi,position = <1024 0>;"),
	       dot_tile(7, "tall", "issi,position = <0 1024>;"),
	       dot_tile(8, "off", DISABLED),
	       dot_tile(9, "corner", "issi,position = <1023 1023>;"),
	       tile_node(10, "bi", "issi,sw-pins = <2 3>; issi,cs-pins = <1>;"
			 "issi,colors = <LED_COLOR_ID_RED LED_COLOR_ID_GREEN>;"));
	for (int n = 0; n < ARRAY_SIZE(refusals); n++)
		append(&displays, "%s",
		       display_node(refusals[n].name, refusals[n].tiles, refusals[n].properties));
	ASSERT_OK(board_load("%s%s%s%s%s", chip_node(chip, "%s", grids), displays,
			     display_node("largest", "&corner", ""),
			     display_node("first", "&t5", ""), display_node("second", "&t5", "")));

	for (int n = 0; n < ARRAY_SIZE(refusals); n++) {
		char *said = klog_take_matching(str("/%s: %s: ", refusals[n].name,
						    refusals[n].property));

		EXPECT_TRUE(count_lines(said) == 1 && strstr(said, refusals[n].cause))
			TH_LOG("%s: %s", refusals[n].name, said);
		EXPECT_FALSE(fb_exists(refusals[n].name));
		EXPECT_FALSE(led_exists(str("%s::dimmer", refusals[n].name)));
	}
	EXPECT_OK(klog_one_complaint("issi,tiles", "grid-5 is used by another display"));
	EXPECT_EQ(1, fb_exists("first") + fb_exists("second"));
	EXPECT_TRUE(fb_exists("largest"));
	EXPECT_OK(chip_never_lit(chip, NULL));
}

TEST_F(display, dimmer_multiplies_until_removed)
{
	const struct chip *i2c = chip_get(IS31FL3733A), *spi = chip_get(IS31FL3743B);
	struct fb *fb = pair_load(i2c, spi);

	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	EXPECT_OK(panel_shows(i2c, "##") ?: panel_shows(spi, "#"));
	EXPECT_STREQ("255", led_read(fb->dimmer, "brightness"));
	ASSERT_OK(led_set(dimmer_led(i2c), 100));
	ASSERT_OK(led_set(fb->dimmer, 51));
	EXPECT_OK(chip_global_is(i2c, 20));
	EXPECT_OK(chip_global_is(spi, 51));
	EXPECT_OK(panel_keeps(i2c, "##"));

	ASSERT_OK(led_set(fb->dimmer, 1));
	EXPECT_OK(chip_global_is(i2c, 1));
	ASSERT_OK(led_set(dot_led(i2c, 2, 1), 255));
	ASSERT_OK(led_set(fb->dimmer, 0));
	EXPECT_OK(chip_stays_dark(i2c));

	ASSERT_OK(fb_unbind(fb));
	EXPECT_FALSE(led_exists(fb->dimmer));
	EXPECT_OK(chip_keeps(i2c, "2,1"));
	EXPECT_OK(chip_global_is(i2c, 100));
	EXPECT_OK(chip_stays_dark(spi));
}
