// SPDX-License-Identifier: GPL-2.0-only
/* refresh_interval_ms: damage that no bus error tells of, to a chip that is not in use. */
#include "check.h"

#define CHIPS_REFRESH	(CHIPS_FAMILIES | ONLY(IS31FL3737) | ONLY(IS31FL3743A) | ONLY(IS31FL3746A))

static char *interval_path(const struct chip *chip)
{
	return chip_path(chip, "refresh_interval_ms");
}

static int set_interval(const struct chip *chip, unsigned int ms)
{
	return file_write(interval_path(chip), "%u\n", ms);
}

/* Each refresh writes the global current, or the first setting. So may one round of upkeep. */
static unsigned int refreshes(const struct chip *chip)
{
	unsigned int page = chip->function_page, reg = chip->global_reg, count = 0;
	struct wire log = wire_log(chip);

	for (size_t i = 0; i < log.count; i++)
		count += log.message[i].page == page &&
			 reg - log.message[i].reg < log.message[i].len;
	return count;
}

static int run_refreshes(const struct chip *chip, unsigned int count)
{
	int ret;

	emu_mark();
	ret = set_interval(chip, 100);
	if (!ret && !EVENTUALLY(refreshes(chip) > count))
		ret = -ETIMEDOUT;
	return ret ?: set_interval(chip, 0);
}

static int upset(const struct chip *chip, enum emu_upset what)
{
	int ret = what == EMU_POWER_CYCLE ? chip_ready_for_dip(chip) : 0;

	klog_allow("chip lost (it was reset)");
	return ret ?: emu_do(EMU_UPSET, chip->id, what, random_below(UINT32_MAX));
}

/* Noise may miss all that shows, so it goes on until it does not. */
static int damage(const struct scene *scene, enum emu_upset what)
{
	for (int tries = 0; tries < 100; tries++) {
		int ret = upset(scene->chip, what);

		if (ret || scene_flaw(scene))
			return ret;
	}
	return -EINVAL;
}

static int repaired(const struct scene *scene, enum emu_upset what)
{
	return damage(scene, what) ?: run_refreshes(scene->chip, 1) ?: scene_stays(scene);
}

static int end_breath(struct scene *scene)
{
	if (!scene->rise_ms)
		return 0;
	scene->rise_ms = 0;
	return led_set(dot_led(scene->chip, 3, 3), 0) ?: scene_stays(scene) ?:
	       set_interval(scene->chip, 0);
}

CHIP_FIXTURE(CHIPS_REFRESH, awake);

TEST_F(awake, is_repaired_breathing_or_not)
{
	struct scene *scene = scene_load(variant->chip, "");
	const struct chip *chip = scene->chip;

	ASSERT_OK(scene_change(scene) ?: scene_set_dimmer(scene, 100) ?: scene_stays(scene));
	for (int rounds = scene->rise_ms ? 2 : 1; rounds; rounds--) {
		ASSERT_OK(set_interval(chip, 0));
		ASSERT_OK(repaired(scene, EMU_POWER_CYCLE));
		ASSERT_OK(repaired(scene, EMU_FLIP_BITS));
		if (chip->model == IS31FL3737)
			ASSERT_OK(repaired(scene, EMU_TEST_MODE));
		if (scene->rise_ms)
			EXPECT_OK(dot_breathes(chip, 3, 3));
		ASSERT_OK(end_breath(scene));
	}

	/* Far more than a few bits */
	ASSERT_OK(repaired(scene, EMU_SCRAMBLE));
	EXPECT_EQ(0, file_number(chip_path(chip, "bus_errors")));
}

TEST_F(awake, and_healthy_neither_flickers_nor_restarts_its_breath)
{
	struct scene *scene = scene_load(variant->chip, SDB);
	const struct chip *chip = scene->chip;

	ASSERT_OK(set_interval(chip, 0) ?: run_refreshes(chip, 3));
	EXPECT_TRUE(chip_undisturbed(chip, 0, 0));
	EXPECT_OK(scene_shows(scene));
	EXPECT_STREQ("", klog_take());
}

CHIP_FIXTURE(CHIPS_REFRESH, asleep);

/* With SDB low only the function registers take writes; tied high, damage can show. */
TEST_F(asleep, stays_dark_and_wakes_whole)
{
	static const enum emu_upset upsets[] = { EMU_POWER_CYCLE, EMU_SCRAMBLE };
	struct scene *wired = scene_new(variant->chip);
	struct scene *tied = scene_new(chip_sibling(wired->chip, 1));
	struct scene *both[] = { wired, tied };

	ASSERT_OK(board_load("%s%s", scene_node(wired, SDB), scene_node(tied, "")));
	ASSERT_OK(scene_shows(wired) ?: scene_shows(tied));
	for (size_t n = 0; n < ARRAY_SIZE(upsets); n++) {
		ASSERT_OK(scene_set_dimmer(wired, 0) ?: scene_set_dimmer(tied, 0));
		ASSERT_TRUE(EVENTUALLY(!emu_state(wired->chip->id)->sdb_high &&
				       !emu_state(tied->chip->id)->software_on));
		for (int i = 0; i < 2; i++) {
			const struct chip *chip = both[i]->chip;

			ASSERT_OK(set_interval(chip, 0) ?: upset(chip, upsets[n]));
			if (chip->model == IS31FL3737)
				ASSERT_OK(upset(chip, EMU_TEST_MODE));
			ASSERT_OK(run_refreshes(chip, 1));
			EXPECT_FALSE(emu_state(chip->id)->software_on);
			EXPECT_EQ(both[i] == tied, emu_state(chip->id)->sdb_high);
			ASSERT_OK(scene_set_dimmer(both[i], 255) ?: scene_shows(both[i]));
		}
	}
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_SYNC, sync);

TEST_F(sync, either_role_returns_after_a_reset)
{
	struct scene *leader = scene_new(variant->chip);
	struct scene *follower = scene_new(chip_sibling(leader->chip, 1));

	ASSERT_OK(scene_load_pair(leader, follower));
	ASSERT_OK(end_breath(leader) ?: end_breath(follower));
	ASSERT_OK(repaired(follower, EMU_POWER_CYCLE) ?: scene_stays(leader));
	ASSERT_OK(repaired(leader, EMU_POWER_CYCLE) ?: scene_stays(follower));
}

BOARD_FIXTURE(refresh);

TEST_F(refresh, is_off_unless_asked_for_and_refuses_bad_values)
{
	static const char *const bad[] = { "1", "99", "-1", "x", "100ms", "4294967296", "\n" };
	const struct chip *chip = scene_load(chip_get(IS31FL3730), "")->chip;

	EXPECT_EQ(0, file_number(interval_path(chip)));
	ASSERT_OK(run_refreshes(chip, 2));
	emu_mark();
	sleep_ms(300);

	/* The longest must not wrap round to a short one. */
	ASSERT_OK(set_interval(chip, UINT32_MAX));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_GT(0, file_write(interval_path(chip), "%s", bad[i]));
		EXPECT_EQ(UINT32_MAX, file_number(interval_path(chip)));
	}
	EXPECT_STREQ("", wire_take(chip));
}

TEST_F(refresh, goes_on_after_a_bus_error)
{
	struct scene *scene = scene_load(chip_get(IS31FL3743B), "");
	const struct chip *chip = scene->chip;

	allow_bus_errors();
	ASSERT_OK(emu_do(EMU_FAIL, chip->id, EMU_CUT, 4, 3) ?: set_interval(chip, 100));
	ASSERT_TRUE(EVENTUALLY(*klog_take_matching("chip is back")));
	ASSERT_OK(upset(chip, EMU_POWER_CYCLE));
	EXPECT_OK(scene_shows(scene));
}
