// SPDX-License-Identifier: GPL-2.0-only
/* Text in use: clocks, notices that end, and is31ctl text. */
#include <fcntl.h>
#include <poll.h>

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
	ASSERT_NE(NULL, fb);
}

FIXTURE_TEARDOWN(notice)
{
	EXPECT_OK(board_end());
}

static bool state_is(const char *state)
{
	return !strcmp(state, fb_get(fb, "text_state"));
}

/* Only '_' has ink on the bottom row in these texts. */
static bool bottom_row_has_lit(void)
{
	const struct emu_state *state = emu_state(CHIP->id);

	for (int x = 0; x < WIDTH; x++)
		if (state->dot[6][x].highest)
			return true;
	return false;
}

/* Each write comes sooner than the text's next step. */
static bool reaches_its_end(const char *file, bool ticking)
{
	uint64_t end = now_ms() + PATIENCE_MS;

	for (unsigned int n = 0; now_ms() < end && !bottom_row_has_lit(); n++)
		if (fb_set(fb, "scroll_step_ms", "300") ?:
		    fb_set(fb, file, "^^^%c^_\n", ticking && n % 2 ? '-' : '^'))
			return false;
	return bottom_row_has_lit();
}

TEST_F(notice, the_same_message_scrolls_on)
{
	EXPECT_TRUE(reaches_its_end("message", false));
}

TEST_F(notice, an_update_keeps_its_place)
{
	EXPECT_TRUE(reaches_its_end("message_update", true));
	ASSERT_OK(fb_set(fb, "message_update", "_"));
	EXPECT_TRUE(state_is("still"));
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

static bool woke(int fd, int timeout_ms)
{
	bool ready = poll(&(struct pollfd){ .fd = fd, .events = POLLPRI }, 1, timeout_ms) == 1;
	char word[16];

	return pread(fd, word, sizeof(word), 0) > 0 && ready;
}

TEST_F(notice, a_counted_round_crosses_the_panel_and_ends_dark)
{
	int state = open(fb_path(fb, "text_state"), O_RDONLY);
	uint64_t start;

	woke(state, 0);
	EXPECT_TRUE(state_is("none") && !woke(state, 0));
	EXPECT_STREQ("-1", fb_get(fb, "scroll_repeat"));
	EXPECT_EQ(-EINVAL, fb_set(fb, "scroll_repeat", "0"));
	ASSERT_OK(fb_set(fb, "scroll_repeat", "2") ?: fb_set(fb, "scroll_step_ms", "150"));

	start = now_ms();
	ASSERT_OK(fb_set(fb, "message", "_   "));
	/* That is for the next message. */
	ASSERT_OK(fb_set(fb, "scroll_repeat", "-1"));
	EXPECT_TRUE(woke(state, PATIENCE_MS));
	if (!state_is("finished"))
		EXPECT_OK(!woke(state, PATIENCE_MS));
	EXPECT_TRUE(state_is("finished"));

	/* Twice the panel and the text, at 25 ms a pixel */
	EXPECT_LE(2 * (WIDTH + 24 - 1) * 25, now_ms() - start);
	/* On a busy host one flush may hold several steps, so only the start is in order. */
	EXPECT_LT('a' + WIDTH / 2, *order_of_columns());
	EXPECT_EQ(WIDTH, strlen(order_of_columns()));
	EXPECT_OK(chip_stays_dark(CHIP));
	EXPECT_STREQ("_   ", fb_get(fb, "message"));

	/* Nothing but a message brings it back. */
	ASSERT_OK(fb_set(fb, "font", "3x5") ?: fb_set(fb, "text_color", "ffff00"));
	EXPECT_TRUE(state_is("finished"));
	EXPECT_OK(chip_stays_dark(CHIP) ?: fb_set(fb, "message", "_    "));
	EXPECT_TRUE(woke(state, PATIENCE_MS) && state_is("scrolling"));
	ASSERT_OK(fb_write(fb, fb_filled(fb, 0)));
	EXPECT_TRUE(woke(state, PATIENCE_MS) && state_is("none"));
	close(state);
}

TEST_F(notice, a_text_that_fits_stands_whatever_the_count)
{
	ASSERT_OK(fb_set(fb, "scroll_repeat", "1") ?: fb_set(fb, "message", "_"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n\n\n\n\n#####"));
	EXPECT_TRUE(state_is("still"));
}

static int tell(const char *arguments)
{
	return shell("is31ctl text %s 2>" ERR, arguments);
}

TEST_F(notice, is31ctl_shows_it)
{
	ASSERT_EQ(0, tell("_"));
	EXPECT_OK(panel_keeps(CHIP, "\n\n\n\n\n\n#####"));
	ASSERT_EQ(0, tell("--color Orange panel -5° --step 40"));
	EXPECT_STREQ("-5°", fb_get(fb, "message"));
	EXPECT_STREQ("ff8000", fb_get(fb, "text_color"));
	EXPECT_STREQ("40", fb_get(fb, "scroll_step_ms"));
	ASSERT_EQ(0, tell("-c '#00ff01' -- --"));
	EXPECT_STREQ("--", fb_get(fb, "message"));
	EXPECT_STREQ("00ff01", fb_get(fb, "text_color"));
	ASSERT_EQ(0, tell("''"));
	EXPECT_OK(chip_stays_dark(CHIP));
}

TEST_F(notice, is31ctl_waits_for_the_end)
{
	ASSERT_EQ(0, tell("--once --step 60 _"));
	EXPECT_TRUE(state_is("finished") && bottom_row_has_lit());
	EXPECT_STREQ("-1", fb_get(fb, "scroll_repeat"));

	ASSERT_OK(chip_stays_dark(CHIP) ?: wire_mark());
	ASSERT_EQ(0, shell("printf '_\\r\\n\\n^^^^^' | is31ctl text -"));
	EXPECT_TRUE(state_is("finished") && bottom_row_has_lit());
	EXPECT_STREQ("^^^^^", fb_get(fb, "message"));
}

TEST_F(notice, is31ctl_ends_whatever_the_line_holds)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "30"));
	ASSERT_EQ(0, shell("timeout -s KILL 20 is31ctl text --once \"$(printf '_\\n ')\""));
	EXPECT_TRUE(state_is("finished"));
	ASSERT_EQ(0, shell("printf '^\\r \\n' | timeout -s KILL 20 is31ctl text -"));
	EXPECT_EQ('^', *fb_get(fb, "message"));

	/* A log that was cut short under its writer has NULs. */
	ASSERT_EQ(0, shell("printf '\\0\\0ab\\0cd\\n' | is31ctl text -"));
	EXPECT_STREQ("abcd", fb_get(fb, "message"));

	EXPECT_EQ(2, shell("printf '\\377\\376H\\0i\\0' | is31ctl text - 2>" ERR));
	EXPECT_TRUE(strstr(file_read(ERR), "UTF-16"));
	EXPECT_STREQ("abcd", fb_get(fb, "message"));
}

TEST_F(notice, is31ctl_runs_beside_itself)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	EXPECT_EQ(0, shell("for i in a b c d; do { yes $i | head -n 40 |\n"
			   "timeout -s KILL 60 is31ctl text - || echo $i >&2; } & done 2>" ERR "\n"
			   "wait; ! [ -s " ERR " ]"));
	EXPECT_STREQ("-1", fb_get(fb, "scroll_repeat"));
}

/* Of its heap, in KiB, once it has shown that many lines */
static long heap_after(unsigned int lines)
{
	if (shell("{ for i in $(seq %u); do printf '%%s\\n' %s; done; echo last; sleep 99; } |\n"
		  "is31ctl text - & until grep -q last %s; do sleep 0.1; done;"
		  "awk '/VmData/ { print $2 }' /proc/$!/status >" ERR "; killall is31ctl sleep",
		  lines, "a$(printf '%01000d' 0 | tr 0 '\\255')", fb_path(fb, "message")))
		die("cannot measure is31ctl");
	return fb_set(fb, "message", "\n") ?: file_number(ERR);
}

TEST_F(notice, is31ctl_does_not_grow_with_a_log)
{
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "1"));
	EXPECT_EQ(heap_after(1), heap_after(60));
}

TEST_F(notice, is31ctl_names_what_is_wrong)
{
	static const char *const wrong[][2] = {
		{ "", "usage" },
		{ "Hello world", "no display \"Hello\", only: panel" },
		{ "--color mauve Hi", "rrggbb, or one of: white red" },
		{ "--step fast Hi", "milliseconds" },
		{ "--once --step 0 Hi", "never end" },
		{ "--json Hi", "does not take --json" },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wrong); n++) {
		EXPECT_EQ(2, tell(wrong[n][0]));
		EXPECT_TRUE(strstr(file_read(ERR), wrong[n][1])) TH_LOG("%s", file_read(ERR));
	}
	EXPECT_TRUE(state_is("none"));
	EXPECT_STREQ("500", fb_get(fb, "scroll_step_ms"));
}

BOARD_TEST_MAIN
