// SPDX-License-Identifier: GPL-2.0-only
/* Pictures as an image: a captioned card for each, in rows of equal width. */
#include <math.h>
#include <string.h>

#include "view.h"

/* In image pixels */
#define PITCH		26
#define LENS		8.5
#define HALO		30
#define GAP		18
#define PADDING		22
#define CAPTION		58
#define CORNER		14
#define TEXT_SCALE	2
#define TEXT_PITCH	((FONT_WIDTH + 1) * TEXT_SCALE)
#define WIDEST_ROW	1120

struct box {
	int x, y, width, height;
};

static const float backdrop[3] = { 0.035, 0.04, 0.055 };
static const float card[3] = { 0.07, 0.08, 0.105 };
static const float edge[3] = { 0.17, 0.19, 0.24 };
static const float unlit[3] = { 0.135, 0.15, 0.185 };
static const float bright_text[3] = { 0.92, 0.94, 0.97 };
static const float dim_text[3] = { 0.48, 0.53, 0.62 };
static const float warning[3] = { 1, 0.85, 0.2 };

static float unit(float value)
{
	return fminf(1, fmaxf(0, value));
}

static void paint(struct image *image, int x, int y, const float color[3], float cover)
{
	float *at = image->at[y * image->width + x];

	for (int i = 0; i < 3; i++)
		at[i] += (color[i] - at[i]) * unit(cover);
}

static void fill_box(struct image *image, struct box box, float radius, const float color[3])
{
	for (int y = 0; y < box.height; y++) {
		for (int x = 0; x < box.width; x++) {
			float dx = fmaxf(0, radius - MIN(x, box.width - 1 - x));
			float dy = fmaxf(0, radius - MIN(y, box.height - 1 - y));

			paint(image, box.x + x, box.y + y, color, radius + 1 - hypotf(dx, dy));
		}
	}
}

static void draw_text(struct image *image, int left, int top, const char *text,
		      const float color[3])
{
	for (; *text; text++, left += TEXT_PITCH)
		for (int y = 0; y < FONT_HEIGHT * TEXT_SCALE; y++)
			for (int x = 0; x < FONT_WIDTH * TEXT_SCALE; x++)
				if (font_dot(*text, x / TEXT_SCALE, y / TEXT_SCALE))
					paint(image, left + x, top + y, color, 1);
}

/* An open dot gets a ring, and a shorted one a cross. */
static float fault_cover(enum emu_health health, int x, int y)
{
	float r = hypotf(x, y);

	if (health == EMU_OPEN)
		return 1.5 - fabsf(r - (float)LENS);
	if (health == EMU_SHORT)
		return unit(1.8 - fabsf(fabsf((float)x) - fabsf((float)y))) * unit(LENS + 1 - r);
	return 0;
}

static void draw_lens(struct image *image, int cx, int cy, const struct pixel *pixel)
{
	for (int y = -PITCH / 2; y < PITCH / 2; y++) {
		for (int x = -PITCH / 2; x < PITCH / 2; x++) {
			if (pixel->fitted)
				paint(image, cx + x, cy + y, unlit, LENS + 0.5 - hypotf(x, y));
			paint(image, cx + x, cy + y, warning, fault_cover(pixel->health, x, y));
		}
	}
}

/* The lens in the LED's colour, a whiter core, and a halo. Light only ever adds. */
static void draw_light(struct image *image, int cx, int cy, const float light[3])
{
	float strength = MAX(light[0], MAX(light[1], light[2]));

	for (int y = -HALO; y <= HALO && strength; y++) {
		for (int x = -HALO; x <= HALO; x++) {
			float *at = image->at[(cy + y) * image->width + cx + x];
			float r = hypotf(x, y);
			float halo = 0.42 * strength * powf(unit(1 - r / HALO), 2.6);
			float tint = fmaxf(unit(LENS + 0.5 - r), halo);
			float core = 0.5 * powf(strength, 3) * expf(-r * r / 24);

			for (int i = 0; i < 3; i++)
				at[i] = 1 - (1 - at[i]) * (1 - tint * light[i]) * (1 - core);
		}
	}
}

static void draw_card(struct image *image, struct box box, const struct picture *picture)
{
	struct box inside = { box.x + 1, box.y + 1, box.width - 2, box.height - 2 };
	int left = box.x + (box.width - (picture->width - 1) * PITCH) / 2;
	int top = box.y + (CAPTION + box.height - (picture->height - 1) * PITCH) / 2;
	int address = box.x + box.width - PADDING - TEXT_PITCH * strlen(picture->address);

	fill_box(image, box, CORNER, edge);
	fill_box(image, inside, CORNER - 1, card);
	draw_text(image, box.x + PADDING, box.y + PADDING, picture->model, bright_text);
	draw_text(image, box.x + PADDING, box.y + PADDING + 22, picture->title, dim_text);
	if (strcmp(picture->title, picture->address))
		draw_text(image, address, box.y + PADDING + 22, picture->address, dim_text);

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			draw_lens(image, left + x * PITCH, top + y * PITCH, &picture->pixel[y][x]);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			draw_light(image, left + x * PITCH, top + y * PITCH,
				   picture->pixel[y][x].light);
}

static int card_width(const struct picture *picture)
{
	int caption = MAX(strlen(picture->title) + 2 + strlen(picture->address),
			  strlen(picture->model));

	return MAX(picture->width * PITCH, caption * TEXT_PITCH) + 2 * PADDING;
}

/* Returns how many cards make the next row, and its size with a gap after each. */
static int measure_row(const struct picture *pictures, int count, struct box *row)
{
	int n;

	*row = (struct box){};
	for (n = 0; n < count; n++) {
		if (n && row->width + card_width(&pictures[n]) > WIDEST_ROW)
			break;
		row->width += card_width(&pictures[n]) + GAP;
		row->height = MAX(row->height,
				  CAPTION + pictures[n].height * PITCH + 2 * PADDING + GAP);
	}
	return n;
}

struct image draw_image(const struct picture *pictures, int count)
{
	struct image image = { .width = GAP, .height = GAP };
	struct box row;

	for (int i = 0; i < count;) {
		i += measure_row(pictures + i, count - i, &row);
		image.width = MAX(image.width, GAP + row.width);
		image.height += row.height;
	}
	image.at = xcalloc(image.width * image.height, sizeof(*image.at));
	fill_box(&image, (struct box){ 0, 0, image.width, image.height }, 0, backdrop);

	for (int i = 0, y = GAP; i < count; y += row.height) {
		int cards = measure_row(pictures + i, count - i, &row);
		int spare = image.width - GAP - row.width;

		for (int x = GAP; cards; cards--, i++) {
			int width = card_width(&pictures[i]) + spare / cards;

			draw_card(&image, (struct box){ x, y, width, row.height - GAP },
				  &pictures[i]);
			spare -= spare / cards;
			x += width + GAP;
		}
	}
	return image;
}
