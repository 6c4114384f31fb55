// SPDX-License-Identifier: GPL-2.0-only
/* "is31ctl text" */
#include "lib/harness.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3743A)
#define WIDTH	17
#define ERR	"/tmp/notice.err"

static struct fb *fb;

FIXTURE(notice) {};

FIXTURE_SETUP(notice)
{
	ASSERT_OK(board_begin());
	fb = panel_load(CHIP, WIDTH, 7, "");
}

FIXTURE_TEARDOWN(notice)
{
	EXPECT_OK(board_end());
}

static int tell(const char *arguments)
{
	return shell("is31ctl text %s 2>" ERR, arguments);
}

TEST_F(notice, is31ctl_shows_it)
{
	static const char *const dashed[] = { "-.5", "--:--", "---", "- a -", "-°", "--5" };

	ASSERT_EQ(0, tell("_"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n\n\n\n\n#####"));
	ASSERT_EQ(0, tell("--color Orange panel -5° --step 40"));
	EXPECT_STREQ("-5°", fb_get(fb, "message"));
	EXPECT_STREQ("ff8000", fb_get(fb, "text_color"));
	EXPECT_STREQ("40", fb_get(fb, "scroll_step_ms"));
	ASSERT_EQ(0, tell("-c '#00ff01' -- --"));
	EXPECT_STREQ("--", fb_get(fb, "message"));
	EXPECT_STREQ("00ff01", fb_get(fb, "text_color"));
	for (size_t n = 0; n < ARRAY_SIZE(dashed); n++) {
		EXPECT_EQ(0, tell(str("'%s'", dashed[n])));
		EXPECT_STREQ(dashed[n], fb_get(fb, "message"));
	}
	ASSERT_EQ(0, tell("''"));
	EXPECT_OK(chip_stays_dark(CHIP));
}

/* A run may be over before any of its frames is sent, so it goes again until one was. */
static void check_plays_to_its_end(struct __test_metadata *_metadata, const char *command)
{
	ASSERT_OK(chip_stays_dark(CHIP) ?: wire_mark());
	do {
		ASSERT_EQ(0, shell("%s", command));
		ASSERT_TRUE(text_is(fb, "finished"));
	} while (!underscore_has_lit(CHIP));
}

TEST_F(notice, is31ctl_waits_for_the_end)
{
	check_plays_to_its_end(_metadata, "is31ctl text --once --step 60 _");
	EXPECT_STREQ("-1", fb_get(fb, "scroll_repeat"));
	check_plays_to_its_end(_metadata, "printf '_\\r\\n\\n^^^^^' | is31ctl text -");
	EXPECT_STREQ("^^^^^", fb_get(fb, "message"));
}

/* At this step it stays at the right edge, where it has only its first column. */
TEST_F(notice, is31ctl_comes_in_with_no_flash_and_fails_if_cut_short)
{
	static const char *const ends[][2] = {
		{ "echo 0 >scroll_step_ms", "stopped before its end" },
		{ "echo panel >driver/unbind", "went away" },
	};
	struct picture edge = picture_of(CHIP, "7,%d", WIDTH);

	ASSERT_OK(emu_settle());
	emu_mark();
	for (size_t n = 0; n < ARRAY_SIZE(ends); n++) {
		EXPECT_EQ(3, shell("cd %s; is31ctl text --once --step 3600000 _ 2>" ERR " &\n"
				   "until grep -q scrolling text_state &&\n"
				   "grep -q -e -1 scroll_repeat; do sleep 0.1; done; %s; wait $!",
				   fb->device, ends[n][0]));
		EXPECT_TRUE(strstr(file_read(ERR), ends[n][1])) TH_LOG("%s", file_read(ERR));
		EXPECT_OK(chip_never_lit(CHIP, &edge));
		fb_set(fb, "message", "\n");
	}
}

TEST_F(notice, is31ctl_ends_whatever_the_line_holds)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "30"));
	ASSERT_EQ(0, shell("is31ctl text --once \"$(printf '_\\n ')\""));
	EXPECT_TRUE(text_is(fb, "finished"));
	ASSERT_EQ(0, shell("printf '^\\r \\n' | is31ctl text -"));
	EXPECT_EQ('^', *fb_get(fb, "message"));

	/* A log that was cut short under its writer has NULs. */
	ASSERT_EQ(0, shell("printf '\\0\\0ab\\0cd\\n' | is31ctl text -"));
	EXPECT_STREQ("abcd", fb_get(fb, "message"));

	EXPECT_EQ(3, tell("- </"));
	EXPECT_EQ(2, shell("printf '\\377\\376H\\0i\\0' | is31ctl text - 2>" ERR));
	EXPECT_TRUE(strstr(file_read(ERR), "UTF-16"));
	EXPECT_STREQ("abcd", fb_get(fb, "message"));
}

TEST_F(notice, is31ctl_runs_beside_itself)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	EXPECT_EQ(0, shell("for i in a b c d; do { yes $i | head -n 40 |\n"
			   "is31ctl text - || echo $i >&2; } & done 2>" ERR "\n"
			   "wait; ! [ -s " ERR " ]"));
	EXPECT_STREQ("-1", fb_get(fb, "scroll_repeat"));
}

/* Of its heap, in KiB, once it has shown that many lines. With no slack, a leak soon shows. */
static long heap_after(unsigned int lines)
{
	if (shell("{ yes %s | head -n %u; echo last; sleep 99; } |\n"
		  "MALLOC_TOP_PAD_=0 is31ctl text - &\n"
		  "until grep -q last %s; do sleep 0.1; done;"
		  "awk '/VmData/ { print $2 }' /proc/$!/status >" ERR "; killall is31ctl sleep",
		  "a$(printf '%01000d' 0 | tr 0 '\\255')", lines, fb_path(fb, "message")))
		die("cannot measure is31ctl");
	return fb_set(fb, "message", "\n") ?: file_number(ERR);
}

TEST_F(notice, is31ctl_does_not_grow_with_a_log)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "1"));
	EXPECT_EQ(heap_after(3), heap_after(12));
}

TEST_F(notice, is31ctl_names_what_is_wrong)
{
	static const char *const wrong[][2] = {
		{ "", "usage" },
		{ "Hello world", "no display \"Hello\", only: panel" },
		{ "--color mauve Hi", "rrggbb, or one of: white red" },
		{ "--step fast Hi", "milliseconds" },
		{ "--once --step 0 Hi", "never end" },
		{ "-hello-", "put \"--\" before" },
		{ "-cold", "put \"--\" before" },
		{ "--json Hi", "does not take --json" },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wrong); n++) {
		EXPECT_EQ(2, tell(wrong[n][0]));
		EXPECT_TRUE(strstr(file_read(ERR), wrong[n][1])) TH_LOG("%s", file_read(ERR));
	}
	EXPECT_TRUE(text_is(fb, "none"));
	EXPECT_STREQ("500", fb_get(fb, "scroll_step_ms"));
}

BOARD_TEST_MAIN
