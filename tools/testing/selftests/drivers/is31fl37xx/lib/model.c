// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <math.h>
#include <string.h>

#include "board.h"
#include "breath.h"
#include "emu.h"
#include "model.h"
#include "picture.h"
#include "sysfs.h"
#include "tiles.h"

/* The driver rounds currents down, and the datasheets round their constants. */
#define STEPS_BELOW	1.05
#define STEPS_ABOVE	0.05

struct light {
	struct picture level;
	struct picture engine;
};

static const struct {
	enum chip_model model;
	unsigned int bus, address;
	/* About what a random frame draws, so that it binds as often as not */
	unsigned int budget_ua;
	const char *wiring;
} fitted[MODEL_CHIPS] = {
	{ IS31FL3733A, 1, 0x50, 9000,
	  "powerdown-gpios = <&gpio 0 GPIO_ACTIVE_LOW>; reset-gpios = <&gpio 1 0>;" BREATH_INTB },
	{ IS31FL3743B, 0, 0, 60000, "powerdown-gpios = <&gpio 2 GPIO_ACTIVE_LOW>;" },
	{ IS31FL3730, 0, 0x60, 24000, "" },
	{ IS31FL3731, 0, 0x74, 9000, "powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;" },
	{ IS31FL3741A, 1, 0x30, 60000, "" },
	{ IS31FL3745, 0, 0x20, 60000, "" },
	{ IS31FL3746A, 1, 0x60, 60000, "" },
};

/* One lies on the tile, one half on it, and one beside it. */
static const struct model_led placed[MODEL_LEDS] = {
	{ .colors = 1, .sw = MODEL_OPEN_SW, .cs = MODEL_OPEN_CS },
	{ .colors = MODEL_COLORS, .sw = MODEL_HEIGHT - 1, .cs = 2 },
	{ .colors = 1, .sw = MODEL_HEIGHT + 1, .cs = 8 },
};

void model_reset_chip(struct model_chip *chip)
{
	chip->dimmer = 255;
	chip->rise_ms[0] = 840;
	chip->rise_ms[1] = 840;
	chip->rise_ms[2] = 420;

	for (struct model_led *led = chip->led; led < chip->led + MODEL_LEDS; led++) {
		led->brightness = 0;
		led->trigger = MODEL_NONE;
		for (unsigned int i = 0; i < led->colors; i++)
			led->intensity[i] = chip->chip->max_level;
	}
}

void model_reset_display(struct model_display *display)
{
	*display = (struct model_display){ .dimmer = 255, .gamma = true };
}

static char *fit_chip(struct model_chip *chip, unsigned int n)
{
	char *children, *tile;

	chip->chip = chip_at(fitted[n].model, fitted[n].bus, fitted[n].address);
	chip->budget_ua = fitted[n].budget_ua;
	chip->rgb_tile = chip_is(chip->chip, CHIPS_SCALING);

	tile = str("issi,display-only; issi,position = <%u 0>; %s", n * MODEL_TILE_WIDTH,
		   chip->rgb_tile ? "issi,colors = <1 2 3>;" : "");
	children = str("tile%u: %s", n,
		       grid_node(MODEL_TILE_WIDTH * (chip->rgb_tile ? MODEL_COLORS : 1),
				 MODEL_HEIGHT, tile));

	for (unsigned int i = 0; i < MODEL_LEDS; i++) {
		struct model_led *led = &chip->led[i];
		char *label;

		*led = placed[i];
		led->name = str("%s-%u", chip->chip->name, i);
		label = str("label = \"%s\";", led->name);
		append(&children, "%s", led->colors > 1 ? rgb_node(i, led->sw, led->cs, label) :
							  dot_node(led->sw, led->cs, label));
	}

	model_reset_chip(chip);
	return chip_node(chip->chip, "%s issi,supply-max-microamp = <%u>;\n%s", fitted[n].wiring,
			 chip->budget_ua, children);
}

int model_load(struct model *model)
{
	char *board = display_node(MODEL_DISPLAY,
				   "&tile0 &tile1 &tile2 &tile3 &tile4 &tile5 &tile6", "");
	int ret;

	for (unsigned int n = 0; n < MODEL_CHIPS; n++)
		append(&board, "%s", fit_chip(&model->chip[n], n));
	model_reset_display(&model->display);

	ret = board_load("%s", board);
	for (unsigned int n = 0; n < MODEL_CHIPS && !ret; n++)
		ret = emu_do(EMU_SET_HEALTH, model->chip[n].chip->id, MODEL_OPEN_SW, MODEL_OPEN_CS,
			     EMU_OPEN);
	return ret;
}

static unsigned int luma(uint32_t pixel)
{
	return (299 * (pixel >> 16 & 0xff) + 587 * (pixel >> 8 & 0xff) + 114 * (pixel & 0xff) +
		500) / 1000;
}

static unsigned int largest_part(uint32_t pixel)
{
	return fmax(fmax(pixel >> 16 & 0xff, pixel >> 8 & 0xff), pixel & 0xff);
}

static unsigned int pixel_level(const struct model_display *display, const struct chip *chip,
				unsigned int value)
{
	if (display->blank || !value)
		return 0;
	if (chip->max_level == 1)
		return value >= 128;
	return display->gamma ? lround(255 * pow(value / 255.0, 2.2)) ?: 1 : value;
}

static void paint_tile(const struct model *model, unsigned int n, struct light *light)
{
	const struct model_chip *chip = &model->chip[n];
	unsigned int colors = chip->rgb_tile ? MODEL_COLORS : 1;

	for (unsigned int y = 0; y < MODEL_HEIGHT; y++) {
		const uint32_t *row = &model->display.pixel[y * MODEL_WIDTH + n * MODEL_TILE_WIDTH];

		for (unsigned int i = 0; i < MODEL_TILE_WIDTH * colors; i++) {
			uint32_t pixel = row[i / colors];
			uint8_t value = colors > 1 ? pixel >> (16 - i % colors * 8) :
					model->display.text ? largest_part(pixel) : luma(pixel);

			light->level.level[y][i] = pixel_level(&model->display, chip->chip, value);
		}
	}
}

static void paint_led(const struct model_led *led, unsigned int max, struct light *light)
{
	unsigned int engine = led->trigger < MODEL_ABM1 ? 0 : led->trigger - MODEL_ABM1 + 1;
	unsigned int largest = 0;

	if (!engine && !led->brightness)
		return;

	for (unsigned int i = 0; i < led->colors; i++)
		if (led->intensity[i] > largest)
			largest = led->intensity[i];

	for (unsigned int i = 0; i < led->colors; i++) {
		unsigned int intensity = led->intensity[i];

		DOT(light->level, led->sw + i, led->cs) =
			engine ? 0 : lround((double)led->brightness * intensity / max);
		DOT(light->engine, led->sw + i, led->cs) =
			intensity && 2 * intensity >= largest ? engine : 0;
	}
}

static struct light expected_light(const struct model *model, unsigned int n)
{
	const struct model_chip *chip = &model->chip[n];
	struct light light = {};

	if (!chip->dimmer || !model->display.dimmer)
		return light;

	paint_tile(model, n, &light);
	for (unsigned int i = 0; i < MODEL_LEDS; i++)
		paint_led(&chip->led[i], chip->chip->max_level, &light);
	return light;
}

static void compare_dots(const struct model_chip *chip, const struct light *want,
			 const struct emu_state *state, char **wrong)
{
	for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++) {
		unsigned int sw = i / EMU_MAX_CS, cs = i % EMU_MAX_CS;
		unsigned int level = want->level.level[sw][cs], engine = want->engine.level[sw][cs];
		const struct emu_dot *dot = &state->dot[sw][cs];

		if (dot->engine != engine || (!engine && dot->level != level))
			append(wrong, "%s %u,%u: level %u, engine %u; expected %u, %u\n",
			       state->model, sw + 1, cs + 1, dot->level, dot->engine, level,
			       engine);
		else if (engine && (!state->engine[engine - 1].running ||
				    state->engine[engine - 1].time_ms[0] !=
				    chip->rise_ms[engine - 1]))
			append(wrong, "%s: engine %u does not run with a rise of %u ms\n",
			       state->model, engine, chip->rise_ms[engine - 1]);
	}
}

/* The emulator says what this picture draws at one setting, and so at any. */
static void compare_current(const struct model_chip *chip, unsigned int display_dimmer,
			    const struct emu_state *state, char **wrong)
{
	double dimmed = chip->chip->max_global * chip->dimmer / 255.0 * display_dimmer / 255;
	double ideal;

	if (!state->total_ua)
		return;

	ideal = fmin(fmax(dimmed, 1), (double)chip->budget_ua * state->global / state->total_ua);
	if (state->global < ideal - STEPS_BELOW || state->global > ideal + STEPS_ABOVE)
		append(wrong, "%s: global current %u, expected %.2f\n", state->model,
		       state->global, ideal);
}

/* The brightest scaling of @full, up to @code, that fits if a dot draws @ua x PWM / 256. */
static struct picture within_budget(const struct model_chip *chip, const struct picture *full,
				    unsigned int code, double ua)
{
	for (;; code--) {
		struct picture want = picture_dimmed(chip->chip, *full, code);
		unsigned int sum = 0;

		for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++)
			sum += want.level[i / EMU_MAX_CS][i % EMU_MAX_CS];
		if (sum * ua / 256 <= chip->budget_ua)
			return want;
	}
}

/* The IS31FL3731's datasheet has 64.7 V / 20 kOhm, rounded, so the driver may reckon with more. */
static struct picture scaled(const struct model_chip *chip, unsigned int display_dimmer,
			     const struct picture *full, const struct emu_state *state)
{
	unsigned int code = chip->dimmer * display_dimmer / 255 ?: 1;
	struct picture seen = picture_in(state), lower = within_budget(chip, full, code, 3240);

	return memcmp(&seen, &lower, sizeof(seen)) ? within_budget(chip, full, code, 3235) : lower;
}

/* NULL if there are none */
static char *differences(const struct model *model)
{
	char *wrong = NULL;

	if (emu_settle())
		return "the buses never rest";

	for (unsigned int n = 0; n < MODEL_CHIPS; n++) {
		const struct model_chip *chip = &model->chip[n];
		const struct emu_state *state = emu_state(chip->chip->id);
		struct light want = expected_light(model, n);

		if (chip_is(chip->chip, CHIPS_GLOBAL))
			compare_current(chip, model->display.dimmer, state, &wrong);
		else
			want.level = scaled(chip, model->display.dimmer, &want.level, state);
		compare_dots(chip, &want, state, &wrong);
	}
	return wrong;
}

bool model_matches(const struct model *model)
{
	return !differences(model);
}

int model_check(const struct model *model)
{
	char *wrong;
	bool equal = EVENTUALLY(!(wrong = differences(model)));

	if (equal)
		return 0;

	note("%s", wrong);
	return -ETIMEDOUT;
}
