// SPDX-License-Identifier: GPL-2.0-only
/* The breath times: every step of every table, and the rounding between them. */
#include "check.h"

#define PHASES		4
#define MOST_STEPS	11

struct rate {
	unsigned int chips, hz, shortest_ms;
	const char *defaults;
};

/* From the datasheets' tables of T1 to T4. With no frequency, the chip's own applies. */
static const struct rate rates[] = {
	{ CHIPS_BREATH & ~CHIPS_FREQUENCY, 0, 210, "840 420 840 420" },
	{ ONLY(IS31FL3733A), 7400, 210, "840 420 840 420" },
	{ ONLY(IS31FL3733A), 25000, 70, "1120 560 1120 560" },
	{ CHIPS_FREQUENCY & ~ONLY(IS31FL3733A), 8400, 210, "840 420 840 420" },
	{ CHIPS_FREQUENCY & ~ONLY(IS31FL3733A), 4200, 420, "840 420 840 420" },
	{ CHIPS_FREQUENCY & ~ONLY(IS31FL3733A), 26700, 70, "1120 560 1120 560" },
	{ CHIPS_FREQUENCY & ~ONLY(IS31FL3733A), 2100, 840, "840 840 840 840" },
	{ CHIPS_FREQUENCY & ~ONLY(IS31FL3733A), 1050, 1680, "1680 0 1680 0" },
};

struct table {
	const char *file;
	unsigned int count, ms[MOST_STEPS];
};

static struct table table_of(const struct rate *rate, unsigned int phase)
{
	static const char * const files[] = { "rise_ms", "hold_ms", "fall_ms", "off_ms" };
	struct table table = { .file = files[phase] };

	if (phase == 1 || (phase == 3 && rate->hz != 26700))
		table.count++;
	for (int n = 0; n < (phase == 3 ? 10 : 8); n++)
		table.ms[table.count++] = rate->shortest_ms << n;
	return table;
}

static int load_at(const struct chip *chip, const struct rate *rate)
{
	return breath_board(chip, rate->hz ? str("issi,pwm-frequency-hz = <%u>;", rate->hz) : "");
}

/* The phases are at different steps, so that one cannot pass for another. */
static void play_every_step(const struct chip *chip, const struct rate *rate, unsigned int engine)
{
	const char *led = breath_led(chip, 1);

	for (int round = 0; round < MOST_STEPS; round++) {
		char *times = NULL, *settings;

		for (int phase = 0; phase < PHASES; phase++) {
			struct table table = table_of(rate, phase);

			append(&times, "%s%u", phase ? " " : "",
			       table.ms[(round + 2 * phase) % table.count]);
		}
		settings = str("%s -1 rise off", times);
		ASSERT_OK(abm_write(led, times));
		ASSERT_OK(engine_plays(chip, engine, settings));
		EXPECT_STREQ(settings, abm_read(led));
	}
}

CHIP_FIXTURE(CHIPS_BREATH, steps);

TEST_F(steps, all_reach_the_chip)
{
	const struct chip *chip = variant->chip;
	const char *led = breath_led(chip, 1);

	for (const struct rate *rate = rates; rate < rates + ARRAY_SIZE(rates); rate++) {
		const char *defaults = str("%s -1 rise off", rate->defaults);
		unsigned int engine = (rate - rates + chip->model) % 3 + 1;

		if (!chip_is(chip, rate->chips))
			continue;
		ASSERT_OK(load_at(chip, rate));
		ASSERT_OK(led_set_trigger(led, str("abm%u", engine)));
		EXPECT_STREQ(defaults, abm_read(led));
		ASSERT_OK(engine_plays(chip, engine, defaults));
		ASSERT_OK(engines_drive(chip, str("1,1=%u", engine)));
		play_every_step(chip, rate, engine);
		EXPECT_OK(dot_breathes(chip, 1, 1));
	}
}

static long rounded(const char *led, const char *file, unsigned int ms)
{
	return led_write(led, file, "%u", ms) ?: file_number(led_path(led, file));
}

static void round_table(const char *led, struct table table)
{
	unsigned int last = table.ms[table.count - 1];

	EXPECT_EQ(table.ms[0], rounded(led, table.file, 0));
	for (unsigned int n = 1; n < table.count; n++) {
		unsigned int tie = (table.ms[n - 1] + table.ms[n]) / 2;

		EXPECT_EQ(table.ms[n - 1], rounded(led, table.file, tie - 1));
		EXPECT_EQ(table.ms[n], rounded(led, table.file, tie));
	}
	EXPECT_EQ(-ERANGE, rounded(led, table.file, last + 1));
	EXPECT_EQ(last, file_number(led_path(led, table.file)));
}

/* This chip has every table that any has. */
CHIP_FIXTURE(ONLY(IS31FL3723), rounding);

TEST_F(rounding, to_the_nearest_and_ties_upward)
{
	const struct chip *chip = variant->chip;
	const char *led = breath_led(chip, 1);

	for (const struct rate *rate = rates; rate < rates + ARRAY_SIZE(rates); rate++) {
		if (!chip_is(chip, rate->chips))
			continue;
		ASSERT_OK(load_at(chip, rate));
		ASSERT_OK(led_set_trigger(led, "abm1"));
		for (int phase = 0; phase < PHASES; phase++)
			round_table(led, table_of(rate, phase));
		EXPECT_OK(engine_plays(chip, 1, abm_read(led)));
	}
}

/* The emulator also counts it as a breach if an idle engine is started so. */
TEST_F(rounding, no_zero_off_time_at_26700_hz)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(breath_board(chip, "issi,pwm-frequency-hz = <26700>;"));
	ASSERT_OK(led_set_trigger(breath_led(chip, 1), "abm1"));
	ASSERT_OK(abm_write(breath_led(chip, 1), "0 0 0 0"));
	EXPECT_OK(engine_plays(chip, 1, "70 0 70 70 -1 rise off"));

	ASSERT_OK(led_set_trigger(breath_led(chip, 2), "pattern"));
	ASSERT_OK(led_write(breath_led(chip, 2), "hw_pattern", "0 140 255 280\n"));
	EXPECT_OK(engine_plays(chip, 3, "140 0 280 70 -1 rise off"));
}
