// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl text */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <unistd.h>

#include "is31ctl.h"

#define LONGEST_MESSAGE	4094
/* A short text may need spaces behind it. */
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

static bool holds(const char *display, const char *name, const char *value)
{
	char *found = need_file(display, name);
	bool same = !strcmp(found, value);

	free(found);
	return same;
}

/* Against other runs of this program, which borrow scroll_repeat. close() unlocks. */
static int lock_display(const char *display)
{
	int fd = open_file(display, ".", O_RDONLY);

	if (fd < 0 || flock(fd, LOCK_EX))
		err(STATUS_ERROR, "%s", display);
	return fd;
}

static void put_message(const char *display, const char *text, int spaces)
{
	char *line = format("%s%*s\n", text, spaces, "");

	put(display, "message", line);
	free(line);
}

/* Returns the message as the driver keeps it. */
static char *start_one_round(const char *display, const char *text)
{
	char *repeat = need_file(display, "scroll_repeat"), *kept;
	int room;

	/* The count is taken with the message. */
	hold_signals();
	put(display, "scroll_repeat", "1");
	put_message(display, text, 0);

	/* A text that fits would stand for ever. Spaces after a line end would be dropped. */
	kept = need_file(display, "message");
	room = LONGEST_MESSAGE - strlen(kept);
	for (int spaces = 1; spaces <= room && holds(display, "text_state", "still"); spaces++)
		put_message(display, kept, spaces);
	put(display, "scroll_repeat", repeat);
	release_signals();

	free(kept);
	free(repeat);
	return need_file(display, "message");
}

/* Until it has scrolled through, or another has taken its place. */
static void await_end(const char *display, const char *ours)
{
	struct pollfd state = {
		.fd = open_file(display, "text_state", O_RDONLY),
		.events = POLLPRI,
	};
	char word[16];

	while (pread(state.fd, word, sizeof(word), 0) > 0 && !strncmp(word, "scrolling", 9) &&
	       holds(display, "message", ours))
		poll(&state, 1, RECHECK_MS);
	close(state.fd);
}

static void scroll_once(const char *display, const char *text)
{
	int lock = lock_display(display);
	char *ours = start_one_round(display, text);

	close(lock);
	await_end(display, ours);
	free(ours);
}

static void scroll_on(const char *display, const char *text)
{
	int lock = lock_display(display);

	put_message(display, text, 0);
	close(lock);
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

static void scroll_lines(const char *display)
{
	char *line = NULL;
	ssize_t got;
	size_t size;

	for (bool first = true; (got = getline(&line, &size, stdin)) > 0; first = false) {
		if (first && (!strncmp(line, "\xff\xfe", 2) || !strncmp(line, "\xfe\xff", 2)))
			errx(STATUS_USAGE,
			     "the input is UTF-16; pass it through \"iconv -f UTF-16\"");
		drop_nuls(line, got);

		/* A long line goes in parts, cut between characters. */
		for (char *rest = line; rest[strspn(rest, " \t\r\n")];) {
			size_t len = strnlen(rest, LONGEST_LINE);
			char *part;

			while (len > LONGEST_LINE - 3 && (rest[len] & 0xc0) == 0x80)
				len--;
			part = format("%.*s", (int)len, rest);
			scroll_once(display, part);
			free(part);
			rest += len;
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
		scroll_on(display, text);
	return STATUS_OK;
}
