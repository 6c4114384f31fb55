// SPDX-License-Identifier: GPL-2.0-only
/* The report of a check: the system, each chip's settings, and the findings. */
#include <arpa/inet.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "check.h"

#define MOST_CELLS	16

static unsigned int verdicts[FAILED + 1];

void judge(struct subject *subject, enum verdict verdict, const char *test, const char *fmt, ...)
{
	static const char *const words[] = { "ok", "skip", "note", "FAIL" };
	char text[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	verdicts[verdict]++;
	list_add(&subject->findings, format("%-4s  %s: %s", words[verdict], test, text));
}

/* Returns its size, or -1. A directory cannot be read. */
static int read_property(const char *path, uint32_t *cells)
{
	FILE *file = fopen(path, "re");
	int len;

	if (!file)
		return -1;
	len = fread(cells, 1, MOST_CELLS * sizeof(*cells), file);
	len = ferror(file) ? -1 : len;
	fclose(file);
	return len;
}

unsigned long bus_hz(const struct chip *chip)
{
	const char *name = is_spi(chip) ? "of_node/spi-max-frequency" :
					  "../of_node/clock-frequency";
	uint32_t cells[MOST_CELLS];

	return read_property(format("%s/%s", chip->path, name), cells) == 4 ? ntohl(*cells) : 0;
}

static bool is_string(const char *bytes, int len)
{
	int i = 0;

	while (i < len && isprint((unsigned char)bytes[i]))
		i++;
	return i && i < len && !bytes[len - 1];
}

static void print_property(const char *path)
{
	const char *name = last_name(path);
	uint32_t cells[MOST_CELLS];
	int len = read_property(path, cells);

	if (len < 0 || *name == '#' || !strcmp(name, "name") || !strcmp(name, "phandle"))
		return;

	printf("  tree: %s", name);
	if (is_string((char *)cells, len)) {
		printf(" = \"%s\"", (char *)cells);
	} else if (len >= 4) {
		for (int i = 0; i < len / 4; i++)
			printf("%s%u", i ? " " : " = <", ntohl(cells[i]));
		putchar('>');
	}
	putchar('\n');
}

static void print_subject(const struct subject *subject)
{
	const struct chip *chip = subject->chip;
	const char *adapter = read_file(chip->path,
					is_spi(chip) ? "../device/modalias" : "../name");

	printf("\nchip %s\n  adapter: %s", chip_title(chip), adapter ?: "unknown");
	if (bus_hz(chip))
		printf(", %lu Hz", bus_hz(chip));
	printf("\n  LEDs: %zu\n", subject->dots.count);
	for_each(path, find_paths(chip->path, "of_node/*"))
		print_property(path);
	for_each(finding, subject->findings)
		printf("  %s\n", finding);
}

static void print_unbound(const char *device, const char *trouble)
{
	verdicts[FAILED]++;
	printf("\ndevice %s\n  FAIL  probe: %s\n", device, trouble);
	for_each(line, log_whole())
		if (log_is_about(line, device))
			printf("  log: %s\n", line);
}

enum status print_report(struct subject *all, const struct chip *chips)
{
	struct utsname system;

	uname(&system);
	printf("is31ctl check\nkernel: Linux %s %s\nmachine: %s\n", system.release, system.machine,
	       read_file("/sys/firmware/devicetree/base", "model") ?: "unknown");
	for_each_subject(subject, all)
		print_subject(subject);
	for_each_chip(chip, chips)
		if (chip->state != CHIP_BOUND)
			print_unbound(chip->device, chip_trouble(chip));
	for_each(display, find_displays())
		if (!display_is_bound(display))
			print_unbound(last_name(display), "it is not bound to the driver");

	printf("\n%u ok, %u failed, %u noted, %u skipped\n", verdicts[PASSED], verdicts[FAILED],
	       verdicts[NOTED], verdicts[SKIPPED]);
	return verdicts[FAILED] ? STATUS_FAULTY : all ? STATUS_OK : STATUS_ERROR;
}
