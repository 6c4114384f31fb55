// SPDX-License-Identifier: GPL-2.0-only
/* PNG, through libpng, a row at a time. */
#include "decoder.h"

#ifdef HAVE_LIBPNG
#include <err.h>
#include <png.h>
#include <stdlib.h>

/* The pixels that one pass brings */
struct pass {
	unsigned int x, y, x_step, y_step;
};

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
	decoder_read(png_get_io_ptr(png), bytes, count);
}

static void fail(png_structp png, png_const_charp why)
{
	decoder_damaged(png_get_error_ptr(png), why);
}

/* Whatever harms the pixels is an error, and the rest is of no use to the user. */
static void drop_warning(png_structp png, png_const_charp why)
{
}

static void read_pass(png_structp png, struct scaler *scaler, struct pass pass)
{
	png_bytep row;

	/* A narrow picture has passes with no pixels, and those have no rows. */
	if (pass.x >= scaler->from.width)
		return;

	row = allocate(4 * scaler->from.width);
	for (unsigned int y = pass.y; y < scaler->from.height; y += pass.y_step) {
		png_const_bytep argb = row;

		png_read_row(png, row, NULL);
		for (unsigned int x = pass.x; x < scaler->from.width; x += pass.x_step, argb += 4)
			scaler_change(scaler, x, y, 0, png_get_uint_32(argb));
	}
	free(row);
}

static struct pass adam7_pass(int number)
{
	return (struct pass){ PNG_PASS_START_COL(number), PNG_PASS_START_ROW(number),
			      PNG_PASS_COL_OFFSET(number), PNG_PASS_ROW_OFFSET(number) };
}

static void ask_for_argb(png_structp png, png_infop info)
{
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_swap_alpha(png);
	png_set_filler(png, 0xff, PNG_FILLER_BEFORE);
	png_read_update_info(png, info);
}

void decode_png(struct decoder *decoder)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, fail,
						 drop_warning);
	png_infop info = png_create_info_struct(png);
	struct size size;

	if (!info)
		errx(STATUS_ERROR, "cannot start libpng");

	png_set_read_fn(png, decoder, read_bytes);
	png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
	/* Our limit is lower, and its message is clearer. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Texts and colour profiles are skipped, since they may unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
	size.width = png_get_image_width(png, info);
	size.height = png_get_image_height(png, info);
	decoder_set_size(decoder, size);
	ask_for_argb(png, info);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, &decoder->scaler, (struct pass){ 0, 0, 1, 1 });
	else
		for (int number = 0; number < PNG_INTERLACE_ADAM7_PASSES; number++)
			read_pass(png, &decoder->scaler, adam7_pass(number));

	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
	decoder_add_frame(decoder, 0);
}
#else
void decode_png(struct decoder *decoder)
{
	decoder_lacks(decoder, "libpng-dev");
}
#endif
