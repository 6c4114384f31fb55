// SPDX-License-Identifier: GPL-2.0-only
/* The control requests that are answered at once. */
#include <errno.h>
#include <string.h>

#include "emulator.h"

#define ALL_QUIRKS	(EMU_QUIRK_NO_FINISH_FLAG | EMU_QUIRK_MISO_LOW | EMU_QUIRK_MISO_HIGH | \
			 EMU_QUIRK_POWER_CUT_ASLEEP)

static int get_state(const struct emu_request *req, struct buffer *out)
{
	struct part *part = board_find(req->chip);
	const struct emu_state *state;

	if (!part)
		return -ENODEV;

	chip_advance(&part->chip, 0);
	state = req->op == EMU_STATE ? &part->chip.state : board_state_asleep(part);
	if (!state)
		return -ENODATA;
	buffer_add(out, state, sizeof(*state));
	return 0;
}

/* An address where no chip answers has its messages too. */
static int get_wire(uint32_t name, struct buffer *out)
{
	size_t count;
	const struct emu_message *log = wire_log(&count);

	if (!log)
		return -EOVERFLOW;
	for (size_t i = 0; i < count; i++)
		if (name == EMU_ALL || log[i].chip == name)
			buffer_add(out, &log[i], sizeof(*log));
	return 0;
}

static int set_health(struct chip *chip, uint32_t sw, uint32_t cs, uint32_t health)
{
	if (sw - 1 >= chip->model->sw_pins || cs - 1 >= chip->model->cs_pins || health > EMU_SHORT)
		return -EINVAL;

	chip->state.dot[sw - 1][cs - 1].health = health;
	return 0;
}

static int change_chip(struct chip *chip, uint32_t op, const uint32_t *arg)
{
	chip_advance(chip, op == EMU_SKIP_TIME ? arg[0] * NS_PER_MS : 0);

	switch (op) {
	case EMU_MARK:
		chip_mark(chip);
		return 0;
	case EMU_SET_HEALTH:
		return set_health(chip, arg[0], arg[1], arg[2]);
	case EMU_FAIL:
		if (arg[0] > EMU_DELIVERED)
			return -EINVAL;
		chip->fault = arg[0];
		chip->fault_after = arg[1];
		chip->fault_count = arg[2];
		return 0;
	case EMU_DIP:
		chip->dip_at = arg[0];
		return 0;
	case EMU_UPSET:
		return chip_upset(chip, arg[0], arg[1]);
	case EMU_SET_QUIRKS:
		if (arg[0] & ~ALL_QUIRKS)
			return -EINVAL;
		chip->quirks = arg[0];
		return 0;
	case EMU_SET_ANSWERS:
		if (arg[0] & ~EMU_OTHER_ALL)
			return -EINVAL;
		chip->answers = arg[0];
		light_all(chip, false);
		return 0;
	case EMU_FLIP:
		return chip_flip(chip, arg[0], arg[1], arg[2]);
	default:
		return 0;
	}
}

/* With EMU_ALL, the chips that lack the dot or cannot have the upset are passed over. */
static int change_chips(const struct emu_request *req)
{
	int status = req->chip == EMU_ALL && !board_parts ? 0 : -ENODEV;

	for (struct part *part = board_parts; part; part = part->next) {
		if (req->chip == EMU_ALL || req->chip == part->chip.name) {
			int own = change_chip(&part->chip, req->op, req->arg);

			status = status ? own : 0;
		}
	}
	if (!status && req->op == EMU_MARK)
		wire_forget(req->chip);
	return status;
}

int control_execute(const struct emu_request *req, const uint8_t *in, struct buffer *out)
{
	switch (req->op) {
	case EMU_LIST:
		for (struct part *part = board_parts; part; part = part->next)
			buffer_add(out, &part->chip.name, sizeof(part->chip.name));
		return 0;
	case EMU_STATE:
	case EMU_STATE_ASLEEP:
		return get_state(req, out);
	case EMU_WIRE:
		return get_wire(req->chip, out);
	case EMU_PLACES:
		if (board_places.len)
			buffer_add(out, board_places.data, board_places.len);
		return 0;
	case EMU_BREACHES:
		buffer_add(out, breach_text(), strlen(breach_text()));
		breach_forget();
		return 0;
	case EMU_SET_SPEED:
		queue_set_speed(req->arg[0]);
		return 0;
	case EMU_MARK:
	case EMU_SET_HEALTH:
	case EMU_FAIL:
	case EMU_DIP:
	case EMU_UPSET:
	case EMU_SET_QUIRKS:
	case EMU_SET_ANSWERS:
	case EMU_FLIP:
	case EMU_SKIP_TIME:
		return change_chips(req);
	default:
		return -EOPNOTSUPP;
	}
}
