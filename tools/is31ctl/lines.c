// SPDX-License-Identifier: GPL-2.0-only
/* Reading standard input line by line, with an eye on signals and on the display. */
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "canvas.h"

#define UTF8_MARK	"\xef\xbb\xbf"

static ssize_t read_input(void *canvas, char *buffer, size_t size)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };

	return canvas_wait(canvas, &input, 1, NEVER) ? read(STDIN_FILENO, buffer, size) : 0;
}

/* A log that was cut short under its writer has them. */
static void drop_nuls(char *line, size_t len)
{
	char *end = line;

	for (size_t i = 0; i < len; i++)
		if (line[i])
			*end++ = line[i];
	*end = '\0';
}

/* A long line goes in parts, cut between characters. */
static void take_parts(char *line, void (*take)(void *context, char *line), void *context)
{
	while (line[strspn(line, BLANKS)]) {
		size_t len = strnlen(line, LONGEST_LINE);
		char next;

		while (len > LONGEST_LINE - 3 && (line[len] & 0xc0) == 0x80)
			len--;
		next = line[len];
		line[len] = '\0';
		take(context, line);
		line += len;
		*line = next;
	}
}

void read_lines(struct canvas *canvas, void (*take)(void *context, char *line), void *context)
{
	FILE *input = fopencookie(canvas, "r", (cookie_io_functions_t){ .read = read_input });
	char *line = NULL;
	size_t size, mark;
	ssize_t got;

	if (!input)
		err(STATUS_ERROR, "cannot read the input");

	for (bool first = true; (got = getline(&line, &size, input)) > 0; first = false) {
		if (!pause_ms(0))
			return;
		if (first && (!strncmp(line, "\xff\xfe", 2) || !strncmp(line, "\xfe\xff", 2)))
			errx(STATUS_USAGE,
			     "the input is UTF-16; pass it through \"iconv -f UTF-16\"");

		drop_nuls(line, got);
		mark = strncmp(line, UTF8_MARK, strlen(UTF8_MARK)) ? 0 : strlen(UTF8_MARK);
		take_parts(line + mark, take, context);
	}
	if (!feof(input))
		err(STATUS_ERROR, "cannot read the input");
}
