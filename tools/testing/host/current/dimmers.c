// SPDX-License-Identifier: GPL-2.0-only
/* Dimmers under a budget, the dimmer of a picture alone, and the hue of dimmed pixels. */
#include "check.h"

#define BUDGET_UA	3000

/* Four pixels on SW1, and an LED on the last of them */
static struct fb *load_keys(const struct chip *chip, const char *properties, const char *dimmer)
{
	struct fb *fb;

	ASSERT_OK(board_load("%s%s",
			     chip_node(chip, "%s tile: %s%s", properties,
				       grid_node(4, 1, "issi,display-only;"), dot_node(1, 4, "")),
			     display_node("panel", "&tile", str("dimmer { %s };", dimmer))));
	fb = fb_open("panel");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	return fb;
}

static const struct emu_state *dimmed_to(const struct chip *chip, const struct fb *fb,
					 unsigned int level)
{
	ASSERT_OK(led_set(fb->dimmer, level) ?: emu_settle());
	return emu_state(chip->id);
}

CHIP_FIXTURE(CHIPS_FAMILIES, slider);

TEST_F(slider, each_step_shows_under_a_budget)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_keys(chip, str("issi,supply-max-microamp = <%u>;", BUDGET_UA), "");
	unsigned int full_ua = dimmed_to(chip, fb, 255)->total_ua, last_ua = full_ua;

	ASSERT_GT(full_ua, BUDGET_UA * 8 / 10);
	for (unsigned int level = 204; level; level -= 51) {
		unsigned int ua = dimmed_to(chip, fb, level)->total_ua;

		EXPECT_LT(ua, last_ua);
		EXPECT_LE(ua, full_ua * level / 255 + 1);
		last_ua = ua;
	}
	EXPECT_GT(last_ua, 0);
	EXPECT_LE(emu_state(chip->id)->max_total_ua, BUDGET_UA);
	EXPECT_OK(fb_close(fb));
}

CHIP_FIXTURE(CHIPS_FAMILIES & ~CHIPS_3730, picture_only);

TEST_F(picture_only, leaves_an_led_as_it_is)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_keys(chip, "", "issi,picture-only; default-brightness = <51>;");

	EXPECT_OK(chip_keeps_dimmed(chip, 255, "1,1=51 1,2=51 1,3=51 1,4=51"));
	ASSERT_OK(led_set(dot_led(chip, 1, 4), 200));
	EXPECT_OK(chip_keeps_dimmed(chip, 255, "1,1=51 1,2=51 1,3=51 1,4=200"));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#.#")) ?: led_set(fb->dimmer, 1));
	EXPECT_OK(chip_keeps_dimmed(chip, 255, "1,1=1 1,3=1 1,4=200"));
	ASSERT_OK(led_set(fb->dimmer, 0));
	EXPECT_OK(chip_keeps_dimmed(chip, 255, "1,4=200"));

	/* That hides no LED, so there is nothing to report. */
	ASSERT_OK(led_set(dot_led(chip, 1, 4), 201) ?: chip_keeps(chip, "1,4=201"));
	EXPECT_STREQ("", klog_take_matching(fb->dimmer));
	EXPECT_OK(fb_close(fb));
}

TEST_F(picture_only, under_a_budget_too)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_keys(chip, str("issi,supply-max-microamp = <%u>;", BUDGET_UA),
				  "issi,picture-only;");
	struct emu_state full;

	ASSERT_OK(led_set(dot_led(chip, 1, 4), 255));
	full = *dimmed_to(chip, fb, 255);
	for (int level = 204, last = full.dot[0][0].level; level >= 0; level -= 51) {
		const struct emu_state *state = dimmed_to(chip, fb, level);

		EXPECT_LT(state->dot[0][0].level, last);
		EXPECT_EQ(full.dot[0][3].level, state->dot[0][3].level);
		EXPECT_EQ(full.global, state->global);
		last = state->dot[0][0].level;
	}
	EXPECT_LE(emu_state(chip->id)->max_total_ua, BUDGET_UA);
	EXPECT_OK(fb_close(fb));
}

CHIP_FIXTURE(CHIPS_3730, on_or_off);

TEST_F(on_or_off, the_picture_is_dimmed_while_no_led_is_lit)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = load_keys(chip, "", "issi,picture-only; default-brightness = <128>;");

	EXPECT_OK(chip_keeps_dimmed(chip, 64, "1,1 1,2 1,3 1,4"));
	ASSERT_OK(led_set(dot_led(chip, 1, 4), 1));
	EXPECT_OK(chip_keeps_dimmed(chip, 128, "1,1 1,2 1,3 1,4"));
	ASSERT_OK(led_set(fb->dimmer, 0));
	EXPECT_OK(chip_keeps_dimmed(chip, 128, "1,4"));
	EXPECT_OK(fb_close(fb));
}

CHIP_FIXTURE(CHIPS_ALL & ~CHIPS_GLOBAL, hue);

TEST_F(hue, a_dimmed_pixel_stays_lit_and_red)
{
	const struct chip *chip = variant->chip;
	struct fb *fb = display_load("&tile", "%s",
				     chip_node(chip, "tile: %s%s",
					       grid_node(1, 3, "issi,display-only;"
							 "issi,colors = <1 2 3>;"),
					       rgb_node(0, 4, 1, "label = \"lamp\";")));

	ASSERT_OK(fb_set(fb, "gamma_correction", "0") ?: fb_write(fb, fb_filled(fb, 0xff1010)));
	ASSERT_OK(led_write("lamp", "multi_intensity", "255 16 16") ?: led_set("lamp", 255));
	ASSERT_OK(led_set(dimmer_led(chip), 1));
	EXPECT_OK(chip_keeps(chip, "1,1=1 4,1=1"));
	ASSERT_OK(led_set(dimmer_led(chip), 32));
	EXPECT_OK(chip_keeps(chip, "1,1=32 2,1=2 3,1=2 4,1=32 5,1=2 6,1=2"));
	EXPECT_OK(fb_close(fb));
}
