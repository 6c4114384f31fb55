// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers by page, for the families. regmap's own paging does not fit: it
 * reads the selector, which is write-only here, and it knows no unlock step.
 */

#include <linux/delay.h>
#include <linux/minmax.h>

#include "chips/chips.h"

#define IS31_EEPROM_WRITE_US	10000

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
static int is31_hold_and_select(struct is31_hw *hw, unsigned int reg)
{
	const struct is31_access *access = hw->config->part->access;
	unsigned int before = is31_bit_times(hw);
	int ret;

	lockdep_assert_held(&hw->bus->lock);

	if (is31_hold_lines(hw->bus))
		hw->page = IS31_NO_PAGE;
	if (!access->select_page || is31_page_of(hw, reg) == hw->page)
		return 0;

	ret = access->select_page(hw, reg >> 8);
	hw->page = ret ? IS31_NO_PAGE : reg >> 8;
	hw->select_bit_times = is31_bit_times(hw) - before;

	return ret;
}

int is31_read(struct is31_hw *hw, unsigned int reg, u8 *data, size_t len)
{
	int ret = is31_hold_and_select(hw, reg);

	if (!ret)
		ret = is31_bus_read(hw->bus, reg, data, len);
	is31_release_lines(hw->bus);

	return ret;
}

static int is31_write_whole(struct is31_hw *hw, unsigned int reg, const u8 *data, size_t len)
{
	int ret = is31_hold_and_select(hw, reg);

	if (!ret)
		ret = is31_bus_write(hw->bus, reg, data, len);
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

/* A message for each, in order, until one fails */
int is31_write_bytes(struct is31_hw *hw, const struct reg_sequence *writes, size_t count)
{
	int ret = 0;

	for (; count-- && !ret; writes++)
		ret = is31_write_byte(hw, writes->reg, writes->def);

	return ret;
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

static int is31_write_and_read_lock(struct is31_hw *hw, unsigned int reg, u8 value, u8 expected)
{
	u8 lock;
	int ret;

	ret = is31_write_byte(hw, reg, value);
	if (ret)
		return ret;

	ret = is31_read(hw, IS31_REG_LOCK, &lock, 1);
	if (ret)
		return ret;

	return lock == expected ? 0 : -ENODEV;
}

/*
 * Memories live at some of the chips' addresses, so callers first read all else
 * that can tell one from a chip. The last resort takes two writes: a page select
 * closes a chip's lock, and leaves a memory's byte FEh as it is.
 */
int is31_identify_by_lock(struct is31_hw *hw)
{
	u8 lock;
	int ret;

	ret = is31_read(hw, IS31_REG_LOCK, &lock, 1);
	if (ret)
		return ret;
	if (lock && lock != IS31_UNLOCK)
		return -ENODEV;

	ret = is31_write_and_read_lock(hw, IS31_REG_LOCK, IS31_UNLOCK, IS31_UNLOCK);
	if (!ret)
		ret = is31_write_and_read_lock(hw, IS31_REG_PAGE, 0, 0);
	if (!ret)
		return 0;

	/* Put that byte back. An EEPROM does not answer while it stores one. */
	fsleep(IS31_EEPROM_WRITE_US);
	ret = is31_write_byte(hw, IS31_REG_LOCK, lock);
	fsleep(IS31_EEPROM_WRITE_US);

	return ret ? ret : -ENODEV;
}
