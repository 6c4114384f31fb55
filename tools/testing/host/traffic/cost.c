// SPDX-License-Identifier: GPL-2.0-only
/* What can be counted of speed: bit times and wake-ups. Timings are for make bench. */
#include "check.h"
#include "lib/load.h"

#define FRAMES		6
/* One round of the scrolling text */
#define TEXT_FRAMES	48
/* Longer than runtime PM's delay */
#define IDLE_MS		1200

BOARD_FIXTURE(yardstick);

/* The yardstick itself, against sums that need no search. */
TEST_F(yardstick, optimum_of_known_changes)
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
	char *node = chip_node(chip, "%s tile: %s", dot_node(3, 3, ""), grid);
	struct fb *fb = display_load("&tile", "%s", node);

	ASSERT_OK(led_set(dot_led(chip, 3, 3), chip->max_level) ?: chip_keeps(chip, "3,3"));
	return fb;
}

TEST_F(family, nothing_new_costs_nothing)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_lit(chip);
	unsigned long wakeups;

	if (chip_is(chip, CHIPS_BREATH))
		ASSERT_OK(led_set_trigger(dot_led(chip, 3, 3), "abm1"));

	wakeups = host_wakeups;
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")));
	ASSERT_OK(fb_vsync(fb));
	ASSERT_OK(upkeep_rests() ?: wire_mark());
	EXPECT_LT(wakeups, host_wakeups);

	wakeups = host_wakeups;
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")));
	ASSERT_OK(fb_vsync(fb));
	ASSERT_OK(led_set(dot_led(chip, 3, 3), chip->max_level));
	ASSERT_OK(led_set(dimmer_led(chip), 255));
	ASSERT_OK(led_set(fb->dimmer, 255));
	sleep_ms(IDLE_MS);
	EXPECT_EQ(wakeups, host_wakeups);
	EXPECT_EQ(0, emu_state(chip->id)->messages);
}

/* emu_settle() waits for no timer. */
TEST_F(family, the_writer_starts_one_flush)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_lit(chip);
	unsigned long wakeups = host_wakeups;

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "##")) ?: emu_settle());
	EXPECT_EQ(chip->max_level, emu_dot(chip->id, 1, 2)->level);
	ASSERT_OK(led_set(dot_led(chip, 3, 3), 0) ?: emu_settle());
	EXPECT_EQ(0, emu_dot(chip->id, 3, 3)->level);
	EXPECT_EQ(wakeups + 2, host_wakeups);
	EXPECT_OK(chip_keeps(chip, "1,1 1,2"));
}

static char *events;

static void add_event(const char *line)
{
	append(&events, "%s\n", line);
}

/* Over all events of that @name from @chip, the sum of a field */
static long traced(const struct chip *chip, const char *name, const char *field)
{
	char *lines = str("%s", events), *line;
	long sum = 0;

	while ((line = strsep(&lines, "\n")))
		if (strstr(line, name) && strstr(line, chip->device))
			sum += strtol(strstr(line, field) + strlen(field), NULL, 0);
	return sum;
}

TEST_F(family, tracepoints_agree_with_the_wire)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_lit(chip);

	ASSERT_OK(upkeep_rests() ?: wire_mark());
	host_trace(add_event);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "##")));
	ASSERT_OK(chip_keeps(chip, "1,1 1,2 3,3"));

	/* Recovery resets the chip, which on some is a read. */
	allow_bus_errors();
	ASSERT_OK(upkeep_rests() ?: emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, 1));
	ASSERT_OK(led_set(dot_led(chip, 3, 3), 0));
	ASSERT_OK(chip_keeps(chip, "1,1 1,2") ?: upkeep_rests());

	EXPECT_EQ(emu_state(chip->id)->messages, traced(chip, "_flush", "messages="));
	EXPECT_EQ(emu_state(chip->id)->bytes, traced(chip, "_flush", "bytes="));
	EXPECT_EQ(-EIO, traced(chip, "_flush", "error="));
	EXPECT_EQ(-EIO, traced(chip, "_bus_error", "error="));
	EXPECT_EQ(chip_is(chip, CHIPS_3731) ? 0xfd : dot_register(chip, 3, 3),
		  traced(chip, "_bus_error", "reg="));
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
	unsigned long wakeups;
	struct fb *fb;

	for (unsigned int i = 0; i < 3; i++)
		append(&nodes, "%s", chip_node(chip_sibling(chip, i), "tile%u: %s", i,
					       grid_node(2, 1, str("issi,position = <0 %u>;", i))));
	fb = display_load("&tile0 &tile1 &tile2", "%s", nodes);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#\n#\n#")) ?: fb_vsync(fb) ?: upkeep_rests());

	wakeups = host_wakeups;
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#\n##\n#")) ?: fb_vsync(fb));
	EXPECT_EQ(wakeups + 1, host_wakeups);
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
				  dot_node(1, 1, ON), dot_node(12, 1, "")));
	ASSERT_OK(chip_keeps(chip, "1,1") ?: wire_mark());
	ASSERT_OK(led_set(dot_led(chip, 12, 1), 1) ?: chip_shows(chip, "1,1 12,1"));
	EXPECT_STREQ("0d=0e 01, 0c=00", wire_take(chip));
}

TEST_F(frame, of_an_is31fl3730_at_40_ma_costs_the_optimum)
{
	const struct chip *chip = chip_get(IS31FL3730);
	struct picture before, after;
	struct fb *fb;

	fb = display_load("&tile", "%s",
			  chip_node(chip, "%s",
				    tile_node(0, "tile",
					      "issi,cs-pins = <1 2>;"
					      "issi,sw-pins = <1 2 4 7 11 12 13 16 20 22>;")));

	for (unsigned int n = 0; n < 4 * FRAMES; n++) {
		uint32_t *pixels = fb_filled(fb, FB_WHITE);

		for (unsigned int y = 0; y < fb->height; y++)
			pixels[2 * y] = random_below(4) ? 0 : FB_WHITE;
		before = picture_now(chip);
		emu_mark();
		ASSERT_OK(fb_write(fb, pixels) ?: fb_vsync(fb));
		after = picture_now(chip);
		if (n)
			EXPECT_EQ(fewest_bit_times(chip, &before, &after),
				  wire_bit_times(traffic_of(chip).own));
	}
}
