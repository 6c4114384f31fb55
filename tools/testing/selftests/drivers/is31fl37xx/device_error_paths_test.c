// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the kernel's own code refuses a probe, or runs out of memory in it. The fixture
 * catches warnings and breaches, and the guest's last scan catches leaks.
 */
#include <fcntl.h>

#include "lib/harness.h"
#include "lib/tiles.h"

#define PLATFORM	"/sys/bus/platform/drivers/"
#define FAILSLAB	"/sys/kernel/debug/failslab/"

BOARD_FIXTURE(errors);

/* Names that sysfs may not take, and lines and supplies that are not there */
TEST_F(errors, odd_description_works_or_leaves_nothing)
{
	static const char *const odd[] = {
		"dimmer { label = \"\"; };", "dimmer { label = \"..\"; };", "label = \"a/b\";",
		"dimmer { function = \"%s%n\\xff\"; };", "powerdown-gpios = <0xdead 1 0>;",
		"powerdown-gpios = <&gpio>;", "reset-gpios = <&gpio 99 0>;", "vcc-supply = [01];",
		"vcc-supply = <&i2c1>;",
	};
	const struct chip *chip = chip_get(IS31FL3733A);

	for (size_t i = 0; i < ARRAY_SIZE(odd); i++) {
		ASSERT_OK(board_load("%s", chip_node(chip, "%s %s", odd[i], dot_node(1, 1, ""))));
		EXPECT_EQ(chip_bound(chip), !!chip_led_count(chip)) TH_LOG("%s", odd[i]);
		EXPECT_EQ(chip_bound(chip), !!emu_state(chip->id)->messages) TH_LOG("%s", odd[i]);
		EXPECT_GE(1, count_lines(klog_take_matching(str(" %s: ", chip->device))));
		klog_take();
	}
}

/* Binds @device with its @nth allocation failing. False if there were not so many. */
static bool bind_short_of_memory(const char *driver, const char *device, unsigned int nth, int *ret)
{
	int bind = open(str("%s/bind", driver), O_WRONLY | O_CLOEXEC);
	int fail = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	char *count = str("%u", nth), left[16] = "";

	if (bind < 0 || fail < 0 || write(fail, count, strlen(count)) < 0)
		die("cannot arm fail-nth: %m");

	*ret = write(bind, device, strlen(device)) < 0 ? -errno : 0;

	if (pread(fail, left, sizeof(left) - 1, 0) < 0 || write(fail, "0", 1) < 0)
		die("cannot disarm fail-nth: %m");
	close(bind);
	close(fail);
	return !atoi(left);
}

/* The kernel can do without some allocations, such as a uevent's, so a bind may succeed. */
static void fail_each_allocation(struct __test_metadata *_metadata, const char *driver,
				 const char *device, const char *led)
{
	unsigned int nth = 0, failures = 0;
	bool struck;
	int ret = 0;

	do {
		if (!ret)
			ASSERT_OK(file_write(str("%s/unbind", driver), "%s", device));

		struck = bind_short_of_memory(driver, device, ++nth, &ret);
		failures += !!ret;
		ASSERT_EQ(!ret, led_exists(led)) TH_LOG("allocation %u: error %d", nth, ret);
		klog_take();
	} while (struck);

	note("%s: %u allocations, of which %u fail the probe", device, nth - 1, failures);
	EXPECT_LT(0, failures);
	ASSERT_OK(ret);
}

TEST_F(errors, each_allocation_fails)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb;

	/* Otherwise it spares what may sleep, and prints a backtrace each time. */
	if (file_write(FAILSLAB "ignore-gfp-wait", "N") || file_write(FAILSLAB "verbose", "0"))
		SKIP(return, "the kernel has no CONFIG_FAILSLAB");

	ASSERT_OK(board_load("%s%s", display_node("panel", "&tile", ""),
			     chip_node(chip, "tile: %s%s", grid_node(2, 1, "issi,display-only;"),
				       dot_node(2, 1, "default-state = \"on\";"))));
	fail_each_allocation(_metadata, PLATFORM "is31fl37xx-display", "panel", "panel::dimmer");
	fail_each_allocation(_metadata, "/sys/bus/i2c/drivers/is31fl37xx", chip->device,
			     dimmer_led(chip));
	fb = fb_open("panel");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")));
	EXPECT_OK(panel_shows(chip, ".#\n#"));
}

BOARD_TEST_MAIN
