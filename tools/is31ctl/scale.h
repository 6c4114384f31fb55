/* SPDX-License-Identifier: GPL-2.0-only */
/* Scaling a picture whose pixels come in any order, with no copy of it. */
#ifndef IS31CTL_SCALE_H
#define IS31CTL_SCALE_H

#include <stdint.h>

/* Within these, the sums fit 64 bits. */
#define MAX_SIDE	65535
#define MAX_MEGAPIXELS	64

struct size {
	unsigned int width, height;
};

struct scaler {
	struct size from;
	struct size to;		/* never more than @from */
	unsigned int zoom;	/* each pixel of @to is shown this wide and high */
	uint64_t (*light)[3];	/* for each pixel of @to */
};

/* The picture starts transparent. */
void scaler_start(struct scaler *scaler, struct size from, struct size room);
/* Replaces a pixel. Both are 0xaarrggbb. */
void scaler_change(struct scaler *scaler, unsigned int x, unsigned int y, uint32_t old,
		   uint32_t new);
/* The picture as it is now, in the middle of new, black pixels of 0xrrggbb */
uint32_t *scaler_render(const struct scaler *scaler, struct size room);
void scaler_end(struct scaler *scaler);

#endif
