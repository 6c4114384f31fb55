// SPDX-License-Identifier: GPL-2.0-only
/* A message's way into a chip: injected faults, framing, paging, counters and the log. */
#include <string.h>

#include "chip.h"

#define REG_PAGE	0xfd
#define REG_LOCK	0xfe
#define UNLOCK		0xc5

#define SPI_READ	0x80
#define SPI_ID_MASK	0x70
#define SPI_ID		0x50
#define SPI_PAGE_MASK	0x0f
#define SPI_HEADER	2

/* Only the part that gets used takes memory. */
static struct emu_message messages[250000];
static size_t message_count;
static bool overflowed;

/* NULL if the log is incomplete */
const struct emu_message *wire_log(size_t *count)
{
	*count = message_count;
	return overflowed ? NULL : messages;
}

void wire_forget(uint32_t name)
{
	size_t kept = 0;

	if (name == EMU_ALL)
		overflowed = false;
	for (size_t i = 0; name != EMU_ALL && i < message_count; i++)
		if (messages[i].chip != name)
			messages[kept++] = messages[i];
	message_count = kept;
}

static void record(struct emu_message *msg, const uint8_t *data, size_t len)
{
	msg->len = len;
	if (len)
		memcpy(msg->data, data, len < sizeof(msg->data) ? len : sizeof(msg->data));
	if (message_count < ARRAY_SIZE(messages))
		messages[message_count++] = *msg;
	else
		overflowed = true;
}

/* Cuts @len down to the bytes that arrive; false if the message suffers a fault. */
static bool spared(struct chip *chip, size_t *len)
{
	if (!chip->fault_count)
		return true;
	if (chip->fault_after) {
		chip->fault_after--;
		return true;
	}

	if (chip->fault_count != EMU_FOREVER)
		chip->fault_count--;
	if (chip->fault == EMU_LOST)
		*len = 0;
	else if (chip->fault == EMU_CUT)
		*len /= 2;
	return false;
}

/* Whether the chip takes part in a message that starts at @start_ns */
static bool listens(struct chip *chip, uint64_t start_ns)
{
	breach_next_message();
	chip_advance(chip, 0);
	if (chip->dip_at && !--chip->dip_at) {
		chip_upset(chip, EMU_POWER_CYCLE, chip_random(chip));
		chip->state.dips++;
	}
	if (!chip->state.powered || chip->hung || chip->iicrst || chip_now < chip->deaf_until_ns)
		return false;
	if (chip->answers & EMU_OTHER_DEAF_ASLEEP && chip->model->family->may_be_deaf &&
	    !chip->state.sdb_high)
		return false;

	if (start_ns < chip->sdb_rose_ns)
		breach(chip, "SDB rose during a message, and cut it");
	if (start_ns < chip->ready_ns)
		breach(chip, "accessed less than %u us after its reset",
		       chip->model->family->reset_wait_us);
	return true;
}

static void count(struct chip *chip, unsigned int bytes, unsigned int bit_times, bool ok)
{
	chip->state.messages++;
	chip->state.bytes += bytes;
	chip->state.bit_times += bit_times;
	chip->state.failed += !ok;
}

static void select_page(struct chip *chip, uint8_t page)
{
	if (!chip->si.unlocked) {
		if (!chip->astray)
			breach(chip, "page %u selected while FDh is locked", page);
	} else if (page >= chip->model->family->pages) {
		rule_reserved(chip, REG_PAGE, page);
	} else {
		chip->si.page = page;
		chip->astray = false;
	}
	chip->si.unlocked = false;
}

static bool is_lock(const struct family *family, unsigned int reg)
{
	return family->pages && !family->select && reg == REG_LOCK;
}

static void i2c_write(struct chip *chip, const uint8_t *buf, size_t len)
{
	const struct family *family = chip->model->family;
	unsigned int reg = buf[0];

	for (size_t i = 1; i < len; i++, reg++) {
		if (reg >= CHIP_REGS) {
			breach(chip, "write runs past FFh");
		} else if (family->pages && reg == REG_PAGE) {
			(family->select ?: select_page)(chip, buf[i]);
		} else if (is_lock(family, reg)) {
			if (buf[i] && buf[i] != UNLOCK)
				rule_reserved(chip, reg, buf[i]);
			chip->si.unlocked = buf[i] == UNLOCK;
		} else {
			if (chip->answers & EMU_OTHER_LOCK_CLOSES)
				chip->si.unlocked = false;
			family->write(chip, reg, buf[i]);
		}
	}
	chip->si.pointer = reg % CHIP_REGS;
}

static void i2c_read(struct chip *chip, uint8_t *buf, size_t len)
{
	const struct family *family = chip->model->family;

	for (size_t i = 0; i < len; i++) {
		unsigned int reg = chip->si.pointer;

		chip->si.pointer = (reg + 1) % CHIP_REGS;
		if (is_lock(family, reg) && chip->answers & EMU_OTHER_LOCK_UNREADABLE)
			buf[i] = 0xff;
		else if (is_lock(family, reg))
			buf[i] = chip->si.unlocked ? UNLOCK : 0;
		else
			buf[i] = family->read(chip, reg);
	}
}

static bool i2c_deliver(struct chip *chip, bool read, uint8_t *buf, size_t len, uint64_t start_ns)
{
	bool ok = spared(chip, &len);

	if (!listens(chip, start_ns))
		return false;

	if (read && chip->model->family->write_only) {
		breach(chip, "read of a chip that can only be written");
		return false;
	}
	if (read)
		i2c_read(chip, buf, len);
	else if (len)
		i2c_write(chip, buf, len);
	return ok;
}

/* @chip is NULL where nothing answers to @name. */
bool wire_i2c(struct chip *chip, uint32_t name, bool read, uint8_t *buf, size_t len,
	      uint64_t start_ns)
{
	struct emu_message msg = { .time_ns = start_ns, .chip = name, .read = read };
	size_t header = !read && len;
	bool ok = false;

	if (read)
		memset(buf, 0xff, len);
	if (chip) {
		msg.page = chip->si.page;
		msg.reg = read ? chip->si.pointer : 0;
		ok = i2c_deliver(chip, read, buf, len, start_ns);
		count(chip, len + 1, i2c_bit_times(len), ok);
	}
	if (header)
		msg.reg = buf[0];
	msg.failed = !ok;
	record(&msg, buf + header, len - header);
	return ok;
}

static void spi_deliver(struct chip *chip, const uint8_t *mosi, uint8_t *miso, size_t len)
{
	const struct family *family = chip->model->family;

	if ((mosi[0] & SPI_ID_MASK) != SPI_ID || (mosi[0] & SPI_PAGE_MASK) >= family->pages) {
		breach(chip, "unknown SPI command %02Xh", mosi[0]);
		return;
	}

	for (size_t i = SPI_HEADER; i < len; i++) {
		unsigned int reg = (mosi[1] + i - SPI_HEADER) % CHIP_REGS;

		chip->si.page = mosi[0] & SPI_PAGE_MASK;
		if (mosi[0] & SPI_READ)
			miso[i] = family->read(chip, reg);
		else
			family->write(chip, reg, mosi[i]);
	}
}

/* SPI has no acknowledgment, so only an injected fault is ever reported. @len is above 0. */
bool wire_spi(struct chip *chip, const uint8_t *mosi, uint8_t *miso, size_t len,
	      uint64_t start_ns)
{
	size_t header = len < SPI_HEADER ? len : SPI_HEADER, arrived = len;
	bool ok = spared(chip, &arrived);
	struct emu_message msg = {
		.time_ns = start_ns,
		.chip = chip->name,
		.read = !!(mosi[0] & SPI_READ),
		.failed = !ok,
		.page = mosi[0] & SPI_PAGE_MASK,
		.reg = len > 1 ? mosi[1] : 0,
	};

	memset(miso, 0, len);
	if (listens(chip, start_ns) && arrived)
		spi_deliver(chip, mosi, miso, arrived);
	if (chip->quirks & (EMU_QUIRK_MISO_LOW | EMU_QUIRK_MISO_HIGH))
		memset(miso, chip->quirks & EMU_QUIRK_MISO_HIGH ? 0xff : 0, len);

	count(chip, len, 8 * len, ok);
	record(&msg, (msg.read ? miso : mosi) + header, len - header);
	return ok;
}
