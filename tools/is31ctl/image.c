// SPDX-License-Identifier: GPL-2.0-only
/* "is31ctl image": a picture or an animation on a display. */
#include "canvas.h"
#include "picture.h"

/* Further behind than this, it was stopped, and does not hurry to catch up. */
#define MAX_LAG_MS	1000

/* Each frame is due by the one before, so that drawing takes nothing from the rate. */
static bool play(const struct canvas *canvas, const struct frame *first, unsigned long long *due)
{
	for (const struct frame *frame = first; frame; frame = frame->next) {
		if (now_ms() > *due + MAX_LAG_MS)
			*due = now_ms();

		canvas_draw(canvas, frame->pixels);
		*due += frame->delay_ms;
		if (!canvas_wait_until(canvas, *due))
			return false;
	}
	return true;
}

enum status show_image(const struct chip *chips, const struct options *options)
{
	const struct frame *frames;
	unsigned long long due;
	struct canvas *canvas;
	const char *file;

	canvas = canvas_choose(options, "image [--loop] [DISPLAY] FILE|-", &file);
	canvas_open(canvas);
	/* All of it first, so that a damaged file changes nothing. */
	frames = load_frames(file, canvas->width, canvas->height);

	hold_signals();
	canvas_take(canvas);
	due = now_ms();
	if (!frames->next) {
		canvas_draw(canvas, frames->pixels);
		if (options->loop)
			canvas_wait_until(canvas, NEVER);
	} else if (options->loop) {
		while (play(canvas, frames, &due))
			;
	} else if (!play(canvas, frames, &due)) {
		release_signals();
	}
	return STATUS_OK;
}
