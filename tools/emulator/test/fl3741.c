// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3741 and IS31FL3741A. */
#include "test.h"

static void fill_pair(struct chip *chip, uint8_t first, uint8_t val)
{
	page(chip, first);
	fill(chip, 0x00, val, 180);
	page(chip, first + 1);
	fill(chip, 0x00, val, 171);
}

static struct chip *fit_scaled(const char *model, uint8_t gcc)
{
	struct chip *chip = fit(model);

	fill_pair(chip, 2, 255);
	page(chip, 4);
	PUT(chip, 0x00, 0x01, gcc);
	return chip;
}

TEST(fl3741_has_its_dots_on_two_pages)
{
	struct chip *chip = fit_scaled("is31fl3741", 255);

	page(chip, 0);
	PUT(chip, 0xb3, 1);
	page(chip, 1);
	PUT(chip, 0x59, 2, 3);
	PUT(chip, 0xaa, 249);
	EXPECT(dot(chip, 6, 30)->level, 1);
	EXPECT(dot(chip, 9, 30)->level, 2);
	EXPECT(dot(chip, 1, 31)->level, 3);
	EXPECT(dot(chip, 9, 39)->level, 249);
	EXPECT_IN(dot(chip, 9, 39)->peak_ua, 37990, 38010);
	EXPECT_IN(chip->state.total_ua, 3735, 3742);
	PUT(chip, 0xab, 0);
	EXPECT_BREACH("out of range");
}

TEST(fl3741_settings_decode)
{
	struct chip *chip = fit_scaled("is31fl3741a", 1), *plain = fit_scaled("is31fl3741", 1);

	EXPECT(get(chip, 0xfc), 0x40);
	PUT(chip, 0x00, 0x61, 1, 0x17);
	PUT(chip, 0x36, 0x07);
	EXPECT(chip->state.scan_rows, 3);
	EXPECT(chip->state.sw_pull_ohms, 500);
	EXPECT(chip->state.cs_pull_ohms, 32000);
	EXPECT(chip->state.pwm_hz, 1800);
	PUT(chip, 0x36, 0x01);
	EXPECT_BREACH("reserved");
	PUT(plain, 0x36, 0);
	EXPECT_BREACH("out of range");
}

TEST(fl3741_finds_open_dots_at_full_drive_only)
{
	struct chip *chip = fit_scaled("is31fl3741a", 1);

	dot(chip, 2, 39)->health = EMU_OPEN;
	for (unsigned int level = 254; level <= 255; level++) {
		fill_pair(chip, 0, level);
		page(chip, 4);
		PUT(chip, 0x00, 0x07);
		pass_us(648);
		EXPECT(get(chip, 0x0c), level == 255 ? 0x40 : 0);
		PUT(chip, 0x00, 0x01);
	}
	PUT(chip, 0x01, 2);
	PUT(chip, 0x00, 0x03);
	EXPECT_BREACH("conditions");
}
