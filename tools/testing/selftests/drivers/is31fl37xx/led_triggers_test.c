// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's software triggers, on each kind of LED. */
#include "lib/harness.h"

#define LED	"it"
#define LABEL	"label = \"" LED "\";"

FIXTURE(trigger) {
	const struct chip *chip;
	struct picture lit;
	unsigned int max;
};

FIXTURE_VARIANT(trigger) {
	enum chip_model model;
	const char *nodes, *led, *dots;
};

FIXTURE_VARIANT_ADD(trigger, dot) {
	IS31FL3733A, "led@1,2 { reg = <1 2>;" LABEL "};", LED, "1,2",
};

FIXTURE_VARIANT_ADD(trigger, color_pixel) {
	IS31FL3743B,
	"grid-0 { issi,sw-pins = <2>; issi,cs-pins = <1 2 3>; issi,colors = <1 2 3>;" LABEL "};",
	LED ":rgb:pixel-0-0", "2,1 2,2 2,3",
};

FIXTURE_VARIANT_ADD(trigger, on_off_pixel) {
	IS31FL3730, "grid-0 { issi,sw-pins = <12>; issi,cs-pins = <8>;" LABEL "};",
	LED "::pixel-0-0", "12,8",
};

FIXTURE_VARIANT_ADD(trigger, dimmer) {
	IS31FL3737, "dimmer {" LABEL "}; led@1,1 { reg = <1 1>; default-state = \"on\"; };",
	LED, "1,1",
};

FIXTURE_SETUP(trigger)
{
	ASSERT_OK(board_begin());
	self->chip = chip_get(variant->model);
	self->lit = picture_of(self->chip, "%s", variant->dots);
	self->max = self->chip->max_level;

	ASSERT_OK(board_load_chip(self->chip, "powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>; %s",
				  variant->nodes));
	ASSERT_OK(led_set(variant->led, 0));
	ASSERT_OK(chip_dark(self->chip));
}

FIXTURE_TEARDOWN(trigger)
{
	EXPECT_OK(board_end());
}

static int flashes(FIXTURE_DATA(trigger) * self)
{
	return picture_await(self->chip, &self->lit) ?: chip_dark(self->chip);
}

/* Leaving a trigger puts the LED out. */
static int leave(FIXTURE_DATA(trigger) * self, const char *led)
{
	static const struct picture dark;

	return led_set_trigger(led, "none") ?: picture_stays(self->chip, &dark);
}

TEST_F(trigger, periodic)
{
	const char *led = variant->led;

	ASSERT_OK(led_set_trigger(led, "timer"));
	ASSERT_OK(led_write(led, "delay_on", "60"));
	ASSERT_OK(led_write(led, "delay_off", "60"));
	ASSERT_OK(flashes(self));
	ASSERT_OK(flashes(self));
	ASSERT_OK(leave(self, led));

	ASSERT_OK(led_set_trigger(led, "pattern"));
	ASSERT_OK(led_write(led, "pattern", "0 60 0 0 %u 60 %u 0", self->max, self->max));
	ASSERT_OK(flashes(self));
	ASSERT_OK(flashes(self));
	ASSERT_OK(leave(self, led));

	ASSERT_OK(led_set_trigger(led, "heartbeat"));
	ASSERT_OK(flashes(self));
	ASSERT_OK(leave(self, led));

	/* An idle system's flashes are brief, and inverted they are long. */
	ASSERT_OK(led_set_trigger(led, "activity"));
	ASSERT_OK(led_write(led, "invert", "1"));
	ASSERT_OK(picture_await(self->chip, &self->lit));
	ASSERT_OK(leave(self, led));
}

/* A single flash may be over before it is looked for, so ask what the dots rose to. */
static bool has_risen(FIXTURE_DATA(trigger) * self)
{
	const struct emu_state *state = emu_state(self->chip->id);

	for (int sw = 0; sw < EMU_MAX_SW; sw++)
		for (int cs = 0; cs < EMU_MAX_CS; cs++)
			if (state->dot[sw][cs].highest != self->lit.level[sw][cs])
				return false;
	return true;
}

/* A flash that is over before the worker runs is rightly never sent, so ask again. */
static bool flashes_once(FIXTURE_DATA(trigger) * self, const char *led, const char *file)
{
	emu_mark();
	return EVENTUALLY(has_risen(self) || led_write(led, file, "1")) && has_risen(self) &&
	       !chip_dark(self->chip);
}

TEST_F(trigger, on_demand)
{
	const char *led = variant->led;

	ASSERT_OK(led_set_trigger(led, "default-on"));
	ASSERT_OK(picture_stays(self->chip, &self->lit));
	ASSERT_OK(leave(self, led));

	ASSERT_OK(led_set_trigger(led, "oneshot"));
	ASSERT_TRUE(flashes_once(self, led, "shot"));
	ASSERT_OK(leave(self, led));

	ASSERT_OK(led_set_trigger(led, "transient"));
	ASSERT_OK(led_write(led, "duration", "100"));
	ASSERT_OK(led_write(led, "state", "1"));
	ASSERT_TRUE(flashes_once(self, led, "activate"));
	ASSERT_OK(leave(self, led));
}

TEST_F(trigger, from_hard_irq)
{
	ASSERT_OK(led_set_trigger(variant->led, "test-hardirq"));
	/* Newer kernels start an LED at the trigger's last level. */
	ASSERT_OK(led_set_from_hardirq(0));

	/* The hard case first: the chip has to be woken. */
	ASSERT_TRUE(EVENTUALLY(!emu_state(self->chip->id)->scanning));
	for (int n = 0; n < 3; n++) {
		ASSERT_OK(led_set_from_hardirq(self->max));
		ASSERT_OK(picture_await(self->chip, &self->lit));
		ASSERT_OK(led_set_from_hardirq(0));
		ASSERT_OK(chip_dark(self->chip));
	}

	/* Faster than the bus, the last one wins. */
	for (int n = 0; n <= 41; n++)
		ASSERT_OK(led_set_from_hardirq(n % 2 * self->max));
	EXPECT_OK(picture_stays(self->chip, &self->lit));
}

/* Also those whose events no test can cause, such as "panic". */
TEST_F(trigger, every_one_attaches_and_lets_go)
{
	char *list = led_read(variant->led, "trigger"), *name;
	unsigned int count = 0;

	while ((name = strsep(&list, " []"))) {
		/* That one is a probe of the tests' own, for LEDs with a fault file. */
		if (!*name || !strcmp(name, "test-fault"))
			continue;
		ASSERT_OK(led_set_trigger(variant->led, name));
		EXPECT_STREQ(name, led_trigger(variant->led));
		count++;
	}
	EXPECT_LE(9, count);

	ASSERT_OK(leave(self, variant->led));
	ASSERT_OK(led_set(variant->led, self->max));
	EXPECT_OK(picture_stays(self->chip, &self->lit));
}

CHIP_FIXTURE(CHIPS_3731, effects);

TEST_F(effects, timer_goes_to_the_chip_and_back)
{
	const struct chip *chip = variant->chip;
	const char *led = dot_led(chip, 1, 1);

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(1, 1, "")));
	ASSERT_OK(led_set_trigger(led, "timer") ?: led_set(led, 50));
	ASSERT_OK(led_write(led, "delay_on", "270") ?: led_write(led, "delay_off", "270"));
	EXPECT_TRUE(EVENTUALLY(emu_state(chip->id)->blink_ms == 540 &&
			       emu_dot(chip->id, 1, 1)->top == 50));

	ASSERT_OK(led_write(led, "delay_on", "100"));
	EXPECT_TRUE(EVENTUALLY(!emu_state(chip->id)->blink_ms));
	EXPECT_OK(chip_dark(chip) ?: chip_shows(chip, "1,1=50"));
	ASSERT_OK(led_write(led, "delay_on", "270") ?: led_set_trigger(led, "none"));
	EXPECT_OK(led_set(led, 9) ?: chip_keeps(chip, "1,1=9"));
	EXPECT_EQ(0, emu_state(chip->id)->blink_ms);
}

TEST_F(effects, the_dimmer_keeps_its_level_through_each)
{
	static const char *const triggers[] = { "abm1", "audio", "pattern" };
	const struct chip *chip = variant->chip;
	const char *dimmer = dimmer_led(chip);

	ASSERT_OK(board_load_chip(chip, "issi,audio-input; %s", dot_node(1, 1, ON)));
	ASSERT_OK(led_set(dimmer, 100));
	for (size_t i = 0; i < ARRAY_SIZE(triggers); i++) {
		ASSERT_OK(led_set_trigger(dimmer, triggers[i]));
		if (!strcmp(triggers[i], "pattern"))
			ASSERT_OK(led_write(dimmer, "hw_pattern", "0 100 255 100"));
		EXPECT_FALSE(file_exists(led_path(dimmer, "start")));
		EXPECT_TRUE(EVENTUALLY(strcmp(triggers[i], "audio") ?
				       emu_state(chip->id)->engine[0].running :
				       emu_state(chip->id)->audio));
		EXPECT_EQ(100, emu_dot(chip->id, 1, 1)->top);
	}

	ASSERT_OK(led_set_trigger(dimmer, "none") ?: chip_keeps(chip, "1,1=100"));
	EXPECT_STREQ("100", led_read(dimmer, "brightness"));
}

BOARD_TEST_MAIN
