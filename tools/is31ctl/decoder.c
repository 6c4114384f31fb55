// SPDX-License-Identifier: GPL-2.0-only
/* A picture's bytes on their way in, its limits, and its frames on their way out. */
#include <err.h>
#include <string.h>

#include "decoder.h"

#define MAX_MEGABYTES	500

void decoder_open(struct decoder *decoder, const char *file)
{
	bool piped = !strcmp(file, "-");

	decoder->name = piped ? "standard input" : file;
	decoder->file = piped ? stdin : fopen(file, "re");
	if (!decoder->file)
		err(STATUS_ERROR, "%s", decoder->name);

	decoder->head_size = fread(decoder->head, 1, sizeof(decoder->head), decoder->file);
	if (ferror(decoder->file))
		err(STATUS_ERROR, "%s", decoder->name);
	if (!decoder->head_size)
		errx(STATUS_ERROR, "%s is empty", decoder->name);
}

void decoder_close(struct decoder *decoder)
{
	scaler_end(&decoder->scaler);
	if (decoder->file != stdin)
		fclose(decoder->file);
}

int decoder_next(struct decoder *decoder)
{
	int byte;

	if (decoder->position < decoder->head_size)
		return decoder->head[decoder->position++];

	byte = getc_unlocked(decoder->file);
	if (byte == EOF && ferror(decoder->file))
		err(STATUS_ERROR, "%s", decoder->name);
	if (byte != EOF && ++decoder->position > MAX_MEGABYTES * 1000000)
		errx(STATUS_ERROR, "%s is too large: the limit is %d MB", decoder->name,
		     MAX_MEGABYTES);
	return byte;
}

void decoder_read(struct decoder *decoder, unsigned char *bytes, size_t count)
{
	while (count--) {
		int byte = decoder_next(decoder);

		if (byte == EOF)
			decoder_damaged(decoder, "it is cut short");
		*bytes++ = byte;
	}
}

void decoder_damaged(const struct decoder *decoder, const char *why)
{
	errx(STATUS_ERROR, "%s is a damaged %s: %s", decoder->name, decoder->format, why);
}

void decoder_lacks(const struct decoder *decoder, const char *package)
{
	errx(STATUS_ERROR, "%s is a %s; to read those, install %s, then clean and rebuild is31ctl",
	     decoder->name, decoder->format, package);
}

void decoder_check_size(const struct decoder *decoder, struct size size)
{
	if (size.width > MAX_SIDE || size.height > MAX_SIDE ||
	    (uint64_t)size.width * size.height > MAX_MEGAPIXELS * 1000000)
		errx(STATUS_ERROR,
		     "%s is too large at %ux%u: the limit is %d megapixels, and %d on a side",
		     decoder->name, size.width, size.height, MAX_MEGAPIXELS, MAX_SIDE);
	if (!size.width || !size.height)
		decoder_damaged(decoder, "it has no pixels");
}

void decoder_set_size(struct decoder *decoder, struct size size)
{
	decoder_check_size(decoder, size);
	scaler_start(&decoder->scaler, size, decoder->room);
	if (decoder->trim)
		decoder->room.width = decoder->scaler.to.width * decoder->scaler.zoom;
}

void decoder_add_frame(struct decoder *decoder, unsigned int delay_ms)
{
	struct frame *frame = allocate(sizeof(*frame));

	frame->pixels = scaler_render(&decoder->scaler, decoder->room);
	frame->delay_ms = delay_ms;
	if (decoder->last)
		decoder->last->next = frame;
	else
		decoder->first = frame;
	decoder->last = frame;
}
