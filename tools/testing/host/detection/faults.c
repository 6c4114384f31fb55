// SPDX-License-Identifier: GPL-2.0-only
/* Open and short detection: what it finds, and what it leaves behind. */
#include "check.h"

ALSO_WITH_OTHER_ANSWERS

/* Every dot is described, and no time goes into registering LEDs. */
#define EVERY_DOT	"grid-0 { issi,display-only; };"

static int set_health(const struct chip *chip, unsigned int sw, unsigned int cs,
		      enum emu_health health)
{
	return emu_do(EMU_SET_HEALTH, chip->id, sw, cs, health);
}

/* Both lists, as "open / short". */
static char *results(const struct chip *chip)
{
	return str("%s / %s", file_read(chip_path(chip, "open_dots")),
		   file_read(chip_path(chip, "short_dots")));
}

static char *fresh_results(const struct chip *chip)
{
	int ret = chip_detect(chip);

	return ret ? str("detect: %s", strerror(-ret)) : results(chip);
}

/* Breaks and mends dots at random, and returns the true results(). */
static char *damage(const struct chip *chip, unsigned int open_percent, unsigned int short_percent)
{
	const struct emu_state *before = emu_state(chip->id);
	char *list[EMU_SHORT + 1] = {};

	for (unsigned int dot = 0; dot < chip->sw_pins * chip->cs_pins; dot++) {
		unsigned int sw = dot / chip->cs_pins + 1, cs = dot % chip->cs_pins + 1;
		unsigned int roll = random_below(100);
		enum emu_health health = EMU_HEALTHY;

		if (roll < open_percent + short_percent)
			health = roll < open_percent ? EMU_OPEN : EMU_SHORT;
		if (health != before->dot[sw - 1][cs - 1].health &&
		    set_health(chip, sw, cs, health))
			die("cannot set the health of dot %u,%u", sw, cs);
		append(&list[health], "%s%u,%u", list[health] ? " " : "", sw, cs);
	}
	return str("%s / %s", list[EMU_OPEN] ?: "", list[EMU_SHORT] ?: "");
}

static void check_damage(const struct chip *chip, unsigned int open_percent,
			 unsigned int short_percent)
{
	char *want = damage(chip, open_percent, short_percent);

	EXPECT_STREQ(want, fresh_results(chip));
}

/* Dot 1,1 is lit and dot 2,3 is not. */
static int load_pair(const struct chip *chip, const char *properties)
{
	return board_load_chip(chip, "%s%s%s", properties, dot_node(1, 1, ON),
			       dot_node(2, 3, "")) ?: chip_shows(chip, "1,1");
}

static bool same_settings(const struct emu_state *a, const struct emu_state *b)
{
	return a->global == b->global && a->total_ua == b->total_ua && a->pwm_hz == b->pwm_hz &&
	       a->sw_pull_ohms == b->sw_pull_ohms && a->cs_pull_ohms == b->cs_pull_ohms &&
	       a->sw_pull_always == b->sw_pull_always && a->cs_pull_always == b->cs_pull_always &&
	       a->phase_delay == b->phase_delay && a->scan_rows == b->scan_rows;
}

CHIP_FIXTURE(CHIPS_DETECT, every_chip);

TEST_F(every_chip, reports_random_sets_exactly)
{
	ASSERT_OK(board_load_chip(variant->chip, EVERY_DOT));
	check_damage(variant->chip, 3, 3);
	check_damage(variant->chip, 35, 35);
	check_damage(variant->chip, 0, 0);
}

TEST_F(every_chip, reports_described_dots_and_puts_all_back)
{
	const struct chip *chip = variant->chip;
	struct picture described = picture_of(chip, "1,1 2,3 2,1 3,1 4,1");
	const char *rgb = "rgb";
	struct emu_state before;

	ASSERT_OK(board_load_chip(chip, "issi,sw-pull-ohms = <8000>; issi,cs-pull-ohms = <0>;"
				  "%s%s%s%s%s", chip_is(chip, CHIPS_3743) ?
				  "issi,sw-pull-always; issi,phase-delay;" : "",
				  dot_node(1, 1, ""), dot_node(2, 3, ""),
				  dot_node(2, 4, DISABLED),
				  rgb_node(0, 2, 1, "label = \"rgb\";")));
	EXPECT_STREQ("<ENODATA> / <ENODATA>", results(chip));
	EXPECT_STREQ("unknown unknown unknown", led_read(rgb, "fault"));

	ASSERT_OK(led_set(dimmer_led(chip), 250));
	ASSERT_OK(led_set(dot_led(chip, 1, 1), 77));
	ASSERT_OK(chip_keeps(chip, "1,1=77"));
	before = *emu_state(chip->id);

	ASSERT_OK(set_health(chip, 2, 3, EMU_SHORT) ?: set_health(chip, 2, 1, EMU_SHORT) ?:
		  set_health(chip, 4, 1, EMU_OPEN));
	ASSERT_OK(set_health(chip, 1, 2, EMU_SHORT) ?: set_health(chip, 2, 4, EMU_OPEN));
	emu_mark();
	EXPECT_STREQ("4,1 / 2,1 2,3", fresh_results(chip));

	/* With no waiting: all is back by the time that the write returns. */
	EXPECT_TRUE(same_settings(&before, emu_state(chip->id)));
	EXPECT_EQ(77, emu_dot(chip->id, 1, 1)->level);
	EXPECT_OK(chip_shows(chip, "1,1=77"));
	EXPECT_OK(chip_never_lit(chip, &described));
	/* The test frame is never shown at the picture's current. */
	EXPECT_LE(emu_state(chip->id)->max_total_ua, before.total_ua);

	EXPECT_STREQ("ok", led_read(dot_led(chip, 1, 1), "fault"));
	EXPECT_STREQ("short", led_read(dot_led(chip, 2, 3), "fault"));
	EXPECT_STREQ("short ok open", led_read(rgb, "fault"));

	ASSERT_OK(set_health(chip, 4, 1, EMU_HEALTHY));
	EXPECT_STREQ(" / 2,1 2,3", fresh_results(chip));
	EXPECT_STREQ("short ok ok", led_read(rgb, "fault"));
}

TEST_F(every_chip, works_dimmed_dark_and_asleep_after_a_dip)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load_pair(chip, SDB));
	ASSERT_OK(led_set(dimmer_led(chip), 0));
	ASSERT_OK(set_health(chip, 2, 3, EMU_OPEN));
	EXPECT_STREQ("2,3 / ", fresh_results(chip));
	EXPECT_OK(chip_dark(chip));

	ASSERT_OK(led_set(dot_led(chip, 1, 1), 0) ?: led_set(dimmer_led(chip), 255));
	ASSERT_TRUE(sdb_falls(chip));
	ASSERT_OK(set_health(chip, 1, 1, EMU_SHORT) ?: chip_dip(chip));
	EXPECT_STREQ("2,3 / 1,1", fresh_results(chip));
	EXPECT_OK(chip_dark(chip));
	EXPECT_TRUE(sdb_falls(chip));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_DETECT, family);

/* The longest lists that there can be. The budget lets a few dots be tested at a time. */
TEST_F(family, finds_every_dot_within_a_budget)
{
	ASSERT_OK(board_load_chip(variant->chip, "issi,supply-max-microamp = <900>;" EVERY_DOT));
	check_damage(variant->chip, 100, 0);
	check_damage(variant->chip, 0, 100);
	EXPECT_GT(emu_state(variant->chip->id)->detections, 4);
}

/* These would hide an open dot. A dot's own limit is watched by the emulator. */
TEST_F(family, sets_steady_pulls_and_low_scaling_aside)
{
	const struct chip *chip = variant->chip;
	const char *pull = chip_is(chip, CHIPS_3743) ? "issi,cs-pull-always;" :
			   chip_is(chip, CHIPS_3733) ? "issi,cs-pull-ohms = <3000>;" : "";
	bool scaled = chip_is(chip, CHIPS_SCALING);
	struct emu_state before;

	ASSERT_OK(board_load_chip(chip, "%s%s%s", pull,
				  dot_node(1, 1, scaled ? ON "led-max-microamp = <2000>;" : ON),
				  dot_node(2, 3, scaled ? "led-max-microamp = <150>;" : "")));
	ASSERT_OK(chip_keeps(chip, "1,1"));
	ASSERT_OK(set_health(chip, 1, 1, EMU_OPEN) ?: set_health(chip, 2, 3, EMU_OPEN));
	before = *emu_state(chip->id);

	EXPECT_STREQ("1,1 2,3 / ", fresh_results(chip));
	EXPECT_TRUE(same_settings(&before, emu_state(chip->id)));
	EXPECT_EQ(before.dot[0][0].peak_ua, emu_dot(chip->id, 1, 1)->peak_ua);
}

TEST_F(family, runs_periodically_until_told_not_to)
{
	const struct chip *chip = variant->chip;
	char *interval = chip_path(chip, "detect_interval_ms");

	ASSERT_OK(load_pair(chip, ""));
	EXPECT_STREQ("0", file_read(interval));
	ASSERT_OK(file_write(interval, "1000\n"));
	ASSERT_TRUE(EVENTUALLY(!strcmp(" / ", results(chip))));
	ASSERT_OK(set_health(chip, 2, 3, EMU_OPEN));
	ASSERT_TRUE(EVENTUALLY(!strcmp("2,3 / ", results(chip))));

	ASSERT_OK(file_write(interval, "0"));
	emu_mark();
	sleep_ms(1300);
	EXPECT_EQ(0, emu_state(chip->id)->detections);
	EXPECT_OK(chip_shows(chip, "1,1"));
}

/* Loses each message of a run in turn. Detection is no use, so upkeep stays at rest. */
TEST_F(family, bus_error_keeps_the_results)
{
	const struct chip *chip = variant->chip;
	struct emu_state before;

	klog_allow("chip lost");
	klog_allow("spi");
	ASSERT_OK(load_pair(chip, "issi,cs-pull-ohms = <500>;"));
	ASSERT_OK(set_health(chip, 1, 1, EMU_SHORT) ?: chip_detect(chip) ?: upkeep_rests());
	emu_mark();
	ASSERT_OK(chip_detect(chip));
	before = *emu_state(chip->id);
	ASSERT_GT(before.messages, 5);

	for (unsigned int good = 0; good < before.messages; good++) {
		ASSERT_OK(set_health(chip, 2, 3, EMU_OPEN));
		ASSERT_OK(emu_do(EMU_FAIL, chip->id, EMU_LOST, good, 1));
		ASSERT_EQ(-EIO, chip_detect(chip)) TH_LOG("after %u messages", good);
		ASSERT_STREQ(" / 1,1", results(chip));
		ASSERT_TRUE(EVENTUALLY(same_settings(&before, emu_state(chip->id))));
		ASSERT_OK(chip_shows(chip, "1,1"));

		ASSERT_OK(set_health(chip, 2, 3, EMU_HEALTHY));
		ASSERT_STREQ(" / 1,1", fresh_results(chip));
	}
}

CHIP_FIXTURE(CHIPS_FREQUENCY, frequency);

TEST_F(frequency, every_one_gets_its_two_scans)
{
	static const unsigned int usual[] = { 1050, 2100, 4200, 8400, 26700, 0 };
	static const unsigned int is31fl3733a[] = { 7400, 25000, 0 };
	static const unsigned int is31fl3741a[] = { 900, 1800, 3600, 29000, 0 };
	const unsigned int *hz = variant->chip->model == IS31FL3733A ? is31fl3733a :
				 variant->chip->model == IS31FL3741A ? is31fl3741a : usual;

	for (; *hz; hz++) {
		ASSERT_OK(board_load_chip(variant->chip, "issi,pwm-frequency-hz = <%u>;" EVERY_DOT,
					  *hz));
		check_damage(variant->chip, 2, 2);
		EXPECT_EQ(*hz, emu_state(variant->chip->id)->pwm_hz);
	}
}

CHIP_FIXTURE(ONLY(IS31FL3737) | ONLY(IS31FL3733A) | ONLY(IS31FL3723), breathing);

TEST_F(breathing, goes_on_and_is_tested_too)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load_pair(chip, ""));
	ASSERT_OK(led_set_trigger(dot_led(chip, 2, 3), "abm2"));
	ASSERT_TRUE(EVENTUALLY(emu_dot(chip->id, 2, 3)->engine == 2));
	ASSERT_OK(set_health(chip, 2, 3, EMU_OPEN) ?: wire_mark());

	EXPECT_STREQ("2,3 / ", fresh_results(chip));
	EXPECT_EQ(2, emu_dot(chip->id, 2, 3)->engine);
	EXPECT_TRUE(emu_state(chip->id)->engine[1].running);
	EXPECT_EQ(0, emu_state(chip->id)->breath_starts);
	EXPECT_EQ(255, emu_dot(chip->id, 1, 1)->level);
}

BOARD_FIXTURE(files);

TEST_F(files, refuse_bad_values)
{
	static const char *const bad[] = { "999", "2", "-1", "soon", "1000 ms", "4294967296" };
	const struct chip *chip = chip_get(IS31FL3733A);
	char *interval = chip_path(chip, "detect_interval_ms");

	ASSERT_OK(load_pair(chip, ""));
	ASSERT_OK(file_write(interval, "4294967295"));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_GT(0, file_write(interval, "%s", bad[i]));
		EXPECT_EQ(-EINVAL, file_write(chip_path(chip, "detect"), "%s", bad[i]));
	}
	EXPECT_OK(file_write(chip_path(chip, "detect"), "off"));
	EXPECT_STREQ("4294967295", file_read(interval));
	EXPECT_STREQ("<ENODATA> / <ENODATA>", results(chip));
	EXPECT_EQ(0, emu_state(chip->id)->detections);
}

TEST_F(files, give_eio_with_miso_open)
{
	static const unsigned int quirks[] = { EMU_QUIRK_MISO_LOW, EMU_QUIRK_MISO_HIGH };
	const struct chip *chip = chip_get(IS31FL3743B);

	ASSERT_OK(load_pair(chip, ""));
	ASSERT_OK(set_health(chip, 2, 3, EMU_OPEN) ?: chip_detect(chip));
	for (size_t i = 0; i < ARRAY_SIZE(quirks); i++) {
		ASSERT_OK(emu_do(EMU_SET_QUIRKS, chip->id, quirks[i]));
		EXPECT_EQ(-EIO, chip_detect(chip));
		EXPECT_STREQ("2,3 / ", results(chip));
		ASSERT_OK(led_set(dot_led(chip, 1, 1), 10 + i));
		EXPECT_OK(chip_shows(chip, "1,1=%zu", 10 + i));
	}
}

CHIP_FIXTURE(CHIPS_ALL & ~CHIPS_DETECT, unable);

TEST_F(unable, has_no_files)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(load_pair(chip, ""));
	EXPECT_TRUE(file_exists(chip_path(chip, "bus_errors")));
	EXPECT_FALSE(file_exists(chip_path(chip, "detect")));
	EXPECT_FALSE(file_exists(chip_path(chip, "detect_interval_ms")));
	EXPECT_STREQ("<ENOENT> / <ENOENT>", results(chip));
	EXPECT_STREQ("<ENOENT>", led_read(dot_led(chip, 1, 1), "fault"));
}
