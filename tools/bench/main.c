// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: bench [PART...]. A missed target is a result; only a broken run is an error.
 *        bench --exact runs the parts that only count, and fails on a missed target.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

static const struct part {
	const char *name, *title;
	void (*run)(void);
	bool exact;
} parts[] = {
	{ "traffic", "Bit times a frame", bench_traffic, true },
	{ "idle", "Nothing new to show", bench_idle, true },
	{ "rate", "Sustained full frames", bench_rate },
	{ "keys", "64 RGB LEDs, one by one", bench_keys },
	{ "blocking", "Time that a write blocks", bench_blocking },
	{ "latency", "From a write to its transfer", bench_latency },
	{ "backlog", "More changes than the bus carries", bench_backlog },
	{ "scale", "16 chips", bench_scale },
	{ "growth", "4, 16 and 40 chips", bench_growth, true },
	{ "growth-time", "4, 16 and 40 chips, timed", bench_growth_time },
	{ "memory", "Memory", bench_memory, true },
};

static unsigned int targets[2];

void verdict(bool met, const char *fmt, ...)
{
	targets[met]++;
	printf("%-7s %s\n", met ? "met" : "MISSED", FORMATTED());
}

void set_speed(unsigned int hz)
{
	MUST(emu_settle());
	MUST(emu_do(EMU_SET_SPEED, EMU_ALL, hz));
}

int open_for_writing(const char *path)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd < 0)
		die("%s: %m", path);
	return fd;
}

void write_number(int fd, unsigned int number)
{
	char text[16];

	if (pwrite(fd, text, snprintf(text, sizeof(text), "%u", number), 0) < 0)
		die("cannot write %u: %m", number);
}

static int ascending(const void *a, const void *b)
{
	const double *left = a, *right = b;

	return (*left > *right) - (*left < *right);
}

double median(double *values, size_t count)
{
	qsort(values, count, sizeof(*values), ascending);
	return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static const struct part *find_part(const char *name)
{
	char *names = NULL;

	for (const struct part *part = parts; part < parts + ARRAY_SIZE(parts); part++) {
		if (!strcmp(part->name, name))
			return part;
		append(&names, " %s", part->name);
	}
	fprintf(stderr, "error: there is no part \"%s\"; there are:%s\n", name, names);
	exit(2);
}

static void run_part(const struct part *part)
{
	printf("\n== %s (%s)\n", part->title, part->name);
	MUST(board_begin());
	part->run();
	MUST(board_end());
}

static int run_exact(void)
{
	MUST(emu_connect());
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (parts[i].exact)
			run_part(&parts[i]);

	printf("\n%u passed, %u failed\n", targets[true], targets[false]);
	return !!targets[false];
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	if (argc == 2 && !strcmp(argv[1], "--exact"))
		return run_exact();

	for (int i = 1; i < argc; i++)
		find_part(argv[i]);
	MUST(emu_connect());

	for (int i = 1; i < argc; i++)
		run_part(find_part(argv[i]));
	for (size_t i = 0; argc == 1 && i < ARRAY_SIZE(parts); i++)
		run_part(&parts[i]);

	printf("\n%u targets met, %u missed\n", targets[true], targets[false]);
	return 0;
}
