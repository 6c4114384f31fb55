// SPDX-License-Identifier: GPL-2.0-only
/* #cooling-cells, by itself, and beside limits, dimmers and a budget. */
#include "check.h"

#define COOLING	"#cooling-cells = <2>;"
#define LIT	dot_node(1, 1, ON)

static char *cooling_path(const struct chip *chip, const char *file)
{
	return str("/sys/class/thermal/%s/%s", chip->device, file);
}

static int cool(const struct chip *chip, unsigned int state)
{
	return file_write(cooling_path(chip, "cur_state"), "%u", state);
}

CHIP_FIXTURE(CHIPS_FAMILIES, cooling);

TEST_F(cooling, each_state_takes_a_tenth)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load("%s%s", chip_node(chip, COOLING "%s", LIT),
			     chip_node(chip_sibling(chip, 1), "%s", LIT)));
	EXPECT_EQ(10, file_number(cooling_path(chip, "max_state")));

	for (unsigned int state = 0; state < 10; state++) {
		ASSERT_OK(cool(chip, state));
		ASSERT_OK(chip_keeps_dimmed(chip, chip->max_global * (10 - state) / 10, "1,1"));
	}
	ASSERT_OK(cool(chip, 10) ?: chip_stays_dark(chip));
	EXPECT_EQ(-EINVAL, cool(chip, 11));
	EXPECT_EQ(10, file_number(cooling_path(chip, "cur_state")));
	ASSERT_OK(cool(chip, 0) ?: chip_keeps_dimmed(chip, chip->max_global, "1,1"));

	/* The sibling has no such property, so that was the only one. */
	ASSERT_OK(chip_unbind(chip));
	EXPECT_STREQ("", file_list("/sys/class/thermal"));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_GLOBAL, global);

/* The budget is enough for one dot at any current, but not for the whole row. */
TEST_F(global, multiplies_with_limit_and_dimmers_under_the_budget)
{
	const struct chip *chip = variant->chip;
	unsigned int limit, affordable;
	struct fb *fb;

	fb = display_load("&tile", "%s",
			  chip_node(chip,
				    COOLING "led-max-microamp = <20000>;"
				    "issi,supply-max-microamp = <%u>; tile: %s",
				    chip_is(chip, CHIPS_SCALING) ? 12000 : 3000,
				    grid_node(4, 1, "issi,display-only;")));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "####")) ?: fb_vsync(fb));
	affordable = emu_state(chip->id)->global;
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#")) ?: fb_vsync(fb));
	limit = emu_state(chip->id)->global;
	ASSERT_EQ(chip_is(chip, CHIPS_3733) ? 121 : chip_is(chip, CHIPS_3741) ? 134 :
		  chip_is(chip, CHIPS_3743) ? 149 : 128, limit);
	ASSERT_LT(affordable, limit / 2);

	for (unsigned int i = 0; i < 24; i++) {
		unsigned int own = 255 - random_below(i % 3 ? 100 : 255), state = random_below(10);
		unsigned int display = 255 - random_below(i % 3 ? 100 : 255);
		unsigned int full = i % 2 ? affordable : limit;
		unsigned int want = full * own * display * (10 - state) / (255 * 255 * 10) ?: 1;
		const char *drawing = i % 2 ? "####" : "#";

		ASSERT_OK(led_set(dimmer_led(chip), own) ?: led_set(fb->dimmer, display));
		ASSERT_OK(cool(chip, state) ?: fb_write(fb, fb_drawn(fb, drawing)) ?: fb_vsync(fb));
		ASSERT_OK(chip_global_is(chip, want));
		ASSERT_OK(panel_shows(chip, drawing));
	}
	EXPECT_OK(fb_close(fb));
}
