// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>

#include "board.h"
#include "emu.h"
#include "klog.h"
#include "picture.h"
#include "scene.h"
#include "sysfs.h"

#define BLINK_MS	270

/* The IS31FL3730 has R8 only in its 8x8 mode. */
static unsigned int last_sw(const struct chip *chip)
{
	return chip_is(chip, CHIPS_3730) ? 19 : chip->sw_pins;
}

static bool is_fast(const struct chip *chip)
{
	return chip->model == IS31FL3733A;
}

static unsigned int default_ramp_ms(const struct chip *chip)
{
	return is_fast(chip) ? 1120 : 840;
}

struct scene *scene_new(const struct chip *chip)
{
	struct scene *scene = zalloc(sizeof(*scene));

	scene->chip = chip;
	scene->dimmer = 255;
	scene->rise_ms = chip_is(chip, CHIPS_BREATH) ? default_ramp_ms(chip) : 0;
	return scene;
}

static const char *options(const struct chip *chip)
{
	if (chip_is(chip, CHIPS_3730))
		return "led-max-microamp = <20000>;";
	if (chip_is(chip, CHIPS_3731))
		return "issi,audio-input;";
	if (chip_is(chip, CHIPS_3741))
		return str("led-max-microamp = <19150>; %s %s",
			   "issi,sw-pull-ohms = <8000>; issi,cs-pull-ohms = <16000>;",
			   chip->model == IS31FL3741A ? "issi,pwm-frequency-hz = <3600>;" : "");
	if (chip_is(chip, CHIPS_3743))
		return "led-max-microamp = <17150>; issi,phase-delay;"
		       "issi,sw-pull-ohms = <1000>; issi,cs-pull-ohms = <500>;"
		       "issi,spread-spectrum-percent = <15>; issi,thermal-rolloff-percent = <55>;";
	return str("led-max-microamp = <21000>; %s %s",
		   "issi,sw-pull-ohms = <8000>; issi,cs-pull-ohms = <16000>;",
		   is_fast(chip) ? "issi,pwm-frequency-hz = <25000>;" : "");
}

static bool options_hold(const struct chip *chip, const struct emu_state *state)
{
	if (chip_is(chip, CHIPS_3730))
		return state->row_ua == 20000 && state->matrices == 3 && state->scan_rows == 8 &&
		       !state->audio;
	if (chip_is(chip, CHIPS_3731))
		return state->deghost;
	if (chip->model == IS31FL3741A && state->pwm_hz != 3600)
		return false;
	if (chip_is(chip, CHIPS_3743))
		return state->pwm_hz && state->phase_delay && state->sw_pull_ohms == 1000 &&
		       state->cs_pull_ohms == 500 && !state->sw_pull_always &&
		       state->spread_percent == 15 && state->spread_cycle_us == 1980 &&
		       state->rolloff_percent == 55 && state->rolloff_celsius == 140;
	return state->sw_pull_ohms == 8000 && state->cs_pull_ohms == 16000 &&
	       (!is_fast(chip) || state->pwm_hz == 25000);
}

char *scene_node(const struct scene *scene, const char *properties)
{
	const struct chip *chip = scene->chip;

	return chip_node(chip, "%s %s\n%s%s%s%s", properties, options(chip), dot_node(1, 1, ON),
			 dot_node(2, 2, ""), dot_node(last_sw(chip), chip->cs_pins, ON),
			 scene->rise_ms ? dot_node(3, 3, "linux,default-trigger = \"abm1\";") : "");
}

struct scene *scene_load(const struct chip *chip, const char *properties)
{
	struct scene *scene = scene_new(chip);

	if (board_load("%s", scene_node(scene, properties)) ?: scene_stays(scene))
		die("%s did not come up:\n%s", chip->device, klog_take());
	return scene;
}

int scene_load_pair(struct scene *leader, struct scene *follower)
{
	char *source = str("issi,sync-source = <&%s>;", chip_label(leader->chip));

	leader->sync = EMU_SYNC_LEADER;
	follower->sync = EMU_SYNC_FOLLOWER;
	return board_load("%s%s", scene_node(leader, ""), scene_node(follower, source)) ?:
	       scene_stays(follower) ?: scene_stays(leader);
}

int scene_set_level(struct scene *scene, unsigned int level)
{
	scene->level = level;
	return led_set(dot_led(scene->chip, 2, 2), level);
}

int scene_set_dimmer(struct scene *scene, unsigned int dimmer)
{
	scene->dimmer = dimmer;
	return led_set(dimmer_led(scene->chip), dimmer);
}

int scene_set_rise(struct scene *scene, unsigned int ms)
{
	scene->rise_ms = ms;
	return led_write(dot_led(scene->chip, 3, 3), "rise_ms", "%u", ms);
}

int scene_set_effects(struct scene *scene, bool blinks, const char *effect)
{
	const char *led = dot_led(scene->chip, 1, 1);

	scene->blinks = blinks;
	scene->effect = effect;
	return led_set_trigger(dimmer_led(scene->chip), effect ?: "none") ?:
	       led_set(led, 0) ?: led_set(led, 255) ?: blinks ? led_blink(led, BLINK_MS) : 0;
}

static bool effects_hold(const struct scene *scene, const struct emu_state *state)
{
	const char *effect = scene->effect ?: "none";

	return state->blink_ms == 2 * BLINK_MS * scene->blinks &&
	       state->dot[0][0].blinks == scene->blinks && !state->dot[1][1].blinks &&
	       state->engine[0].running == !strcmp(effect, "abm1") && !state->engine[0].finished &&
	       state->audio == !strcmp(effect, "audio");
}

int scene_change(struct scene *scene)
{
	return scene_set_level(scene, (scene->level + 37) % (scene->chip->max_level + 1));
}

static char *dot_flaw(const struct scene *scene, const struct emu_state *state)
{
	const struct chip *chip = scene->chip;
	struct picture want = {};

	DOT(want, 1, 1) = chip->max_level;
	DOT(want, 2, 2) = scene->level;
	DOT(want, last_sw(chip), chip->cs_pins) = chip->max_level;
	want = picture_dimmed(chip, want, scene->dimmer);

	for (unsigned int sw = 1; sw <= chip->sw_pins; sw++) {
		for (unsigned int cs = 1; cs <= chip->cs_pins; cs++) {
			const struct emu_dot *dot = &state->dot[sw - 1][cs - 1];
			bool breathes = scene->rise_ms && sw == 3 && cs == 3;

			if (dot->engine != breathes || (dot->level && dot->scaling != 255) ||
			    (!breathes && dot->top != DOT(want, sw, cs)))
				return str("dot %u,%u has level %u, engine %u and scaling %u",
					   sw, cs, dot->level, dot->engine, dot->scaling);
		}
	}
	return NULL;
}

char *scene_flaw(const struct scene *scene)
{
	const struct emu_state *state = emu_state(scene->chip->id);
	const struct emu_engine *engine = &state->engine[0];
	unsigned int global = chip_is(scene->chip, CHIPS_GLOBAL) ? (scene->dimmer + 1) / 2 : 255;

	if (!state->scanning)
		return "it does not scan";
	if (state->global != global)
		return str("its global current is %u, not %u", state->global, global);
	if (state->sync != scene->sync)
		return str("its SYNC role is %u, not %u", state->sync, scene->sync);
	if (!options_hold(scene->chip, state))
		return "it lacks an option";
	if (chip_is(scene->chip, CHIPS_3731) && !effects_hold(scene, state))
		return "it has the wrong effects";
	if (scene->rise_ms && (!engine->running || engine->time_ms[0] != scene->rise_ms ||
			       engine->time_ms[2] != default_ramp_ms(scene->chip)))
		return "its engine is stopped or has the wrong times";
	return dot_flaw(scene, state);
}

int scene_shows(const struct scene *scene)
{
	if (EVENTUALLY(!scene_flaw(scene)))
		return 0;
	note("%s: %s", scene->chip->device, scene_flaw(scene) ?: "it came right too late");
	return -ETIMEDOUT;
}

int scene_stays(const struct scene *scene)
{
	return scene_shows(scene) ?: emu_settle() ?: scene_shows(scene);
}

int scene_detect(const struct scene *scene)
{
	const struct chip *chip = scene->chip;
	unsigned int sw = last_sw(chip), cs = chip->cs_pins;
	bool open = emu_dot(chip->id, sw, cs)->health != EMU_OPEN;
	char *found, *other;
	int ret;

	ret = emu_do(EMU_SET_HEALTH, chip->id, sw, cs, open ? EMU_OPEN : EMU_SHORT) ?:
	      chip_detect(chip);
	if (ret)
		return ret;

	found = file_read(chip_path(chip, open ? "open_dots" : "short_dots"));
	other = file_read(chip_path(chip, open ? "short_dots" : "open_dots"));
	if (!strcmp(found, str("%u,%u", sw, cs)) && !*other)
		return 0;
	note("%s found \"%s\" and \"%s\", not %u,%u alone", chip->device, found, other, sw, cs);
	return -EINVAL;
}

void allow_bus_errors(void)
{
	klog_allow("chip lost");
	klog_allow("failed to transfer one message");
	klog_allow("noqueue transfer failed");
}
