// SPDX-License-Identifier: GPL-2.0-only
/* Chips and a display with no device tree: the boards of module/software.c. */
#include "lib/fb.h"
#include "lib/harness.h"

#define LEADER		chip_get(IS31FL3743A)
#define FOLLOWER	chip_sibling(LEADER, 1)
#define MULTI		"soft:multicolor:dot-2-2"
#define NODES		"/sys/kernel/software_nodes/"

/* Only the emulator sees @source, which says how the chips are wired. */
static int wire(const char *source)
{
	return board_wire("%s", source) ?: driver_load() ?: module_load("is31fl37xx-display");
}

static int load(const char *name)
{
	return file_write(TEST_DEBUGFS "software", "%s", name);
}

/* Or board_end() would take the chips for those of new_device. */
static int unload(void)
{
	return file_write(TEST_DEBUGFS "remove", "1");
}

FIXTURE(whole) {};

FIXTURE_SETUP(whole)
{
	ASSERT_OK(board_begin());
	ASSERT_OK(wire(str("%s%s", chip_node(LEADER, "%s", ""),
			   chip_node(FOLLOWER, "issi,sync-source = <&%s>;", chip_label(LEADER)))));
	ASSERT_OK(load("whole"));
}

FIXTURE_TEARDOWN(whole)
{
	EXPECT_OK(unload());
	EXPECT_OK(board_end());
}

TEST_F(whole, keeps_its_current_limits)
{
	ASSERT_OK(chip_shows(LEADER, "1,2"));
	/* 34.3 mA x 149 / 256 is the last step below 20 mA, and 64 / 256 of that below 5 mA. */
	EXPECT_EQ(149, emu_state(LEADER->id)->global);
	EXPECT_EQ(64, emu_dot(LEADER->id, 1, 2)->scaling);

	ASSERT_OK(led_set(pixel_led(FOLLOWER, 0, 0), 255));
	ASSERT_OK(chip_keeps(FOLLOWER, "2,5"));
	EXPECT_GE(1000, emu_state(FOLLOWER->id)->max_total_ua);
}

TEST_F(whole, has_its_children_and_options)
{
	EXPECT_STREQ("soft::kbd_backlight soft:green:power " MULTI, chip_leds(LEADER));
	EXPECT_STREQ("red blue", led_read(MULTI, "multi_index"));
	ASSERT_OK(led_write(MULTI, "multi_intensity", "100 7\n") ?: led_set(MULTI, 255));
	ASSERT_OK(chip_shows(LEADER, "1,2 2,2=100 2,1=7"));

	/* The last row is a disabled LED's. */
	EXPECT_EQ(9, emu_state(LEADER->id)->scan_rows);
	EXPECT_EQ(1, emu_state(LEADER->id)->phase_delay);
}

TEST_F(whole, follows_references)
{
	struct fb *fb = fb_open("front");

	ASSERT_TRUE(fb);
	ASSERT_EQ(5, fb->width);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".##.#")));
	EXPECT_OK(chip_shows(LEADER, "1,2 4,18"));
	EXPECT_OK(chip_shows(FOLLOWER, "2,4"));
	EXPECT_EQ(EMU_SYNC_LEADER, emu_state(LEADER->id)->sync);
	EXPECT_EQ(EMU_SYNC_FOLLOWER, emu_state(FOLLOWER->id)->sync);
	EXPECT_OK(fb_close(fb));
}

TEST_F(whole, neither_drops_nor_keeps_its_nodes)
{
	char *leds = chip_leds(LEADER);

	ASSERT_OK(chip_unbind(LEADER));
	EXPECT_FALSE(chip_bound(FOLLOWER));
	ASSERT_TRUE(file_exists(NODES "leader/led@0"));
	ASSERT_TRUE(file_exists(NODES "follower/grid-0"));
	ASSERT_OK(chip_bind(LEADER));
	EXPECT_STREQ(leds, chip_leds(LEADER));
	EXPECT_TRUE(fb_exists("front"));

	ASSERT_OK(unload());
	EXPECT_FALSE(file_exists(NODES "leader"));
	EXPECT_FALSE(file_exists(NODES "follower"));
}

FIXTURE(wrong) {};

FIXTURE_SETUP(wrong)
{
	ASSERT_OK(board_begin());
}

FIXTURE_TEARDOWN(wrong)
{
	EXPECT_OK(unload());
	EXPECT_OK(board_end());
}

TEST_F(wrong, are_refused)
{
	static const struct { const char *board, *message; } boards[] = {
		{ "limit_too_low", "chip: led-max-microamp: is 1, must be at least 134" },
		{ "limit_as_text", "chip: led-max-microamp: must consist of 32-bit numbers" },
		{ "limit_in_64_bits", "chip: led-max-microamp: must consist of 32-bit numbers" },
		{ "label_as_numbers", "chip: label: must be one string" },
		{ "misspelt", "chip: issi,iset-ohm: not a property" },
		{ "of_another_chip", "chip: issi,audio-input: not allowed" },
		{ "flag_of_0", "chip: issi,phase-delay: must have no value, or be 1" },
		{ "source_as_number", "chip: issi,sync-source: must be one reference" },
		{ "cooling", "chip: #cooling-cells: only allowed in a device tree" },
		{ "four_letters", "chip/LED0: node name: must be led@" },
		{ "no_reg", "chip/led@1,1: reg: is missing" },
		{ "status_as_number", "chip/led@0: status: must be one string" },
		{ "dots_as_text", "chip/grid-0: issi,dots: has 0 pairs, must have" },
	};

	ASSERT_OK(wire(chip_node(LEADER, "%s", "")));
	for (size_t n = 0; n < ARRAY_SIZE(boards); n++) {
		ASSERT_OK(load(boards[n].board));
		EXPECT_FALSE(chip_bound(LEADER)) TH_LOG("%s was taken", boards[n].board);
		EXPECT_OK(klog_one_complaint(boards[n].message));
		ASSERT_OK(unload());
		ASSERT_FALSE(file_exists(NODES "chip"));
	}
	EXPECT_OK(chip_never_lit(LEADER, NULL));
}

BOARD_TEST_MAIN
