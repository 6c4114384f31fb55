// SPDX-License-Identifier: GPL-2.0-only
/* Borrowing a display's framebuffer, and putting back its picture or text. */
#include <err.h>
#include <errno.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "is31ctl.h"

#define NOTICE_POLL_MS	100

static size_t frame_size(const struct screen *screen)
{
	return screen->width * screen->height * sizeof(*screen->pixels);
}

/* An older driver does not tell the rounds, so those of the next message must do. */
static const char *rounds_left(const char *display)
{
	if (has_file(display, "scroll_rounds_left"))
		return need_file(display, "scroll_rounds_left");
	if (!strcmp(need_file(display, "text_state"), "finished"))
		return "0";
	return need_file(display, "scroll_repeat");
}

/* They would cover the picture, and could not be put back. */
static void await_notices(const char *display)
{
	for (int n = 0; strcmp(read_file(display, "notices_pending") ?: "0", "0"); n++) {
		if (!n)
			warnx("waiting for the notices on %s to end", last_name(display));
		usleep(1000 * NOTICE_POLL_MS);
	}
}

/* Changes nothing yet. Ends the program if the display cannot be both read and changed. */
struct screen *screen_add(struct screen **all, const char *display)
{
	struct screen *screen = allocate(sizeof(*screen));

	/* "is31ctl text" waits until we have ended, or its work would be undone. */
	lock_directory(display, NULL);
	screen->fd = display_open(display, &screen->width, &screen->height);
	if (access(format("%s/message", display), W_OK))
		err(STATUS_ERROR, "%s/message", display);

	await_notices(display);
	screen->path = display;
	screen->blanked = display_is_blanked(display);
	screen->rounds = rounds_left(display);
	/* A text that is over must not play again. */
	screen->message = strcmp(screen->rounds, "0") ? need_file(display, "message") : "";
	screen->area = read_file(display, "text_area");
	if (screen->area &&
	    !strcmp(screen->area, format("0 0 %u %u", screen->width, screen->height)))
		screen->area = NULL;
	screen->before = allocate(frame_size(screen));
	screen->pixels = allocate(frame_size(screen));
	if (pread(screen->fd, screen->before, frame_size(screen), 0) < 0)
		err(STATUS_ERROR, "%s", display_framebuffer(display) ?: display);

	while (*all)
		all = &(*all)->next;
	*all = screen;
	return screen;
}

int screen_show(const struct screen *screen)
{
	/* Drawing does not end a text that has an area of its own. */
	int error = screen->area ? write_file(screen->path, "text_area", "\n") : 0;

	if (error)
		return error;
	if (pwrite(screen->fd, screen->pixels, frame_size(screen), 0) < 0)
		return errno;
	if (screen->blanked && ioctl(screen->fd, FBIOBLANK, FB_BLANK_UNBLANK))
		return errno;
	return ioctl(screen->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }) ? errno : 0;
}

/* A message takes its count from scroll_repeat, which may have changed since. */
static int restore_text(const struct screen *screen)
{
	const char *repeat = read_file(screen->path, "scroll_repeat");
	int error, last;

	if (!repeat)
		return errno;

	error = write_file(screen->path, "scroll_repeat", screen->rounds);
	if (error)
		return error;

	error = write_file(screen->path, "message", screen->message);
	last = write_file(screen->path, "scroll_repeat", repeat);
	return error ? error : last;
}

static int restore(const struct screen *screen)
{
	int error;

	if (screen->blanked && ioctl(screen->fd, FBIOBLANK, FB_BLANK_POWERDOWN))
		return errno;
	if ((screen->area || !*screen->message) &&
	    pwrite(screen->fd, screen->before, frame_size(screen), 0) < 0)
		return errno;

	error = screen->area ? write_file(screen->path, "text_area", screen->area) : 0;
	if (error || !*screen->message)
		return error;
	return restore_text(screen);
}

bool screen_restore(const struct screen *all)
{
	bool ok = true;

	for_each_screen(screen, all) {
		int error = restore(screen);

		if (error)
			warnx("cannot put %s back: %s", last_name(screen->path), strerror(error));
		ok &= !error;
	}
	return ok;
}
