// SPDX-License-Identifier: GPL-2.0-only
/* From a device tree to a board, and the control requests on it. */
#include <errno.h>
#include <libfdt.h>
#include <stdlib.h>

#include "test.h"

#define KEYS	EMU_I2C(1, 0x50)

static struct buffer tree;

static struct part *load(uint32_t name)
{
	if (!tree.len)
		overlay_read_tree(&tree, "test-board.dtb");
	board_load(tree.data, 1);
	return board_find(name);
}

static int request(uint32_t op, uint32_t chip, uint32_t arg0, uint32_t arg1)
{
	struct emu_request req = { .op = op, .chip = chip, .arg = { arg0, arg1 } };
	struct buffer out = {};
	int status = control_execute(&req, NULL, &out);

	free(out.data);
	return status ?: (int)out.len;
}

TEST(the_description_fits_the_chips)
{
	struct part *keys = load(KEYS), *follower = board_find(EMU_I2C(1, 0x5a));

	EXPECT(request(EMU_LIST, EMU_ALL, 0, 0), 4 * sizeof(uint32_t));
	EXPECT(strcmp(board_find(EMU_I2C(0, 0x51))->chip.state.model, "24c02"), 0);
	EXPECT(strcmp(keys->chip.state.label, "keys"), 0);
	EXPECT(keys->chip.budget_ua, 400000);
	EXPECT(keys->intb.wired && keys->intb.line == 5, true);
	EXPECT(follower->chip.leader == &keys->chip, true);

	/* No line is driven. */
	EXPECT(keys->chip.state.sdb_high, false);
	EXPECT(keys->chip.state.powered, false);
	EXPECT(follower->chip.state.sdb_high && follower->chip.state.powered, true);
}

TEST(the_description_colours_the_dots)
{
	struct chip *keys = &load(KEYS)->chip, *panel = &board_find(EMU_SPI(1))->chip;

	EXPECT(dot(keys, 12, 16)->color, 2);
	EXPECT(dot(keys, 10, 1)->color, 3);
	EXPECT(dot(keys, 5, 9)->color, 1);
	EXPECT(dot(keys, 7, 1)->described, false);
	EXPECT(dot(panel, 11, 18)->color, 3);
	EXPECT(panel->dot_limit_ua[10][17], 5000);
	EXPECT(dot(&board_find(EMU_I2C(1, 0x5a))->chip, 12, 12)->described, true);
}

TEST(bad_requests_are_refused)
{
	load(KEYS);
	EXPECT(request(EMU_STATE, KEYS, 0, 0), sizeof(struct emu_state));
	EXPECT(request(EMU_STATE, KEYS + 1, 0, 0), -ENODEV);
	EXPECT(request(EMU_STATE_ASLEEP, KEYS, 0, 0), -ENODATA);
	EXPECT(request(EMU_SET_HEALTH, KEYS, 0, 1), -EINVAL);
	EXPECT(request(EMU_SET_HEALTH, KEYS, 12, 17), -EINVAL);
	EXPECT(request(EMU_FAIL, KEYS, 3, 0), -EINVAL);
	EXPECT(request(EMU_UPSET, KEYS, EMU_TEST_MODE, 0), -EOPNOTSUPP);
	EXPECT(request(99, KEYS, 0, 0), -EOPNOTSUPP);
}

TEST(the_supply_can_fail_in_sleep)
{
	struct part *part = load(EMU_SPI(1));

	request(EMU_SET_QUIRKS, EMU_SPI(1), EMU_QUIRK_POWER_CUT_ASLEEP, 0);
	board_set_asleep(true);
	board_set_asleep(false);
	EXPECT(board_state_asleep(part)->powered, false);
	EXPECT(part->chip.state.powered, true);
	EXPECT(part->chip.state.global, 0);
}

TEST(the_bridge_carries_frames)
{
	uint8_t write[] = { 0x02, 0x50, 0x01, 0x42 }, read[] = { 0x02, 0xd0, 0x01, 0x00 };
	uint8_t mode1[] = { 0xf0, 0x04 }, mode0[] = { 0xf0, 0x00 }, miso[3];

	load(KEYS);
	EXPECT(board_i2c(2, 0x28, false, write, sizeof(write), chip_now), true);
	bridge_message(false, read, sizeof(read), chip_now);
	bridge_message(true, miso, sizeof(miso), chip_now);
	EXPECT(miso[2], 0x42);
	EXPECT_NO_BREACH();

	bridge_message(false, mode1, sizeof(mode1), chip_now);
	board_find(EMU_SPI(1))->chip.fault_count = 1;
	EXPECT(bridge_message(false, write, sizeof(write), chip_now), false);
	EXPECT_BREACH("mode 0");
	bridge_message(false, mode0, sizeof(mode0), chip_now);
}

/* Every property in turn gets each of these lengths and fillings; the sanitizers watch. */
TEST(damaged_descriptions_do_no_harm)
{
	static const size_t lengths[] = { 0, 3, 4, 400 };
	static const uint8_t fillings[] = { 0x00, 0xff };
	static uint64_t copy[1024];
	uint8_t junk[400];
	int prop;

	load(KEYS);
	for (int node = 0; node >= 0; node = fdt_next_node(tree.data, node, NULL)) {
		fdt_for_each_property_offset(prop, tree.data, node) {
			for (size_t i = 0; i < ARRAY_SIZE(lengths) * ARRAY_SIZE(fillings); i++) {
				const char *name;

				fdt_getprop_by_offset(tree.data, prop, &name, NULL);
				memset(junk, fillings[i % 2], sizeof(junk));
				EXPECT(fdt_open_into(tree.data, copy, sizeof(copy)), 0);
				EXPECT(fdt_setprop(copy, node, name, junk, lengths[i / 2]), 0);
				board_load(copy, i);
				EXPECT(board_parts && board_parts->chip.model, true);
			}
		}
	}
}
