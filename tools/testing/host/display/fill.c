// SPDX-License-Identifier: GPL-2.0-only
/* The fill, and boot light. What needs the real triggers or a mapping is in the guest. */
#include "check.h"

#define CHIP	chip_get(IS31FL3733A)
#define FILL	"panel:rgb:fill"
#define TILE	"issi,colors = <1 2 3>; issi,width = <2>; issi,dots = <1 1 1 2 1 3 1 4 1 5 1 6>;"
#define ORANGE	"issi,default-intensity = <255 64 0>;"
#define BLINKS	"linux,default-trigger = \"timer\";"

static struct fb *fb;

/* Two pixels, with red, green and blue side by side */
static void load_rgb(const struct chip *chip, const char *properties)
{
	ASSERT_OK(board_load("%s%s", chip_node(chip, "%s", tile_node(0, "tile", TILE)),
			     display_node("panel", "&tile", properties)));
	fb = fb_open("panel");
	ASSERT_TRUE(fb);
}

CHIP_FIXTURE(CHIPS_ALL, each);

TEST_F(each, covers_the_picture_while_it_is_on)
{
	const struct chip *chip = variant->chip;
	unsigned int level = chip->max_level == 1 ? 1 : 40;
	unsigned long wakeups;

	fb = panel_load(chip, 2, 1, "");
	EXPECT_STREQ("0", led_read("panel::fill", "brightness"));
	ASSERT_OK(led_set("panel::fill", 40));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")));
	EXPECT_OK(chip_keeps(chip, "1,1=%u 1,2=%u", level, level));

	ASSERT_OK(upkeep_rests());
	wakeups = host_wakeups;
	ASSERT_OK(led_set("panel::fill", 40));
	sleep_ms(5000);
	EXPECT_EQ(wakeups, host_wakeups);

	ASSERT_OK(led_set("panel::fill", 0));
	EXPECT_OK(chip_keeps(chip, "1,2"));
}

CHIP_FIXTURE(CHIPS_ALL & ~CHIPS_3730, pwm);

TEST_F(pwm, costs_what_the_frame_would)
{
	const struct chip *chip = variant->chip;
	unsigned int cost[2];

	for (int by_fill = 0; by_fill < 2; by_fill++) {
		load_rgb(chip, str("fill { %s };", ORANGE));
		ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
		ASSERT_OK(by_fill ? led_set(FILL, 255) : fb_write(fb, fb_filled(fb, 0xff4000)));
		ASSERT_OK(wire_mark());
		ASSERT_OK(by_fill ? led_write(FILL, "multi_intensity", "1 2 3") :
				    fb_write(fb, fb_filled(fb, 0x010203)));
		EXPECT_OK(panel_keeps(chip, "123123"));
		cost[by_fill] = wire_bit_times(wire_log(chip));
	}
	EXPECT_LE(cost[1], cost[0]);
}

BOARD_FIXTURE(fill);

TEST_F(fill, keeps_to_the_limits)
{
	char *grid = tile_node(0, "tile", TILE "max-brightness = <51>;");

	ASSERT_OK(board_load("%s%s", chip_node(CHIP, "%s", grid),
			     display_node("panel", "&tile", "fill { max-brightness = <100>; };")));
	ASSERT_OK(led_write(FILL, "multi_intensity", "9999 1 -1"));
	ASSERT_OK(led_set(FILL, 255));
	EXPECT_OK(chip_keeps(CHIP, "1,1=20 1,2=1 1,4=20 1,5=1"));
}

TEST_F(fill, is_retained_only_while_it_shows)
{
	load_rgb(CHIP, "fill { retain-state-suspended; };");
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	for (unsigned int level = 0; level <= 7; level += 7) {
		ASSERT_OK(led_set(FILL, level));
		ASSERT_OK(emu_settle());
		ASSERT_OK(guest_sleep());
		EXPECT_EQ(level, emu_state_asleep(CHIP->id)->dot[0][0].level);
	}
	EXPECT_OK(panel_keeps(CHIP, "777777"));
}

TEST_F(fill, boot_light_outlasts_a_default_message_and_a_notice)
{
	load_rgb(CHIP, "issi,default-message = \"#\"; fill { " ON ORANGE " };");
	EXPECT_OK(chip_keeps(CHIP, "1,1 1,2=64 1,4 1,5=64"));
	EXPECT_EQ(0, emu_dot(CHIP->id, 1, 3)->highest + emu_dot(CHIP->id, 1, 6)->highest);

	ASSERT_OK(fb_set(fb, "notice", " "));
	EXPECT_OK(chip_dark(CHIP));
	EXPECT_OK(chip_shows(CHIP, "1,1 1,2=64 1,4 1,5=64"));
	ASSERT_OK(fb_set(fb, "message", " "));
	EXPECT_OK(chip_stays_dark(CHIP));
	EXPECT_STREQ("0", led_read(FILL, "brightness"));
}

TEST_F(fill, that_a_user_has_set_does_not_flicker_at_the_first_frame)
{
	load_rgb(CHIP, "fill { " ON " };");
	ASSERT_OK(led_set(FILL, 255) ?: wire_mark());
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "r")));
	EXPECT_OK(panel_keeps(CHIP, "######"));
	EXPECT_EQ(0, wire_bit_times(wire_log(CHIP)));
}

FIXTURE_VARIANT(boot) {
	const char *properties;
	const char *file, *value;	/* what a user writes before the first frame */
};

VARIANT(boot, on, ON);
VARIANT(boot, blinking, BLINKS);
VARIANT(boot, on_and_set_again, ON, "brightness", "255");
VARIANT(boot, on_and_recoloured, ON, "multi_intensity", "255 255 255");
VARIANT(boot, on_and_triggered, ON, "trigger", "timer");
VARIANT(boot, blinking_and_dimmed, BLINKS, "brightness", "9");
VARIANT(boot, blinking_and_recoloured, BLINKS, "multi_intensity", "9 9 9");
VARIANT(boot, blinking_and_triggered_again, BLINKS, "trigger", "timer");
VARIANT(boot, awaiting_its_trigger, "linux,default-trigger = \"later\";", "trigger", "timer");

TEST_F(boot, light_ends_at_the_first_frame_unless_it_was_written_to)
{
	load_rgb(CHIP, str("fill { %s };", variant->properties));
	sleep_ms(100);
	if (variant->file)
		ASSERT_OK(led_write(FILL, variant->file, "%s", variant->value));

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "r")));
	if (variant->file) {
		sleep_ms(1000);
		EXPECT_TRUE(EVENTUALLY(emu_dot(CHIP->id, 1, 6)->level));
		return;
	}

	EXPECT_STREQ("none", led_trigger(FILL));
	EXPECT_STREQ("0", led_read(FILL, "brightness"));
	EXPECT_OK(panel_keeps(CHIP, "#"));

	/* From now on it is an LED like any other. */
	ASSERT_OK(led_set(FILL, 5));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "g")));
	EXPECT_OK(panel_keeps(CHIP, "555555"));
}
