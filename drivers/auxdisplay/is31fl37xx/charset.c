// SPDX-License-Identifier: GPL-2.0-only
/* From text as people type and save it to plain characters. */

#include <linux/kernel.h>

#include "font.h"

struct is31_range {
	u32 first;
	u32 last;
};

/* Controls, marks, joiners, accents, variation selectors, skin tones and tags */
static const struct is31_range is31_no_room[] = {
	{ 0x0000, 0x001f }, { 0x007f, 0x009f }, { 0x00ad, 0x00ad }, { 0x0300, 0x036f },
	{ 0x0483, 0x0489 }, { 0x061c, 0x061c }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f }, { 0x202a, 0x202e }, { 0x2060, 0x206f }, { 0x20d0, 0x20ff },
	{ 0xfe00, 0xfe0f }, { 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff }, { 0x1f3fb, 0x1f3ff },
	{ 0xe0000, 0xe01ef },
};

static const struct is31_range is31_spaces[] = {
	{ '\t', '\r' }, { 0x0085, 0x0085 }, { 0x00a0, 0x00a0 }, { 0x1680, 0x1680 },
	{ 0x2000, 0x200a }, { 0x2028, 0x2029 }, { 0x202f, 0x202f }, { 0x205f, 0x205f },
	{ 0x3000, 0x3000 },
};

static bool is31_within(const struct is31_range *ranges, size_t count, u32 c)
{
	while (count--)
		if (c >= ranges[count].first && c <= ranges[count].last)
			return true;

	return false;
}

static u32 is31_take_accents(u32 c, const char **at, const char *end)
{
	const char *next = *at;

	while (next < end) {
		u32 mark = is31_next_char(&next, end);

		if (mark < 0x0300 || mark > 0x036f)
			break;
		c = is31_add_accent(c, mark);
		*at = next;
	}

	return c;
}

/*
 * The same as is31_next_char(), but any space or line end is ' ', and what takes no
 * room is 0. A letter takes its combining accents with it. An escape sequence is taken
 * whole, and may set *@color.
 */
u32 is31_next_plain(const char **at, const char *end, u32 *color)
{
	u32 c = is31_next_char(at, end);

	if (c == IS31_ESCAPE)
		*at = is31_skip_escape(*at, end, color);
	if (c == '\r' && *at < end && **at == '\n')
		return 0;
	if (is31_within(is31_spaces, ARRAY_SIZE(is31_spaces), c))
		return ' ';
	if (is31_within(is31_no_room, ARRAY_SIZE(is31_no_room), c))
		return 0;

	/* East Asian keyboards have a wide twin of ASCII. */
	if (c >= 0xff01 && c <= 0xff5e)
		c = c - 0xff01 + '!';

	return is31_take_accents(c, at, end);
}

/* Up to the end of the last line that is not blank. Spaces there make the gap between rounds. */
static size_t is31_length_to_last_line(const char *text, size_t bytes)
{
	const char *at = text, *end = text + bytes, *line_end = NULL;
	u32 color = IS31_TEXT_COLOR;

	while (at < end) {
		if (!line_end && (*at == '\n' || *at == '\r'))
			line_end = at;
		if (is31_next_plain(&at, end, &color) > ' ' && line_end)
			line_end = NULL;
	}

	return (line_end ?: end) - text;
}

/* A copy of what was written, less the blank lines at its end. *@bytes becomes its length. */
char *is31_message_dup(const char *buf, size_t *bytes)
{
	char *message = is31_text_dup(buf, bytes);

	if (message)
		*bytes = is31_length_to_last_line(message, *bytes);

	return message;
}
