// SPDX-License-Identifier: GPL-2.0-only
/* The escape sequences of terminals (ECMA-48). Only those that set a colour count. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "font.h"

/* The numbers in "ESC [ ... m" */
#define IS31_SGR_RESET		0
#define IS31_SGR_BLACK		30
#define IS31_SGR_FOREGROUND	38
#define IS31_SGR_DEFAULT	39
#define IS31_SGR_BACKGROUND	48
#define IS31_SGR_UNDERLINE	58
#define IS31_SGR_BRIGHT_BLACK	90
/* What follows 38, 48 and 58 */
#define IS31_SGR_RGB		2
#define IS31_SGR_INDEXED	5

/* More than any of them may be */
#define IS31_SGR_BAD		256

/* The first eight are pure, since a little of another colour shows strongly on LEDs. */
static const u32 is31_ansi_colors[] = {
	0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff,
	0x808080, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
};

static u32 is31_cube_level(unsigned int step)
{
	return step ? 55 + 40 * step : 0;
}

/* The 16 colours, a cube of 6 x 6 x 6, and 24 greys */
static u32 is31_indexed_color(unsigned int n)
{
	if (n < 16)
		return is31_ansi_colors[n];
	if (n >= 232)
		return (8 + 10 * (n - 232)) * 0x010101;

	n -= 16;

	return is31_cube_level(n / 36) << 16 | is31_cube_level(n / 6 % 6) << 8 |
	       is31_cube_level(n % 6);
}

/* Takes a number and the separator after it. An empty one is 0. @end is the 'm'. */
static unsigned int is31_sgr_number(const char **at, const char *end)
{
	unsigned int n = 0;

	if (*at > end)
		return IS31_SGR_BAD;

	for (; **at >= '0' && **at <= '9'; ++*at)
		n = min_t(unsigned int, n * 10 + **at - '0', IS31_SGR_BAD);
	++*at;

	return n;
}

/* Takes "5;n" or "2;r;g;b". Returns that colour, or @old if it is none. */
static u32 is31_sgr_color(const char **at, const char *end, u32 old)
{
	unsigned int kind = is31_sgr_number(at, end), r, g, b;

	if (kind != IS31_SGR_INDEXED && kind != IS31_SGR_RGB)
		return old;

	r = is31_sgr_number(at, end);
	if (kind == IS31_SGR_INDEXED)
		return r < IS31_SGR_BAD ? is31_indexed_color(r) : old;

	g = is31_sgr_number(at, end);
	b = is31_sgr_number(at, end);
	/* With colons a colour space may come first: "2::r:g:b". */
	if ((*at)[-1] == ':') {
		r = g;
		g = b;
		b = is31_sgr_number(at, end);
	}

	return max3(r, g, b) < IS31_SGR_BAD ? r << 16 | g << 8 | b : old;
}

static u32 is31_sgr(const char *at, const char *end, u32 color)
{
	while (at <= end) {
		unsigned int code = is31_sgr_number(&at, end);

		if (code == IS31_SGR_RESET || code == IS31_SGR_DEFAULT)
			color = IS31_TEXT_COLOR;
		else if (code >= IS31_SGR_BLACK && code < IS31_SGR_BLACK + 8)
			color = is31_ansi_colors[code - IS31_SGR_BLACK];
		else if (code >= IS31_SGR_BRIGHT_BLACK && code < IS31_SGR_BRIGHT_BLACK + 8)
			color = is31_ansi_colors[code - IS31_SGR_BRIGHT_BLACK + 8];
		else if (code == IS31_SGR_FOREGROUND)
			color = is31_sgr_color(&at, end, color);
		else if (code == IS31_SGR_BACKGROUND || code == IS31_SGR_UNDERLINE)
			is31_sgr_color(&at, end, color);

		/* What follows a colon is no code: "4:0" ends an underline. */
		while (at[-1] == ':')
			is31_sgr_number(&at, end);
	}

	return color;
}

static const char *is31_skip_range(const char *at, const char *end, char first, char last)
{
	while (at < end && *at >= first && *at <= last)
		at++;

	return at;
}

/* The byte that ends a sequence is from @first to a tilde. */
static const char *is31_skip_final(const char *at, const char *end, char first)
{
	return at < end && *at >= first && *at <= '~' ? at + 1 : at;
}

static const char *is31_skip_csi(const char *at, const char *end, u32 *color)
{
	const char *numbers_end = is31_skip_range(at, end, '0', ';');

	if (numbers_end < end && *numbers_end == 'm')
		*color = is31_sgr(at, numbers_end, *color);

	at = is31_skip_range(at, end, '0', '?');
	at = is31_skip_range(at, end, ' ', '/');

	return is31_skip_final(at, end, '@');
}

/* A title or a link ends with BEL or "ESC \". One that lacks both hides only its own line. */
static const char *is31_skip_string(const char *at, const char *end)
{
	while (at < end && *at != '\a' && *at != IS31_ESCAPE && *at != '\n' && *at != '\r')
		at++;

	return at;
}

/*
 * Returns the end of the sequence whose ESC is just before @at, and changes *@color if it
 * says so. One that is cut off ends before the first byte that cannot be part of it.
 */
const char *is31_skip_escape(const char *at, const char *end, u32 *color)
{
	if (at == end)
		return at;
	if (*at == '[')
		return is31_skip_csi(at + 1, end, color);
	if (*at && strchr("]PX^_", *at))
		return is31_skip_string(at + 1, end);

	at = is31_skip_range(at, end, ' ', '/');

	return is31_skip_final(at, end, '0');
}
