// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every message of an operation fails in turn, in each of three ways, and the
 * chip must end up right with no help. The chips of a board go through it side
 * by side, each until the operation is over before the fault is due.
 */
#include "lib/harness.h"
#include "lib/scene.h"
#include "lib/sleep.h"

#define CHIPS		7
#define MOST_MESSAGES	200
/* Longer than the driver's first retry waits */
#define QUIET_MS	25

static const enum chip_model models[CHIPS] = {
	IS31FL3733A, IS31FL3743A, IS31FL3743B, IS31FL3730, IS31FL3731, IS31FL3741A, IS31FL3746A,
};

struct operation {
	unsigned int chips;
	int (*before)(struct scene *scene);	/* with no fault */
	int (*each)(struct scene *scene);
	int (*all)(void);
};

struct sweep {
	const struct operation *operation;
	enum emu_fault fault;
	struct scene *scene[CHIPS];
	size_t count;		/* of the chips that are not through yet */
};

static int load(struct sweep *sweep)
{
	char *board = NULL;
	int ret;

	for (size_t i = 0; i < CHIPS; i++) {
		const struct chip *chip = chip_sibling(chip_get(models[i]), i % 4);

		if (!chip_is(chip, sweep->operation->chips))
			continue;
		sweep->scene[sweep->count] = scene_new(chip);
		append(&board, "%s", scene_node(sweep->scene[sweep->count++], ""));
	}

	ret = board_load("%s", board);
	for (size_t i = 0; !ret && i < sweep->count; i++)
		ret = scene_stays(sweep->scene[i]);
	return ret;
}

static int for_each(struct sweep *sweep, int (*call)(struct scene *scene))
{
	int ret = 0;

	for (size_t i = 0; call && !ret && i < sweep->count; i++)
		ret = call(sweep->scene[i]);
	return ret;
}

static int shows(struct scene *scene)
{
	return scene_shows(scene);
}

static int fail_message(struct sweep *sweep, unsigned int message)
{
	const struct operation *operation = sweep->operation;
	int ret;

	ret = for_each(sweep, operation->before);
	emu_mark();
	for (size_t i = 0; !ret && i < sweep->count; i++)
		ret = emu_do(EMU_FAIL, sweep->scene[i]->chip->id, sweep->fault, message, 1);

	return ret ?: for_each(sweep, operation->each) ?: (operation->all ? operation->all() : 0) ?:
	       emu_do(EMU_QUIET, EMU_ALL, QUIET_MS, PATIENCE_MS) ?: for_each(sweep, shows);
}

/* A busy host can make the bus seem at rest too soon, so look twice. */
static bool is_through(const struct scene *scene)
{
	uint32_t id = scene->chip->id;

	return !emu_state(id)->failed && !emu_settle() && !emu_state(id)->failed;
}

static void run_sweep(struct __test_metadata *_metadata, enum emu_fault fault,
		      const struct operation *operation)
{
	struct sweep sweep = { operation, fault };

	allow_bus_errors();
	ASSERT_OK(load(&sweep));
	for (unsigned int message = 0; sweep.count; message++) {
		ASSERT_GT(MOST_MESSAGES, message);
		ASSERT_EQ(0, fail_message(&sweep, message))
			TH_LOG("message %u failed in: %s", message, wire_text(wire_log(NULL)));

		for (size_t i = sweep.count; i--;) {
			const struct chip *chip = sweep.scene[i]->chip;

			if (!is_through(sweep.scene[i]))
				continue;
			note("%s: %u messages", chip->name, message);
			EXPECT_LT(0, message);
			ASSERT_OK(emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, 0));
			sweep.scene[i] = sweep.scene[--sweep.count];
		}
	}
}

BOARD_FIXTURE(sweep);

FIXTURE_VARIANT(sweep)
{
	enum emu_fault fault;
};

FIXTURE_VARIANT_ADD(sweep, lost) { EMU_LOST };
FIXTURE_VARIANT_ADD(sweep, cut_short) { EMU_CUT };
FIXTURE_VARIANT_ADD(sweep, delivered) { EMU_DELIVERED };

/* What the last probe wrote must not stand in for what this one loses. */
static int unbind_and_scramble(struct scene *scene)
{
	const struct chip *chip = scene->chip;

	return (chip_bound(chip) ? chip_unbind(chip) : 0) ?:
	       emu_do(EMU_UPSET, chip->id, EMU_SCRAMBLE, random_below(UINT32_MAX));
}

static int bind_again(struct scene *scene)
{
	return chip_bind(scene->chip);
}

TEST_F(sweep, probe)
{
	run_sweep(_metadata, variant->fault,
		  &(struct operation){ CHIPS_ALL, unbind_and_scramble, bind_again });
}

static int change_level_and_dimmer(struct scene *scene)
{
	return scene_change(scene) ?: scene_shows(scene) ?:
	       scene_set_dimmer(scene, scene->dimmer == 255 ? 100 : 255) ?: scene_shows(scene) ?:
	       scene_change(scene) ?: scene_shows(scene);
}

TEST_F(sweep, flush)
{
	run_sweep(_metadata, variant->fault,
		  &(struct operation){ CHIPS_ALL, .each = change_level_and_dimmer });
}

static int change_breath(struct scene *scene)
{
	return scene_set_rise(scene, scene->rise_ms == 280 ? 560 : 280) ?: scene_shows(scene);
}

TEST_F(sweep, breath_start)
{
	run_sweep(_metadata, variant->fault,
		  &(struct operation){ CHIPS_BREATH, .each = change_breath });
}

/* It may fail, but only with cause, and it never gives wrong results. */
static int detect(struct scene *scene)
{
	int ret = scene_detect(scene);

	return ret == -EIO && emu_state(scene->chip->id)->failed ? 0 : ret;
}

TEST_F(sweep, detection)
{
	run_sweep(_metadata, variant->fault, &(struct operation){ CHIPS_DETECT, .each = detect });
}

static int cut_power_asleep(struct scene *scene)
{
	return emu_do(EMU_SET_QUIRKS, scene->chip->id, EMU_QUIRK_POWER_CUT_ASLEEP);
}

TEST_F(sweep, suspend_and_resume)
{
	run_sweep(_metadata, variant->fault,
		  &(struct operation){ CHIPS_ALL, cut_power_asleep, .all = guest_nap });
}

CHIP_FIXTURE(CHIPS_FAMILIES | ONLY(IS31FL3743A), dying);

/* The bus dies ever later, until it is no longer the probe's business. */
TEST_F(dying, probe_fails_cleanly_if_both_attempts_do)
{
	struct scene *scene = scene_load(variant->chip, "");
	const struct chip *chip = scene->chip;
	unsigned int message;

	allow_bus_errors();
	for (message = 0; message < MOST_MESSAGES; message++) {
		ASSERT_OK(unbind_and_scramble(scene));
		ASSERT_OK(emu_do(EMU_FAIL, chip->id, message % 3, message, EMU_FOREVER));
		if (!chip_bind(chip))
			break;
		EXPECT_FALSE(led_exists(dimmer_led(chip)));
		EXPECT_EQ(1, count_lines(klog_take_matching("does not answer")));
	}

	EXPECT_LT(0, message);
	emu_heal();
	EXPECT_OK(scene_shows(scene));
}

BOARD_TEST_MAIN
