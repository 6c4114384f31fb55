// SPDX-License-Identifier: GPL-2.0-only
/* The parameters that every ready board takes. */
#include "check.h"
#include "dtparam.h"

BOARD_FIXTURE(ready);

FIXTURE_VARIANT(ready) {
	const char *overlay, *display;
	enum chip_model model;
	unsigned int address;
	const char *pixels;		/* their colour, if they are LEDs */
	unsigned int more_chips;	/* at the addresses that follow */
};

VARIANT(ready, charliebonnet, "adafruit-charlie-bonnet", "charliebonnet", IS31FL3731, 0x74);
VARIANT(ready, charlieplex, "adafruit-charlieplex-16x9", "charlieplex", IS31FL3731, 0x74);
VARIANT(ready, charliewing, "adafruit-charliewing-15x7", "charliewing", IS31FL3731, 0x74);
VARIANT(ready, eyelights, "adafruit-eyelights", "eyelights", IS31FL3741, 0x30, "rgb");
VARIANT(ready, rgb13x9, "adafruit-rgb-13x9", "rgb13x9", IS31FL3741, 0x30);
VARIANT(ready, ring, "duppa-ring", "ring", IS31FL3745, 0x20, "rgb");
VARIANT(ready, ring_small, "duppa-ring-small", "ring-small", IS31FL3746A, 0x60, "rgb");
VARIANT(ready, click16x12, "mikroe-16x12-click", "click16x12", IS31FL3733, 0x50, "green");
VARIANT(ready, click16x9, "mikroe-16x9-click", "click16x9", IS31FL3731, 0x74);
VARIANT(ready, wheel, "pimoroni-encoder-wheel", "wheel", IS31FL3731, 0x77, "rgb");
VARIANT(ready, ledshim, "pimoroni-led-shim", "ledshim", IS31FL3731, 0x75, "rgb");
VARIANT(ready, ltp305, "pimoroni-ltp305", "ltp305", IS31FL3730, 0x61);
VARIANT(ready, matrix11x7, "pimoroni-matrix-11x7", "matrix11x7", IS31FL3731, 0x75);
VARIANT(ready, microdot, "pimoroni-microdot-phat", "microdot", IS31FL3730, 0x61, NULL, 2);
VARIANT(ready, rgb5x5, "pimoroni-rgb-5x5", "rgb5x5", IS31FL3731, 0x74, "rgb");
VARIANT(ready, scrollphat, "pimoroni-scroll-phat", "scrollphat", IS31FL3730, 0x60);
VARIANT(ready, scrollphathd, "pimoroni-scroll-phat-hd", "scrollphathd", IS31FL3731, 0x74);

/* A node of the root has this name, here as on a Raspberry Pi. */
TEST_F(ready, label_may_be_a_taken_name)
{
	struct fb *fb;

	ASSERT_OK(load_with(variant->overlay, "label", "timer"));
	fb = fb_open("timer");
	ASSERT_NE(NULL, fb);
	EXPECT_STREQ(str("/sys/bus/platform/devices/%s", variant->display), fb->device);
	EXPECT_OK(led_set("timer::dimmer", 1));
	if (variant->pixels)
		EXPECT_OK(led_set(str("timer:%s:pixel-0-0", variant->pixels), 1));
}

TEST_F(ready, message_is_there_from_boot)
{
	ASSERT_OK(load_with(variant->overlay, "message", "Hi"));
	EXPECT_STREQ("Hi", fb_get(fb_open(variant->display), "message"));
}

TEST_F(ready, supply_ua_holds_each_chip)
{
	struct fb *fb;

	ASSERT_OK(load_with(variant->overlay, "supply_ua", "50000"));
	fb = fb_open(variant->display);
	ASSERT_NE(NULL, fb);
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)) ?: fb_vsync(fb));
	for (unsigned int n = 0; n <= variant->more_chips; n++) {
		const struct chip *chip = chip_at(variant->model, 1, variant->address + n);

		EXPECT_GE(50000, emu_state(chip->id)->max_total_ua);
		EXPECT_LT(25000, emu_state(chip->id)->total_ua);
	}
}
