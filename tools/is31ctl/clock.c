// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl clock */
#include <err.h>
#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "canvas.h"

#define LONGEST_TIME	256
#define MINUTE		60
#define DAY		(24 * 60 * MINUTE)
#define FILE_CHANGES	(IN_CREATE | IN_MOVED_TO | IN_CLOSE_WRITE | IN_DELETE)

enum { TIMER, ZONE, EVENTS };

struct clock {
	struct canvas *canvas;
	const char *format;	/* with a space before it, so that no result is empty */
	struct list fonts;
	struct pollfd events[EVENTS];
	char shown[LONGEST_TIME];
	char *message;		/* as the driver keeps it */
	bool fits;
};

static void spell_time(const struct clock *clock, time_t when, char *text)
{
	char spaced[LONGEST_TIME];
	struct tm local;

	if (!localtime_r(&when, &local) || !strftime(spaced, sizeof(spaced), clock->format, &local))
		errx(STATUS_USAGE, "--format gives more than %d bytes", LONGEST_TIME - 2);
	memcpy(text, spaced + 1, strlen(spaced));
}

/* A text that lasts for a minute has no seconds in it. */
static time_t next_change(const struct clock *clock, time_t now)
{
	char text[LONGEST_TIME];
	time_t when = now;

	do {
		when += when - now < MINUTE ? 1 : MINUTE - when % MINUTE;
		spell_time(clock, when, text);
	} while (!strcmp(text, clock->shown) && when - now < DAY);
	return when;
}

/* One that scrolls runs from its end into its beginning, and keeps its place. */
static void write_time(const struct clock *clock, const char *text)
{
	char *line = format("%s%s\n", text, clock->fits ? "" : " ");

	canvas_set(clock->canvas, "message_update", line);
	free(line);
}

static void show_time(struct clock *clock, const char *text)
{
	int lock = lock_directory(clock->canvas->path, NULL);
	bool refit = !clock->message || strlen(text) != strlen(clock->shown);

	if (!refit) {
		write_time(clock, text);
		refit = clock->fits && canvas_holds(clock->canvas, "text_state", "scrolling");
	}
	if (refit) {
		clock->fits = choose_font(clock->canvas, clock->fonts, text);
		write_time(clock, text);
	}

	memcpy(clock->shown, text, strlen(text) + 1);
	free(clock->message);
	clock->message = canvas_get(clock->canvas, "message");
	close(lock);
}

/* Returns false if the time has been set meanwhile. */
static bool set_timer(const struct clock *clock, time_t when)
{
	struct itimerspec timer = { .it_value.tv_sec = when };

	if (!timerfd_settime(clock->events[TIMER].fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET,
			     &timer, NULL))
		return true;
	if (errno != ECANCELED)
		err(STATUS_ERROR, "cannot set a timer");
	return false;
}

static void tick(struct clock *clock)
{
	char text[LONGEST_TIME], events[4096];
	struct timespec now;

	do {
		/* All that counts is that they came. */
		for (int i = 0; i < EVENTS; i++)
			while (read(clock->events[i].fd, events, sizeof(events)) > 0)
				;

		tzset();
		/* time() may lag behind the timer. */
		clock_gettime(CLOCK_REALTIME, &now);
		spell_time(clock, now.tv_sec, text);
		if (!clock->message || strcmp(text, clock->shown))
			show_time(clock, text);
	} while (!set_timer(clock, next_change(clock, now.tv_sec)));
}

/* A new zone is a new /etc/localtime. Unwatched, it shows at the next change of the text. */
static void open_events(struct clock *clock)
{
	int timer = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC);
	int zone = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	if (timer < 0)
		err(STATUS_ERROR, "cannot make a timer");
	if (zone < 0 || inotify_add_watch(zone, "/etc", FILE_CHANGES) < 0)
		warn("cannot watch for a change of the time zone");

	clock->events[TIMER] = (struct pollfd){ .fd = timer, .events = POLLIN };
	clock->events[ZONE] = (struct pollfd){ .fd = zone, .events = POLLIN };
}

/* Sets a file, and adds its name and what it held to @borrowed. */
static void borrow(const struct canvas *canvas, struct list *borrowed, char *name,
		   const char *value)
{
	list_add(borrowed, name);
	list_add(borrowed, canvas_get(canvas, name));
	canvas_set(canvas, name, value);
}

enum status show_clock(const struct chip *chips, const struct options *options)
{
	const char *color = options->color ? format("%06x", parse_color(options->color)) : NULL;
	struct canvas *canvas = canvas_only(options, "clock [DISPLAY]");
	const char *given = options->format ?: "%H:%M", *font;
	struct clock clock = { .canvas = canvas };
	struct list borrowed = {};
	char text[LONGEST_TIME];
	int lock;

	setlocale(LC_TIME, "");
	/* date wants a plus before it. */
	clock.format = format(" %s", given + (*given == '+'));
	spell_time(&clock, time(NULL), text);
	if (!*text)
		errx(STATUS_USAGE, "--format gives no text");
	open_events(&clock);

	lock = lock_directory(canvas->path, NULL);
	hold_signals();
	canvas_reveal(canvas);
	clock.fonts = canvas_fonts(canvas, &font);
	borrow(canvas, &borrowed, "text_align", "center");
	borrow(canvas, &borrowed, "scroll_repeat", "-1");
	if (color)
		borrow(canvas, &borrowed, "text_color", color);
	close(lock);

	do
		tick(&clock);
	while (canvas_wait(canvas, clock.events, EVENTS, NEVER));

	/* A clock that has stopped would tell the wrong time. */
	lock_directory(canvas->path, NULL);
	if (canvas_holds(canvas, "message", clock.message))
		canvas_set(canvas, "message", "\n");
	canvas_set(canvas, "font", font);
	for (size_t i = 0; i < borrowed.count; i += 2)
		canvas_set(canvas, borrowed.item[i], borrowed.item[i + 1]);
	return STATUS_OK;
}
