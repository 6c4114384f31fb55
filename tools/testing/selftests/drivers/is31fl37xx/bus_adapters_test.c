// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adapters that cannot carry long messages; see module/adapters.c. A message
 * beyond a declared limit is a complaint in the kernel's log.
 */
#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/scene.h"

/* The number that the test's adapters take */
#define BUS		9
#define REFUSALS	"/sys/module/is31fl37xx_test/parameters/refusals"
#define NO_LIMIT	"limit = <255>;"

BOARD_FIXTURE(limited);

FIXTURE_VARIANT(limited)
{
	bool spi;
	const char *properties;
};

FIXTURE_VARIANT_ADD(limited, i2c_10) { false, "limit = <10>;" };
FIXTURE_VARIANT_ADD(limited, i2c_32) { false, "limit = <32>;" };
FIXTURE_VARIANT_ADD(limited, i2c_36) { false, "limit = <36>;" };
FIXTURE_VARIANT_ADD(limited, i2c_240) { false, "limit = <240>;" };
FIXTURE_VARIANT_ADD(limited, i2c_255) { false, "limit = <255>;" };
FIXTURE_VARIANT_ADD(limited, i2c_undeclared_10) { false, "limit = <10>; undeclared;" };
FIXTURE_VARIANT_ADD(limited, uncombined) { false, NO_LIMIT "uncombined;" };
FIXTURE_VARIANT_ADD(limited, uncombined_10) { false, "limit = <10>; uncombined; undeclared;" };
FIXTURE_VARIANT_ADD(limited, smbus_plain) { false, "smbus-plain;" };
FIXTURE_VARIANT_ADD(limited, smbus_block) { false, "smbus-block;" };
FIXTURE_VARIANT_ADD(limited, smbus_byte) { false, "smbus-byte;" };
FIXTURE_VARIANT_ADD(limited, spi_3) { true, "limit = <3>;" };
FIXTURE_VARIANT_ADD(limited, spi_16) { true, "limit = <16>;" };
FIXTURE_VARIANT_ADD(limited, spi_64) { true, "limit = <64>;" };
FIXTURE_VARIANT_ADD(limited, spi_undeclared_32) { true, "limit = <32>; undeclared;" };

static char *adapter_node(bool spi, const char *properties)
{
	return str("&{/} { limited: adapter { compatible = \"is31fl37xx-test,%s\";\n"
		   "emulator,parent = <&%s>; %s }; };\n",
		   spi ? "spi" : "i2c", spi ? "spi0" : "i2c1", properties);
}

static struct scene *scene_behind(enum chip_model model)
{
	struct chip *chip = zalloc(sizeof(*chip));

	*chip = *chip_get(model);
	chip->bus = "limited";
	chip->device = str(chip_is(chip, CHIPS_SPI) ? "spi%u.%u" : "%u-%04x", BUS, chip->address);
	return scene_new(chip);
}

static void check_chip(struct __test_metadata *_metadata, struct scene *scene)
{
	const struct chip *chip = scene->chip;

	ASSERT_OK(scene_shows(scene));
	ASSERT_OK(scene_change(scene) ?: scene_shows(scene));
	if (scene->rise_ms)
		EXPECT_OK(dot_breathes(chip, 3, 3));
	if (chip_is(chip, CHIPS_DETECT))
		EXPECT_OK(scene_detect(scene) ?: scene_detect(scene) ?: scene_shows(scene));
	EXPECT_EQ(0, file_number(chip_path(chip, "bus_errors")));
}

/* The last dot's level, and its results, are at the far end of the longest bursts. */
TEST_F(limited, same_picture_breath_and_detection)
{
	static const enum chip_model on_i2c[] = { IS31FL3733A, IS31FL3730, IS31FL3743A };
	size_t count = variant->spi ? 1 : ARRAY_SIZE(on_i2c);
	char *board = adapter_node(variant->spi, variant->properties);
	struct scene *scenes[ARRAY_SIZE(on_i2c)];

	for (size_t i = 0; i < count; i++) {
		scenes[i] = scene_behind(variant->spi ? IS31FL3743B : on_i2c[i]);
		append(&board, "%s", scene_node(scenes[i], ""));
	}
	/* As fast as the chip can be written to */
	if (variant->spi)
		append(&board, "&%s { spi-max-frequency = <12000000>; };",
		       chip_label(scenes[0]->chip));
	ASSERT_OK(board_load("%s", board));
	for (size_t i = 0; i < count; i++)
		check_chip(_metadata, scenes[i]);
	EXPECT_EQ(!!strstr(variant->properties, "undeclared"),
		  !!*klog_take_matching("the adapter refuses writes"));
}

BOARD_FIXTURE(glitch);

FIXTURE_VARIANT(glitch)
{
	unsigned int refusals;
	bool at_probe;		/* when no length has passed yet */
};

FIXTURE_VARIANT_ADD(glitch, one) { 1 };
FIXTURE_VARIANT_ADD(glitch, three) { 3 };
FIXTURE_VARIANT_ADD(glitch, one_at_probe) { 1, true };
FIXTURE_VARIANT_ADD(glitch, two_at_probe) { 2, true };

/* The three levels of a colour LED are neighbours, and so one short burst. */
TEST_F(glitch, is_a_bus_error_and_no_limit)
{
	const struct chip *chip = scene_behind(IS31FL3733A)->chip;
	const char *grid = "grid-0 { issi,sw-pins = <1>; issi,cs-pins = <1 2 3>; label = \"a\";"
			   "issi,colors = <1 2 3>; issi,color-pins = \"cs\"; };";
	const char *led = "a:rgb:pixel-0-0";

	allow_bus_errors();
	ASSERT_OK(file_write(REFUSALS, "%u", variant->at_probe ? variant->refusals : 0));
	ASSERT_OK(board_load("%s%s", adapter_node(false, NO_LIMIT), chip_node(chip, "%s", grid)));
	ASSERT_OK(led_set(led, 1) ?: chip_keeps(chip, "1,1=1 1,2=1 1,3=1"));
	if (!variant->at_probe)
		ASSERT_OK(file_write(REFUSALS, "%u", variant->refusals));
	ASSERT_OK(led_set(led, 2) ?: chip_keeps(chip, "1,1=2 1,2=2 1,3=2"));
	EXPECT_EQ(0, file_number(REFUSALS));
	EXPECT_EQ(variant->at_probe ? 1 : variant->refusals,
		  file_number(chip_path(chip, "bus_errors")));
	EXPECT_STREQ("", klog_take_matching("the adapter refuses"));

	ASSERT_OK(wire_mark() ?: led_set(led, 3) ?: chip_shows(chip, "1,1=3 1,2=3 1,3=3"));
	/* Behind this adapter the chip has another name, so upkeep cannot be taken out. */
	EXPECT_TRUE(strstr(wire_take(chip), "00=03 03 03"));
}

BOARD_FIXTURE(useless);

TEST_F(useless, spi_controller_fails_the_probe)
{
	struct scene *scene = scene_behind(IS31FL3743B);

	ASSERT_OK(board_load("%s%s", adapter_node(true, "limit = <2>;"), scene_node(scene, "")));
	EXPECT_FALSE(chip_bound(scene->chip));
	EXPECT_OK(klog_one_complaint("3 bytes"));
}

BOARD_TEST_MAIN
