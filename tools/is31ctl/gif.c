// SPDX-License-Identifier: GPL-2.0-only
/* GIF, through giflib. Frames are put together as web browsers do it. */
#include "decoder.h"

#ifdef HAVE_GIFLIB
#include <err.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <sys/param.h>

#define MAX_FRAMES		10000
#define MAX_TOTAL_MEGAPIXELS	500
/* A delay of 0 or 10 ms means that its maker chose none. */
#define MIN_DELAY_MS		20
#define DEFAULT_DELAY_MS	100

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

struct animation {
	struct decoder *decoder;
	GifFileType *gif;
	GraphicsControlBlock control;	/* for the next frame */
	uint64_t total_pixels;
	struct size size;
	uint32_t *pixels;
};

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	decoder_read(gif->UserData, bytes, count);
	return count;
}

static __noreturn void fail(const struct decoder *decoder, int error)
{
	decoder_damaged(decoder, GifErrorString(error) ?: "giflib cannot read it");
}

static void check(const struct animation *animation, int result)
{
	if (result == GIF_ERROR)
		fail(animation->decoder, animation->gif->Error);
}

static void read_extension(struct animation *animation)
{
	GifByteType *block;
	int code;

	check(animation, DGifGetExtension(animation->gif, &code, &block));
	if (code == GRAPHICS_EXT_FUNC_CODE &&
	    (!block || DGifExtensionToGCB(block[0], block + 1, &animation->control) == GIF_ERROR))
		decoder_damaged(animation->decoder, "a frame's control block has the wrong size");
	while (block)
		check(animation, DGifGetExtensionNext(animation->gif, &block));
}

/* Some programs state a size that the first frame does not fit. */
static void start(struct animation *animation)
{
	const GifFileType *gif = animation->gif;
	struct size size = { MAX(gif->SWidth, gif->Image.Left + gif->Image.Width),
			     MAX(gif->SHeight, gif->Image.Top + gif->Image.Height) };

	decoder_set_size(animation->decoder, size);
	animation->size = size;
	animation->pixels = allocate(size.width * size.height * sizeof(uint32_t));
}

static void check_limits(struct animation *animation)
{
	const GifImageDesc *frame = &animation->gif->Image;
	struct size room = animation->decoder->room;
	/* All are kept, each as large as the display. */
	int max_frames = MIN(MAX_FRAMES, MAX_MEGAPIXELS * 1000000 / (room.width * room.height));

	decoder_check_size(animation->decoder, (struct size){ frame->Width, frame->Height });
	animation->total_pixels += frame->Width * frame->Height;
	if (animation->gif->ImageCount > max_frames ||
	    animation->total_pixels > MAX_TOTAL_MEGAPIXELS * 1000000)
		errx(STATUS_ERROR,
		     "%s is too long: the limit is %d frames, of %d megapixels in all",
		     animation->decoder->name, max_frames, MAX_TOTAL_MEGAPIXELS);
}

/* @x and @y count from the frame's corner. Returns the pixel that was there. */
static uint32_t paint(struct animation *animation, unsigned int x, unsigned int y, uint32_t new)
{
	uint32_t *pixel, old;

	x += animation->gif->Image.Left;
	y += animation->gif->Image.Top;
	if (x >= animation->size.width || y >= animation->size.height)
		return 0;

	pixel = &animation->pixels[y * animation->size.width + x];
	old = *pixel;
	if (old != new)
		scaler_change(&animation->decoder->scaler, x, y, old, new);
	*pixel = new;
	return old;
}

static uint32_t color_of(const ColorMapObject *map, int index)
{
	if (index >= map->ColorCount)
		return OPAQUE;
	return opaque(map->Colors[index].Red, map->Colors[index].Green, map->Colors[index].Blue);
}

/* @under, if given, receives the pixels that the frame covers. */
static void read_rows(struct animation *animation, int first, int step, uint32_t *under)
{
	const GifImageDesc *frame = &animation->gif->Image;
	const ColorMapObject *map = frame->ColorMap ?: animation->gif->SColorMap;
	GifPixelType *row;

	if (!map)
		decoder_damaged(animation->decoder, "a frame has no colours");

	row = allocate(frame->Width);
	for (int y = first; y < frame->Height; y += step) {
		check(animation, DGifGetLine(animation->gif, row, frame->Width));
		for (int x = 0; x < frame->Width; x++) {
			uint32_t old;

			if (row[x] == animation->control.TransparentColor)
				continue;
			old = paint(animation, x, y, color_of(map, row[x]));
			if (under)
				under[y * frame->Width + x] = old ?: OPAQUE;
		}
	}
	free(row);
}

/* Clears the frame, or puts back @under, in which 0 is a pixel that the frame left alone. */
static void dispose(struct animation *animation, const uint32_t *under)
{
	const GifImageDesc *frame = &animation->gif->Image;

	for (int y = 0; y < frame->Height; y++) {
		for (int x = 0; x < frame->Width; x++) {
			if (!under)
				paint(animation, x, y, 0);
			else if (under[y * frame->Width + x])
				paint(animation, x, y, under[y * frame->Width + x]);
		}
	}
}

static void read_frame(struct animation *animation)
{
	const GifImageDesc *frame = &animation->gif->Image;
	unsigned int delay_ms = animation->control.DelayTime * 10;
	int disposal = animation->control.DisposalMode;
	uint32_t *under = NULL;

	check(animation, DGifGetImageDesc(animation->gif));
	check_limits(animation);
	if (!animation->pixels)
		start(animation);
	if (disposal == DISPOSE_PREVIOUS)
		under = allocate(frame->Width * frame->Height * sizeof(*under));

	if (frame->Interlace) {
		read_rows(animation, 0, 8, under);
		for (int step = 8; step > 1; step /= 2)
			read_rows(animation, step / 2, step, under);
	} else {
		read_rows(animation, 0, 1, under);
	}
	decoder_add_frame(animation->decoder,
			  delay_ms < MIN_DELAY_MS ? DEFAULT_DELAY_MS : delay_ms);

	if (disposal == DISPOSE_BACKGROUND || disposal == DISPOSE_PREVIOUS)
		dispose(animation, under);
	free(under);
	animation->control = no_control;
}

void decode_gif(struct decoder *decoder)
{
	struct animation animation = { .decoder = decoder, .control = no_control };
	GifRecordType type;
	int error = 0;

	animation.gif = DGifOpen(decoder, read_bytes, &error);
	if (!animation.gif)
		fail(decoder, error);

	do {
		check(&animation, DGifGetRecordType(animation.gif, &type));
		if (type == EXTENSION_RECORD_TYPE)
			read_extension(&animation);
		if (type == IMAGE_DESC_RECORD_TYPE)
			read_frame(&animation);
	} while (type != TERMINATE_RECORD_TYPE);

	if (!decoder->first)
		decoder_damaged(decoder, "it has no frames");
	free(animation.pixels);
	DGifCloseFile(animation.gif, NULL);
}
#else
void decode_gif(struct decoder *decoder)
{
	decoder_lacks(decoder, "libgif-dev");
}
#endif
