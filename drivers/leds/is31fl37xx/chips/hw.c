// SPDX-License-Identifier: GPL-2.0-only
/* What the worker asks of a whole chip, made of its family's operations. */

#include <linux/string.h>

#include "chips/chips.h"

#define IS31_SLICE_BIT_TIMES	500

void is31_hw_forget(struct is31_hw *hw)
{
	hw->page = IS31_NO_PAGE;
	hw->lock_open = false;
	hw->level_page = hw->config->family->level_page;
	memset(hw->priv, 0, hw->config->family->priv_size);
}

/* Reset the chip, unless it is to run on, and make a later reset show. */
int is31_hw_reset(struct is31_hw *hw)
{
	const struct is31_part *part = hw->config->part;
	int ret = 0;

	if (part->family->reset && !hw->mode->run)
		ret = part->family->reset(hw);
	if (ret || !part->access->watch)
		return ret;

	return part->access->watch(hw);
}

/* Write the function registers of a chip that may have dipped. */
int is31_hw_set_up(struct is31_hw *hw)
{
	hw->page = IS31_NO_PAGE;

	return hw->config->family->write_functions(hw);
}

/* Write every per-dot register, whatever it is thought to hold. */
int is31_hw_write_dots(struct is31_hw *hw, const u8 *levels, const u8 *engines)
{
	const struct is31_family *family = hw->config->family;
	int ret;

	ret = family->write_wiring ? family->write_wiring(hw) : 0;
	if (ret)
		return ret;

	ret = is31_dots_breathe(hw->config) ? family->breath->assign(hw, NULL, engines) : 0;
	if (ret)
		return ret;

	return family->write_levels(hw, NULL, levels);
}

/* Get ready now, so that the next change of a level is a single message. */
int is31_hw_expect_levels(struct is31_hw *hw)
{
	return is31_select_page(hw, hw->level_page);
}

/* Whether the chip holds what it was given. Returns -ESTALE if it has surely been reset. */
int is31_hw_check(struct is31_hw *hw, enum is31_verdict *verdict)
{
	const struct is31_access *access = hw->config->part->access;

	hw->page = IS31_NO_PAGE;
	*verdict = IS31_IN_DOUBT;

	return access->check ? access->check(hw, verdict) : 0;
}

/* Write again all that a running chip should hold. A healthy one sees no change. */
static int is31_rewrite(struct is31_hw *hw, const u8 *levels, const u8 *engines)
{
	int ret;

	ret = is31_hw_write_dots(hw, levels, engines);
	if (ret)
		return ret;

	/* Last, so that a chip that was reset starts only when its dots are right. */
	ret = hw->config->family->write_functions(hw);
	hw->lit_at = ktime_get();

	return ret;
}

/* Make sure that a running chip has not been reset unseen. */
int is31_hw_verify(struct is31_hw *hw, const u8 *levels, const u8 *engines)
{
	enum is31_verdict verdict;
	int ret;

	ret = is31_hw_check(hw, &verdict);
	if (ret || verdict == IS31_INTACT)
		return ret;

	return is31_rewrite(hw, levels, engines);
}

/* The same, and if it is intact, write the next slice of its registers again. */
int is31_hw_repair_slice(struct is31_hw *hw, const u8 *levels, const u8 *engines)
{
	struct is31_slice slice = {
		.skip = hw->repaired,
		.bit_times = IS31_SLICE_BIT_TIMES,
		.last_page = hw->page == IS31_NO_PAGE ? hw->level_page : hw->page,
	};
	enum is31_verdict verdict;
	int ret;

	ret = is31_hw_check(hw, &verdict);
	if (ret)
		return ret;

	hw->slice = verdict == IS31_INTACT ? &slice : NULL;
	ret = is31_rewrite(hw, levels, engines);
	if (hw->slice)
		hw->repaired = slice.full ? hw->repaired + slice.sent : 0;
	hw->slice = NULL;
	if (ret)
		return ret;

	/* The picture's next bytes shall cost what they would have. */
	return is31_select_page(hw, slice.last_page);
}

/* Write all registers again; of a sleeping chip, only the function registers. */
int is31_hw_repair_all(struct is31_hw *hw, const u8 *levels, const u8 *engines)
{
	const struct is31_access *access = hw->config->part->access;
	enum is31_verdict verdict;
	int ret;

	hw->page = IS31_NO_PAGE;
	ret = access->leave_test_mode ? access->leave_test_mode(hw) : 0;
	if (ret)
		return ret;
	if (!hw->mode->run)
		return hw->config->family->write_functions(hw);

	ret = is31_hw_check(hw, &verdict);
	if (ret)
		return ret;

	ret = is31_rewrite(hw, levels, engines);
	if (ret)
		return ret;

	return is31_hw_expect_levels(hw);
}
