// SPDX-License-Identifier: GPL-2.0-only
/*
 * One breath engine. Its time runs along a line on which T1 of the first loop
 * starts at 0, in units of the shortest step:
 *
 *          ____                ____
 *         /    \              /    \
 *   _____/      \____________/      \
 *    T4  T1  T2  T3    T4    T1  T2  T3
 */
#include <math.h>

#include "fl3733.h"

enum { RISE, HOLD, FALL, OFF };

#define HOLD_CODE_MAX	8
#define OFF_CODE_MAX	10
#define RAMP_STEPS	128
#define GAMMA		2.2

struct shape {
	unsigned int time[4], period;
	unsigned int loops, start;
	bool end_on;
};

/* @index counts the engine's four registers. */
bool engine_reserved(unsigned int index, uint8_t val)
{
	unsigned int code = val >> 1 & 0xf;

	return (index == 0 && code > HOLD_CODE_MAX) || (index == 1 && code > OFF_CODE_MAX) ||
	       (index == 2 && val >> 6 > 1);
}

static struct shape shape_of(const struct engine *engine)
{
	const uint8_t *reg = engine->latched;
	struct shape shape = {
		.time = {
			BIT(reg[0] >> 5), BIT(reg[0] >> 1 & 0xf) / 2,
			BIT(reg[1] >> 5), BIT(reg[1] >> 1 & 0xf) / 2,
		},
		.loops = (reg[2] & 0xf) << 8 | reg[3],
		.start = reg[2] >> 4 & 3,
		.end_on = reg[2] >> 6 & 1,
	};

	for (int i = RISE; i <= OFF; i++)
		shape.period += shape.time[i];
	return shape;
}

/* A run that starts from T4 has its whole first loop ahead of it. */
static double start_of(const struct shape *shape)
{
	double at = 0;

	if (shape->start == OFF)
		return -(double)shape->time[OFF];
	for (unsigned int i = RISE; i < shape->start; i++)
		at += shape->time[i];
	return at;
}

/* A loop counts at the end of T3. Ending on takes one more T4 and T1. */
static double end_of(const struct shape *shape)
{
	double whole = (double)shape->loops * shape->period;

	if (!shape->loops)
		return INFINITY;
	return shape->end_on ? whole + shape->time[RISE] : whole - shape->time[OFF];
}

static uint8_t ramp(double part)
{
	return lround(255 * pow(floor(part * RAMP_STEPS) / RAMP_STEPS, GAMMA));
}

static uint8_t level_at(const struct shape *shape, double at)
{
	at -= floor(at / shape->period) * shape->period;
	if (at < shape->time[RISE])
		return ramp(at / shape->time[RISE]);
	at -= shape->time[RISE] + shape->time[HOLD];
	if (at < 0)
		return 255;
	return at < shape->time[FALL] ? ramp(1 - at / shape->time[FALL]) : 0;
}

/* Whether some loop has its point @mark after @from and no later than @to */
static bool passes(const struct shape *shape, double from, double to, double mark)
{
	return floor((to - mark) / shape->period) > floor((from - mark) / shape->period);
}

void engine_restart(struct engine *engine)
{
	struct shape shape = shape_of(engine);

	engine->elapsed = 0;
	engine->finished = false;
	engine->level = level_at(&shape, start_of(&shape));
}

void engine_decode(const struct engine *engine, unsigned int step_ms, struct emu_engine *out)
{
	struct shape shape = shape_of(engine);

	for (int i = RISE; i <= OFF; i++)
		out->time_ms[i] = shape.time[i] * step_ms;
	out->loops = shape.loops;
	out->start = shape.start;
	out->end_on = shape.end_on;
}

/* Infinite for a run that will not end, or has */
double engine_steps_left(const struct engine *engine)
{
	struct shape shape = shape_of(engine);

	if (engine->finished)
		return INFINITY;
	return fmax(0, end_of(&shape) - start_of(&shape) - engine->elapsed);
}

static void show(struct chip *chip, struct engine *engine, uint8_t level)
{
	if (engine->level == level)
		return;
	engine->level = level;
	light_all(chip, false);
}

/* True if the run ends within these @steps. */
bool engine_run(struct chip *chip, struct engine *engine, double steps)
{
	struct shape shape = shape_of(engine);
	double from = start_of(&shape) + engine->elapsed;
	double to = fmin(from + steps, end_of(&shape));

	if (engine->finished)
		return false;

	/* Nobody looked meanwhile, but the dots' highest and lowest levels must know. */
	if (passes(&shape, from, to, shape.time[RISE]))
		show(chip, engine, 255);
	if (passes(&shape, from, to, shape.period - shape.time[OFF]))
		show(chip, engine, 0);
	show(chip, engine, level_at(&shape, to));

	engine->elapsed += steps;
	engine->finished = to >= end_of(&shape);
	return engine->finished;
}
