// SPDX-License-Identifier: GPL-2.0-only
/* However the driver goes away, and whatever runs meanwhile, the chip is left dark. */
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>

#include "lib/harness.h"
#include "lib/tiles.h"

#define TRIGGER(name)	"linux,default-trigger = \"" name "\";"

FIXTURE(busy) {
	const struct chip *chip;
	pthread_t thread;
	atomic_bool stop;
};

CHIP_VARIANTS(CHIPS_FAMILIES, busy);

static void *interrupt_storm(void *stop)
{
	for (unsigned int n = 0; !atomic_load((atomic_bool *)stop); n++) {
		led_set_from_hardirq(n % 2 * 255);
		sleep_ms(5);
	}
	return NULL;
}

static bool blinking(const struct chip *chip)
{
	const struct emu_state *state = emu_state(chip->id);

	return state->dot[0][0].highest && state->dot[1][1].highest && state->dot[0][2].highest;
}

FIXTURE_SETUP(busy)
{
	const char *fast = TRIGGER("timer") "led-pattern = <20 20>;";

	ASSERT_OK(board_begin());
	self->chip = variant->chip;
	ASSERT_OK(board_load_chip(self->chip, "%s%s%s%s%s", dot_node(1, 1, fast),
				  rgb_node(0, 2, 2, str("label = \"rgb\"; %s", fast)),
				  dot_node(1, 3, TRIGGER("test-hardirq")),
				  dot_node(1, 4, TRIGGER("heartbeat")),
				  dot_node(1, 5, "default-state = \"on\"; retain-state-shutdown;"
						 "retain-state-suspended;")));
	ASSERT_OK(led_set_trigger(dimmer_led(self->chip), "pattern"));
	ASSERT_OK(led_write(dimmer_led(self->chip), "pattern", "255 100 50 100"));

	ASSERT_OK(pthread_create(&self->thread, NULL, interrupt_storm, &self->stop));
	ASSERT_TRUE(EVENTUALLY(blinking(self->chip)));
}

FIXTURE_TEARDOWN(busy)
{
	atomic_store(&self->stop, true);
	pthread_join(self->thread, NULL);
	EXPECT_OK(board_end());
}

/* Dark at once, not a moment later, and nothing left behind to speak to it. */
static void check_gone(struct __test_metadata *_metadata, const struct chip *chip)
{
	struct picture dark = {}, seen = picture_now(chip);

	emu_mark();
	EXPECT_OK(picture_compare(&dark, &seen));
	EXPECT_FALSE(led_exists("rgb"));
	EXPECT_FALSE(led_exists(dimmer_led(chip)));
	/* The triggers' timers run by this clock too, so each has fired. Their work may lag. */
	sleep_ms(100);
	EXPECT_OK(file_write(TEST_DEBUGFS "drain", "1"));
	EXPECT_STREQ("", wire_take(chip));
}

TEST_F(busy, unbind_and_bind)
{
	for (int n = 0; n < 3; n++) {
		sleep_ms(random_below(40));
		ASSERT_OK(chip_unbind(self->chip));
		check_gone(_metadata, self->chip);
		ASSERT_OK(chip_bind(self->chip));
		ASSERT_TRUE(EVENTUALLY(blinking(self->chip)));
	}
}

TEST_F(busy, unload_and_load)
{
	ASSERT_OK(driver_unload());
	EXPECT_FALSE(module_loaded("leds-is31fl37xx"));
	check_gone(_metadata, self->chip);
	ASSERT_OK(driver_load());
	EXPECT_TRUE(EVENTUALLY(blinking(self->chip)));
}

TEST_F(busy, device_removed_under_an_open_file)
{
	int fd = open(led_path("rgb", "brightness"), O_WRONLY);

	ASSERT_LE(0, fd);
	ASSERT_OK(board_remove());
	EXPECT_EQ(-1, write(fd, "1", 1));
	check_gone(_metadata, self->chip);
	close(fd);
}

BOARD_FIXTURE(race);

FIXTURE_VARIANT(race) {
	const char *led;
};

FIXTURE_VARIANT_ADD(race, chip) { "1-0050::dimmer" };
FIXTURE_VARIANT_ADD(race, display) { "panel::dimmer" };

static void *set_triggers(void *fd)
{
	while (pwrite((intptr_t)fd, "timer", strlen("timer"), 0) > 0 || errno == EBUSY)
		;
	return (void *)(intptr_t)errno;
}

/* The LED core would free an LED that has just been given a trigger again. */
TEST_F(race, of_a_new_trigger_with_unbinding)
{
	const struct chip *chip = chip_get(IS31FL3733A);

	ASSERT_TRUE(panel_load(chip, 1, 1, ""));
	for (int round = 0; round < 5; round++) {
		intptr_t fd = open(led_path(variant->led, "trigger"), O_WRONLY | O_CLOEXEC);
		pthread_t writer;
		void *error;

		ASSERT_LE(0, fd);
		ASSERT_OK(pthread_create(&writer, NULL, set_triggers, (void *)fd));
		sleep_ms(20);
		ASSERT_OK(chip_unbind(chip));
		ASSERT_OK(pthread_join(writer, &error));
		EXPECT_EQ(ENODEV, (intptr_t)error);
		close(fd);

		ASSERT_OK(chip_bind(chip));
		ASSERT_TRUE(EVENTUALLY(led_exists("panel::dimmer")));
	}
}

BOARD_TEST_MAIN
