/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The emulator's client; protocol.h says what each operation and field means.
 * @id is a struct chip's id. Threads may share it, one request at a time.
 */
#ifndef LIB_EMU_H
#define LIB_EMU_H

#include <stddef.h>

#include "protocol.h"

/* Opens the port, for this process and those it forks. Returns 0 or -errno. */
int emu_connect(void);

/*
 * Any request, with request.len bytes from @in. Returns the emulator's status.
 * *@out, if asked for, gets the answer with a NUL after it, from malloc().
 */
int emu_call(struct emu_request request, const void *in, void **out, size_t *out_size);

/*
 * A request with arguments alone; those left out are 0. Returns 0 or -errno.
 *
 *	ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->id, sw, cs, EMU_OPEN));
 *	ASSERT_OK(emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, EMU_FOREVER));
 */
#define emu_do(operation, id, ...)						\
	emu_call((struct emu_request){ .op = operation, .chip = id,		\
				       .arg = { __VA_ARGS__ } }, NULL, NULL, NULL)

/*
 * A snapshot, which stays valid for the thread's next 15 snapshots: copy the
 * structure to keep it longer. Dies if there is no such chip.
 */
const struct emu_state *emu_state(uint32_t id);
const struct emu_state *emu_state_asleep(uint32_t id);
/* One dot of a new snapshot. Pins count from 1. */
const struct emu_dot *emu_dot(uint32_t id, unsigned int sw, unsigned int cs);

/* Waits until the driver has no work but what awaits a timer. Returns 0 or -ETIMEDOUT. */
int emu_settle(void);
/* Starts every chip's wire log, counters and "since the mark" fields afresh. */
void emu_mark(void);
/* The breaches so far, a line each, or "". Taken ones no longer fail the test. */
char *emu_take_breaches(void);
/* Ends every chip's bus faults and the real-time bus speed. */
void emu_heal(void);

#endif
