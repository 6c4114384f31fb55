// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl's clock, notify, graph, fill, clear and brightness, and what they share with text. */
#include "lib/harness.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3743A)
#define WIDTH	17
#define OUT	"/tmp/everyday.out"
#define SLOW	"echo 3600000 >scroll_step_ms; "
/* "__" in 5x7 */
#define CENTRED	"\n\n\n\n\n\n...#####.#####"

static struct fb *fb;

BOARD_FIXTURE(everyday);

static void load_panel(void)
{
	fb = panel_load(CHIP, WIDTH, 7, "");
}

/* A row of colour pixels */
static void load_colors(unsigned int pixels)
{
	char *grid = grid_node(3 * pixels, 1, "issi,display-only; issi,colors = <1 2 3>;");

	fb = display_load("&tile", "%s", chip_node(CHIP, "tile: %s", grid));
}

/* In the display's directory. "soon" waits for a command to succeed. */
static int run(const char *script)
{
	return shell("soon() { for i in $(seq 300); do \"$@\" && return\n"
		     "sleep 0.1; done; exit 99; }\n"
		     "holds() { [ \"$(cat $1)\" = \"$2\" ]; }\n"
		     "cd %s; { %s\n} >" OUT " 2>&1", fb->device, script);
}

static void expect_run(struct __test_metadata *_metadata, int status, const char *words,
		       const char *script)
{
	EXPECT_EQ(status, run(script)) TH_LOG("%s: %s", script, file_read(OUT));
	EXPECT_TRUE(strstr(file_read(OUT), words)) TH_LOG("%s: %s", script, file_read(OUT));
}

#define EXPECT_RUN(...)	expect_run(_metadata, __VA_ARGS__)

TEST_F(everyday, clock_takes_the_largest_font_and_gives_all_back)
{
	static const char *const fonts[][2] = {
		{ "%H", "[5x7]" }, { "%H:%M", "[3x5-narrow]" }, { "+%H:%M:%S", "[5x7]" },
	};

	load_panel();
	EXPECT_RUN(0, "", "is31ctl clock --format __ & echo $! >/tmp/pid");
	EXPECT_OK(panel_shows(CHIP, CENTRED));
	EXPECT_RUN(0, "", "kill $(cat /tmp/pid); soon holds text_align left");
	EXPECT_OK(chip_stays_dark(CHIP));

	for (size_t n = 0; n < ARRAY_SIZE(fonts); n++)
		EXPECT_RUN(0, fonts[n][1],
			   str("is31ctl clock --color red --format %s & soon grep -q . message\n"
			       "soon holds text_color ff0000; cat font; kill $!; wait $!",
			       fonts[n][0]));
	EXPECT_STREQ("ffffff", fb_get(fb, "text_color"));
	EXPECT_TRUE(text_is(fb, "none"));
}

TEST_F(everyday, clock_sleeps_and_follows_time_and_zone)
{
	load_panel();
	/* The zone file is the least that there can be: always one hour east. */
	EXPECT_RUN(0, "", "was=$(date +%s)\n"
		   "trap 'date -s @$was >/dev/null; rm /etc/localtime; kill $!' EXIT\n"
		   "date -s @36000; is31ctl clock --format %H & soon holds message 10\n"
		   "date -s @21599; soon holds message 06\n"
		   "mkdir -p /etc; { printf TZif; head -c 35 /dev/zero\n"
		   "printf '\\1\\0\\0\\0\\4\\0\\0\\16\\20\\0\\0CET\\0'; } >/etc/localtime\n"
		   "soon holds message 07\n"
		   "wakes() { grep ^voluntary /proc/$!/status; }\n"
		   "rests() { before=$(wakes); sleep 1.2; [ \"$before\" = \"$(wakes)\" ]; }\n"
		   "rests || rests || rests");
}

TEST_F(everyday, endless_commands_end_with_a_signal_or_their_display)
{
	static const char *const endless[] = {
		"clock --format _", "graph -", "notify -", "text -",
	};

	load_panel();
	for (size_t n = 0; n < ARRAY_SIZE(endless); n++) {
		char *start = str("rm -f /tmp/in; mkfifo /tmp/in; exec 3<>/tmp/in;\n"
				  "echo 1 | tee graphics/*/blank; is31ctl %s <&3 & soon holds blanked 0\n",
				  endless[n]);

		EXPECT_RUN(3, "panel went away",
			   str("%s echo panel >driver/unbind; wait $!", start));
		ASSERT_OK(fb_bind(fb));
	}
	EXPECT_RUN(0, "", "is31ctl graph - <>/tmp/in &\n"
		   "soon grep -q 'SigBlk:.*[1-9]' /proc/$!/status; kill $!; wait $!");
}

TEST_F(everyday, notify_waits_and_knows_a_drop)
{
	load_panel();
	ASSERT_OK(wire_mark());
	EXPECT_RUN(0, "0", "echo 60 >scroll_step_ms\n"
		   "is31ctl notify --wait ____; cat notices_pending");
	EXPECT_TRUE(underscore_has_lit(CHIP));
	EXPECT_RUN(0, "", "echo 1 >scroll_step_ms; seq 20 | is31ctl notify -\n"
		   "soon holds notices_pending 0");
	EXPECT_RUN(3, "dropped", SLOW "is31ctl notify --wait Tea & soon holds notices_pending 1\n"
		   "is31ctl clear; wait $!");
	EXPECT_RUN(3, "16 notices are pending", "seq 16 | is31ctl notify - && is31ctl notify Tea");
}

TEST_F(everyday, notify_colours_only_its_own)
{
	load_colors(2);
	EXPECT_RUN(0, "", SLOW "is31ctl notify --color blue T");
	EXPECT_OK(chip_keeps(CHIP, "1,6"));
	EXPECT_STREQ("ffffff", fb_get(fb, "text_color"));
}

TEST_F(everyday, graph_takes_numbers_as_programs_print_them)
{
	static const char *const same[] = {
		"is31ctl graph 1 4 7",
		"is31ctl graph --color blue panel -1.5 0 +1.5",
		"is31ctl graph --min 0 --max 70% 0 10% 40% 900%",
		"printf '\\357\\273\\277 −3 °C\\r\\n\\r\\n0,0\\n3e0m/s2' | is31ctl graph -",
		"{ echo 999; yes 1 | head -n 15; echo 4; echo 7; } | is31ctl graph -",
	};
	const char *bars = "................#\n................#\n................#\n"
			   "...............##\n...............##\n...............##\n";

	load_panel();
	for (size_t n = 0; n < ARRAY_SIZE(same); n++) {
		EXPECT_RUN(0, "", str("is31ctl text ^^^ && %s", same[n]));
		EXPECT_OK(panel_keeps(CHIP, str("%s%s", bars, n + 1 < ARRAY_SIZE(same) ?
						"..............###" : "#################")));
	}
	EXPECT_RUN(2, "\"load\" is no number", "printf 'load\\n1\\n4\\n7\\n' | is31ctl graph -");
	EXPECT_OK(panel_keeps(CHIP, str("%s..............###", bars)));
}

TEST_F(everyday, fill_covers_all_until_another_command_draws)
{
	static const char *const ends[] = { "fill OFF", "clear", "text ' '", "graph --min 0 0" };

	load_colors(2);
	for (size_t n = 0; n < ARRAY_SIZE(ends); n++) {
		EXPECT_RUN(0, "", "echo 1 | tee graphics/*/blank\n"
			   "echo timer | tee leds/*fill/trigger; is31ctl fill '#ff4001'");
		EXPECT_OK(chip_keeps(CHIP, "1,1 1,2=64 1,3=1 1,4 1,5=64 1,6=1"));
		EXPECT_RUN(0, "", str("is31ctl %s", ends[n]));
		EXPECT_OK(chip_stays_dark(CHIP));
	}
}

TEST_F(everyday, brightness_finds_a_dimmer_of_any_name)
{
	static const char *const levels[][2] = {
		{ "7", "7" }, { "panel 50%", "47" }, { "0.1%", "1" }, { "100%", "255" },
		{ "0%", "0" },
	};

	fb = panel_load(CHIP, 1, 1,
			"dimmer { label = \"a::fill\"; }; fill { label = \"b::dimmer\"; };");
	for (size_t n = 0; n < ARRAY_SIZE(levels); n++) {
		EXPECT_RUN(0, "", str("is31ctl brightness %s && is31ctl brightness", levels[n][0]));
		EXPECT_STREQ(levels[n][1], file_read(OUT));
		EXPECT_STREQ(levels[n][1], led_read("a::fill", "brightness"));
	}
	EXPECT_RUN(0, "the dimmer a::fill is at 0", "is31ctl fill 002000");
	EXPECT_RUN(0, "", "is31ctl brightness 255");
	EXPECT_OK(chip_keeps(CHIP, "1,1=32"));
	ASSERT_OK(led_set(dimmer_led(CHIP), 0));
	EXPECT_RUN(0, dimmer_led(CHIP), "is31ctl text A");
}

TEST_F(everyday, text_stands_beside_an_icon_until_it_is_cleared)
{
	load_panel();
	EXPECT_RUN(0, "", "{ printf 'P6 1 7 255 '\n"
		   "head -c 21 /dev/zero | tr '\\0' '\\377'; } >/tmp/icon\n"
		   "is31ctl text --icon /tmp/icon --font 3x5 --align right _");
	EXPECT_OK(panel_keeps(CHIP, "#\n#\n#\n#\n#\n#.............###\n#"));
	EXPECT_RUN(0, "0 0 17 7", SLOW "is31ctl notify Tea; is31ctl clear; cat text_area");
	EXPECT_OK(chip_stays_dark(CHIP));
}

/* At this step it stays at the right edge, and the other pixels have no cause to light. */
TEST_F(everyday, coloured_text_is_tried_out_unseen)
{
	struct picture edge = picture_of(CHIP, "1,16");

	load_colors(6);
	ASSERT_OK(emu_settle());
	emu_mark();
	EXPECT_RUN(0, "", SLOW "is31ctl text --once $(printf '\\033[31mT') &\n"
		   "soon grep -q 31m message; soon holds scroll_rounds_left 1; kill $!");
	EXPECT_OK(chip_keeps(CHIP, "1,16"));
	EXPECT_OK(chip_never_lit(CHIP, &edge));
}

TEST_F(everyday, wrong_usage_is_named_and_changes_nothing)
{
	static const char *const wrong[][2] = {
		{ "clock --format ''", "no text" },
		{ "clock nothing", "only: panel" },
		{ "notify ' '", "empty" },
		{ "graph 1 nan", "\"nan\" is no number" },
		{ "graph 12:30", "\"12:30\" is no number" },
		{ "graph 1,234", "thousands" },
		{ "graph --min 2 --max 1 1", "less than" },
		{ "fill mauve", "\"mauve\" is no colour" },
		{ "brightness 256", "0 to 255" },
		{ "brightness -1%", "0% to 100%" },
		{ "text --color red --font 9x9 A", "one of: 5x7 5x7-narrow" },
		{ "text --font 3x5 --align top A", "one of: left" },
		{ "clear --wait", "does not take --wait" },
	};

	load_panel();
	EXPECT_RUN(0, "", "is31ctl text --align centre __");
	for (size_t n = 0; n < ARRAY_SIZE(wrong); n++)
		EXPECT_RUN(2, wrong[n][1], str("is31ctl %s", wrong[n][0]));
	EXPECT_OK(panel_keeps(CHIP, CENTRED));
}

BOARD_TEST_MAIN
