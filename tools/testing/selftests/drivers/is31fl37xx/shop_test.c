// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays of one-chip boards on sale. Each dot is checked against the formula
 * of the maker's library, which counts pins from 0.
 */
#include "lib/harness.h"
#include "lib/fb.h"

/* Returns SW x 100 + CS of a pixel's colour: 0 is red, or the only one. */
typedef unsigned int (*wiring_t)(unsigned int x, unsigned int y, unsigned int color);

static unsigned int at_offset(unsigned int offset)
{
	return offset / 16 * 100 + offset % 16;
}

static unsigned int scroll_hd(unsigned int x, unsigned int y, unsigned int color)
{
	return at_offset(x < 9 ? 16 * (8 - x) + 6 - y : 16 * (x - 9) + 8 + y);
}

static unsigned int matrix_11x7(unsigned int x, unsigned int y, unsigned int color)
{
	return at_offset(x < 6 ? 16 * x + 6 - y : 16 * (x - 6) + 14 - y);
}

static unsigned int shim(unsigned int x, unsigned int y, unsigned int color)
{
	static const uint8_t offsets[] = {
		118, 69, 85, 117, 68, 101, 116, 84, 100, 115, 83, 99, 114, 82, 98, 113, 81, 97,
		112, 80, 96, 134, 21, 37, 133, 20, 36, 132, 19, 35, 131, 18, 34, 130, 17, 50,
		129, 33, 49, 128, 32, 48, 127, 47, 63, 121, 41, 57, 122, 25, 58, 123, 26, 42,
		124, 27, 43, 125, 28, 44, 126, 29, 45, 15, 95, 111, 8, 89, 105, 9, 90, 106,
		10, 91, 107, 11, 92, 108, 12, 76, 109, 13, 77, 93,
	};

	return at_offset(offsets[3 * x + color]);
}

static unsigned int rgb_5x5(unsigned int x, unsigned int y, unsigned int color)
{
	return shim(5 * x + (x % 2 ? 4 - y : y), 0, color);
}

static unsigned int charlieplex(unsigned int x, unsigned int y, unsigned int color)
{
	return at_offset(16 * y + x);
}

static unsigned int wing(unsigned int x, unsigned int y, unsigned int color)
{
	return at_offset(x < 8 ? 16 * x + 7 - y : 16 * (15 - x) + 8 + y);
}

static unsigned int bonnet(unsigned int x, unsigned int y, unsigned int color)
{
	return at_offset(x < 8 ? 16 * (x + 1) + 7 - y : 16 * (x - 7) + 15 - y);
}

static unsigned int rgb_13x9(unsigned int x, unsigned int y, const char *even, const char *odd,
			     unsigned int color)
{
	return ("854321076"[y] - '0') * 100 + 3 * x + (x % 2 || x == 12 ? odd : even)[color] - '0';
}

static unsigned int bgr(unsigned int x, unsigned int y, unsigned int color)
{
	return rgb_13x9(x, y, "210", "102", color);
}

static unsigned int rbg(unsigned int x, unsigned int y, unsigned int color)
{
	return rgb_13x9(x, y, "021", "210", color);
}

static unsigned int ring(unsigned int x, unsigned int y, unsigned int color)
{
	return x % 8 * 100 + 17 - 3 * (x / 8) - color;
}

static unsigned int small_ring(unsigned int x, unsigned int y, unsigned int color)
{
	return (3 - x % 4) * 100 + 17 - 3 * (x / 4) - color;
}

BOARD_FIXTURE(shop);

FIXTURE_VARIANT(shop) {
	const char *overlay, *display;
	enum chip_model model;
	unsigned int address, width, height, colors;
	wiring_t wiring;
	bool leds;
	const char *order;
};

FIXTURE_VARIANT_ADD(shop, scroll_phat_hd) {
	"pimoroni-scroll-phat-hd", "scrollphathd", IS31FL3731, 0x74, 17, 7, 1, scroll_hd
};

FIXTURE_VARIANT_ADD(shop, matrix_11x7) {
	"pimoroni-matrix-11x7", "matrix11x7", IS31FL3731, 0x75, 11, 7, 1, matrix_11x7
};

FIXTURE_VARIANT_ADD(shop, rgb_5x5) {
	"pimoroni-rgb-5x5", "rgb5x5", IS31FL3731, 0x74, 5, 5, 3, rgb_5x5, true
};

FIXTURE_VARIANT_ADD(shop, led_shim) {
	"pimoroni-led-shim", "ledshim", IS31FL3731, 0x75, 28, 1, 3, shim, true
};

FIXTURE_VARIANT_ADD(shop, charlieplex) {
	"adafruit-charlieplex-16x9", "charlieplex", IS31FL3731, 0x74, 16, 9, 1, charlieplex
};

FIXTURE_VARIANT_ADD(shop, charliewing) {
	"adafruit-charliewing-15x7", "charliewing", IS31FL3731, 0x74, 15, 7, 1, wing
};

FIXTURE_VARIANT_ADD(shop, bonnet) {
	"adafruit-charlie-bonnet", "charliebonnet", IS31FL3731, 0x74, 16, 8, 1, bonnet
};

FIXTURE_VARIANT_ADD(shop, rgb_13x9) {
	"adafruit-rgb-13x9", "rgb13x9", IS31FL3741, 0x30, 13, 9, 3, bgr
};

FIXTURE_VARIANT_ADD(shop, rgb_13x9_rbg) {
	"adafruit-rgb-13x9", "rgb13x9", IS31FL3741, 0x30, 13, 9, 3, rbg, false, "rbg="
};

FIXTURE_VARIANT_ADD(shop, ring) {
	"duppa-ring", "ring", IS31FL3745, 0x20, 48, 1, 3, ring, true
};

FIXTURE_VARIANT_ADD(shop, ring_small) {
	"duppa-ring-small", "ring-small", IS31FL3746A, 0x60, 24, 1, 3, small_ring, true
};

/* What a Raspberry Pi's firmware makes of the parameter "order" */
static int load_in_order(const char *overlay, const char *order)
{
	char *source = file_read(str("/boards/%s.dtso", overlay)), *colors = NULL;

	for (const char *at = source; (at = strstr(at, order)); at++)
		append(&colors, " %d", atoi(at + strlen(order)));
	return board_load("%s\n&rgb13x9_grid { issi,colors = <%s>; };", strstr(source, "#include"),
			  colors);
}

static uint8_t *level_of(struct picture *picture, unsigned int pins)
{
	return &picture->level[pins / 100][pins % 100];
}

TEST_F(shop, every_dot_is_where_its_maker_has_it)
{
	const struct chip *chip = chip_at(variant->model, 1, variant->address);
	unsigned int colors = variant->colors, dots = variant->width * variant->height * colors;
	unsigned int last_x = variant->width - 1, last_y = variant->height - 1;
	struct picture want = {};
	struct fb *fb;

	ASSERT_OK(variant->order ? load_in_order(variant->overlay, variant->order) :
				   board_load_file(str("%s.dtso", variant->overlay)));
	fb = fb_open(variant->display);
	ASSERT_NE(NULL, fb);
	ASSERT_EQ(variant->width, fb->width);
	ASSERT_EQ(variant->height, fb->height);
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));

	/* Over the two frames no two dots are alike, though there may be more than 255. */
	for (unsigned int period = 255; period >= 254; period--) {
		uint32_t *pixels = fb_filled(fb, 0);

		for (unsigned int n = 0; n < dots; n++) {
			unsigned int pixel = n / colors, level = 1 + n % period;

			pixels[pixel] |= colors == 1 ? FB_GRAY(level) : level << (16 - n % 3 * 8);
			*level_of(&want, variant->wiring(pixel % fb->width, pixel / fb->width,
							 n % colors)) = level;
		}
		ASSERT_OK(fb_write(fb, pixels) ?: picture_stays(chip, &want));
	}
	EXPECT_GE(38000, emu_state(chip->id)->max_peak_ua);
	EXPECT_LE(33000, emu_state(chip->id)->max_peak_ua);

	EXPECT_EQ(variant->leds ? dots / colors + 1 : 1, chip_led_count(chip));
	if (!variant->leds)
		return;
	for (unsigned int color = 0; color < colors; color++)
		*level_of(&want, variant->wiring(last_x, last_y, color)) = 255;
	ASSERT_OK(led_set(str("%s:rgb:pixel-%u-%u", variant->display, last_x, last_y), 255));
	EXPECT_OK(picture_await(chip, &want));
}

BOARD_TEST_MAIN
