// SPDX-License-Identifier: GPL-2.0-only
/* multi-led nodes: the order of colours, their arithmetic, and that they travel together. */
#include "check.h"

#define LED	"lamp"
#define RED	"color = <LED_COLOR_ID_RED>;"
#define GREEN	"color = <LED_COLOR_ID_GREEN>;"
#define BLUE	"color = <LED_COLOR_ID_BLUE>;"

static char *lamp_node(const char *color, const char *contents)
{
	return multi_node(0, "label = \"%s\"; color = <LED_COLOR_ID_%s>; %s", LED, color, contents);
}

/* Red on 5,2, green on 1,4 and blue on 3,1: neither nodes nor dots are in colour order. */
static int load_lamp(const struct chip *chip, const char *properties)
{
	char *contents = str("%s%s%s%s", properties, dot_node(3, 1, BLUE), dot_node(5, 2, RED),
			     dot_node(1, 4, GREEN));

	return board_load_chip(chip, "%s", lamp_node("RGB", contents));
}

static int lamp_shows(const struct chip *chip, int red, int green, int blue)
{
	return chip_shows(chip, "5,2=%d 1,4=%d 3,1=%d", red, green, blue);
}

static int mix(int red, int green, int blue)
{
	return led_write(LED, "multi_intensity", "%d %d %d", red, green, blue);
}

CHIP_FIXTURE(CHIPS_FAMILIES, colors);

TEST_F(colors, read_red_green_blue_whatever_the_nodes)
{
	const struct chip *chip = variant->chip;
	int max = chip->max_level;

	ASSERT_OK(load_lamp(chip, ""));
	EXPECT_STREQ("red green blue", led_read(LED, "multi_index"));
	EXPECT_STREQ(str("%d %d %d", max, max, max), led_read(LED, "multi_intensity"));

	ASSERT_OK(led_set(LED, max));
	ASSERT_OK(lamp_shows(chip, max, max, max));
	for (int color = 0; color < 3; color++) {
		int red = max * (color == 0), green = max * (color == 1), blue = max * (color == 2);

		ASSERT_OK(mix(red, green, blue));
		ASSERT_OK(lamp_shows(chip, red, green, blue));
	}
	ASSERT_OK(led_set(LED, 0));
	EXPECT_OK(chip_dark(chip));
}

TEST_F(colors, intensities_out_of_range)
{
	const struct chip *chip = variant->chip;
	int level = (chip->max_level + 1) / 2;

	ASSERT_OK(load_lamp(chip, ""));
	ASSERT_OK(mix(chip->max_level + 1, 0, INT_MAX));
	ASSERT_OK(led_set(LED, level));
	ASSERT_OK(lamp_shows(chip, level, 0, level));
	EXPECT_OK(mix(-1, 1000, INT_MIN) ?: lamp_shows(chip, 0, level, 0));
}

/* Writes that land during a flush must not give one colour a value the others skip. */
TEST_F(colors, go_out_in_one_flush)
{
	const struct chip *chip = variant->chip;
	char *parts = str("%s%s%s", dot_node(1, 1, RED), dot_node(5, 1, GREEN),
			  dot_node(9, 1, BLUE));
	unsigned int level = 0;
	struct wire log;

	ASSERT_OK(board_load_chip(chip, "%s%s", lamp_node("RGB", parts),
				  dot_node(3, 5, ON)));
	ASSERT_OK(led_set(LED, 1));
	ASSERT_OK(chip_shows(chip, "3,5 1,1=1 5,1=1 9,1=1"));
	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 20000));
	ASSERT_OK(wire_mark());

	for (int n = 0; n < 100 || emu_state(chip->id)->messages < 30; n++) {
		level = (level + 1) % (chip->max_level + 1);
		ASSERT_OK(led_set(LED, level));
		host_sleep_ns(random_below(2000000));
	}
	ASSERT_OK(chip_keeps(chip, "3,5 1,1=%u 5,1=%u 9,1=%u", level, level, level));

	log = traffic_of(chip).own;
	EXPECT_GT(strlen(wire_dot_values(log, chip, 1, 1)), strlen("01 00"));
	EXPECT_STREQ(wire_dot_values(log, chip, 1, 1), wire_dot_values(log, chip, 5, 1));
	EXPECT_STREQ(wire_dot_values(log, chip, 1, 1), wire_dot_values(log, chip, 9, 1));
}

BOARD_FIXTURE(arithmetic);

TEST_F(arithmetic, rounds_to_nearest)
{
	static const struct {
		int brightness, intensity[3], pwm[3];
	} cases[] = {
		{ 1, { 127, 128, 255 }, { 0, 1, 1 } },
		{ 128, { 1, 128, 254 }, { 1, 64, 127 } },
		{ 127, { 1, 2, 254 }, { 0, 1, 127 } },
		{ 200, { 10, 100, 200 }, { 8, 78, 157 } },
		{ 255, { 1, 127, 254 }, { 1, 127, 254 } },
	};
	const struct chip *chip = chip_get(IS31FL3733A);

	ASSERT_OK(load_lamp(chip, ""));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const int *intensity = cases[i].intensity, *pwm = cases[i].pwm;

		ASSERT_OK(mix(intensity[0], intensity[1], intensity[2]));
		ASSERT_OK(led_set(LED, cases[i].brightness));
		ASSERT_OK(lamp_shows(chip, pwm[0], pwm[1], pwm[2]));
	}
}

static int scaled(int brightness, int intensity, int max)
{
	return (double)brightness * (intensity < max ? intensity : max) / max + 0.5;
}

TEST_F(arithmetic, follows_a_lowered_maximum)
{
	const struct chip *chip = chip_get(IS31FL3743B);

	ASSERT_OK(load_lamp(chip, "max-brightness = <100>;"));
	EXPECT_STREQ("100 100 100", led_read(LED, "multi_intensity"));
	ASSERT_OK(led_set(LED, 255));
	ASSERT_OK(lamp_shows(chip, 100, 100, 100));

	for (int n = 0; n < 20; n++) {
		int red = random_below(130), green = random_below(130), blue = random_below(130);
		int level = 1 + random_below(100);

		ASSERT_OK(led_set(LED, level));
		ASSERT_OK(mix(red, green, blue));
		ASSERT_OK(lamp_shows(chip, scaled(level, red, 100), scaled(level, green, 100),
				     scaled(level, blue, 100)));
	}
}

TEST_F(arithmetic, any_colors_in_order_of_id)
{
	const struct chip *chip = chip_get(IS31FL3737);
	char *parts = str("%s%s%s%s", dot_node(12, 12, "color = <LED_COLOR_ID_AMBER>;"),
			  dot_node(1, 6, BLUE), dot_node(1, 7, "color = <LED_COLOR_ID_WHITE>;"),
			  dot_node(2, 1, RED));

	ASSERT_OK(board_load_chip(chip, "%s", lamp_node("MULTI", parts)));
	EXPECT_STREQ("white red blue amber", led_read(LED, "multi_index"));
	ASSERT_OK(led_write(LED, "multi_intensity", "10 20 30 40"));
	ASSERT_OK(led_set(LED, 255));
	EXPECT_OK(chip_shows(chip, "1,7=10 2,1=20 1,6=30 12,12=40"));
}
