// SPDX-License-Identifier: GPL-2.0-only
/* What all chips share: limits, pins, faults, upsets and the wire log. */
#include <string.h>

#include "test.h"

TEST(budget_holds_after_every_byte)
{
	struct chip *chip = fit_running("is31fl3733a", 255);

	chip->budget_ua = 4000;
	page(chip, 1);
	PUT(chip, 0x00, 255, 0);
	PUT(chip, 0x00, 0, 255);
	EXPECT_NO_BREACH();
	PUT(chip, 0x00, 255, 0);
	EXPECT_BREACH("above the budget");
	EXPECT_IN(chip->state.max_total_ua, 6530, 6540);

	/* A byte that lowers an excess is no breach. */
	chip->budget_ua = 100;
	PUT(chip, 0x00, 254);
}

TEST(peak_limit_binds_lit_dots)
{
	struct chip *chip = fit_running("is31fl3743b", 255);

	chip->dot_limit_ua[0][1] = 20000;
	page(chip, 0);
	PUT(chip, 0x01, 1);
	EXPECT_NO_BREACH();
	PUT(chip, 0x02, 1);
	EXPECT_BREACH("dot 1,2");
}

TEST(injected_damage_is_no_breach)
{
	struct chip *chip = fit_running("is31fl3733a", 1);

	chip->budget_ua = 3000;
	chip_upset(chip, EMU_FLIP_BITS, 1);
	EXPECT(!memcmp(chip->si.reg, chip->si.intended, sizeof(chip->si.reg)), false);
	chip->si.reg[3][0] = 0x01;
	chip->si.reg[3][1] = 0x81;
	light_all(chip, false);
	page(chip, 1);
	fill(chip, 0x00, 255, 192);
	EXPECT(chip->state.total_ua > chip->budget_ua, true);
	EXPECT_NO_BREACH();

	/* Nobody can know the page of a chip that was reset unseen, until one is chosen. */
	chip_upset(chip, EMU_POWER_CYCLE, 1);
	PUT(chip, 0x80, 255);
	EXPECT_NO_BREACH();
	page(chip, 0);
	PUT(chip, 0x80, 255);
	EXPECT_BREACH("on page 0");
}

TEST(chips_start_random_and_sometimes_lit)
{
	static const char * const models[] = { "is31fl3730", "is31fl3737", "is31fl3743b" };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		struct chip *chip = fit(models[i]);
		unsigned int lit = 0;

		chip->budget_ua = 1;
		for (uint32_t seed = 0; seed < 100; seed++) {
			chip_start(chip, seed);
			chip_set_sdb(chip, false);
			chip_set_sdb(chip, true);
			lit += !!chip->state.total_ua;
		}
		EXPECT_IN(lit, 30, 90);
	}
}

TEST(sdb_low_leaves_only_the_function_page)
{
	struct chip *chip = fit_running("is31fl3733a", 1);

	chip_set_sdb(chip, false);
	EXPECT(chip->state.scanning, false);
	PUT(chip, 0x01, 9);
	page(chip, 1);
	EXPECT(chip->state.global, 9);
	EXPECT_NO_BREACH();
	PUT(chip, 0x00, 1);
	EXPECT_BREACH("SDB is low");
}

TEST(followers_come_before_their_leader)
{
	struct chip *leader = fit_running("is31fl3733a", 1), *chip = fit_running("is31fl3737", 1);

	chip_follow(chip, leader);
	PUT(chip, 0x00, 0x81);
	EXPECT(chip->state.scanning, false);
	PUT(leader, 0x00, 0x41);
	EXPECT(chip->state.scanning, true);
	PUT(chip, 0x00, 0x80);
	PUT(chip, 0x00, 0x00);
	EXPECT_NO_BREACH();
	PUT(chip, 0x00, 0x80);
	EXPECT_BREACH("leader's clock");
	PUT(chip, 0x00, 0x40);
	EXPECT_BREACH("against its leader");
}

TEST(faults_deliver_none_half_or_all)
{
	static const unsigned int arrive[] = {
		[EMU_LOST] = 0, [EMU_CUT] = 2, [EMU_DELIVERED] = 5
	};

	for (enum emu_fault fault = EMU_LOST; fault <= EMU_DELIVERED; fault++) {
		struct chip *chip = fit_running("is31fl3733a", 1);

		chip->fault = fault;
		chip->fault_after = 2;
		chip->fault_count = 1;
		page(chip, 1);
		EXPECT(PUT(chip, 0x00, 1, 1, 1, 1, 1), false);
		EXPECT(lit_dots(chip), arrive[fault]);
		EXPECT(PUT(chip, 0x00, 0), true);
		EXPECT(chip->state.failed, 1);
	}
}

TEST(iicrst_frees_a_hung_chip)
{
	struct chip *chip = fit("is31fl3733a");

	chip_upset(chip, EMU_HANG, 0);
	EXPECT(PUT(chip, 0xfe, 0), false);
	chip_set_iicrst(chip, true);
	EXPECT(PUT(chip, 0xfe, 0), false);
	chip_set_iicrst(chip, false);
	EXPECT(PUT(chip, 0xfe, 0), true);
	EXPECT(chip->state.iicrst_pulses, 1);
}

TEST(the_wire_is_counted_and_logged)
{
	struct chip *chip = fit_running("is31fl3733a", 1);
	const struct emu_message *log;
	size_t count;

	page(chip, 1);
	chip_mark(chip);
	wire_forget(chip->name);
	PUT(chip, 0x21, 7);
	EXPECT(chip->state.bytes, 3);
	EXPECT(chip->state.bit_times, 29);
	EXPECT(dot(chip, 3, 2)->highest, 7);
	log = wire_log(&count);
	EXPECT(count, 1);
	EXPECT(log->page, 1);
	EXPECT(log->reg, 0x21);
	EXPECT(log->len, 1);
	EXPECT(log->data[0], 7);
}

TEST(the_eeprom_is_blank_and_stays_so)
{
	struct chip *chip = fit("24c02");

	EXPECT(get(chip, 0xfe), 0xff);
	EXPECT_NO_BREACH();
	PUT(chip, 0xfe, 0xc5);
	EXPECT_BREACH("memory overwritten");
}

/* The sanitizers watch; and the running sum of the current must equal a fresh one. */
TEST(random_traffic_keeps_the_sums)
{
	static const struct model * const tables[] = {
		fl3730_models, fl3733_models, fl3743_models,
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		for (const struct model *model = tables[i]; model->name; model++) {
			struct chip *chip = fit(model->name);

			for (int round = 0; round < 300; round++) {
				uint32_t total_ua;

				chip_upset(chip, round % 2 ? EMU_FLIP_BITS : EMU_SCRAMBLE, round);
				page(chip, chip_random(chip) % 4);
				get(chip, chip_random(chip));
				pass_us(chip_random(chip) % 1000000);
				fill(chip, chip_random(chip), chip_random(chip), round % 200);
				total_ua = chip->state.total_ua;
				memset(chip->load, 0, sizeof(chip->load));
				chip->load_sum = 0;
				light_all(chip, false);
				EXPECT(chip->state.total_ua, total_ua);
			}
			EXPECT_BREACH("out of range");
		}
	}
}
