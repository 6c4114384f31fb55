// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>

#include "board.h"
#include "breath.h"
#include "emu.h"
#include "picture.h"
#include "sysfs.h"
#include "wire.h"

static const char * const files[] = {
	"rise_ms", "hold_ms", "fall_ms", "off_ms", "repeat", "start", "end", NULL
};

char *breath_node(const struct chip *chip, const char *properties)
{
	return chip_node(chip, "%s %s", properties, grid_node(4, 1, ""));
}

int breath_board(const struct chip *chip, const char *properties)
{
	return board_load("%s", breath_node(chip, properties)) ?: chip_bound(chip) ? 0 : -ENODEV;
}

char *breath_led(const struct chip *chip, unsigned int cs)
{
	return pixel_led(chip, cs - 1, 0);
}

int abm_write(const char *led, const char *settings)
{
	char *words = str("%s", settings);
	int ret = 0;

	for (const char * const *file = files; !ret && words && *file; file++)
		ret = led_write(led, *file, "%s\n", strsep(&words, " "));
	return ret;
}

char *abm_read(const char *led)
{
	char *text = NULL;

	for (const char * const *file = files; *file; file++)
		append(&text, "%s%s", text ? " " : "", led_read(led, *file));
	return text;
}

int abm_play(const struct chip *chip, const char *led, unsigned int engine, const char *settings)
{
	return led_set_trigger(led, str("abm%u", engine)) ?: abm_write(led, settings) ?:
	       engine_plays(chip, engine, settings) ?: emu_settle();
}

int abm_finishes(const char *led)
{
	if (EVENTUALLY(!strcmp(led_read(led, "state"), "finished")))
		return 0;
	note("the state of %s is %s", led, led_read(led, "state"));
	return -ETIMEDOUT;
}

int set_pattern(const char *led, const char *pattern)
{
	return led_write(led, "hw_pattern", "%s\n", pattern);
}

int begin_pattern(const char *led, const char *pattern)
{
	return led_set_trigger(led, "pattern") ?: set_pattern(led, pattern);
}

static char *engine_text(const struct chip *chip, unsigned int number)
{
	static const char * const phases[] = { "rise", "hold", "fall", "off" };
	const struct emu_engine *engine = &emu_state(chip->id)->engine[number - 1];
	const uint32_t *ms = engine->time_ms;

	return str("%u %u %u %u %d %s %s%s", ms[0], ms[1], ms[2], ms[3], (int)engine->loops ?: -1,
		   phases[engine->start], engine->end_on ? "on" : "off",
		   engine->running || engine->finished ? "" : " (stopped)");
}

int engine_plays(const struct chip *chip, unsigned int engine, const char *settings)
{
	if (EVENTUALLY(!strcmp(engine_text(chip, engine), settings)))
		return 0;
	note("engine %u has \"%s\", not \"%s\"", engine, engine_text(chip, engine), settings);
	return -ETIMEDOUT;
}

static bool engines_match(const struct chip *chip, const struct picture *want, struct picture *seen)
{
	const struct emu_state *state = emu_state(chip->id);

	for (int sw = 0; sw < EMU_MAX_SW; sw++)
		for (int cs = 0; cs < EMU_MAX_CS; cs++)
			seen->level[sw][cs] = state->dot[sw][cs].engine;
	return !memcmp(want, seen, sizeof(*want));
}

int engines_drive(const struct chip *chip, const char *dots)
{
	struct picture want = picture_of(chip, "%s", dots), seen;

	if (!EVENTUALLY(engines_match(chip, &want, &seen)))
		note("the dots of %s are on the wrong engines", chip->device);
	return picture_compare(&want, &seen);
}

/* Whatever the dots did meanwhile is in their highest and lowest levels. */
static int play_on(const struct chip *chip)
{
	/* Twice: a dot that is full at the mark is seen to rise only once it has fallen. */
	return wire_mark() ?: emu_do(EMU_SKIP_TIME, chip->id, BREATH_AGES_MS) ?:
	       emu_do(EMU_SKIP_TIME, chip->id, BREATH_AGES_MS);
}

int dot_breathes(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	int ret = play_on(chip);
	const struct emu_dot *dot = emu_dot(chip->id, sw, cs);

	if (ret || (dot->lowest == 0 && dot->highest == 255))
		return ret;
	note("dot %u,%u went from %u to %u", sw, cs, dot->lowest, dot->highest);
	return -EINVAL;
}

int chip_steady(const struct chip *chip, const char *dots)
{
	struct picture want = picture_of(chip, "%s", dots);

	return engines_drive(chip, "") ?: picture_await(chip, &want) ?: play_on(chip) ?:
	       picture_stays(chip, &want) ?: engines_drive(chip, "");
}
