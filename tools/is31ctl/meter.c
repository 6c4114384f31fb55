// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel tells of the chips: the driver's tracepoint, the log, and interrupts. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

/* A buffer of our own disturbs nobody else's tracing. */
#define INSTANCE	"/sys/kernel/tracing/instances/is31ctl"
#define EVENT		"events/is31fl37xx/is31fl37xx_flush/enable"

static const char *trace = "";
static int kmsg = -1;

bool is_spi(const struct chip *chip)
{
	return !strncmp(chip->device, "spi", 3);
}

bool meter_start(void)
{
	mkdir(INSTANCE, 0700);
	return !write_file(INSTANCE, EVENT, "1");
}

void meter_stop(void)
{
	write_file(INSTANCE, EVENT, "0");
	trace = read_file(INSTANCE, "trace") ?: "";
	rmdir(INSTANCE);
}

/* Takes the chip's next flush from *@at on. */
static bool next_flush(const struct chip *chip, const char **at, struct flush *flush)
{
	const char *start = format("is31fl37xx_flush: %s ", chip->device);
	unsigned long messages, bytes;
	int error, upkeep;

	while ((*at = strstr(*at, start))) {
		*at += strlen(start);
		if (sscanf(*at, "messages=%lu bytes=%lu time_us=%lu error=%d upkeep=%d", &messages,
			   &bytes, &flush->time_us, &error, &upkeep) != 5 ||
		    error || upkeep || !flush->time_us)
			continue;

		flush->bit_times = is_spi(chip) ? 8 * bytes : 9 * bytes + 2 * messages;
		return true;
	}
	return false;
}

/* Of the larger half of its flushes the fastest, since a busy machine only slows them. */
struct flush meter_best(const struct chip *chip)
{
	struct flush flush, best = { 0, 1 };
	unsigned long sum = 0, count = 0;
	const char *at;

	for (at = trace; next_flush(chip, &at, &flush); count++)
		sum += flush.bit_times;
	for (at = trace; next_flush(chip, &at, &flush);)
		if (flush.bit_times >= sum / count &&
		    (double)flush.bit_times * best.time_us > (double)best.bit_times * flush.time_us)
			best = flush;
	return best;
}

void log_start(void)
{
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	lseek(kmsg, 0, SEEK_END);
}

struct list log_since_start(void)
{
	struct list lines = {};
	char record[8192];
	ssize_t len;

	/* EPIPE says that some have been overwritten. */
	while ((len = read(kmsg, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		const char *text = len > 0 ? memchr(record, ';', len) : NULL;

		if (!text)
			continue;
		record[len] = '\0';
		list_add(&lines, format("%.*s", (int)strcspn(text + 1, "\n"), text + 1));
	}
	return lines;
}

struct list log_whole(void)
{
	log_start();
	lseek(kmsg, 0, SEEK_SET);
	return log_since_start();
}

bool log_is_about(const char *line, const char *device)
{
	return strstr(line, format(" %s: ", device));
}

long interrupt_count(const struct chip *chip)
{
	char *table = read_file("/proc", "interrupts"), *line, *end;
	long sum = 0;

	do {
		line = strsep(&table, "\n");
	} while (line && !strstr(line, format(" %s", chip->device)));
	if (!line || !strchr(line, ':'))
		return -1;

	/* A column for each processor */
	for (line = strchr(line, ':') + 1;; line = end) {
		long count = strtol(line, &end, 10);

		if (end == line || *end != ' ')
			return sum;
		sum += count;
	}
}
