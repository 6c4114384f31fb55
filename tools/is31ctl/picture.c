// SPDX-License-Identifier: GPL-2.0-only
/* Knowing a picture by its content, and loading it. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "decoder.h"

static const struct format {
	const char *magic;
	const char *name;
	void (*decode)(struct decoder *decoder);	/* NULL if it can only be named */
} formats[] = {
	{ "\x89PNG", "PNG", decode_png },
	{ "GIF8", "GIF", decode_gif },
	{ "P6", "PPM", decode_ppm },
	{ "P3", "PPM", decode_ppm },
	{ "\xef\xbb\xbfP3", "PPM", decode_ppm },	/* from a text editor */
	{ "P5", "PGM", decode_ppm },
	{ "P2", "PGM", decode_ppm },
	{ "\xff\xd8\xff", "JPEG", NULL },
	{ }
};

static const struct format *find_format(const struct decoder *decoder)
{
	for (const struct format *format = formats; format->magic; format++)
		if (!memcmp(decoder->head, format->magic, strlen(format->magic)))
			return format;
	errx(STATUS_ERROR, "%s is not a PNG, GIF or PPM picture", decoder->name);
}

static bool is_dark(const struct decoder *decoder)
{
	for (const struct frame *frame = decoder->first; frame; frame = frame->next)
		for (size_t at = 0; at < decoder->room.width * decoder->room.height; at++)
			if (frame->pixels[at])
				return false;
	return true;
}

static void decode(struct decoder *decoder, const char *file)
{
	const struct format *format;

	if (!decoder->room.width || !decoder->room.height)
		errx(STATUS_ERROR, "the display has no room for a picture");

	decoder_open(decoder, file);
	format = find_format(decoder);
	if (!format->decode)
		errx(STATUS_ERROR, "%s is a %s; convert it to PNG, GIF or PPM", decoder->name,
		     format->name);
	decoder->format = format->name;
	format->decode(decoder);
	decoder_close(decoder);

	/* Many icons are drawn in black, for a white page. */
	if (is_dark(decoder))
		warnx("%s lights nothing: it is all black or transparent", decoder->name);
}

struct frame *load_frames(const char *file, unsigned int width, unsigned int height)
{
	struct decoder decoder = { .room = { width, height } };

	decode(&decoder, file);
	return decoder.first;
}

uint32_t *load_icon(const char *file, unsigned int max_width, unsigned int height,
		    unsigned int *width)
{
	struct decoder decoder = { .room = { max_width, height }, .trim = true };
	uint32_t *pixels;

	decode(&decoder, file);
	*width = decoder.room.width;
	pixels = decoder.first->pixels;
	for (struct frame *frame = decoder.first, *next; frame; frame = next) {
		next = frame->next;
		if (frame->pixels != pixels)
			free(frame->pixels);
		free(frame);
	}
	return pixels;
}
