// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes a picture to standard output, with the libraries' own writers.
 *
 * draw png KIND DEPTH INTERLACED SIZE	a square pattern of ink on black
 * draw ppm KIND SIZE			what that PNG should show
 * draw gif WIDTH HEIGHT FRAME...
 *
 * FRAME is X,Y,DELAY,DISPOSAL,OPTIONS,ROW/ROW... A row has r, g, b, w, and _ for transparent.
 * The options: i is interlaced, l has its own colours (r is blue), n has no control block.
 */
#include <err.h>
#include <gif_lib.h>
#include <png.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Of a larger PNG there is only the start. */
#define MAX_SIZE	16

static const struct kind {
	const char *name;
	int type;
	png_byte ink[4], blank[4];	/* samples */
	const char *shown;
	bool keyed;			/* with a tRNS chunk */
} kinds[] = {
	{ "grey", PNG_COLOR_TYPE_GRAY, { 255 }, {}, "255 255 255", false },
	{ "palette", PNG_COLOR_TYPE_PALETTE, { 1 }, {}, "255 128 0", false },
	{ "grey-alpha", PNG_COLOR_TYPE_GA, { 255, 128 }, { 255, 0 }, "186 186 186", false },
	{ "rgb", PNG_COLOR_TYPE_RGB, { 255, 128, 1 }, {}, "255 128 1", false },
	{ "rgba", PNG_COLOR_TYPE_RGBA, { 255, 128, 0, 128 }, { 9, 99, 9, 0 }, "186 94 0", false },
	{ "keyed-grey", PNG_COLOR_TYPE_GRAY, { 255 }, {}, NULL, true },
	{ "keyed-rgb", PNG_COLOR_TYPE_RGB, { 255, 128, 1 }, {}, NULL, true },
	{ "keyed-palette", PNG_COLOR_TYPE_PALETTE, { 1 }, {}, NULL, true },
	{ }
};

static const struct kind *find_kind(const char *name)
{
	for (const struct kind *kind = kinds; kind->name; kind++)
		if (!strcmp(kind->name, name))
			return kind;
	errx(1, "there is no kind %s", name);
}

static bool has_ink(int x, int y)
{
	return (x * x + 4 * y) % 5 == 0;
}

static void draw_ppm(const struct kind *kind, int size)
{
	printf("P3 %d %d 255\n", size, size);
	for (int at = 0; at < size * size; at++)
		puts(has_ink(at % size, at / size) ? kind->shown : "0 0 0");
}

static void write_rows(png_structp png, const struct kind *kind, int channels, int depth, int size)
{
	png_byte row[MAX_SIZE * 8];

	for (int y = 0; y < size; y++) {
		png_bytep end = row;

		for (int n = 0; n < size * channels; n++) {
			const png_byte *pixel = has_ink(n / channels, y) ? kind->ink : kind->blank;

			/* Its two bytes differ, where that does not change what it rounds to. */
			*end++ = pixel[n % channels] & ((1 << depth) - 1);
			if (depth == 16)
				*end++ = pixel[n % channels] ^ 0x20;
		}
		png_write_row(png, row);
	}
}

static void draw_png(const struct kind *kind, int depth, int interlaced, int size)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_color_16 key = { .red = 255, .green = 128, .blue = 1, .gray = 0xffdf };
	png_color palette[] = { { 0, 0, 0 }, { 255, 128, 0 } };
	png_byte alphas[] = { 255, 128 };
	png_infop info = png_create_info_struct(png);

	png_init_io(png, stdout);
	png_set_user_limits(png, size, size);
	png_set_IHDR(png, info, size, size, depth, kind->type, interlaced, 0, 0);
	if (kind->type == PNG_COLOR_TYPE_PALETTE)
		png_set_PLTE(png, info, palette, 2);
	if (kind->keyed)
		png_set_tRNS(png, info, alphas, 2, &key);
	png_write_info(png, info);
	if (size > MAX_SIZE) {
		png_write_chunk(png, (png_const_bytep)"IDAT", NULL, 0);
		return;
	}

	png_set_packing(png);
	for (int passes = png_set_interlace_handling(png); passes; passes--)
		write_rows(png, kind, png_get_channels(png, info), depth, size);
	png_write_end(png, NULL);
}

static const GifColorType colors[10] = {
	{ 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 }, { 255, 255, 255 }, { 9, 9, 9 },
};

static int color_index(char letter)
{
	static const char letters[] = "rgbw_";

	return strchr(letters, letter) - letters;
}

static void draw_frame(GifFileType *gif, const char *frame)
{
	static const int passes[][2] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	GraphicsControlBlock control = { .TransparentColor = 4 };
	int left, top, width, height;
	char options[4], rows[64];
	GifByteType block[4];
	bool interlaced;

	if (sscanf(frame, "%d,%d,%d,%d,%3[^,],%63s", &left, &top, &control.DelayTime,
		   &control.DisposalMode, options, rows) != 6)
		errx(1, "%s is no frame", frame);
	width = strcspn(rows, "/");
	height = (strlen(rows) + 1) / (width + 1);
	interlaced = strchr(options, 'i');

	if (!strchr(options, 'n'))
		EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, EGifGCBToExtension(&control, block),
				 block);
	EGifPutImageDesc(gif, left, top, width, height, interlaced,
			 strchr(options, 'l') ? GifMakeMapObject(8, colors + 2) : NULL);
	for (int pass = 0; pass < (interlaced ? 4 : 1); pass++)
		for (int y = passes[pass][0]; y < height; y += interlaced ? passes[pass][1] : 1)
			for (int x = 0; x < width; x++)
				EGifPutPixel(gif, color_index(rows[y * (width + 1) + x]));
}

static void draw_gif(int width, int height, char **frames)
{
	GifFileType *gif = EGifOpenFileHandle(1, NULL);

	EGifSetGifVersion(gif, true);
	EGifPutScreenDesc(gif, width, height, 8, 3, GifMakeMapObject(8, colors));
	EGifPutComment(gif, "to be skipped");
	while (*frames)
		draw_frame(gif, *frames++);
	EGifCloseFile(gif, NULL);
}

int main(int argc, char **argv)
{
	if (!strcmp(argv[1], "png"))
		draw_png(find_kind(argv[2]), atoi(argv[3]), atoi(argv[4]), atoi(argv[5]));
	else if (!strcmp(argv[1], "ppm"))
		draw_ppm(find_kind(argv[2]), atoi(argv[3]));
	else
		draw_gif(atoi(argv[2]), atoi(argv[3]), argv + 4);
	return 0;
}
