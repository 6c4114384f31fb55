// SPDX-License-Identifier: GPL-2.0-only
/* The bring-up tool, as a user runs it. */
#include <fcntl.h>
#include <signal.h>

#include "lib/harness.h"
#include "lib/tiles.h"

#define OUT	"/tmp/is31ctl.out"
#define ERR	"/tmp/is31ctl.err"
#define NOBODY	65534

/* "keys", a 3736 with three LEDs and a display; and a 3730 with no label. */
#define KEYS	chip_get(IS31FL3736)
#define SIGN	chip_get(IS31FL3730)

FIXTURE(is31ctl) {};

FIXTURE_SETUP(is31ctl)
{
	ASSERT_OK(board_begin());
	ASSERT_OK(board_load("%s%s%s",
			     chip_node(KEYS, "label = \"keys\"; %s %s%s%s%s",
				       "dimmer { function = \"kbd_backlight\"; };",
				       dot_node(2, 1, ""), dot_node(10, 1, ""),
				       rgb_node(0, 1, 2, "label = \"the \\\"rgb\\\"\";"),
				       tile_node(0, "tile", "issi,sw-pins = <5 6 7 8 9>;")),
			     chip_node(SIGN, "issi,audio-input; %s", dot_node(1, 1, "")),
			     display_node("panel", "&tile", "")));
	ASSERT_TRUE(EVENTUALLY(fb_exists("panel")));
}

FIXTURE_TEARDOWN(is31ctl)
{
	EXPECT_OK(board_end());
}

static const char rgb[] = "the \"rgb\"";

static int run(const char *arguments)
{
	return shell("is31ctl %s >" OUT " 2>" ERR, arguments);
}

TEST_F(is31ctl, list)
{
	ASSERT_OK(led_set(rgb, 7) ?: led_set_trigger("keys::dot-10-1", "default-on"));
	ASSERT_OK(emu_settle());
	klog_allow("chip lost");
	ASSERT_OK(emu_do(EMU_FAIL, SIGN->id, EMU_LOST, 0, 2));
	ASSERT_OK(led_set(dot_led(SIGN, 1, 1), 1) ?: chip_shows(SIGN, "1,1"));

	ASSERT_EQ(0, run("list"));
	EXPECT_STREQ("chip 1-0050 is31fl3736 \"keys\": LEDs 4, bus errors 0\n"
		     "  keys::dot-2-1                        0/255\n"
		     "  keys::dot-10-1                     255/255  trigger default-on\n"
		     "  keys::kbd_backlight                255/255\n"
		     "  the \"rgb\"                            7/255  intensity 255 255 255\n"
		     "chip 1-0060 is31fl3730: LEDs 2, bus errors 2\n"
		     "  1-0060::dimmer                     255/255\n"
		     "  1-0060::dot-1-1                      1/1\n"
		     "display panel: /dev/fb0, 8x5, characters 2, on 1-0050\n"
		     "  panel::dimmer                      255/255\n"
		     "  panel::fill                          0/255", file_read(OUT));

	ASSERT_EQ(0, run("list 1-0060"));
	EXPECT_EQ(3, count_lines(file_read(OUT)));
}

static bool has(const char *file, const char *text)
{
	if (strstr(file_read(file), text))
		return true;
	note("no \"%s\" in:\n%s", text, file_read(file));
	return false;
}

TEST_F(is31ctl, every_name_of_the_list_stands_for_its_chips)
{
	static const char *const names[] = {
		"1-0050", "is31fl3736", "keys", "keys::dot-2-1", "keys::kbd_backlight", "panel",
		"/dev/fb0", "panel::dimmer",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_EQ(0, run(str("list %s", names[i])));
		EXPECT_TRUE(has(OUT, "LEDs 4") && !strstr(file_read(OUT), SIGN->device));
		EXPECT_EQ(0, run(str("faults %s", names[i])));
		EXPECT_TRUE(has(OUT, "\"keys\": 0 open"));
		EXPECT_EQ(0, run(str("identify -d 0 %s", names[i])));
		EXPECT_TRUE(has(OUT, "keys::dot-2-1"));
	}
}

TEST_F(is31ctl, list_says_why_it_is_dark)
{
	struct fb *fb = fb_open("panel");

	ASSERT_OK(led_set(fb->dimmer, 0) ?: led_set(dimmer_led(SIGN), 0) ?: fb_blank(fb, 1));
	ASSERT_OK(fb_set(fb, "text_color", "000000") ?: fb_set(fb, "message", "a"));
	ASSERT_EQ(0, run("list"));
	EXPECT_TRUE(has(OUT, "dark: the dimmer panel::dimmer is at 0\nchip 1-0060"));
	EXPECT_TRUE(has(OUT, "dark: the dimmer 1-0060::dimmer is at 0\ndisplay"));
	EXPECT_TRUE(has(OUT, "dark: it is blanked") && has(OUT, "dark: its text_color is black"));

	/* Its advice works. */
	ASSERT_OK(chip_unbind(KEYS));
	ASSERT_EQ(0, run("list"));
	EXPECT_TRUE(has(OUT, "display panel: not bound\n  dark: it waits for 1-0050"));
	EXPECT_EQ(0, shell("sed -n 's/.*to try again: //p' " OUT " | sed 's/sudo //' | sh >" ERR));
	EXPECT_TRUE(chip_bound(KEYS));
}

TEST_F(is31ctl, a_chip_that_did_not_bind_is_no_pass)
{
	static const char *const names[] = { "", "gone", "1-0060", "ticker" };

	klog_allow("does not answer");
	ASSERT_OK(board_load("%s%s%s", chip_node(KEYS, "%s", dot_node(1, 1, "")),
			     chip_node(SIGN, "label = \"gone\"; emulator,absent; %s",
				       tile_node(0, "tile", "issi,sw-pins = <1 2>;")),
			     display_node("ticker", "&tile", "")));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_EQ(3, run(str("faults --json %s", names[i])));
		EXPECT_TRUE(has(ERR, "1-0060 is31fl3730 \"gone\""));
		EXPECT_TRUE(has(OUT, "\"gone\", \"result\": \"error\""));
		EXPECT_EQ(3, run(str("identify -d 0 %s", names[i])));
	}
	EXPECT_EQ(0, run("faults 1-0050"));
	EXPECT_EQ(3, run("text ticker Hi"));
}

TEST_F(is31ctl, a_chip_whose_bus_has_no_driver_is_no_pass)
{
	ASSERT_OK(board_load("%s &{/} { bridge { compatible = \"no,driver\"; %s %s }; };",
			     chip_node(KEYS, "%s", dot_node(1, 1, "")),
			     "lost { compatible = \"issi,is31fl3741\"; };",
			     "off { compatible = \"issi,is31fl3741\"; status = \"disabled\"; };"));
	EXPECT_EQ(3, run("faults"));
	EXPECT_TRUE(has(ERR, "/bridge/lost is31fl3741") && !strstr(file_read(ERR), "/off"));
}

TEST_F(is31ctl, faults)
{
	EXPECT_EQ(0, run("faults"));
	EXPECT_TRUE(strstr(file_read(OUT), "\"keys\": 0 open, 0 short\n"));

	ASSERT_OK(emu_do(EMU_SET_HEALTH, KEYS->id, 2, 2, EMU_OPEN));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, KEYS->id, 9, 8, EMU_OPEN));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, KEYS->id, 10, 1, EMU_SHORT));
	EXPECT_EQ(1, run("faults"));
	EXPECT_STREQ("1-0050 is31fl3736 \"keys\": 2 open, 1 short\n"
		     "    CS  1  2  3  4  5  6  7  8\n"
		     "  SW1   .  .  .  .  .  .  .  .\n"
		     "  SW2   .  O  .  .  .  .  .  .\n"
		     "  SW3   .  .  .  .  .  .  .  .\n"
		     "  SW4   .  .  .  .  .  .  .  .\n"
		     "  SW5   .  .  .  .  .  .  .  .\n"
		     "  SW6   .  .  .  .  .  .  .  .\n"
		     "  SW7   .  .  .  .  .  .  .  .\n"
		     "  SW8   .  .  .  .  .  .  .  .\n"
		     "  SW9   .  .  .  .  .  .  .  O\n"
		     "  SW10  S  .  .  .  .  .  .  .\n"
		     "  SW11  .  .  .  .  .  .  .  .\n"
		     "  SW12  .  .  .  .  .  .  .  .\n"
		     "  O open: 2,2 9,8\n"
		     "  S short: 10,1\n"
		     "  keys::dot-10-1: short\n"
		     "  the \"rgb\": ok open ok\n"
		     "1-0060 is31fl3730: cannot test its dots", file_read(OUT));

	EXPECT_EQ(1, run("faults --json"));
	EXPECT_STREQ(str("{\"chips\": [\n  {%s, %s, %s},\n  {%s, %s, %s}\n]}",
			 "\"device\": \"1-0050\", \"model\": \"is31fl3736\", \"label\": \"keys\"",
			 "\"result\": \"faulty\", \"error\": null, \"open\": [[2,2], [9,8]]",
			 "\"short\": [[10,1]], \"leds\": [\"keys::dot-10-1\", \"the \\\"rgb\\\"\"]",
			 "\"device\": \"1-0060\", \"model\": \"is31fl3730\", \"label\": null",
			 "\"result\": \"unsupported\", \"error\": null, \"open\": []",
			 "\"short\": [], \"leds\": []"), file_read(OUT));
}

TEST_F(is31ctl, no_test_is_no_pass)
{
	EXPECT_EQ(3, run("faults 1-0060"));
	EXPECT_EQ(3, shell("is31ctl faults >/dev/full 2>" ERR));
	EXPECT_EQ(3, shell("is31ctl --help >/dev/full 2>" ERR));
	EXPECT_EQ(3, run("identify --step </dev/null"));

	klog_allow("chip lost");
	ASSERT_OK(emu_do(EMU_FAIL, KEYS->id, EMU_LOST, 0, EMU_FOREVER));
	EXPECT_EQ(3, run("faults --json keys"));
	EXPECT_TRUE(strstr(file_read(OUT), "\"error\", \"error\": \"Input/output error\""));

	emu_heal();
	ASSERT_OK(board_remove());
	EXPECT_EQ(3, run("faults"));
	EXPECT_EQ(3, run("list"));
}

TEST_F(is31ctl, wrong_usage_changes_nothing)
{
	static const char *const wrong[] = {
		"", "lists", "list --json", "faults --step", "faults keys nothing", "--what",
		"identify -d -1", "identify -d 5x", "identify -s -d 5",
		"identify --delay 99999999999999999999", "identify keys nothing",
		"console keys", "console --json",
	};

	ASSERT_OK(wire_mark());
	for (unsigned int i = 0; i < ARRAY_SIZE(wrong); i++) {
		EXPECT_EQ(2, run(wrong[i])) TH_LOG("is31ctl %s", wrong[i]);
		EXPECT_STREQ("", file_read(OUT));
		EXPECT_STRNE("", file_read(ERR));
	}
	EXPECT_STREQ("", wire_take(NULL));

	EXPECT_EQ(0, run("--help"));
	EXPECT_TRUE(strstr(file_read(OUT), "identify"));
}

struct child {
	pid_t pid;
	FILE *in, *out;
};

/* "is31ctl identify --step", and @name unless that is NULL. */
static struct child identify(const char *name, uid_t user)
{
	int in[2], out[2];
	pid_t pid;

	if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC))
		die("pipe: %m");

	pid = fork();
	if (!pid) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(out[1], STDERR_FILENO);
		if (!setuid(user))
			execlp("is31ctl", "is31ctl", "identify", "--step", name, NULL);
		_exit(127);
	}
	close(in[0]);
	close(out[1]);
	return (struct child){ pid, fdopen(in[1], "w"), fdopen(out[0], "r") };
}

static char *next_line(const struct child *child)
{
	char *line = zalloc(256);

	return fgets(line, 256, child->out) ? strsep(&line, "\n") : line;
}

static void press_enter(const struct child *child)
{
	fputc('\n', child->in);
	fflush(child->in);
}

/* As a shell gives it */
static int exit_status(const struct child *child)
{
	int status;

	waitpid(child->pid, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int make_busy(void)
{
	return led_set("keys::dot-2-1", 99) ?: led_write(rgb, "multi_intensity", "200 10 255") ?:
	       led_set_trigger(rgb, "abm3") ?: led_write(rgb, "rise_ms", "3360") ?:
	       led_set_trigger("keys::dot-10-1", "pattern") ?:
	       led_write("keys::dot-10-1", "repeat", "900") ?:
	       led_write("keys::dot-10-1", "hw_pattern", "0 420 255 840") ?:
	       led_set_trigger(dot_led(SIGN, 1, 1), "timer") ?:
	       led_write(dot_led(SIGN, 1, 1), "delay_on", "123") ?:
	       led_set("keys::kbd_backlight", 128) ?: led_set("panel::dimmer", 0) ?:
	       led_set(dimmer_led(SIGN), 0);
}

static void expect_busy(struct __test_metadata *_metadata)
{
	EXPECT_STREQ("timer", led_trigger(dot_led(SIGN, 1, 1)));
	EXPECT_STREQ("123", led_read(dot_led(SIGN, 1, 1), "delay_on"));
	EXPECT_STREQ("0", led_read(dimmer_led(SIGN), "brightness"));
	EXPECT_OK(chip_stays_dark(SIGN) ?: chip_stays_dark(KEYS));

	ASSERT_OK(led_set("panel::dimmer", 255) ?: chip_global_is(KEYS, 128));
	ASSERT_TRUE(EVENTUALLY(emu_dot(KEYS->id, 10, 1)->engine == 2));
	EXPECT_EQ(99, emu_dot(KEYS->id, 2, 1)->level);
	EXPECT_EQ(3, emu_dot(KEYS->id, 1, 2)->engine);
	EXPECT_EQ(0, emu_dot(KEYS->id, 2, 2)->engine);
	EXPECT_EQ(3360, emu_state(KEYS->id)->engine[2].time_ms[0]);
	EXPECT_EQ(840, emu_state(KEYS->id)->engine[1].time_ms[2]);
	/* Of 900, less those that have passed in the dark */
	EXPECT_LT(800, emu_state(KEYS->id)->engine[1].loops);
	EXPECT_STREQ("200 10 255", led_read(rgb, "multi_intensity"));
}

TEST_F(is31ctl, identify_lights_what_it_names_and_puts_all_back)
{
	const char *const steps[][3] = {
		{ "keys::dot-2-1", "2,1", "" },
		{ "keys::dot-10-1", "10,1", "" },
		{ "the \"rgb\" red", "1,2", "" },
		{ "the \"rgb\" green", "2,2", "" },
		{ "the \"rgb\" blue", "3,2", "" },
		{ "1-0060::dot-1-1", "", "1,1" },
	};
	struct child child;

	ASSERT_OK(make_busy() ?: led_set("panel::fill", 9));
	child = identify(NULL, 0);
	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_STREQ(steps[i][0], next_line(&child));
		EXPECT_OK(chip_keeps(KEYS, "%s", steps[i][1]));
		EXPECT_OK(chip_shows(SIGN, "%s", steps[i][2]));
		EXPECT_OK(chip_global_is(KEYS, 128));
		press_enter(&child);
	}
	EXPECT_STREQ("", next_line(&child));
	EXPECT_EQ(0, exit_status(&child));
	EXPECT_STREQ("9", led_read("panel::fill", "brightness"));
	ASSERT_OK(led_set("panel::fill", 0));
	expect_busy(_metadata);
}

TEST_F(is31ctl, identify_puts_all_back_when_cut_short)
{
	struct child child;

	ASSERT_OK(make_busy());
	child = identify(NULL, 0);
	ASSERT_STREQ("keys::dot-2-1", next_line(&child));
	kill(child.pid, SIGINT);
	EXPECT_EQ(128 + SIGINT, exit_status(&child));

	/* As under "| head -n 1" */
	child = identify(NULL, 0);
	ASSERT_STREQ("keys::dot-2-1", next_line(&child));
	fclose(child.out);
	press_enter(&child);
	EXPECT_EQ(128 + SIGPIPE, exit_status(&child));

	child = identify(NULL, NOBODY);
	EXPECT_TRUE(strstr(next_line(&child), "Permission denied"));
	EXPECT_EQ(3, exit_status(&child));
	expect_busy(_metadata);
}

TEST_F(is31ctl, identify_waits_for_another_run)
{
	struct child first, second;

	ASSERT_OK(make_busy());
	first = identify(NULL, 0);
	ASSERT_STREQ("keys::dot-2-1", next_line(&first));
	second = identify(NULL, 0);
	EXPECT_TRUE(strstr(next_line(&second), "waiting for another"));
	kill(first.pid, SIGTERM);
	EXPECT_EQ(128 + SIGTERM, exit_status(&first));
	press_enter(&second);
	EXPECT_STREQ("keys::dot-2-1", next_line(&second));
	kill(second.pid, SIGTERM);
	EXPECT_EQ(128 + SIGTERM, exit_status(&second));
	expect_busy(_metadata);
}

TEST_F(is31ctl, identify_lights_the_pixels_of_a_board_with_no_leds)
{
	static const char *const steps[][2] = {
		{ "0,0 red", "1,2" }, { "0,0 green", "1,1" }, { "0,0 blue", "1,3" },
		{ "0,1 red", "2,2" }, { "0,1 green", "2,1" }, { "0,1 blue", "2,3" },
	};
	char *tile = tile_node(0, "tile", "issi,sw-pins = <1 2>; issi,cs-pins = <1 2 3>;"
					  "issi,colors = <2 1 3>; issi,color-pins = \"cs\";");
	struct child child;
	struct fb *fb;

	ASSERT_OK(board_load("%s%s", chip_node(KEYS, "%s", tile),
			     display_node("rgb", "&tile", "")));
	fb = fb_open("rgb");
	ASSERT_NE(NULL, fb);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "b\nr")) ?: fb_blank(fb, 1) ?: led_set(fb->dimmer, 0));

	child = identify(NULL, 0);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_STREQ(str("rgb pixel %s", steps[i][0]), next_line(&child));
		EXPECT_OK(chip_keeps(KEYS, "%s", steps[i][1]));
		press_enter(&child);
	}
	EXPECT_EQ(0, exit_status(&child));
	EXPECT_STREQ("0", led_read(fb->dimmer, "brightness"));
	EXPECT_OK(led_set(fb->dimmer, 255) ?: chip_stays_dark(KEYS));
	EXPECT_OK(fb_blank(fb, 0) ?: chip_keeps(KEYS, "1,3 2,2"));
}

TEST_F(is31ctl, identify_sees_past_a_fill_and_a_text_area)
{
	char *tile = tile_node(0, "tile", "issi,sw-pins = <1 2 3 4 5>; issi,cs-pins = <1 2 3 4>;");
	struct picture before;
	struct child child;
	struct fb *fb;

	fb = display_load("&tile", "%s", chip_node(KEYS, "%s", tile));
	ASSERT_OK(fb_set(fb, "text_area", "0 0 3 5") ?: fb_write(fb, fb_drawn(fb, "...#")));
	ASSERT_OK(fb_set(fb, "message", "8") ?: fb_vsync(fb));
	before = picture_now(KEYS);
	ASSERT_OK(led_set("panel::fill", 255));
	ASSERT_EQ(0, run("list"));
	EXPECT_TRUE(has(OUT, "covered: the fill panel::fill is on"));

	child = identify(NULL, 0);
	for (unsigned int i = 0; i < 20; i++) {
		ASSERT_STREQ(str("panel pixel %u,%u", i % 4, i / 4), next_line(&child));
		ASSERT_OK(chip_keeps(KEYS, "%u,%u", i / 4 + 1, i % 4 + 1));
		press_enter(&child);
	}
	EXPECT_EQ(0, exit_status(&child));
	EXPECT_STREQ("255", led_read("panel::fill", "brightness"));
	EXPECT_OK(led_set("panel::fill", 0) ?: picture_stays(KEYS, &before));
	EXPECT_OK(fb_close(fb));
}

TEST_F(is31ctl, a_daemon_shows_after_identify_or_check_has_ended_boot_light)
{
	static const char *const commands[] = { "identify --delay 0 panel", "check" };

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		struct fb *fb;

		ASSERT_OK(board_load("%s%s", chip_node(SIGN, "tile: %s",
						       grid_node(2, 1, "issi,display-only;")),
				     display_node("panel", "&tile", "fill { " ON " };")));
		ASSERT_OK(chip_shows(SIGN, "1,1 1,2"));
		ASSERT_EQ(0, run(commands[i]));
		fb = fb_open("panel");
		ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")));
		EXPECT_OK(chip_keeps(SIGN, "1,2"));
		EXPECT_OK(fb_close(fb));
	}
}

TEST_F(is31ctl, identify_one_led_keeps_its_blink_and_spares_the_rest)
{
	const char *led = "keys::dot-2-1";

	ASSERT_OK(led_set("keys::dot-10-1", 50) ?: led_set(led, 40));
	ASSERT_OK(led_set_trigger(led, "timer") ?: led_write(led, "delay_on", "50"));
	ASSERT_OK(chip_shows(KEYS, "10,1=50 2,1=40"));
	emu_mark();

	EXPECT_EQ(0, run("identify --delay 300 keys::dot-2-1"));
	EXPECT_STREQ(led, file_read(OUT));
	EXPECT_EQ(255, emu_dot(KEYS->id, 2, 1)->highest);
	EXPECT_EQ(50, emu_dot(KEYS->id, 10, 1)->lowest);
	EXPECT_OK(chip_shows(KEYS, "10,1=50") ?: chip_shows(KEYS, "10,1=50 2,1=40"));
}

/* Newer kernels refuse to read brightness under a hardware trigger. */
TEST_F(is31ctl, keeps_the_level_that_audio_hides)
{
	char *dimmer = dimmer_led(SIGN);

	ASSERT_OK(led_set(dot_led(SIGN, 1, 1), 1) ?: led_set(dimmer, 64));
	ASSERT_OK(led_set_trigger(dimmer, "audio") ?: led_write(dimmer, "gain_db", "6"));
	EXPECT_EQ(0, run("list"));
	EXPECT_EQ(0, run("identify -d 0 1-0060"));

	EXPECT_TRUE(EVENTUALLY(emu_state(SIGN->id)->audio));
	EXPECT_EQ(6, emu_state(SIGN->id)->audio_gain_db);
	ASSERT_OK(led_set_trigger(dimmer, "none"));
	EXPECT_OK(chip_global_is(SIGN, 32));
}

BOARD_TEST_MAIN
