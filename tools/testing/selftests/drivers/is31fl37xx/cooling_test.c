// SPDX-License-Identifier: GPL-2.0-only
/* #cooling-cells, by itself, beside limits, dimmers and a budget, and in a thermal zone. */
#include <glob.h>

#include "lib/harness.h"
#include "lib/tiles.h"

#define COOLING	"#cooling-cells = <2>;"
#define LIT	dot_node(1, 1, "default-state = \"on\";")

/* The path of @file in the one thermal device of that @type, or "". */
static char *thermal_path(const char *type, const char *file)
{
	char *path = str("%s", "");
	glob_t found;

	if (glob("/sys/class/thermal/*", 0, NULL, &found))
		return path;
	for (char **device = found.gl_pathv; *device; device++)
		if (!strcmp(file_read(str("%s/type", *device)), type))
			path = str("%s/%s", *device, file);
	globfree(&found);
	return path;
}

static int cool(unsigned int state)
{
	return file_write(thermal_path("is31fl37xx", "cur_state"), "%u", state);
}

static int heat(unsigned int celsius)
{
	return file_write(thermal_path("leds-thermal", "emul_temp"), "%u", celsius * 1000);
}

CHIP_FIXTURE(CHIPS_FAMILIES, cooling);

TEST_F(cooling, each_state_takes_a_tenth)
{
	const struct chip *chip = variant->chip;

	ASSERT_OK(board_load("%s%s", chip_node(chip, COOLING "%s", LIT),
			     chip_node(chip_sibling(chip, 1), "%s", LIT)));
	EXPECT_EQ(10, file_number(thermal_path("is31fl37xx", "max_state")));

	for (unsigned int state = 0; state < 10; state++) {
		ASSERT_OK(cool(state));
		ASSERT_OK(chip_keeps_dimmed(chip, chip->max_global * (10 - state) / 10, "1,1"));
	}
	ASSERT_OK(cool(10) ?: chip_stays_dark(chip));
	EXPECT_EQ(-EINVAL, cool(11));
	EXPECT_EQ(10, file_number(thermal_path("is31fl37xx", "cur_state")));
	ASSERT_OK(cool(0) ?: chip_keeps_dimmed(chip, chip->max_global, "1,1"));

	/* The sibling has no such property, so that was the only one. */
	ASSERT_OK(chip_unbind(chip));
	EXPECT_STREQ("", thermal_path("is31fl37xx", "type"));
}

CHIP_FIXTURE(CHIPS_FAMILIES & CHIPS_GLOBAL, global);

/* The budget is enough for one dot at any current, but not for the whole row. */
TEST_F(global, multiplies_with_limit_and_dimmers_under_the_budget)
{
	const struct chip *chip = variant->chip;
	unsigned int limit, affordable;
	struct fb *fb;

	ASSERT_OK(board_load("%s%s",
			     chip_node(chip, COOLING "led-max-microamp = <20000>;"
				       "issi,supply-max-microamp = <%u>; tile: %s",
				       chip_is(chip, CHIPS_SCALING) ? 12000 : 3000,
				       grid_node(4, 1, "issi,display-only;")),
			     display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	ASSERT_NE(NULL, fb);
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
		unsigned int want = limit * own * display * (10 - state) / (255 * 255 * 10) ?: 1;
		const char *drawing = i % 2 ? "####" : "#";

		ASSERT_OK(led_set(dimmer_led(chip), own) ?: led_set(fb->dimmer, display));
		ASSERT_OK(cool(state) ?: fb_write(fb, fb_drawn(fb, drawing)) ?: fb_vsync(fb));
		ASSERT_OK(chip_global_is(chip, i % 2 && affordable < want ? affordable : want));
		ASSERT_OK(panel_shows(chip, drawing));
	}
	EXPECT_OK(fb_close(fb));
}

static char *zone_node(const struct chip *chip)
{
	return str("&{/} {\n"
		   "sensor: sensor { compatible = \"test,is31fl37xx-sensor\";\n"
		   "#thermal-sensor-cells = <0>; };\n"
		   "thermal-zones { leds-thermal {\n"
		   "polling-delay = <0>; polling-delay-passive = <0>;\n"
		   "thermal-sensors = <&sensor>;\n"
		   "trips { hot: hot { temperature = <60000>; hysteresis = <0>;\n"
		   "type = \"passive\"; }; };\n"
		   "cooling-maps { map0 { trip = <&hot>; cooling-device = <&%s 4 5>; }; };\n"
		   "}; }; };\n", chip_label(chip));
}

TEST_F(cooling, a_thermal_zone_dims_the_chip)
{
	const struct chip *chip = variant->chip;

	/* Linux 6.1 loses track of a zone's own nodes when its overlay goes. */
	klog_allow("Failed to get node tz by name");
	klog_allow("overlay node /thermal-zones/");

	ASSERT_OK(board_load("%s%s", chip_node(chip, COOLING "%s", LIT), zone_node(chip)));
	ASSERT_OK(heat(50) ?: chip_keeps_dimmed(chip, chip->max_global, "1,1"));
	ASSERT_OK(heat(70) ?: chip_keeps_dimmed(chip, chip->max_global * 6 / 10, "1,1"));
	ASSERT_OK(heat(80) ?: chip_keeps_dimmed(chip, chip->max_global * 5 / 10, "1,1"));

	/* The governor may give back one state for each fall. */
	ASSERT_OK(heat(50) ?: heat(40) ?: heat(30));
	EXPECT_OK(chip_keeps_dimmed(chip, chip->max_global, "1,1"));
}

BOARD_TEST_MAIN
