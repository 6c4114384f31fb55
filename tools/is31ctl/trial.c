// SPDX-License-Identifier: GPL-2.0-only
/* Only the driver knows whether a text fits, so it is tried on the display, in black. */
#include <stdlib.h>
#include <string.h>

#include "canvas.h"

#define LONGEST_MESSAGE	4094

/* What a trial borrows */
struct trial {
	const struct canvas *canvas;
	char *color, *step;
};

/*
 * ANSI colours would show through a black text_color. With another last byte than 'm'
 * they mean nothing, and take no room either. A second call undoes the first.
 */
static char *toggle_colors(char *text)
{
	for (char *at = text; (at = strstr(at, "\033["));) {
		at += 2;
		at += strspn(at, "0123456789:;");
		if (*at == 'm' || *at == '}')
			*at = *at == 'm' ? '}' : 'm';
	}
	return text;
}

static struct trial begin_trial(const struct canvas *canvas)
{
	struct trial trial = {
		.canvas = canvas,
		.color = canvas_get(canvas, "text_color"),
		.step = canvas_get(canvas, "scroll_step_ms"),
	};

	/* With a step of 0, every text stands still. */
	if (!strcmp(trial.step, "0"))
		canvas_set(canvas, "scroll_step_ms", "500");
	canvas_set(canvas, "text_color", "000000");
	return trial;
}

static void end_trial(struct trial *trial)
{
	write_file(trial->canvas->path, "message", "\n");
	canvas_set(trial->canvas, "text_color", trial->color);
	if (!strcmp(trial->step, "0"))
		canvas_set(trial->canvas, "scroll_step_ms", "0");
	free(trial->color);
	free(trial->step);
}

static void try_text(struct trial *trial, const char *text, int spaces)
{
	char *line = toggle_colors(format("%s%*s\n", text, spaces, ""));
	int error = write_file(trial->canvas->path, "message", line);

	free(line);
	if (!error)
		return;
	end_trial(trial);
	canvas_fail(trial->canvas, "message", error);
}

char *pad_until_it_scrolls(const struct canvas *canvas, const char *text)
{
	struct trial trial = begin_trial(canvas);
	char *kept, *padded;
	int room;

	/* Spaces after a line end would be dropped. */
	try_text(&trial, text, 0);
	kept = toggle_colors(canvas_get(canvas, "message"));
	room = LONGEST_MESSAGE - strlen(kept);
	for (int n = 1; n <= room && canvas_holds(canvas, "text_state", "still"); n++)
		try_text(&trial, kept, n);

	padded = toggle_colors(canvas_get(canvas, "message"));
	end_trial(&trial);
	free(kept);
	return padded;
}

bool choose_font(const struct canvas *canvas, struct list fonts, const char *text)
{
	struct trial trial = begin_trial(canvas);
	bool fits = false;

	try_text(&trial, text, 0);
	for (size_t i = 0; i < fonts.count && !fits; i++) {
		canvas_set(canvas, "font", fonts.item[i]);
		fits = !canvas_holds(canvas, "text_state", "scrolling");
	}
	if (!fits)
		canvas_set(canvas, "font", fonts.item[0]);
	end_trial(&trial);
	return fits;
}
