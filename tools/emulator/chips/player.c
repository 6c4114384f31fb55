// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3731's effects in time: blink, the fades of a breath, and auto-play. */
#include <string.h>

#include "fl3731.h"

#define BLINK_STEP_MS	270

static bool breathes(const struct chip *chip)
{
	return function_of(chip)[REG_BREATH] & BREATH_ENABLE;
}

static bool in_auto_play(const uint8_t *function)
{
	return (function[REG_MODE] & MODE_PLAYS) == MODE_AUTO_PLAY;
}

static unsigned int frames_per_loop(const uint8_t *function)
{
	return function[REG_PLAY] & 7 ?: FRAMES;
}

/* 0 is endless. */
static unsigned int frames_per_run(const uint8_t *function)
{
	return (function[REG_PLAY] >> 4) * frames_per_loop(function);
}

static uint64_t phase_ns(const struct chip *chip, enum player_phase phase)
{
	const uint8_t *times = chip->answers & EMU_OTHER_LATCHED_TIMES ? chip->si.player.latched :
									 function_of(chip);

	if (phase == PLAYER_HOLDS)
		return 11 * NS_PER_MS * (times[REG_HOLD] ?: 64);
	if (phase == PLAYER_IS_DARK)
		return 3500 * NS_PER_US << (times[REG_BREATH] & 7);
	return 26 * NS_PER_MS << (times[REG_FADES] >> (phase == PLAYER_FALLS ? 4 : 0) & 7);
}

/* Audio is taken at its loudest. */
unsigned int player_frame(const struct chip *chip)
{
	const uint8_t *function = function_of(chip);

	if (function[REG_MODE] & MODE_AUDIO_PLAY)
		return FRAMES - 1;
	if (chip->si.player.phase == PLAYER_RESTS && !in_auto_play(function))
		return function[REG_PICTURE];
	return chip->si.player.frame;
}

unsigned int player_frames(const uint8_t *function)
{
	unsigned int count = frames_per_loop(function) + !!frames_per_run(function);

	if (function[REG_MODE] & MODE_AUDIO_PLAY)
		return BIT(FRAMES) - 1;
	if (!in_auto_play(function))
		return BIT(function[REG_PICTURE]);
	return (BIT(count) - 1) << (function[REG_MODE] & 7);
}

void player_decode(struct chip *chip)
{
	const uint8_t *function = function_of(chip);
	struct emu_engine *engine = &chip->state.engine[0];

	chip->state.blink_ms = function[REG_OPTIONS] & OPTION_BLINK ?
			       BLINK_STEP_MS * (function[REG_OPTIONS] & 7) : 0;
	for (enum player_phase phase = PLAYER_RISES; phase < PLAYER_RESTS; phase++)
		engine->time_ms[phase] = (phase_ns(chip, phase) + NS_PER_MS / 2) / NS_PER_MS;
	engine->loops = frames_per_run(function);
	engine->running = chip->si.player.playing && breathes(chip);
	engine->finished = in_auto_play(function) && !chip->si.player.playing;
}

static bool blink_is_dark(const struct chip *chip)
{
	uint64_t period_ns = chip->state.blink_ms * NS_PER_MS;

	return period_ns && chip->si.player.blink_ns % period_ns >= period_ns / 2;
}

/* In 255ths. The datasheet draws a curve that is slow near dark, and gives no table. */
static unsigned int envelope(const struct chip *chip)
{
	const struct player *player = &chip->si.player;
	double done;

	if (player->phase == PLAYER_HOLDS || player->phase == PLAYER_RESTS)
		return 255;
	if (player->phase == PLAYER_IS_DARK)
		return 0;

	done = (double)player->phase_ns / phase_ns(chip, player->phase);
	done = done > 1 ? 1 : done;
	done = player->phase == PLAYER_FALLS ? 1 - done : done;
	return 255 * done * done;
}

uint8_t player_modulate(const struct chip *chip, const struct emu_dot *dot)
{
	return dot->blinks && blink_is_dark(chip) ? 0 : dot->level * envelope(chip) / 255;
}

static void enter(struct player *player, enum player_phase phase)
{
	player->phase = phase;
	player->phase_ns = 0;
}

static void stop_fading(struct player *player)
{
	enter(player, player->playing ? PLAYER_HOLDS : PLAYER_RESTS);
}

/* A finite run stops on the frame after its last. */
static void show_next_frame(struct chip *chip)
{
	const uint8_t *function = function_of(chip);
	struct player *player = &chip->si.player;
	unsigned int offset = ++player->played % frames_per_loop(function);

	if (frames_per_run(function) && player->played >= frames_per_run(function)) {
		offset = frames_per_loop(function);
		player->playing = false;
		player->ended = !(chip->quirks & EMU_QUIRK_NO_FINISH_FLAG);
	}
	player->frame = (function[REG_MODE] + offset) % FRAMES;
}

static void end_phase(struct chip *chip)
{
	struct player *player = &chip->si.player;

	if (player->phase == PLAYER_RISES) {
		stop_fading(player);
	} else if (player->phase == PLAYER_HOLDS && !breathes(chip)) {
		show_next_frame(chip);
		stop_fading(player);
	} else if (player->phase != PLAYER_IS_DARK) {
		enter(player, player->phase + 1);
	} else {
		if (player->playing)
			show_next_frame(chip);
		else
			player->frame = function_of(chip)[REG_PICTURE];
		enter(player, PLAYER_RISES);
	}
}

void player_advance(struct chip *chip, uint64_t skip_ns)
{
	uint64_t ns = chip_now - chip->advanced_ns + skip_ns;
	struct player *player = &chip->si.player;
	unsigned int before = envelope(chip);
	bool was_dark = blink_is_dark(chip);

	if (!chip->state.scanning)
		return;

	player->blink_ns += chip->state.blink_ms ? ns : 0;
	while (player->phase != PLAYER_RESTS &&
	       player->phase_ns + ns >= phase_ns(chip, player->phase)) {
		ns = player->phase_ns + ns - phase_ns(chip, player->phase);
		end_phase(chip);
		light_all(chip, false);
	}
	player->phase_ns += ns;
	if (envelope(chip) != before || blink_is_dark(chip) != was_dark)
		light_all(chip, false);
}

static void start_run(struct chip *chip)
{
	struct player *player = &chip->si.player;
	bool fades = breathes(chip) && !(chip->answers & EMU_OTHER_STARTS_LIT);

	memcpy(player->latched, function_of(chip), sizeof(player->latched));
	player->frame = function_of(chip)[REG_MODE] % FRAMES;
	player->played = 0;
	player->playing = true;
	enter(player, fades ? PLAYER_RISES : PLAYER_HOLDS);
	chip->state.breath_starts++;
}

/* In picture mode: @frame fades out, and whichever 01h then names fades in. */
static void start_fade(struct chip *chip, unsigned int frame)
{
	struct player *player = &chip->si.player;

	if (player->phase != PLAYER_RESTS || !chip->state.scanning ||
	    function_of(chip)[REG_MODE] & MODE_PLAYS)
		return;

	memcpy(player->latched, function_of(chip), sizeof(player->latched));
	player->frame = frame;
	enter(player, PLAYER_FALLS);
}

static void mode_written(struct chip *chip, uint8_t old)
{
	struct player *player = &chip->si.player;

	if (in_auto_play(function_of(chip))) {
		if (old != function_of(chip)[REG_MODE] || chip->answers & EMU_OTHER_MODE_RESTARTS)
			start_run(chip);
		return;
	}

	player->playing = false;
	if (player->phase == PLAYER_HOLDS)
		stop_fading(player);
}

static void picture_written(struct chip *chip, uint8_t old)
{
	bool changed = function_of(chip)[REG_PICTURE] != old;

	if (chip->si.player.phase == PLAYER_RISES && chip->state.scanning) {
		chip_store(chip, REG_PICTURE, old);
		return;
	}

	if (breathes(chip) && (changed || chip->answers & EMU_OTHER_SAME_FRAME_FADES))
		start_fade(chip, old);
	if (changed && chip->answers & EMU_OTHER_BLINK_RESTARTS)
		chip->si.player.blink_ns = 0;
}

static void breath_written(struct chip *chip, uint8_t old)
{
	struct player *player = &chip->si.player;

	if (!breathes(chip) && !(chip->answers & EMU_OTHER_FADE_RUNS_OUT) &&
	    player->phase != PLAYER_HOLDS)
		stop_fading(player);
	if (breathes(chip) && !(old & BREATH_ENABLE) && chip->answers & EMU_OTHER_ENABLE_BREATHES)
		start_fade(chip, function_of(chip)[REG_PICTURE]);
}

void player_written(struct chip *chip, unsigned int reg, uint8_t old)
{
	if (reg == REG_MODE)
		mode_written(chip, old);
	else if (reg == REG_PICTURE)
		picture_written(chip, old);
	else if (reg == REG_BREATH)
		breath_written(chip, old);
	else if (reg == REG_OPTIONS &&
		 (!(old & OPTION_BLINK) || chip->answers & EMU_OTHER_BLINK_RESTARTS))
		chip->si.player.blink_ns = 0;
}

/* A shutdown is taken to end a fade. */
void player_woken(struct chip *chip)
{
	struct player *player = &chip->si.player;

	if (!in_auto_play(function_of(chip)))
		player->playing = false;
	if (in_auto_play(function_of(chip)) && !(chip->answers & EMU_OTHER_RUN_SURVIVES))
		start_run(chip);
	else
		stop_fading(player);
}
