// SPDX-License-Identifier: GPL-2.0-only
/* Bit times for typical loads: the driver, the optimum and the baselines. */
#include <math.h>
#include <stdio.h>

#include "traffic.h"

#define FRAMES		48
#define SLACK		1.02

/* That the driver takes at most @share of the optimum, or of the first method. */
struct goal {
	unsigned int load;
	double share;
	bool of_method;
};

static const struct subject {
	const char *title;
	enum chip_model model;
	int (*open)(struct stage *stage, const struct chip *chip);
	const char *methods[MAX_METHODS + 1];
	const char *start;		/* brings a method to its first picture, if it cannot */
	const char *tearing;		/* a method that is no rival */
	unsigned int extra;		/* bit times beyond the optimum, for each chip and change */
	struct goal goals[3];
} subjects[] = {
	{ "IS31FL3733A", IS31FL3733A, stage_open, { "pieces", "one-span", "per-dot" },
	  .goals = { { LOAD_TEXT, 0.25 }, { LOAD_ONE_LEVEL, 0.3 } } },
	{ "IS31FL3733A, RGB", IS31FL3733A, stage_open_rgb, { "pieces", "one-span", "per-dot" } },
	{ "IS31FL3737", IS31FL3737, stage_open, { "pieces", "one-span", "per-dot" } },
	{ "IS31FL3743B", IS31FL3743B, stage_open, { "pieces", "one-span", "per-dot" } },
	{ "Scroll pHAT HD", IS31FL3731, stage_open, { "two-frames", "bare-loop" },
	  .start = "first-frame", .tearing = "bare-loop",
	  .goals = { { LOAD_TEXT, 0.25, true }, { LOAD_VIDEO, 1, true } } },
	{ "Adafruit 13x9", IS31FL3741, stage_open, { "both-pages" } },
	{ "Micro Dot pHAT", IS31FL3730, stage_open, { "matrices" }, .extra = 29 },
};

/* The last change earns one more round. */
static unsigned int next_upkeep(void)
{
	if (!EVENTUALLY(traffic_of(NULL).rounds))
		die("there is no upkeep");
	return traffic_of(NULL).dearest_round;
}

static void run_driver(const struct subject *subject, struct table *table, struct take *takes)
{
	struct stage stage;

	MUST(subject->open(&stage, chip_get(subject->model)));
	for (unsigned int i = 0; i < LOADS; i++) {
		struct row *row = &table->row[i];
		struct take first;

		MUST(load_play(&stage, &loads[i], FRAMES, &first));
		MUST(load_play(&stage, &loads[i], FRAMES, &takes[i]));
		row->at_first = (double)first.bit_times / FRAMES;
		row->driver = (double)takes[i].bit_times / FRAMES;
		row->optimum = (double)takes[i].optimum / FRAMES;
		row->upkeep = fmax(first.upkeep, takes[i].upkeep);
		if (!row->upkeep)
			row->upkeep = next_upkeep();
	}
	MUST(fb_close(stage.fb));
}

static double run_method(const struct subject *subject, const struct stage *stage,
			 const char *method, const struct take *take)
{
	unsigned int sum = 0;

	for (unsigned int i = 0; i < stage->chips; i++) {
		const struct chip *chip = stage->chip[i];
		const struct picture start[] = { picture_now(chip), take->picture[0][i] };

		run_baseline(subject->start ?: method, chip, start, ARRAY_SIZE(start), 1);
		emu_mark();
		run_baseline(method, chip, &take->picture[0][i], FRAMES + 1, STAGE_CHIPS);
		sum += emu_state(chip->id)->bit_times;
	}
	return (double)sum / FRAMES;
}

/* On new chips, whose dots are all switched on, in each frame that the driver uses. */
static void run_methods(const struct subject *subject, struct table *table,
			const struct take *takes)
{
	struct stage stage;

	MUST(subject->open(&stage, chip_get(subject->model)));
	stage.pixels = fb_filled(stage.fb, FB_GRAY(200));
	MUST(stage_show(&stage) ?: upkeep_rests());

	for (unsigned int i = 0; i < LOADS; i++) {
		struct row *row = &table->row[i];

		row->cheapest = INFINITY;
		for (unsigned int m = 0; subject->methods[m]; m++) {
			const char *method = subject->methods[m];

			row->method[m] = run_method(subject, &stage, method, &takes[i]);
			if (strcmp(method, subject->tearing ?: ""))
				row->cheapest = fmin(row->cheapest, row->method[m]);
		}
	}
	MUST(fb_close(stage.fb));
}

static void print_table(const struct subject *subject, const struct table *table)
{
	printf("%-17s %8s %8s %8s", table->title, "driver", "at first", "optimum");
	for (unsigned int m = 0; subject->methods[m]; m++)
		printf(" %10s", subject->methods[m]);
	printf(" %8s\n", "upkeep/s");

	for (unsigned int i = 0; i < LOADS; i++) {
		const struct row *row = &table->row[i];

		printf("%-17s %8.0f %8.0f %8.0f", loads[i].name, row->driver, row->at_first,
		       row->optimum);
		for (unsigned int m = 0; subject->methods[m]; m++)
			printf(" %10.0f", row->method[m]);
		printf(" %8u\n", row->upkeep);
	}
}

static void judge(const struct subject *subject, const struct table *table,
		  const struct take *takes)
{
	const struct chip *chip = chip_get(subject->model);
	double allowed = chip_is(chip, CHIPS_3733 | CHIPS_3731) ? SLACK : 1, worst = 0;
	unsigned int upkeep = 0, most_upkeep = chip_is(chip, CHIPS_SPI) ? 5000 : 500;
	bool cheapest = true;

	for (unsigned int i = 0; i < LOADS; i++) {
		const struct take *take = &takes[i];

		worst = fmax(worst, (double)take->bit_times /
				    (take->optimum + take->changes * subject->extra));
		cheapest &= table->row[i].driver <= table->row[i].cheapest;
		upkeep = fmax(upkeep, table->row[i].upkeep);
	}
	verdict(cheapest, "%s: no method that does not tear is cheaper on any load", table->title);
	verdict(upkeep <= most_upkeep, "%s: upkeep takes %u bit times a second; at most %u",
		table->title, upkeep, most_upkeep);
	verdict(worst <= allowed, "%s: the worst load takes %.3f of the optimum%s; at most %g",
		table->title, worst, subject->extra ? " and its current setting" : "", allowed);

	for (const struct goal *goal = subject->goals; goal->share; goal++) {
		const struct row *row = &table->row[goal->load];
		double share = row->driver / (goal->of_method ? row->method[0] : row->optimum);

		verdict(share <= goal->share, "%s: \"%s\" takes %.3f of %s; at most %g",
			table->title, loads[goal->load].name, share,
			goal->of_method ? subject->methods[0] : "the optimum", goal->share);
	}
	putchar('\n');
}

void bench_traffic(void)
{
	struct table tables[ARRAY_SIZE(subjects)];

	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++) {
		struct take takes[LOADS];

		tables[i].title = subjects[i].title;
		run_driver(&subjects[i], &tables[i], takes);
		run_methods(&subjects[i], &tables[i], takes);
		print_table(&subjects[i], &tables[i]);
		judge(&subjects[i], &tables[i], takes);
	}
	draw_chart("/out/traffic.svg", tables, ARRAY_SIZE(tables));
}
