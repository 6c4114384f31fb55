// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3730's audio trigger. */
#include "check.h"

#define AUDIO	"issi,audio-input;"

static int load(const struct chip *chip, const char *text)
{
	return board_load_chip(chip, "%s%s", text, dot_node(1, 1, ON)) ?:
	       chip_shows(chip, "1,1");
}

static bool listens_at(const struct chip *chip, int gain_db)
{
	return EVENTUALLY(emu_state(chip->id)->audio &&
			  emu_state(chip->id)->audio_gain_db == gain_db);
}

CHIP_FIXTURE(CHIPS_3730, audio);

TEST_F(audio, is_offered_only_on_a_wired_dimmer)
{
	const struct chip *wired = variant->chip, *bare = chip_sibling(wired, 1);

	ASSERT_OK(board_load("%s%s", chip_node(wired, AUDIO "%s", dot_node(1, 1, "")),
			     chip_node(bare, "%s", dot_node(1, 1, ""))));
	EXPECT_TRUE(led_offers_trigger(dimmer_led(wired), "audio"));
	EXPECT_FALSE(led_offers_trigger(dot_led(wired, 1, 1), "audio"));
	EXPECT_FALSE(led_offers_trigger(dimmer_led(bare), "audio"));
	EXPECT_EQ(-EINVAL, led_set_trigger(dot_led(wired, 1, 1), "audio"));
	EXPECT_EQ(-EINVAL, led_set_trigger(dimmer_led(bare), "audio"));
	EXPECT_STREQ("<ENOENT>", led_read(dimmer_led(wired), "gain_db"));
	EXPECT_FALSE(emu_state(wired->id)->audio);
}

TEST_F(audio, takes_every_gain_and_no_other)
{
	static const char *const bad[] = { "-9", "-3", "1", "17", "21", "3.0", "3 dB", "loud" };
	static const int gains[] = { -6, 0, 3, 6, 9, 12, 15, 18 };
	const struct chip *chip = variant->chip;
	char *dimmer = dimmer_led(chip);

	/* The current shares a register with the gain. */
	ASSERT_OK(load(chip, AUDIO "led-max-microamp = <55000>;"));
	ASSERT_OK(led_set_trigger(dimmer, "audio"));
	EXPECT_STREQ("0", led_read(dimmer, "gain_db"));
	ASSERT_TRUE(listens_at(chip, 0));

	for (size_t i = 0; i < ARRAY_SIZE(gains); i++) {
		ASSERT_OK(led_write(dimmer, "gain_db", "%d\n", gains[i]));
		ASSERT_TRUE(listens_at(chip, gains[i]));
		EXPECT_EQ(gains[i], file_number(led_path(dimmer, "gain_db")));
		EXPECT_EQ(55000, emu_state(chip->id)->row_ua);
	}

	ASSERT_OK(wire_mark());
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, led_write(dimmer, "gain_db", "%s", bad[i]));
		EXPECT_STREQ("18", led_read(dimmer, "gain_db"));
	}
	EXPECT_STREQ("", wire_take(chip));
	EXPECT_OK(chip_shows(chip, "1,1"));
}

TEST_F(audio, leaving_restores_the_level)
{
	const struct chip *chip = variant->chip;
	char *dimmer = dimmer_led(chip);

	ASSERT_OK(load(chip, AUDIO));
	ASSERT_OK(led_set(dimmer, 64));
	ASSERT_OK(led_set_trigger(dimmer, "audio"));
	ASSERT_TRUE(listens_at(chip, 0));

	emu_mark();
	ASSERT_OK(led_set_trigger(dimmer, "none"));
	ASSERT_TRUE(EVENTUALLY(!emu_state(chip->id)->audio));
	EXPECT_OK(chip_global_is(chip, 32) ?: chip_keeps(chip, "1,1"));
	EXPECT_EQ(1, emu_dot(chip->id, 1, 1)->lowest);
	EXPECT_STREQ("64", led_read(dimmer, "brightness"));

	/* A 0 from the user ends the trigger too, and is meant. */
	ASSERT_OK(led_set_trigger(dimmer, "audio"));
	ASSERT_TRUE(listens_at(chip, 0));
	ASSERT_OK(led_set(dimmer, 0));
	EXPECT_OK(chip_stays_dark(chip));
	EXPECT_STREQ("none", led_trigger(dimmer));
}

TEST_F(audio, as_default_trigger_outlasts_a_sleep)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load(chip, AUDIO "dimmer { linux,default-trigger = \"audio\"; };"));
	ASSERT_OK(led_write(dimmer_led(chip), "gain_db", "9"));
	ASSERT_TRUE(listens_at(chip, 9));

	ASSERT_OK(led_set(dot_led(chip, 1, 1), 0));
	ASSERT_TRUE(EVENTUALLY(!emu_state(chip->id)->software_on));
	ASSERT_OK(led_set(dot_led(chip, 1, 1), 1));
	ASSERT_OK(chip_shows(chip, "1,1"));
	EXPECT_TRUE(listens_at(chip, 9));

	ASSERT_OK(chip_unbind(chip));
	EXPECT_OK(chip_stays_dark(chip));
}

TEST_F(audio, needs_a_limit_of_40_ma)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load("%s", chip_node(chip, AUDIO "led-max-microamp = <39999>;")));
	EXPECT_FALSE(chip_bound(chip));
	EXPECT_OK(klog_one_complaint("led-max-microamp", "40000", "issi,audio-input"));
	EXPECT_OK(load(chip, AUDIO "led-max-microamp = <40000>;"));
}

TEST_F(audio, yields_to_a_lowered_dimmer)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load(chip, AUDIO "dimmer { max-brightness = <64>; };"));
	ASSERT_OK(led_set_trigger(dimmer_led(chip), "audio"));
	ASSERT_OK(chip_keeps(chip, "1,1"));
	EXPECT_FALSE(emu_state(chip->id)->audio);
	EXPECT_EQ(128 * 64 / 255, emu_state(chip->id)->global);
}
