// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl graph */
#include <ctype.h>
#include <err.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "canvas.h"

#define DIGITS		"0123456789"
#define UTF8_MINUS	"\xe2\x88\x92"

struct graph {
	struct canvas *canvas;
	uint32_t color, *frame;
	double min, max;	/* NAN if not given */
	double *values;		/* one for each column, or NAN */
	enum status status;
};

/* Names @word, and gives NAN, unless it is a number with at most a unit behind it. */
static double parse_number(const char *word)
{
	bool minus = !strncmp(word, UTF8_MINUS, strlen(UTF8_MINUS));
	char *text = minus ? format("-%s", word + strlen(UTF8_MINUS)) : format("%s", word);
	char *comma = text + strspn(text, "+-" DIGITS), *unit;
	size_t decimals = *comma == ',' ? strspn(comma + 1, DIGITS) : 0;
	bool unclear = decimals == 3 && atoi(text), sound;
	double value;

	if (decimals)
		*comma = '.';
	value = strtod(text, &unit);
	sound = unit != text && isfinite(value);
	unit += strspn(unit, BLANKS);
	/* "m/s2" is a unit, but "12:30" and "1 2" have none. */
	if (!isalpha((unsigned char)*unit) && strpbrk(unit, DIGITS))
		sound = false;
	free(text);

	if (unclear)
		warnx("the comma in \"%.40s\" may mark thousands or decimals", word);
	else if (!sound)
		warnx("\"%.40s\" is no number", word);
	return sound && !unclear ? value : NAN;
}

static double need_number(const char *word)
{
	double value = parse_number(trim(format("%s", word)));

	if (isnan(value))
		exit(STATUS_USAGE);
	return value;
}

static void add_value(struct graph *graph, double value)
{
	unsigned int last = graph->canvas->width - 1;

	memmove(graph->values, graph->values + 1, last * sizeof(value));
	graph->values[last] = value;
}

/* In pixels. With no --min the lowest bar has one, or it would seem to be missing. */
static double bar_height(const struct graph *graph, double value, double low, double high)
{
	double base = isnan(graph->min) ? 1 : 0, full = graph->canvas->height;

	if (isnan(value) || value <= graph->min)
		return 0;
	if (value >= graph->max)
		return full;
	if (high / 2 <= low / 2)
		return MAX(full / 2, 1);
	/* In halves, since the difference of two numbers may be too large for one. */
	return base + (full - base) * ((value / 2 - low / 2) / (high / 2 - low / 2));
}

static uint32_t shade(uint32_t color, double share)
{
	uint32_t shaded = 0;

	share = MAX(0, MIN(share, 1));
	for (enum part part = BLUE; part <= RED; part++)
		shaded |= (uint32_t)(color_part(color, part) * share + 0.5) << 8 * part;
	return shaded;
}

/* The top of a bar is as bright as the part of its pixel that it fills. */
static void draw(const struct graph *graph)
{
	unsigned int width = graph->canvas->width, height = graph->canvas->height;
	double low = INFINITY, high = -INFINITY;

	for (unsigned int x = 0; x < width; x++) {
		if (isnan(graph->values[x]))
			continue;
		low = MIN(low, graph->values[x]);
		high = MAX(high, graph->values[x]);
	}
	low = isnan(graph->min) ? low : graph->min;
	high = isnan(graph->max) ? high : graph->max;

	for (unsigned int x = 0; x < width; x++) {
		double bar = bar_height(graph, graph->values[x], low, high);

		for (unsigned int y = 0; y < height; y++)
			graph->frame[y * width + x] = shade(graph->color, bar - (height - 1 - y));
	}
	canvas_draw(graph->canvas, graph->frame);
}

/* One bad line, such as a heading, does not end a graph that may run for days. */
static void take_line(void *context, char *line)
{
	struct graph *graph = context;
	double value = parse_number(trim(line));

	if (isnan(value)) {
		graph->status = STATUS_USAGE;
		return;
	}
	add_value(graph, value);
	draw(graph);
}

static void open_graph(struct graph *graph, const char *display, const struct options *options)
{
	struct canvas *canvas = canvas_find(display);

	graph->min = options->min ? need_number(options->min) : NAN;
	graph->max = options->max ? need_number(options->max) : NAN;
	if (graph->min >= graph->max)
		errx(STATUS_USAGE, "--min must be less than --max");

	graph->color = parse_color(options->color ?: "white");
	/* As with text, red is not dark where there is no colour. */
	if (!display_has_color(canvas->path))
		graph->color = color_peak(graph->color) * 0x010101;

	canvas_open(canvas);
	graph->canvas = canvas;
	graph->frame = allocate(canvas->width * canvas->height * sizeof(*graph->frame));
	graph->values = allocate(canvas->width * sizeof(*graph->values));
	for (unsigned int x = 0; x < canvas->width; x++)
		graph->values[x] = NAN;
}

enum status show_graph(const struct chip *chips, const struct options *options)
{
	struct list words = options->operands;
	const char *display = take_display_name(&words);
	bool lines = words.count == 1 && !strcmp(words.item[0], "-");
	struct graph graph = {};

	if (!words.count)
		errx(STATUS_USAGE, "usage: is31ctl graph [DISPLAY] NUMBER...|-");

	open_graph(&graph, display, options);
	for (size_t i = 0; i < words.count && !lines; i++)
		if (*trim(words.item[i]))
			add_value(&graph, need_number(words.item[i]));

	hold_signals();
	canvas_take(graph.canvas);
	draw(&graph);
	if (lines)
		read_lines(graph.canvas, take_line, &graph);
	return graph.status;
}
