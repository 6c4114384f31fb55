// SPDX-License-Identifier: GPL-2.0-only
/* Failed transfers: what comes back, how soon, and what the user is told. */
#include "check.h"

#define CHIPS_EACH_BUS	(CHIPS_FAMILIES | ONLY(IS31FL3743A))

/* Until heal(). The driver notices at once, for a dot changes. */
static int lose(struct scene *scene)
{
	uint32_t id = scene->chip->id;
	unsigned int before = emu_state(id)->failed;
	int ret;

	allow_bus_errors();
	ret = emu_do(EMU_FAIL, id, EMU_LOST, 0, EMU_FOREVER) ?: scene_change(scene);
	return ret ?: EVENTUALLY(emu_state(id)->failed > before) ? 0 : -ETIMEDOUT;
}

/* As when a cable is pulled: the chip also forgets everything. */
static int unplug(struct scene *scene)
{
	return lose(scene) ?: emu_do(EMU_UPSET, scene->chip->id, EMU_POWER_CYCLE);
}

static int heal(const struct scene *scene)
{
	return emu_do(EMU_FAIL, scene->chip->id, EMU_LOST, 0, 0);
}

static bool failures_reach(const struct chip *chip, unsigned int count)
{
	return EVENTUALLY(emu_state(chip->id)->failed >= count);
}

CHIP_FIXTURE(CHIPS_EACH_BUS, lost);

TEST_F(lost, comes_back_whole_with_one_line_each_way)
{
	struct scene *scene = scene_load(variant->chip, SDB);
	const struct chip *chip = scene->chip;
	char *errors = chip_path(chip, "bus_errors");

	EXPECT_EQ(0, file_number(errors));
	ASSERT_OK(unplug(scene));
	/* Writes are taken meanwhile. */
	ASSERT_OK(scene_set_dimmer(scene, 100));
	ASSERT_TRUE(failures_reach(chip, 4));
	EXPECT_STREQ("", klog_take_matching("chip is back"));

	ASSERT_OK(heal(scene));
	ASSERT_OK(scene_stays(scene));
	if (scene->rise_ms)
		EXPECT_OK(dot_breathes(chip, 3, 3));
	else
		EXPECT_EQ(emu_state(chip->id)->failed, file_number(errors));

	EXPECT_EQ(1, count_lines(klog_take_matching("chip is back")));
	EXPECT_EQ(1, count_lines(klog_take_matching("chip lost")));
}

TEST_F(lost, again_and_again_is_counted_and_does_not_flood)
{
	struct scene *scene = scene_load(variant->chip, "");
	const struct chip *chip = scene->chip;

	allow_bus_errors();
	for (int flap = 1; flap <= 8; flap++) {
		ASSERT_OK(emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, 1) ?: scene_change(scene));
		ASSERT_OK(scene_stays(scene));
		EXPECT_EQ(flap, file_number(chip_path(chip, "bus_errors")));
	}

	EXPECT_EQ(5, count_lines(klog_take_matching("chip is back")));
	EXPECT_EQ(5, count_lines(klog_take_matching("chip lost")));
}

TEST_F(lost, holds_up_no_neighbour_and_unbinds_dark)
{
	struct scene *dead = scene_new(variant->chip);
	struct scene *live = scene_new(chip_sibling(dead->chip, 1));

	ASSERT_OK(board_load("%s%s", scene_node(dead, SDB), scene_node(live, "")));
	ASSERT_OK(scene_stays(dead) ?: scene_stays(live));
	ASSERT_OK(lose(dead));
	for (int i = 0; i < 4; i++)
		ASSERT_OK(scene_change(dead) ?: scene_change(live) ?: scene_shows(live));
	EXPECT_EQ(0, file_number(chip_path(live->chip, "bus_errors")));

	ASSERT_OK(chip_unbind(dead->chip));
	EXPECT_OK(chip_dark(dead->chip));
	EXPECT_OK(scene_stays(live));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_SYNC, sync);

static struct scene *leader, *follower;

FIXTURE_SETUP(sync)
{
	leader = scene_new(variant->chip);
	follower = scene_new(chip_sibling(leader->chip, 1));
	ASSERT_OK(scene_load_pair(leader, follower));
}

TEST_F(sync, follower_outlives_its_leader_and_rejoins)
{
	ASSERT_OK(unplug(leader));
	follower->sync = EMU_SYNC_NONE;
	ASSERT_OK(scene_shows(follower));
	ASSERT_OK(scene_change(follower) ?: scene_shows(follower));

	ASSERT_OK(heal(leader));
	follower->sync = EMU_SYNC_FOLLOWER;
	EXPECT_OK(scene_stays(follower) ?: scene_stays(leader));
}

TEST_F(sync, lost_follower_rejoins)
{
	ASSERT_OK(unplug(follower));
	ASSERT_OK(scene_change(leader) ?: scene_shows(leader));
	ASSERT_OK(heal(follower));
	EXPECT_OK(scene_stays(follower) ?: scene_stays(leader));
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3741A) | ONLY(IS31FL3743A), page);

static size_t first_select(struct wire log)
{
	size_t i = 0;

	while (i < log.count && log.message[i].reg != 0xfd)
		i++;
	return i;
}

/* The dimmer is on another page than the levels. */
TEST_F(page, select_in_doubt_is_made_again_before_any_data)
{
	struct scene *scene = scene_load(variant->chip, "");
	const struct chip *chip = scene->chip;
	size_t select;

	allow_bus_errors();
	ASSERT_OK(upkeep_rests() ?: wire_mark());
	ASSERT_OK(scene_set_dimmer(scene, 200) ?: scene_stays(scene));
	select = first_select(wire_log(chip));

	for (enum emu_fault fault = EMU_LOST; fault <= EMU_DELIVERED; fault++) {
		size_t i, data = 0;
		struct wire log;

		/* This goes back to the levels' page. */
		ASSERT_OK(scene_change(scene) ?: scene_stays(scene) ?: upkeep_rests());
		emu_mark();
		ASSERT_OK(emu_do(EMU_FAIL, chip->id, fault, select, 1));
		ASSERT_OK(scene_set_dimmer(scene, 100 - 20 * fault) ?: scene_change(scene));
		ASSERT_OK(scene_stays(scene));

		log = wire_log(chip);
		ASSERT_EQ(1, emu_state(chip->id)->failed);
		ASSERT_TRUE(log.message[select].failed);
		for (i = select + 1; i < log.count && log.message[i].reg != 0xfd; i++)
			data += log.message[i].reg < 0xf0;
		EXPECT_EQ(0, data);
		EXPECT_LT(i, log.count);
	}
}

/* Returns what probe wrote to a memory that holds these at F1h and FEh. */
static char *probe_memory(const struct chip *chip, const char *model, uint8_t blank, uint8_t status,
			  uint8_t lock)
{
	char *node = scene_node(scene_new(chip), str("emulator,model = \"%s\";", model));
	char *written = str("%s", "");
	struct wire log;

	if (board_wire("%s", node) || emu_do(EMU_FLIP, chip->id, 0, 0xf1, blank ^ status) ||
	    emu_do(EMU_FLIP, chip->id, 0, 0xfe, blank ^ lock) || board_apply() ||
	    chip_bound(chip) || klog_one_complaint(chip->device, "is not an"))
		return "<not refused>";

	log = wire_log(chip);
	for (struct emu_message *at = log.message; at < log.message + log.count; at++)
		if (!at->read && !at->failed && at->len)
			append(&written, "%s ", wire_text((struct wire){ 1, at }));
	emu_take_breaches();
	return written;
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3737) | (CHIPS_SCALING & CHIPS_I2C), memory);

TEST_F(memory, at_the_same_address_is_not_written)
{
	EXPECT_STREQ("", probe_memory(variant->chip, "24c02", 0xff, 0xff, 0xff));
	EXPECT_STREQ("", probe_memory(variant->chip, "24c02", 0xff, 0xff, 0x00));
	EXPECT_STREQ("", probe_memory(variant->chip, "fm24c04", 0, 0x04, 0xc5));
	EXPECT_STREQ("", probe_memory(variant->chip, "fm24c04", 0, 0x00, 0x01));
}

BOARD_FIXTURE(lookalike);

TEST_F(lookalike, memory_is_refused_and_loses_one_byte_at_most)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *written = probe_memory(chip, "24c02", 0xff, 0, 0);

	EXPECT_STREQ("fe=00 ", strrchr(written, 'f') ?: written);
	EXPECT_STREQ("fe=c5 fd=00 fe=00 fe=c5 fd=00 fe=00 ",
		     probe_memory(chip, "fm24c04", 0, 0, 0));
}

BOARD_FIXTURE(recovery);

TEST_F(recovery, iicrst_frees_a_hung_chip)
{
	struct scene *scene = scene_load(chip_get(IS31FL3737), IICRST);
	uint32_t id = scene->chip->id;

	/* One glitch is no reason. */
	allow_bus_errors();
	emu_mark();
	ASSERT_OK(emu_do(EMU_FAIL, id, EMU_LOST, 0, 1) ?: scene_change(scene));
	ASSERT_OK(scene_stays(scene));
	EXPECT_EQ(0, emu_state(id)->iicrst_pulses);

	ASSERT_OK(emu_do(EMU_UPSET, id, EMU_HANG) ?: scene_change(scene));
	EXPECT_OK(scene_stays(scene));
	EXPECT_EQ(1, emu_state(id)->iicrst_pulses);
}

TEST_F(recovery, shared_iicrst_frees_either_and_spares_the_other)
{
	struct scene *pair[] = {
		scene_new(chip_get(IS31FL3733A)), scene_new(chip_at(IS31FL3723, 1, 0x51)),
	};

	allow_bus_errors();
	ASSERT_OK(board_load("%s%s", scene_node(pair[0], IICRST),
			     scene_node(pair[1], IICRST)));
	for (int i = 0; i < 2; i++) {
		struct scene *hung = pair[i], *other = pair[!i];

		ASSERT_OK(scene_stays(hung) ?: scene_stays(other));
		emu_mark();
		ASSERT_OK(emu_do(EMU_UPSET, hung->chip->id, EMU_HANG) ?: scene_change(hung));
		ASSERT_OK(scene_stays(hung));
		EXPECT_OK(scene_change(other) ?: scene_stays(other));
		EXPECT_EQ(1, emu_state(other->chip->id)->iicrst_pulses);
		EXPECT_EQ(255, emu_dot(other->chip->id, 1, 1)->lowest);
		EXPECT_EQ(0, emu_state(other->chip->id)->breath_starts);
	}
}

/* Enough for a delay that doubles from 10 ms to reach its longest, and then three more */
#define ATTEMPTS	12

TEST_F(recovery, backs_off_to_a_second_and_a_half_however_busy_the_leds)
{
	struct scene *scenes[] = {
		scene_new(chip_get(IS31FL3733A)), scene_new(chip_get(IS31FL3730)),
		scene_new(chip_get(IS31FL3743B)),
	};

	ASSERT_OK(board_load("%s%s%s", scene_node(scenes[0], ""), scene_node(scenes[1], ""),
			     scene_node(scenes[2], "")));
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		ASSERT_OK(scene_stays(scenes[i]));
	emu_mark();
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		ASSERT_OK(unplug(scenes[i]) ?:
			  led_set_trigger(dot_led(scenes[i]->chip, 2, 2), "timer"));

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		const struct chip *chip = scenes[i]->chip;
		struct wire log;

		/* In two steps, for all of them take half of one wait's patience. */
		ASSERT_TRUE(failures_reach(chip, ATTEMPTS - 2) && failures_reach(chip, ATTEMPTS));
		log = wire_log(chip);
		for (size_t n = log.count - 3; n < log.count; n++)
			EXPECT_EQ(1500, (log.message[n].time_ns - log.message[n - 1].time_ns) /
					10000000 * 10);
		ASSERT_OK(scene_set_level(scenes[i], 0) ?: heal(scenes[i]));
	}
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		EXPECT_OK(scene_shows(scenes[i]));
}
