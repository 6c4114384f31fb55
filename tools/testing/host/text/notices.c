// SPDX-License-Identifier: GPL-2.0-only
/* Notices, over a clock or a film; and text that keeps to an area. */
#include "check.h"

#define CHIP	chip_get(IS31FL3743A)
#define WIDTH	17
#define STEP_MS	120
/* The bars of '-' and '_' */
#define MIDDLE	3
#define BOTTOM	6

static struct fb *fb;

static long pending(void)
{
	return file_number(fb_path(fb, "notices_pending"));
}

/* The first lit column of @row as a letter from 'a', or 0 */
static char first_lit(unsigned int row)
{
	for (int x = 0; x < WIDTH; x++)
		if (emu_dot(CHIP->id, row + 1, x + 1)->level)
			return 'a' + x;
	return 0;
}

static char last_lit(unsigned int row)
{
	for (int x = WIDTH; x > 0; x--)
		if (emu_dot(CHIP->id, row + 1, x)->level)
			return 'a' + x - 1;
	return 0;
}

/* Add where an @end of a bar is, if that is new. The second bar's columns are capitals. */
static void follow(char **seen, char (*end)(unsigned int row))
{
	char at = end(MIDDLE) ?: end(BOTTOM) & ~' ';

	if (at && !strchr(*seen, at))
		append(seen, "%c", at);
}

/* Neither has ink on the rows of the bars. */
static int write_clock(unsigned int tick)
{
	return fb_set(fb, "message", "%*s'", tick % 3, "");
}

static int write_frame(unsigned int tick)
{
	return fb_write(fb, fb_drawn(fb, str("%*s#", tick % WIDTH, "")));
}

FIXTURE_VARIANT(under) {
	int (*write)(unsigned int tick);
};

VARIANT(under, a_clock, write_clock);
VARIANT(under, a_film, write_frame);

TEST_F(under, two_notices_play_whole_and_in_order)
{
	/* Each end of each bar visits every column. */
	const char *whole = "qponmlkjihgfedcbaQPONMLKJIHGFEDCBA";
	struct picture after;
	char *heads = str("%s", ""), *tails = str("%s", "");
	unsigned int tick = 0;

	fb = panel_load(CHIP, WIDTH, 7, "");
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "%u", STEP_MS));
	ASSERT_OK(fb_set(fb, "notice", "-\n"));
	ASSERT_OK(fb_set(fb, "notice", "_\n"));
	EXPECT_EQ(2, pending());

	while (pending()) {
		ASSERT_LT(tick, 1000);
		ASSERT_FALSE(first_lit(0));
		follow(&heads, first_lit);
		follow(&tails, last_lit);
		ASSERT_OK(variant->write(++tick));
		sleep_ms(5);
	}
	EXPECT_STREQ(whole, heads);
	EXPECT_STREQ(whole, tails);

	ASSERT_OK(emu_settle());
	after = picture_now(CHIP);
	EXPECT_TRUE(first_lit(0));
	ASSERT_OK(variant->write(tick + 1));
	ASSERT_OK(variant->write(tick));
	EXPECT_OK(picture_stays(CHIP, &after));
}

BOARD_FIXTURE(panel);

FIXTURE_SETUP(panel)
{
	fb = panel_load(CHIP, WIDTH, 7, "");
}

TEST_F(panel, sixteen_notices_wait_and_can_be_dropped)
{
	unsigned long wakeups;

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")));
	ASSERT_OK(fb_set(fb, "notice", "\n"));
	for (int n = 0; n < 16; n++)
		ASSERT_OK(fb_set(fb, "notice", "_"));
	EXPECT_EQ(-EAGAIN, fb_set(fb, "notice", "_"));
	EXPECT_EQ(16, pending());
	EXPECT_EQ(16, file_number(fb_path(fb, "notified")));

	ASSERT_OK(fb_set(fb, "notices_pending", "0\n"));
	EXPECT_STREQ("16", fb_get(fb, "notices_dropped"));
	EXPECT_EQ(0, pending());
	EXPECT_EQ(17, file_number(fb_path(fb, "notified")));
	EXPECT_OK(panel_keeps(CHIP, "#"));

	ASSERT_OK(upkeep_rests());
	wakeups = host_wakeups;
	sleep_ms(5000);
	EXPECT_EQ(wakeups, host_wakeups);
}

TEST_F(panel, a_notice_outlasts_a_stopped_text_and_suspend)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "%u", UINT_MAX));
	ASSERT_OK(fb_set(fb, "text_area", "0 0 3 3"));
	ASSERT_OK(fb_set(fb, "notice", "_"));
	ASSERT_OK(guest_sleep());
	EXPECT_OK(chip_keeps(CHIP, "7,17"));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
	EXPECT_TRUE(EVENTUALLY(!pending()));

	ASSERT_OK(fb_set(fb, "notice", "_"));
	ASSERT_OK(fb_unbind(fb));
	EXPECT_OK(chip_stays_dark(CHIP));
}

/* The rows that a notice lights on its way, as bits */
static unsigned int rows_of(const char *notice)
{
	unsigned int rows = 0;

	if (wire_mark() || fb_set(fb, "notice", "%s", notice) || !EVENTUALLY(!pending()))
		return 0;
	for (int y = 0; y < 7; y++)
		rows |= !!emu_dot(CHIP->id, y + 1, 1)->highest << y;
	return rows;
}

TEST_F(panel, a_notice_leaves_a_small_font_only_for_what_that_lacks)
{
	ASSERT_OK(fb_set(fb, "font", "3x5-narrow"));
	EXPECT_EQ(0x3e, rows_of("Tea 21°C"));
	EXPECT_EQ(0x7f, rows_of("1 ☀"));
	EXPECT_EQ(0x7f, rows_of("1 🌞"));
	EXPECT_TRUE(strstr(fb_get(fb, "font"), "[3x5-narrow]"));
}

TEST_F(panel, text_stands_beside_a_picture)
{
	EXPECT_STREQ("0 0 17 7", fb_get(fb, "text_area"));
	ASSERT_OK(fb_set(fb, "message", "___"));
	ASSERT_OK(fb_set(fb, "text_area", " 6  0\t11 7\r\n"));
	EXPECT_STREQ("2", fb_get(fb, "num_chars"));
	EXPECT_STREQ("scrolling", fb_get(fb, "text_state"));

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#......#")));
	EXPECT_STREQ("___", fb_get(fb, "message"));
	ASSERT_OK(wire_mark());
	sleep_ms(3000);
	for (int x = 0; x < 6; x++)
		EXPECT_EQ(0, emu_state(CHIP->id)->dot[BOTTOM][x].highest);

	ASSERT_OK(fb_set(fb, "message", "_"));
	EXPECT_OK(panel_keeps(CHIP, "#\n\n\n\n\n\n......#####"));
	ASSERT_OK(fb_set(fb, "text_area", "2 2 3 4"));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
	ASSERT_OK(fb_set(fb, "message", "L"));
	EXPECT_OK(panel_keeps(CHIP, "#\n\n..#\n..#\n..#\n..#"));

	/* With no text, the area is the picture's again. */
	ASSERT_OK(fb_set(fb, "message", "\n"));
	EXPECT_OK(panel_keeps(CHIP, "#"));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "\n\n...#")));
	ASSERT_OK(fb_set(fb, "text_area", "\n"));
	EXPECT_STREQ("0 0 17 7", fb_get(fb, "text_area"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n...#"));
}

FIXTURE_VARIANT(placed) {
	const char *properties, *area, *align, *bar, *flip;
};

#define CELLS	"issi,char-width = <6>;"

VARIANT(placed, left, "", "1 0 16 7", "left", ".#####");
VARIANT(placed, center, "", "\n", "Centre", "......#####");
VARIANT(placed, right, "", "1 0 15 7", "right", "...........#####");
VARIANT(placed, turned, "rotation = <180>;", "0 0 9 7", "right", "........#####", "vertical");
VARIANT(placed, in_the_next_cell, CELLS, "1 0 16 7", "center", "......#####");
VARIANT(placed, in_the_last_cell, CELLS, "\n", "right", "............#####");
VARIANT(placed, in_no_cell, CELLS, "13 0 4 7", "left", "");

TEST_F(placed, text_stands)
{
	fb = panel_load(CHIP, WIDTH, 7, str("%s issi,default-message = \"_\";",
					    variant->properties));
	EXPECT_STREQ("_", fb_get(fb, "message"));
	ASSERT_OK(fb_set(fb, "flip", "%s", variant->flip ?: "none"));
	ASSERT_OK(fb_set(fb, "text_area", "%s", variant->area));
	ASSERT_OK(fb_set(fb, "text_align", "%s", variant->align));
	EXPECT_OK(panel_keeps(CHIP, str("\n\n\n\n\n\n%s", variant->bar)));
}

BOARD_FIXTURE(board);

TEST_F(board, a_wrong_default_message_is_passed_over)
{
	fb = panel_load(CHIP, WIDTH, 7, "issi,default-message = \"a\", \"b\";");
	EXPECT_OK(klog_one_complaint("issi,default-message"));
	EXPECT_STREQ("none", fb_get(fb, "text_state"));
}

/* The LTP-305's points, from the left */
static bool points_are(const char *want)
{
	uint32_t id = EMU_I2C(1, 0x61);

	return !emu_settle() &&
	       !strcmp(want, str("%u%u", emu_dot(id, 19, 7)->level, emu_dot(id, 7, 8)->level));
}

TEST_F(board, points_belong_to_the_top_layer)
{
	ASSERT_OK(board_load_file("pimoroni-ltp305.dtso"));
	fb = fb_open("ltp305");
	ASSERT_OK(fb_set(fb, "message", ".15"));
	EXPECT_TRUE(points_are("10"));
	ASSERT_OK(fb_set(fb, "notice", ".2"));
	EXPECT_TRUE(points_are("01"));
	EXPECT_TRUE(EVENTUALLY(!pending()) && points_are("10"));
	ASSERT_OK(led_set("ltp305::fill", 1));
	EXPECT_TRUE(points_are("00"));
}
