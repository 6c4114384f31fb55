// SPDX-License-Identifier: GPL-2.0-only
/* Writing an image as a PNG file. */
#include <arpa/inet.h>
#include <err.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "view.h"

#define COLOR_TYPE_RGB	2
#define FILTER_NONE	0

static void put_u32(FILE *file, uint32_t value)
{
	value = htonl(value);
	fwrite(&value, sizeof(value), 1, file);
}

static void put_chunk(FILE *file, const char *type, const void *data, size_t len)
{
	put_u32(file, len);
	fputs(type, file);
	fwrite(data, 1, len, file);
	put_u32(file, crc32(crc32(0, (const void *)type, strlen(type)), data, len));
}

static void put_header(FILE *file, const struct image *image)
{
	uint32_t size[2] = { htonl(image->width), htonl(image->height) };
	uint8_t header[13] = { [8] = 8, [9] = COLOR_TYPE_RGB };

	memcpy(header, size, sizeof(size));
	put_chunk(file, "IHDR", header, sizeof(header));
}

static void put_pixels(FILE *file, const struct image *image)
{
	size_t len = (size_t)image->height * (1 + 3 * image->width);
	unsigned long packed_len = compressBound(len);
	uint8_t *packed = xcalloc(packed_len, 1);
	uint8_t *rows = xcalloc(len, 1), *p = rows;

	for (int at = 0; at < image->width * image->height; at++) {
		if (at % image->width == 0)
			*p++ = FILTER_NONE;
		for (int i = 0; i < 3; i++)
			*p++ = lroundf(255 * image->at[at][i]);
	}
	if (compress2(packed, &packed_len, rows, len, Z_BEST_COMPRESSION) != Z_OK)
		errx(1, "cannot compress the image");
	put_chunk(file, "IDAT", packed, packed_len);
	free(packed);
	free(rows);
}

void write_png(const struct image *image, const char *path)
{
	FILE *file = fopen(path, "wb");

	if (!file)
		err(1, "%s", path);
	fputs("\x89PNG\r\n\x1a\n", file);
	put_header(file, image);
	put_pixels(file, image);
	put_chunk(file, "IEND", "", 0);
	if (ferror(file) || fclose(file))
		err(1, "%s", path);
}
