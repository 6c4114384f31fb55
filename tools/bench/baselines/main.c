// SPDX-License-Identifier: GPL-2.0-only
/* Standard input is frames of FRAME_BYTES each, of which the chip shows the first already. */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "baseline.h"

#define MAX_FRAMES	1024
#define BRIDGE_SELECT_0	0x01
#define SPI_WRITE_PWM	0x50

static int bus;

void send(const struct target *target, unsigned int reg, const uint8_t *data, unsigned int len)
{
	uint8_t message[3 + PAGE_BYTES] = { BRIDGE_SELECT_0, SPI_WRITE_PWM, reg };
	unsigned int skip = target->spi ? 0 : 2;

	memcpy(message + 3, data, len);
	if (write(bus, message + skip, 3 + len - skip) < 0)
		err(1, "write");
}

void send_byte(const struct target *target, unsigned int reg, uint8_t value)
{
	send(target, reg, &value, 1);
}

void send_pieces(const struct target *target, const uint8_t *frame, unsigned int piece)
{
	for (unsigned int reg = target->first; reg <= target->last; reg += piece) {
		unsigned int left = target->last - reg + 1;

		send(target, reg, frame + reg, left < piece ? left : piece);
	}
}

int main(int argc, char **argv)
{
	static uint8_t frames[MAX_FRAMES][FRAME_BYTES];
	struct target target;
	size_t count;

	if (argc != 6)
		errx(2, "usage: %s /dev/i2c-N ADDRESS i2c|spi FIRST LAST <FRAMES", argv[0]);

	target.spi = !strcmp(argv[3], "spi");
	target.first = strtoul(argv[4], NULL, 0);
	target.last = strtoul(argv[5], NULL, 0);
	if (target.first > target.last || target.last >= PAGE_BYTES)
		errx(2, "there are no registers %s to %s", argv[4], argv[5]);

	bus = open(argv[1], O_RDWR);
	if (bus < 0 || ioctl(bus, I2C_SLAVE_FORCE, strtoul(argv[2], NULL, 0)))
		err(1, "%s", argv[1]);

	/* All of them first, so that only the method is timed. */
	count = fread(frames, FRAME_BYTES, MAX_FRAMES, stdin);
	for (size_t n = 1; n < count; n++)
		show(&target, frames[n - 1], frames[n]);
	return 0;
}
