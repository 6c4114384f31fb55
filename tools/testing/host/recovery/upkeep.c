// SPDX-License-Identifier: GPL-2.0-only
/* Dips of the supply and flipped bits, with default settings, and what mending them costs. */
#include "check.h"

#define CHIPS_EACH_KIND	(CHIPS_FAMILIES | ONLY(IS31FL3737) | ONLY(IS31FL3743A) | ONLY(IS31FL3746A))
/* Of an IS31FL3733A that checks nothing and rewrites nothing */
#define BARE_WAKE_BIT_TIMES	232

static int put_to_sleep(struct scene *scene)
{
	return scene_set_dimmer(scene, 0) ?: sdb_falls(scene->chip) ? wire_mark() : -ETIMEDOUT;
}

CHIP_FIXTURE(CHIPS_EACH_KIND, dip);

TEST_F(dip, asleep_is_mended_by_the_wake_itself)
{
	struct scene *scene = scene_load(variant->chip, SDB);
	const struct chip *chip = scene->chip;

	ASSERT_OK(put_to_sleep(scene) ?: chip_dip(chip));
	ASSERT_OK(scene_set_dimmer(scene, 100) ?: scene_stays(scene));
	EXPECT_STRNE("", wire_dot_values(traffic_of(chip).own, chip, 1, 1));
	EXPECT_STREQ("", klog_take_matching("chip lost"));
	if (chip_is(chip, CHIPS_3730))
		return;

	/* Function registers that were garbled must be right before SDB rises. */
	ASSERT_OK(scene_change(scene) ?: scene_stays(scene) ?: put_to_sleep(scene));
	ASSERT_OK(emu_do(EMU_UPSET, chip->id, EMU_BROWN_OUT, random_below(UINT32_MAX)));
	ASSERT_OK(scene_set_level(scene, 0) ?: scene_set_dimmer(scene, 255) ?: scene_stays(scene));
	EXPECT_EQ(0, emu_dot(chip->id, 2, 2)->highest);
}

TEST_F(dip, lit_is_mended_a_second_after_a_change)
{
	struct scene *scene = scene_load(variant->chip, "");
	const struct chip *chip = scene->chip;
	uint64_t start;

	ASSERT_OK(scene_set_dimmer(scene, 8) ?: scene_change(scene) ?: scene_stays(scene));
	ASSERT_OK(chip_dip(chip));
	start = now_ms();
	ASSERT_OK(scene_change(scene) ?: scene_shows(scene));
	EXPECT_GE(1100, now_ms() - start);
	EXPECT_OK(scene_stays(scene));
	if (scene->rise_ms)
		EXPECT_OK(dot_breathes(chip, 3, 3));
	EXPECT_EQ(0, file_number(chip_path(chip, "bus_errors")));

	if (chip_is(chip, CHIPS_DETECT))
		EXPECT_OK(chip_dip(chip) ?: scene_detect(scene) ?: scene_shows(scene));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_SYNC, sync);

TEST_F(sync, use_of_a_follower_mends_its_leader)
{
	struct scene *leader = scene_new(variant->chip);
	struct scene *follower = scene_new(chip_sibling(leader->chip, 1));

	ASSERT_OK(scene_load_pair(leader, follower) ?: upkeep_rests());
	ASSERT_OK(chip_dip(leader->chip) ?: scene_change(follower));
	ASSERT_OK(scene_stays(follower) ?: scene_stays(leader));
	ASSERT_OK(chip_dip(follower->chip) ?: scene_change(follower));
	EXPECT_OK(scene_stays(follower) ?: scene_stays(leader));
}

BOARD_FIXTURE(upkeep);

TEST_F(upkeep, a_healthy_wake_costs_little_more)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *led = dot_led(chip, 1, 1);

	ASSERT_OK(board_load_chip(chip, SDB "%s", dot_node(1, 1, "")));
	ASSERT_OK(led_set(led, 255) ?: chip_shows(chip, "1,1") ?: led_set(led, 0));
	ASSERT_TRUE(sdb_falls(chip));
	ASSERT_OK(wire_mark() ?: led_set(led, 255) ?: chip_keeps(chip, "1,1"));
	note("%u bit times", wire_bit_times(traffic_of(chip).own));
	EXPECT_GE(BARE_WAKE_BIT_TIMES + 300, wire_bit_times(traffic_of(chip).own));
}

/* Each of these shows in a scene. The first and last registers of each page are among them. */
static int flip(const struct chip *chip)
{
	unsigned int last = dot_register(chip, chip->sw_pins, chip->cs_pins);
	uint32_t id = chip->id;

	if (chip_is(chip, CHIPS_3730))
		return emu_do(EMU_FLIP, id, 1, 0x01, 0x01) ?: emu_do(EMU_FLIP, id, 0, 0x19, 0xc0);
	if (chip_is(chip, CHIPS_3731))
		return emu_do(EMU_FLIP, id, 0, 0x00, 0x01) ?: emu_do(EMU_FLIP, id, 0, last, 0x10) ?:
		       emu_do(EMU_FLIP, id, 1, 0x00, 0x01) ?: emu_do(EMU_FLIP, id, 1, last, 0x10) ?:
		       emu_do(EMU_FLIP, id, 8, 0xc2, 0x10);
	if (chip_is(chip, CHIPS_3741))
		return emu_do(EMU_FLIP, id, 0, 0x00, 0x10) ?: emu_do(EMU_FLIP, id, 1, last, 0x10) ?:
		       emu_do(EMU_FLIP, id, 3, last, 0x10) ?: emu_do(EMU_FLIP, id, 4, 0x36, 0x04);
	if (chip_is(chip, CHIPS_3743))
		return emu_do(EMU_FLIP, id, 0, 0x01, 0x10) ?: emu_do(EMU_FLIP, id, 0, last, 0x10) ?:
		       emu_do(EMU_FLIP, id, 1, last, 0x10) ?:
		       emu_do(EMU_FLIP, id, chip->function_page, chip->global_reg + 1, 0x01);
	return emu_do(EMU_FLIP, id, 0, 0x00, 0x01) ?: emu_do(EMU_FLIP, id, 1, last, 0x10) ?:
	       emu_do(EMU_FLIP, id, 2, last, 0x01) ?: emu_do(EMU_FLIP, id, 3, 0x10, 0x01);
}

/* Blinks a dot of each chip, until the damaged ones are right. */
static int blink(struct scene **scenes, size_t count)
{
	for (unsigned int blinks = 0; blinks < 200; blinks++) {
		bool right = true;

		for (size_t i = 0; i < count; i++)
			if (scene_change(scenes[i]))
				return -EIO;
		sleep_ms(300);
		for (size_t i = 0; i < count; i++)
			right &= !scene_flaw(scenes[i]);
		if (right)
			return emu_settle();
	}
	return -ETIMEDOUT;
}

static void check_cost(const struct chip *chip, uint64_t since_ms)
{
	struct traffic traffic = traffic_of(chip);

	note("%s: %u rounds of up to %u bit times", chip->name, traffic.rounds,
	     traffic.dearest_round);
	EXPECT_LT(0, traffic.rounds);
	EXPECT_GE(chip_is(chip, CHIPS_SPI) ? 5000 : 500, traffic.dearest_round);
	/* At most one a second, and few enough for 30 seconds of such use */
	EXPECT_GE(1 + (now_ms() - since_ms) / 1000, traffic.rounds);
	EXPECT_GE(25, traffic.rounds);
}

/* Beside each damaged chip is a healthy twin, which must show nothing of it. */
TEST_F(upkeep, mends_flipped_bits_within_its_share_and_ends_with_use)
{
	struct scene *scenes[2 * CHIP_MODELS];
	char *board = NULL;
	unsigned long wakeups;
	size_t count = 0;
	uint64_t start;

	for (enum chip_model model = 0; model < CHIP_MODELS; model++) {
		const struct chip *chip = chip_get(model);

		/* These would have another's address. */
		if (model == IS31FL3737 || model == IS31FL3746A)
			chip = chip_at(model, 0, chip->address);
		for (unsigned int n = 0; n < 2 && chip_is(chip, CHIPS_EACH_KIND); n++) {
			scenes[count] = scene_new(chip_sibling(chip, n));
			append(&board, "%s", scene_node(scenes[count++], ""));
		}
	}
	ASSERT_OK(board_load("%s", board));
	for (size_t i = 0; i < count; i++)
		ASSERT_OK(scene_stays(scenes[i]));
	for (size_t i = 0; i < count; i += 2)
		ASSERT_OK(flip(scenes[i]->chip));

	start = now_ms();
	emu_mark();
	ASSERT_OK(blink(scenes, count) ?: upkeep_rests());
	for (size_t i = 0; i < count; i += 2) {
		check_cost(scenes[i]->chip, start);
		EXPECT_TRUE(chip_undisturbed(scenes[i + 1]->chip, 2, 2));
	}

	/* One change earns one round, after its own bytes, and then all is still. */
	emu_mark();
	ASSERT_OK(scene_change(scenes[0]));
	ASSERT_TRUE(EVENTUALLY(traffic_of(scenes[0]->chip).rounds));
	EXPECT_EQ(1, traffic_of(NULL).own.count);
	wakeups = host_wakeups;
	sleep_ms(1500);
	EXPECT_EQ(wakeups, host_wakeups);
	EXPECT_EQ(1, traffic_of(NULL).rounds);
}

/* A wrong byte there can trim the chip for good. */
TEST_F(upkeep, only_a_refresh_writes_the_test_registers)
{
	struct scene *scene = scene_load(chip_get(IS31FL3737), SDB);
	const struct chip *chip = scene->chip;

	EXPECT_FALSE(strstr(wire_text(wire_log(chip)), "e2="));
	ASSERT_OK(put_to_sleep(scene) ?: scene_set_dimmer(scene, 255) ?: scene_stays(scene));
	ASSERT_OK(chip_dip(chip) ?: scene_change(scene) ?: scene_stays(scene));
	ASSERT_TRUE(EVENTUALLY(!scene_change(scene) && traffic_of(chip).rounds >= 2));
	EXPECT_FALSE(strstr(wire_text(wire_log(chip)), "e2="));

	ASSERT_OK(file_write(chip_path(chip, "refresh_interval_ms"), "100"));
	EXPECT_TRUE(EVENTUALLY(strstr(wire_text(wire_log(chip)), "e2=00")));
}

/* Their scaling tells of a dip, and this one comes before it is written. */
CHIP_FIXTURE(CHIPS_SCALING, early_dip);

TEST_F(early_dip, is_mended_after_the_next_change)
{
	const struct chip *chip = variant->chip;

	klog_allow("chip lost");
	ASSERT_OK(board_load_chip(chip, "%s", dot_node(1, 1, "")));
	for (unsigned int message = 1; message < 30; message++) {
		ASSERT_OK(chip_unbind(chip) ?: chip_bind(chip) ?: emu_settle());
		ASSERT_OK(emu_do(EMU_DIP, chip->id, message));
		ASSERT_OK(led_set(dot_led(chip, 1, 1), 9) ?: emu_settle());
		ASSERT_OK(emu_do(EMU_DIP, chip->id, 0));
		ASSERT_OK(led_set(dot_led(chip, 1, 1), 10));
		sleep_ms(2000);
		EXPECT_EQ(10, emu_dot(chip->id, 1, 1)->level) note("before message %u", message);
	}
}
