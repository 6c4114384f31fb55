// SPDX-License-Identifier: GPL-2.0-only
/* What is wired beside the bus: SDB, supplies and INTB, when they fail or are shared. */
#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/scene.h"
#include "lib/sleep.h"

#define PARAMETERS	"/sys/module/is31fl37xx_test/parameters/"

/* GPIO 4 behind an expander that can drop writes, and a supply on GPIO 5 that can refuse */
#define FLAKY									\
	"&{/} { flaky: flaky { compatible = \"is31fl37xx-test,flaky\";"		\
	"gpio-controller; #gpio-cells = <2>; regulator-name = \"flaky\";"	\
	"line-gpios = <&gpio 4 0>; gpio = <&gpio 5 0>; enable-active-high; }; };"

#define STORM_INTERRUPTS 30
#define FLAKY_SDB	"powerdown-gpios = <&flaky 0 GPIO_ACTIVE_LOW>; emulator," SDB

static bool sleeps(const struct chip *chip)
{
	return EVENTUALLY(!emu_state(chip->id)->sdb_high);
}

static int hurry(const struct chip *chip)
{
	return file_write(chip_path(chip, "power/autosuspend_delay_ms"), "10");
}

CHIP_FIXTURE(CHIPS_FAMILIES, flaky);

TEST_F(flaky, a_dropped_write_to_sdb_is_repeated)
{
	struct scene *scene = scene_new(variant->chip);
	const struct chip *chip = scene->chip;

	ASSERT_OK(board_load(FLAKY "%s", scene_node(scene, FLAKY_SDB)));
	ASSERT_OK(scene_stays(scene) ?: hurry(chip) ?: upkeep_rests());

	ASSERT_OK(file_write(PARAMETERS "dropped_writes", "1") ?: scene_set_dimmer(scene, 0));
	ASSERT_TRUE(sleeps(chip));
	ASSERT_OK(file_write(PARAMETERS "dropped_writes", "1") ?: scene_set_dimmer(scene, 255));
	ASSERT_OK(scene_stays(scene) ?: scene_set_dimmer(scene, 0));
	ASSERT_TRUE(sleeps(chip));

	/* An expander that is away for all of a wake */
	ASSERT_OK(file_write(PARAMETERS "dropped_writes", "1000") ?: scene_change(scene));
	ASSERT_OK(scene_set_dimmer(scene, 255));
	ASSERT_TRUE(EVENTUALLY(emu_state(chip->id)->software_on));
	ASSERT_OK(emu_settle() ?: file_write(PARAMETERS "dropped_writes", "0"));
	klog_allow("chip lost");
	EXPECT_OK(scene_change(scene) ?: scene_stays(scene));

	/* The driver could not know that it wrote to a chip in shutdown. */
	emu_take_breaches();
}

TEST_F(flaky, a_supply_that_fails_at_resume_is_tried_again)
{
	struct scene *scene = scene_new(variant->chip);

	ASSERT_OK(board_load(FLAKY "%s", scene_node(scene, "vcc-supply = <&flaky>;")));
	ASSERT_OK(scene_stays(scene));

	allow_bus_errors();
	klog_allow("Failed to enable vcc");
	ASSERT_OK(file_write(PARAMETERS "refused_enables", "3") ?: guest_nap());
	EXPECT_FALSE(emu_state_asleep(scene->chip->id)->powered);
	EXPECT_OK(scene_stays(scene));
	EXPECT_EQ(0, file_number(PARAMETERS "refused_enables"));
}

BOARD_FIXTURE(shared);

/* One chip sleeps and is refreshed on a slow bus, while the other wakes again and again. */
TEST_F(shared, sdb_does_not_rise_during_a_neighbours_message)
{
	struct scene *idle = scene_new(chip_get(IS31FL3743B));
	struct scene *busy = scene_new(chip_get(IS31FL3730));

	ASSERT_OK(board_load("%s%s", scene_node(idle, SDB), scene_node(busy, SDB)));
	ASSERT_OK(scene_stays(idle) ?: hurry(idle->chip) ?: hurry(busy->chip));
	ASSERT_OK(scene_set_dimmer(idle, 0) ?: emu_do(EMU_SET_SPEED, EMU_ALL, 2000));
	ASSERT_OK(file_write(chip_path(idle->chip, "refresh_interval_ms"), "100"));

	for (int wakes = 0; wakes < 8; wakes++) {
		ASSERT_OK(scene_set_dimmer(busy, 0));
		ASSERT_TRUE(sleeps(busy->chip));
		sleep_ms(random_below(100));
		ASSERT_OK(scene_set_dimmer(busy, 255) ?: scene_shows(busy));
	}
}

/* It outlasts a test's patience, so only INTB can tell of its end. */
static int play(const struct chip *chip)
{
	return abm_play(chip, breath_led(chip, 1), 1, "26880 0 26880 0 2 rise off");
}

static int end_is_heard(const struct chip *chip)
{
	const char *led = breath_led(chip, 1);

	return emu_do(EMU_SKIP_TIME, chip->id, BREATH_AGES_MS) ?: abm_finishes(led) ?:
	       led_set(led, 0);
}

/* The interrupt that masks the line is still heard, so it takes two to tell. */
static int ends_are_heard(const struct chip *chip)
{
	return end_is_heard(chip) ?: play(chip) ?: end_is_heard(chip);
}

/* The driver finds out when it writes @level, which comes_back() then waits for. */
static int lose(const struct chip *chip, int level)
{
	allow_bus_errors();
	emu_mark();
	return emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, EMU_FOREVER) ?:
	       led_set(breath_led(chip, 2), level) ?: !EVENTUALLY(emu_state(chip->id)->failed);
}

static bool comes_back(const struct chip *chip, int level)
{
	emu_heal();
	return EVENTUALLY(emu_dot(chip->id, 1, 2)->level == level);
}

/* So far, on the line that @chip is on, and on the guest's two processors */
static unsigned long irq_count(const struct chip *chip)
{
	char *lines = file_read("/proc/interrupts"), *line;
	unsigned long first, second;

	while ((line = strsep(&lines, "\n")))
		if (strstr(line, chip->device) &&
		    sscanf(line, "%*u: %lu %lu", &first, &second) == 2)
			return first + second;
	die("%s has no interrupt", chip->device);
}

/* The breath of a chip that was lost at @count interrupts ends, and nobody can release INTB. */
static bool storms(const struct chip *lost, unsigned long count)
{
	return !emu_do(EMU_SKIP_TIME, lost->id, BREATH_AGES_MS) &&
	       EVENTUALLY(irq_count(lost) > count + STORM_INTERRUPTS) && !emu_settle();
}

static int two_chips_play(const struct chip *a, const struct chip *b)
{
	return board_load("%s%s", breath_node(a, BREATH_INTB), breath_node(b, BREATH_INTB)) ?:
	       play(a) ?: play(b);
}

TEST_F(shared, a_lost_chip_masks_intb_only_if_it_holds_it)
{
	const struct chip *lost = chip_get(IS31FL3733A), *healthy = chip_sibling(lost, 1);
	unsigned long count;

	ASSERT_OK(two_chips_play(lost, healthy));
	count = irq_count(lost);
	ASSERT_OK(lose(lost, 9));
	ASSERT_OK(ends_are_heard(healthy));

	/* A storm that went on would be a complaint of the kernel's. */
	ASSERT_TRUE(storms(lost, count));
	ASSERT_TRUE(comes_back(lost, 9));
	EXPECT_OK(play(healthy) ?: end_is_heard(healthy));
}

TEST_F(shared, a_storm_that_is_over_does_not_count_against_the_next_loss)
{
	const struct chip *lost = chip_get(IS31FL3733A), *healthy = chip_sibling(lost, 1);
	unsigned long count;

	ASSERT_OK(two_chips_play(lost, healthy));
	count = irq_count(lost);
	ASSERT_OK(lose(lost, 9));
	ASSERT_TRUE(storms(lost, count));
	ASSERT_TRUE(comes_back(lost, 9));

	ASSERT_OK(emu_settle() ?: lose(lost, 10));
	EXPECT_OK(ends_are_heard(healthy));
}

BOARD_TEST_MAIN
