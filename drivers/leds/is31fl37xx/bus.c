// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pages, length limits and differences, on top of regmap.
 *
 * regmap's own paging does not fit: it reads the selector, which is
 * write-only here, and it knows no unlock step.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/regmap.h>

#include "bus.h"
#include "core.h"
#include "trace.h"

/*
 * A new message costs two bytes, with a start and a stop on I2C, so up to two
 * unchanged bytes are cheaper to send again.
 */
#define IS31_HEADER_BYTES	2
#define IS31_I2C_BIT_TIMES(messages, bytes)	(2 * (messages) + 9 * (bytes))

static int is31_account(struct is31_chip *chip, unsigned int reg, size_t len, int ret)
{
	chip->messages++;
	chip->bytes += len + IS31_HEADER_BYTES;
	if (ret) {
		trace_is31fl37xx_bus_error(chip->dev, reg, len, ret);
		WRITE_ONCE(chip->bus_errors, chip->bus_errors + 1);
		is31_forget(chip, ret);
	}

	return ret;
}

static unsigned int is31_address(const struct is31_chip *chip, unsigned int reg)
{
	return chip->info->paged ? reg & 0xff : reg;
}

/* Some adapters declare no limit, and refuse a long message before sending it. */
static bool is31_too_long(size_t *limit, size_t len, int ret)
{
	if (len == 1 || (ret != -EOPNOTSUPP && ret != -EINVAL && ret != -EMSGSIZE))
		return false;

	*limit = len / 2;

	return true;
}

static int is31_send(struct is31_chip *chip, unsigned int reg, const u8 *data, size_t len)
{
	struct is31_bus *bus = &chip->bus;
	size_t done = 0;
	int ret;

	while (done < len) {
		unsigned int address = is31_address(chip, reg + done);
		size_t part = min(len - done, bus->max_write);

		if (part == 1)
			ret = regmap_write(bus->regmap, address, data[done]);
		else
			ret = regmap_raw_write(bus->regmap, address, data + done, part);
		if (is31_too_long(&bus->max_write, part, ret))
			continue;
		if (is31_account(chip, reg + done, part, ret))
			return ret;
		done += part;
	}

	return 0;
}

static int is31_send_byte(struct is31_chip *chip, unsigned int reg, u8 value)
{
	return is31_send(chip, reg, &value, 1);
}

static int is31_receive(struct is31_chip *chip, unsigned int reg, u8 *data, size_t len)
{
	struct is31_bus *bus = &chip->bus;
	unsigned int value = 0;
	size_t done = 0;
	int ret;

	while (done < len) {
		unsigned int address = is31_address(chip, reg + done);
		size_t part = min(len - done, bus->max_read);

		if (part == 1) {
			ret = regmap_read(bus->regmap, address, &value);
			data[done] = value;
		} else {
			ret = regmap_raw_read(bus->regmap, address, data + done, part);
		}
		if (is31_too_long(&bus->max_read, part, ret))
			continue;

		/* On I2C the register goes in a message of its own. */
		if (bus->address) {
			chip->messages++;
			chip->bytes++;
		}
		if (is31_account(chip, reg + done, part, ret))
			return ret;
		done += part;
	}

	return 0;
}

static int is31_ask_witness(struct is31_chip *chip)
{
	u8 lock;
	int ret;

	ret = is31_receive(chip, IS31_REG_LOCK, &lock, 1);
	if (ret || lock == IS31_UNLOCK)
		return ret;

	is31_forget(chip, -ESTALE);

	return -ESTALE;
}

static int is31_reach(struct is31_chip *chip, unsigned int reg)
{
	unsigned int page = reg >> 8;
	int ret;

	if (!chip->info->paged || page == chip->page || (reg & 0xff) >= IS31_REG_COMMON)
		return 0;

	if (chip->witness)
		ret = is31_ask_witness(chip);
	else
		ret = is31_send_byte(chip, IS31_REG_LOCK, IS31_UNLOCK);
	if (ret)
		return ret;

	ret = is31_send_byte(chip, IS31_REG_PAGE, page);
	if (ret)
		return ret;

	chip->page = page;

	/* Choosing a page closes the lock. */
	return chip->witness ? is31_send_byte(chip, IS31_REG_LOCK, IS31_UNLOCK) : 0;
}

int is31_read(struct is31_chip *chip, unsigned int reg, u8 *data, size_t len)
{
	int ret;

	is31_hold_lines(chip);
	ret = is31_reach(chip, reg) ?: is31_receive(chip, reg, data, len);
	is31_release_lines(chip);

	return ret;
}

static int is31_write_whole(struct is31_chip *chip, unsigned int reg, const u8 *data, size_t len)
{
	int ret;

	is31_hold_lines(chip);
	ret = is31_reach(chip, reg) ?: is31_send(chip, reg, data, len);
	is31_release_lines(chip);

	return ret;
}

/* The data bytes that one more write to @reg may have. */
static size_t is31_slice_room(const struct is31_chip *chip, unsigned int reg)
{
	int page = (reg & 0xff) >= IS31_REG_COMMON ? chip->page : reg >> 8;
	unsigned int selects = (page != chip->page) + (page != chip->slice->last_page);
	/* A select is two writes, and with the witness a read as well. */
	unsigned int select = chip->witness ? IS31_I2C_BIT_TIMES(4, 10) : IS31_I2C_BIT_TIMES(2, 6);
	unsigned int cost = IS31_I2C_BIT_TIMES(chip->messages + 1, chip->bytes + IS31_HEADER_BYTES);

	cost = min(cost + selects * select, chip->slice->bit_times);

	return (chip->slice->bit_times - cost) / IS31_I2C_BIT_TIMES(0, 1);
}

static int is31_write_slice(struct is31_chip *chip, unsigned int reg, const u8 *data, size_t len)
{
	struct is31_slice *slice = chip->slice;
	size_t part, done = min(len, slice->skip);
	int ret;

	slice->skip -= done;
	for (; done < len && !slice->full; done += part) {
		part = min3(len - done, chip->bus.max_write, is31_slice_room(chip, reg));
		slice->full = !part;
		slice->sent += part;

		ret = part ? is31_write_whole(chip, reg + done, data + done, part) : 0;
		if (ret)
			return ret;
	}

	return 0;
}

int is31_write(struct is31_chip *chip, unsigned int reg, const u8 *data, size_t len)
{
	if (chip->slice)
		return is31_write_slice(chip, reg, data, len);

	return is31_write_whole(chip, reg, data, len);
}

int is31_select_page(struct is31_chip *chip, unsigned int page)
{
	return is31_write_whole(chip, IS31_REG(page, 0), NULL, 0);
}

int is31_write_byte(struct is31_chip *chip, unsigned int reg, u8 value)
{
	return is31_write(chip, reg, &value, 1);
}

/* Write what differs from @old, in ascending order; everything if @old is NULL. */
int is31_write_diff(struct is31_chip *chip, unsigned int reg, const u8 *old, const u8 *new,
		    size_t len)
{
	size_t first, end, i;
	int ret;

	if (!old)
		return is31_write(chip, reg, new, len);

	for (first = 0; first < len; first = end) {
		end = first + 1;
		if (old[first] == new[first])
			continue;

		for (i = end; i < len && i - first < chip->bus.max_write; i++) {
			if (i - end > IS31_HEADER_BYTES)
				break;
			if (old[i] != new[i])
				end = i + 1;
		}

		ret = is31_write(chip, reg + first, new + first, end - first);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * The lock is the only setting that reads back. Left open, it tells whether
 * the chip has been reset since. No datasheet promises that it stays open, so
 * try it across a harmless write of @value to @reg before relying on it.
 */
int is31_witness_arm(struct is31_chip *chip, unsigned int reg, u8 value)
{
	u8 lock;
	int ret;

	ret = is31_write_byte(chip, IS31_REG_LOCK, IS31_UNLOCK) ?:
	      is31_write_byte(chip, reg, value) ?:
	      is31_read(chip, IS31_REG_LOCK, &lock, 1);
	if (ret)
		return ret;

	chip->witness = lock == IS31_UNLOCK;

	return 0;
}
