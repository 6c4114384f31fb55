// SPDX-License-Identifier: GPL-2.0-only
/* Dots that are put out by their on/off bits: the light, and all else, is as without them. */
#include "check.h"

#define WIDTH		8
#define HEIGHT		4
#define PIXELS		(WIDTH * HEIGHT)

static const struct chip *chip;
static struct fb *fb;

/* The pixels are LEDs too. The chip's other dots are not fitted. */
static int load(const struct chip *kind, const char *properties)
{
	chip = kind;
	fb = display_load("&tile", "%s",
			  chip_node(chip, "%s tile: %s", properties, grid_node(WIDTH, HEIGHT, "")));
	return fb_set(fb, "gamma_correction", "0");
}

/* The pixels of @mask at @level, and the others dark */
static struct picture masked(uint32_t mask, uint8_t level)
{
	struct picture picture = {};

	for (unsigned int i = 0; i < PIXELS; i++)
		picture.level[i / WIDTH][i % WIDTH] = mask >> i & 1 ? level : 0;
	return picture;
}

static int send(struct picture picture)
{
	uint32_t *pixels = fb_filled(fb, 0);

	for (unsigned int i = 0; i < PIXELS; i++)
		pixels[i] = FB_GRAY(picture.level[i / WIDTH][i % WIDTH]);
	return fb_write(fb, pixels) ?: fb_vsync(fb);
}

static int show(struct picture want)
{
	int ret = send(want);
	struct picture seen = picture_now(chip);

	return ret ?: picture_compare(&want, &seen);
}

static bool wrote_pwm(void)
{
	struct wire own = traffic_of(chip).own;

	for (const struct emu_message *m = own.message; m < own.message + own.count; m++)
		if (chip_is(chip, CHIPS_3731) ? m->page < 8 && m->reg >= 0x24 && m->reg < 0xf0 :
						m->page == 1 && m->reg < 0xf0)
			return true;
	return false;
}

/* Until every pixel has come and gone by its bit alone. The last picture is 0x0f0f0f0f. */
static int blink_by_bits(uint8_t level)
{
	static const uint32_t masks[] = { 0xf0f0f0f0, 0x33333333, 0x0f0f0f0f };

	for (unsigned int n = 0; n < 40; n++) {
		emu_mark();
		for (unsigned int i = 0; i < 2 * ARRAY_SIZE(masks); i++)
			if (send(masked(masks[i % ARRAY_SIZE(masks)], level)))
				return -EIO;
		if (!wrote_pwm())
			return 0;
	}
	return -ETIMEDOUT;
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3737) | ONLY(IS31FL3736) | CHIPS_3731, bits);

TEST_F(bits, a_dot_comes_back_at_its_new_level)
{
	ASSERT_OK(load(variant->chip, "") ?: blink_by_bits(200));
	emu_mark();
	ASSERT_OK(show(masked(0xf0f0f0f0, 3)) ?: show(masked(0x00f0f0f0, 3)));
	for (unsigned int cs = 5; cs <= WIDTH; cs++)
		EXPECT_EQ(3, emu_dot(chip->id, 1, cs)->highest);
	EXPECT_EQ(0, emu_state(chip->id)->tears);
}

TEST_F(bits, a_refresh_shows_nothing_and_a_dip_is_mended)
{
	struct picture want = masked(0x0f0f0f0f, 200);

	ASSERT_OK(load(variant->chip, "") ?: blink_by_bits(200) ?: wire_mark());
	ASSERT_OK(file_write(chip_path(chip, "refresh_interval_ms"), "100"));
	ASSERT_TRUE(EVENTUALLY(emu_state(chip->id)->bytes > 800));
	ASSERT_OK(file_write(chip_path(chip, "refresh_interval_ms"), "0"));
	EXPECT_OK(chip_never_lit(chip, NULL) ?: picture_stays(chip, &want));
	EXPECT_EQ(200, emu_dot(chip->id, 1, 1)->lowest);

	want = masked(0xff, 200);
	ASSERT_OK(chip_dip(chip) ?: send(want));
	EXPECT_OK(picture_stays(chip, &want));
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3737), paged);

TEST_F(paged, a_dark_dot_breathes_and_goes_dark_again)
{
	char *led;

	ASSERT_OK(load(variant->chip, "") ?: blink_by_bits(200));
	led = pixel_led(chip, 7, 0);
	ASSERT_OK(led_set_trigger(led, "abm1") ?: engines_drive(chip, "1,8=1"));
	EXPECT_OK(dot_breathes(chip, 1, 8));

	/* The others go on by their bits. */
	ASSERT_OK(wire_mark() ?: blink_by_bits(200));
	EXPECT_EQ(0, emu_state(chip->id)->breath_starts);
	EXPECT_OK(dot_breathes(chip, 1, 8));

	/* A dot that is lit when it joins has a level to lose. */
	ASSERT_OK(led_set(pixel_led(chip, 6, 0), 99) ?: send(masked(0, 0)));
	ASSERT_OK(led_set_trigger(pixel_led(chip, 6, 0), "abm1"));
	ASSERT_OK(engines_drive(chip, "1,7=1 1,8=1"));
	EXPECT_OK(dot_breathes(chip, 1, 7));

	ASSERT_OK(led_set(led, 0) ?: led_set(pixel_led(chip, 6, 0), 0));
	EXPECT_OK(chip_steady(chip, ""));
}

TEST_F(paged, detection_tests_dots_that_are_switched_off)
{
	struct picture want = masked(0x0f0f0f0f, 200);

	ASSERT_OK(load(variant->chip, "") ?: blink_by_bits(200));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 2, 7, EMU_OPEN));
	ASSERT_OK(chip_detect(chip));
	EXPECT_STREQ("2,7", file_read(chip_path(chip, "open_dots")));
	EXPECT_OK(picture_stays(chip, &want));
}

static int send_halves(uint8_t first, uint8_t second)
{
	struct picture picture = masked(0xffff0000, second);

	memset(picture.level[0], first, WIDTH);
	memset(picture.level[1], first, WIDTH);
	return send(picture);
}

/* One half falls and the other rises: by bits and by values, and then the reverse. */
TEST_F(paged, the_budget_holds_at_every_byte)
{
	const unsigned int budget_ua = 20000;

	ASSERT_OK(load(variant->chip, str("issi,supply-max-microamp = <%u>;", budget_ua)));
	ASSERT_OK(blink_by_bits(255) ?: send_halves(255, 1));
	emu_mark();
	ASSERT_OK(send_halves(0, 255) ?: send_halves(255, 0) ?: send_halves(1, 255));
	EXPECT_GE(budget_ua, emu_state(chip->id)->max_total_ua);
	EXPECT_LT(budget_ua * 9 / 10, emu_state(chip->id)->max_total_ua);
}

/* The bit lights a dot that should be dark, and the value waits for a dot to come on. */
TEST_F(paged, upkeep_mends_bits_and_hidden_values)
{
	unsigned int rounds = 0, last = dot_register(variant->chip, HEIGHT, WIDTH);
	struct picture want, seen;

	ASSERT_OK(load(variant->chip, "") ?: blink_by_bits(200) ?: wire_mark());
	ASSERT_OK(emu_do(EMU_FLIP, chip->id, 0, 2, 0x10));
	ASSERT_OK(emu_do(EMU_FLIP, chip->id, 1, last, 0x01));
	for (unsigned int n = 0; n < 200 && rounds <= 25; n++) {
		want = masked(0x8f0f0f0f ^ n % 2 << 24, 200);
		ASSERT_OK(send(want));
		seen = picture_now(chip);
		if (!memcmp(&want, &seen, sizeof(want)))
			break;
		sleep_ms(300);
		rounds = traffic_of(chip).rounds;
	}
	EXPECT_OK(picture_compare(&want, &seen));
	EXPECT_LT(0, traffic_of(chip).rounds);
	EXPECT_GE(500, traffic_of(chip).dearest_round);
}

TEST_F(paged, a_wake_costs_no_more_and_shows_nothing_old)
{
	ASSERT_OK(load(variant->chip, SDB) ?: blink_by_bits(200));
	ASSERT_OK(show(masked(0, 0)));
	ASSERT_TRUE(sdb_falls(chip));
	ASSERT_OK(wire_mark() ?: show(masked(1, 200)));
	EXPECT_GE(526, wire_bit_times(traffic_of(chip).own));
	EXPECT_EQ(0, emu_dot(chip->id, 1, 2)->highest);
}
