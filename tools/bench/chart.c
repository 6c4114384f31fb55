// SPDX-License-Identifier: GPL-2.0-only
/* The traffic table as bars, in SVG: a panel for each board, each to its own scale. */
#include <math.h>
#include <stdio.h>

#include "traffic.h"

#define COLUMNS		2
#define LABEL_WIDTH	110
#define BARS_WIDTH	240
#define PANEL_WIDTH	(LABEL_WIDTH + BARS_WIDTH + 50)
#define BAR_HEIGHT	9
#define ROW_HEIGHT	(3 * BAR_HEIGHT + 6)
#define TITLE_HEIGHT	34
#define PANEL_HEIGHT	(TITLE_HEIGHT + LOADS * ROW_HEIGHT)

static const struct series {
	const char *name, *color;
} series[] = {
	{ "This driver", "#0060b0" },
	{ "The optimum without on/off bits", "#e8a030" },
	{ "The cheapest other method that does not tear", "#b0b0b0" },
};

static FILE *svg;

static void label(unsigned int x, unsigned int y, const char *style, const char *words)
{
	fprintf(svg, "<text x=\"%u\" y=\"%u\" %s>%s</text>\n", x, y, style, words);
}

static void bar(unsigned int x, unsigned int y, unsigned int width, const char *color)
{
	fprintf(svg, "<rect x=\"%u\" y=\"%u\" width=\"%u\" height=\"%u\" fill=\"%s\"/>\n", x, y,
		width, BAR_HEIGHT - 1, color);
}

static void draw_row(unsigned int x, unsigned int y, const struct row *row, double longest)
{
	const double values[] = { row->driver, row->optimum, row->cheapest };

	for (size_t i = 0; i < ARRAY_SIZE(values); i++, y += BAR_HEIGHT) {
		unsigned int width = ceil(BARS_WIDTH * values[i] / longest);

		bar(x, y, width, series[i].color);
		label(x + width + 3, y + BAR_HEIGHT - 2, "font-size=\"9\"", str("%.0f", values[i]));
	}
}

static void draw_panel(unsigned int x, unsigned int y, const struct table *table)
{
	double longest = 0;

	for (const struct row *row = table->row; row < table->row + LOADS; row++)
		longest = fmax(longest, fmax(row->cheapest, fmax(row->driver, row->optimum)));

	label(x + LABEL_WIDTH, y + TITLE_HEIGHT - 8, "font-weight=\"bold\"", table->title);
	for (unsigned int i = 0; i < LOADS; i++) {
		unsigned int top = y + TITLE_HEIGHT + i * ROW_HEIGHT;

		label(x + LABEL_WIDTH - 6, top + 2 * BAR_HEIGHT, "text-anchor=\"end\"",
		      loads[i].name);
		draw_row(x + LABEL_WIDTH, top, &table->row[i], longest);
	}
}

static void draw_legend(unsigned int x, unsigned int y)
{
	label(x, y + TITLE_HEIGHT - 8, "font-weight=\"bold\"",
	      "Bit times a frame; shorter is better");
	for (size_t i = 0; i < ARRAY_SIZE(series); i++) {
		unsigned int top = y + TITLE_HEIGHT + 8 + 20 * i;

		bar(x, top, 24, series[i].color);
		label(x + 30, top + BAR_HEIGHT - 1, "", series[i].name);
	}
}

void draw_chart(const char *path, const struct table *tables, size_t count)
{
	size_t height = (count / COLUMNS + 1) * PANEL_HEIGHT + 10;

	svg = fopen(path, "we");
	if (!svg)
		die("%s: %m", path);

	fputs("<!-- SPDX-License-Identifier: GPL-2.0-only -->\n", svg);
	fprintf(svg, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%zu\"\n",
		COLUMNS * PANEL_WIDTH, height);
	fputs("font-family=\"sans-serif\" font-size=\"12\">\n", svg);
	fputs("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n", svg);

	/* The legend has the place of the first panel's neighbour. */
	draw_legend(PANEL_WIDTH + 30, 0);
	for (size_t i = 0; i < count; i++) {
		size_t place = i + !!i;

		draw_panel(place % COLUMNS * PANEL_WIDTH, place / COLUMNS * PANEL_HEIGHT,
			   &tables[i]);
	}

	fputs("</svg>\n", svg);
	if (fclose(svg))
		die("%s: %m", path);
}
