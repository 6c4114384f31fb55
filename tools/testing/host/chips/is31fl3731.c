// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3731: its hidden frame, and dimmers and a budget with no global current. */
#include "check.h"
#include "lib/tiles.h"

ALSO_WITH_OTHER_ANSWERS

#define WIDTH		15
#define HEIGHT		8
#define FRAMES		30
#define BUDGET		"issi,supply-max-microamp = <%u>;"
/* Of one step of PWM: 64.7 V / 20 kOhm / 256 */
#define STEP_UA		12.637

#define CHIP		chip_get(IS31FL3731)

static struct fb *fb;

/* The last row and column are not fitted, and switching them on is a breach. */
static int load(const char *properties)
{
	char *grid = grid_node(WIDTH, HEIGHT, "issi,display-only;");

	if (board_load("%s%s", chip_node(CHIP, "%s tile: %s", properties, grid),
		       display_node("panel", "&tile", "")))
		return -ENODEV;
	fb = fb_open("panel");
	return fb ? fb_set(fb, "gamma_correction", "0") : -ENODEV;
}

/* Returns what it shows at full brightness. */
static struct picture draw(unsigned int percent)
{
	uint32_t *pixels = fb_filled(fb, 0);
	struct picture picture = {};

	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++) {
		unsigned int level = random_below(100) < percent ? 1 + random_below(255) : 0;

		picture.level[i / WIDTH][i % WIDTH] = level;
		pixels[i] = FB_GRAY(level);
	}
	if (fb_write(fb, pixels))
		die("cannot write a frame");
	return picture;
}

static int shows_now(struct picture want)
{
	struct picture seen;
	int ret = fb_vsync(fb);

	seen = picture_now(CHIP);
	return ret ?: picture_compare(&want, &seen);
}

BOARD_FIXTURE(frames);

TEST_F(frames, never_mix_two_pictures)
{
	ASSERT_OK(load(""));
	for (unsigned int n = 0; n < FRAMES; n++) {
		struct picture want = draw(n % 3 ? 5 : 90);

		/* Some frames are overtaken, and follow each other with no pause. */
		if (n % 8 > 3)
			ASSERT_OK(shows_now(want));
	}
	ASSERT_OK(file_write(chip_path(CHIP, "refresh_interval_ms"), "100"));
	sleep_ms(300);
	EXPECT_EQ(0, emu_state(CHIP->id)->tears);
	EXPECT_FALSE(emu_state(CHIP->id)->effects);
}

/* A dot that comes and goes must leave both frames. */
TEST_F(frames, are_never_stale)
{
	static const char *const drawings[] = { "#", "##", "#", "#.#", ".#", ".#", "#" };

	ASSERT_OK(load(""));
	for (size_t n = 0; n < ARRAY_SIZE(drawings); n++) {
		ASSERT_OK(fb_write(fb, fb_drawn(fb, drawings[n])));
		ASSERT_OK(shows_now(picture_drawn(CHIP, 1, drawings[n])));
	}
}

TEST_F(frames, dimmers_scale_levels_and_put_no_dot_out)
{
	static const unsigned int dimmers[][2] = {
		{ 1, 255 }, { 1, 1 }, { 200, 100 }, { 254, 255 },
	};
	struct picture full;

	ASSERT_OK(load(""));
	full = draw(70);
	for (size_t n = 0; n < ARRAY_SIZE(dimmers); n++) {
		unsigned int code = dimmers[n][0] * dimmers[n][1] / 255 ?: 1;

		ASSERT_OK(led_set(dimmer_led(CHIP), dimmers[n][0]));
		ASSERT_OK(led_set(fb->dimmer, dimmers[n][1]));
		EXPECT_OK(shows_now(picture_dimmed(CHIP, full, code)));
	}
	EXPECT_EQ(0, emu_state(CHIP->id)->tears);
}

/* The highest code at which @full looks like @seen, or 0 */
static unsigned int code_of(struct picture full, struct picture seen)
{
	unsigned int code = 255;

	for (; code; code--) {
		struct picture dimmed = picture_dimmed(CHIP, full, code);

		if (!memcmp(&dimmed, &seen, sizeof(seen)))
			break;
	}
	return code;
}

static double current_ua(struct picture picture)
{
	unsigned int sum = 0;

	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		sum += picture.level[i / WIDTH][i % WIDTH];
	return sum * STEP_UA;
}

TEST_F(frames, a_budget_dims_as_little_as_it_can)
{
	const unsigned int budget_ua = 40000;
	unsigned int dimmed = 0;

	ASSERT_OK(load(str(BUDGET, budget_ua)));
	for (unsigned int n = 0; n < FRAMES; n++) {
		struct picture full = draw(random_below(2) ? 10 : 100);
		unsigned int code;

		ASSERT_OK(fb_vsync(fb));
		code = code_of(full, picture_now(CHIP));
		ASSERT_LT(0, code);
		dimmed += code < 255;
		if (code < 255) {
			EXPECT_TRUE(current_ua(picture_dimmed(CHIP, full, code + 1)) >
				    0.998 * budget_ua);
		}
	}
	EXPECT_TRUE(dimmed > 0 && dimmed < FRAMES);
	EXPECT_GE(budget_ua, emu_state(CHIP->id)->max_total_ua);
}

TEST_F(frames, a_budget_for_three_steps_keeps_the_three_brightest_dots)
{
	static const uint8_t levels[] = { 9, 200, 1, 255, 0, 100, 99 };
	uint32_t *pixels;

	ASSERT_OK(load(str(BUDGET, 40)));
	pixels = fb_filled(fb, 0);
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++)
		pixels[i] = FB_GRAY(levels[i]);
	ASSERT_OK(fb_write(fb, pixels));
	EXPECT_OK(shows_now(picture_of(CHIP, "1,2=1 1,4=1 1,6=1")));
}

/* No driver can see a dip between its last look and the byte that starts the chip. */
TEST_F(frames, a_dip_in_the_wake_starts_no_random_frame)
{
	unsigned int blind = 0;

	klog_allow("it was reset");
	ASSERT_OK(load(str(BUDGET, 30000)));
	ASSERT_OK(file_write(chip_path(CHIP, "power/autosuspend_delay_ms"), "0"));
	for (unsigned int message = 1; message <= 14; message++) {
		bool breached = false;

		/* The page that a dip leaves is random too. */
		for (int round = 0; round < 4; round++) {
			ASSERT_OK(fb_write(fb, fb_filled(fb, 0)) ?: fb_vsync(fb));
			ASSERT_TRUE(EVENTUALLY(!emu_state(CHIP->id)->software_on));
			ASSERT_OK(emu_do(EMU_DIP, CHIP->id, message));
			ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")) ?: chip_shows(CHIP, "1,1"));
			breached |= *emu_take_breaches();
		}
		blind += breached;
	}
	EXPECT_GE(1, blind);
}

TEST_F(frames, the_resistor_alone_sets_the_peak)
{
	ASSERT_OK(load("issi,iset-ohms = <40000>; led-max-microamp = <17000>;"));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")) ?: chip_shows(CHIP, "1,1"));
	EXPECT_EQ(17000, emu_dot(CHIP->id, 1, 1)->peak_ua);

	ASSERT_OK(fb_close(fb) ?: load("issi,iset-ohms = <10000>;"));
	EXPECT_OK(klog_one_complaint("68000 uA", "larger resistor"));
}
