// SPDX-License-Identifier: GPL-2.0-only
/*
 * play [--loop] FILE runs "is31ctl image" on a made-up display and clock, and prints when
 * each frame is drawn. Drawing and waking are slow, the program is stopped for a minute
 * at its fifth frame, and a signal comes at its eighth.
 */
#include <stdio.h>
#include <string.h>

#include "../../is31ctl/canvas.h"
#include "../../is31ctl/picture.h"

static struct canvas display = { .width = 1, .height = 1 };
static unsigned long long time_ms;
static unsigned int drawn;
static const char *file;

unsigned long long now_ms(void)
{
	return time_ms;
}

int hold_signals(void)
{
	return -1;
}

void release_signals(void)
{
	puts("interrupted");
}

struct canvas *canvas_choose(const struct options *options, const char *usage, const char **word)
{
	*word = file;
	return &display;
}

void canvas_open(struct canvas *canvas)
{
}

void canvas_take(struct canvas *canvas)
{
}

void canvas_draw(const struct canvas *canvas, const uint32_t *pixels)
{
	printf("%llu ", time_ms);
	time_ms += ++drawn == 5 ? 60000 : 7;
}

bool canvas_wait_until(const struct canvas *canvas, unsigned long long when_ms)
{
	if (drawn == 8 || when_ms == NEVER)
		return false;
	if (when_ms > time_ms)
		time_ms = when_ms + 1;
	return true;
}

int main(int argc, char **argv)
{
	enum status status;

	file = argv[argc - 1];
	status = show_image(NULL, &(struct options){ .loop = !strcmp(argv[1], "--loop") });
	printf("end %llu\n", time_ms);
	return status;
}
