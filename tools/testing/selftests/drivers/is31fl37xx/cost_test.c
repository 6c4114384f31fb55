// SPDX-License-Identifier: GPL-2.0-only
/* What can be counted of speed: bit times, wake-ups and allocations. Timings are for make bench. */
#include "lib/harness.h"
#include "lib/load.h"
#include "lib/optimum.h"
#include "lib/scene.h"
#include "lib/tiles.h"
#include "lib/trace.h"

#define FRAMES		6
/* One round of the scrolling text */
#define TEXT_FRAMES	48
/* Longer than runtime PM's delay */
#define IDLE_MS		1200

/* The yardstick itself, against sums that need no search. */
TEST(optimum_of_known_changes)
{
	const struct chip *i2c = chip_get(IS31FL3733A), *spi = chip_get(IS31FL3743B);
	const struct chip *on_off = chip_get(IS31FL3730);
	const struct {
		const struct chip *chip;
		const char *dots;
		unsigned int bit_times;
	} cases[] = {
		{ i2c, "", 0 },
		{ i2c, "5,5", 29 },
		{ i2c, "1,1 1,4", 9 * 6 + 2 },
		{ i2c, "1,1 1,5", 2 * 29 },
		{ i2c, "1,16 2,1 12,16", 38 + 29 },
		{ spi, "1,1 11,18", 2 * 24 },
		{ on_off, "11,1 11,2", 38 },
		{ on_off, "12,1", 2 * 29 },
	};
	struct picture dark = {};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct picture lit = picture_of(cases[i].chip, "%s", cases[i].dots);

		EXPECT_EQ(cases[i].bit_times, fewest_bit_times(cases[i].chip, &dark, &lit));
	}
}

/* One chip of each register map and bus that has no on/off bits */
CHIP_FIXTURE(ONLY(IS31FL3741) | CHIPS_3743, pwm);

TEST_F(pwm, every_load_costs_the_optimum)
{
	struct stage stage;
	struct take take;

	ASSERT_OK(stage_open(&stage, variant->chip));
	for (const struct load *load = loads; load->name; load++) {
		ASSERT_OK(load_play(&stage, load, FRAMES, &take));
		EXPECT_LT(0, take.optimum);
		EXPECT_EQ(take.optimum, take.bit_times) TH_LOG("%s", load->name);
	}
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3737) | ONLY(IS31FL3736) | CHIPS_3731, with_bits);

TEST_F(with_bits, loads_of_many_levels_cost_the_optimum)
{
	static const int many[] = { LOAD_RIPPLE, LOAD_SPARKLE_5, LOAD_SPARKLE_50, LOAD_VIDEO };
	struct stage stage;
	struct take take;

	ASSERT_OK(stage_open(&stage, variant->chip));
	for (unsigned int i = 0; i < ARRAY_SIZE(many); i++) {
		ASSERT_OK(load_play(&stage, &loads[many[i]], FRAMES, &take));
		EXPECT_LT(0, take.optimum);
		EXPECT_GE(take.optimum, take.bit_times) TH_LOG("%s", loads[many[i]].name);
	}
}

TEST_F(with_bits, text_costs_its_bits)
{
	const struct chip *chip = variant->chip;
	/* All rows of a Scroll pHAT HD and the change of frame, or seven rows */
	unsigned int most = chip_is(chip, CHIPS_3731) ? 9 * (17 + 2) + 2 + 3 * 29 :
						       9 * (14 + 2) + 2;
	struct stage stage;
	struct take take;

	ASSERT_OK(stage_open(&stage, chip));
	ASSERT_OK(load_play(&stage, &loads[LOAD_TEXT], TEXT_FRAMES, &take));
	ASSERT_OK(load_play(&stage, &loads[LOAD_TEXT], FRAMES, &take));
	EXPECT_GE(FRAMES * most, take.bit_times);
	EXPECT_LT(FRAMES * most, take.optimum);
}

CHIP_FIXTURE(CHIPS_FAMILIES, family);

/* A tile of two dots, and an LED on 3,3 that is lit. */
static struct fb *load_lit(const struct chip *chip)
{
	char *grid = grid_node(2, 1, "issi,display-only;");

	if (board_load("%s%s", chip_node(chip, "%s tile: %s", dot_node(3, 3, ""), grid),
		       display_node("panel", "&tile", "")) ||
	    led_set(dot_led(chip, 3, 3), chip->max_level) || chip_keeps(chip, "3,3"))
		return NULL;
	return fb_open("panel");
}

TEST_F(family, nothing_new_costs_nothing)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_lit(chip);
	struct trace trace;

	ASSERT_TRUE(fb);
	if (chip_is(chip, CHIPS_BREATH))
		ASSERT_OK(led_set_trigger(dot_led(chip, 3, 3), "abm1"));

	trace_start(TRACE_WORK);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")));
	ASSERT_OK(fb_vsync(fb));
	ASSERT_OK(upkeep_rests() ?: wire_mark());
	trace = trace_stop();
	EXPECT_EQ(1, !!trace_wakeups(&trace));

	trace_start(TRACE_WORK);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")));
	ASSERT_OK(fb_vsync(fb));
	ASSERT_OK(led_set(dot_led(chip, 3, 3), chip->max_level));
	ASSERT_OK(led_set(dimmer_led(chip), 255));
	ASSERT_OK(led_set(fb->dimmer, 255));
	sleep_ms(IDLE_MS);
	trace = trace_stop();
	EXPECT_EQ(0, trace_wakeups(&trace));
	EXPECT_EQ(0, emu_state(chip->id)->messages);
}

/* A timer would queue the flush from another context, after the write has returned. */
TEST_F(family, the_writer_starts_a_flush_that_allocates_nothing)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_lit(chip);
	unsigned int flushes = 0;
	struct trace trace;

	ASSERT_TRUE(fb);
	trace_start(TRACE_WORK " " TRACE_ALLOCS);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "##")));
	ASSERT_OK(chip_keeps(chip, "1,1 1,2 3,3"));
	ASSERT_OK(led_set(dot_led(chip, 3, 3), 0));
	ASSERT_OK(chip_keeps(chip, "1,1 1,2"));
	trace = trace_stop();

	EXPECT_EQ(2, trace_flushes_queued(&trace));
	for_each_event(event, &trace)
		flushes += event_is(event, "workqueue_execute_start", "is31_flush_work");
	EXPECT_EQ(2, flushes);
	EXPECT_EQ(0, trace_flush_allocations(&trace, false));
	EXPECT_LT(0, trace_flush_allocations(&trace, true));
}

TEST_F(family, tracepoints_agree_with_the_wire)
{
	const struct chip *chip = variant->chip;
	unsigned int messages = 0, bytes = 0, errors = 0, failed = 0;
	struct fb *fb = load_lit(chip);
	struct trace trace;

	ASSERT_TRUE(fb);
	ASSERT_OK(upkeep_rests() ?: wire_mark());
	trace_start("is31fl37xx:*");
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "##")));
	ASSERT_OK(chip_keeps(chip, "1,1 1,2 3,3"));

	/* Recovery resets the chip, which on some is a read. */
	allow_bus_errors();
	ASSERT_OK(upkeep_rests() ?: emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, 1));
	ASSERT_OK(led_set(dot_led(chip, 3, 3), 0));
	ASSERT_OK(chip_keeps(chip, "1,1 1,2") ?: upkeep_rests());
	trace = trace_stop();

	for_each_event(event, &trace) {
		if (event_is(event, "is31fl37xx_flush", chip->device)) {
			messages += event_number(event, "messages", 10);
			bytes += event_number(event, "bytes", 10);
			failed += event_number(event, "error", 10) < 0;
		} else if (event_is(event, "is31fl37xx_bus_error", chip->device)) {
			errors++;
			EXPECT_EQ(chip_is(chip, CHIPS_3731) ? 0xfd : dot_register(chip, 3, 3),
				  event_number(event, "reg", 16));
			EXPECT_EQ(-EIO, event_number(event, "error", 10));
		}
	}
	EXPECT_EQ(emu_state(chip->id)->messages, messages);
	EXPECT_EQ(emu_state(chip->id)->bytes, bytes);
	EXPECT_EQ(1, errors);
	EXPECT_EQ(1, failed);
}

BOARD_FIXTURE(frame);

TEST_F(frame, of_an_is31fl3733a_is_194_bytes)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct stage stage;

	ASSERT_OK(stage_open(&stage, chip));
	stage.pixels = fb_filled(stage.fb, FB_GRAY(7));
	emu_mark();
	ASSERT_OK(stage_show(&stage));
	EXPECT_EQ(1, traffic_of(chip).own.count);
	EXPECT_EQ(194, wire_bytes(traffic_of(chip).own));
}

TEST_F(frame, with_one_new_pixel_wakes_one_chip)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *nodes = NULL;
	struct trace trace;
	struct fb *fb;

	for (unsigned int i = 0; i < 3; i++)
		append(&nodes, "%s", chip_node(chip_sibling(chip, i), "tile%u: %s", i,
					       grid_node(2, 1, str("issi,position = <0 %u>;", i))));
	ASSERT_OK(board_load("%s%s", nodes, display_node("panel", "&tile0 &tile1 &tile2", "")));
	fb = fb_open("panel");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#\n#\n#")) ?: fb_vsync(fb) ?: upkeep_rests());

	trace_start(TRACE_WORK);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#\n##\n#")) ?: fb_vsync(fb));
	trace = trace_stop();
	EXPECT_EQ(1, trace_flushes_queued(&trace));
	EXPECT_OK(chip_shows(chip_sibling(chip, 1), "1,1 1,2"));
}

/* At 35 mA, each change of a chip also repeats its current, in one write at most. */
TEST_F(frame, of_a_micro_dot_phat_is_69_bytes_at_most)
{
	const struct chip *chip = chip_get(IS31FL3730);
	struct stage stage;
	struct take take;

	ASSERT_OK(stage_open(&stage, chip));
	for (const struct load *load = loads; load->name; load++) {
		ASSERT_OK(load_play(&stage, load, FRAMES, &take));
		EXPECT_LT(0, take.changes);
		EXPECT_GE(69, take.most_bytes) TH_LOG("%s", load->name);
		EXPECT_GE(take.optimum + take.changes * write_bit_times(chip, 1), take.bit_times);
	}
}

TEST_F(frame, of_an_is31fl3730_takes_its_current_along)
{
	const struct chip *chip = chip_get(IS31FL3730);

	ASSERT_OK(board_load_chip(chip, "led-max-microamp = <35000>; %s%s",
				  dot_node(1, 1, "default-state = \"on\";"), dot_node(12, 1, "")));
	ASSERT_OK(chip_keeps(chip, "1,1") ?: wire_mark());
	ASSERT_OK(led_set(dot_led(chip, 12, 1), 1) ?: chip_shows(chip, "1,1 12,1"));
	EXPECT_STREQ("0d=0e 01, 0c=00", wire_take(chip));
}

TEST_F(frame, of_an_is31fl3730_at_40_ma_costs_the_optimum)
{
	const struct chip *chip = chip_get(IS31FL3730);
	struct picture before, after;
	struct fb *fb;

	ASSERT_OK(board_load("%s%s",
			     chip_node(chip, "%s", tile_node(0, "tile", "issi,cs-pins = <1 2>;"
				       "issi,sw-pins = <1 2 4 7 11 12 13 16 20 22>;")),
			     display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	ASSERT_TRUE(fb);

	for (unsigned int n = 0; n < 4 * FRAMES; n++) {
		uint32_t *pixels = fb_filled(fb, FB_WHITE);

		for (unsigned int y = 0; y < fb->height; y++)
			pixels[2 * y] = random_below(4) ? 0 : FB_WHITE;
		before = picture_now(chip);
		emu_mark();
		ASSERT_OK(fb_write(fb, pixels) ?: fb_vsync(fb));
		after = picture_now(chip);
		if (n) {
			EXPECT_EQ(fewest_bit_times(chip, &before, &after),
				  wire_bit_times(traffic_of(chip).own));
		}
	}
}

BOARD_TEST_MAIN
