// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl faults */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "is31ctl.h"

struct matrix {
	unsigned int sw_pins, cs_pins;
};

enum result { HEALTHY, FAULTY, UNSUPPORTED, FAILED, RESULTS };

static const char *const result_names[] = { "ok", "faulty", "unsupported", "error" };

struct report {
	enum result result;
	const char *error;
	struct list open, shorted;	/* "SW,CS" each */
};

static struct report test_chip(const struct chip *chip)
{
	const char *open, *shorted;
	struct report report = {};
	int error;

	if (chip->state != CHIP_BOUND)
		return (struct report){ .result = FAILED, .error = chip_trouble(chip) };
	/* It may have been unbound while the others were tested. */
	if (!has_file(chip->path, "bus_errors"))
		return (struct report){ .result = FAILED, .error = strerror(ENODEV) };
	if (!has_file(chip->path, "detect"))
		return (struct report){ .result = UNSUPPORTED };

	error = write_file(chip->path, "detect", "1");
	if (error)
		return (struct report){ .result = FAILED, .error = strerror(error) };

	open = read_file(chip->path, "open_dots");
	shorted = open ? read_file(chip->path, "short_dots") : NULL;
	if (!shorted)
		return (struct report){ .result = FAILED, .error = strerror(errno) };

	report.open = split_words(open);
	report.shorted = split_words(shorted);
	report.result = *open || *shorted ? FAULTY : HEALTHY;
	return report;
}

static bool holds(struct list dots, unsigned int sw, unsigned int cs)
{
	const char *wanted = format("%u,%u", sw, cs);

	for_each(dot, dots)
		if (!strcmp(dot, wanted))
			return true;
	return false;
}

static void draw(const struct matrix *matrix, const struct report *report)
{
	printf("    CS");
	for (unsigned int cs = 1; cs <= matrix->cs_pins; cs++)
		printf("%3u", cs);

	for (unsigned int sw = 1; sw <= matrix->sw_pins; sw++) {
		printf("\n  SW%-2u", sw);
		for (unsigned int cs = 1; cs <= matrix->cs_pins; cs++)
			printf("  %c", holds(report->shorted, sw, cs) ? 'S' :
				       holds(report->open, sw, cs) ? 'O' : '.');
	}
	putchar('\n');
}

static void print_dots(const char *title, struct list dots)
{
	if (!dots.count)
		return;

	printf("  %s:", title);
	for_each(dot, dots)
		printf(" %s", dot);
	putchar('\n');
}

static void print_text(const struct chip *chip, const struct report *report)
{
	struct matrix matrix;

	if (report->result == FAILED)
		return;
	if (report->result == UNSUPPORTED) {
		printf("%s: cannot test its dots\n", chip_title(chip));
		return;
	}

	printf("%s: %zu open, %zu short\n", chip_title(chip), report->open.count,
	       report->shorted.count);
	/* An older driver does not tell its size, and gets the lists alone. */
	if (sscanf(read_file(chip->path, "matrix_size") ?: "", "%u %u", &matrix.sw_pins,
		   &matrix.cs_pins) == 2)
		draw(&matrix, report);

	print_dots("O open", report->open);
	print_dots("S short", report->shorted);
	for_each(led, chip->leds)
		if (led_is_faulty(led))
			printf("  %s: %s\n", last_name(led), need_file(led, "fault"));
}

static void print_json_string(const char *before, const char *text)
{
	printf("%s%s", before, text ? "\"" : "null");
	if (!text)
		return;

	for (const unsigned char *c = (const unsigned char *)text; *c; c++)
		printf(*c < ' ' ? "\\u%04x" : strchr("\"\\", *c) ? "\\%c" : "%c", *c);
	putchar('"');
}

static void print_json_dots(const char *name, struct list dots)
{
	printf(", \"%s\": [", name);
	for (size_t i = 0; i < dots.count; i++)
		printf("%s[%s]", i ? ", " : "", dots.item[i]);
	putchar(']');
}

static void print_json(const struct chip *chip, const struct report *report)
{
	const char *comma = "";

	print_json_string("  {\"device\": ", chip->device);
	print_json_string(", \"model\": ", chip->model);
	print_json_string(", \"label\": ", chip->label);
	print_json_string(", \"result\": ", result_names[report->result]);
	print_json_string(", \"error\": ", report->error);
	print_json_dots("open", report->open);
	print_json_dots("short", report->shorted);

	printf(", \"leds\": [");
	for_each(led, chip->leds) {
		if (report->result == FAULTY && led_is_faulty(led)) {
			print_json_string(comma, last_name(led));
			comma = ", ";
		}
	}
	printf("]}%s\n", chip->next ? "," : "");
}

enum status find_faults(const struct chip *chips, const struct options *options)
{
	unsigned int count[RESULTS] = {};

	if (options->json)
		puts("{\"chips\": [");

	for_each_chip(chip, chips) {
		struct report report = test_chip(chip);

		count[report.result]++;
		if (report.error)
			warnx("%s: the test failed: %s", chip_title(chip), report.error);
		(options->json ? print_json : print_text)(chip, &report);
	}

	if (options->json)
		puts("]}");

	if (count[FAILED])
		return STATUS_ERROR;
	if (count[FAULTY])
		return STATUS_FAULTY;

	/* A factory must not take "nothing was tested" for a pass. */
	if (!count[HEALTHY])
		errx(STATUS_ERROR, "none of these chips can test its dots");
	return STATUS_OK;
}
