// SPDX-License-Identifier: GPL-2.0-only
/* Shrinking by averaging in linear light, and enlarging by whole pixels. */
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "is31ctl.h"
#include "scale.h"

/* The display's, so that a shrunk picture gives as much light as the whole would */
#define GAMMA		2.2
#define FULL_LIGHT	0x1000000

static uint32_t light_of[256];

/* @side x @numerator / @denominator, rounded, and at least 1 */
static unsigned int shrink(uint64_t side, unsigned int numerator, unsigned int denominator)
{
	return MAX(1, (side * numerator + denominator / 2) / denominator);
}

void scaler_start(struct scaler *scaler, struct size from, struct size room)
{
	struct size to = room;

	for (size_t value = 0; value < ARRAY_SIZE(light_of); value++)
		light_of[value] = lround(FULL_LIGHT * pow(value / 255.0, GAMMA));

	if (from.width <= room.width && from.height <= room.height)
		to = from;
	else if ((uint64_t)from.width * room.height > (uint64_t)from.height * room.width)
		to.height = shrink(from.height, room.width, from.width);
	else
		to.width = shrink(from.width, room.height, from.height);

	scaler->from = from;
	scaler->to = to;
	scaler->zoom = MIN(room.width / to.width, room.height / to.height);
	scaler->light = allocate(to.width * to.height * sizeof(*scaler->light));
}

/* Along one axis a pixel is @to units long, and falls on one or two that are @from long. */
struct span {
	unsigned int first;
	unsigned int share[2];
};

static struct span span_of(unsigned int at, unsigned int from, unsigned int to)
{
	unsigned int first = at * to / from;
	unsigned int share = MIN(to, (first + 1) * from - at * to);

	return (struct span){ first, { share, to - share } };
}

/* What is transparent lies over black. */
static int64_t channel_light(uint32_t pixel, unsigned int channel)
{
	return (int64_t)light_of[(pixel >> 8 * channel) & 0xff] * (pixel >> 24);
}

void scaler_change(struct scaler *scaler, unsigned int x, unsigned int y, uint32_t old,
		   uint32_t new)
{
	struct span across = span_of(x, scaler->from.width, scaler->to.width);
	struct span down = span_of(y, scaler->from.height, scaler->to.height);
	int64_t gain[3];

	for (unsigned int channel = 0; channel < 3; channel++)
		gain[channel] = channel_light(new, channel) - channel_light(old, channel);

	for (unsigned int row = 0; row < 2 && down.share[row]; row++) {
		for (unsigned int column = 0; column < 2 && across.share[column]; column++) {
			size_t at = (down.first + row) * scaler->to.width + across.first + column;
			unsigned int area = down.share[row] * across.share[column];

			for (unsigned int channel = 0; channel < 3; channel++)
				scaler->light[at][channel] += gain[channel] * area;
		}
	}
}

static uint32_t average(const struct scaler *scaler, unsigned int x, unsigned int y)
{
	double full = 255.0 * FULL_LIGHT * scaler->from.width * scaler->from.height;
	const uint64_t *light = scaler->light[y * scaler->to.width + x];
	uint32_t pixel = 0;

	for (unsigned int channel = 0; channel < 3; channel++)
		pixel |= lround(255 * pow(light[channel] / full, 1 / GAMMA)) << 8 * channel;
	return pixel;
}

uint32_t *scaler_render(const struct scaler *scaler, struct size room)
{
	uint32_t *pixels = allocate(room.width * room.height * sizeof(*pixels));
	unsigned int zoom = scaler->zoom;
	unsigned int width = scaler->to.width * zoom, height = scaler->to.height * zoom;
	uint32_t *corner = pixels + (room.height - height) / 2 * room.width +
			   (room.width - width) / 2;

	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			corner[y * room.width + x] = average(scaler, x / zoom, y / zoom);
	return pixels;
}

void scaler_end(struct scaler *scaler)
{
	free(scaler->light);
}
