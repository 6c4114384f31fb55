// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu.h"
#include "picture.h"

static const struct picture darkness;

static void put(struct picture *picture, unsigned int sw, unsigned int cs, unsigned int level)
{
	if (!sw || sw > EMU_MAX_SW || !cs || cs > EMU_MAX_CS || level > 255)
		die("no picture can have %u,%u=%u", sw, cs, level);
	DOT(*picture, sw, cs) = level;
}

static struct picture parse(const struct chip *chip, char *text)
{
	struct picture picture = {};
	char *rest = text, *word;

	while ((word = strsep(&rest, "\n "))) {
		unsigned int sw, cs, level = chip->max_level;

		if (!*word)
			continue;
		if (sscanf(word, "%u,%u=%u", &sw, &cs, &level) < 2)
			die("\"%s\" is not SW,CS=level", word);
		put(&picture, sw, cs, level);
	}
	free(text);
	return picture;
}

struct picture picture_of(const struct chip *chip, const char *fmt, ...)
{
	return parse(chip, FORMATTED());
}

struct picture picture_drawn(const struct chip *chip, unsigned int sw, const char *drawing)
{
	struct picture picture = {};

	for (unsigned int cs = 1; *drawing; drawing++, cs++) {
		if (*drawing == '\n') {
			sw++;
			cs = 0;
		} else if (*drawing == '#') {
			put(&picture, sw, cs, chip->max_level);
		} else if (isdigit(*drawing)) {
			put(&picture, sw, cs, *drawing - '0');
		} else if (!strchr(". ", *drawing)) {
			die("'%c' means nothing in a drawing", *drawing);
		}
	}
	return picture;
}

struct picture picture_in(const struct emu_state *state)
{
	struct picture picture;

	for (int sw = 0; sw < EMU_MAX_SW; sw++)
		for (int cs = 0; cs < EMU_MAX_CS; cs++)
			picture.level[sw][cs] = state->dot[sw][cs].level;
	return picture;
}

struct picture picture_now(const struct chip *chip)
{
	return picture_in(emu_state(chip->id));
}

static void note_row(const char *title, const uint8_t *row, const uint8_t *other)
{
	char *line = str("%-10s", title);

	for (int cs = 0; cs < EMU_MAX_CS; cs++)
		append(&line, "%4s%c", row[cs] ? str("%u", row[cs]) : ".",
		       row[cs] == other[cs] ? ' ' : '!');
	note("%s", line);
}

int picture_compare(const struct picture *want, const struct picture *seen)
{
	char *heading = NULL;

	if (!memcmp(want, seen, sizeof(*want)))
		return 0;

	for (int cs = 1; cs <= EMU_MAX_CS; cs++)
		append(&heading, "%4d ", cs);
	note("the rows that differ:\n%-10s%s", "CS", heading);
	for (int sw = 0; sw < EMU_MAX_SW; sw++) {
		if (!memcmp(want->level[sw], seen->level[sw], EMU_MAX_CS))
			continue;
		note_row(str("SW%-2d want", sw + 1), want->level[sw], want->level[sw]);
		note_row("     seen", seen->level[sw], want->level[sw]);
	}
	return -EINVAL;
}

static int compare_now(const struct chip *chip, const struct picture *want)
{
	const struct emu_state *state = emu_state(chip->id);
	struct picture seen = picture_in(state);
	int ret = picture_compare(want, &seen);

	if (ret)
		note("on %s %s: powered %u, SDB %u, software on %u, scanning %u, global %u",
		     chip->name, chip->device, state->powered, state->sdb_high,
		     state->software_on, state->scanning, state->global);
	return ret;
}

int picture_await(const struct chip *chip, const struct picture *want)
{
	struct emu_request request = {
		.op = EMU_AWAIT,
		.chip = chip->id,
		.arg = { PATIENCE_MS },
		.len = sizeof(*want),
	};
	int ret = emu_call(request, want, NULL, NULL);

	if (ret)
		compare_now(chip, want);
	return ret;
}

int picture_stays(const struct chip *chip, const struct picture *want)
{
	return picture_await(chip, want) ?: emu_settle() ?: compare_now(chip, want);
}

int chip_shows(const struct chip *chip, const char *fmt, ...)
{
	struct picture want = parse(chip, FORMATTED());

	return picture_await(chip, &want);
}

int chip_keeps(const struct chip *chip, const char *fmt, ...)
{
	struct picture want = parse(chip, FORMATTED());

	return picture_stays(chip, &want);
}

int chip_dark(const struct chip *chip)
{
	return picture_await(chip, &darkness);
}

int chip_stays_dark(const struct chip *chip)
{
	return picture_stays(chip, &darkness);
}

int chip_never_lit(const struct chip *chip, const struct picture *except)
{
	int ret = emu_settle();
	const struct emu_state *state = emu_state(chip->id);
	struct picture flashed = {};

	for (int sw = 0; sw < EMU_MAX_SW; sw++)
		for (int cs = 0; cs < EMU_MAX_CS; cs++)
			if (!except || state->dot[sw][cs].highest > except->level[sw][cs])
				flashed.level[sw][cs] = state->dot[sw][cs].highest;
	return ret ?: picture_compare(&darkness, &flashed);
}

bool sdb_falls(const struct chip *chip)
{
	return EVENTUALLY(!emu_state(chip->id)->sdb_high);
}

bool chip_undisturbed(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	const struct emu_state *state = emu_state(chip->id);

	for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++) {
		const struct emu_dot *dot = &state->dot[i / EMU_MAX_CS][i % EMU_MAX_CS];

		if (!dot->engine && i + 1 != (sw - 1) * EMU_MAX_CS + cs &&
		    (dot->lowest != dot->level || dot->highest))
			return false;
	}
	return !state->resets && !state->breath_starts;
}

int chip_global_is(const struct chip *chip, unsigned int code)
{
	if (EVENTUALLY(emu_state(chip->id)->global == code))
		return 0;
	note("the global current of %s is %u, not %u", chip->device,
	     emu_state(chip->id)->global, code);
	return -ETIMEDOUT;
}

struct picture picture_dimmed(const struct chip *chip, struct picture picture, unsigned int code)
{
	for (int i = 0; i < EMU_MAX_SW * EMU_MAX_CS && !chip_is(chip, CHIPS_GLOBAL); i++) {
		uint8_t *level = &picture.level[i / EMU_MAX_CS][i % EMU_MAX_CS];

		if (*level)
			*level = *level * code / 255 ?: !!code;
	}
	return picture;
}

int chip_keeps_dimmed(const struct chip *chip, unsigned int code, const char *dots)
{
	struct picture want = picture_dimmed(chip, picture_of(chip, "%s", dots), code);

	return (chip_is(chip, CHIPS_GLOBAL) ? chip_global_is(chip, code) : 0) ?:
	       picture_stays(chip, &want);
}
