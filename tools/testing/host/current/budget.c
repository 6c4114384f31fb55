// SPDX-License-Identifier: GPL-2.0-only
/*
 * issi,supply-max-microamp. The emulator adds up the current after every byte,
 * and a total above the budget is a breach that fails the test.
 */
#include "check.h"

ALSO_WITH_OTHER_ANSWERS

#define BUDGET		"issi,supply-max-microamp = <%u>;"
#define FRAMES		24
#define FAULTS		8

static bool is_at_budget(const struct emu_state *state, uint64_t budget_ua, unsigned int ceiling)
{
	if (!state->global || state->global > ceiling || state->total_ua > budget_ua)
		return false;

	return state->global == ceiling ||
	       (state->total_ua + 1ULL) * (state->global + 2) > budget_ua * state->global;
}

/* The current comes within one step of the most that fits under @ceiling, and was never above. */
static bool settles_at_budget(const struct chip *chip, unsigned int budget_ua, unsigned int ceiling)
{
	bool settled = EVENTUALLY(is_at_budget(emu_state(chip->id), budget_ua, ceiling));
	const struct emu_state *state = emu_state(chip->id);

	if (settled && state->max_total_ua <= budget_ua)
		return true;

	note("global current %u of %u draws %u uA, and drew %u uA; the budget is %u uA",
	     state->global, ceiling, state->total_ua, state->max_total_ua, budget_ua);
	return false;
}

/* A display on the chip's first pins, with an LED over each of its first and last pixels. */
static struct {
	const struct chip *chip;
	struct fb *fb;
	unsigned int budget_ua;
	unsigned int ceiling;
	struct picture frame;
	unsigned int led_level[2];
} rig;

FIXTURE_VARIANT(budget) {
	enum chip_model model;
	unsigned int width, height, budget_ua, ceiling;
	const char *chip, *led;
};

VARIANT(budget, is31fl3733a, IS31FL3733A, 16, 12, 150000, 255, "", "");
VARIANT(budget, is31fl3737_with_limit, IS31FL3737, 12, 12, 60000, 121,
	"led-max-microamp = <20000>;", "");
VARIANT(budget, is31fl3743a, IS31FL3743A, 18, 11, 150000, 255, "", "");
VARIANT(budget, is31fl3743b_scaled_in_two_rows, IS31FL3743B, 4, 2, 20000, 255, "",
	"led-max-microamp = <5000>;");
VARIANT(budget, is31fl3743b_direct_current, IS31FL3743B, 18, 1, 150000, 255,
	"issi,scan-rows = <0>;", "");
VARIANT(budget, is31fl3741a, IS31FL3741A, 39, 9, 300000, 255, "", "");
VARIANT(budget, is31fl3745, IS31FL3745, 18, 8, 150000, 255, "", "");
VARIANT(budget, is31fl3746a, IS31FL3746A, 18, 4, 150000, 255, "", "");
VARIANT(budget, is31fl3730_both_matrices, IS31FL3730, 5, 22, 100000, 128,
	"led-max-microamp = <75000>;", "");

FIXTURE_SETUP(budget)
{
	unsigned int width = variant->width, height = variant->height;
	char *tile = grid_node(width, height, "issi,display-only;");

	rig.chip = chip_get(variant->model);
	rig.budget_ua = variant->budget_ua;
	rig.ceiling = variant->ceiling;
	rig.fb = display_load("&tile", "%s",
			      chip_node(rig.chip, BUDGET "%s tile: %s%s%s", variant->budget_ua,
					variant->chip, tile, dot_node(1, 1, variant->led),
					dot_node(height, width, variant->led)));
	ASSERT_OK(fb_set(rig.fb, "gamma_correction", "0"));
}

/* Lights the pixels from @first to before @end: in full, or at random. */
static int draw(unsigned int first, unsigned int end, bool full)
{
	unsigned int top = rig.chip->max_level, width = rig.fb->width;
	uint32_t *pixels = fb_filled(rig.fb, 0);

	rig.frame = (struct picture){};
	for (unsigned int i = first; i < end; i++) {
		unsigned int level = full ? top : random_below(top + 1);

		rig.frame.level[i / width][i % width] = level;
		pixels[i] = FB_GRAY(level * 255 / top);
	}
	return fb_write(rig.fb, pixels);
}

static unsigned int pixel_count(void)
{
	return rig.fb->width * rig.fb->height;
}

static int change_at_random(void)
{
	unsigned int count = pixel_count(), first = random_below(count);
	unsigned int last_led = random_below(2), level = random_below(rig.chip->max_level + 1);
	char *led = last_led ? dot_led(rig.chip, rig.fb->height, rig.fb->width) :
			       dot_led(rig.chip, 1, 1);

	rig.led_level[last_led] = level;
	return draw(first, first + 1 + random_below(count - first), random_below(2)) ?:
	       led_set(led, level);
}

/* Every dot has its level, so it is the global current alone that gave way. */
static bool shows_all_that_fits(void)
{
	struct picture want = rig.frame;

	if (rig.led_level[0])
		DOT(want, 1, 1) = rig.led_level[0];
	if (rig.led_level[1])
		DOT(want, rig.fb->height, rig.fb->width) = rig.led_level[1];

	return !picture_await(rig.chip, &want) && !fb_vsync(rig.fb) &&
	       settles_at_budget(rig.chip, rig.budget_ua, rig.ceiling);
}

/* Dots are written from the first to the last, so for a moment both halves are lit. */
static void swap_halves(void)
{
	unsigned int count = pixel_count();

	for (unsigned int i = 0; i < 3; i++) {
		ASSERT_OK(draw(i % 2 ? 0 : count / 2, i % 2 ? count / 2 : count, true));
		ASSERT_TRUE(shows_all_that_fits());
		EXPECT_LT(emu_state(rig.chip->id)->global, rig.ceiling);
	}
}

static void test_and_restore(void)
{
	/* The test frame is far brighter than the first picture, and dimmer than the second. */
	for (unsigned int i = 0; i < 2; i++) {
		ASSERT_OK(draw(0, i ? pixel_count() : 1, true));
		ASSERT_TRUE(shows_all_that_fits());
		ASSERT_OK(chip_detect(rig.chip));
		ASSERT_TRUE(shows_all_that_fits());
	}
}

TEST_F(budget, holds_between_frames_and_in_detection)
{
	swap_halves();
	if (chip_is(rig.chip, CHIPS_DETECT))
		test_and_restore();

	for (unsigned int i = 0; i < FRAMES; i++) {
		ASSERT_OK(change_at_random());
		/* Some frames are overtaken by the next. */
		if (i % 4 != 2)
			ASSERT_TRUE(shows_all_that_fits());
	}
}

static void fail_and_recover(enum emu_fault fault)
{
	const struct chip *chip = rig.chip;
	unsigned int count = pixel_count();

	ASSERT_OK(draw(count / 2, count, true));
	ASSERT_TRUE(shows_all_that_fits());
	emu_mark();
	ASSERT_OK(emu_do(EMU_FAIL, chip->id, fault, random_below(2), 1 + random_below(2)));
	ASSERT_OK(draw(0, count * 3 / 4, true));
	ASSERT_TRUE(EVENTUALLY(emu_state(chip->id)->failed && !fb_vsync(rig.fb)));
	ASSERT_TRUE(shows_all_that_fits());
}

TEST_F(budget, holds_in_recovery_and_resume)
{
	klog_allow("chip lost");
	klog_allow("transfer");
	for (unsigned int i = 0; i < FAULTS; i++)
		fail_and_recover(i % (EMU_DELIVERED + 1));

	for (unsigned int i = 0; i < 2; i++) {
		ASSERT_OK(emu_do(EMU_SET_QUIRKS, rig.chip->id, i * EMU_QUIRK_POWER_CUT_ASLEEP));
		ASSERT_OK(draw(i, pixel_count(), true));
		ASSERT_OK(guest_nap());
		ASSERT_TRUE(shows_all_that_fits());
	}
}

BOARD_FIXTURE(small);

static int load_row(const struct chip *chip, unsigned int budget_ua, const char *properties)
{
	return board_load("%s", chip_node(chip, BUDGET "%s%s", budget_ua, properties,
					  grid_node(4, 1, "")));
}

/* A full dot draws 42 mA x 255 / 256 x 255 / 256 / 12.75 = 3268 uA. */
TEST_F(small, counts_a_breathing_dot_as_full)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	const unsigned int budget_ua = 4000;

	ASSERT_OK(breath_board(chip, str(BUDGET, budget_ua)));
	ASSERT_OK(led_set(breath_led(chip, 4), 255));
	ASSERT_OK(chip_shows(chip, "1,4") ?: chip_global_is(chip, 255));

	ASSERT_OK(abm_play(chip, breath_led(chip, 1), 1, BREATH_DEFAULT));
	ASSERT_OK(abm_play(chip, breath_led(chip, 2), 2, BREATH_DEFAULT));
	ASSERT_OK(engines_drive(chip, "1,1=1 1,2=2") ?: chip_global_is(chip, 104));
	EXPECT_OK(dot_breathes(chip, 1, 1));

	ASSERT_OK(chip_detect(chip));
	ASSERT_OK(emu_do(EMU_SET_QUIRKS, chip->id, EMU_QUIRK_POWER_CUT_ASLEEP) ?: guest_nap());
	ASSERT_OK(engines_drive(chip, "1,1=1 1,2=2") ?: chip_global_is(chip, 104));

	ASSERT_OK(led_set(breath_led(chip, 1), 0) ?: led_set(breath_led(chip, 2), 0));
	ASSERT_OK(chip_steady(chip, "1,4") ?: chip_global_is(chip, 255));
	EXPECT_LE(emu_state(chip->id)->max_total_ua, budget_ua);
}

/* A dot draws 75 mA / 8 by itself, but 40 mA / 8 with audio, which nothing can turn down. */
TEST_F(small, makes_audio_yield)
{
	const struct chip *chip = chip_get(IS31FL3730);
	const unsigned int budget_ua = 12000;

	ASSERT_OK(load_row(chip, budget_ua, "issi,audio-input; led-max-microamp = <75000>;"));
	ASSERT_OK(led_set_trigger(dimmer_led(chip), "audio"));
	ASSERT_OK(led_set(pixel_led(chip, 2, 0), 1) ?: led_set(pixel_led(chip, 3, 0), 1));
	ASSERT_OK(chip_keeps(chip, "1,3 1,4"));
	EXPECT_TRUE(EVENTUALLY(emu_state(chip->id)->audio));

	ASSERT_OK(led_set(pixel_led(chip, 0, 0), 1));
	ASSERT_OK(chip_keeps(chip, "1,1 1,3 1,4"));
	EXPECT_FALSE(emu_state(chip->id)->audio);
	EXPECT_TRUE(settles_at_budget(chip, budget_ua, chip->max_global));

	ASSERT_OK(led_set(pixel_led(chip, 3, 0), 0));
	EXPECT_TRUE(EVENTUALLY(emu_state(chip->id)->audio));
	EXPECT_LE(emu_state(chip->id)->max_total_ua, budget_ua);
}

/* Dot 2,1 is written before dot 1,31, so the light passes through both. One draws 16.8 mA. */
TEST_F(small, follows_the_order_of_the_is31fl3741s_registers)
{
	const struct chip *chip = chip_get(IS31FL3741);
	const char *grid = "issi,width = <2>; issi,dots = <1 31 2 1>;";
	struct fb *fb;

	fb = display_load("&tile", "%s",
			  chip_node(chip, BUDGET "%s", 17000, tile_node(0, "tile", grid)));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")) ?: chip_keeps_dimmed(chip, 255, "1,31"));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")) ?: chip_keeps_dimmed(chip, 255, "2,1"));
	EXPECT_GE(17000, emu_state(chip->id)->max_total_ua);
}

/* Its test needs 15 times the lowest current: 34.3 mA x 15 / 256 x 0.483 for a full dot. */
TEST_F(small, covers_the_is31fl3746a_in_detection)
{
	const struct chip *chip = chip_get(IS31FL3746A);

	ASSERT_OK(load_row(chip, 963, ""));
	EXPECT_OK(klog_one_complaint("issi,supply-max-microamp", "964"));
	ASSERT_OK(load_row(chip, 964, "") ?: emu_do(EMU_SET_HEALTH, chip->id, 1, 3, EMU_OPEN));
	ASSERT_OK(chip_detect(chip));
	EXPECT_STREQ("1,3", file_read(chip_path(chip, "open_dots")));
	EXPECT_EQ(4 * 2, emu_state(chip->id)->detections);
}

BOARD_FIXTURE(least);

/* What one full dot draws at the lowest global current, rounded up */
FIXTURE_VARIANT(least) {
	enum chip_model model;
	unsigned int budget_ua;
};

FIXTURE_VARIANT_ADD(least, is31fl3733a) { IS31FL3733A, 13 };
FIXTURE_VARIANT_ADD(least, is31fl3743b) { IS31FL3743B, 65 };
FIXTURE_VARIANT_ADD(least, is31fl3741) { IS31FL3741, 66 };
FIXTURE_VARIANT_ADD(least, is31fl3730) { IS31FL3730, 40 };

TEST_F(least, is_one_dot_and_detects_dot_by_dot)
{
	const struct chip *chip = chip_get(variant->model);
	unsigned int passes = chip_is(chip, CHIPS_SCALING) ? 2 : 1;

	ASSERT_OK(load_row(chip, variant->budget_ua - 1, ""));
	EXPECT_FALSE(chip_bound(chip));
	EXPECT_OK(klog_one_complaint("issi,supply-max-microamp", str("%u", variant->budget_ua)));

	ASSERT_OK(load_row(chip, variant->budget_ua, ""));
	ASSERT_OK(led_set(pixel_led(chip, 3, 0), chip->max_level));
	ASSERT_OK(chip_shows(chip, "1,4") ?: chip_global_is(chip, 1));

	/* No current is low enough for two. */
	ASSERT_OK(led_set(pixel_led(chip, 2, 0), chip->max_level) ?: chip_stays_dark(chip));
	ASSERT_OK(led_set(pixel_led(chip, 3, 0), 0) ?: chip_shows(chip, "1,3"));
	if (!chip_is(chip, CHIPS_DETECT))
		return;

	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 1, 1, EMU_OPEN));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 1, 2, EMU_SHORT));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 1, 4, EMU_OPEN));
	ASSERT_OK(chip_detect(chip));
	EXPECT_STREQ("1,1 1,4", file_read(chip_path(chip, "open_dots")));
	EXPECT_STREQ("1,2", file_read(chip_path(chip, "short_dots")));
	EXPECT_EQ(4 * passes, emu_state(chip->id)->detections);
	EXPECT_OK(chip_keeps(chip, "1,3"));
}
