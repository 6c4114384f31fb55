// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the display that a command shows something on, and making sure that it is seen. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/filter.h>
#include <linux/netlink.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <unistd.h>

#include "canvas.h"

/* Where the kernel's events cannot be had */
#define RECHECK_MS	1000

static const char *need_bound(const char *display)
{
	if (!display_is_bound(display))
		errx(STATUS_ERROR, "%s is not bound to the driver; \"is31ctl list\" says why",
		     last_name(display));
	return display;
}

static const char *find_display(const char *name, const char *hint)
{
	struct list displays = find_displays(), bound = {};
	const char *all = "";

	if (!displays.count)
		errx(STATUS_ERROR, "there is no display; see \"dmesg | grep is31fl37xx\"");

	for_each(display, displays) {
		if (name && display_is_called(display, name))
			return need_bound(display);
		if (display_is_bound(display))
			list_add(&bound, display);
		all = format("%s %s", all, last_name(display));
	}
	if (name)
		errx(STATUS_USAGE, "there is no display \"%s\", only:%s%s", name, all, hint);
	if (bound.count > 1)
		errx(STATUS_USAGE, "name one of the displays:%s", all);
	return need_bound(bound.count ? bound.item[0] : displays.item[0]);
}

/* A file of sysfs wakes nobody when it goes, but the kernel then sends "unbind@<device>". */
static int watch_unbinds(void)
{
	struct sock_filter code[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, 'u' << 24 | 'n' << 16 | 'b' << 8 | 'i', 0, 1),
		BPF_STMT(BPF_RET | BPF_K, 1),
		BPF_STMT(BPF_RET | BPF_K, 0),
	};
	struct sock_fprog filter = { ARRAY_SIZE(code), code };
	struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);

	if (fd < 0)
		return -1;
	if (!setsockopt(fd, SOL_SOCKET, SO_ATTACH_FILTER, &filter, sizeof(filter)) &&
	    !bind(fd, (struct sockaddr *)&kernel, sizeof(kernel)))
		return fd;
	close(fd);
	return -1;
}

static struct canvas *find_canvas(const char *name, const char *hint)
{
	struct canvas *canvas = allocate(sizeof(*canvas));

	canvas->path = find_display(name, hint);
	canvas->fb = -1;
	canvas->unbinds = watch_unbinds();
	canvas->alive = open_file(canvas->path, "num_chars", O_RDONLY);
	if (canvas->alive < 0)
		err(STATUS_ERROR, "%s/num_chars", canvas->path);
	return canvas;
}

struct canvas *canvas_find(const char *name)
{
	return find_canvas(name, "");
}

struct canvas *canvas_choose(const struct options *options, const char *usage, const char **word)
{
	const struct list *words = &options->operands;

	if (words->count < 1 || words->count > 2)
		errx(STATUS_USAGE, "usage: is31ctl %s", usage);

	*word = words->item[words->count - 1];
	return find_canvas(words->count == 2 ? words->item[0] : NULL,
			   strchr(*word, ' ') ? "" : ". Put what has spaces in quotes.");
}

struct canvas *canvas_only(const struct options *options, const char *usage)
{
	const struct list *words = &options->operands;

	if (words->count > 1)
		errx(STATUS_USAGE, "usage: is31ctl %s", usage);
	return canvas_find(words->count ? words->item[0] : NULL);
}

const char *take_display_name(struct list *words)
{
	for_each(display, find_displays()) {
		if (words->count && display_is_called(display, words->item[0])) {
			words->count--;
			return *words->item++;
		}
	}
	return NULL;
}

static void check_alive(const struct canvas *canvas)
{
	char byte;

	if (pread(canvas->alive, &byte, 1, 0) < 0)
		errx(STATUS_ERROR, "%s went away", last_name(canvas->path));
}

void canvas_open(struct canvas *canvas)
{
	if (canvas->fb < 0)
		canvas->fb = display_open(canvas->path, &canvas->width, &canvas->height);
}

void canvas_fail(const struct canvas *canvas, const char *name, int error)
{
	check_alive(canvas);
	errx(STATUS_ERROR, "%s/%s: %s", canvas->path, name, strerror(error));
}

char *canvas_get(const struct canvas *canvas, const char *name)
{
	char *text = read_file(canvas->path, name);

	if (!text)
		canvas_fail(canvas, name, errno);
	return text;
}

bool canvas_holds(const struct canvas *canvas, const char *name, const char *value)
{
	char *found = canvas_get(canvas, name);
	bool same = !strcmp(found, value);

	free(found);
	return same;
}

void canvas_set(const struct canvas *canvas, const char *name, const char *value)
{
	int error = write_file(canvas->path, name, value);

	if (error)
		canvas_fail(canvas, name, error);
}

struct pollfd canvas_watch(const struct canvas *canvas, const char *name)
{
	int fd = open_file(canvas->path, name, O_RDONLY);

	if (fd < 0)
		canvas_fail(canvas, name, errno);
	return (struct pollfd){ .fd = fd, .events = POLLPRI };
}

struct list canvas_fonts(const struct canvas *canvas, const char **chosen)
{
	struct list fonts = split_words(canvas_get(canvas, "font"));

	for (size_t i = 0; i < fonts.count; i++) {
		if (*fonts.item[i] != '[')
			continue;
		fonts.item[i] = strtok(fonts.item[i], "[]");
		if (chosen)
			*chosen = fonts.item[i];
	}
	return fonts;
}

static void name_dark_dimmers(struct list leds)
{
	for_each(led, leds)
		if (led_is_dark_dimmer(led))
			warnx("nothing shows while the dimmer %s is at 0", last_name(led));
}

void canvas_light(struct canvas *canvas)
{
	if (display_is_blanked(canvas->path)) {
		canvas_open(canvas);
		if (ioctl(canvas->fb, FBIOBLANK, FB_BLANK_UNBLANK))
			err(STATUS_ERROR, "cannot unblank %s", last_name(canvas->path));
	}
	name_dark_dimmers(find_paths(canvas->path, "leds/*"));
	name_dark_dimmers(find_paths(canvas->path, "supplier:*/supplier/leds/*"));
}

/* A level of 0 also removes the trigger. */
void canvas_unfill(const struct canvas *canvas)
{
	for_each(led, display_fill(canvas->path))
		if (strcmp(led_brightness(led) ?: "", "0") || strcmp(led_trigger(led), "none"))
			put_file(led, "brightness", "0");
}

void canvas_reveal(struct canvas *canvas)
{
	canvas_unfill(canvas);
	canvas_light(canvas);
}

/* The first message keeps the old text from spreading, and the second clears all pixels. */
void canvas_erase(const struct canvas *canvas)
{
	canvas_set(canvas, "message", "\n");
	canvas_set(canvas, "text_area", "\n");
	canvas_set(canvas, "message", "\n");
}

void canvas_take(struct canvas *canvas)
{
	canvas_open(canvas);
	canvas_erase(canvas);
	canvas_reveal(canvas);
}

void canvas_draw(const struct canvas *canvas, const uint32_t *pixels)
{
	int error;

	if (pwrite(canvas->fb, pixels, canvas->width * canvas->height * sizeof(*pixels), 0) >= 0)
		return;
	error = errno;
	check_alive(canvas);
	errx(STATUS_ERROR, "cannot draw on %s: %s", last_name(canvas->path), strerror(error));
}

bool canvas_wait(const struct canvas *canvas, const struct pollfd *events, size_t count,
		 unsigned long long when_ms)
{
	enum { SIGNALS, UNBINDS, OWN };
	unsigned int longest = canvas->unbinds < 0 ? RECHECK_MS : INT_MAX;
	struct pollfd fds[OWN + count];

	fds[SIGNALS] = (struct pollfd){ .fd = held_signals(), .events = POLLIN };
	fds[UNBINDS] = (struct pollfd){ .fd = canvas->unbinds, .events = POLLIN };
	for (size_t i = 0; i < count; i++)
		fds[OWN + i] = events[i];

	for (;;) {
		unsigned long long now = now_ms(), left = when_ms > now ? when_ms - now : 0;
		int ready = poll(fds, OWN + count, MIN(left, longest));

		if (ready < 0)
			err(STATUS_ERROR, "cannot wait");
		if (fds[SIGNALS].revents)
			return false;
		if (fds[UNBINDS].revents) {
			recv(canvas->unbinds, NULL, 0, MSG_DONTWAIT);
			ready--;
		}
		check_alive(canvas);
		if (ready || now_ms() >= when_ms)
			return true;
	}
}

bool canvas_wait_until(const struct canvas *canvas, unsigned long long when_ms)
{
	return canvas_wait(canvas, NULL, 0, when_ms);
}
