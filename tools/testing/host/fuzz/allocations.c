// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of a probe fails in turn: that of a chip, its follower or their display. */
#include "fuzz.h"

#define LIT	"default-state = \"on\";"

CHIP_FIXTURE(CHIPS_FAMILIES, short_of_memory);

TEST_F(short_of_memory, probe_leaves_nothing)
{
	const struct chip *chip = variant->chip, *second = chip_sibling(chip, 1);
	char *sync = str("issi,sync-source = <&%s>;", chip_label(chip));
	unsigned int nth = 0;

	ASSERT_OK(board_wire("%s%s%s", display_node("panel", "&tile", ""),
			     chip_node(chip, SDB "#cooling-cells = <2>; %s%s",
				       rgb_node(0, 2, 2, ""), dot_node(1, 1, LIT)),
			     chip_node(second, SDB "%s tile: %s",
				       chip_is(chip, CHIPS_SYNC) ? sync : "",
				       grid_node(2, 1, "issi,display-only;"))));
	for (;;) {
		host_failing_allocation = ++nth;
		ASSERT_OK(board_apply());
		if (host_failing_allocation)
			break;

		ASSERT_EQ(chip_bound(chip), led_exists(dimmer_led(chip)));
		ASSERT_EQ(chip_bound(second), led_exists(dimmer_led(second)));
		ASSERT_EQ(fb_exists("panel"), led_exists("panel::dimmer"));
		ASSERT_FALSE(chip_bound(chip) && fb_exists("panel")) note("allocation %u", nth);
		klog_take();
		ASSERT_OK(board_end()) note("allocation %u", nth);
	}

	host_failing_allocation = 0;
	EXPECT_LT(1, nth);
	EXPECT_OK(chip_shows(chip, "1,1"));
	ASSERT_OK(fb_write(fb_open("panel"), (uint32_t []){ 0, FB_WHITE }));
	EXPECT_OK(panel_shows(second, ".#"));
}
