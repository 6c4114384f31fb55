// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mending what no bus error tells of: resets and flipped bits.
 *
 * Upkeep rides on use. For as long as a chip's picture changes, it has a round
 * each second, which checks for a reset and writes a slice of the registers
 * again. A refresh is what a user asks for: all of them, used or not.
 */

#include <linux/jiffies.h>

#include "bus.h"
#include "core.h"

#define IS31_ROUND_BIT_TIMES	500

/* Write again all that a running chip should hold. A healthy one sees no change. */
static int is31_rewrite(struct is31_chip *chip)
{
	/* Last, so that a chip that was reset starts only when its dots are right. */
	return is31_write_all_dots(chip) ?: chip->family->write_functions(chip);
}

static int is31_rewrite_slice(struct is31_chip *chip, int page)
{
	struct is31_slice slice = {
		.skip = chip->upkeep_at,
		.bit_times = IS31_ROUND_BIT_TIMES,
		.last_page = page,
	};
	int ret;

	chip->slice = &slice;
	ret = is31_rewrite(chip);
	chip->slice = NULL;
	chip->upkeep_at = slice.full ? chip->upkeep_at + slice.sent : 0;

	return ret;
}

/* Make sure that a running chip has not been reset unseen. */
int is31_verify(struct is31_chip *chip)
{
	int ret = chip->mode.run ? is31_check(chip) : 0;

	return ret == IS31_IN_DOUBT ? is31_rewrite(chip) : ret;
}

int is31_upkeep(struct is31_chip *chip)
{
	int ret, page = chip->page < 0 ? chip->family->level_page : chip->page;

	/* A lost chip is set up anew, and a sleeping one is checked when it wakes. */
	if (!chip->configured || !chip->mode.run)
		return 0;

	ret = is31_check_sdb(chip) ?: is31_check(chip);
	if (ret < 0)
		return ret;

	ret = ret == IS31_IN_DOUBT ? is31_rewrite(chip) : is31_rewrite_slice(chip, page);

	/* The picture's next bytes shall cost what they would have. */
	return ret ?: is31_select_page(chip, page);
}

int is31_refresh(struct is31_chip *chip)
{
	const struct is31_family *family = chip->family;
	int ret;

	ret = is31_flush(chip);
	if (ret)
		return ret;

	if (chip->needs_sdb)
		is31_set_sdb(chip, true);

	ret = is31_check_sdb(chip);
	if (ret)
		return ret;

	chip->page = -1;
	if (chip->info->leave_test_mode) {
		ret = chip->info->leave_test_mode(chip);
		if (ret)
			return ret;
	}

	if (chip->mode.run)
		return is31_rewrite(chip) ?: is31_select_page(chip, family->level_page);

	/* A sleeping chip's dots can wait until it wakes. */
	chip->loaded = false;

	return family->write_functions(chip) ?: is31_sleep(chip);
}
