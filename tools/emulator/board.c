// SPDX-License-Identifier: GPL-2.0-only
/* Fitting the chips, and the wires that lead to them. */
#include <stdlib.h>

#include "emulator.h"

static bool sleeping;
/* Wakes the loop when a chip may pull INTB by itself. */
static struct watch intb_timer;

static bool asserted(const struct pin *pin)
{
	return pin->wired && gpio_level(pin->line) != pin->active_low;
}

static bool supplied(const struct part *part)
{
	for (size_t i = 0; i < ARRAY_SIZE(part->supply); i++)
		if (part->supply[i].wired && !asserted(&part->supply[i]))
			return false;
	return !(sleeping && part->chip.quirks & EMU_QUIRK_POWER_CUT_ASLEEP);
}

void board_pins_changed(void)
{
	for (struct part *part = board_parts; part; part = part->next) {
		chip_set_power(&part->chip, supplied(part));
		chip_set_sdb(&part->chip, !asserted(&part->shutdown));
		chip_set_iicrst(&part->chip, asserted(&part->iicrst));
	}
}

/* INTB is an open drain: a line is low while any chip on it pulls. */
void board_update_intb(void)
{
	unsigned int wired = 0, low = 0;

	intb_timer.deadline_ns = NEVER;
	for (struct part *part = board_parts; part; part = part->next) {
		struct chip *chip = &part->chip;
		uint64_t next_ns;

		if (!part->intb.wired)
			continue;

		next_ns = chip->model->family->next_event(chip);
		if (next_ns <= chip_now) {
			chip_advance(chip, 0);
			next_ns = chip->model->family->next_event(chip);
		}
		if (next_ns < intb_timer.deadline_ns)
			intb_timer.deadline_ns = next_ns;

		wired |= BIT(part->intb.line);
		if (chip->si.intb_since_ns && !part->intb_open)
			low |= BIT(part->intb.line);
	}

	for (unsigned int line = 0; line < GPIO_LINES; line++)
		if (wired & BIT(line))
			gpio_drive(line, !(low & BIT(line)));
}

static void on_intb_timer(void *data)
{
	board_update_intb();
}

void board_init(void)
{
	watch_add(&intb_timer, -1, on_intb_timer, NULL);
}

static void connect_sync(struct part *follower)
{
	for (struct part *part = board_parts; part; part = part->next) {
		if (part->phandle == follower->leader_phandle) {
			chip_follow(&follower->chip, &part->chip);
			return;
		}
	}
}

void board_load(const void *fdt, uint32_t seed)
{
	struct part *part;

	while ((part = board_parts)) {
		board_parts = part->next;
		free(part);
	}
	wire_forget(EMU_ALL);
	breach_next_message();
	clock_update();

	board_parts = describe_board(fdt);
	describe_displays(fdt);
	for (part = board_parts; part; part = part->next) {
		part->chip.state.powered = supplied(part);
		part->chip.state.sdb_high = !asserted(&part->shutdown);
		part->chip.iicrst = asserted(&part->iicrst);
		chip_start(&part->chip, seed);
		if (part->intb.wired)
			gpio_drive_again(part->intb.line);
	}
	for (part = board_parts; part; part = part->next)
		if (part->leader_phandle)
			connect_sync(part);
}

/* NULL if the guest has not slept since the chip was fitted */
const struct emu_state *board_state_asleep(struct part *part)
{
	if (sleeping) {
		chip_advance(&part->chip, 0);
		part->asleep = part->chip.state;
		part->has_slept = true;
	}
	return part->has_slept ? &part->asleep : NULL;
}

/* The state that is kept is the one at the end of the sleep, with all pins at rest. */
void board_set_asleep(bool asleep)
{
	for (struct part *part = board_parts; part; part = part->next)
		board_state_asleep(part);
	sleeping = asleep;
	board_pins_changed();
}

bool board_i2c(unsigned int bus, unsigned int addr, bool read, uint8_t *buf, size_t len,
	       uint64_t start_ns)
{
	uint32_t name = EMU_I2C(bus, addr);
	struct part *part;

	if (name == BRIDGE)
		return bridge_message(read, buf, len, start_ns);

	/* A probe and an interrupt both read, by which time the line is an input. */
	part = board_find(name);
	if (part && part->intb.wired && read)
		gpio_drive_again(part->intb.line);
	return wire_i2c(part ? &part->chip : NULL, name, read, buf, len, start_ns);
}
