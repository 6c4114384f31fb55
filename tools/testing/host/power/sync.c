// SPDX-License-Identifier: GPL-2.0-only
/*
 * SYNC. It is a breach for a follower to be lit without its leader's clock,
 * and to make a chip a follower while that clock runs.
 */
#include "check.h"
#include "lib/scene.h"
#include "lib/sleep.h"

ALSO_WITH_OTHER_ANSWERS

static char *plain_node(const struct chip *chip, const char *properties)
{
	return chip_node(chip, "%s%s", properties, dot_node(1, 1, ""));
}

static char *follower_node(const struct chip *chip, const struct chip *leader)
{
	return plain_node(chip, str("issi,sync-source = <&%s>;", chip_label(leader)));
}

static int light(const struct chip *chip, unsigned int level)
{
	return led_set(dot_led(chip, 1, 1), level) ?: chip_shows(chip, "1,1=%u", level);
}

static int load_pair(const struct chip *leader, const struct chip *follower)
{
	const char *sdb = "powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;";

	return board_load("%s%s", plain_node(leader, sdb), follower_node(follower, leader));
}

static void check_in_step(const struct chip *leader,
			  const struct chip *follower)
{
	ASSERT_OK(light(follower, 200));
	EXPECT_TRUE(EVENTUALLY(emu_state(follower->id)->sync == EMU_SYNC_FOLLOWER &&
			       emu_state(leader->id)->sync == EMU_SYNC_LEADER));
	EXPECT_OK(chip_keeps(follower, "1,1=200"));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_SYNC, pair);

/* The overlay's order is the order of the first probes. */
TEST_F(pair, follower_may_probe_first)
{
	const struct chip *follower = variant->chip, *leader = chip_sibling(follower, 1);

	ASSERT_OK(board_load("%s%s", follower_node(follower, leader), plain_node(leader, "")));
	check_in_step(leader, follower);
}

TEST_F(pair, leader_runs_while_a_follower_is_lit)
{
	const struct chip *leader = variant->chip, *follower = chip_sibling(leader, 1);

	ASSERT_OK(load_pair(leader, follower));
	check_in_step(leader, follower);

	/* Longer than a dark chip stays awake for itself */
	ASSERT_OK(light(leader, 9) ?: light(leader, 0));
	emu_mark();
	sleep_ms(1500);
	EXPECT_EQ(200, emu_dot(follower->id, 1, 1)->lowest);

	ASSERT_OK(light(follower, 0));
	ASSERT_TRUE(EVENTUALLY(!emu_state(leader->id)->sdb_high));
	EXPECT_FALSE(emu_state(leader->id)->software_on);
	check_in_step(leader, follower);
	EXPECT_OK(chip_never_lit(leader, NULL));
}

TEST_F(pair, late_follower_pauses_the_clock)
{
	const struct chip *leader = variant->chip;
	const struct chip *early = chip_sibling(leader, 1), *late = chip_sibling(leader, 2);

	ASSERT_OK(board_load("%s%s%s", plain_node(leader, ""), follower_node(early, leader),
			     follower_node(late, leader)));
	ASSERT_OK(chip_unbind(late));
	ASSERT_OK(emu_do(EMU_UPSET, late->id, EMU_POWER_CYCLE));
	ASSERT_OK(light(leader, 50));
	check_in_step(leader, early);

	emu_mark();
	ASSERT_OK(chip_bind(late));
	check_in_step(leader, late);
	/* The pause shows on the other follower, and never on the leader. */
	EXPECT_EQ(0, emu_dot(early->id, 1, 1)->lowest);
	EXPECT_EQ(50, emu_dot(leader->id, 1, 1)->lowest);
	EXPECT_OK(chip_shows(early, "1,1=200"));
}

TEST_F(pair, retained_followers_keep_their_clock_through_resume)
{
	const struct chip *leader = variant->chip;
	char *board = plain_node(leader, "");

	for (unsigned int n = 1; n <= 2; n++)
		append(&board, "%s", chip_node(chip_sibling(leader, n),
					       "issi,sync-source = <&%s>; %s", chip_label(leader),
					       dot_node(1, 1, "retain-state-suspended;")));
	ASSERT_OK(board_load("%s", board));
	for (int round = 0; round < 2; round++) {
		check_in_step(leader, chip_sibling(leader, 1));
		check_in_step(leader, chip_sibling(leader, 2));
		if (!round)
			ASSERT_OK(guest_nap() ?: emu_settle());
	}
}

TEST_F(pair, a_glitch_of_the_leader_does_not_stop_the_clock)
{
	const struct chip *leader = variant->chip, *follower = chip_sibling(leader, 1);

	ASSERT_OK(load_pair(leader, follower));
	check_in_step(leader, follower);
	allow_bus_errors();
	ASSERT_OK(wire_mark() ?: emu_do(EMU_FAIL, leader->id, EMU_LOST, 0, 1));
	ASSERT_OK(light(leader, 50) ?: chip_keeps(leader, "1,1=50"));
	EXPECT_EQ(200, emu_dot(follower->id, 1, 1)->lowest);
}

TEST_F(pair, a_silent_follower_counts_as_lit)
{
	const struct chip *leader = variant->chip, *follower = chip_sibling(leader, 1);

	allow_bus_errors();
	ASSERT_OK(load_pair(leader, follower));
	ASSERT_OK(file_write(chip_path(leader, "power/autosuspend_delay_ms"), "0"));
	check_in_step(leader, follower);
	ASSERT_OK(wire_mark() ?: emu_do(EMU_FAIL, follower->id, EMU_LOST, 0, EMU_FOREVER));
	ASSERT_OK(led_set(dot_led(follower, 1, 1), 0));
	ASSERT_TRUE(EVENTUALLY(emu_state(follower->id)->failed >= 5));
	EXPECT_EQ(200, emu_dot(follower->id, 1, 1)->lowest);

	emu_heal();
	EXPECT_TRUE(EVENTUALLY(!emu_state(leader->id)->sdb_high));
}

TEST_F(pair, detection_after_a_dip_of_both_has_a_clock)
{
	const struct chip *leader = variant->chip, *follower = chip_sibling(leader, 1);

	ASSERT_OK(load_pair(leader, follower));
	check_in_step(leader, follower);
	ASSERT_OK(upkeep_rests() ?: emu_do(EMU_SET_HEALTH, follower->id, 1, 1, EMU_OPEN));
	ASSERT_OK(chip_dip(follower) ?: chip_dip(leader));
	for (int round = 0; round < 2; round++) {
		ASSERT_OK(file_write(chip_path(follower, "detect"), "1") ?: emu_settle());
		EXPECT_STREQ("1,1", file_read(chip_path(follower, "open_dots")));
		EXPECT_TRUE(emu_state(follower->id)->scanning);
	}
}

TEST_F(pair, detection_on_a_follower_wakes_the_leader)
{
	const struct chip *leader = variant->chip, *follower = chip_sibling(leader, 1);

	ASSERT_OK(load_pair(leader, follower));
	ASSERT_TRUE(EVENTUALLY(!emu_state(leader->id)->sdb_high));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, follower->id, 1, 1, EMU_OPEN));
	ASSERT_OK(file_write(chip_path(follower, "detect"), "1"));
	EXPECT_STREQ("1,1", file_read(chip_path(follower, "open_dots")));

	/* The leader's own detection does not stop the clock. */
	check_in_step(leader, follower);
	emu_mark();
	ASSERT_OK(file_write(chip_path(leader, "detect"), "1"));
	EXPECT_STREQ("ok", led_read(dot_led(leader, 1, 1), "fault"));
	EXPECT_EQ(200, emu_dot(follower->id, 1, 1)->lowest);
}

TEST_F(pair, either_can_be_unbound)
{
	const struct chip *leader = variant->chip, *follower = chip_sibling(leader, 1);

	ASSERT_OK(load_pair(leader, follower));
	check_in_step(leader, follower);
	ASSERT_OK(chip_unbind(follower));
	EXPECT_FALSE(emu_state(follower->id)->software_on);
	EXPECT_TRUE(EVENTUALLY(emu_state(leader->id)->sync == EMU_SYNC_NONE));
	EXPECT_TRUE(EVENTUALLY(!emu_state(leader->id)->sdb_high));

	ASSERT_OK(light(leader, 50));
	ASSERT_OK(chip_bind(follower));
	check_in_step(leader, follower);

	/* The follower goes with its leader, and comes back with it. */
	ASSERT_OK(chip_unbind(leader));
	EXPECT_FALSE(chip_bound(follower));
	EXPECT_FALSE(emu_state(follower->id)->software_on);
	EXPECT_FALSE(emu_state(leader->id)->software_on);
	ASSERT_OK(chip_bind(leader));
	ASSERT_TRUE(EVENTUALLY(chip_bound(follower) && led_exists(dot_led(follower, 1, 1))));
	check_in_step(leader, follower);
}

BOARD_FIXTURE(mixed);

TEST_F(mixed, siblings_follow_across_buses)
{
	const struct chip *const pairs[][2] = {
		{ chip_at(IS31FL3733, 0, 0x50), chip_at(IS31FL3737, 1, 0x50) },
		{ chip_at(IS31FL3736, 1, 0x51), chip_at(IS31FL3733A, 0, 0x51) },
		{ chip_at(IS31FL3723, 0, 0x52), chip_at(IS31FL3737B, 1, 0x55) },
		{ chip_at(IS31FL3737B, 0, 0x55), chip_at(IS31FL3733B, 1, 0x52) },
		{ chip_get(IS31FL3743A), chip_get(IS31FL3743B) },
		{ chip_at(IS31FL3745, 0, 0x20), chip_at(IS31FL3745, 1, 0x21) },
	};
	char *board = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		append(&board, "%s%s", plain_node(pairs[i][0], ""),
		       follower_node(pairs[i][1], pairs[i][0]));
	ASSERT_OK(board_load("%s", board));
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		check_in_step(pairs[i][0], pairs[i][1]);
}

BOARD_FIXTURE(wrong);

/* The follower is an IS31FL3733A at 1-0051, beside the other chip and a good leader. */
FIXTURE_VARIANT(wrong) {
	enum chip_model other;
	const char *other_properties, *source, *word;
};

VARIANT(wrong, chain, IS31FL3733A, "issi,sync-source = <&chip_0_0050>;", "chip_1_0050", "follow");
VARIANT(wrong, itself, IS31FL3733A, "", "chip_1_0051", "follow");
VARIANT(wrong, other_family, IS31FL3743B, "", "chip_spi0_0", "family");
VARIANT(wrong, no_sync_pin, IS31FL3730, "", "chip_1_0060", "family");
VARIANT(wrong, set_frequency, IS31FL3733A, "issi,pwm-frequency-hz = <25000>;", "chip_1_0050",
	"25000");
VARIANT(wrong, default_frequency, IS31FL3723, "", "chip_1_0050", "8400");
VARIANT(wrong, disabled, IS31FL3733A, "status = \"disabled\";", "chip_1_0050", "enabled");
VARIANT(wrong, not_a_chip, IS31FL3733A, "", "gpio", "IS31FL37xx");

TEST_F(wrong, source_is_refused)
{
	const struct chip *follower = chip_at(IS31FL3733A, 1, 0x51);
	const struct chip *other = chip_get(variant->other);
	char *source = str("issi,sync-source = <&%s>;", variant->source);

	ASSERT_OK(board_load("%s%s%s", plain_node(chip_at(IS31FL3733A, 0, 0x50), ""),
			     plain_node(other, variant->other_properties),
			     plain_node(follower, source)));
	EXPECT_FALSE(chip_bound(follower));
	EXPECT_OK(klog_one_complaint("led-controller@51", "issi,sync-source", variant->word));
	EXPECT_EQ(0, emu_state(follower->id)->messages);
	EXPECT_EQ(!strstr(variant->other_properties, "disabled"), chip_bound(other));
}
