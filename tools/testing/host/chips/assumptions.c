// SPDX-License-Identifier: GPL-2.0-only
/*
 * What follows from the other answer to an assumption about the silicon, where
 * that is a loss. The harmless ones are played by ALSO_WITH_OTHER_ANSWERS.
 */
#include "check.h"

static int load(const struct chip *chip, const char *node, unsigned int answer)
{
	return board_wire("%s", node) ?: emu_do(EMU_SET_ANSWERS, chip->id, answer) ?: board_apply();
}

BOARD_FIXTURE(other);

TEST_F(other, a_lock_that_closes_costs_bytes_and_the_breath_of_a_dip)
{
	struct scene *scene = scene_new(chip_get(IS31FL3733A));
	const struct chip *chip = scene->chip;

	ASSERT_OK(load(chip, scene_node(scene, SDB), EMU_OTHER_LOCK_CLOSES));
	ASSERT_OK(scene_stays(scene) ?: wire_mark() ?: chip_dip(chip) ?: scene_change(scene));
	ASSERT_TRUE(EVENTUALLY(emu_dot(chip->id, 12, 16)->level == 255));
	ASSERT_OK(upkeep_rests());
	EXPECT_STREQ("its engine is stopped or has the wrong times", scene_flaw(scene));
	EXPECT_LT(3000, traffic_of(chip).dearest_round);
	ASSERT_OK(scene_set_rise(scene, 560) ?: scene_stays(scene));

	ASSERT_OK(scene_set_dimmer(scene, 0));
	ASSERT_TRUE(sdb_falls(chip));
	EXPECT_OK(chip_dip(chip) ?: scene_set_dimmer(scene, 255) ?: scene_stays(scene));
}

TEST_F(other, an_unreadable_lock_fails_the_probe)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	ASSERT_OK(load(chip, chip_node(chip, "%s", dot_node(1, 1, ON)), EMU_OTHER_LOCK_UNREADABLE));
	EXPECT_FALSE(chip_bound(chip));
	EXPECT_OK(klog_one_complaint("is not an"));
}

TEST_F(other, direct_current_from_another_row_lights_nothing)
{
	const struct chip *chip = chip_get(IS31FL3743B);

	ASSERT_OK(load(chip, chip_node(chip, "issi,scan-rows = <0>; %s", dot_node(1, 1, ON)),
		       EMU_OTHER_LAST_ROW_DIRECT));
	ASSERT_TRUE(EVENTUALLY(emu_state(chip->id)->scanning));
	EXPECT_OK(chip_stays_dark(chip));
}

/* 5x11 is the worst mode: 5 lines in place of 11. */
TEST_F(other, a_scan_by_r_pins_passes_the_budget)
{
	const struct chip *chip = chip_get(IS31FL3730);

	ASSERT_OK(load(chip, chip_node(chip, "issi,supply-max-microamp = <20000>; %s",
				       grid_node(5, 11, ON)), EMU_OTHER_SCANS_BY_R));
	ASSERT_TRUE(EVENTUALLY(emu_state(chip->id)->total_ua > 20000));
	ASSERT_OK(emu_settle());
	EXPECT_GE(20000 * 11 / 5, emu_state(chip->id)->max_total_ua);
	EXPECT_TRUE(strstr(emu_take_breaches(), "above the budget"));
}

TEST_F(other, swapped_pulls_matter_only_where_they_differ)
{
	const struct chip *chip = chip_get(IS31FL3741A);

	for (unsigned int cs_ohms = 32000; cs_ohms >= 16000; cs_ohms /= 2) {
		ASSERT_OK(load(chip, chip_node(chip, "issi,cs-pull-ohms = <%u>; %s", cs_ohms,
					       dot_node(1, 1, ON)), EMU_OTHER_PULLS_SWAPPED));
		ASSERT_OK(chip_shows(chip, "1,1"));
		EXPECT_EQ(cs_ohms, emu_state(chip->id)->sw_pull_ohms);
		EXPECT_EQ(32000, emu_state(chip->id)->cs_pull_ohms);
	}
}

TEST_F(other, false_shorts_are_passed_on_and_hide_no_open_dot)
{
	const struct chip *chip = chip_get(IS31FL3741);

	ASSERT_OK(load(chip, chip_node(chip, "%s", grid_node(2, 1, "")), EMU_OTHER_FALSE_SHORTS));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, 1, 2, EMU_OPEN));
	ASSERT_OK(chip_detect(chip));
	EXPECT_STREQ("1,2", file_read(chip_path(chip, "open_dots")));
	EXPECT_STREQ("short", led_read(pixel_led(chip, 0, 0), "fault"));
	EXPECT_STREQ("open", led_read(pixel_led(chip, 1, 0), "fault"));
}

BOARD_FIXTURE(sdb_low);

FIXTURE_VARIANT(sdb_low) {
	enum chip_model model;
	unsigned int answer, bus_errors;
};

FIXTURE_VARIANT_ADD(sdb_low, deaf_is31fl3730) { IS31FL3730, EMU_OTHER_DEAF_ASLEEP, 1 };
FIXTURE_VARIANT_ADD(sdb_low, deaf_is31fl3731) { IS31FL3731, EMU_OTHER_DEAF_ASLEEP, 1 };
FIXTURE_VARIANT_ADD(sdb_low, heedless_is31fl3731) { IS31FL3731, EMU_OTHER_IGNORES_ASLEEP, 0 };

TEST_F(sdb_low, costs_a_second_attempt_at_probe)
{
	struct scene *scene = scene_new(chip_get(variant->model));
	const struct chip *chip = scene->chip;

	ASSERT_OK(load(chip, scene_node(scene, SDB), variant->answer));
	ASSERT_OK(scene_stays(scene) ?: scene_set_dimmer(scene, 0));
	ASSERT_TRUE(sdb_falls(chip));
	ASSERT_OK(chip_dip(chip) ?: scene_set_dimmer(scene, 100) ?: scene_stays(scene));
	EXPECT_EQ(variant->bus_errors, file_number(chip_path(chip, "bus_errors")));
}

TEST_F(sdb_low, is_found_out_later_if_a_neighbour_held_it_high)
{
	const struct chip *chip = chip_get(variant->model), *neighbour = chip_get(IS31FL3733A);
	char *node = chip_node(chip, SDB "%s", dot_node(1, 1, ""));

	allow_bus_errors();
	ASSERT_OK(load(chip, str("%s%s", node,
				 chip_node(neighbour, SDB "%s", dot_node(1, 1, ON))),
		       variant->answer));
	ASSERT_OK(chip_shows(neighbour, "1,1") ?: chip_unbind(chip) ?: chip_bind(chip));
	ASSERT_OK(led_set(dot_led(neighbour, 1, 1), 0));
	ASSERT_TRUE(sdb_falls(chip));
	ASSERT_OK(guest_nap());

	ASSERT_OK(led_set(dot_led(chip, 1, 1), chip->max_level));
	EXPECT_OK(chip_keeps(chip, "1,1"));
}
