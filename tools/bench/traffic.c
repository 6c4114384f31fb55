// SPDX-License-Identifier: GPL-2.0-only
/* Bit times for typical loads: the driver, the optimum and the baselines. */
#include <stdio.h>

#include "bench.h"

#define FRAMES		48
#define UPKEEP_MS	2200

static const char *const pwm_methods[] = { "pieces", "one-span", "per-dot", NULL };
static const char *const micro_dot_methods[] = { "matrices", NULL };

/* It ends on the load's last picture, which is what the driver believes is shown. */
static unsigned int baseline_bit_times(const struct stage *stage, const char *method,
				       const struct take *take)
{
	unsigned int sum = 0;

	for (unsigned int i = 0; i < stage->chips; i++) {
		const struct picture rewind[] = { take->picture[FRAMES][i], take->picture[0][i] };

		run_baseline(method, stage->chip[i], rewind, ARRAY_SIZE(rewind), 1);
		emu_mark();
		run_baseline(method, stage->chip[i], &take->picture[0][i], FRAMES + 1, STAGE_CHIPS);
		sum += emu_state(stage->chip[i]->id)->bit_times;
	}
	return sum;
}

/* The dearest second of it, for one chip, while the stage's picture blinks. */
static unsigned int upkeep_bit_times(struct stage *stage)
{
	uint32_t *white = fb_filled(stage->fb, FB_WHITE);
	uint64_t start = now_ms();

	emu_mark();
	while (now_ms() - start < UPKEEP_MS) {
		MUST(fb_write(stage->fb, white) ?: fb_vsync(stage->fb) ?: stage_show(stage));
		sleep_ms(50);
	}
	return traffic_of(stage->chip[stage->chips - 1]).dearest_round;
}

static void compare(enum chip_model model, const char *title, const char *const *methods)
{
	bool optimal = true, cheapest = true;
	unsigned int dearest = 0, allowed = chip_is(chip_get(model), CHIPS_SPI) ? 5000 : 500;
	struct stage stage;
	struct take take;

	MUST(stage_open(&stage, chip_get(model)));
	printf("%-16s %9s %9s", title, "driver", "optimum");
	for (const char *const *method = methods; *method; method++)
		printf(" %9s", *method);
	printf(" %9s", "upkeep/s");

	for (const struct load *load = loads; load->name; load++) {
		unsigned int upkeep;

		MUST(load_play(&stage, load, FRAMES, &take));
		upkeep = upkeep_bit_times(&stage);
		MUST(upkeep_rests());
		optimal &= take.bit_times <= take.optimum;
		printf("\n%-16s %9.0f %9.0f", load->name, (double)take.bit_times / FRAMES,
		       (double)take.optimum / FRAMES);

		for (const char *const *method = methods; *method; method++) {
			unsigned int bit_times = baseline_bit_times(&stage, *method, &take);

			cheapest &= take.bit_times <= bit_times;
			printf(" %9.0f", (double)bit_times / FRAMES);
		}
		printf(" %9u", upkeep);
		dearest = upkeep > dearest ? upkeep : dearest;
	}
	putchar('\n');
	verdict(cheapest, "%s: no baseline is cheaper on any load", title);
	verdict(dearest <= allowed, "%s: upkeep takes at most %u bit times a second", title,
		allowed);
	verdict(optimal, "%s: no load costs more than the optimum\n", title);
	MUST(fb_close(stage.fb));
}

void bench_traffic(void)
{
	compare(IS31FL3733A, "IS31FL3733A", pwm_methods);
	compare(IS31FL3743B, "IS31FL3743B", pwm_methods);
	compare(IS31FL3730, "Micro Dot pHAT", micro_dot_methods);
}
