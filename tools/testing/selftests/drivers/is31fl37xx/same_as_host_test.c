// SPDX-License-Identifier: GPL-2.0-only
/*
 * One short case of each subject that "make check" covers, with the values that it
 * expects there. If one fails here alone, a stand-in in tools/host is unlike the kernel.
 */
#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/scene.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3733A)

BOARD_FIXTURE(same);

TEST_F(same, dots)
{
	const struct chip *chip = chip_get(IS31FL3743B);

	ASSERT_OK(board_load_chip(chip, "%s%s", dot_node(1, 2, ""), dot_node(11, 18, "")));
	ASSERT_OK(led_set(dot_led(chip, 1, 2), 7));
	ASSERT_OK(led_set(dot_led(chip, 11, 18), 200));
	EXPECT_OK(chip_keeps(chip, "1,2=7 11,18=200"));
}

TEST_F(same, board)
{
	struct fb *fb;

	ASSERT_OK(board_load_file("pimoroni-scroll-phat.dtso"));
	fb = fb_open("scrollphat");
	ASSERT_NE(NULL, fb);
	ASSERT_EQ(11, fb->width);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "\n..#")));
	EXPECT_OK(chip_keeps(chip_get(IS31FL3730), "3,2"));
}

TEST_F(same, description)
{
	ASSERT_OK(board_load("%s", chip_node(CHIP, "%s", dot_node(1, 17, ""))));
	EXPECT_FALSE(chip_bound(CHIP));
	EXPECT_OK(klog_one_complaint("led@1,11", "reg", "16"));
}

TEST_F(same, traffic)
{
	ASSERT_OK(board_load_chip(CHIP, "%s%s", dot_node(2, 8, ""),
				  dot_node(3, 3, "default-state = \"on\";")));
	ASSERT_OK(led_set(dot_led(CHIP, 3, 3), 1));
	ASSERT_OK(upkeep_rests());
	ASSERT_OK(led_set(dot_led(CHIP, 3, 3), 2));
	ASSERT_OK(wire_mark());
	ASSERT_OK(led_set(dot_led(CHIP, 2, 8), 1));
	EXPECT_STREQ("17=01", wire_take(CHIP));
}

/* Soon no level is sent, only the bits of page 0. */
TEST_F(same, on_off_bits)
{
	static const char *const drawings[] = { "########\n........", "........\n########" };
	struct fb *fb = panel_load(CHIP, 8, 2, "");
	bool levels = true;

	ASSERT_NE(NULL, fb);
	for (int n = 0; levels; n++) {
		struct wire own;

		ASSERT_GT(200, n);
		ASSERT_OK(wire_mark());
		ASSERT_OK(fb_write(fb, fb_drawn(fb, drawings[n % 2])));
		ASSERT_OK(panel_keeps(CHIP, drawings[n % 2]));
		own = traffic_of(CHIP).own;
		levels = false;
		for (size_t i = 0; i < own.count; i++)
			levels |= own.message[i].page == 1 && own.message[i].reg < 0xf0;
	}
}

/* To go above it at any byte is a breach. */
TEST_F(same, budget)
{
	const char *budget = "issi,supply-max-microamp = <150000>;";
	struct fb *fb;

	ASSERT_OK(board_load("%s%s", chip_node(CHIP, "%s tile: %s", budget,
					       grid_node(16, 12, "issi,display-only;")),
			     display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	ASSERT_NE(NULL, fb);
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	ASSERT_OK(emu_settle());
	EXPECT_LT(140000, emu_state(CHIP->id)->total_ua);
	EXPECT_GE(150000, emu_state(CHIP->id)->max_total_ua);
}

TEST_F(same, failed_messages)
{
	struct scene *scene = scene_load(CHIP, "");

	allow_bus_errors();
	for (unsigned int message = 0; message < 3; message++) {
		ASSERT_OK(wire_mark());
		ASSERT_OK(emu_do(EMU_FAIL, CHIP->id, EMU_CUT, message, 1));
		ASSERT_OK(scene_change(scene));
		ASSERT_OK(scene_set_dimmer(scene, 100 + 2 * message));
		ASSERT_TRUE(EVENTUALLY(emu_state(CHIP->id)->failed));
		ASSERT_OK(scene_stays(scene));
	}
}

TEST_F(same, upkeep)
{
	struct scene *scene = scene_load(CHIP, "");

	ASSERT_OK(chip_dip(CHIP));
	ASSERT_OK(scene_change(scene));
	EXPECT_OK(scene_stays(scene));
}

TEST_F(same, breath_times)
{
	const char *led = breath_led(CHIP, 1);

	ASSERT_OK(breath_board(CHIP, "issi,pwm-frequency-hz = <25000>;"));
	ASSERT_OK(led_set_trigger(led, "abm1"));
	ASSERT_OK(abm_write(led, "75 0 270 560"));
	EXPECT_OK(engine_plays(CHIP, 1, "70 0 280 560 -1 rise off"));
	EXPECT_STREQ("70 0 280 560 -1 rise off", abm_read(led));
}

TEST_F(same, character_sets)
{
	struct fb *fb = panel_load(CHIP, 16, 7, "");
	uint32_t *utf8;

	ASSERT_NE(NULL, fb);
	ASSERT_OK(fb_set(fb, "message", "5°"));
	utf8 = fb_read(fb);
	ASSERT_OK(fb_set(fb, "message", "5\ufffd"));
	EXPECT_NE(0, memcmp(utf8, fb_read(fb), fb->size));
	ASSERT_OK(fb_set(fb, "message", "5\xb0\r\n"));
	EXPECT_EQ(0, memcmp(utf8, fb_read(fb), fb->size));
}

TEST_F(same, other_answers)
{
	struct scene *scene;

	board_answers = EMU_OTHER_WAKE_WIPES | EMU_OTHER_FUSSY_DETECTION | EMU_OTHER_IDLE_ENGINE;
	scene = scene_load(CHIP, SDB);
	ASSERT_OK(scene_detect(scene));
	EXPECT_OK(scene_stays(scene));
}

TEST_F(same, sync)
{
	struct scene *leader = scene_new(CHIP), *follower = scene_new(chip_sibling(CHIP, 1));

	ASSERT_OK(scene_load_pair(leader, follower));
	ASSERT_OK(scene_change(follower));
	EXPECT_OK(scene_stays(follower));
	EXPECT_EQ(EMU_SYNC_LEADER, emu_state(leader->chip->id)->sync);
	EXPECT_EQ(EMU_SYNC_FOLLOWER, emu_state(follower->chip->id)->sync);
}

BOARD_TEST_MAIN
