// SPDX-License-Identifier: GPL-2.0-only
/* A display's fill with the kernel's own triggers, with or without the multicolor class. */
#include "lib/harness.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3745)
#define PIXELS	4
#define BREATH	"issi,default-intensity = <255 64 0>; linux,default-trigger = \"pattern\";" \
		"led-pattern = <8 200 255 0 255 100 255 200>;"

BOARD_FIXTURE(fill);

static struct fb *load_ring(const char *fill)
{
	char *grid = grid_node(3 * PIXELS, 1, "issi,display-only; issi,colors = <1 2 3>;");

	if (board_load("%s%s", chip_node(CHIP, "tile: %s", grid),
		       display_node("ring", "&tile", str("fill { %s };", fill))))
		die("the ring did not come up");
	return fb_open("ring");
}

/* The LED that has the fill's red */
static const char *red_led(void)
{
	return led_exists("ring:rgb:fill") ? "ring:rgb:fill" : "ring:red:fill";
}

static void boot_light_gives_way(struct __test_metadata *_metadata, bool mapped)
{
	struct fb *fb = load_ring(BREATH);

	ASSERT_NE(NULL, fb);
	ASSERT_TRUE(EVENTUALLY(emu_dot(CHIP->id, 1, 1)->level == 255));
	ASSERT_TRUE(EVENTUALLY(emu_dot(CHIP->id, 1, 2)->level == 64));
	ASSERT_TRUE(EVENTUALLY(emu_dot(CHIP->id, 1, 1)->level < 128));
	for (int cs = 1; cs < 3 * PIXELS; cs += 3) {
		EXPECT_LT(0, emu_dot(CHIP->id, 1, cs)->highest);
		EXPECT_GE(64, emu_dot(CHIP->id, 1, cs + 1)->highest);
		EXPECT_EQ(0, emu_dot(CHIP->id, 1, cs + 2)->highest);
	}

	if (mapped)
		*fb_map(fb) = 0x0000ff;
	else
		ASSERT_OK(fb_write(fb, fb_drawn(fb, "b")));
	EXPECT_OK(chip_keeps(CHIP, "1,3"));
	EXPECT_TRUE(EVENTUALLY(!strcmp("none", led_trigger(red_led()))));
	EXPECT_STREQ("0", led_read(red_led(), "brightness"));
}

TEST_F(fill, breathes_orange_until_a_frame_is_written)
{
	boot_light_gives_way(_metadata, false);
}

TEST_F(fill, breathes_orange_until_a_mapping_is_drawn_on)
{
	boot_light_gives_way(_metadata, true);
}

TEST_F(fill, is_boot_light_no_more_once_written_to)
{
	struct fb *fb = load_ring(BREATH);

	ASSERT_NE(NULL, fb);
	ASSERT_OK(led_set_trigger(red_led(), "pattern"));
	ASSERT_OK(fb_write(fb, fb_filled(fb, 0)));
	EXPECT_STREQ("pattern", led_trigger(red_led()));
}

TEST_F(fill, follows_a_trigger_in_a_hard_irq)
{
	ASSERT_NE(NULL, load_ring(""));
	ASSERT_OK(led_set_trigger(red_led(), "test-hardirq"));
	ASSERT_OK(led_set_from_hardirq(7));
	EXPECT_TRUE(EVENTUALLY(emu_dot(CHIP->id, 1, 3 * PIXELS - 2)->level == 7));
}

TEST_F(fill, can_be_unbound_while_it_breathes)
{
	struct fb *fb = load_ring(BREATH);

	ASSERT_NE(NULL, fb);
	ASSERT_OK(fb_unbind(fb));
	EXPECT_FALSE(led_exists(red_led()));
	EXPECT_OK(chip_stays_dark(CHIP));
}

BOARD_TEST_MAIN
