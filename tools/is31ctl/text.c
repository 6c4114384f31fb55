// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl text */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "canvas.h"
#include "picture.h"

#define RECHECK_MS	500

/* Returns the message as the driver keeps it. */
static char *start_one_round(const struct canvas *canvas, const char *text)
{
	char *repeat = canvas_get(canvas, "scroll_repeat"), *padded, *line;
	int error;

	hold_signals();
	/* A text that fits would stand for ever. */
	padded = pad_until_it_scrolls(canvas, text);
	line = format("%s\n", padded);

	/* The count is taken with the message. */
	canvas_set(canvas, "scroll_repeat", "1");
	error = write_file(canvas->path, "message", line);
	canvas_set(canvas, "scroll_repeat", repeat);
	release_signals();
	if (error)
		canvas_fail(canvas, "message", error);

	free(line);
	free(repeat);
	return padded;
}

/* False once it has scrolled through, or another has taken its place. */
static bool is_under_way(const struct canvas *canvas, int state, const char *ours)
{
	int lock = lock_directory(canvas->path, NULL);
	char word[16] = "";
	bool shown;

	if (pread(state, word, sizeof(word) - 1, 0) < 0)
		err(STATUS_ERROR, "%s went away before the text's end", last_name(canvas->path));

	shown = canvas_holds(canvas, "message", ours);
	close(lock);
	if (shown && !strcmp(word, "still\n"))
		errx(STATUS_ERROR, "the text was stopped before its end");
	return shown && !strcmp(word, "scrolling\n");
}

/* The lock keeps out other runs, which borrow the display's settings too. */
static void scroll_once(void *context, char *text)
{
	struct canvas *canvas = context;
	int lock = lock_directory(canvas->path, NULL);
	struct pollfd state = canvas_watch(canvas, "text_state");
	char *ours = start_one_round(canvas, text);

	close(lock);
	while (is_under_way(canvas, state.fd, ours))
		poll(&state, 1, RECHECK_MS);
	close(state.fd);
	free(ours);
}

static void check_choice(const char *option, const char *given, struct list choices)
{
	const char *all = "";

	for_each(choice, choices) {
		if (!strcasecmp(trim(format("%s", given)), choice))
			return;
		all = format("%s %s", all, choice);
	}
	errx(STATUS_USAGE, "%s must be one of:%s", option, all);
}

/* The icon gets at most half of the width, and a dark column parts it from the text. */
static void place_icon(struct canvas *canvas, const char *file)
{
	uint32_t *icon, *frame;
	unsigned int width;

	canvas_open(canvas);
	if (canvas->width < 3)
		errx(STATUS_USAGE, "%s is too narrow for an icon", last_name(canvas->path));

	icon = load_icon(file, canvas->width / 2, canvas->height, &width);
	frame = allocate(canvas->width * canvas->height * sizeof(*frame));
	for (unsigned int y = 0; y < canvas->height; y++)
		memcpy(frame + y * canvas->width, icon + y * width, width * sizeof(*icon));

	canvas_erase(canvas);
	canvas_draw(canvas, frame);
	canvas_set(canvas, "text_area",
		   format("%u 0 %u %u", width + 1, canvas->width - width - 1, canvas->height));
}

/* A wrong one changes nothing. */
static void apply_options(struct canvas *canvas, const struct options *options)
{
	const char *color = options->color ? format("%06x", parse_color(options->color)) : NULL;

	if (options->font)
		check_choice("on this display --font", options->font, canvas_fonts(canvas, NULL));
	if (options->align)
		check_choice("--align", options->align, split_words("left center centre right"));
	if (options->icon)
		place_icon(canvas, options->icon);

	if (color)
		canvas_set(canvas, "text_color", color);
	if (options->font)
		canvas_set(canvas, "font", options->font);
	if (options->align)
		canvas_set(canvas, "text_align", options->align);
	if (options->step_ms)
		canvas_set(canvas, "scroll_step_ms", options->step_ms);
}

enum status show_text(const struct chip *chips, const struct options *options)
{
	const char *text, *step = options->step_ms;
	struct canvas *canvas = canvas_choose(options, "text " TEXT_USAGE, &text);
	bool lines = !strcmp(text, "-"), counted = lines || options->once;
	int lock;

	if (strlen(text) > LONGEST_LINE)
		errx(STATUS_USAGE, "the text has more than %d bytes", LONGEST_LINE);
	if (counted && !strcmp(step ?: canvas_get(canvas, "scroll_step_ms"), "0"))
		errx(STATUS_USAGE, "with a step of 0 the text would never end; give --step");
	if (lines && !strcmp(options->icon ?: "", "-"))
		errx(STATUS_USAGE, "the icon and the text cannot both be the input");

	lock = lock_directory(canvas->path, NULL);
	apply_options(canvas, options);
	if (!counted)
		canvas_set(canvas, "message", format("%s\n", text));
	canvas_reveal(canvas);
	close(lock);

	if (lines)
		read_lines(canvas, scroll_once, canvas);
	else if (options->once)
		scroll_once(canvas, format("%s", text));
	return STATUS_OK;
}
