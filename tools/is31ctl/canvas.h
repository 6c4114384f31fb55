/* SPDX-License-Identifier: GPL-2.0-only */
/* A display that a command shows something on, and leaves so. Every failure ends the program. */
#ifndef IS31CTL_CANVAS_H
#define IS31CTL_CANVAS_H

#include <poll.h>

#include "is31ctl.h"

#define NEVER		(~0ULL)
/* In bytes. A message has room for spaces or a colour beside it. */
#define LONGEST_LINE	4000
#define TEXT_USAGE	"[DISPLAY] TEXT, with the text in quotes; " DASH_HINT

struct canvas {
	const char *path;		/* the display's directory */
	int alive;			/* a file of it, which stays dead once it has gone */
	int unbinds;			/* readable when a driver lets go of a device, or -1 */
	/* From canvas_open() on */
	unsigned int width, height;	/* upright */
	int fb;
};

/* The display called @name, or with NULL the only one. Changes nothing. */
struct canvas *canvas_find(const char *name);
/*
 * The same for the operands "[DISPLAY] WORD", of which it gives the last.
 * @usage is what follows "is31ctl " in the message for any other count.
 */
struct canvas *canvas_choose(const struct options *options, const char *usage, const char **word);
/* The same for the operand "[DISPLAY]". */
struct canvas *canvas_only(const struct options *options, const char *usage);
/* Takes the first of @words away and returns it, if a display is called so. Otherwise NULL. */
const char *take_display_name(struct list *words);
/* Opens its framebuffer and learns its size. Changes nothing. */
void canvas_open(struct canvas *canvas);

/* Its files. What canvas_get() returns is the caller's to free. */
char *canvas_get(const struct canvas *canvas, const char *name);
bool canvas_holds(const struct canvas *canvas, const char *name, const char *value);
void canvas_set(const struct canvas *canvas, const char *name, const char *value);
/* Opens one that wakes poll() when it has changed since it was read. */
struct pollfd canvas_watch(const struct canvas *canvas, const char *name);
/* Ends the program, with @error unless the cause is that the display has gone. */
void canvas_fail(const struct canvas *canvas, const char *name, int error);
/* The largest first. @chosen, if given, receives the one in use. */
struct list canvas_fonts(const struct canvas *canvas, const char **chosen);

/* Unblanks it, and says so if a dimmer is at 0. */
void canvas_light(struct canvas *canvas);
void canvas_unfill(const struct canvas *canvas);
/* Both of those: for text and pictures, which lie under the fill. */
void canvas_reveal(struct canvas *canvas);
/* Ends its text and picture, and resets text_area. */
void canvas_erase(const struct canvas *canvas);
/* Before the first frame of a picture: opens, erases and reveals it. */
void canvas_take(struct canvas *canvas);
/* Shows width x height pixels of 0xrrggbb, row by row. */
void canvas_draw(const struct canvas *canvas, const uint32_t *pixels);
/*
 * Waits until now_ms() is @when_ms, which may be past or NEVER. It gives false if a signal
 * waits, so call hold_signals() once before; an endless command then returns STATUS_OK.
 * It is a failure if the display goes.
 */
bool canvas_wait_until(const struct canvas *canvas, unsigned long long when_ms);
/* The same, but it also ends when one of @count @events comes. */
bool canvas_wait(const struct canvas *canvas, const struct pollfd *events, size_t count,
		 unsigned long long when_ms);

/* lines.c */
/* Calls @take for each line of input that is not blank, until the input ends or a signal waits. */
void read_lines(struct canvas *canvas, void (*take)(void *context, char *line), void *context);

/* trial.c. Hold the display's lock and the signals. These leave it with no message. */
/* Returns @text as the driver would keep it, with as many spaces behind it as that takes. */
char *pad_until_it_scrolls(const struct canvas *canvas, const char *text);
/* Sets the first of @fonts in which @text stands still. With none: the very first, and false. */
bool choose_font(const struct canvas *canvas, struct list fonts, const char *text);

#endif
