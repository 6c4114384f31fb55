// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mending what no bus error tells of: resets and flipped bits.
 *
 * Upkeep rides on use. For as long as a chip's picture changes, it has a round
 * each second, which checks for a reset and writes a slice of the registers
 * again. A refresh is what a user asks for: all of them, used or not.
 */

#include "worker/worker.h"

#define IS31_ROUND_BIT_TIMES	500

/* Write again all that a running chip should hold. A healthy one sees no change. */
static int is31_rewrite(struct is31_worker *worker)
{
	/* Last, so that a chip that was reset starts only when its dots are right. */
	return is31_write_all_dots(worker) ?: worker->config->family->write_functions(&worker->hw);
}

static int is31_rewrite_slice(struct is31_worker *worker, int page)
{
	struct is31_slice slice = {
		.skip = worker->upkeep_at,
		.bit_times = IS31_ROUND_BIT_TIMES,
		.last_page = page,
	};
	int ret;

	worker->hw.slice = &slice;
	ret = is31_rewrite(worker);
	worker->hw.slice = NULL;
	worker->upkeep_at = slice.full ? worker->upkeep_at + slice.sent : 0;

	return ret;
}

/* Make sure that a running chip has not been reset unseen. */
int is31_verify(struct is31_worker *worker)
{
	int ret = worker->mode.run ? is31_check(&worker->hw) : 0;

	return ret == IS31_IN_DOUBT ? is31_rewrite(worker) : ret;
}

int is31_upkeep(struct is31_worker *worker)
{
	int page = worker->hw.page < 0 ? worker->hw.level_page : worker->hw.page;
	int ret;

	/* A lost chip is set up anew, and a sleeping one is checked when it wakes. */
	if (!worker->configured || !worker->mode.run)
		return 0;

	if (is31_repeat_sdb(worker->bus))
		return -ESTALE;

	ret = is31_check(&worker->hw);
	if (ret < 0)
		return ret;

	ret = ret == IS31_IN_DOUBT ? is31_rewrite(worker) : is31_rewrite_slice(worker, page);

	/* The picture's next bytes shall cost what they would have. */
	return ret ?: is31_select_page(&worker->hw, page);
}

int is31_refresh(struct is31_worker *worker)
{
	const struct is31_access *access = worker->config->part->access;
	const struct is31_family *family = worker->config->family;
	int ret;

	ret = is31_flush(worker);
	if (ret || !worker->configured)
		return ret;

	is31_make_heard(worker);
	if (is31_repeat_sdb(worker->bus))
		return -ESTALE;

	worker->hw.page = -1;
	if (access->leave_test_mode) {
		ret = access->leave_test_mode(&worker->hw);
		if (ret)
			return ret;
	}

	if (worker->mode.run) {
		ret = is31_check(&worker->hw);
		if (ret < 0)
			return ret;

		return is31_rewrite(worker) ?: is31_select_page(&worker->hw, worker->hw.level_page);
	}

	/* A sleeping chip's dots can wait until it wakes. */
	worker->loaded = false;

	return family->write_functions(&worker->hw) ?: is31_sleep(worker);
}
