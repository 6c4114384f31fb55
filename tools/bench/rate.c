// SPDX-License-Identifier: GPL-2.0-only
/* Frame rates: against a bare loop, and as chips and buses are added. */
#include <math.h>
#include <stdio.h>

#include "frames.h"

#define ROUNDS		21
#define ROUND_MS	400
#define SCALE_ROUNDS	7
#define SCALE_MS	1200

/* Soon enough that a new frame always waits when the bus comes free. */
static unsigned int interval_us(unsigned int hz, unsigned int chips_on_a_bus)
{
	return 0.75e6 * FRAME_BIT_TIMES * chips_on_a_bus / hz;
}

/* It ends on the frame that the driver believes is shown. */
static double bare_rate(const struct wall *wall, unsigned int hz)
{
	unsigned int count = ROUND_MS * (hz / 1000) / FRAME_BIT_TIMES;
	struct picture *pictures = zalloc(count * sizeof(*pictures));

	for (unsigned int n = 0; n < count; n++)
		pictures[n] = frame_picture(wall->next + n + 254 * count);

	MUST(upkeep_rests() ?: wire_mark());
	run_baseline("bare-loop", wall->chip[0], pictures, count, 1);
	return frames_per_second(wall->chip[0]);
}

/* The two take turns, so that a drift in the host's speed meets both. */
static void compare(struct wall *wall, unsigned int hz)
{
	double driver[ROUNDS], bare[ROUNDS], ratio[ROUNDS], middle;

	set_speed(hz);
	for (unsigned int i = 0; i < ROUNDS; i++) {
		bare[i] = bare_rate(wall, hz);
		emu_mark();
		wall_stream(wall, interval_us(hz, 1), ROUND_MS);
		driver[i] = frames_per_second(wall->chip[0]);
		ratio[i] = driver[i] / bare[i];
	}

	middle = median(ratio, ROUNDS);
	printf("%u kHz: the driver %.1f frames/s, the bare loop %.1f, the wire alone %.1f\n",
	       hz / 1000, median(driver, ROUNDS), median(bare, ROUNDS),
	       (double)hz / FRAME_BIT_TIMES);
	verdict(middle >= 0.98, "%u kHz: %.3f of the bare loop (%.3f to %.3f); at least 0.98",
		hz / 1000, middle, ratio[0], ratio[ROUNDS - 1]);
}

void bench_rate(void)
{
	struct wall wall;

	wall_open(&wall, 1, 1);
	compare(&wall, FAST_HZ);
	compare(&wall, FAST_PLUS_HZ);
	MUST(fb_close(wall.fb));
}

/* Frames a second of the average chip, and of the slowest. */
struct rates {
	double mean, slowest;
};

static struct rates measure(unsigned int chips, unsigned int buses)
{
	struct rates rates = { .slowest = INFINITY };
	struct wall wall;

	set_speed(0);
	wall_open(&wall, chips, buses);
	set_speed(FAST_HZ);
	emu_mark();
	wall_stream(&wall, interval_us(FAST_HZ, chips / buses), SCALE_MS);

	for (unsigned int i = 0; i < chips; i++) {
		double rate = frames_per_second(wall.chip[i]);

		rates.mean += rate / chips;
		rates.slowest = fmin(rates.slowest, rate);
	}
	MUST(fb_close(wall.fb));
	return rates;
}

void bench_scale(void)
{
	double cost[SCALE_ROUNDS], share[SCALE_ROUNDS], gain[SCALE_ROUNDS], middle;

	for (unsigned int i = 0; i < SCALE_ROUNDS; i++) {
		struct rates one = measure(1, 1), all = measure(MAX_CHIPS, 1);

		cost[i] = one.mean / (MAX_CHIPS * all.mean);
		share[i] = all.slowest / all.mean;
		gain[i] = measure(MAX_CHIPS, 2).mean / all.mean;
	}

	middle = median(cost, SCALE_ROUNDS);
	verdict(middle <= 1.1, "each takes %.2f of one chip's time (%.2f to %.2f); at most 1.1",
		middle, cost[0], cost[SCALE_ROUNDS - 1]);
	median(share, SCALE_ROUNDS);
	verdict(share[0] >= 0.9, "the slowest gets %.2f of the average rate; at least 0.9",
		share[0]);
	middle = median(gain, SCALE_ROUNDS);
	verdict(middle >= 1.8, "two buses give %.2f times the rate (%.2f to %.2f); at least 1.8",
		middle, gain[0], gain[SCALE_ROUNDS - 1]);
}
