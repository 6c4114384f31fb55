// SPDX-License-Identifier: GPL-2.0-only
/* Ways to come by a device: new_device, a deferred probe, and modules that load themselves. */
#include "lib/harness.h"

/* A chip with LEDs on 1,1 and 2,2, of which the first starts lit. */
static char *lit_chip(const struct chip *chip, const char *properties)
{
	return chip_node(chip, "%s%s%s", properties, dot_node(1, 1, ON), dot_node(2, 2, ""));
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | CHIPS_3730, no_tree);

TEST_F(no_tree, new_device_gives_the_default_grid)
{
	const struct chip *chip = variant->chip;
	unsigned int height = chip_is(chip, CHIPS_3730) ? 8 : chip->sw_pins;
	char *node = chip_node(chip, "status = \"disabled\"; emulator,model = \"%s\";", chip->name);

	ASSERT_OK(board_load("%s", node));
	ASSERT_FALSE(file_exists(chip_path(chip, "")));
	ASSERT_OK(chip_new_device(chip));
	EXPECT_EQ(chip->cs_pins * height + 1, chip_led_count(chip));

	ASSERT_OK(led_set(pixel_led(chip, 1, 0), 1));
	ASSERT_OK(led_set(pixel_led(chip, chip->cs_pins - 1, height - 1), chip->max_level));
	EXPECT_OK(chip_shows(chip, "1,2=1 %u,%u", height, chip->cs_pins));
	ASSERT_OK(chip_delete_device(chip));
	EXPECT_OK(chip_dark(chip));
}

BOARD_FIXTURE(probe);

TEST_F(probe, waits_for_its_supply)
{
	const char *driver = "/sys/bus/platform/drivers/reg-fixed-voltage";
	const struct chip *chip = chip_get(IS31FL3737);

	/* A regulator's directory in debugfs goes a moment after its unbind. The words vary. */
	klog_allow("'rail' already exists");
	klog_allow("'rail' with parent 'regulator' already present");
	ASSERT_OK(board_load("%s%s", regulator_node("rail", 0),
			     lit_chip(chip, "vcc-supply = <&rail>;")));
	ASSERT_OK(chip_unbind(chip));
	ASSERT_OK(file_write(str("%s/unbind", driver), "regulator-rail"));
	EXPECT_NE(0, chip_bind(chip));
	EXPECT_FALSE(chip_bound(chip));

	ASSERT_OK(file_write(str("%s/bind", driver), "regulator-rail"));
	EXPECT_OK(chip_shows(chip, "1,1"));
}

TEST_F(probe, modules_autoload)
{
	const struct chip *i2c = chip_get(IS31FL3723), *spi = chip_get(IS31FL3743B);

	ASSERT_OK(driver_unload());
	ASSERT_OK(board_wire("%s%s", lit_chip(i2c, ""), lit_chip(spi, "")));
	ASSERT_OK(board_apply_bare());
	EXPECT_OK(chip_shows(i2c, "1,1"));
	EXPECT_OK(chip_shows(spi, "1,1"));
	EXPECT_TRUE(EVENTUALLY(module_loaded("leds-is31fl37xx-i2c") &&
			       module_loaded("leds-is31fl37xx-spi")));
}

BOARD_TEST_MAIN
