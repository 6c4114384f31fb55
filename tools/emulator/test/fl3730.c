// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3730. */
#include "test.h"

TEST(fl3730_shows_what_was_latched)
{
	struct chip *chip = fit("is31fl3730");

	PUT(chip, 0x00, 0x1b);
	PUT(chip, 0x18, 0x30);
	PUT(chip, 0x02, 0x04);
	EXPECT(lit_dots(chip), 0);
	PUT(chip, 0x0c, 0);
	EXPECT(dot(chip, 2, 3)->level, 1);
	EXPECT(dot(chip, 22, 5)->level, 1);
	EXPECT(lit_dots(chip), 2);
	PUT(chip, 0x00, 0x18);
	EXPECT(lit_dots(chip), 1);
	PUT(chip, 0xff, 0);
	EXPECT(lit_dots(chip), 0);
	EXPECT(chip->state.global, 128);
}

TEST(fl3730_current_follows_the_examples)
{
	struct chip *chip = fit("is31fl3730");

	PUT(chip, 0x01, 1);
	PUT(chip, 0x0c, 0);
	EXPECT(chip->state.total_ua, 40000 / 8);
	PUT(chip, 0x00, 0x18);
	EXPECT(chip->state.total_ua, 40000 / 16);
	PUT(chip, 0x00, 0x01);
	EXPECT(chip->state.total_ua, 40000 / 9);
	PUT(chip, 0x0d, 0x78);
	PUT(chip, 0x19, 64);
	EXPECT(chip->state.total_ua, 5000 / 2 / 9);
	EXPECT(chip->state.audio_gain_db, -6);
	PUT(chip, 0x00, 0x04);
	EXPECT(dot(chip, 1, 1)->peak_ua, 40000);
}

TEST(fl3730_breaches)
{
	struct chip *chip = fit("is31fl3730");

	get(chip, 0x00);
	EXPECT_BREACH("can only be written");
	PUT(chip, 0x00, 0x10);
	EXPECT_BREACH("reserved");
	PUT(chip, 0x00, 0x20);
	EXPECT_BREACH("reserved");
	PUT(chip, 0x0d, 0x0f);
	EXPECT_BREACH("reserved");
	PUT(chip, 0x19, 0x80, 0);
	EXPECT_BREACH("out of range");
	PUT(chip, 0x0b, 0, 0, 0x07);
	EXPECT_NO_BREACH();
	PUT(chip, 0x01, 1);
	PUT(chip, 0x0c, 0);
	EXPECT_BREACH("75000 uA");
}
