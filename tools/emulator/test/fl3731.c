// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3731. */
#include "test.h"

/* Running, on frame 0, with dot 2,9 fitted and switched on in frames 0 and 1 */
static struct chip *fit_framed(void)
{
	struct chip *chip = fit("is31fl3731");

	dot(chip, 2, 9)->described = true;
	for (uint8_t frame = 0; frame < 2; frame++) {
		PUT(chip, 0xfd, frame);
		fill(chip, 0x00, 0, 180);
		PUT(chip, 0x03, 0x01);
	}
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x0a, 1);
	return chip;
}

TEST(fl3731_shows_the_chosen_frame)
{
	struct chip *chip = fit_framed();

	PUT(chip, 0xfd, 1);
	PUT(chip, 0x24 + 24, 255);
	EXPECT(lit_dots(chip), 0);
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x01, 1);
	EXPECT(dot(chip, 2, 9)->level, 255);
	EXPECT(dot(chip, 2, 9)->peak_ua, 34000);
	EXPECT_IN(chip->state.total_ua, 3220, 3225);
	EXPECT(chip->state.tears, 0);

	PUT(chip, 0xfd, 1);
	PUT(chip, 0x24 + 24, 7);
	EXPECT(dot(chip, 2, 9)->level, 7);
	EXPECT(chip->state.tears, 1);
}

TEST(fl3731_breaches)
{
	struct chip *chip = fit_framed();

	PUT(chip, 0x07, 0);
	EXPECT_BREACH("read-only");
	PUT(chip, 0xfd, 8);
	EXPECT_BREACH("reserved");
	PUT(chip, 0xfd, 1);
	get(chip, 0x24);
	EXPECT_BREACH("write-only");
	PUT(chip, 0x00, 1);
	EXPECT_NO_BREACH();
	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x01, 1);
	EXPECT_BREACH("not fitted");
	chip_set_sdb(chip, false);
	PUT(chip, 0xfd, 0);
	PUT(chip, 0x24, 0);
	EXPECT_BREACH("SDB is low");
}

TEST(fl3731_powers_on_shut_down_with_random_frames)
{
	struct chip *chip = fit_framed();

	chip_upset(chip, EMU_POWER_CYCLE, 1);
	PUT(chip, 0xfd, 0x0b);
	EXPECT(get(chip, 0x0a), 0);
	PUT(chip, 0x0a, 1);
	EXPECT_IN(lit_dots(chip), 40, 110);
	EXPECT_BREACH("not fitted");
}

TEST(fl3731_other_answers)
{
	struct chip *chip = fit_framed();

	chip->answers = EMU_OTHER_LATE_SWITCH | EMU_OTHER_WAKE_WIPES | EMU_OTHER_IGNORES_ASLEEP;
	PUT(chip, 0x01, 1);
	PUT(chip, 0xfd, 0);
	PUT(chip, 0x24 + 24, 1);
	pass_us(1215);
	PUT(chip, 0x24 + 24, 2);
	EXPECT(chip->state.tears, 1);

	PUT(chip, 0xfd, 0x0b);
	PUT(chip, 0x01, 0);
	EXPECT(lit_dots(chip), 1);
	chip_set_sdb(chip, false);
	PUT(chip, 0x0a, 0);
	chip_set_sdb(chip, true);
	EXPECT(chip->state.scanning, true);
	EXPECT(lit_dots(chip), 0);
}
