// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <time.h>

#include "frames.h"

#define WIDTH	16
#define HEIGHT	12

static uint8_t level(unsigned int n, unsigned int dot)
{
	return 1 + (n + dot) % 255;
}

struct picture frame_picture(unsigned int n)
{
	struct picture picture = {};

	for (unsigned int dot = 0; dot < FRAME_DOTS; dot++)
		picture.level[dot / WIDTH][dot % WIDTH] = level(n, dot);
	return picture;
}

/* The chips stand in a column, so each one's pixels lie together. */
void wall_open(struct wall *wall, unsigned int chips, unsigned int buses)
{
	char *nodes = NULL, *tiles = NULL;

	*wall = (struct wall){ .chips = chips };
	for (unsigned int i = 0; i < chips; i++) {
		char *position = str("issi,position = <0 %u>;", i * HEIGHT);

		wall->chip[i] = chip_at(IS31FL3733A, i % buses, 0x50 + i);
		append(&nodes, "%s",
		       chip_node(wall->chip[i], "%s", tile_node(0, str("tile%u", i), position)));
		append(&tiles, " &tile%u", i);
	}
	MUST(board_load("%s%s", nodes, display_node("wall", tiles, "")));
	wall->fb = fb_open("wall");
	MUST(wall->fb ? fb_set(wall->fb, "gamma_correction", "0") : -ENODEV);

	for (unsigned int n = 0; n < ARRAY_SIZE(wall->frame); n++) {
		wall->frame[n] = zalloc(wall->fb->size);
		for (unsigned int i = 0; i < chips * FRAME_DOTS; i++)
			wall->frame[n][i] = FB_GRAY(level(n, i % FRAME_DOTS));
	}
	wall_write(wall);
	MUST(fb_vsync(wall->fb));
}

void wall_write(struct wall *wall)
{
	MUST(fb_write(wall->fb, wall->frame[wall->next++ % ARRAY_SIZE(wall->frame)]));
}

void wall_stream(struct wall *wall, unsigned int interval_us, unsigned int duration_ms)
{
	uint64_t due = now_us(), end = due + 1000ULL * duration_ms;

	for (; due < end; due += interval_us) {
		struct timespec until = { due / 1000000, due % 1000000 * 1000 };

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
		wall_write(wall);
	}
	MUST(fb_vsync(wall->fb));
}

static bool is_complete(const struct emu_message *message)
{
	if (message->failed || message->page != 1 || message->reg || message->len != FRAME_DOTS)
		return false;

	for (unsigned int dot = 0; dot < FRAME_DOTS; dot++)
		if (message->data[dot] != level(message->data[0] - 1, dot))
			return false;
	return true;
}

double frames_per_second(const struct chip *chip)
{
	const struct emu_message *first = NULL, *last = NULL;
	struct wire log = wire_log(chip);
	unsigned int intervals = 0;

	for (const struct emu_message *m = log.message; m < log.message + log.count; m++) {
		if (!is_complete(m) || (last && last->data[0] == m->data[0]))
			continue;
		intervals += !!last;
		first = first ?: m;
		last = m;
	}
	return intervals ? 1e9 * intervals / (last->time_ns - first->time_ns) : 0;
}
