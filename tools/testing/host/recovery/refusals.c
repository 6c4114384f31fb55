// SPDX-License-Identifier: GPL-2.0-only
/* An adapter's -EINVAL may be a length limit or a passing fault. Only a limit cuts bursts. */
#include "check.h"

#define WIDTH	16
#define HEIGHT	9
#define LIMIT	10
#define RETRY_MS 200

static unsigned int bursts, refused_burst;

static bool refuses_one_burst(size_t len)
{
	return len > 2 && bursts++ == refused_burst;
}

static bool refuses_long_bursts(size_t len)
{
	return len > LIMIT;
}

/* Probes the chip, and draws two frames. Returns the longest write of the second. */
static unsigned int longest_write(const struct chip *chip)
{
	char *grid = grid_node(WIDTH, HEIGHT, "issi,display-only;");
	struct fb *fb = display_load("&tile", "%s", chip_node(chip, "tile: %s", grid));
	unsigned int longest = 0;
	struct wire log;

	ASSERT_OK(fb_write(fb, fb_filled(fb, 0x808080)));
	sleep_ms(RETRY_MS);
	ASSERT_OK(wire_mark() ?: fb_write(fb, fb_filled(fb, FB_WHITE)));
	sleep_ms(RETRY_MS);
	EXPECT_EQ(255, emu_dot(chip->id, HEIGHT, WIDTH)->level);
	log = wire_log(chip);
	for (size_t n = 0; n < log.count; n++)
		if (!log.message[n].read && log.message[n].len > longest)
			longest = log.message[n].len;

	ASSERT_OK(fb_close(fb));
	return longest;
}

CHIP_FIXTURE(CHIPS_3731 | ONLY(IS31FL3733A), adapter);

/* Each burst of the probe and of the frames in turn */
TEST_F(adapter, one_refusal_is_a_bus_error_and_no_limit)
{
	const struct chip *chip = variant->chip;

	allow_bus_errors();
	for (;; refused_burst++) {
		bursts = 0;
		host_i2c_refuses = refuses_one_burst;
		EXPECT_GE(longest_write(chip), WIDTH * HEIGHT) note("burst %u", refused_burst);
		if (bursts <= refused_burst)
			break;

		EXPECT_EQ(1, file_number(chip_path(chip, "bus_errors")));
		EXPECT_STREQ("", klog_take_matching("the adapter refuses"));
	}
	EXPECT_GT(refused_burst, 1);
}

TEST_F(adapter, a_limit_is_found_and_logged)
{
	const struct chip *chip = variant->chip;
	unsigned int longest;

	host_i2c_refuses = refuses_long_bursts;
	longest = longest_write(chip);
	/* The register takes one byte, and the driver halves a length until it fits. */
	EXPECT_LT(longest, LIMIT);
	EXPECT_GE(longest, LIMIT / 2);
	EXPECT_EQ(0, file_number(chip_path(chip, "bus_errors")));
	EXPECT_STRNE("", klog_take_matching("the adapter refuses writes"));
}
