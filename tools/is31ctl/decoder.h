/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of the picture formats share. Every failure ends the program. */
#ifndef IS31CTL_DECODER_H
#define IS31CTL_DECODER_H

#include <stdio.h>

#include "picture.h"
#include "scale.h"

#define OPAQUE	0xff000000

#ifndef __noreturn
#define __noreturn	__attribute((noreturn))
#endif

struct decoder {
	const char *name;	/* the file's, for messages */
	const char *format;	/* "PNG" */
	FILE *file;
	/* Its first bytes tell the format, and a pipe cannot go back to them. */
	unsigned char head[8];
	size_t head_size;
	size_t position;

	struct size room;
	bool trim;		/* make @room only as wide as the picture */
	struct scaler scaler;
	struct frame *first, *last;
};

static inline uint32_t opaque(uint8_t red, uint8_t green, uint8_t blue)
{
	return OPAQUE | red << 16 | green << 8 | blue;
}

/* decoder.c */
void decoder_open(struct decoder *decoder, const char *file);
void decoder_close(struct decoder *decoder);
/* The next byte, or EOF */
int decoder_next(struct decoder *decoder);
/* The file is damaged if it has fewer. */
void decoder_read(struct decoder *decoder, unsigned char *bytes, size_t count);
__noreturn void decoder_damaged(const struct decoder *decoder, const char *why);
__noreturn void decoder_lacks(const struct decoder *decoder, const char *package);
void decoder_check_size(const struct decoder *decoder, struct size size);
/* Checks the size, and starts the scaler. */
void decoder_set_size(struct decoder *decoder, struct size size);
/* What the scaler holds becomes a frame. */
void decoder_add_frame(struct decoder *decoder, unsigned int delay_ms);

void decode_png(struct decoder *decoder);
void decode_gif(struct decoder *decoder);
void decode_ppm(struct decoder *decoder);

#endif
