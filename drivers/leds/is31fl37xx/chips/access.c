// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers by page, for the families. regmap's own paging does not fit: it
 * reads the selector, which is write-only here, and it knows no unlock step.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "chips/chips.h"

void is31_hw_forget(struct is31_hw *hw)
{
	hw->page = -1;
	hw->lock_open = false;
	hw->level_page = hw->config->family->level_page;
	memset(hw->priv, 0, hw->config->family->priv_size);
}

static unsigned int is31_bit_times(const struct is31_hw *hw)
{
	return IS31_I2C_BIT_TIMES(hw->bus->messages, hw->bus->bytes);
}

/* For chips whose page register is behind a lock, which each select closes. */
int is31_select_locked(struct is31_hw *hw, unsigned int page)
{
	static const u8 unlock = IS31_UNLOCK;
	u8 lock = IS31_UNLOCK, number = page;
	int ret;

	if (hw->lock_open)
		ret = is31_bus_read(hw->bus, IS31_REG_LOCK, &lock, 1);
	else
		ret = is31_bus_write(hw->bus, IS31_REG_LOCK, &unlock, 1);
	if (ret)
		return ret;
	if (lock != IS31_UNLOCK)
		return -ESTALE;

	ret = is31_bus_write(hw->bus, IS31_REG_PAGE, &number, 1);
	if (ret || !hw->lock_open)
		return ret;

	return is31_bus_write(hw->bus, IS31_REG_LOCK, &unlock, 1);
}

static int is31_page_of(const struct is31_hw *hw, unsigned int reg)
{
	return (reg & 0xff) >= IS31_REG_COMMON ? hw->page : reg >> 8;
}

/* Whatever this returns, the caller releases the lines. */
static int is31_reach(struct is31_hw *hw, unsigned int reg)
{
	const struct is31_access *access = hw->config->part->access;
	unsigned int before = is31_bit_times(hw);
	int ret;

	lockdep_assert_held(&hw->bus->lock);

	if (is31_hold_lines(hw->bus))
		hw->page = -1;
	if (!access->select_page || is31_page_of(hw, reg) == hw->page)
		return 0;

	ret = access->select_page(hw, reg >> 8);
	hw->page = ret ? -1 : reg >> 8;
	hw->select_bit_times = is31_bit_times(hw) - before;

	return ret;
}

int is31_read(struct is31_hw *hw, unsigned int reg, u8 *data, size_t len)
{
	int ret = is31_reach(hw, reg) ?: is31_bus_read(hw->bus, reg, data, len);

	is31_release_lines(hw->bus);

	return ret;
}

static int is31_write_whole(struct is31_hw *hw, unsigned int reg, const u8 *data, size_t len)
{
	int ret = is31_reach(hw, reg) ?: is31_bus_write(hw->bus, reg, data, len);

	is31_release_lines(hw->bus);

	return ret;
}

/* The data bytes that one more write to @reg may have. */
static size_t is31_slice_room(const struct is31_hw *hw, unsigned int reg)
{
	int page = is31_page_of(hw, reg);
	unsigned int selects = (page != hw->page) + (page != hw->slice->last_page);
	unsigned int cost = is31_bit_times(hw) + selects * hw->select_bit_times +
			    IS31_I2C_BIT_TIMES(1, IS31_HEADER_BYTES);

	return (hw->slice->bit_times - min(cost, hw->slice->bit_times)) / IS31_I2C_BIT_TIMES(0, 1);
}

int is31_write(struct is31_hw *hw, unsigned int reg, const u8 *data, size_t len)
{
	struct is31_slice *slice = hw->slice;
	size_t part, done;
	int ret = 0;

	if (!slice)
		return is31_write_whole(hw, reg, data, len);

	done = min(len, slice->skip);
	slice->skip -= done;
	for (; done < len && !slice->full && !ret; done += part) {
		part = min3(len - done, hw->bus->port.max_write, is31_slice_room(hw, reg));
		slice->full = !part;
		slice->sent += part;
		if (part)
			ret = is31_write_whole(hw, reg + done, data + done, part);
	}

	return ret;
}

int is31_write_byte(struct is31_hw *hw, unsigned int reg, u8 value)
{
	return is31_write(hw, reg, &value, 1);
}

/* Write what differs from @old, in ascending order; everything if @old is NULL. */
int is31_write_diff(struct is31_hw *hw, unsigned int reg, const u8 *old, const u8 *new, size_t len)
{
	size_t at, span;
	int ret = 0;

	if (!old)
		return is31_write(hw, reg, new, len);

	for (at = 0; at < len && !ret; at += span) {
		span = 1;
		if (old[at] == new[at])
			continue;

		span = is31_bus_span(hw->bus, old + at, new + at, len - at);
		ret = is31_write(hw, reg + at, new + at, span);
	}

	return ret;
}

/* The bit times that this takes on I2C, once the page is selected. */
unsigned int is31_diff_price(const struct is31_hw *hw, const u8 *old, const u8 *new, size_t len)
{
	unsigned int price = 0;
	size_t at, span;

	for (at = 0; at < len; at += span) {
		span = 1;
		if (old[at] == new[at])
			continue;

		span = is31_bus_span(hw->bus, old + at, new + at, len - at);
		price += IS31_I2C_BIT_TIMES(1, IS31_HEADER_BYTES + span);
	}

	return price;
}

int is31_select_page(struct is31_hw *hw, unsigned int page)
{
	return is31_write_whole(hw, IS31_REG(page, 0), NULL, 0);
}

/* EEPROMs live at some of the chips' addresses, and a write would damage one. */
int is31_identify_by_lock(struct is31_hw *hw)
{
	u8 lock;
	int ret;

	ret = is31_read(hw, IS31_REG_LOCK, &lock, 1);
	if (ret)
		return ret;

	return lock && lock != IS31_UNLOCK ? -ENODEV : 0;
}

/* Whether the chip holds what it was given; see struct is31_access. */
int is31_check(struct is31_hw *hw)
{
	const struct is31_access *access = hw->config->part->access;

	hw->page = -1;

	return access->check ? access->check(hw) : IS31_IN_DOUBT;
}
