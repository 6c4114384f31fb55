// SPDX-License-Identifier: GPL-2.0-only
/* The SC18IS602B, which turns one I2C write into one SPI frame and keeps what came back. */
#include <string.h>

#include "emulator.h"

#define BUFFER_SIZE	200
#define CHIP_SELECTS	4
#define FUNCTION_CONFIG	0xf0
/* LSB first, CPOL and CPHA */
#define CONFIG_MODE	0x2c

static uint8_t miso[BUFFER_SIZE], config;

static bool frame(unsigned int selects, const uint8_t *mosi, size_t len, uint64_t start_ns)
{
	bool ok = true;

	memset(miso, 0xff, len);
	for (unsigned int cs = 0; cs < CHIP_SELECTS; cs++) {
		struct part *part = selects & BIT(cs) ? board_find(EMU_SPI(cs)) : NULL;

		if (!part)
			continue;
		ok &= wire_spi(&part->chip, mosi, miso, len, start_ns);
		if (config & CONFIG_MODE)
			breach(&part->chip, "SPI is not in mode 0 with the MSB first");
	}
	return ok;
}

bool bridge_message(bool read, uint8_t *buf, size_t len, uint64_t start_ns)
{
	if (len > BUFFER_SIZE + (size_t)!read)
		return false;

	if (read)
		memcpy(buf, miso, len);
	else if (len > 1 && buf[0] == FUNCTION_CONFIG)
		config = buf[1];
	else if (len > 1 && buf[0] < BIT(CHIP_SELECTS))
		return frame(buf[0], buf + 1, len - 1, start_ns);
	return true;
}
