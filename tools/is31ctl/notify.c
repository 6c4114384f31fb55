// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl notify */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "canvas.h"

struct notifier {
	struct canvas *canvas;
	const char *color;	/* an ANSI code, or empty */
	struct pollfd pending;
	bool wait;		/* until each has gone */
	bool patient;		/* a full queue is waited for */
};

static unsigned int count_pending(const struct notifier *notifier)
{
	char number[16] = "";

	if (pread(notifier->pending.fd, number, sizeof(number) - 1, 0) < 0)
		canvas_fail(notifier->canvas, "notices_pending", errno);
	return atoi(number);
}

static unsigned int get_number(const struct canvas *canvas, const char *name)
{
	char *text = canvas_get(canvas, name);
	unsigned int number = strtoul(text, NULL, 10);

	free(text);
	return number;
}

/* Ours is the last of those pending. @dropped is the driver's count from before it came. */
static void await_end(struct notifier *notifier, unsigned int dropped)
{
	unsigned int count = count_pending(notifier), place = count;

	while (get_number(notifier->canvas, "notices_dropped") == dropped) {
		unsigned int before = count;

		if (!place)
			return;

		canvas_wait(notifier->canvas, &notifier->pending, 1, NEVER);
		count = count_pending(notifier);
		if (count < before)
			place -= MIN(place, before - count);
	}
	errx(STATUS_ERROR, "the notice was dropped");
}

static void post(void *context, char *text)
{
	struct notifier *notifier = context;
	char *line = format("%s%s\n", notifier->color, text);
	unsigned int dropped;
	int error;

	do {
		/* This read is what a change is measured from. */
		count_pending(notifier);
		dropped = get_number(notifier->canvas, "notices_dropped");
		error = write_file(notifier->canvas->path, "notice", line);
	} while (error == EAGAIN && notifier->patient &&
		 canvas_wait(notifier->canvas, &notifier->pending, 1, NEVER));
	free(line);

	if (error == EAGAIN && !notifier->patient)
		errx(STATUS_ERROR, "%u notices are pending already; --wait waits for room",
		     count_pending(notifier));
	if (error && error != EAGAIN)
		canvas_fail(notifier->canvas, "notice", error);
	if (notifier->wait)
		await_end(notifier, dropped);
}

static const char *ansi_color(uint32_t rgb)
{
	return format("\033[38;2;%u;%u;%um", color_part(rgb, RED), color_part(rgb, GREEN),
		      color_part(rgb, BLUE));
}

enum status show_notice(const struct chip *chips, const struct options *options)
{
	const char *text;
	struct canvas *canvas = canvas_choose(options, "notify " TEXT_USAGE, &text);
	bool lines = !strcmp(text, "-");
	struct notifier notifier = {
		.canvas = canvas,
		.color = options->color ? ansi_color(parse_color(options->color)) : "",
		.pending = canvas_watch(canvas, "notices_pending"),
		.wait = options->wait,
		.patient = options->wait || lines,
	};

	if (strlen(text) > LONGEST_LINE)
		errx(STATUS_USAGE, "the text has more than %d bytes", LONGEST_LINE);
	if (!text[strspn(text, BLANKS)])
		errx(STATUS_USAGE, "the text is empty");

	/* A notice lies over the fill. */
	canvas_light(canvas);

	/* Whoever waits shall learn of a signal from the exit status. */
	if (lines && !options->wait)
		hold_signals();
	if (lines)
		read_lines(canvas, post, &notifier);
	else
		post(&notifier, format("%s", text));
	return STATUS_OK;
}
