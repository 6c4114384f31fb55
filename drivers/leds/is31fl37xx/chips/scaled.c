// SPDX-License-Identifier: GPL-2.0-only
/* What the families with scaling registers have in common. */

#include <linux/delay.h>
#include <linux/minmax.h>

#include "chips/chips.h"

#define IS31_REG_ID		0xfc
#define IS31_RESET_KEY		0xae

/* Scanning rows that are not connected makes audible noise. */
unsigned int is31_scanned_rows(const struct is31_config *config)
{
	unsigned int dot, rows = 2;

	if (config->rows_given)
		return config->rows;

	for (dot = 0; dot < config->dots; dot++)
		if (config->flags[dot] & IS31_DOT_MENTIONED)
			rows = max(rows, dot / config->part->cs_pins + 1);

	return rows;
}

int is31_identify_by_address(struct is31_hw *hw)
{
	u8 id;
	int ret;

	ret = is31_read(hw, IS31_REG_ID, &id, 1);
	if (ret)
		return ret;

	return id == hw->bus->port.address << 1 ? 0 : -ENODEV;
}

/* For chips whose ID is only thought to be the address: any other will do, with a lock. */
int is31_identify_by_id(struct is31_hw *hw)
{
	u8 id;
	int ret;

	ret = is31_read(hw, IS31_REG_ID, &id, 1);
	if (ret || id == hw->bus->port.address << 1)
		return ret;

	return id && id != U8_MAX ? is31_identify_by_lock(hw) : -ENODEV;
}

int is31_reset_by_key(struct is31_hw *hw, unsigned int reg, unsigned int wait_us)
{
	int ret;

	/* A transfer that failed may have reset it all the same. */
	ret = is31_write_byte(hw, reg, IS31_RESET_KEY);
	hw->page = IS31_NO_PAGE;
	fsleep(wait_us);

	return ret;
}

/* After a dip every dot would pass. @reg is as below, and should hold @scale by now. */
int is31_check_for_dip(struct is31_hw *hw, unsigned int reg, u8 scale)
{
	u8 held;
	int ret;

	ret = is31_read(hw, reg, &held, 1);
	if (ret)
		return ret;

	return held == scale ? 0 : -ESTALE;
}

/* @reg has the scaling of the first dot, which is never 0 but by a reset. */
int is31_check_scaling(struct is31_hw *hw, unsigned int reg, enum is31_verdict *verdict)
{
	int ret = is31_check_for_dip(hw, reg, hw->config->scale[0]);

	if (!ret)
		*verdict = IS31_INTACT;

	return ret == -ESTALE ? 0 : ret;
}
