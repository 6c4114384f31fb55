/* SPDX-License-Identifier: GPL-2.0-only */
/* The traffic table, between the part that measures it and the one that draws it. */
#ifndef BENCH_TRAFFIC_H
#define BENCH_TRAFFIC_H

#include "bench.h"

#define MAX_METHODS	3

/* Bit times a frame, for one load */
struct row {
	double driver;
	double at_first;	/* the driver, straight after the load before */
	double optimum;
	double method[MAX_METHODS];
	double cheapest;	/* of those methods */
	unsigned int upkeep;	/* a second */
};

struct table {
	const char *title;
	struct row row[LOADS];
};

/* chart.c */
void draw_chart(const char *path, const struct table *tables, size_t count);

#endif
