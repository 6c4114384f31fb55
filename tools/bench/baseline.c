// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running a baseline program on a chip that the driver has set up and now leaves alone.
 * Its upkeep must have ended, for that would change the page under the program.
 */
#include <stdio.h>

#include "bench.h"
#include "lib/optimum.h"

#define BRIDGE	"/dev/i2c-2 0x28 spi"

void run_baseline(const char *method, const struct chip *chip, const struct picture *pictures,
		  size_t count, size_t stride)
{
	char *place = str("/dev/i2c-%c %#x i2c", chip->device[0], chip->address);
	FILE *program;

	/* One that chooses a page closes the lock, as a reset would. */
	klog_allow("it was reset");
	program = popen(str("exec i2cdev-%s %s %u %u", method,
			    chip_is(chip, CHIPS_SPI) ? BRIDGE : place, dot_register(chip, 1, 1),
			    dot_register(chip, chip->sw_pins, chip->cs_pins)), "we");
	if (!program)
		die("cannot start i2cdev-%s: %m", method);

	for (size_t n = 0; n < count; n++) {
		struct registers frame = registers_of(chip, &pictures[n * stride]);

		fwrite(&frame, sizeof(frame), 1, program);
	}
	if (pclose(program))
		die("i2cdev-%s failed", method);

	MUST(picture_await(chip, &pictures[(count - 1) * stride]));
}
