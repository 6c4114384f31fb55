// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays of one-chip boards on sale. Each dot is checked against the formula
 * of the maker's library, which counts pins from 0.
 */
#include <limits.h>

#include "check.h"
#include "dtparam.h"

/* Where a display has no LED */
#define HOLE	UINT_MAX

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

static unsigned int wheel(unsigned int x, unsigned int y, unsigned int color)
{
	return shim(x < 14 ? 13 - x : x, 0, color);
}

static unsigned int click_16x12(unsigned int x, unsigned int y, unsigned int color)
{
	return at_offset(16 * (11 - y) + x);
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

/* An IS31FL3741 counts CS1 to CS30 of each SW first, and then the other nine of each. */
static unsigned int at_index(unsigned int n)
{
	return n < 270 ? n / 30 * 100 + n % 30 : (n - 270) / 9 * 100 + 30 + (n - 270) % 9;
}

static unsigned int eyelights(unsigned int x, unsigned int y, unsigned int color)
{
	static const uint16_t indexes[5 * 18 * 3] = {
		0, 0, 0, 216, 215, 217, 186, 185, 187, 36, 35, 37, 66, 65, 67, 96, 95, 97, 126,
		125, 127, 156, 155, 157, 246, 245, 247, 346, 347, 345, 337, 338, 336, 328, 329,
		327, 319, 320, 318, 310, 311, 309, 301, 302, 300, 292, 293, 291, 283, 284, 282,
		0, 0, 0,
		9, 8, 10, 219, 218, 220, 189, 188, 190, 39, 38, 40, 69, 68, 70, 99, 98, 100,
		129, 128, 130, 159, 158, 160, 249, 248, 250, 343, 344, 342, 334, 335, 333, 325,
		326, 324, 316, 317, 315, 307, 308, 306, 298, 299, 297, 289, 290, 288, 280, 281,
		279, 271, 272, 270,
		12, 11, 13, 222, 221, 223, 192, 191, 193, 42, 41, 43, 72, 71, 73, 102, 101, 103,
		132, 131, 133, 162, 161, 163, 252, 251, 253, 268, 269, 267, 238, 239, 237, 208,
		209, 207, 178, 179, 177, 148, 149, 147, 118, 119, 117, 88, 89, 87, 58, 59, 57,
		28, 29, 27,
		15, 14, 16, 225, 224, 226, 195, 194, 196, 45, 44, 46, 75, 74, 76, 105, 104, 106,
		135, 134, 136, 165, 164, 166, 255, 254, 256, 264, 265, 263, 234, 235, 233, 204,
		205, 203, 174, 175, 173, 144, 145, 143, 114, 115, 113, 84, 85, 83, 54, 55, 53,
		24, 25, 23,
		3, 2, 4, 213, 212, 214, 183, 182, 184, 33, 32, 34, 63, 62, 64, 93, 92, 94, 123,
		122, 124, 243, 242, 244, 0, 0, 0, 0, 0, 0, 349, 262, 348, 331, 202, 330, 322,
		172, 321, 313, 142, 312, 304, 112, 303, 295, 82, 294, 286, 52, 285, 277, 22,
		276,
	};
	unsigned int index = indexes[3 * (18 * y + x) + color];

	return index ? at_index(index) : HOLE;
}

static unsigned int eye_rings(unsigned int x, unsigned int y, unsigned int color)
{
	static const uint16_t indexes[2 * 24 * 3] = {
		211, 210, 341, 181, 180, 332, 151, 150, 323, 126, 125, 127, 153, 152, 154, 162,
		161, 163, 165, 164, 166, 243, 242, 244, 258, 257, 259, 168, 167, 169, 138, 137,
		139, 108, 107, 109, 78, 77, 79, 48, 47, 49, 198, 197, 199, 228, 227, 229, 18,
		17, 19, 3, 2, 4, 15, 14, 16, 12, 11, 13, 9, 8, 10, 216, 215, 217, 6, 5, 7, 241,
		240, 350,
		31, 30, 287, 1, 0, 278, 274, 275, 273, 283, 284, 282, 271, 272, 270, 28, 29, 27,
		24, 25, 23, 277, 22, 276, 21, 26, 20, 51, 56, 50, 81, 86, 80, 111, 116, 110,
		141, 146, 140, 171, 176, 170, 201, 206, 200, 231, 236, 230, 261, 266, 260, 349,
		262, 348, 234, 235, 233, 238, 239, 237, 340, 232, 339, 328, 329, 327, 91, 90,
		305, 61, 60, 296,
	};

	return at_index(indexes[3 * (24 * y + x) + color]);
}

/* The schematic's red is the libraries' blue, and its green their red. */
static unsigned int eyelights_rbg(unsigned int x, unsigned int y, unsigned int color)
{
	return eyelights(x, y, (color + 2) % 3);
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
	unsigned int leds;
	const char *order;
};

VARIANT(shop, scroll_phat_hd, "pimoroni-scroll-phat-hd", "scrollphathd", IS31FL3731, 0x74, 17, 7, 1,
	scroll_hd);
VARIANT(shop, matrix_11x7, "pimoroni-matrix-11x7", "matrix11x7", IS31FL3731, 0x75, 11, 7, 1,
	matrix_11x7);
VARIANT(shop, rgb_5x5, "pimoroni-rgb-5x5", "rgb5x5", IS31FL3731, 0x74, 5, 5, 3, rgb_5x5, 25);
VARIANT(shop, led_shim, "pimoroni-led-shim", "ledshim", IS31FL3731, 0x75, 28, 1, 3, shim, 28);
VARIANT(shop, charlieplex, "adafruit-charlieplex-16x9", "charlieplex", IS31FL3731, 0x74, 16, 9, 1,
	charlieplex);
VARIANT(shop, charliewing, "adafruit-charliewing-15x7", "charliewing", IS31FL3731, 0x74, 15, 7, 1,
	wing);
VARIANT(shop, bonnet, "adafruit-charlie-bonnet", "charliebonnet", IS31FL3731, 0x74, 16, 8, 1,
	bonnet);
VARIANT(shop, rgb_13x9, "adafruit-rgb-13x9", "rgb13x9", IS31FL3741, 0x30, 13, 9, 3, bgr);
VARIANT(shop, rgb_13x9_rbg, "adafruit-rgb-13x9", "rgb13x9", IS31FL3741, 0x30, 13, 9, 3, rbg, 0,
	"rbg");
VARIANT(shop, ring, "duppa-ring", "ring", IS31FL3745, 0x20, 48, 1, 3, ring, 48);
VARIANT(shop, ring_small, "duppa-ring-small", "ring-small", IS31FL3746A, 0x60, 24, 1, 3, small_ring,
	24);
VARIANT(shop, wheel, "pimoroni-encoder-wheel", "wheel", IS31FL3731, 0x77, 24, 1, 3, wheel, 24);
VARIANT(shop, eyelights, "adafruit-eyelights", "eyelights", IS31FL3741, 0x30, 18, 5, 3, eyelights,
	48);
VARIANT(shop, eyelights_rbg, "adafruit-eyelights", "eyelights", IS31FL3741, 0x30, 18, 5, 3,
	eyelights_rbg, 48, "rbg");
VARIANT(shop, click_16x12, "mikroe-16x12-click", "click16x12", IS31FL3733, 0x50, 16, 12, 1,
	click_16x12, 192);
VARIANT(shop, click_16x9, "mikroe-16x9-click", "click16x9", IS31FL3731, 0x74, 16, 9, 1,
	charlieplex);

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

	ASSERT_OK(variant->order ? load_with(variant->overlay, "order", variant->order) :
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
			unsigned int pins = variant->wiring(pixel % fb->width, pixel / fb->width,
							    n % colors);

			pixels[pixel] |= colors == 1 ? FB_GRAY(level) : level << (16 - n % 3 * 8);
			if (pins != HOLE)
				*level_of(&want, pins) = level;
		}
		ASSERT_OK(fb_write(fb, pixels) ?: picture_stays(chip, &want));
	}
	EXPECT_GE(variant->model == IS31FL3733 ? 42000 : 38000, emu_state(chip->id)->max_peak_ua);
	EXPECT_LE(33000, emu_state(chip->id)->max_peak_ua);

	EXPECT_EQ(variant->leds + 1, chip_led_count(chip));
	if (variant->leds * 3 != dots)
		return;
	for (unsigned int color = 0; color < colors; color++)
		*level_of(&want, variant->wiring(last_x, last_y, color)) = 255;
	ASSERT_OK(led_set(str("%s:rgb:pixel-%u-%u", variant->display, last_x, last_y), 255));
	EXPECT_OK(picture_await(chip, &want));
}

BOARD_FIXTURE(extras);

/* Over a grey picture, so that a shared LED is seen to cover its pixel and no other. */
static void check_eye_rings(const char *order, unsigned int shift)
{
	const struct chip *chip = chip_at(IS31FL3741, 1, 0x30);
	struct picture want = {};

	ASSERT_OK(load_with("adafruit-eyelights", "order", order));
	ASSERT_OK(led_set("eyelights:rgb:fill", 200));
	for (unsigned int n = 0; n < 5 * 18 * 3; n++)
		if (eyelights(n / 3 % 18, n / 54, 0) != HOLE)
			*level_of(&want, eyelights(n / 3 % 18, n / 54, n % 3)) = 200;

	for (unsigned int n = 0; n < 48; n++) {
		const char *led = str("eyelights:rgb:pixel-%u-%u", n % 24, n / 24);

		for (unsigned int color = 0; color < 3; color++)
			*level_of(&want, eye_rings(n % 24, n / 24, (color + shift) % 3)) =
				3 * n + 1 + color;
		ASSERT_OK(led_write(led, "multi_intensity", "%u %u %u", 3 * n + 1, 3 * n + 2,
				    3 * n + 3));
		ASSERT_OK(led_set(led, 255));
	}
	EXPECT_OK(picture_stays(chip, &want));
}

TEST_F(extras, eyelights_rings)
{
	check_eye_rings("bgr", 0);
	check_eye_rings("rbg", 2);
}

TEST_F(extras, click_16x12_breathes)
{
	const struct chip *chip = chip_at(IS31FL3733, 1, 0x50);

	ASSERT_OK(board_load_file("mikroe-16x12-click.dtso"));
	ASSERT_OK(led_write("click16x12:green:pixel-15-0", "trigger", "abm1"));
	EXPECT_TRUE(EVENTUALLY(emu_dot(chip->id, 12, 16)->engine == 1));
}
