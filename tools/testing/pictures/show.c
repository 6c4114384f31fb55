// SPDX-License-Identifier: GPL-2.0-only
/*
 * show FILE [icon] WIDTH HEIGHT prints what is31ctl would draw, as "50: r g / . 0a0b0c; 70: ...":
 * each frame's delay if it has one, and its rows.
 *
 * show --damage FILE loads it cut short at each byte, and with each byte changed.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../is31ctl/picture.h"

static void print_pixel(uint32_t pixel)
{
	static const uint32_t named[] = { 0, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff };

	for (size_t n = 0; n < ARRAY_SIZE(named); n++) {
		if (pixel == named[n]) {
			putchar(".rgbw"[n]);
			return;
		}
	}
	printf("%06x", pixel);
}

static void print_and_free(uint32_t *pixels, unsigned int width, unsigned int height)
{
	for (unsigned int at = 0; at < width * height; at++) {
		if (at)
			fputs(at % width ? " " : " / ", stdout);
		print_pixel(pixels[at]);
	}
	free(pixels);
}

static void leave_unchecked(void)
{
	_exit(STATUS_ERROR);
}

/* Returns its exit status. Giving up is no leak, so it leaves before that check. */
static int load_apart(unsigned char *bytes, size_t size)
{
	int status;

	if (!fork()) {
		stdin = fmemopen(bytes, size, "r");
		atexit(leave_unchecked);
		load_frames("-", 2, 2);
		_exit(STATUS_OK);
	}
	if (wait(&status) < 0 || !WIFEXITED(status))
		errx(1, "it crashed");
	return WEXITSTATUS(status);
}

static void damage(const char *path)
{
	FILE *file = fopen(path, "r");
	unsigned char bytes[512];
	size_t size;

	if (!file)
		err(1, "%s", path);
	size = fread(bytes, 1, sizeof(bytes), file);
	fclose(file);
	if (load_apart(bytes, size) != STATUS_OK)
		errx(1, "the whole file does not load");

	for (size_t at = 1; at < size; at++) {
		int status;

		if (load_apart(bytes, at) != STATUS_ERROR)
			errx(1, "its first %zu bytes were not refused", at);

		bytes[at] ^= 0x0b;
		status = load_apart(bytes, size);
		bytes[at] ^= 0x0b;
		if (status != STATUS_OK && status != STATUS_ERROR)
			errx(1, "a change of byte %zu gave status %d", at, status);
	}
}

int main(int argc, char **argv)
{
	unsigned int width = atoi(argv[argc - 2]), height = atoi(argv[argc - 1]);
	struct frame *frame, *next;
	uint32_t *icon;

	if (!strcmp(argv[1], "--damage")) {
		damage(argv[2]);
		return 0;
	}
	if (!strcmp(argv[2], "icon")) {
		icon = load_icon(argv[1], width, height, &width);
		print_and_free(icon, width, height);
		return 0;
	}

	for (frame = load_frames(argv[1], width, height); frame; frame = next) {
		next = frame->next;
		if (frame->delay_ms)
			printf("%u: ", frame->delay_ms);
		print_and_free(frame->pixels, width, height);
		fputs(next ? "; " : "\n", stdout);
		free(frame);
	}
	return 0;
}
