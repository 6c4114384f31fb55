// SPDX-License-Identifier: GPL-2.0-only
/*
 * What follows from the other answer to an assumption about the silicon, where
 * that is a loss. The harmless ones are played by the suites called other_*.
 */
#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/scene.h"

#define ON	"default-state = \"on\";"

static int load(const struct chip *chip, const char *node, unsigned int answer)
{
	return board_wire("%s", node) ?: emu_do(EMU_SET_ANSWERS, chip->id, answer) ?: board_apply();
}

BOARD_FIXTURE(other);

TEST_F(other, a_lock_that_closes_costs_bytes_and_the_breath_of_a_dip)
{
	struct scene *scene = scene_new(chip_get(IS31FL3733A));
	const struct chip *chip = scene->chip;

	ASSERT_OK(load(chip, scene_node(scene, SCENE_SDB), EMU_OTHER_LOCK_CLOSES));
	ASSERT_OK(scene_stays(scene) ?: wire_mark() ?: chip_dip(chip) ?: scene_change(scene));
	ASSERT_TRUE(EVENTUALLY(emu_dot(chip->id, 12, 16)->level == 255));
	ASSERT_OK(upkeep_rests());
	EXPECT_STREQ("its engine is stopped or has the wrong times", scene_flaw(scene));
	EXPECT_LT(3000, traffic_of(chip).dearest_round);
	ASSERT_OK(scene_set_rise(scene, 560) ?: scene_stays(scene));

	ASSERT_OK(scene_set_dimmer(scene, 0));
	ASSERT_TRUE(EVENTUALLY(!emu_state(chip->id)->sdb_high));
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

TEST_F(other, an_is31fl3730_that_is_deaf_asleep_costs_one_failed_transfer)
{
	struct scene *scene = scene_new(chip_get(IS31FL3730));
	const struct chip *chip = scene->chip;

	ASSERT_OK(load(chip, scene_node(scene, SCENE_SDB), EMU_OTHER_DEAF_ASLEEP));
	ASSERT_OK(scene_stays(scene) ?: scene_set_dimmer(scene, 0));
	ASSERT_TRUE(EVENTUALLY(!emu_state(chip->id)->sdb_high));
	ASSERT_OK(chip_dip(chip) ?: scene_set_dimmer(scene, 100) ?: scene_stays(scene));
	EXPECT_EQ(1, file_number(chip_path(chip, "bus_errors")));
}

BOARD_TEST_MAIN
