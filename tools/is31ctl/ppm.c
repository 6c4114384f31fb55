// SPDX-License-Identifier: GPL-2.0-only
/* PPM and its grey twin PGM, as bytes or as text. */
#include <ctype.h>
#include <limits.h>

#include "decoder.h"

struct ppm {
	struct decoder *decoder;
	bool text;
	unsigned int max;
};

/* A comment counts as the end of its line. */
static int next_character(struct decoder *decoder)
{
	int character = decoder_next(decoder);

	if (character == '#')
		while (character != '\n' && character != '\r' && character != EOF)
			character = decoder_next(decoder);
	return character;
}

/* Also takes the one space after it. */
static unsigned int read_number(struct decoder *decoder)
{
	uint64_t number = 0;
	int character;

	do
		character = next_character(decoder);
	while (isspace(character));
	if (character == EOF)
		decoder_damaged(decoder, "it is cut short");

	for (; isdigit(character); character = next_character(decoder)) {
		number = number * 10 + character - '0';
		if (number > UINT_MAX)
			decoder_damaged(decoder, "a number is too large");
	}
	if (character != EOF && !isspace(character))
		decoder_damaged(decoder, "it has something else where a number belongs");
	return number;
}

static uint8_t read_sample(const struct ppm *ppm)
{
	size_t size = ppm->max > UINT8_MAX ? 2 : 1;
	unsigned char bytes[2] = {};
	unsigned int value;

	if (ppm->text) {
		value = read_number(ppm->decoder);
	} else {
		decoder_read(ppm->decoder, bytes + sizeof(bytes) - size, size);
		value = bytes[0] << 8 | bytes[1];
	}
	if (value > ppm->max)
		decoder_damaged(ppm->decoder, "a value is above the maximum that it states");
	return (value * 255 + ppm->max / 2) / ppm->max;
}

static uint32_t read_pixel(const struct ppm *ppm, bool grey)
{
	uint8_t red = read_sample(ppm);
	uint8_t green = grey ? red : read_sample(ppm);
	uint8_t blue = grey ? red : read_sample(ppm);

	return opaque(red, green, blue);
}

void decode_ppm(struct decoder *decoder)
{
	struct ppm ppm = { .decoder = decoder };
	struct size size;
	bool grey;
	int kind;

	/* A byte order mark may come first. */
	while (decoder_next(decoder) != 'P')
		;
	kind = decoder_next(decoder);
	ppm.text = kind == '2' || kind == '3';
	grey = kind == '2' || kind == '5';

	size.width = read_number(decoder);
	size.height = read_number(decoder);
	decoder_set_size(decoder, size);
	ppm.max = read_number(decoder);
	if (!ppm.max || ppm.max > UINT16_MAX)
		decoder_damaged(decoder, "its maximum is not 1 to 65535");

	for (unsigned int y = 0; y < size.height; y++)
		for (unsigned int x = 0; x < size.width; x++)
			scaler_change(&decoder->scaler, x, y, 0, read_pixel(&ppm, grey));
	decoder_add_frame(decoder, 0);
}
