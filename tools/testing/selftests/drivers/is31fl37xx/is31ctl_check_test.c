// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl check: it passes a healthy board, leaves it as it was, and names each fault. */
#include <poll.h>

#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/scene.h"
#include "lib/tiles.h"

#define OUT	"/tmp/check.out"
#define ERR	"/tmp/check.err"
#define KEYS	chip_get(IS31FL3733A)
#define PANEL	chip_get(IS31FL3731)
#define STRIP	chip_get(IS31FL3743B)
#define SIGN	chip_get(IS31FL3730)

static int run_check(const char *input, const char *options)
{
	return shell("printf '%s' | is31ctl check %s >" OUT " 2>" ERR, input, options);
}

/* False if the check ends without saying @text */
static bool reaches(FILE *answers, const char *text)
{
	struct pollfd reader_gone = { .fd = fileno(answers) };

	while (!strstr(file_read(ERR), text))
		if (poll(&reader_gone, 1, 50))
			return false;
	return true;
}

/* Under nohup. It cannot get past its first question until the result is closed. */
static FILE *start_and_signal(const char *signal)
{
	FILE *answers;

	unlink(ERR);
	answers = popen("trap '' HUP; exec is31ctl check --look >" OUT " 2>" ERR, "we");
	if (!answers || !reaches(answers, "Checking") || shell("killall -%s is31ctl", signal))
		die("the check did not start: %s", file_read(ERR));
	return answers;
}

/* Whether the part of the report on @device has @text */
static bool says(const char *device, const char *text)
{
	char *part = strstr(file_read(OUT), str(" %s", device));

	if (part && strstr(part, "\n\n"))
		*strstr(part, "\n\n") = '\0';
	if (part && strstr(part, text))
		return true;
	note("no \"%s\" for %s in:\n%s", text, device, file_read(OUT));
	return false;
}

static char *panel_nodes(void)
{
	return str("%s%s", chip_node(PANEL, "tile: %s", grid_node(16, 7, "issi,display-only;")),
		   display_node("panel", "&tile", ""));
}

/* All that a user can have set, and what shows of it */
static char *state_of(const struct fb *fb)
{
	static const char *const files[] = { "trigger", "brightness", "multi_intensity" };
	const char *const leds[] = { dimmer_led(KEYS), dimmer_led(STRIP), fb->dimmer, "rgb" };
	const struct chip *chips[] = { PANEL, STRIP, SIGN };
	char *text = str("%s %s %s\n", fb_get(fb, "message"), abm_read(breath_led(KEYS, 2)),
			 file_read(chip_path(KEYS, "power/autosuspend_delay_ms")));

	emu_settle();
	for (size_t i = 0; i < ARRAY_SIZE(leds) * ARRAY_SIZE(files); i++)
		append(&text, "%s\n", led_read(leds[i / 3], files[i % 3]));
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		append(&text, "%u uA\n", emu_state(chips[i]->id)->total_ua);
	return text;
}

BOARD_FIXTURE(check);

TEST_F(check, passes_a_healthy_board_and_leaves_it_as_it_was)
{
	struct fb *fb;
	char *before;

	ASSERT_OK(board_load("%s%s%s%s", breath_node(KEYS, BREATH_INTB SDB), panel_nodes(),
			     chip_node(STRIP, "%s", rgb_node(0, 1, 1, "label = \"rgb\";")),
			     chip_node(SIGN, "led-max-microamp = <35000>; %s",
				       dot_node(1, 1, ""))));
	fb = fb_open("panel");
	ASSERT_NE(NULL, fb);
	ASSERT_OK(abm_play(KEYS, breath_led(KEYS, 2), 1, "210 0 420 840 -1 fall on"));
	ASSERT_OK(led_write("rgb", "multi_intensity", "1 20 200") ?: led_set("rgb", 99));
	ASSERT_OK(led_set(dimmer_led(STRIP), 77) ?: led_set(fb->dimmer, 200));
	ASSERT_OK(fb_set(fb, "message", "Hi") ?: fb_vsync(fb));
	before = state_of(fb);

	EXPECT_EQ(0, run_check("y\\nYes\\n y\\ny\\n\\ny\\ny\\ny\\ny\\ny\\ny\\ny\\ny\\ns\\n",
			       "--look"))
		TH_LOG("%s", file_read(OUT));
	EXPECT_TRUE(EVENTUALLY(!strcmp(before, state_of(fb))));
	EXPECT_OK(engines_drive(KEYS, "1,2=1"));

	note("%s", file_read(OUT));
	EXPECT_TRUE(strstr(file_read(OUT), "kernel: Linux "));
	EXPECT_TRUE(says(SIGN->device, "tree: led-max-microamp = <35000>"));
	EXPECT_TRUE(says(SIGN->device, "adapter: i2c_virtio"));
	EXPECT_TRUE(says(KEYS->device, "ok    breath") && says(KEYS->device, "ok    detection"));
	EXPECT_TRUE(says(KEYS->device, "ok    look at engines"));
	EXPECT_TRUE(says(PANEL->device, "ok    frames") && says(PANEL->device, "ok    sleep"));
	EXPECT_TRUE(says(PANEL->device, "frames a second"));
	EXPECT_TRUE(says(PANEL->device, "ok    look after breath"));
	EXPECT_TRUE(says(STRIP->device, "skip  look at wakes"));

	/* An interrupt puts it back too. */
	EXPECT_EQ(W_EXITCODE(0, SIGTERM), pclose(start_and_signal("TERM")));
	EXPECT_TRUE(EVENTUALLY(!strcmp(before, state_of(fb))));
}

TEST_F(check, names_each_fault_in_spite_of_a_hangup)
{
	const struct chip *absent = chip_sibling(SIGN, 1), *doubted = chip_get(IS31FL3741);
	char *dot = dot_node(1, 1, "");
	FILE *answers;

	allow_bus_errors();
	klog_allow("does not answer");
	ASSERT_OK(board_load("%s%s%s%s%s%s", breath_node(KEYS, ""), panel_nodes(),
			     chip_node(STRIP, "%s", dot), chip_node(SIGN, "%s", dot),
			     chip_node(doubted, "%s", dot), chip_node(absent, "emulator,absent;")));
	ASSERT_TRUE(EVENTUALLY(fb_exists("panel")));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, KEYS->id, 1, 3, EMU_OPEN));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, KEYS->id, 1, 4, EMU_SHORT));
	ASSERT_OK(emu_do(EMU_SET_QUIRKS, KEYS->id, EMU_QUIRK_NO_FINISH_FLAG));
	ASSERT_OK(emu_do(EMU_SET_QUIRKS, STRIP->id, EMU_QUIRK_MISO_LOW));
	ASSERT_OK(emu_do(EMU_SET_ANSWERS, doubted->id, EMU_OTHER_FALSE_SHORTS));
	ASSERT_OK(emu_do(EMU_FAIL, SIGN->id, EMU_LOST, 2, EMU_FOREVER));

	/* While it waits for an answer, a supply dips. The next change finds that out. */
	answers = start_and_signal("HUP");
	ASSERT_TRUE(reaches(answers, "[yes, no"));
	ASSERT_OK(led_set(dimmer_led(PANEL), 32));
	ASSERT_TRUE(EVENTUALLY(emu_state(PANEL->id)->total_ua));
	ASSERT_OK(chip_dip(PANEL));
	ASSERT_OK(led_set(dimmer_led(PANEL), 16));
	ASSERT_TRUE(EVENTUALLY(*klog_take_matching(str("%s: chip lost", PANEL->device))));

	EXPECT_EQ(W_EXITCODE(1, 0), pclose(answers));
	EXPECT_TRUE(says(KEYS->device, "FAIL  detection: 1 open: 1,3"));
	EXPECT_TRUE(says(KEYS->device, "FAIL  detection: 1 short: 1,4"));
	EXPECT_TRUE(says(KEYS->device, "FAIL  breath: the chip raised no flag"));
	EXPECT_TRUE(says(KEYS->device, "ok    frames"));
	EXPECT_TRUE(says(STRIP->device, "note  detection: nothing reads back"));
	EXPECT_TRUE(says(doubted->device, "note  detection: 1 short, by a test that is in doubt"));
	EXPECT_TRUE(says(SIGN->device, "FAIL  frames") && says(SIGN->device, "FAIL  sleep"));
	EXPECT_TRUE(says(PANEL->device, "FAIL  log: chip lost (it was reset)"));
	EXPECT_TRUE(says(absent->device, "FAIL  probe") && says(absent->device, "not answer"));
	emu_heal();
}

TEST_F(check, names_what_the_tree_gets_wrong)
{
	struct chip hurried = *SIGN;

	hurried.bus = "fast";
	hurried.device = str("9-%04x", SIGN->address);
	ASSERT_OK(board_load("&{/} { fast: adapter { compatible = \"is31fl37xx-test,i2c\";"
			     "emulator,parent = <&%s>; limit = <64>;"
			     "clock-frequency = <1000000>; }; }; %s%s",
			     SIGN->bus, chip_node(&hurried, "%s", dot_node(1, 1, "")),
			     breath_node(KEYS, BREATH_INTB "emulator,open-intb;")));
	ASSERT_TRUE(EVENTUALLY(chip_bound(&hurried)));

	allow_bus_errors();
	ASSERT_OK(emu_do(EMU_FAIL, KEYS->id, EMU_LOST, 0, 1));
	ASSERT_OK(led_set(breath_led(KEYS, 2), 255) ?: chip_shows(KEYS, "1,2"));

	EXPECT_EQ(1, run_check("", ""));
	EXPECT_TRUE(says(hurried.device, "FAIL  clock: 1000000 Hz is more than the chip's 400000"));
	EXPECT_TRUE(says(KEYS->device, "note  breath: it ended, but INTB never fired"));
	EXPECT_TRUE(says(KEYS->device, "note  history: 1 bus errors since probe"));
}

TEST_F(check, notes_a_slow_bus_and_fails_on_what_the_eye_saw)
{
	ASSERT_OK(board_load("%s", panel_nodes()));
	ASSERT_TRUE(EVENTUALLY(fb_exists("panel")));
	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 20000));
	EXPECT_EQ(1, run_check("no\\n", "--look"));
	EXPECT_TRUE(says(PANEL->device, "the bus is slow"));
	EXPECT_TRUE(says(PANEL->device, "FAIL  look at light"));
	EXPECT_TRUE(says(PANEL->device, "skip  look at wakes"));
	emu_heal();
}

TEST_F(check, passes_only_at_its_end)
{
	ASSERT_OK(board_load("%s", panel_nodes()));
	ASSERT_TRUE(EVENTUALLY(fb_exists("panel")));
	EXPECT_EQ(3, run_check("", "--lo"));
}

TEST_F(check, keeps_a_texts_own_count)
{
	static const char *const counts[][2] = { { "1", "-1" }, { "-1", "1" } };
	struct fb *fb;

	ASSERT_OK(board_load("%s", panel_nodes()));
	fb = fb_open("panel");
	for (size_t i = 0; i < ARRAY_SIZE(counts); i++) {
		ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
		ASSERT_OK(fb_set(fb, "scroll_repeat", "%s", counts[i][0]));
		ASSERT_OK(fb_set(fb, "message", "long") ?:
			  fb_set(fb, "scroll_repeat", "%s", counts[i][1]));
		pclose(start_and_signal("TERM"));

		EXPECT_STREQ(counts[i][1], fb_get(fb, "scroll_repeat"));
		EXPECT_STREQ(counts[i][0], fb_get(fb, "scroll_rounds_left"));
		ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
		if (!i)
			EXPECT_TRUE(EVENTUALLY(!strcmp("finished", fb_get(fb, "text_state"))));
	}
}

TEST_F(check, is_of_the_modules_version)
{
	static const char *const modules[] = {
		"leds_is31fl37xx", "leds_is31fl37xx_i2c", "leds_is31fl37xx_spi",
		"is31fl37xx_display",
	};

	ASSERT_EQ(0, shell("is31ctl --version >" OUT));
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		char *path = str("/sys/module/%s/version", modules[i]);

		ASSERT_OK(module_load(modules[i]));
		EXPECT_STREQ(str("is31ctl %s", file_read(path)), file_read(OUT));
	}
}

TEST_F(check, does_not_pass_a_board_with_no_chip)
{
	EXPECT_EQ(3, run_check("", ""));
}

BOARD_TEST_MAIN
