// SPDX-License-Identifier: GPL-2.0-only
/* The widths and colours of letters, as the chips show them. */
#include <regex.h>

#include "check.h"

#define CHIP		chip_get(IS31FL3743A)
#define TEXT_COLOR	0x123456
/* At depth 1 */
#define SEQUENCES	2000

static struct fb *fb;

BOARD_FIXTURE(letters);

TEST_F(letters, a_clock_stands_on_a_scroll_phat_hd)
{
	static const char *const clocks[][2] = {
		{ "20:48", "\n"
			   "##...##...#...###\n"
			   "..#.#.#.#.#.#.#.#\n"
			   ".#..#.#...###.###\n"
			   "#...#.#.#...#.#.#\n"
			   "###.##......#.###\n" },
		{ "11 11", "\n"
			   ".#...#.....#...#.\n"
			   "##..##....##..##.\n"
			   ".#...#.....#...#.\n"
			   ".#...#.....#...#.\n"
			   ".#...#.....#...#.\n" },
	};
	const struct chip *chip = chip_at(IS31FL3731, 1, 0x74);

	ASSERT_OK(board_load_file("pimoroni-scroll-phat-hd.dtso"));
	fb = fb_open("scrollphathd");
	ASSERT_TRUE(fb);
	for (size_t n = 0; n < ARRAY_SIZE(clocks); n++) {
		struct picture want;

		ASSERT_OK(fb_write(fb, fb_drawn(fb, clocks[n][1])) ?: fb_vsync(fb));
		want = picture_now(chip);
		ASSERT_OK(fb_set(fb, "font", "3x5-narrow") ?: fb_set(fb, "message", "\n"));
		ASSERT_OK(chip_dark(chip) ?: fb_set(fb, "message", "%s", clocks[n][0]));
		EXPECT_STREQ("still", fb_get(fb, "text_state"));
		EXPECT_OK(picture_stays(chip, &want));
	}
}

TEST_F(letters, of_other_alphabets_can_be_read)
{
	fb = panel_load(CHIP, 17, 7, "");
	ASSERT_OK(fb_set(fb, "message", "ộљέ"));
	EXPECT_OK(panel_keeps(CHIP, "..#...........#..\n"
				    ".#.#.............\n"
				    ".......##....####\n"
				    ".###..#.#...#....\n"
				    "#...#.#.##...###.\n"
				    "#...#.#.#.#.#....\n"
				    ".###..#.##...####\n"));
	ASSERT_OK(fb_set(fb, "message", "↗u\u0308и\u0306"));
	EXPECT_OK(panel_keeps(CHIP, ".......#.#...###.\n"
				    ".####............\n"
				    "...##.#...#.#...#\n"
				    "..#.#.#...#.#..##\n"
				    ".#..#.#...#.#.#.#\n"
				    "#.....#...#.##..#\n"
				    ".......####.#...#\n"));
}

/* The column of a full stop behind @text */
static int width_of(const char *text)
{
	uint32_t *row;
	int x = fb->width - 1;

	ASSERT_OK(fb_set(fb, "message", "%s.", text));
	row = fb_read(fb) + (fb->height - 1) * fb->width;
	while (x && !row[x])
		x--;
	return x;
}

TEST_F(letters, only_a_space_between_digits_is_as_narrow_as_a_colon)
{
	fb = panel_load(CHIP, 18, 7, "");
	ASSERT_OK(fb_set(fb, "font", "5x7-narrow"));
	EXPECT_EQ(14, width_of("1:4"));
	EXPECT_EQ(14, width_of("0\e[m 9"));
	EXPECT_EQ(15, width_of("1 A"));
	EXPECT_EQ(15, width_of("A 1"));
	EXPECT_EQ(15, width_of(" 11"));
}

/* 6 x 5 pixels. Pixel x,y has its red, green and blue on SW y + 1, from CS 3 x + 1 on. */
static void load_colors(void)
{
	char *dots = NULL;

	for (int n = 0; n < 5 * 18; n++)
		append(&dots, "%d %d ", n / 18 + 1, n % 18 + 1);
	dots = str("issi,width = <6>; issi,colors = <1 2 3>; issi,dots = <%s>;", dots);
	fb = display_load("&a", "%s", chip_node(CHIP, "%s", tile_node(0, "a", dots)));
	ASSERT_OK(fb_set(fb, "gamma_correction", "0") ?: fb_set(fb, "font", "3x5-narrow"));
	ASSERT_OK(fb_set(fb, "text_color", "%06x", TEXT_COLOR));
}

static uint32_t color_at(int x, int y)
{
	struct picture now;
	uint8_t *dot = &now.level[y][3 * x];

	ASSERT_OK(fb_vsync(fb));
	now = picture_now(CHIP);
	return dot[0] << 16 | dot[1] << 8 | dot[2];
}

TEST_F(letters, take_the_colour_of_the_codes_before_them)
{
	static const struct {
		const char *codes;
		uint32_t color;
	} cases[] = {
		{ "30m", 0 }, { "31m", 0xff0000 }, { "01;34m", 0x0000ff }, { "37m", 0xffffff },
		{ "90m", 0x808080 }, { "93m", 0xffff55 }, { "97m", 0xffffff },
		{ "0m", TEXT_COLOR }, { "m", TEXT_COLOR }, { "39m", TEXT_COLOR },
		{ "31;m", TEXT_COLOR }, { "0;36m", 0x00ffff },
		{ "38;5;1m", 0xff0000 }, { "38;5;15m", 0xffffff }, { "38;5;16m", 0 },
		{ "38;5;208m", 0xff8700 }, { "38;5;67m", 0x5f87af }, { "38;5;232m", 0x080808 },
		{ "38:5:255m", 0xeeeeee }, { "38;2;1;2;255;1m", 0x0102ff },
		{ "38:2::1:2:3m", 0x010203 }, { "38:2:1:2:3;4m", 0x010203 },
		{ "48;5;0;33m", 0xffff00 },
		/* These leave the green that went before. */
		{ "1m", 0x00ff00 }, { "41m", 0x00ff00 }, { "48;2;31;0;0m", 0x00ff00 },
		{ "58;5;31m", 0x00ff00 }, { "4:0m", 0x00ff00 }, { ">4;0m", 0x00ff00 },
		{ "31H", 0x00ff00 }, { "38m", 0x00ff00 }, { "38;5m", 0x00ff00 },
		{ "38;5;256m", 0x00ff00 }, { "38;2;1;2m", 0x00ff00 }, { "38;2;1;256;3m", 0x00ff00 },
		{ "4294967327m", 0x00ff00 }, { "31\e[K", 0x00ff00 },
	};

	load_colors();
	for (size_t n = 0; n < ARRAY_SIZE(cases); n++) {
		ASSERT_OK(fb_set(fb, "message", "|\e[32m|\e[%s|", cases[n].codes));
		EXPECT_EQ(TEXT_COLOR, color_at(0, 0));
		EXPECT_EQ(0x00ff00, color_at(2, 0));
		EXPECT_EQ(cases[n].color, color_at(4, 0)) TH_LOG("%s", cases[n].codes);
	}

	/* The letters with no colour of their own follow text_color. */
	ASSERT_OK(fb_set(fb, "text_color", "red"));
	EXPECT_TRUE(color_at(0, 0) == 0xff0000 && color_at(2, 0) == 0x00ff00);
	ASSERT_OK(fb_set(fb, "message", "\e[%04000dm|", 34));
	EXPECT_EQ(0x0000ff, color_at(0, 0));
	ASSERT_OK(fb_set(fb, "message", "|\e]0;%04000d", 0));
	EXPECT_TRUE(color_at(0, 0) == 0xff0000 && !color_at(2, 1));

	ASSERT_OK(fb_set(fb, "message", "\n") ?: fb_set(fb, "notice", "\e[32mOK\e[0m"));
	EXPECT_TRUE(EVENTUALLY(color_at(0, 2) == 0x00ff00));
}

TEST_F(letters, lose_their_colours_on_a_display_with_none)
{
	fb = panel_load(CHIP, 7, 5, "");
	ASSERT_OK(fb_set(fb, "gamma_correction", "0") ?: fb_set(fb, "text_color", "000007"));
	ASSERT_OK(fb_set(fb, "message", "\e[30m-\e[32m-\e[0m"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n777.777"));
}

/* Sequences that are cut off anywhere, with any numbers, one after another */
TEST_F(letters, are_not_moved_by_random_sequences)
{
	static const char *const parts[] = {
		"38", "48", "2", "5", "0", "31", "255", "256", "99999999999", ";", ";", ";", ":",
	};

	load_colors();
	for (unsigned int n = 0; n < SEQUENCES * check_depth; n++) {
		char *text = NULL;

		for (unsigned int count = 1 + random_below(3); count; count--) {
			append(&text, "\e%c", "[[[[]P"[random_below(6)]);
			for (unsigned int len = random_below(12); len; len--)
				append(&text, "%s", parts[random_below(ARRAY_SIZE(parts))]);
			append(&text, "%s", random_below(4) ? "m" : "");
		}
		ASSERT_OK(fb_set(fb, "message", "%s\e[34m|%s", text, text));
		ASSERT_EQ(0, memcmp(fb_read(fb), fb_drawn(fb, "b\nb\nb\nb\nb"), fb->size))
			TH_LOG("%s", text + 1);
	}
}

/* The rows of a table of colours in a source file, as "name=rrggbb " */
static char *colors_in(const char *path)
{
	char *at = file_read(path), *list = str("%s", "");
	regmatch_t part[4];
	regex_t row;

	ASSERT_OK(regcomp(&row, "[{] \"([a-z]+)\", (\"|0x)([0-9a-f]{6})\"? [}]", REG_EXTENDED));
	for (; !regexec(&row, at, ARRAY_SIZE(part), part, 0); at += part[0].rm_eo)
		append(&list, "%.*s=%.6s ", part[1].rm_eo - part[1].rm_so, at + part[1].rm_so,
		       at + part[3].rm_so);
	return list;
}

TEST_F(letters, text_color_takes_the_names_of_is31ctl)
{
	char *list = colors_in(TOP "/tools/is31ctl/color.c"), name[20], value[7];
	int len;

	ASSERT_STRNE("", list);
	EXPECT_STREQ(list, colors_in(TOP "/drivers/auxdisplay/is31fl37xx/color.c"));

	fb = panel_load(CHIP, 3, 5, "");
	for (; sscanf(list, "%19[a-z]=%6s %n", name, value, &len) == 2; list += len) {
		EXPECT_OK(fb_set(fb, "text_color", " %c%s\r\n", *name - 'a' + 'A', name + 1));
		EXPECT_STREQ(value, fb_get(fb, "text_color"));
	}
}
