// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "emu.h"
#include "util.h"

#define SNAPSHOTS	16

static void *ask(enum emu_op op, uint32_t id, size_t *size)
{
	void *answer;
	int ret;

	ret = emu_call((struct emu_request){ .op = op, .chip = id }, NULL, &answer, size);
	if (ret)
		die("the emulator refused operation %d on chip %#x: %s", op, id, strerror(-ret));
	return answer;
}

static const struct emu_state *snapshot(enum emu_op op, uint32_t id)
{
	static __thread struct emu_state *kept[SNAPSHOTS];
	static __thread unsigned int taken;
	struct emu_state **slot = &kept[taken++ % SNAPSHOTS];
	size_t size;

	free(*slot);
	*slot = ask(op, id, &size);
	if (size != sizeof(**slot))
		die("the emulator was built from another protocol.h");
	return *slot;
}

const struct emu_state *emu_state(uint32_t id)
{
	return snapshot(EMU_STATE, id);
}

const struct emu_state *emu_state_asleep(uint32_t id)
{
	return snapshot(EMU_STATE_ASLEEP, id);
}

const struct emu_dot *emu_dot(uint32_t id, unsigned int sw, unsigned int cs)
{
	return &emu_state(id)->dot[sw - 1][cs - 1];
}

void emu_mark(void)
{
	free(ask(EMU_MARK, EMU_ALL, NULL));
}

char *emu_take_breaches(void)
{
	return ask(EMU_BREACHES, EMU_ALL, NULL);
}

void emu_heal(void)
{
	size_t size;
	uint32_t *ids = ask(EMU_LIST, EMU_ALL, &size);

	for (size_t i = 0; i < size / sizeof(*ids); i++)
		emu_do(EMU_FAIL, ids[i], EMU_LOST, 0, 0);
	emu_do(EMU_SET_SPEED, EMU_ALL, 0);
	free(ids);
}
