// SPDX-License-Identifier: GPL-2.0-only
/* A chip's life apart from its bus: power, pins, time and upsets. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "fl3733.h"

#define FLIPS	16

const struct model *model_find(const char *name)
{
	static const struct model * const tables[] = {
		fl3730_models, fl3731_models, fl3733_models, fl3741_models, fl3743_models,
		plain_models,
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		for (const struct model *model = tables[i]; model->name; model++)
			if (!strcmp(model->name, name))
				return model;
	return NULL;
}

static void seed_random(struct chip *chip, uint32_t seed)
{
	chip->random = (uint64_t)chip->name << 32 | seed;
}

static void power_on(struct chip *chip)
{
	chip_load_defaults(chip);
	fl3733_power_on(chip);
	chip->hung = false;
}

static void scramble(struct chip *chip)
{
	const struct family *family = chip->model->family;
	struct silicon *si = &chip->si;

	if (!family->scramble)
		return;

	for (unsigned int page = 0; page < (family->pages ?: 2); page++)
		for (unsigned int reg = 0; reg < CHIP_REGS; reg++)
			si->reg[page][reg] = chip_random(chip) & family->bits(chip, page, reg);
	if (family->pages) {
		si->page = chip_random(chip) % family->pages;
		si->unlocked = chip_random(chip) & 1;
	}
	si->leftover = true;
	family->scramble(chip, chip_random(chip) & 1);
}

/* Each page is as likely as the next, so the few function registers get their share. */
static void flip_bit(struct chip *chip)
{
	const struct family *family = chip->model->family;
	unsigned int page = chip_random(chip) % (family->pages ?: 2);
	unsigned int reg, bit;

	do {
		reg = chip_random(chip) % CHIP_REGS;
		bit = BIT(chip_random(chip) % 8);
	} while (!(family->bits(chip, page, reg) & bit));
	chip->si.reg[page][reg] ^= bit;
}

/* What hurts most: the chip is left set to run, at any current. */
static int brown_out(struct chip *chip)
{
	const struct family *family = chip->model->family;
	struct silicon before = chip->si;
	unsigned int page = family->pages - 1;
	uint8_t garbled[CHIP_REGS];

	if (!family->pages || !family->scramble)
		return -EOPNOTSUPP;

	scramble(chip);
	family->scramble(chip, true);
	memcpy(garbled, chip->si.reg[page], sizeof(garbled));
	chip->si = before;
	memcpy(chip->si.reg[page] + family->first_function, garbled + family->first_function,
	       sizeof(garbled) - family->first_function);
	return 0;
}

/* The caller may then change the description's part, and calls chip_start(). */
void chip_init(struct chip *chip, const struct model *model, uint32_t name)
{
	memset(chip, 0, sizeof(*chip));
	chip->model = model;
	chip->name = name;
	chip->iset_ohms = model->family->iset_ohms;
	chip->limit_ua = model->family->limit_ua;
	snprintf(chip->state.model, sizeof(chip->state.model), "%s", model->name);
	chip->state.sw_pins = model->sw_pins;
	chip->state.cs_pins = model->cs_pins;
	chip->state.powered = true;
	chip->state.sdb_high = true;
}

void chip_start(struct chip *chip, uint32_t seed)
{
	seed_random(chip, seed);
	chip->advanced_ns = chip_now;
	chip_load_defaults(chip);
	if (chip->state.powered)
		scramble(chip);
	memcpy(chip->si.intended, chip->si.reg, sizeof(chip->si.reg));
	light_all(chip, false);
	chip_mark(chip);
}

void chip_follow(struct chip *chip, struct chip *leader)
{
	chip->leader = leader;
	chip->next_follower = leader->first_follower;
	leader->first_follower = chip;
	light_all(chip, false);
	chip_mark(chip);
}

static void advance(struct chip *chip, uint64_t skip_ns)
{
	if (chip->model->family->advance)
		chip->model->family->advance(chip, skip_ns);
	chip->advanced_ns = chip_now;
}

/* Comes before any look at the chip, and any change, which may stop its followers. */
void chip_advance(struct chip *chip, uint64_t skip_ns)
{
	advance(chip, skip_ns);
	for (struct chip *next = chip->first_follower; next; next = next->next_follower)
		advance(next, 0);
}

void chip_set_power(struct chip *chip, bool on)
{
	if (chip->state.powered == on)
		return;

	chip_advance(chip, 0);
	chip->state.powered = on;
	chip->written_sync = EMU_SYNC_NONE;
	power_on(chip);
	light_all(chip, false);
}

void chip_set_sdb(struct chip *chip, bool high)
{
	if (chip->state.sdb_high == high)
		return;

	chip_advance(chip, 0);
	chip->state.sdb_high = high;
	if (high && chip->model->family->sdb_rose)
		chip->model->family->sdb_rose(chip);
	light_all(chip, !chip->si.leftover);
}

void chip_set_iicrst(struct chip *chip, bool high)
{
	if (high && !chip->iicrst) {
		chip->state.iicrst_pulses++;
		chip->hung = false;
	}
	chip->iicrst = high;
}

int chip_upset(struct chip *chip, enum emu_upset upset, uint32_t seed)
{
	if (!chip->model->sw_pins)
		return -EOPNOTSUPP;

	chip_advance(chip, 0);
	seed_random(chip, seed);
	switch (upset) {
	case EMU_POWER_CYCLE:
		power_on(chip);
		chip->astray = chip->model->family->pages && !chip->model->spi;
		break;
	case EMU_FLIP_BITS:
		for (int i = 0; i < FLIPS; i++)
			flip_bit(chip);
		break;
	case EMU_TEST_MODE:
		if (!fl3733_has_test_mode(chip))
			return -EOPNOTSUPP;
		chip->si.test_mode = true;
		break;
	case EMU_HANG:
		chip->hung = true;
		break;
	case EMU_SCRAMBLE:
		scramble(chip);
		chip->astray = chip->model->family->pages && !chip->model->spi;
		break;
	case EMU_BROWN_OUT:
		if (brown_out(chip))
			return -EOPNOTSUPP;
		break;
	default:
		return -EINVAL;
	}
	light_all(chip, false);
	return 0;
}

int chip_flip(struct chip *chip, uint32_t page, uint32_t reg, uint32_t bits)
{
	const struct family *family = chip->model->family;

	if (!family->bits || page >= (family->pages ?: 2) || reg >= CHIP_REGS ||
	    bits & ~family->bits(chip, page, reg))
		return -EINVAL;

	chip->si.reg[page][reg] ^= bits;
	light_all(chip, false);
	return 0;
}

void chip_mark(struct chip *chip)
{
	struct emu_state *state = &chip->state;
	size_t first = offsetof(struct emu_state, messages);

	chip_advance(chip, 0);
	memset((char *)state + first, 0, offsetof(struct emu_state, dot) - first);
	for (unsigned int sw = 0; sw < EMU_MAX_SW; sw++) {
		for (unsigned int cs = 0; cs < EMU_MAX_CS; cs++) {
			state->dot[sw][cs].highest = 0;
			state->dot[sw][cs].lowest = state->dot[sw][cs].level;
		}
	}
}
