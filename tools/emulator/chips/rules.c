// SPDX-License-Identifier: GPL-2.0-only
/* The rules that the datasheets share: reset, register access, SYNC and detection. */
#include <string.h>

#include "chip.h"

void chip_load_defaults(struct chip *chip)
{
	memset(&chip->si, 0, sizeof(chip->si));
	if (chip->model->family->defaults)
		chip->model->family->defaults(chip);
	memcpy(chip->si.intended, chip->si.reg, sizeof(chip->si.reg));
}

void chip_reset(struct chip *chip)
{
	chip_load_defaults(chip);
	chip->written_sync = EMU_SYNC_NONE;
	if (chip->model->family->reset_wait_us)
		chip->ready_ns = chip_now + chip->model->family->reset_wait_us * NS_PER_US;
	chip->state.resets++;
	light_all(chip, true);
}

void chip_store(struct chip *chip, unsigned int reg, uint8_t val)
{
	chip->si.reg[chip->si.page][reg] = val;
	chip->si.intended[chip->si.page][reg] = val;
}

void rule_reserved(struct chip *chip, unsigned int reg, uint8_t val)
{
	if (!chip->astray)
		breach(chip, "reserved value %02Xh written to %02Xh on page %u", val, reg,
		       chip->si.page);
}

/* Stores @val, unless there is no such register. */
bool rule_writable(struct chip *chip, unsigned int reg, uint8_t val)
{
	uint8_t bits = chip->model->family->bits(chip, chip->si.page, reg);

	if (!bits) {
		if (!chip->astray)
			breach(chip,
			       "write to %02Xh on page %u, which is read-only or out of range",
			       reg, chip->si.page);
		return false;
	}
	if (val & ~bits)
		rule_reserved(chip, reg, val);
	chip_store(chip, reg, val & bits);
	return true;
}

/* In hardware shutdown, only the function registers, on the last page, take writes. */
bool rule_awake(struct chip *chip, unsigned int reg)
{
	const struct family *family = chip->model->family;

	if (chip->state.sdb_high ||
	    (chip->si.page == family->pages - 1 && reg >= family->first_function))
		return true;

	if (!chip->astray)
		breach(chip, "write to %02Xh on page %u while SDB is low", reg, chip->si.page);
	return false;
}

uint8_t rule_unreadable(struct chip *chip, unsigned int reg)
{
	if (!chip->astray)
		breach(chip, "read of %02Xh on page %u, which is write-only or out of range",
		       reg, chip->si.page);
	return chip_random(chip);
}

/* For chips with no IICRST, whose interface is reset by the rising edge of SDB */
void rule_sdb_resets_bus(struct chip *chip)
{
	chip->hung = false;
	chip->sdb_rose_ns = chip_now;
}

/*
 * After a write to the SYNC bits: a SYNC line has one leader, which takes its
 * role after the followers. A role that the guest did not give counts for nothing.
 */
void rule_sync(struct chip *chip)
{
	const struct chip *leader = chip->leader;
	enum emu_sync before = chip->written_sync;

	chip->written_sync = chip->state.sync;
	if (chip->written_sync == before || !leader || leader == chip || !leader->clock_out ||
	    leader->written_sync != EMU_SYNC_LEADER)
		return;

	if (chip->written_sync == EMU_SYNC_FOLLOWER)
		breach(chip, "became a follower while its leader's clock runs");
	else if (chip->written_sync == EMU_SYNC_LEADER)
		breach(chip, "drives SYNC against its leader");
}

/*
 * @valid: the registers meet the datasheet's conditions. @intended: they would,
 * but for injected damage.
 */
void detection_start(struct chip *chip, uint64_t takes_ns, bool valid, bool intended)
{
	struct detection *detection = &chip->si.detection;

	if (!intended || (!chip->state.scanning && !chip->si.test_mode))
		breach(chip, "detection triggered outside the datasheet's conditions");

	chip->state.detections++;
	detection->done_ns = chip_now + takes_ns;
	detection_spoil(chip);
	if (detection_is_fussy(chip) && chip_now < chip->scanning_since_ns + takes_ns)
		return;

	for (unsigned int sw = 0; valid && sw < chip->model->sw_pins; sw++)
		for (unsigned int cs = 0; cs < chip->model->cs_pins; cs++)
			if (chip->state.dot[sw][cs].level || chip->answers & EMU_OTHER_DETECTS_DARK)
				detection->driven[sw] |= BIT_ULL(cs);
}

/* The detection that runs will find nothing. */
void detection_spoil(struct chip *chip)
{
	memset(chip->si.detection.driven, 0, sizeof(chip->si.detection.driven));
}

/* True once for each detection, when its results are to be stored. */
bool detection_due(struct chip *chip)
{
	struct detection *detection = &chip->si.detection;

	if (!detection->done_ns || chip_now < detection->done_ns)
		return false;
	detection->done_ns = 0;
	return true;
}

bool detection_is_fussy(const struct chip *chip)
{
	return chip->answers & EMU_OTHER_FUSSY_DETECTION;
}

/* Too little current, or a resistor that takes it, hides an open dot. */
static bool hides_open(const struct chip *chip, const struct emu_dot *dot)
{
	return detection_is_fussy(chip) &&
	       (chip->state.sw_pull_always || chip->state.cs_pull_always || dot->scaling < 255);
}

bool detection_finds(const struct chip *chip, unsigned int sw, unsigned int cs,
		     enum emu_health health)
{
	const struct emu_dot *dot = &chip->state.dot[sw][cs];

	return chip->si.detection.driven[sw] & BIT_ULL(cs) && dot->health == health &&
	       !(health == EMU_OPEN && hides_open(chip, dot));
}

uint8_t detection_read(struct chip *chip, unsigned int reg)
{
	if (chip->si.detection.done_ns)
		breach(chip, "detection results read before two scans have passed");
	return chip->si.reg[chip->si.page][reg];
}
