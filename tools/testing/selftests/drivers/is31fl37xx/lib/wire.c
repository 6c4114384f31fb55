// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "emu.h"
#include "wire.h"

int wire_mark(void)
{
	int ret = emu_settle();

	emu_mark();
	return ret;
}

struct wire wire_log(const struct chip *chip)
{
	struct emu_request request = { .op = EMU_WIRE, .chip = chip ? chip->id : EMU_ALL };
	void *messages;
	size_t size;
	int ret;

	ret = emu_call(request, NULL, &messages, &size);
	if (ret)
		die("cannot read the wire log: %s", strerror(-ret));
	return (struct wire){ size / sizeof(struct emu_message), messages };
}

/* An I2C read has no register in front of its data. */
static unsigned int message_bytes(const struct emu_message *message)
{
	return message->len + 2 - (message->read && !(message->chip & EMU_SPI(0)));
}

unsigned int wire_bytes(struct wire log)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < log.count; i++)
		sum += message_bytes(&log.message[i]);
	return sum;
}

unsigned int wire_bit_times(struct wire log)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < log.count; i++) {
		unsigned int bytes = message_bytes(&log.message[i]);

		sum += log.message[i].chip & EMU_SPI(0) ? 8 * bytes : 9 * bytes + 2;
	}
	return sum;
}

char *wire_text(struct wire log)
{
	char *text = str("%s", "");

	for (size_t i = 0; i < log.count; i++) {
		const struct emu_message *message = &log.message[i];

		append(&text, "%s%s", i ? ", " : "", message->failed ? "!" : "");
		if (message->chip & EMU_SPI(0))
			append(&text, "%x:", message->page);
		append(&text, "%02x", message->reg);
		if (message->read) {
			append(&text, "?%x", message->len);
			continue;
		}
		for (size_t n = 0; n < message->len && n < sizeof(message->data); n++)
			append(&text, "%c%02x", n ? ' ' : '=', message->data[n]);
	}
	return text;
}

static unsigned int is31fl3741_index(unsigned int sw, unsigned int cs)
{
	return cs <= 30 ? 30 * (sw - 1) + cs - 1 : 270 + 9 * (sw - 1) + cs - 31;
}

unsigned int dot_page(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	if (chip_is(chip, CHIPS_3741))
		return is31fl3741_index(sw, cs) / 180;
	return chip_is(chip, CHIPS_3733);
}

unsigned int dot_register(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	if (chip_is(chip, CHIPS_3730))
		return sw <= 11 ? sw : sw + 2;
	if (chip_is(chip, CHIPS_3731))
		return 0x24 + 16 * (sw - 1) + cs - 1;
	if (chip_is(chip, CHIPS_3741))
		return is31fl3741_index(sw, cs) % 180;
	if (chip_is(chip, CHIPS_3743))
		return 18 * (sw - 1) + cs;
	if (chip->cs_pins == 8)
		return 16 * (sw - 1) + 2 * (cs - 1);
	return 16 * (sw - 1) + cs - 1 + (chip->cs_pins == 12 && cs > 6 ? 2 : 0);
}

char *wire_dot_values(struct wire log, const struct chip *chip, unsigned int sw, unsigned int cs)
{
	unsigned int reg = dot_register(chip, sw, cs), page = dot_page(chip, sw, cs);
	char *text = str("%s", "");
	int last = -1;

	for (size_t i = 0; i < log.count; i++) {
		const struct emu_message *message = &log.message[i];
		/* The IS31FL3731's frames count alike. */
		unsigned int met = chip_is(chip, CHIPS_3731) ? message->page / 8 : message->page;
		unsigned int offset = reg - message->reg;

		if (message->chip != chip->id || message->read || met != page ||
		    offset >= message->len || message->data[offset] == last)
			continue;
		last = message->data[offset];
		append(&text, "%s%02x", *text ? " " : "", last);
	}
	return text;
}
