// SPDX-License-Identifier: GPL-2.0-only
/* A display's text: fonts, scrolling, clocks, and notices that end. */
#include "check.h"

#define MAX_MESSAGE	4094

static const char hi[] =
	"#...#...#.....#..\n"
	"#...#.........#..\n"
	"#...#..##.....#..\n"
	"#####...#.....#..\n"
	"#...#...#.....#..\n"
	"#...#...#........\n"
	"#...#...##....#..\n";

#define CHIP	chip_get(IS31FL3743A)
#define WIDTH	17

static struct fb *fb;

/* Three characters of the large font */
BOARD_FIXTURE(text);

FIXTURE_SETUP(text)
{
	fb = panel_load(CHIP, WIDTH, 7, "");
}

BOARD_FIXTURE(layout);

TEST_F(text, large_font)
{
	EXPECT_STREQ("", fb_get(fb, "message"));
	EXPECT_STREQ("3", fb_get(fb, "num_chars"));
	ASSERT_OK(fb_set(fb, "message", "Hi!\n"));
	EXPECT_OK(panel_keeps(CHIP, hi));
	EXPECT_STREQ("Hi!", fb_get(fb, "message"));
	EXPECT_EQ(0, memcmp(fb_drawn(fb, hi), fb_read(fb), fb->size));

	ASSERT_OK(fb_set(fb, "message", "7°€"));
	EXPECT_OK(panel_keeps(CHIP, "#####..##.....###\n"
				    "....#.#..#...#...\n"
				    "...#..#..#..####.\n"
				    "...#...##....#...\n"
				    "..#.........####.\n"
				    "..#..........#...\n"
				    "..#...........###\n"));
	EXPECT_STREQ("7°€", fb_get(fb, "message"));
}

TEST_F(layout, small_font_under_seven_rows)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	fb = panel_load(chip, 14, 6, "");
	EXPECT_STREQ("3", fb_get(fb, "num_chars"));
	ASSERT_OK(fb_set(fb, "message", "4°F"));
	EXPECT_OK(panel_keeps(chip, "#...##..###\n"
				    "#.#.##..#..\n"
				    "###.....##.\n"
				    "..#.....#..\n"
				    "..#.....#..\n"));
}

TEST_F(layout, centred_and_upright_on_a_turned_panel)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	fb = panel_load(chip, 9, 5, "rotation = <90>;");
	EXPECT_STREQ("1", fb_get(fb, "num_chars"));
	ASSERT_OK(fb_set(fb, "message", "L"));
	EXPECT_OK(panel_keeps(chip, ".#######.\n"
				    ".#.......\n"
				    ".#.......\n"
				    ".#.......\n"
				    ".#.......\n"));
}

TEST_F(text, line_ends)
{
	ASSERT_OK(fb_set(fb, "message", "Hi!\r\n"));
	EXPECT_STREQ("Hi!", fb_get(fb, "message"));
	EXPECT_OK(panel_shows(CHIP, hi));
	ASSERT_OK(fb_set(fb, "message", "\n"));
	EXPECT_STREQ("", fb_get(fb, "message"));
	EXPECT_OK(chip_stays_dark(CHIP));
}

TEST_F(text, longest_message)
{
	char *longest = str("%-*s", MAX_MESSAGE, "Hi!");

	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
	EXPECT_OK(fb_set(fb, "message", "%s", longest));
	EXPECT_OK(fb_set(fb, "message", "%s\n", longest));
	EXPECT_OK(fb_set(fb, "message", "%s\r\n", longest));
	EXPECT_EQ(-EINVAL, fb_set(fb, "message", "x%s", longest));
	EXPECT_EQ(-EINVAL, fb_set(fb, "message", "x%s\n", longest));
	EXPECT_EQ(-EINVAL, fb_set(fb, "message", "x%s%s", longest, longest));
	EXPECT_STREQ(longest, fb_get(fb, "message"));
	EXPECT_OK(panel_keeps(CHIP, hi));
}

TEST_F(layout, color)
{
	static const char *const wrong[] = {
		"fff", "1234567", "#12345", "0x1234", "12345g", "\n"
	};
	const struct chip *chip = chip_get(IS31FL3733A);
	/* One RGB pixel, which is on the bar of the small font's '|' */
	const char *pixel = "issi,width = <3>; issi,colors = <1 2 3>;"
			    "issi,dots = <0 0 0 0 0 0 1 1 1 2 1 3 0 0 0 0 0 0>;";

	fb = display_load("&a", "%s", chip_node(chip, "%s", tile_node(0, "a", pixel)));
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
	EXPECT_STREQ("ffffff", fb_get(fb, "text_color"));
	ASSERT_OK(fb_set(fb, "message", "|"));
	EXPECT_OK(panel_shows(chip, "###"));

	ASSERT_OK(fb_set(fb, "text_color", "01fF03\n"));
	for (int n = 0; n < ARRAY_SIZE(wrong); n++)
		EXPECT_EQ(-EINVAL, fb_set(fb, "text_color", "%s", wrong[n]))
			TH_LOG("%s was taken", wrong[n]);
	EXPECT_STREQ("01ff03", fb_get(fb, "text_color"));
	EXPECT_OK(panel_keeps(chip, "1#3"));
}

/* A bit for each column in which the top row lit since the mark */
static unsigned int columns_lit(const struct chip *chip)
{
	const struct emu_state *state = emu_state(chip->id);
	unsigned int columns = 0;

	for (int x = 0; x < EMU_MAX_CS; x++)
		columns |= !!state->dot[0][x].highest << x;
	return columns;
}

TEST_F(text, scrolls_left_by_pixel)
{
	const unsigned int cells = 1 << 2 | 1 << 8 | 1 << 14;
	uint64_t start;

	EXPECT_EQ(-EINVAL, fb_set(fb, "scroll_step_ms", "-1"));
	EXPECT_EQ(-EINVAL, fb_set(fb, "scroll_step_ms", "fast"));
	EXPECT_STREQ("500", fb_get(fb, "scroll_step_ms"));

	/* The bar leaves after two and a half characters, and never sooner. */
	start = now_ms();
	ASSERT_OK(fb_set(fb, "message", "%-200s", "  |"));
	ASSERT_TRUE(EVENTUALLY(columns_lit(CHIP)));
	ASSERT_OK(chip_dark(CHIP));
	EXPECT_LE(1200, now_ms() - start);
	EXPECT_NE(0, columns_lit(CHIP) & ~cells);
	EXPECT_EQ(0, columns_lit(CHIP) >> 15);

	/* The end runs straight into the beginning. */
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "200"));
	ASSERT_OK(fb_set(fb, "message", "T  L"));
	EXPECT_OK(panel_shows(CHIP, ".#.....#####\n"
				    ".#.......#..\n"
				    ".#.......#..\n"
				    ".#.......#..\n"
				    ".#.......#..\n"
				    ".#.......#..\n"
				    ".#####...#..\n"));

	/* Wherever that has got to, the next starts at its beginning. */
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "%u", UINT_MAX));
	ASSERT_OK(fb_set(fb, "message", "Hi! and more"));
	EXPECT_OK(panel_keeps(CHIP, hi));
}

TEST_F(layout, scrolls_by_cell)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	fb = panel_load(chip, 16, 5, "issi,char-width = <5>;");
	EXPECT_STREQ("3", fb_get(fb, "num_chars"));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "150"));
	ASSERT_OK(fb_set(fb, "message", "T-_ "));
	EXPECT_OK(panel_shows(chip, ".............\n"
				    ".............\n"
				    "###..........\n"
				    ".............\n"
				    ".....###.....\n"));
	EXPECT_OK(panel_shows(chip, "..........###\n"
				    "...........#.\n"
				    "...........#.\n"
				    "...........#.\n"
				    "###........#.\n"));
	EXPECT_OK(panel_shows(chip, ".....###.....\n"
				    "......#......\n"
				    "......#...###\n"
				    "......#......\n"
				    "......#......\n"));
	EXPECT_EQ(0, columns_lit(chip) & ~(7 | 7 << 5 | 7 << 10));
}

/* In many times the step of 6 ms */
static bool scroll_work_runs(void)
{
	unsigned long before;

	ASSERT_OK(upkeep_rests());
	before = host_wakeups;
	sleep_ms(150);
	return host_wakeups != before;
}

TEST_F(text, only_scrolling_runs_a_timer)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	ASSERT_OK(fb_set(fb, "message", "    "));
	EXPECT_TRUE(scroll_work_runs());
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
	EXPECT_FALSE(scroll_work_runs());
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	EXPECT_TRUE(scroll_work_runs());

	ASSERT_OK(fb_set(fb, "message", "Hi!"));
	EXPECT_FALSE(scroll_work_runs());
	EXPECT_OK(panel_keeps(CHIP, hi));
}

/* Each write comes sooner than the text's next step. */
static bool reaches_its_end(const char *file, bool ticking)
{
	uint64_t end = now_ms() + PATIENCE_MS;

	for (unsigned int n = 0; now_ms() < end && !underscore_has_lit(CHIP); n++)
		if (fb_set(fb, "scroll_step_ms", "300") ?:
		    fb_set(fb, file, "^^^%c^_\n", ticking && n % 2 ? '-' : '^'))
			return false;
	return underscore_has_lit(CHIP);
}

TEST_F(text, the_same_message_scrolls_on)
{
	EXPECT_TRUE(reaches_its_end("message", false));
}

TEST_F(text, an_update_keeps_its_place)
{
	EXPECT_TRUE(reaches_its_end("message_update", true));
	ASSERT_OK(fb_set(fb, "message_update", "_"));
	EXPECT_TRUE(text_is(fb, "still"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n\n\n\n\n#####"));
	EXPECT_STREQ("_", fb_get(fb, "message"));
	EXPECT_STREQ("<EACCES>", fb_get(fb, "message_update"));
}

/* The columns of the bottom row, in the order in which they first lit, less repeats */
static char *order_of_columns(void)
{
	struct wire log = wire_log(CHIP);
	char *order = str("%s", "");

	for (size_t i = 0; i < log.count; i++) {
		const struct emu_message *message = &log.message[i];

		for (int x = WIDTH - 1; x >= 0 && !message->page && !message->read; x--) {
			unsigned int at = dot_register(CHIP, 7, x + 1) - message->reg;

			if (at < message->len && message->data[at] && !strchr(order, 'a' + x))
				append(&order, "%c", 'a' + x);
		}
	}
	return order;
}

static long notified(void)
{
	return emu_settle() ?: file_number(fb_path(fb, "notified"));
}

TEST_F(text, a_counted_round_crosses_the_panel_and_ends_dark)
{
	uint64_t start;

	EXPECT_TRUE(text_is(fb, "none") && notified() == 0);
	EXPECT_STREQ("-1", fb_get(fb, "scroll_repeat"));
	EXPECT_EQ(-EINVAL, fb_set(fb, "scroll_repeat", "0"));
	ASSERT_OK(fb_set(fb, "scroll_repeat", "2") ?: fb_set(fb, "scroll_step_ms", "150"));

	start = now_ms();
	ASSERT_OK(fb_set(fb, "message", "_   "));
	/* That is for the next message. */
	ASSERT_OK(fb_set(fb, "scroll_repeat", "-1"));
	EXPECT_TRUE(text_is(fb, "scrolling") && notified() == 1);
	EXPECT_TRUE(EVENTUALLY(text_is(fb, "finished")) && notified() == 2);

	/* Twice the panel and the text, at 25 ms a pixel */
	EXPECT_LE(2 * (WIDTH + 24 - 1) * 25, now_ms() - start);
	EXPECT_STREQ("qponmlkjihgfedcba", order_of_columns());
	EXPECT_OK(chip_stays_dark(CHIP));
	EXPECT_STREQ("_   ", fb_get(fb, "message"));

	/* Nothing but a message brings it back. */
	ASSERT_OK(fb_set(fb, "font", "3x5") ?: fb_set(fb, "text_color", "ffff00"));
	EXPECT_TRUE(text_is(fb, "finished"));
	EXPECT_OK(chip_stays_dark(CHIP) ?: fb_set(fb, "message", "_    "));
	EXPECT_TRUE(text_is(fb, "scrolling") && notified() == 3);
	ASSERT_OK(fb_write(fb, fb_filled(fb, 0)));
	EXPECT_TRUE(text_is(fb, "none") && notified() == 4);
}

TEST_F(text, a_text_that_fits_stands_whatever_the_count)
{
	ASSERT_OK(fb_set(fb, "scroll_repeat", "1") ?: fb_set(fb, "message", "_"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n\n\n\n\n#####"));
	EXPECT_TRUE(text_is(fb, "still"));
}
