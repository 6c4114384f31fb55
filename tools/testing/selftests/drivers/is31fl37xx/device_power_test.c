// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's runtime PM, suspend and thermal zones. */
#include <glob.h>

#include "lib/harness.h"
#include "lib/sleep.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3733A)

BOARD_FIXTURE(power);

static bool falls_asleep(const struct chip *chip)
{
	return EVENTUALLY(!emu_state(chip->id)->software_on && !emu_state(chip->id)->sdb_high);
}

TEST_F(power, runtime_pm_obeys_its_files_and_loses_no_light)
{
	char *delay = chip_path(CHIP, "power/autosuspend_delay_ms"), *led = dot_led(CHIP, 1, 1);

	ASSERT_OK(board_load_chip(CHIP, SDB "%s", dot_node(1, 1, "")));
	EXPECT_STREQ("1000", file_read(delay));
	ASSERT_OK(file_write(delay, "10") ?: file_write(chip_path(CHIP, "power/control"), "on"));
	ASSERT_OK(led_set(led, 255) ?: chip_shows(CHIP, "1,1"));
	ASSERT_OK(led_set(led, 0) ?: chip_stays_dark(CHIP));
	EXPECT_TRUE(emu_state(CHIP->id)->scanning);
	ASSERT_OK(file_write(chip_path(CHIP, "power/control"), "auto"));
	ASSERT_TRUE(falls_asleep(CHIP));

	/* Light that comes just as the chip goes to sleep */
	for (unsigned int ms = 0; ms < 20; ms++) {
		ASSERT_OK(led_set(led, 255) ?: chip_keeps(CHIP, "1,1") ?: led_set(led, 0));
		sleep_ms(ms);
	}
	EXPECT_TRUE(falls_asleep(CHIP));
}

TEST_F(power, suspend_keeps_only_what_is_retained_however_busy)
{
	const struct chip *spi = chip_get(IS31FL3743B);
	struct picture retained = picture_of(spi, "7,7"), seen;
	char *tile = grid_node(4, 5, "issi,display-only;");
	struct fb *fb;

	fb = display_load("&a", "%s%s%s", regulator_node("rail", 0),
			  chip_node(CHIP, SDB "vcc-supply = <&rail>; a: %s", tile),
			  chip_node(spi, "%s%s", dot_node(6, 6, ON),
				    dot_node(7, 7, ON "retain-state-suspended;")));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "40") ?: fb_set(fb, "message", "HHHHHHH"));
	ASSERT_OK(chip_shows(spi, "6,6 7,7"));

	/* The text outruns so slow a bus, and there is always a flush to come. */
	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 20000) ?: guest_sleep());
	emu_heal();
	EXPECT_FALSE(emu_state_asleep(CHIP->id)->powered || emu_state_asleep(CHIP->id)->sdb_high);
	seen = picture_in(emu_state_asleep(spi->id));
	EXPECT_OK(picture_compare(&retained, &seen));

	emu_mark();
	EXPECT_TRUE(EVENTUALLY(emu_dot(CHIP->id, 1, 1)->highest));
	EXPECT_OK(chip_shows(spi, "6,6 7,7"));
}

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

static int heat(unsigned int celsius)
{
	return file_write(thermal_path("leds-thermal", "emul_temp"), "%u", celsius * 1000);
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

TEST_F(power, a_thermal_zone_dims_the_chip)
{
	const struct chip *chip = CHIP;
	char *lit = dot_node(1, 1, ON);

	/* Linux 6.1 loses track of a zone's own nodes when its overlay goes. */
	klog_allow("Failed to get node tz by name");
	klog_allow("overlay node /thermal-zones/");

	ASSERT_OK(board_load("%s%s", chip_node(chip, "#cooling-cells = <2>; %s", lit),
			     zone_node(chip)));
	EXPECT_EQ(10, file_number(thermal_path("is31fl37xx", "max_state")));
	ASSERT_OK(heat(50) ?: chip_keeps_dimmed(chip, chip->max_global, "1,1"));
	ASSERT_OK(heat(70) ?: chip_keeps_dimmed(chip, chip->max_global * 6 / 10, "1,1"));
	ASSERT_OK(heat(80) ?: chip_keeps_dimmed(chip, chip->max_global * 5 / 10, "1,1"));

	/* The governor may give back one state for each fall. */
	ASSERT_OK(heat(50) ?: heat(40) ?: heat(30));
	EXPECT_OK(chip_keeps_dimmed(chip, chip->max_global, "1,1"));
}

BOARD_TEST_MAIN
