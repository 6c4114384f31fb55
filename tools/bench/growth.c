// SPDX-License-Identifier: GPL-2.0-only
/* How the costs of one display grow with the number of its chips. */
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

#define MOST_CHIPS	40
#define TILE_HEIGHT	12
#define COUNTED_FRAMES	4
#define TIMED_FRAMES	50
#define FRAME_US	40000
#define ROUNDS		5

static const unsigned int sizes[] = { 4, 16, MOST_CHIPS };

struct tower {
	const struct chip *chip[MOST_CHIPS];
	unsigned int chips;
	struct fb *fb;
	uint32_t *frame[2];
};

/* A bus has 16 addresses for each kind, so every fourth chip is an IS31FL3743A. */
static void tower_wire(struct tower *tower, unsigned int chips)
{
	unsigned int used[2][2] = {};
	char *nodes = NULL, *tiles = NULL;

	tower->chips = chips;
	for (unsigned int i = 0; i < chips; i++) {
		unsigned int other = i % 4 == 3, bus = (i + i / 4) % 2;
		const struct chip *kind = chip_get(other ? IS31FL3743A : IS31FL3733A);
		char *position = str("issi,position = <0 %u>;", i * TILE_HEIGHT);

		tower->chip[i] = chip_at(kind->model, bus, kind->address + used[bus][other]++);
		append(&nodes, "%s",
		       chip_node(tower->chip[i], "%s", tile_node(0, str("tile%u", i), position)));
		append(&tiles, " &tile%u", i);
	}
	MUST(board_wire("%s%s", nodes, display_node("tower", tiles, "")));
}

static void tower_show(struct tower *tower, unsigned int frames)
{
	for (unsigned int n = 0; n < frames; n++)
		MUST(fb_write(tower->fb, tower->frame[n % 2]) ?: fb_vsync(tower->fb));
}

/* Each frame changes the level of every dot. It is left on the second. */
static void tower_light(struct tower *tower)
{
	tower->fb = fb_open("tower");
	if (!tower->fb)
		die("there is no display of %u chips", tower->chips);
	tower->frame[0] = fb_filled(tower->fb, FB_GRAY(100));
	tower->frame[1] = fb_filled(tower->fb, FB_GRAY(200));
	tower_show(tower, 2);
}

static void judge(const char *what, const double *each, double allowed)
{
	char *figures = NULL;
	bool met = true;

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		append(&figures, "%s%.0f of %u", i ? ", " : "", each[i], sizes[i]);
		met &= each[i] > 0 && each[i] <= allowed * each[i - !!i];
	}
	verdict(met, "%s for each chip: %s; at most %g of the one before", what, figures, allowed);
}

static unsigned int flushes_for_a_pixel(struct tower *tower)
{
	struct trace trace;

	MUST(upkeep_rests());
	tower->frame[1][tower->chips / 2 * TILE_HEIGHT * tower->fb->width] = FB_WHITE;
	trace_start(TRACE_WORK);
	MUST(fb_write(tower->fb, tower->frame[1]) ?: fb_vsync(tower->fb));
	trace = trace_stop();
	return trace_flushes_queued(&trace);
}

void bench_growth(void)
{
	double bytes[ARRAY_SIZE(sizes)], bit_times[ARRAY_SIZE(sizes)];

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct tower tower;
		unsigned int woken;

		tower_wire(&tower, sizes[i]);
		bytes[i] = apply_and_weigh();
		tower_light(&tower);
		bytes[i] = (bytes[i] + tower.fb->size) / sizes[i];

		MUST(wire_mark());
		tower_show(&tower, COUNTED_FRAMES);
		bit_times[i] = wire_bit_times(traffic_of(NULL).own);
		bit_times[i] /= COUNTED_FRAMES * sizes[i];

		woken = flushes_for_a_pixel(&tower);
		verdict(woken == 1, "a new pixel wakes %u of %u workers; just 1", woken, sizes[i]);
		MUST(fb_close(tower.fb));
	}
	judge("bytes of memory", bytes, 1);
	judge("bit times a frame", bit_times, 1);
}

/* Of every process and kernel thread */
static double cpu_us(void)
{
	double sum = 0;
	glob_t found;

	if (glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &found))
		die("cannot list the processes");
	for (char **path = found.gl_pathv; *path; path++) {
		struct timespec spent;
		clockid_t clock;

		if (!clock_getcpuclockid(atoi(*path + strlen("/proc/")), &clock) &&
		    !clock_gettime(clock, &spent))
			sum += spent.tv_sec * 1e6 + spent.tv_nsec / 1e3;
	}
	globfree(&found);
	return sum;
}

/* At one rate for all sizes, or upkeep would weigh more on the slower. */
static double time_frames(struct tower *tower)
{
	double start = cpu_us();
	uint64_t due = now_us();

	for (unsigned int n = 0; n < TIMED_FRAMES; n++) {
		MUST(fb_write(tower->fb, tower->frame[n % 2]) ?: fb_vsync(tower->fb));
		due += FRAME_US;
		usleep(fmax((double)due - now_us(), 0));
	}
	return (cpu_us() - start) / TIMED_FRAMES;
}

/* The worst order: the display is there first, and tries again after each chip. */
static double time_probes(struct tower *tower)
{
	uint64_t start;

	for (unsigned int i = 0; i < tower->chips; i++)
		MUST(chip_unbind(tower->chip[i]));

	start = now_us();
	for (unsigned int i = 0; i < tower->chips; i++)
		MUST(chip_bind(tower->chip[i]));
	if (!fb_exists("tower"))
		die("the display has not come back");
	return now_us() - start;
}

/* The sizes take turns, so that a drift in the host's speed meets them all. */
void bench_growth_time(void)
{
	double probe[ARRAY_SIZE(sizes)][ROUNDS], cpu[ARRAY_SIZE(sizes)][ROUNDS];
	double probe_each[ARRAY_SIZE(sizes)], cpu_each[ARRAY_SIZE(sizes)];

	for (unsigned int round = 0; round < ROUNDS; round++) {
		for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
			struct tower tower;

			tower_wire(&tower, sizes[i]);
			MUST(board_apply());
			probe[i][round] = time_probes(&tower);
			tower_light(&tower);
			cpu[i][round] = time_frames(&tower);
			MUST(fb_close(tower.fb));
		}
	}

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		probe_each[i] = median(probe[i], ROUNDS) / sizes[i];
		cpu_each[i] = median(cpu[i], ROUNDS) / sizes[i];
	}
	judge("microseconds to probe", probe_each, 1.1);
	judge("microseconds of CPU a frame", cpu_each, 1.1);
}
