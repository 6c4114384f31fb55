// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3733 family: its maps, currents, rules and detection. */
#include "test.h"

TEST(fl3733_dots_lie_at_their_addresses)
{
	static const struct {
		const char *model;
		uint8_t address, sw, cs;
	} cases[] = {
		{ "is31fl3733a", 0xbf, 12, 16 }, { "is31fl3723", 0x12, 2, 3 },
		{ "is31fl3733", 0x08, 1, 9 }, { "is31fl3733b", 0x70, 8, 1 },
		{ "is31fl3737", 0x05, 1, 6 }, { "is31fl3737", 0x08, 1, 7 },
		{ "is31fl3737b", 0xbd, 12, 12 }, { "is31fl3736", 0x1e, 2, 8 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct chip *chip = fit_running(cases[i].model, 255);

		page(chip, 1);
		PUT(chip, cases[i].address, 77);
		EXPECT(dot(chip, cases[i].sw, cases[i].cs)->level, 77);
		EXPECT(lit_dots(chip), 1);
		page(chip, 0);
		PUT(chip, cases[i].address / 8, 0);
		EXPECT(lit_dots(chip), 0);
	}
}

TEST(fl3737_bursts_run_through_holes)
{
	struct chip *chip = fit_running("is31fl3737", 255);

	page(chip, 1);
	PUT(chip, 0x06, 9, 9);
	EXPECT(lit_dots(chip), 0);
	fill(chip, 0x00, 9, 0xbe);
	EXPECT(lit_dots(chip), 144);
}

TEST(fl3733_pages_end_with_the_last_dot)
{
	for (unsigned int number = 1; number <= 2; number++) {
		struct chip *chip = fit("is31fl3736"), *other = fit("is31fl3737");

		page(chip, number);
		page(other, number);
		PUT(chip, 0xbe, 0);
		PUT(other, 0xbd, 0);
		EXPECT_NO_BREACH();
		PUT(chip, 0xbf, 0);
		EXPECT_BREACH("out of range");
		PUT(other, 0xbe, 0);
		EXPECT_BREACH("out of range");
	}
}

TEST(fl3733_current_follows_the_examples)
{
	struct chip *chip = fit_running("is31fl3723", 255);

	page(chip, 1);
	PUT(chip, 0x00, 255);
	EXPECT(dot(chip, 1, 1)->peak_ua, 41835);
	EXPECT_IN(chip->state.total_ua, 3265, 3275);
	/* The datasheet's 632.5 mA takes 255 / 256 as 1, twice. */
	fill(chip, 0x00, 255, 192);
	EXPECT_IN(chip->state.total_ua, 627500, 627600);
}

TEST(fl3733_settings_decode)
{
	static const unsigned int hz[] = { 8400, 4200, 26700, 2100, 1050 };
	struct chip *chip = fit_running("is31fl3723", 1), *other = fit_running("is31fl3733a", 1);

	for (size_t code = 0; code < ARRAY_SIZE(hz); code++) {
		PUT(chip, 0x00, code << 3);
		EXPECT(chip->state.pwm_hz, hz[code]);
	}
	PUT(chip, 0x0f, 2, 4);
	EXPECT(chip->state.sw_pull_ohms, 500);
	EXPECT(chip->state.cs_pull_ohms, 68000);
	PUT(other, 0x0f, 2, 4);
	EXPECT(other->state.sw_pull_ohms, 0);
	EXPECT(other->state.cs_pull_ohms, 4000);
	PUT(other, 0x00, 0x50);
	EXPECT(other->state.pwm_hz, 25000);
	EXPECT(other->state.sync, EMU_SYNC_LEADER);
}

TEST(fl3733_lock_opens_once)
{
	struct chip *chip = fit("is31fl3733a");

	PUT(chip, 0xfe, 0xc5);
	EXPECT(get(chip, 0xfe), 0xc5);
	PUT(chip, 0xfd, 1);
	EXPECT(get(chip, 0xfe), 0);
	EXPECT_NO_BREACH();
	PUT(chip, 0xfd, 2);
	EXPECT_BREACH("locked");
	EXPECT(chip->si.page, 1);

	PUT(chip, 0xfe, 0xc5);
	chip_upset(chip, EMU_POWER_CYCLE, 0);
	EXPECT(get(chip, 0xfe), 0);
}

TEST(fl3733_reset_is_a_read_and_takes_time)
{
	struct chip *chip = fit_running("is31fl3737", 255);

	PUT(chip, 0xfe, 0xc5);
	get(chip, 0x11);
	EXPECT(chip->state.resets, 1);
	EXPECT(chip->state.global, 0);
	pass_us(49);
	EXPECT(get(chip, 0xfe), 0);
	EXPECT_BREACH("after its reset");
	pass_us(1);
	get(chip, 0xfe);
	EXPECT_NO_BREACH();

	get(chip, 0x11);
	EXPECT_BREACH("write-only");
	EXPECT(chip->state.resets, 1);
}

TEST(fl3733_bad_writes_are_breaches)
{
	static const struct {
		const char *model;
		uint8_t page, reg, val;
		const char *words;
	} cases[] = {
		{ "is31fl3737", 0, 0x00, 0x40, "reserved" },
		{ "is31fl3736", 0, 0x00, 0x02, "reserved" },
		{ "is31fl3733", 0, 0x18, 0x00, "read-only" },
		{ "is31fl3733", 1, 0xc0, 0x00, "out of range" },
		{ "is31fl3733", 2, 0x00, 0x04, "reserved" },
		{ "is31fl3733", 3, 0x00, 0x10, "reserved" },
		{ "is31fl3733a", 3, 0x00, 0x08, "reserved" },
		{ "is31fl3723", 3, 0x00, 0x28, "reserved" },
		{ "is31fl3723", 3, 0x02, 9 << 1, "reserved" },
		{ "is31fl3723", 3, 0x07, 11 << 1, "reserved" },
		{ "is31fl3723", 3, 0x0c, 0x80, "reserved" },
		{ "is31fl3723", 3, 0x0e, 0x01, "reserved" },
		{ "is31fl3723", 3, 0xf1, 0x00, "read-only" },
		{ "is31fl3723", 3, 0xfe, 0xc4, "reserved" },
		{ "is31fl3737b", 3, 0xe0, 0x01, "out of range" },
		{ "is31fl3737", 3, 0xe2, 0x01, "reserved" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct chip *chip = fit(cases[i].model);

		page(chip, cases[i].page);
		EXPECT_NO_BREACH();
		PUT(chip, cases[i].reg, cases[i].val);
		EXPECT_BREACH(cases[i].words);
	}
}

TEST(fl3737_leaves_test_mode)
{
	struct chip *chip = fit_running("is31fl3737", 255);

	EXPECT(chip_upset(chip, EMU_TEST_MODE, 0), 0);
	PUT(chip, 0xe1, 0);
	EXPECT(chip->state.scanning, false);
	PUT(chip, 0xe0, 1, 0, 0, 0);
	PUT(chip, 0xe0, 0);
	EXPECT(chip->state.scanning, true);
}

/* Dot 1,7 is open and dot 2,1 is short; so is dot 3,1, but it is not driven. */
static struct chip *fit_faulty(uint8_t gcc)
{
	struct chip *chip = fit_running("is31fl3737b", gcc);

	dot(chip, 1, 7)->health = EMU_OPEN;
	dot(chip, 2, 1)->health = EMU_SHORT;
	dot(chip, 3, 1)->health = EMU_SHORT;
	page(chip, 1);
	fill(chip, 0x00, 255, 32);
	page(chip, 3);
	return chip;
}

TEST(fl3733_detection_takes_two_scans)
{
	struct chip *chip = fit_faulty(1);

	PUT(chip, 0xf0, 0x01);
	PUT(chip, 0x00, 0x25);
	page(chip, 0);
	pass_us(8 * 3264 - 1);
	EXPECT(get(chip, 0x19), 0);
	EXPECT_BREACH("before two scans");
	pass_us(1);
	EXPECT(get(chip, 0x19), 0x01);
	EXPECT(get(chip, 0x32), 0x01);
	EXPECT(get(chip, 0x34), 0);
	EXPECT(chip->si.intb_since_ns != 0, true);
	EXPECT(get(chip, 0xf1), 0x03);
	EXPECT(chip->si.intb_since_ns, 0);

	/* With no new edge on OSD, the results stand. */
	dot(chip, 1, 7)->health = EMU_HEALTHY;
	page(chip, 3);
	PUT(chip, 0x00, 0x25);
	EXPECT(chip->state.detections, 1);
}

TEST(fl3733_detection_needs_its_conditions)
{
	struct chip *chip = fit_faulty(2);

	PUT(chip, 0x00, 0x05);
	EXPECT_BREACH("conditions");
	pass_us(3264);
	page(chip, 0);
	EXPECT(get(chip, 0x19), 0);

	chip = fit_faulty(1);
	PUT(chip, 0x00, 0x04);
	EXPECT_BREACH("conditions");
}
