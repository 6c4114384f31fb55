// SPDX-License-Identifier: GPL-2.0-only
/*
 * Repairing what no bus error tells of: resets and flipped bits.
 *
 * For as long as a chip's picture changes, it has a round of upkeep each second,
 * which checks for a reset and writes a slice of the registers again. A refresh
 * is what a user asks for: all of them, whether the chip is in use or not.
 */

#include "worker/worker.h"

/* Make sure that a running chip has not been reset unseen. */
int is31_verify(struct is31_worker *worker)
{
	if (!is31_is_running(worker))
		return 0;

	return is31_hw_verify(&worker->hw, worker->shown.level, worker->shown.engine);
}

int is31_upkeep(struct is31_worker *worker)
{
	/* A lost chip is set up anew, and a sleeping one is checked when it wakes. */
	if (!is31_is_running(worker))
		return 0;
	if (is31_repeat_sdb(worker->bus))
		return -ESTALE;

	return is31_hw_repair_slice(&worker->hw, worker->shown.level, worker->shown.engine);
}

int is31_refresh(struct is31_worker *worker)
{
	int ret;

	ret = is31_flush_unless_lost(worker);
	if (ret || !is31_is_set_up(worker))
		return ret;

	is31_raise_sdb_if_needed(worker);
	if (is31_repeat_sdb(worker->bus))
		return -ESTALE;

	ret = is31_hw_repair_all(&worker->hw, worker->shown.level, worker->shown.engine);
	if (ret || is31_is_running(worker))
		return ret;

	/* A sleeping chip's dots can wait until it wakes. */
	is31_set_chip_state(worker, IS31_CHIP_SET_UP);

	return is31_sleep(worker);
}
