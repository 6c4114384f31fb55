// SPDX-License-Identifier: GPL-2.0-only
/* Runtime PM, shared SDB lines, and suspend. */
#include "check.h"

#define SDB_AT		"powerdown-gpios = <&gpio %u GPIO_ACTIVE_LOW>;"
#define RETAINED	"retain-state-suspended;"
#define DIMMER		100

static bool falls_asleep(const struct chip *chip)
{
	return EVENTUALLY(!emu_state(chip->id)->software_on && !emu_state(chip->id)->sdb_high);
}

static int light(const struct chip *chip, bool on)
{
	return led_set(dot_led(chip, 1, 1), on ? chip->max_level : 0) ?:
	       chip_shows(chip, "%s", on ? "1,1" : "");
}

static char *plain_node(const struct chip *chip)
{
	return chip_node(chip, SDB "%s%s", dot_node(1, 1, ""), dot_node(2, 2, ""));
}

static unsigned int dimmed(const struct chip *chip)
{
	return chip->max_global * DIMMER / 255;
}

CHIP_FIXTURE(CHIPS_FAMILIES, runtime);

TEST_F(runtime, sleeps_after_a_dark_second_and_wakes_with_light)
{
	const struct chip *chip = variant->chip;
	uint64_t start;

	ASSERT_OK(board_load("%s", plain_node(chip)));
	EXPECT_FALSE(emu_state(chip->id)->sdb_high);
	EXPECT_STREQ("1000", file_read(chip_path(chip, "power/autosuspend_delay_ms")));
	ASSERT_OK(light(chip, true));
	start = now_ms();
	ASSERT_OK(light(chip, false));
	ASSERT_TRUE(falls_asleep(chip));
	EXPECT_GE(now_ms() - start, 990);
	EXPECT_LE(now_ms() - start, 1050);

	/* What lights nothing does not wake it. */
	ASSERT_OK(wire_mark());
	ASSERT_OK(led_set(dimmer_led(chip), 0) ?: led_set(dot_led(chip, 2, 2), 1));
	EXPECT_STREQ("", wire_take(chip));
	EXPECT_FALSE(emu_state(chip->id)->sdb_high);

	ASSERT_OK(led_set(dimmer_led(chip), DIMMER));
	ASSERT_OK(chip_keeps_dimmed(chip, dimmed(chip), "2,2=1"));
	ASSERT_OK(led_set(dimmer_led(chip), 0));
	ASSERT_TRUE(falls_asleep(chip));

	/* It wakes with the new picture, with no flash of the one that it slept on. */
	ASSERT_OK(led_set(dot_led(chip, 2, 2), 0) ?: wire_mark());
	ASSERT_OK(led_set(dimmer_led(chip), 255) ?: light(chip, true));
	EXPECT_EQ(0, emu_dot(chip->id, 2, 2)->highest);
}

TEST_F(runtime, obeys_its_files_and_loses_no_light)
{
	const struct chip *chip = variant->chip;
	char *control = chip_path(chip, "power/control");

	ASSERT_OK(board_load("%s", plain_node(chip)));
	ASSERT_OK(file_write(control, "on") ?: light(chip, true) ?: light(chip, false));
	sleep_ms(5000);
	EXPECT_TRUE(emu_state(chip->id)->scanning);
	ASSERT_OK(file_write(control, "auto"));
	ASSERT_TRUE(falls_asleep(chip));

	/* Light that comes just as the chip goes to sleep */
	for (unsigned int i = 0; i < 20; i++) {
		ASSERT_OK(led_set(dot_led(chip, 1, 1), 0));
		sleep_ms(990 + i);
		ASSERT_OK(light(chip, true));
	}
	EXPECT_OK(chip_keeps(chip, "1,1") ?: light(chip, false));
	EXPECT_TRUE(falls_asleep(chip));
}

TEST_F(runtime, suspend_keeps_what_is_retained_and_resume_needs_no_power_kept)
{
	const struct chip *chip = variant->chip;
	struct picture want = picture_dimmed(chip, picture_of(chip, "2,2"), dimmed(chip)), seen;

	ASSERT_OK(board_load_chip(chip, SDB "%s%s", dot_node(1, 1, ON),
				  dot_node(2, 2, ON RETAINED)));
	ASSERT_OK(led_set(dimmer_led(chip), DIMMER));
	ASSERT_OK(chip_keeps_dimmed(chip, dimmed(chip), "1,1 2,2") ?: guest_nap());
	seen = picture_in(emu_state_asleep(chip->id));
	EXPECT_OK(picture_compare(&want, &seen));
	ASSERT_OK(chip_keeps_dimmed(chip, dimmed(chip), "1,1 2,2"));

	ASSERT_OK(emu_do(EMU_SET_QUIRKS, chip->id, EMU_QUIRK_POWER_CUT_ASLEEP) ?: guest_nap());
	EXPECT_FALSE(emu_state_asleep(chip->id)->powered);
	EXPECT_OK(chip_keeps_dimmed(chip, dimmed(chip), "1,1 2,2"));
}

/* Registers from before a reboot, which give light as soon as SDB rises */
static int leave_running(const struct chip *chip)
{
	const struct emu_state *state;
	int ret;

	do {
		ret = emu_do(EMU_UPSET, chip->id, EMU_SCRAMBLE, random_below(UINT32_MAX));
		state = emu_state(chip->id);
	} while (!ret && !(state->software_on && state->global && state->sync == EMU_SYNC_NONE));
	return ret;
}

TEST_F(runtime, chips_share_a_line)
{
	const struct chip *a = variant->chip, *b = chip_sibling(a, 1);

	ASSERT_OK(board_wire("%s%s", plain_node(a), plain_node(b)));
	ASSERT_OK(leave_running(a) ?: leave_running(b) ?: board_apply());
	EXPECT_OK(chip_never_lit(a, NULL));
	ASSERT_OK(light(a, true));
	EXPECT_OK(chip_never_lit(b, NULL));

	ASSERT_OK(light(b, true) ?: wire_mark() ?: light(a, false));
	ASSERT_TRUE(EVENTUALLY(!emu_state(a->id)->software_on));
	ASSERT_OK(light(a, true) ?: chip_unbind(a) ?: chip_stays_dark(a));
	ASSERT_OK(chip_bind(a) ?: chip_keeps(b, "1,1"));
	EXPECT_EQ(b->max_level, emu_dot(b->id, 1, 1)->lowest);

	/* The line outlives the chip that asked for it first, whichever that was. */
	ASSERT_OK(light(a, true) ?: chip_unbind(b) ?: chip_keeps(a, "1,1"));
	ASSERT_OK(light(a, false));
	EXPECT_TRUE(falls_asleep(a));
}

/*
 * Chips of three families. Each has a tile of one display on SW1-5, a plain LED on
 * dot 6,1 and retained ones on 6,2 and 6,3.
 */
#define CHIPS	3

static const struct chip *chips[CHIPS + 1];
static struct fb *fb;

/* Without SDB and a supply to switch, software shutdown alone must keep a chip dark. */
FIXTURE_VARIANT(suspend) {
	bool wired;
	int (*sleep)(void);
};

FIXTURE_VARIANT_ADD(suspend, bare) { false, guest_nap };
FIXTURE_VARIANT_ADD(suspend, wired) { true, guest_sleep };

/* Runs a statement with each of them as "chip". The list ends with NULL. */
#define for_each_chip() \
	for (const struct chip **at = chips, *chip = *at; chip; chip = *++at)

static char *suspend_node(const struct chip *chip, unsigned int n, bool wired)
{
	static const char *const options[CHIPS] = {
		"issi,pwm-frequency-hz = <25000>; issi,sw-pull-ohms = <4000>;",
		"led-max-microamp = <15000>;",
		"issi,phase-delay; issi,spread-spectrum-percent = <24>;"
	};
	char *tile = str("issi,display-only; issi,position = <%u 0>;", 4 * n);

	return str("%s%s", wired ? regulator_node(str("supply%u", n), 4 + n) : "",
		   chip_node(chip, "%s%s tile%u: %s%s%s%s", options[n],
			     wired ? str(SDB_AT "vcc-supply = <&supply%u>;", n, n) : "", n,
			     grid_node(4, 5, tile), dot_node(6, 1, ON), dot_node(6, 2, RETAINED),
			     dot_node(6, 3, RETAINED)));
}

FIXTURE_SETUP(suspend)
{
	static const enum chip_model models[CHIPS] = { IS31FL3733A, IS31FL3730, IS31FL3743B };
	char *board = display_node("panel", "&tile0 &tile1 &tile2", "");

	for (unsigned int n = 0; n < CHIPS; n++) {
		chips[n] = chip_get(models[n]);
		append(&board, "%s", suspend_node(chips[n], n, variant->wired));
	}
	ASSERT_OK(board_load("%s", board));
	fb = fb_open("panel");
	ASSERT_NE(NULL, fb);
	for_each_chip()
		ASSERT_OK(led_set(dimmer_led(chip), DIMMER) ?: chip_global_is(chip, dimmed(chip)));
}

/* In the last sleep, the chip showed @dots beside those that were breathing. */
static int slept_with(const struct chip *chip, const char *dots)
{
	struct picture want = picture_of(chip, "%s", dots), seen = {};
	const struct emu_state *state = emu_state_asleep(chip->id);

	for (int sw = 0; sw < EMU_MAX_SW; sw++)
		for (int cs = 0; cs < EMU_MAX_CS; cs++)
			if (!state->dot[sw][cs].engine)
				seen.level[sw][cs] = state->dot[sw][cs].level;
	return picture_compare(&want, &seen);
}

static bool moves(const struct chip *chip)
{
	const struct emu_dot *dot;

	emu_mark();
	return EVENTUALLY((dot = emu_dot(chip->id, 1, 1))->highest && !dot->lowest);
}

TEST_F(suspend, is_dark_however_busy)
{
	ASSERT_OK(led_set_trigger(dot_led(chips[0], 6, 1), "abm1"));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "40"));
	ASSERT_OK(fb_set(fb, "message", "HHHHHHH"));
	for_each_chip() {
		ASSERT_OK(file_write(chip_path(chip, "refresh_interval_ms"), "100"));
		ASSERT_TRUE(moves(chip));
	}

	/* The text outruns so slow a bus, and there is always a flush to come. */
	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 20000) ?: variant->sleep());
	emu_heal();

	for_each_chip() {
		const struct emu_state *asleep = emu_state_asleep(chip->id);

		EXPECT_FALSE(asleep->scanning);
		EXPECT_EQ(!variant->wired, asleep->sdb_high);
		EXPECT_EQ(!variant->wired, asleep->powered);
		EXPECT_TRUE(moves(chip));
		EXPECT_OK(chip_global_is(chip, dimmed(chip)));
		EXPECT_EQ(DIMMER, file_number(led_path(dimmer_led(chip), "brightness")));
	}
	EXPECT_OK(engines_drive(chips[0], "6,1=1"));
}

TEST_F(suspend, keeps_retained_leds)
{
	const struct chip *breather = chips[0];
	const struct emu_state *asleep;

	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_WHITE)));
	for_each_chip()
		ASSERT_OK(led_set(dot_led(chip, 6, 2), 1));
	ASSERT_OK(led_set_trigger(dot_led(breather, 6, 1), "abm1"));
	ASSERT_OK(led_set_trigger(dot_led(breather, 6, 3), "abm2"));
	ASSERT_OK(engines_drive(breather, "6,1=1 6,3=2") ?: fb_vsync(fb) ?: wire_mark());
	ASSERT_OK(variant->sleep());

	for_each_chip() {
		EXPECT_OK(slept_with(chip, "6,2=1"));
		asleep = emu_state_asleep(chip->id);
		EXPECT_EQ(1, asleep->dot[5][1].lowest);
		EXPECT_EQ(dimmed(chip), asleep->global);
		EXPECT_TRUE(EVENTUALLY(emu_dot(chip->id, 5, 4)->level == chip->max_level));
	}
	asleep = emu_state_asleep(breather->id);
	EXPECT_EQ(0, asleep->dot[5][0].engine);
	EXPECT_EQ(2, asleep->dot[5][2].engine);
	EXPECT_TRUE(asleep->engine[1].running);
	EXPECT_EQ(0, asleep->breath_starts);
	EXPECT_OK(engines_drive(breather, "6,1=1 6,3=2") ?: dot_breathes(breather, 6, 3));
}

static bool same_settings(const struct emu_state *a, const struct emu_state *b)
{
	return !memcmp(a, b, offsetof(struct emu_state, engine));
}

TEST_F(suspend, resume_needs_no_power_kept)
{
	static const char breath[] = "70 140 280 560 -1 fall off";
	const struct chip *breather = chips[0];
	struct emu_state before[CHIPS];

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#...#...#...\n\n...#...#...#")));
	for_each_chip()
		ASSERT_OK(emu_do(EMU_SET_QUIRKS, chip->id, EMU_QUIRK_POWER_CUT_ASLEEP) ?:
			  led_set(dot_led(chip, 6, 2), 1));
	ASSERT_OK(abm_play(breather, dot_led(breather, 6, 3), 3, breath));
	ASSERT_OK(fb_vsync(fb) ?: emu_settle());
	for (unsigned int n = 0; n < CHIPS; n++)
		before[n] = *emu_state(chips[n]->id);

	ASSERT_OK(guest_nap());
	for (unsigned int n = 0; n < CHIPS; n++) {
		EXPECT_FALSE(emu_state_asleep(chips[n]->id)->powered);
		EXPECT_TRUE(EVENTUALLY(same_settings(&before[n], emu_state(chips[n]->id))));
	}
	EXPECT_OK(engine_plays(breather, 3, breath) ?: dot_breathes(breather, 6, 3));
	ASSERT_OK(led_set(dot_led(breather, 6, 3), 0));
	for_each_chip()
		EXPECT_OK(chip_keeps(chip, "1,1 3,4 6,1 6,2=1"));

	/* A chip that was dark stays shut down, and still wakes. */
	for_each_chip()
		ASSERT_OK(led_set(dimmer_led(chip), 0) ?: chip_dark(chip));
	ASSERT_OK(guest_nap() ?: emu_settle());
	for_each_chip() {
		EXPECT_TRUE(EVENTUALLY(!emu_state(chip->id)->scanning));
		EXPECT_OK(led_set(dimmer_led(chip), 1) ?: chip_shows(chip, "1,1 3,4 6,1 6,2=1"));
	}
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | ONLY(IS31FL3743B), follower);

TEST_F(follower, keeps_its_clock_in_suspend)
{
	const struct chip *leader = variant->chip, *chip = chip_sibling(leader, 1);
	bool breathes = chip_is(chip, CHIPS_BREATH);

	ASSERT_OK(board_load("%s%s%s", regulator_node("supply", 4),
			     chip_node(leader, SDB_AT "vcc-supply = <&supply>; %s", 0,
				       dot_node(1, 1, ON)),
			     chip_node(chip, SDB_AT "issi,sync-source = <&%s>; %s%s", 1,
				       chip_label(leader), dot_node(1, 1, ON RETAINED),
				       dot_node(1, 2, RETAINED))));
	ASSERT_OK(chip_shows(chip, "1,1"));
	if (breathes)
		ASSERT_OK(abm_play(chip, dot_led(chip, 1, 2), 1, BREATH_DEFAULT));

	ASSERT_OK(guest_nap());
	EXPECT_OK(slept_with(leader, "") ?: slept_with(chip, "1,1"));
	EXPECT_EQ(EMU_SYNC_FOLLOWER, emu_state_asleep(chip->id)->sync);
	EXPECT_EQ(breathes, emu_state_asleep(chip->id)->dot[0][1].engine);
	ASSERT_OK(chip_keeps(leader, "1,1"));
	if (breathes)
		EXPECT_OK(engines_drive(chip, "1,2=1") ?: dot_breathes(chip, 1, 2));

	/* With nothing to retain, the leader is switched off too. */
	ASSERT_OK(led_set(dot_led(chip, 1, 2), 0) ?: light(chip, false) ?: guest_nap());
	EXPECT_FALSE(emu_state_asleep(leader->id)->powered);
	EXPECT_OK(light(chip, true) ?: chip_keeps(leader, "1,1"));
	EXPECT_EQ(EMU_SYNC_FOLLOWER, emu_state(chip->id)->sync);
}
