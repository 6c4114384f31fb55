// SPDX-License-Identifier: GPL-2.0-only
/* A display's text: fonts, scrolling, and giving way to drawing. */
#include "lib/harness.h"
#include "lib/tiles.h"

#define TRACING		"/sys/kernel/tracing/"
#define WORK_EVENT	TRACING "events/workqueue/workqueue_execute_start/enable"
#define MAX_MESSAGE	4094

static const char hi[] =
	"#...#...#.....#..\n"
	"#...#.........#..\n"
	"#...#..##.....#..\n"
	"#####...#.....#..\n"
	"#...#...#.....#..\n"
	"#...#...#........\n"
	"#...#...##....#..\n";

/* Three characters of the large font */
FIXTURE(text) {
	const struct chip *chip;
	struct fb *fb;
};

FIXTURE_SETUP(text)
{
	ASSERT_OK(board_begin());
	self->chip = chip_get(IS31FL3743A);
	self->fb = panel_load(self->chip, 17, 7, "");
	ASSERT_TRUE(self->fb);
}

FIXTURE_TEARDOWN(text)
{
	EXPECT_OK(board_end());
}

BOARD_FIXTURE(layout);

TEST_F(text, large_font)
{
	struct fb *fb = self->fb;

	EXPECT_STREQ("", fb_get(fb, "message"));
	EXPECT_STREQ("3", fb_get(fb, "num_chars"));
	ASSERT_OK(fb_set(fb, "message", "Hi!\n"));
	EXPECT_OK(panel_keeps(self->chip, hi));
	EXPECT_STREQ("Hi!", fb_get(fb, "message"));
	EXPECT_EQ(0, memcmp(fb_drawn(fb, hi), fb_read(fb), fb->size));

	ASSERT_OK(fb_set(fb, "message", "7°€"));
	EXPECT_OK(panel_keeps(self->chip, "#####..##.....###\n"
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
	struct fb *fb = panel_load(chip, 14, 6, "");

	ASSERT_TRUE(fb);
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
	struct fb *fb = panel_load(chip, 9, 5, "rotation = <90>;");

	ASSERT_TRUE(fb);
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
	struct fb *fb = self->fb;

	ASSERT_OK(fb_set(fb, "message", "Hi!\r\n"));
	EXPECT_STREQ("Hi!", fb_get(fb, "message"));
	EXPECT_OK(panel_shows(self->chip, hi));
	ASSERT_OK(fb_set(fb, "message", "\n"));
	EXPECT_STREQ("", fb_get(fb, "message"));
	EXPECT_OK(chip_stays_dark(self->chip));
}

TEST_F(text, longest_message)
{
	char *longest = str("%-*s", MAX_MESSAGE, "Hi!");
	struct fb *fb = self->fb;

	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
	EXPECT_OK(fb_set(fb, "message", "%s", longest));
	EXPECT_OK(fb_set(fb, "message", "%s\n", longest));
	EXPECT_OK(fb_set(fb, "message", "%s\r\n", longest));
	EXPECT_EQ(-EINVAL, fb_set(fb, "message", "x%s", longest));
	EXPECT_EQ(-EINVAL, fb_set(fb, "message", "x%s\n", longest));
	EXPECT_EQ(-EINVAL, fb_set(fb, "message", "x%s%s", longest, longest));
	EXPECT_STREQ(longest, fb_get(fb, "message"));
	EXPECT_OK(panel_keeps(self->chip, hi));
}

TEST_F(layout, color)
{
	static const char *const wrong[] = {
		"fff", "1234567", "#12345", "0x1234", "12345g", "\n"
	};
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb;

	/* One RGB pixel, which is on the bar of the small font's '|' */
	ASSERT_OK(board_load("%s%s", display_node("rgb", "&a", ""),
			     chip_node(chip, "%s", tile_node(0, "a", "issi,width = <3>;"
				       "issi,colors = <1 2 3>;"
				       "issi,dots = <0 0 0 0 0 0 1 1 1 2 1 3 0 0 0 0 0 0>;"))));
	fb = fb_open("rgb");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
	EXPECT_STREQ("ffffff", fb_get(fb, "text_color"));
	ASSERT_OK(fb_set(fb, "message", "|"));
	EXPECT_OK(panel_shows(chip, "###"));

	ASSERT_OK(fb_set(fb, "text_color", "01fF03\n"));
	for (int n = 0; n < ARRAY_SIZE(wrong); n++) {
		EXPECT_EQ(-EINVAL, fb_set(fb, "text_color", "%s", wrong[n]))
			TH_LOG("%s was taken", wrong[n]);
	}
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
	struct fb *fb = self->fb;
	uint64_t start;

	EXPECT_EQ(-EINVAL, fb_set(fb, "scroll_step_ms", "-1"));
	EXPECT_EQ(-EINVAL, fb_set(fb, "scroll_step_ms", "fast"));
	EXPECT_STREQ("500", fb_get(fb, "scroll_step_ms"));

	/* The bar leaves after two and a half characters, and never sooner. */
	start = now_ms();
	ASSERT_OK(fb_set(fb, "message", "%-200s", "  |"));
	ASSERT_TRUE(EVENTUALLY(columns_lit(self->chip)));
	ASSERT_OK(chip_dark(self->chip));
	EXPECT_LE(1200, now_ms() - start);
	EXPECT_NE(0, columns_lit(self->chip) & ~cells);
	EXPECT_EQ(0, columns_lit(self->chip) >> 15);

	/* The end runs straight into the beginning. */
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "200"));
	ASSERT_OK(fb_set(fb, "message", "T  L"));
	EXPECT_OK(panel_shows(self->chip, ".#.....#####\n"
					  ".#.......#..\n"
					  ".#.......#..\n"
					  ".#.......#..\n"
					  ".#.......#..\n"
					  ".#.......#..\n"
					  ".#####...#..\n"));

	/* Wherever that has got to, the next starts at its beginning. */
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "%u", UINT_MAX));
	ASSERT_OK(fb_set(fb, "message", "Hi! and more"));
	EXPECT_OK(panel_keeps(self->chip, hi));
}

TEST_F(layout, scrolls_by_cell)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb = panel_load(chip, 16, 5, "issi,char-width = <5>;");

	ASSERT_TRUE(fb);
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

/* Whether the kernel runs the text's work in many times the step of 6 ms. */
static bool scroll_work_runs(void)
{
	sleep_ms(20);
	if (shell(": >" TRACING "trace") || file_write(WORK_EVENT, "1"))
		die("cannot trace work");
	sleep_ms(150);
	file_write(WORK_EVENT, "0");
	return strstr(file_read(TRACING "trace"), "is31_text_scroll");
}

TEST_F(text, only_scrolling_runs_a_timer)
{
	struct fb *fb = self->fb;

	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	ASSERT_OK(fb_set(fb, "message", "    "));
	EXPECT_TRUE(EVENTUALLY(scroll_work_runs()));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
	EXPECT_TRUE(EVENTUALLY(!scroll_work_runs()));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	EXPECT_TRUE(EVENTUALLY(scroll_work_runs()));

	ASSERT_OK(fb_set(fb, "message", "Hi!"));
	EXPECT_TRUE(EVENTUALLY(!scroll_work_runs()));
	EXPECT_OK(panel_keeps(self->chip, hi));
}

TEST_F(text, drawing_ends_it)
{
	struct fb *fb = self->fb;
	uint32_t *map = fb_map(fb), *frame = fb_drawn(fb, "#.#\n.#");

	ASSERT_OK(fb_set(fb, "scroll_step_ms", "60"));

	/* The mapping goes twice: the second time, it has been drawn on before. */
	for (int round = 0; round < 3; round++) {
		ASSERT_OK(fb_set(fb, "message", "Looking is not drawing"));
		EXPECT_EQ(0, map[0] >> 24);
		fb_read(fb);
		ASSERT_OK(fb_vsync(fb));
		EXPECT_STREQ("Looking is not drawing", fb_get(fb, "message"));

		if (round)
			memcpy(map, frame, fb->size);
		else
			ASSERT_OK(fb_write(fb, frame));
		EXPECT_STREQ("", fb_get(fb, "message"));
		ASSERT_OK(fb_set(fb, "text_color", "ffffff"));
		EXPECT_OK(panel_keeps(self->chip, "#.#\n.#"));
	}

	/* And text takes over at once from a drawing that is yet to show. */
	map[1] = FB_WHITE;
	ASSERT_OK(fb_set(fb, "message", "Hi!"));
	EXPECT_OK(panel_keeps(self->chip, hi));
	EXPECT_STREQ("Hi!", fb_get(fb, "message"));
}

BOARD_TEST_MAIN
