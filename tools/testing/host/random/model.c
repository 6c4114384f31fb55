// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "lib/breath.h"
#include "lib/tiles.h"
#include "model.h"

/* The driver rounds down the budget's current and the dimmed one, and the datasheets round too. */
#define STEPS_BELOW	2.05
#define STEPS_ABOVE	0.05

#define tile_colors(chip)	(ONLY((chip)->model) & CHIPS_SCALING ? MODEL_COLORS : 1)

struct light {
	struct picture level, engine, blinks;
	struct picture peak;	/* the highest level of the dot's pixel, or 0 for its own */
};

static bool dims_picture_only;

struct model_display display;
struct model_chip chips[MODEL_CHIPS] = {
	{ IS31FL3733A, 1, 0x50, 9000,
	  "powerdown-gpios = <&gpio 0 GPIO_ACTIVE_LOW>; reset-gpios = <&gpio 1 0>;" BREATH_INTB },
	{ IS31FL3743B, 0, 0, 60000, "powerdown-gpios = <&gpio 2 GPIO_ACTIVE_LOW>;" },
	{ IS31FL3730, 0, 0x60, 24000, "" },
	{ IS31FL3731, 0, 0x74, 9000,
	  "powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>; issi,audio-input;" },
	{ IS31FL3741A, 1, 0x30, 60000, "" },
	{ IS31FL3745, 0, 0x20, 60000, "" },
	{ IS31FL3746A, 1, 0x60, 60000, "" },
	{ IS31FL3737, 0, 0x55, 9000, "powerdown-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;", chips },
	{ IS31FL3736, 1, 0x51, 9000, "", chips },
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
	chip->effect = NULL;
	chip->rise_ms[0] = 840;
	chip->rise_ms[1] = 840;
	chip->rise_ms[2] = 420;

	for (struct model_led *led = chip->led; led < chip->led + MODEL_LEDS; led++) {
		led->brightness = 0;
		led->trigger = MODEL_NONE;
		led->blinks = false;
		for (unsigned int i = 0; i < led->colors; i++)
			led->intensity[i] = chip->chip->max_level;
	}
}

void model_reset_display(void)
{
	display = (struct model_display){ .fb = fb_open("wall"), .dimmer = 255, .gamma = true };
	display.area = (struct model_area){ 0, 0, MODEL_WIDTH, MODEL_HEIGHT };
	display.fill = (struct model_led){
		.name = "wall:rgb:fill", .colors = MODEL_COLORS, .intensity = { 255, 255, 255 },
	};
	ASSERT_TRUE(display.fb);
}

static char *fit_chip(struct model_chip *chip, unsigned int n)
{
	char *tile = str("issi,display-only; issi,position = <%u 0>; %s", n * MODEL_TILE_WIDTH,
			 tile_colors(chip) > 1 ? "issi,colors = <1 2 3>;" : "");
	char *children = str("tile%u: %s", n,
			     grid_node(MODEL_TILE_WIDTH * tile_colors(chip), MODEL_HEIGHT, tile));

	chip->chip = chip_at(chip->model, chip->bus, chip->address);
	for (unsigned int i = 0; i < MODEL_LEDS; i++) {
		struct model_led *led = &chip->led[i];
		char *label = str("label = \"%s-%u\";", chip->chip->name, i);

		*led = placed[i];
		led->name = str("%s-%u", chip->chip->name, i);
		append(&children, "%s", led->colors > 1 ? rgb_node(i, led->sw, led->cs, label) :
							  dot_node(led->sw, led->cs, label));
	}

	model_reset_chip(chip);
	return chip_node(chip->chip, "%s %s issi,supply-max-microamp = <%u>;\n%s", chip->wiring,
			 chip->leader ? "issi,sync-source = <&chip_1_0050>;" : "",
			 chip->budget_ua, children);
}

void model_load(bool picture_only)
{
	const char *dimmer = picture_only ? "dimmer { issi,picture-only; };" : "";
	char *board = NULL, *tiles = NULL;

	dims_picture_only = picture_only;
	for (unsigned int n = 0; n < MODEL_CHIPS; n++) {
		append(&board, "%s", fit_chip(&chips[n], n));
		append(&tiles, " &tile%u", n);
	}
	ASSERT_OK(board_load("%s%s", board, display_node("wall", tiles, dimmer)));
	for_each_chip(chip)
		ASSERT_OK(emu_do(EMU_SET_HEALTH, chip->chip->id, MODEL_OPEN_SW, MODEL_OPEN_CS,
				 EMU_OPEN));
	model_reset_display();
}

bool model_in_area(unsigned int n)
{
	return n % MODEL_WIDTH - display.area.x < display.area.width &&
	       n / MODEL_WIDTH - display.area.y < display.area.height;
}

static uint32_t color_at(unsigned int n)
{
	const struct model_led *fill = &display.fill;
	uint32_t color = 0;

	if (display.blank || display.notice)
		return 0;
	if (!fill->brightness)
		return display.pixel[n];

	for (unsigned int i = 0; i < MODEL_COLORS; i++)
		color = color << 8 | lround(fill->brightness * fill->intensity[i] / 255.0);
	return color;
}

static unsigned int largest_part(unsigned int n)
{
	uint32_t color = color_at(n);

	return fmax(fmax(color >> 16 & 0xff, color >> 8 & 0xff), color & 0xff);
}

/* Text and the fill show in their colour's largest part, and a frame in its luma. */
static unsigned int gray_at(unsigned int n)
{
	uint32_t color = color_at(n);
	uint8_t r = color >> 16, g = color >> 8, b = color;

	if (display.fill.brightness || (display.message && model_in_area(n)))
		return largest_part(n);
	return (299 * r + 587 * g + 114 * b + 500) / 1000;
}

static unsigned int pixel_level(const struct chip *chip, unsigned int value)
{
	if (!value || display.fill.brightness)
		return fmin(value, chip->max_level);
	if (chip->max_level == 1)
		return value >= 128;
	return display.gamma ? lround(255 * pow(value / 255.0, 2.2)) ?: 1 : value;
}

static void paint_tile(unsigned int n, struct light *light)
{
	const struct model_chip *chip = &chips[n];
	unsigned int colors = tile_colors(chip);

	for (unsigned int y = 0; y < MODEL_HEIGHT; y++) {
		for (unsigned int i = 0; i < MODEL_TILE_WIDTH * colors; i++) {
			unsigned int at = y * MODEL_WIDTH + n * MODEL_TILE_WIDTH + i / colors;
			uint8_t value = color_at(at) >> (16 - i % colors * 8);

			light->level.level[y][i] = pixel_level(chip->chip,
							       colors > 1 ? value : gray_at(at));
			if (colors > 1)
				light->peak.level[y][i] = pixel_level(chip->chip, largest_part(at));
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
		largest = fmax(largest, led->intensity[i]);

	for (unsigned int i = 0; i < led->colors; i++) {
		unsigned int intensity = led->intensity[i];

		DOT(light->level, led->sw + i, led->cs) =
			engine ? 0 : lround((double)led->brightness * intensity / max);
		DOT(light->blinks, led->sw + i, led->cs) = led->blinks;
		DOT(light->peak, led->sw + i, led->cs) =
			lround((double)led->brightness * largest / max);
		DOT(light->engine, led->sw + i, led->cs) =
			intensity && 2 * intensity >= largest ? engine : 0;
	}
}

static void paint_leds(const struct model_chip *chip, struct light *light)
{
	for (unsigned int i = 0; i < MODEL_LEDS; i++)
		paint_led(&chip->led[i], chip->chip->max_level, light);
}

static void compare_dots(const struct model_chip *chip, const struct light *want,
			 const struct emu_state *state, char **wrong)
{
	for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++) {
		unsigned int sw = i / EMU_MAX_CS, cs = i % EMU_MAX_CS;
		unsigned int level = want->level.level[sw][cs], engine = want->engine.level[sw][cs];
		const struct emu_dot *dot = &state->dot[sw][cs];

		if (dot->engine != engine || (!engine && dot->top != level))
			append(wrong, "%s %u,%u: level %u, engine %u; expected %u, %u\n",
			       state->model, sw + 1, cs + 1, dot->top, dot->engine, level,
			       engine);
		else if (level && dot->blinks != want->blinks.level[sw][cs])
			append(wrong, "%s %u,%u: blinks is %u\n", state->model, sw + 1, cs + 1,
			       dot->blinks);
		else if (engine && (!state->engine[engine - 1].running ||
				    state->engine[engine - 1].time_ms[0] !=
				    chip->rise_ms[engine - 1]))
			append(wrong, "%s: engine %u does not run with a rise of %u ms\n",
			       state->model, engine, chip->rise_ms[engine - 1]);
	}
}

/* A breathing dot counts as full. */
static unsigned int load_of(const struct light *light)
{
	unsigned int sum = 0;

	for (unsigned int sw = 0; sw < EMU_MAX_SW; sw++)
		for (unsigned int cs = 0; cs < EMU_MAX_CS; cs++)
			sum += light->engine.level[sw][cs] ? 255 : light->level.level[sw][cs];
	return sum;
}

/* How far the display's dimmer lowers the chip's current. Dots with no levels have only that. */
static unsigned int display_share(const struct model_chip *chip)
{
	struct light leds = {};

	paint_leds(chip, &leds);
	return !dims_picture_only || (chip->chip->max_level == 1 && !load_of(&leds)) ?
	       display.dimmer : 255;
}

/*
 * The emulator says what @shown draws at one setting, and so what any picture draws at any.
 * The budget is for @full, which is @shown before a dimmer of the picture alone.
 */
static void compare_current(const struct model_chip *chip, const struct light *full,
			    const struct light *shown, const struct emu_state *state, char **wrong)
{
	double full_ua, ideal;

	if (!state->total_ua)
		return;

	full_ua = (double)state->total_ua * load_of(full) / load_of(shown);
	ideal = fmin(chip->chip->max_global, (double)chip->budget_ua * state->global / full_ua);
	ideal = fmax(ideal * chip->dimmer / 255 * display_share(chip) / 255, 1);
	if (state->global < ideal - STEPS_BELOW || state->global > ideal + STEPS_ABOVE)
		append(wrong, "%s: global current %u, expected %.2f\n", state->model,
		       state->global, ideal);
}

/* A pixel's brightest dot stays lit, and the others keep their ratio to it. */
static struct light scaled_by(const struct light *full, unsigned int code)
{
	struct light want = *full;

	for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++) {
		uint8_t *level = &want.level.level[i / EMU_MAX_CS][i % EMU_MAX_CS];
		unsigned int peak = full->peak.level[i / EMU_MAX_CS][i % EMU_MAX_CS] ?: *level;

		if (*level)
			*level = lround((double)*level * (peak * code / 255 ?: 1) / peak);
	}
	return want;
}

/* The dimmers scale the brightest picture that fits if a dot draws @ua x PWM / 256. */
static struct picture within_budget(const struct model_chip *chip, const struct light *full,
				    const struct light *shown, double ua)
{
	unsigned int code = 256;
	struct light tried;

	do
		tried = scaled_by(full, --code);
	while (load_of(&tried) * ua / 256 > chip->budget_ua);

	return scaled_by(shown, code * chip->dimmer * display_share(chip) / (255 * 255) ?: 1).level;
}

/* The IS31FL3731's datasheet has 64.7 V / 20 kOhm, rounded, so the driver may reckon with more. */
static struct picture scaled(const struct model_chip *chip, const struct light *full,
			     const struct light *shown, const struct emu_state *state)
{
	struct picture seen = picture_in(state), lower = within_budget(chip, full, shown, 3240);

	return memcmp(&seen, &lower, sizeof(seen)) ? within_budget(chip, full, shown, 3235) : lower;
}

/* What chip @n has to show, before and after a dimmer of the picture alone */
static void paint_chip(unsigned int n, struct light *full, struct light *shown)
{
	if (!chips[n].dimmer || (!display.dimmer && !dims_picture_only))
		return;

	paint_tile(n, full);
	if (display.dimmer)
		*shown = scaled_by(full, dims_picture_only ? display.dimmer : 255);
	paint_leds(&chips[n], full);
	paint_leds(&chips[n], shown);
}

static void compare_effect(const struct model_chip *chip, const struct emu_state *state,
			   char **wrong)
{
	const char *seen = state->engine[0].running ? "abm1" : state->audio ? "audio" : "none";

	if (state->total_ua && strcmp(seen, chip->effect ?: "none"))
		append(wrong, "%s has the effect %s\n", state->model, seen);
}

char *model_differences(void)
{
	char *wrong = NULL;

	if (emu_settle())
		return "the buses never rest";

	for (unsigned int n = 0; n < MODEL_CHIPS; n++) {
		const struct model_chip *chip = &chips[n];
		const struct emu_state *state = emu_state(chip->chip->id);
		struct light full = {}, want = {};

		paint_chip(n, &full, &want);
		if (chip_is(chip->chip, CHIPS_GLOBAL)) {
			compare_current(chip, &full, &want, state, &wrong);
		} else {
			want.level = scaled(chip, &full, &want, state);
			compare_effect(chip, state, &wrong);
		}
		compare_dots(chip, &want, state, &wrong);
		if (chip->leader && state->total_ua && state->sync != EMU_SYNC_FOLLOWER)
			append(&wrong, "%s does not follow its leader\n", state->model);
	}
	return wrong;
}
