// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl text */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "is31ctl.h"

/* The driver takes 4094 bytes, and a short text may need spaces behind it. */
#define LONGEST_LINE	4000
#define RECHECK_MS	500

static const char *const colors[][2] = {
	{ "white", "ffffff" }, { "red", "ff0000" }, { "green", "00ff00" }, { "blue", "0000ff" },
	{ "yellow", "ffff00" }, { "cyan", "00ffff" }, { "magenta", "ff00ff" },
	{ "orange", "ff8000" }, { "amber", "ffbf00" }, { "purple", "8000ff" }, { "pink", "ff80c0" },
};

static bool is_called(const char *display, const char *name)
{
	return !strcmp(last_name(display), name) ||
	       !strcmp(read_file(display, "of_node/label") ?: last_name(display), name);
}

static const char *find_display(const char *name)
{
	struct list displays = find_displays();
	const char *all = "";

	if (!displays.count)
		errx(STATUS_ERROR, "there is no display; see \"dmesg | grep is31fl37xx\"");
	if (!name && displays.count == 1)
		return displays.item[0];

	for_each(display, displays) {
		if (name && is_called(display, name))
			return display;
		all = format("%s %s", all, last_name(display));
	}
	if (name)
		errx(STATUS_USAGE, "there is no display \"%s\", only:%s. Put a text in quotes.",
		     name, all);
	errx(STATUS_USAGE, "name one of the displays:%s", all);
}

static void put(const char *display, const char *name, const char *value)
{
	errno = write_file(display, name, value);
	if (errno)
		err(STATUS_ERROR, "%s/%s", display, name);
}

static void set_color(const char *display, const char *color)
{
	const char *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		names = format("%s %s", names, colors[i][0]);
		if (!strcasecmp(color, colors[i][0]))
			color = colors[i][1];
	}

	errno = write_file(display, "text_color", format("%s\n", color));
	if (errno == EINVAL)
		errx(STATUS_USAGE, "--color must be rrggbb, or one of:%s", names);
	if (errno)
		err(STATUS_ERROR, "%s/text_color", display);
}

static bool is_in_state(const char *display, const char *state)
{
	return !strcmp(need_file(display, "text_state"), state);
}

/* Until it has scrolled through, or another has taken its place. */
static void await_end(const char *display)
{
	struct pollfd state = {
		.fd = open(format("%s/text_state", display), O_RDONLY | O_CLOEXEC),
		.events = POLLPRI,
	};
	const char *ours = need_file(display, "message");
	char word[16];

	while (pread(state.fd, word, sizeof(word), 0) > 0 && !strncmp(word, "scrolling", 9) &&
	       !strcmp(ours, need_file(display, "message")))
		poll(&state, 1, RECHECK_MS);
	close(state.fd);
}

static void scroll_once(const char *display, const char *text)
{
	const char *repeat = need_file(display, "scroll_repeat");
	int len = strlen(text);

	while (len && strchr("\r\n", text[len - 1]))
		len--;

	/* A text that fits would stand for ever. The count is taken with the message. */
	hold_signals();
	put(display, "scroll_repeat", "1");
	for (int spaces = 0; !spaces || is_in_state(display, "still"); spaces++)
		put(display, "message", format("%.*s%*s\n", len, text, spaces, ""));
	put(display, "scroll_repeat", repeat);
	release_signals();

	await_end(display);
}

static void scroll_lines(const char *display)
{
	char *line = NULL;
	size_t size;

	while (getline(&line, &size, stdin) > 0) {
		/* A long line goes in parts, cut between characters. */
		for (char *part = line; part[strspn(part, " \t\r\n")];) {
			size_t len = strnlen(part, LONGEST_LINE);

			while (len > LONGEST_LINE - 3 && (part[len] & 0xc0) == 0x80)
				len--;
			scroll_once(display, format("%.*s", (int)len, part));
			part += len;
		}
	}
}

enum status show_text(const struct chip *chips, const struct options *options)
{
	const struct list *words = &options->operands;
	const char *display, *text, *step = options->step_ms;
	bool lines;

	if (words->count < 1 || words->count > 2)
		errx(STATUS_USAGE, "usage: is31ctl text [DISPLAY] TEXT, with the text in quotes");

	text = words->item[words->count - 1];
	lines = !strcmp(text, "-");
	display = find_display(words->count == 2 ? words->item[0] : NULL);
	if (strlen(text) > LONGEST_LINE)
		errx(STATUS_USAGE, "the text has more than %d bytes", LONGEST_LINE);
	if ((lines || options->once) && !strcmp(step ?: need_file(display, "scroll_step_ms"), "0"))
		errx(STATUS_USAGE, "with a step of 0 the text would never end; give --step");

	if (options->color)
		set_color(display, options->color);
	if (step)
		put(display, "scroll_step_ms", step);

	if (lines)
		scroll_lines(display);
	else if (options->once)
		scroll_once(display, text);
	else
		put(display, "message", format("%s\n", text));
	return STATUS_OK;
}
