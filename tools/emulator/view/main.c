// SPDX-License-Identifier: GPL-2.0-only
/*
 * is31-view SOCKET		draw the board live, until the emulator ends
 * is31-view --png OUT STATE...	draw what each "emu save STATE" saw in the guest
 */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "view.h"

#define FRAME_US	40000
#define PATIENCE_FRAMES	(120 * 1000000 / FRAME_US)
#define HIDE_CURSOR	"\033[?25l"
#define SHOW_CURSOR	"\033[?25h"

/* The view may start before the emulator does. */
static int connect_to(const char *path)
{
	struct sockaddr_un addr = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);

	if (strlen(path) >= sizeof(addr.sun_path))
		errx(1, "%s: too long for a socket", path);
	memcpy(addr.sun_path, path, strlen(path));
	for (int tries = 0; connect(fd, (struct sockaddr *)&addr, sizeof(addr)); tries++) {
		if ((errno != ENOENT && errno != ECONNREFUSED) || tries == PATIENCE_FRAMES)
			err(1, "%s", path);
		usleep(FRAME_US);
	}
	return fd;
}

/* Returns a new string, or NULL once the emulator has gone. */
static char *next_frame(int fd)
{
	struct winsize size = { .ws_row = 24, .ws_col = 80 };
	struct picture *pictures;
	struct board board;
	char *frame;
	size_t len;
	FILE *out;
	int count;

	/* A request fails if the board is replaced in the middle of a frame. */
	while ((count = client_read_all(fd, &board)) < 0) {
		if (count == -EPIPE)
			return NULL;
		usleep(FRAME_US);
	}
	count = make_pictures(&board, &pictures);
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);

	out = open_memstream(&frame, &len);
	if (!out)
		err(1, "open_memstream");
	draw_terminal(out, pictures, count, size.ws_col, size.ws_row);
	/* Out of sight, so that a resized window counts as a new frame. */
	fprintf(out, "\033[%d;%dH", size.ws_row, size.ws_col);
	fclose(out);
	free(pictures);
	free(board.chip);
	free(board.place);
	return frame;
}

static void show_live(const char *path)
{
	static char whole_frame[1 << 18];
	int fd = connect_to(path);
	char *shown = NULL, *frame;

	signal(SIGPIPE, SIG_IGN);
	setvbuf(stdout, whole_frame, _IOFBF, sizeof(whole_frame));
	fputs(HIDE_CURSOR, stdout);
	while ((frame = next_frame(fd))) {
		if (!shown || strcmp(frame, shown))
			fputs(frame, stdout);
		free(shown);
		shown = frame;
		if (fflush(stdout))
			break;
		usleep(FRAME_US);
	}
	free(shown);
	puts(SHOW_CURSOR);
}

/* Adds to the @count pictures in @all, and returns how many there are then. */
static int add_pictures(struct picture **all, int count, const char *state)
{
	struct board board = board_restore(state);
	struct picture *pictures;
	int more;

	more = make_pictures(&board, &pictures);
	if (!more)
		errx(1, "the board has no LED chips");
	*all = realloc(*all, (count + more) * sizeof(**all));
	if (!*all)
		err(1, "realloc");
	memcpy(*all + count, pictures, more * sizeof(*pictures));
	free(pictures);
	free(board.chip);
	free(board.place);
	return count + more;
}

static void make_png(const char *png, char **states)
{
	struct picture *pictures = NULL;
	struct image image;
	int count = 0;

	for (; *states; states++)
		count = add_pictures(&pictures, count, *states);
	image = draw_image(pictures, count);
	write_png(&image, png);
	free(image.at);
	free(pictures);
}

int main(int argc, char **argv)
{
	if (argc >= 4 && !strcmp(argv[1], "--png"))
		make_png(argv[2], argv + 3);
	else if (argc == 2 && argv[1][0] != '-')
		show_live(argv[1]);
	else
		errx(2, "usage: is31-view SOCKET | --png OUT STATE...");
	return 0;
}
