// SPDX-License-Identifier: GPL-2.0-only
/* A display's life: modules, binding, and files and mappings that outlive it. */
#include <sys/mman.h>

#include "lib/harness.h"
#include "lib/tiles.h"

BOARD_FIXTURE(display);

TEST_F(display, leds_need_no_framebuffer)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	ASSERT_OK(driver_unload());
	if (module_loaded("fb"))
		ASSERT_OK(module_unload("fb"));
	if (file_exists("/sys/class/graphics"))
		SKIP(return, "the framebuffer core is built in");

	ASSERT_OK(board_load_chip(chip, "%s", grid_node(2, 2, "")));
	ASSERT_OK(led_set(pixel_led(chip, 1, 0), 255));
	EXPECT_OK(chip_shows(chip, "1,2"));
	EXPECT_FALSE(module_loaded("fb"));
	EXPECT_FALSE(module_loaded("is31fl37xx-display"));
}

TEST_F(display, drawing_ends_a_text)
{
	const struct chip *chip = chip_get(IS31FL3743A);
	struct fb *fb = panel_load(chip, 17, 7, "");
	uint32_t *map, *frame;

	map = fb_map(fb);
	frame = fb_drawn(fb, "#.#\n.#");
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "60"));

	/* The mapping goes twice: the second time, it has been drawn on before. */
	for (int round = 0; round < 3; round++) {
		ASSERT_OK(fb_set(fb, "message", "Looking is not drawing"));
		EXPECT_EQ(0, map[0] >> 24);
		fb_read(fb);
		ASSERT_OK(fb_vsync(fb));
		EXPECT_STREQ("Looking is not drawing", fb_get(fb, "message"));

		if (round)
			memcpy(map, frame, fb->size);
		else
			ASSERT_OK(fb_write(fb, frame));
		EXPECT_STREQ("", fb_get(fb, "message"));
		ASSERT_OK(fb_set(fb, "text_color", "ffffff"));
		EXPECT_OK(panel_keeps(chip, "#.#\n.#"));
	}

	/* And text takes over at once from a drawing that is yet to show. */
	map[1] = FB_WHITE;
	ASSERT_OK(fb_set(fb, "message", "_"));
	EXPECT_OK(panel_keeps(chip, "\n\n\n\n\n\n#####"));
	EXPECT_STREQ("_", fb_get(fb, "message"));
}

/* One row: two tiles on an I2C chip, then one on an SPI chip. */
FIXTURE(pair) {
	const struct chip *chip[2];
	struct fb *fb;
};

FIXTURE_SETUP(pair)
{
	ASSERT_OK(board_begin());
	self->chip[0] = chip_get(IS31FL3733A);
	self->chip[1] = chip_get(IS31FL3743B);
	self->fb = pair_load(self->chip[0], self->chip[1]);
}

FIXTURE_TEARDOWN(pair)
{
	EXPECT_OK(board_end());
}

static void check_works(struct __test_metadata *_metadata, struct _test_data_pair *self)
{
	struct fb *fb = fb_open("pair");

	ASSERT_TRUE(fb);
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	EXPECT_OK(panel_shows(self->chip[0], "##"));
	EXPECT_OK(panel_shows(self->chip[1], "#"));
	ASSERT_OK(fb_close(fb));
}

TEST_F(pair, waits_for_its_chips_in_any_order)
{
	for (int first = 0; first < 2; first++) {
		ASSERT_OK(chip_unbind(self->chip[first]));
		EXPECT_FALSE(fb_exists("pair"));
		EXPECT_OK(chip_dark(self->chip[!first]));
		ASSERT_OK(chip_unbind(self->chip[!first]));

		ASSERT_OK(chip_bind(self->chip[first]));
		EXPECT_FALSE(fb_exists("pair"));
		ASSERT_OK(chip_bind(self->chip[!first]));
		check_works(_metadata, self);
	}
}

/*
 * Darkness does not show that a chip has caught up, as a frame may be on its way.
 * A new @level of an LED does: it reaches the chip after all that came before.
 */
static int tiles_end_dark(const struct chip *chip, unsigned int level)
{
	return led_set(dot_led(chip, 2, 1), level) ?: chip_shows(chip, "2,1=%u", level);
}

/* What is left of a display still takes drawing, and none of it reaches a chip. */
static void check_outlives(struct __test_metadata *_metadata, struct _test_data_pair *self,
			   uint32_t *map)
{
	const struct chip *chip = self->chip[0];
	struct picture led = picture_of(chip, "2,1");

	EXPECT_FALSE(fb_exists("pair"));
	EXPECT_EQ(-ENODEV, fb_write(self->fb, fb_filled(self->fb, FB_WHITE)));
	EXPECT_EQ(-ENODEV, fb_vsync(self->fb));
	EXPECT_EQ(-ENODEV, fb_blank(self->fb, 0));
	EXPECT_OK(tiles_end_dark(chip, 1));
	emu_mark();
	map[1] = FB_WHITE;
	EXPECT_OK(fb_sync(self->fb));
	EXPECT_OK(tiles_end_dark(chip, 2));
	EXPECT_OK(chip_never_lit(chip, &led));
	ASSERT_OK(led_set(dot_led(chip, 2, 1), 0));
}

static void check_apart(struct __test_metadata *_metadata, struct _test_data_pair *self,
			uint32_t *map)
{
	check_works(_metadata, self);
	map[0] = 0;
	EXPECT_EQ(-ENODEV, fb_write(self->fb, fb_filled(self->fb, 0)));
	ASSERT_OK(fb_close(self->fb));
	map[1] = 0;
	ASSERT_OK(munmap(map, self->fb->size));
	EXPECT_OK(panel_keeps(self->chip[0], "##"));
}

TEST_F(pair, file_and_mapping_outlive_the_display)
{
	uint32_t *map = fb_map(self->fb);

	map[0] = FB_WHITE;
	ASSERT_OK(fb_unbind(self->fb));
	check_outlives(_metadata, self, map);
	ASSERT_OK(fb_bind(self->fb));
	check_apart(_metadata, self, map);
}

TEST_F(pair, frame_on_its_way_does_not_outlive_the_display)
{
	uint32_t *map = fb_map(self->fb);

	ASSERT_OK(file_write(chip_path(self->chip[0], "power/control"), "on"));
	ASSERT_OK(fb_vsync(self->fb));
	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 200));
	map[0] = FB_WHITE;
	ASSERT_OK(fb_sync(self->fb));
	ASSERT_OK(fb_unbind(self->fb));
	check_outlives(_metadata, self, map);
}

TEST_F(pair, file_and_mapping_outlive_a_chip)
{
	uint32_t *map = fb_map(self->fb);

	ASSERT_OK(fb_set(self->fb, "scroll_step_ms", "1"));
	ASSERT_OK(fb_set(self->fb, "message", "scrolling"));
	ASSERT_OK(chip_unbind(self->chip[1]));
	check_outlives(_metadata, self, map);
	ASSERT_OK(chip_bind(self->chip[1]));
	check_apart(_metadata, self, map);
}

TEST_F(pair, module_unloads_once_unmapped)
{
	uint32_t *map = fb_map(self->fb);

	check_works(_metadata, self);
	EXPECT_EQ(FB_WHITE, map[0]);
	ASSERT_OK(fb_close(self->fb));
	EXPECT_EQ(-EAGAIN, module_unload("is31fl37xx-display"));
	ASSERT_OK(munmap(map, self->fb->size));

	ASSERT_OK(fb_set(self->fb, "scroll_step_ms", "1"));
	ASSERT_OK(fb_set(self->fb, "message", "scrolling"));
	ASSERT_OK(module_unload("is31fl37xx-display"));
	ASSERT_OK(led_set(dot_led(self->chip[0], 2, 1), 255));
	EXPECT_OK(chip_keeps(self->chip[0], "2,1"));
	ASSERT_OK(led_set(dot_led(self->chip[0], 2, 1), 0));

	ASSERT_OK(module_load("is31fl37xx-display"));
	check_works(_metadata, self);
}

BOARD_TEST_MAIN
