// SPDX-License-Identifier: GPL-2.0-only
/* The overlays of dts/, as they are shipped. The wiring here is not taken from them. */
#include "check.h"

#define MAX_CHIPS	4

/* An IS31FL3730's data registers */
#define MATRIX_1	0x01
#define MATRIX_2	0x0e

struct board {
	const char *overlay;
	const char *display;
	unsigned int width, height;
	enum chip_model model;
	unsigned int chips;
	unsigned int address[MAX_CHIPS];	/* in reading order */
	/* Puts a pixel in the pictures of the chips. */
	void (*wire)(struct picture *want, unsigned int x, unsigned int y, uint32_t color);
};

static void set_data_bit(struct picture *picture, unsigned int reg, unsigned int bit, bool on)
{
	DOT(*picture, reg < MATRIX_2 ? 1 + reg - MATRIX_1 : 12 + reg - MATRIX_2, 1 + bit) = on;
}

static void wire_digits(struct picture *want, unsigned int x, unsigned int y, uint32_t color)
{
	unsigned int digit = x / 8, column = x % 8;

	if (column >= 5)
		return;
	if (digit % 2)
		set_data_bit(&want[digit / 2], MATRIX_1 + y, column, color);
	else
		set_data_bit(&want[digit / 2], MATRIX_2 + column, y, color);
}

static void wire_point(struct picture *want, unsigned int digit)
{
	if (digit % 2)
		set_data_bit(&want[digit / 2], 0x07, 7, true);
	else
		set_data_bit(&want[digit / 2], 0x15, 6, true);
}

static void wire_scroll(struct picture *want, unsigned int x, unsigned int y, uint32_t color)
{
	set_data_bit(want, MATRIX_1 + x, y, color);
}

static void wire_keys(struct picture *want, unsigned int x, unsigned int y, uint32_t color)
{
	/* CS1 to CS16 of SW1-SW3, then of SW4-SW6; 0 where there is no key */
	static const uint8_t keys[5][14] = {
		{  1,  2,  3,  4,  5,  6,  7,    1,  2,  3,  4,  5,  6,  7 },
		{ 14, 13, 12, 11, 10,  9,  8,   14, 13, 12, 11, 10,  9,  8 },
		{ 17, 18, 19, 20, 21, 22, 23,   17, 18, 19, 20, 21,  0, 22 },
		{ 29,  0, 28, 27, 26, 25, 24,   28, 27, 26, 25, 24,  0, 23 },
		{ 15, 16, 30,  0,  0,  0, 31,    0,  0,  0, 29, 30, 31, 32 },
	};
	unsigned int key = keys[y][x], sw = key > 16 ? 4 : 1, cs = (key - 1) % 16 + 1;

	if (!key)
		return;
	DOT(want[x / 7], sw, cs) = color >> 8;
	DOT(want[x / 7], sw + 1, cs) = color >> 16;
	DOT(want[x / 7], sw + 2, cs) = color;
}

static void wire_panel(struct picture *want, unsigned int x, unsigned int y, uint32_t color)
{
	for (unsigned int i = 0; i < 3; i++)
		DOT(*want, 1 + x, 1 + 3 * y + i) = color >> 8 * i;
}

static void wire_tiles(struct picture *want, unsigned int x, unsigned int y, uint32_t color)
{
	DOT(want[y / 12 * 2 + x / 16], 1 + y % 12, 1 + x % 16) = color;
}

static const struct board microdot = {
	"pimoroni-microdot-phat.dtso", "microdot", 45, 7,
	IS31FL3730, 3, { 0x63, 0x62, 0x61 }, wire_digits
};

static const struct board ltp305 = {
	"pimoroni-ltp305.dtso", "ltp305", 13, 7, IS31FL3730, 1, { 0x61 }, wire_digits
};

static const struct board scrollphat = {
	"pimoroni-scroll-phat.dtso", "scrollphat", 11, 5, IS31FL3730, 1, { 0x60 }, wire_scroll
};

static const struct board keyboard = {
	"rgb-keyboard.dtso", "keyboard", 14, 5, IS31FL3733A, 2, { 0x50, 0x53 }, wire_keys
};

static const struct board rgb_panel = {
	"rgb-panel.dtso", "rgb-panel", 11, 6, IS31FL3743B, 1, { 0 }, wire_panel
};

static const struct board tiled_panel = {
	"tiled-panel.dtso", "tiled-panel", 32, 24,
	IS31FL3733A, 4, { 0x50, 0x53, 0x5c, 0x5f }, wire_tiles
};

/* The board that this test has booted */
static const struct board *board;
static struct fb *fb;

static const struct chip *nth_chip(unsigned int n)
{
	return chip_at(board->model, board->model == IS31FL3743B ? 0 : 1, board->address[n]);
}

static const struct emu_state *nth_state(unsigned int n)
{
	return emu_state(nth_chip(n)->id);
}

static void boot(const struct board *which)
{
	board = which;
	ASSERT_OK(board_load_file(board->overlay));
	fb = fb_open(board->display);
	ASSERT_NE(NULL, fb);
	ASSERT_TRUE(file_exists(str("/sys/bus/platform/devices/%s/message", board->display)));
	ASSERT_EQ(board->width, fb->width);
	ASSERT_EQ(board->height, fb->height);
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
}

static struct picture *wired(const uint32_t *frame)
{
	struct picture *want = zalloc(MAX_CHIPS * sizeof(*want));

	for (unsigned int i = 0; i < fb->width * fb->height; i++)
		board->wire(want, i % fb->width, i / fb->width, frame[i]);
	return want;
}

static int board_shows(const struct picture *want)
{
	int ret = 0;

	for (unsigned int n = 0; n < board->chips && !ret; n++)
		ret = picture_await(nth_chip(n), &want[n]);
	return ret;
}

static int frame_shows(const uint32_t *frame)
{
	return fb_write(fb, frame) ?: board_shows(wired(frame));
}

static int text_shows(const char *message, const char *drawing)
{
	return fb_set(fb, "message", "%s", message) ?: board_shows(wired(fb_drawn(fb, drawing)));
}

/* Over these frames each pixel blinks its own number, so no two can be swapped. */
static int pixels_blink_in_place(void)
{
	unsigned int count = fb->width * fb->height;
	uint32_t *frame = fb_filled(fb, 0);
	int ret = 0;

	for (unsigned int bit = 1; bit <= count && !ret; bit *= 2) {
		for (unsigned int i = 0; i < count; i++)
			frame[i] = (i + 1) & bit ? FB_WHITE : 0;
		ret = frame_shows(frame);
	}
	return ret;
}

/* No two dots of a small RGB display have the same level in this frame. */
static uint32_t *numbered_colors(void)
{
	uint32_t *frame = fb_filled(fb, 0);

	for (unsigned int i = 0; i < fb->width * fb->height; i++)
		frame[i] = 0x010203 + FB_GRAY(3 * i);
	return frame;
}

/* The points come on from left to right, beside digits that stay as they are. */
static void check_digits(void)
{
	uint32_t *white = fb_filled(fb, FB_WHITE);
	struct picture *want = wired(white);

	EXPECT_STREQ(str("%u", 2 * board->chips), fb_get(fb, "num_chars"));
	ASSERT_OK(pixels_blink_in_place());
	ASSERT_OK(frame_shows(white));
	for (unsigned int digit = 0; digit < 2 * board->chips; digit++) {
		ASSERT_OK(led_set(str("%s::point-%u", board->display, digit), 1));
		wire_point(want, digit);
		ASSERT_OK(board_shows(want));
		EXPECT_EQ(35000, nth_state(digit / 2)->row_ua);
	}
}

BOARD_FIXTURE(boards);

TEST_F(boards, microdot_phat)
{
	boot(&microdot);
	EXPECT_OK(text_shows("LF7JP4",
			     "#....   #####   #####   ..###   ####.   #..#.\n"
			     "#....   #....   ....#   ....#   #...#   #..#.\n"
			     "#....   #....   ...#.   ....#   #...#   #..#.\n"
			     "#....   ####.   ...#.   ....#   ####.   #####\n"
			     "#....   #....   ..#..   ....#   #....   ...#.\n"
			     "#....   #....   ..#..   #...#   #....   ...#.\n"
			     "#####   #....   ..#..   .###.   #....   ...#.\n"));
	check_digits();
}

TEST_F(boards, ltp305)
{
	boot(&ltp305);
	EXPECT_OK(text_shows("42",
			     "#..#.   .###.\n"
			     "#..#.   #...#\n"
			     "#..#.   ....#\n"
			     "#####   ..##.\n"
			     "...#.   .#...\n"
			     "...#.   #....\n"
			     "...#.   #####\n"));
	check_digits();
}

TEST_F(boards, scroll_phat)
{
	boot(&scrollphat);
	EXPECT_OK(text_shows("LED",
			     "#.. ### ##.\n"
			     "#.. #.. #.#\n"
			     "#.. ##. #.#\n"
			     "#.. #.. #.#\n"
			     "### ### ##.\n"));
	EXPECT_EQ(11, nth_state(0)->scan_rows);
	EXPECT_EQ(1, nth_state(0)->matrices);
	EXPECT_OK(pixels_blink_in_place());
}

TEST_F(boards, keyboard_keys_and_caps_lock)
{
	struct picture *want;

	boot(&keyboard);
	ASSERT_OK(frame_shows(numbered_colors()));

	want = wired(numbered_colors());
	wire_keys(want, 0, 2, FB_WHITE);
	ASSERT_OK(led_set("left:rgb:capslock", 255));
	ASSERT_OK(board_shows(want));
	ASSERT_OK(led_set("left:rgb:capslock", 0));
	EXPECT_OK(board_shows(wired(numbered_colors())));
}

TEST_F(boards, keyboard_backlight)
{
	const char *backlight = "keyboard::kbd_backlight";
	struct picture *want;

	boot(&keyboard);
	ASSERT_OK(board_shows(wired(fb_filled(fb, FB_WHITE))));
	ASSERT_OK(led_set(backlight, 100));
	ASSERT_OK(board_shows(wired(fb_filled(fb, FB_GRAY(100)))));

	ASSERT_OK(fb_write(fb, fb_filled(fb, 0xff0033)));
	ASSERT_OK(board_shows(wired(fb_filled(fb, 0x640014))));

	want = wired(fb_filled(fb, 0));
	wire_keys(want, 0, 2, FB_WHITE);
	ASSERT_OK(led_set("left:rgb:capslock", 255) ?: led_set(backlight, 0));
	EXPECT_OK(board_shows(want));
}

TEST_F(boards, keyboard_power)
{
	boot(&keyboard);
	ASSERT_OK(frame_shows(fb_filled(fb, FB_WHITE)) ?: fb_vsync(fb));
	for (unsigned int n = 0; n < 2; n++) {
		EXPECT_LE(nth_state(n)->max_total_ua, 200000);
		EXPECT_GT(nth_state(n)->total_ua, 190000);
	}

	/* One half sleeps, and the line that both share stays up for the other. */
	ASSERT_OK(frame_shows(fb_drawn(fb, ".......r")));
	ASSERT_TRUE(EVENTUALLY(!nth_state(0)->software_on));
	EXPECT_OK(chip_keeps(nth_chip(1), "2,1"));
	ASSERT_OK(frame_shows(fb_filled(fb, 0)));
	EXPECT_TRUE(EVENTUALLY(!nth_state(0)->sdb_high && !nth_state(1)->sdb_high));
}

TEST_F(boards, rgb_panel)
{
	static const unsigned int limit_ua[] = { 15000, 20000, 30000 };

	boot(&rgb_panel);
	ASSERT_OK(frame_shows(numbered_colors()));
	for (unsigned int i = 0; i < 3; i++) {
		unsigned int peak_ua = emu_dot(nth_chip(0)->id, 11, 16 + i)->peak_ua;

		EXPECT_LE(peak_ua, limit_ua[i]);
		EXPECT_GT(peak_ua, limit_ua[i] - 500);
	}

	ASSERT_OK(fb_set(fb, "text_color", "ff0000"));
	EXPECT_OK(text_shows("L",
			     "r..\n"
			     "r..\n"
			     "r..\n"
			     "r..\n"
			     "rrr\n"));
}

TEST_F(boards, tiled_panel)
{
	uint32_t *frame;

	boot(&tiled_panel);
	/* No two dots of a chip are alike, nor one dot of two chips. */
	frame = fb_filled(fb, 0);
	for (unsigned int y = 0; y < 24; y++)
		for (unsigned int x = 0; x < 32; x++)
			frame[y * 32 + x] = FB_GRAY(1 + y % 12 * 16 + x + y / 12 * 32);
	ASSERT_OK(frame_shows(frame));
	for (unsigned int n = 0; n < 4; n++) {
		EXPECT_EQ(n ? EMU_SYNC_FOLLOWER : EMU_SYNC_LEADER, nth_state(n)->sync);
		EXPECT_LE(nth_state(n)->max_peak_ua, 20000);
	}

	/* The third letter lies on all four chips. */
	EXPECT_OK(text_shows("FLH7",
			     "\n\n\n\n\n\n\n\n"
			     "##### #.... #...# #####\n"
			     "#.... #.... #...# ....#\n"
			     "#.... #.... #...# ...#.\n"
			     "####. #.... ##### ...#.\n"
			     "#.... #.... #...# ..#..\n"
			     "#.... #.... #...# ..#..\n"
			     "#.... ##### #...# ..#..\n"));
}
