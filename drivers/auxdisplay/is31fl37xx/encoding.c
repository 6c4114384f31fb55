// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to characters: UTF-8, Latin-1 as Windows has it, and UTF-16. */

#include <linux/slab.h>
#include <linux/string.h>

#include "font.h"

#define IS31_BOM	0xfeff

/* What Windows puts at 80h to 9Fh of Latin-1, where that has only controls */
static const u16 is31_windows_1252[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/* Takes one character of UTF-8 from before @end, or else one byte as Latin-1. */
u32 is31_next_char(const char **at, const char *end)
{
	static const u32 least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	const u8 *text = (const u8 *)(*at)++;
	unsigned int i, len = *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : 2;
	u32 c = *text & (0x7f >> len);

	if (*text < 0xc0 || *text > 0xf4)
		return *text >= 0x80 && *text < 0xa0 ? is31_windows_1252[*text - 0x80] : *text;

	for (i = 1; i < len && (const char *)text + i < end && (text[i] & 0xc0) == 0x80; i++)
		c = c << 6 | (text[i] & 0x3f);
	if (i < len || c < least[len] || c > 0x10ffff || (c >= 0xd800 && c < 0xe000))
		return *text;

	*at += len - 1;

	return c;
}

/* Windows saves "Unicode" so. As Latin-1 the mark is "ÿþ" or "þÿ", which starts no word. */
static bool is31_is_utf16(const u8 *text, size_t bytes)
{
	if (!bytes || bytes % 2)
		return false;

	return (text[0] << 8 | text[1]) == IS31_BOM || (text[1] << 8 | text[0]) == IS31_BOM;
}

static size_t is31_put_utf8(char *out, u32 c)
{
	static const u8 lead[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	size_t i, len = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;

	for (i = len - 1; i; i--, c >>= 6)
		out[i] = 0x80 | (c & 0x3f);
	*out = lead[len] | c;

	return len;
}

static size_t is31_from_utf16(char *out, const u8 *text, size_t bytes)
{
	bool big = text[0] == IS31_BOM >> 8;
	size_t i, len = 0;

	for (i = 2; i < bytes; i += 2) {
		u32 c = text[i + !big] << 8 | text[i + big];
		u32 next = i + 2 < bytes ? text[i + 2 + !big] << 8 | text[i + 2 + big] : 0;

		/* A pair of surrogates is one character, and half a pair is none. */
		if ((c & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00) {
			c = 0x10000 + ((c & 0x3ff) << 10 | (next & 0x3ff));
			i += 2;
		} else if ((c & 0xf800) == 0xd800) {
			c = IS31_BOX;
		}
		len += is31_put_utf8(out + len, c);
	}

	return len;
}

/* A copy that is31_next_char() can read, with room for a NUL. *@bytes becomes its length. */
char *is31_text_dup(const char *buf, size_t *bytes)
{
	bool wide = is31_is_utf16((const u8 *)buf, *bytes);
	char *text = kmalloc((wide ? *bytes / 2 * 3 : *bytes) + 1, GFP_KERNEL);

	if (!text)
		return NULL;

	if (wide)
		*bytes = is31_from_utf16(text, (const u8 *)buf, *bytes);
	else
		memcpy(text, buf, *bytes);

	return text;
}
