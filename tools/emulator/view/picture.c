// SPDX-License-Identifier: GPL-2.0-only
/*
 * From dots to pictures. Of a chip's own, three neighbouring pins that carry
 * red, green and blue become one row or column, and unused pins are left out.
 */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "view.h"

enum axis { SW, CS };

/* The pins that make one row or column, counted from 0. */
struct band {
	int first, count;
};

/* By LED_COLOR_ID_*; the rest are white. */
static const float tints[][3] = {
	[0] = { 1.00, 0.96, 0.90 },	/* white */
	[1] = { 1.00, 0.10, 0.08 },	/* red */
	[2] = { 0.05, 1.00, 0.15 },	/* green */
	[3] = { 0.08, 0.25, 1.00 },	/* blue */
	[4] = { 1.00, 0.65, 0.05 },	/* amber */
	[5] = { 0.55, 0.20, 1.00 },	/* violet */
	[6] = { 1.00, 0.92, 0.10 },	/* yellow */
	[7] = { 0.45, 0.05, 0.15 },	/* infrared */
	[8] = { 1.00, 1.00, 1.00 },	/* multi */
	[9] = { 1.00, 1.00, 1.00 },	/* RGB */
	[10] = { 0.75, 0.15, 0.95 },	/* purple */
	[11] = { 1.00, 0.45, 0.05 },	/* orange */
	[12] = { 1.00, 0.45, 0.70 },	/* pink */
	[13] = { 0.10, 0.90, 1.00 },	/* cyan */
	[14] = { 0.60, 1.00, 0.10 },	/* lime */
};

#define RGB_COLORS	(1 << 1 | 1 << 2 | 1 << 3)

static bool is_3730(const struct emu_state *state)
{
	return !strcmp(state->model, "is31fl3730");
}

static int pins(const struct emu_state *state, enum axis axis)
{
	return axis == SW ? MIN(state->sw_pins, EMU_MAX_SW) : MIN(state->cs_pins, EMU_MAX_CS);
}

static const struct emu_dot *dot_at(const struct emu_state *state, enum axis axis,
				    int pin, int across)
{
	return axis == SW ? &state->dot[pin][across] : &state->dot[across][pin];
}

static bool is_fitted(const struct emu_dot *dot)
{
	return dot->described || dot->level;
}

static bool pin_is_used(const struct emu_state *state, enum axis axis, int pin)
{
	for (int i = 0; i < pins(state, !axis); i++)
		if (is_fitted(dot_at(state, axis, pin, i)))
			return true;
	return false;
}

static bool pins_are_rgb(const struct emu_state *state, enum axis axis, int first)
{
	if (first + 3 > pins(state, axis))
		return false;

	for (int i = 0; i < pins(state, !axis); i++) {
		unsigned int colors = 0;

		for (int pin = first; pin < first + 3; pin++) {
			const struct emu_dot *dot = dot_at(state, axis, pin, i);

			if (is_fitted(dot))
				colors |= 1U << dot->color % 32;
		}
		if (colors && colors != RGB_COLORS)
			return false;
	}
	return pin_is_used(state, axis, first);
}

static int find_bands(const struct emu_state *state, enum axis axis, bool merge,
		      struct band *bands)
{
	int count = 0;

	for (int pin = 0, step; pin < pins(state, axis); pin += step) {
		step = merge && pins_are_rgb(state, axis, pin) ? 3 : 1;
		if (pin_is_used(state, axis, pin))
			bands[count++] = (struct band){ pin, step };
	}
	return count;
}

static void add_dot(struct pixel *pixel, const struct emu_state *state, const struct emu_dot *dot)
{
	const float *tint = tints[dot->color < ARRAY_SIZE(tints) ? dot->color : 0];
	float power;

	if (is_3730(state))
		power = dot->level * state->global / 128.0;
	else
		power = dot->level / 255.0 * state->global / 255 * dot->scaling / 255;

	pixel->fitted |= is_fitted(dot);
	if (dot->health != EMU_HEALTHY) {
		pixel->health = dot->health;
		return;
	}
	for (int i = 0; i < 3; i++)
		pixel->light[i] = fminf(1, pixel->light[i] + tint[i] * powf(power, 1 / 2.2));
}

static struct pixel make_pixel(const struct emu_state *state, struct band sw, struct band cs)
{
	struct pixel pixel = {};

	for (int i = 0; i < sw.count; i++)
		for (int j = 0; j < cs.count; j++)
			add_dot(&pixel, state, &state->dot[sw.first + i][cs.first + j]);
	return pixel;
}

static void name_picture(struct picture *picture, const struct board_chip *chip, const char *title)
{
	snprintf(picture->address, sizeof(picture->address), "%s", client_address(chip->id));
	snprintf(picture->title, sizeof(picture->title), "%.32s",
		 *title ? title : picture->address);
	for (size_t i = 0; i < sizeof(chip->state.model); i++)
		picture->model[i] = toupper(chip->state.model[i]);
}

static void make_picture(struct picture *picture, const struct emu_state *state)
{
	/* The IS31FL3730's two matrices are usually mounted side by side. */
	enum axis across = is_3730(state) ? SW : CS;
	struct band bands[2][MAX_SIDE];
	bool merge = true;
	int count[2];

	count[SW] = find_bands(state, SW, merge, bands[SW]);
	for (int i = 0; i < count[SW]; i++)
		merge &= bands[SW][i].count == 1;
	count[CS] = find_bands(state, CS, merge, bands[CS]);

	picture->width = count[across];
	picture->height = count[!across];
	for (int sw = 0; sw < count[SW]; sw++) {
		for (int cs = 0; cs < count[CS]; cs++) {
			int x = across == SW ? sw : cs;
			int y = across == SW ? cs : sw;

			picture->y_pin[y] = bands[!across][y].first + 1;
			picture->pixel[y][x] = make_pixel(state, bands[SW][sw], bands[CS][cs]);
		}
	}
}

static int by_height(const void *left, const void *right)
{
	const struct picture *a = left, *b = right;

	return a->height - b->height ?: strcmp(a->address, b->address);
}

static struct board_chip *chip_of(const struct board *board, const struct emu_place *place)
{
	for (size_t i = 0; i < board->chips; i++)
		if (board->chip[i].id == place->chip)
			return &board->chip[i];
	return NULL;
}

static bool starts_display(const struct board *board, size_t n)
{
	return !n || strcmp(board->place[n].display, board->place[n - 1].display);
}

/* Draws the display that starts at place @first, and returns where the next one does. */
static size_t make_display(struct picture *picture, struct board *board, size_t first)
{
	size_t n = first;

	do {
		const struct emu_place *place = &board->place[n];
		struct board_chip *chip = chip_of(board, place);
		struct emu_dot *dot;

		if (!chip || place->width > MAX_SIDE || place->height > MAX_SIDE)
			continue;
		if (!picture->width)
			name_picture(picture, chip, place->display);
		else if (place->chip != board->place[first].chip)
			snprintf(picture->address, sizeof(picture->address), "several chips");

		picture->width = place->width;
		picture->height = place->height;
		dot = &chip->state.dot[place->sw - 1][place->cs - 1];
		add_dot(&picture->pixel[place->y][place->x], &chip->state, dot);
		*dot = (struct emu_dot){};
	} while (++n < board->places && !starts_display(board, n));
	return n;
}

int make_pictures(struct board *board, struct picture **pictures)
{
	size_t most = board->chips;
	struct picture *all;
	int made = 0;

	for (size_t n = 0; n < board->places; n++)
		most += starts_display(board, n);
	all = xcalloc(most, sizeof(*all));

	for (size_t n = 0; n < board->places; made += !!all[made].width)
		n = make_display(&all[made], board, n);
	for (size_t i = 0; i < board->chips; i++) {
		make_picture(&all[made], &board->chip[i].state);
		if (all[made].width)
			name_picture(&all[made++], &board->chip[i], board->chip[i].state.label);
	}
	qsort(all, made, sizeof(*all), by_height);
	*pictures = all;
	return made;
}
