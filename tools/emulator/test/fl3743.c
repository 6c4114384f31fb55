// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3743B and its family. */
#include "test.h"

TEST(fl3743_current_follows_the_examples)
{
	struct chip *chip = fit_running("is31fl3743b", 255);

	page(chip, 0);
	PUT(chip, 0xc6, 181);
	EXPECT(dot(chip, 11, 18)->level, 181);
	EXPECT_IN(dot(chip, 11, 18)->peak_ua, 34000, 34050);
	EXPECT_IN(chip->state.total_ua, 2113, 2116);
	EXPECT(get(chip, 0xc6), 181);
	page(chip, 1);
	PUT(chip, 0xc6, 0);
	EXPECT(lit_dots(chip), 0);
}

TEST(fl3743_fewer_rows_draw_more)
{
	struct chip *chip = fit_running("is31fl3743b", 255);

	page(chip, 0);
	fill(chip, 0x01, 255, 198);
	page(chip, 2);
	PUT(chip, 0x00, 0x99);
	EXPECT(chip->state.scan_rows, 2);
	EXPECT(lit_dots(chip), 36);
	EXPECT_IN(chip->state.total_ua / 36, 16380, 16400);
	PUT(chip, 0x00, 0xa9);
	EXPECT(chip->state.scan_rows, 0);
	EXPECT(lit_dots(chip), 18);
	EXPECT_IN(chip->state.total_ua / 18, 33890, 33910);
}

TEST(fl3743_settings_decode)
{
	struct chip *chip = fit_running("is31fl3743a", 1);

	EXPECT(get(chip, 0xfc), 0x40);
	EXPECT(chip->state.sw_pull_ohms, 2000);
	PUT(chip, 0x02, 0xe1);
	PUT(chip, 0x24, 0x06, 0xd9);
	EXPECT(chip->state.phase_delay, true);
	EXPECT(chip->state.sw_pull_ohms, 4000);
	EXPECT(chip->state.sw_pull_always, true);
	EXPECT(chip->state.cs_pull_ohms, 500);
	EXPECT(chip->state.cs_pull_always, false);
	EXPECT(chip->state.rolloff_celsius, 120);
	EXPECT(chip->state.rolloff_percent, 55);
	EXPECT(chip->state.sync, EMU_SYNC_LEADER);
	EXPECT(chip->state.spread_percent, 24);
	EXPECT(chip->state.spread_cycle_us, 1200);
	PUT(chip, 0x00, 0x09);
	EXPECT_BREACH("reserved");
}

TEST(fl3743_breaches)
{
	struct chip *chip = fit_running("is31fl3743b", 1);

	PUT(chip, 0x00, 0x01);
	EXPECT_BREACH("reserved");
	PUT(chip, 0x00, 0xb9);
	EXPECT_BREACH("reserved");
	PUT(chip, 0x03, 0);
	EXPECT_BREACH("read-only");
	PUT(chip, 0xe1, 0);
	EXPECT_BREACH("trim");
	PUT(chip, 0x2f, 0xad);
	EXPECT_BREACH("reserved");
	PUT(chip, 0x2f, 0xae);
	pass_us(2999);
	EXPECT(get(chip, 0x00), 0x08);
	EXPECT_BREACH("after its reset");
	pass_us(1);
	page(chip, 0);
	PUT(chip, 0x00, 0);
	EXPECT_BREACH("out of range");
	page(chip, 3);
	PUT(chip, 0x01, 0);
	EXPECT_BREACH("unknown SPI command");
}

TEST(fl3743_detection_takes_two_passes)
{
	struct chip *chip = fit_running("is31fl3743b", 0x0f);

	dot(chip, 2, 8)->health = EMU_OPEN;
	dot(chip, 2, 9)->health = EMU_SHORT;
	page(chip, 0);
	fill(chip, 0x01, 255, 198);
	page(chip, 2);
	PUT(chip, 0x00, 0x0b);
	EXPECT_BREACH("conditions");
	pass_us(751);
	EXPECT(get(chip, 0x07), 0);

	PUT(chip, 0x00, 0x09, 0x0f, 0x00);
	PUT(chip, 0x00, 0x0b);
	pass_us(751);
	EXPECT(get(chip, 0x07), 0x02);
	PUT(chip, 0x00, 0x09);
	PUT(chip, 0x00, 0x0d);
	EXPECT(get(chip, 0x07), 0x02);
	EXPECT_BREACH("before two scans");
	pass_us(751);
	EXPECT(get(chip, 0x07), 0x04);
	chip->quirks = EMU_QUIRK_MISO_HIGH;
	EXPECT(get(chip, 0x07), 0xff);
	EXPECT_NO_BREACH();

	PUT(chip, 0x00, 0x0b);
	EXPECT_BREACH("conditions");
}

TEST(fl3745_counts_its_rows_from_eleven)
{
	struct chip *chip = fit("is31fl3745");

	page(chip, 1);
	PUT(chip, 0x90, 255);
	page(chip, 0);
	PUT(chip, 0x90, 255, 255);
	EXPECT_BREACH("out of range");
	page(chip, 2);
	PUT(chip, 0x00, 0x31, 255);
	EXPECT(dot(chip, 8, 18)->level, 255);
	EXPECT_IN(chip->state.total_ua, 4130, 4137);
	PUT(chip, 0x00, 0x01);
	EXPECT_IN(chip->state.total_ua, 3003, 3009);
}

TEST(fl3746a_has_its_functions_behind_its_scaling)
{
	struct chip *chip = fit("is31fl3746a");

	PUT(chip, 0x48, 255);
	page(chip, 1);
	PUT(chip, 0x48, 255);
	PUT(chip, 0x50, 0x01, 255);
	EXPECT(dot(chip, 4, 18)->level, 255);
	EXPECT_IN(chip->state.total_ua, 8185, 8192);

	dot(chip, 4, 18)->health = EMU_OPEN;
	PUT(chip, 0x51, 0x01, 0x30);
	PUT(chip, 0x50, 0x03);
	EXPECT_BREACH("conditions");
	PUT(chip, 0x50, 0x01, 0x0f, 0x00);
	PUT(chip, 0x50, 0x03);
	pass_us(274);
	EXPECT(get(chip, 0x5e), 0x20);

	PUT(chip, 0xe0, 1, 0, 0);
	EXPECT_BREACH("trim");
	PUT(chip, 0xe2, 0x10);
	EXPECT_BREACH("reserved");
}
