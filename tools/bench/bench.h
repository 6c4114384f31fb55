/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark, which runs in the guest on the selftests' library. */
#ifndef BENCH_H
#define BENCH_H

#include <string.h>

#include "lib/board.h"
#include "lib/emu.h"
#include "lib/klog.h"
#include "lib/load.h"
#include "lib/sysfs.h"
#include "lib/tiles.h"
#include "lib/trace.h"
#include "lib/upkeep.h"
#include "lib/wire.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#define FAST_HZ		400000
#define FAST_PLUS_HZ	1000000

/* Ends the benchmark unless @call returns 0. */
#define MUST(call) ({								\
	int ret_ = (call);							\
										\
	if (ret_)								\
		die("%s:%d: %s: %s", __FILE__, __LINE__, #call, strerror(-ret_));	\
})

/* main.c */
__printf(2, 3) void verdict(bool met, const char *fmt, ...);
void set_speed(unsigned int hz);
int open_for_writing(const char *path);
void write_number(int fd, unsigned int number);
/* It sorts @values. */
double median(double *values, size_t count);

/* baseline.c: takes @chip, which shows @pictures[0], through every @stride-th picture. */
void run_baseline(const char *method, const struct chip *chip, const struct picture *pictures,
		  size_t count, size_t stride);

/* footprint.c: applies the wired board, and returns the bytes that the drivers keep. */
long apply_and_weigh(void);

/* The parts */
void bench_traffic(void);
void bench_rate(void);
void bench_scale(void);
void bench_growth(void);
void bench_growth_time(void);
void bench_keys(void);
void bench_blocking(void);
void bench_latency(void);
void bench_backlog(void);
void bench_idle(void);
void bench_memory(void);

#endif
