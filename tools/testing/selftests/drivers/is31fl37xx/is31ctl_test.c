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
		     "  panel::dimmer                      255/255", file_read(OUT));

	ASSERT_EQ(0, run("list 1-0060"));
	EXPECT_EQ(3, count_lines(file_read(OUT)));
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
		"faults keys::dot-2-1", "identify -d -1", "identify -d 5x", "identify -s -d 5",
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

	ASSERT_OK(make_busy());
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
