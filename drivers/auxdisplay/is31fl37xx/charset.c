// SPDX-License-Identifier: GPL-2.0-only
/* From text as people type and save it to plain characters. */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "font.h"

#define IS31_BOM	0xfeff

struct is31_range {
	u32 first;
	u32 last;
};

/* Marks, joiners, accents, variation selectors and skin tones */
static const struct is31_range is31_no_room[] = {
	{ 0x0000, 0x0000 }, { 0x00ad, 0x00ad }, { 0x0300, 0x036f }, { 0x1ab0, 0x1aff },
	{ 0x1dc0, 0x1dff }, { 0x200b, 0x200f }, { 0x202a, 0x202e }, { 0x2060, 0x206f },
	{ 0x20d0, 0x20ff }, { 0xfe00, 0xfe0f }, { 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff },
	{ 0x1f3fb, 0x1f3ff }, { 0xe0100, 0xe01ef },
};

static const struct is31_range is31_spaces[] = {
	{ '\t', '\r' }, { 0x0085, 0x0085 }, { 0x00a0, 0x00a0 }, { 0x1680, 0x1680 },
	{ 0x2000, 0x200a }, { 0x2028, 0x2029 }, { 0x202f, 0x202f }, { 0x205f, 0x205f },
	{ 0x3000, 0x3000 },
};

/* What Windows puts at 80h to 9Fh of Latin-1, where that has only controls */
static const u16 is31_windows_1252[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/* Any character on the left shows as the text on the right, in a font that lacks it. */
static const char *const is31_stand_ins[][2] = {
	{ "‘’‚‛′ʼ´", "'" }, { "“”„‟″¨", "\"" },
	{ "‐‑‒–—―−¯", "-" }, { "…", "..." }, { "‹«←", "<" },
	{ "›»→", ">" }, { "↑ˆ", "^" }, { "↓", "v" }, { "˜", "~" }, { "·", "." },
	{ "•", "*" }, { "¸", "," }, { "¡", "!" }, { "¿", "?" }, { "¦", "|" },
	{ "÷⁄∕", "/" }, { "×", "x" }, { "±", "+-" }, { "¹", "1" }, { "²", "2" },
	{ "³", "3" }, { "¼", "1/4" }, { "½", "1/2" }, { "¾", "3/4" }, { "©", "(c)" },
	{ "®", "(R)" }, { "™", "TM" }, { "№", "No" }, { "£", "GBP" }, { "º˚", "°" },
	{ "℃", "°C" }, { "℉", "°F" }, { "❤♡", "♥" }, { "⬅", "←" }, { "⬆", "↑" },
	{ "➡", "→" }, { "⬇", "↓" }, { "μ", "µ" },

	{ "ÀÁÂÃÄÅĀĂĄ", "A" }, { "àáâãäåāăąª", "a" }, { "Æ", "AE" },
	{ "æ", "ae" }, { "ÇĆĈĊČ", "C" }, { "çćĉċč¢", "c" }, { "ÐĎĐ", "D" },
	{ "ðďđ", "d" }, { "ÈÉÊËĒĔĖĘĚ", "E" }, { "èéêëēĕėęě", "e" },
	{ "ƒ", "f" }, { "ĜĞĠĢ", "G" }, { "ĝğġģ", "g" }, { "ĤĦ", "H" }, { "ĥħ", "h" },
	{ "ÌÍÎÏĨĪĬĮİ", "I" }, { "ìíîïĩīĭįı", "i" }, { "Ĳ", "IJ" },
	{ "ĳ", "ij" }, { "Ĵ", "J" }, { "ĵ", "j" }, { "Ķ", "K" }, { "ķĸ", "k" },
	{ "ĹĻĽĿŁ", "L" }, { "ĺļľŀł", "l" }, { "ÑŃŅŇŊ", "N" },
	{ "ñńņňŉŋ", "n" }, { "ÒÓÔÕÖØŌŎŐ", "O" }, { "òóôõöøōŏő", "o" },
	{ "Œ", "OE" }, { "œ", "oe" }, { "ŔŖŘ", "R" }, { "ŕŗř", "r" }, { "ŚŜŞŠȘ", "S" },
	{ "śŝşšșſ", "s" }, { "ẞ", "SS" }, { "ß", "ss" }, { "ŢŤŦȚ", "T" },
	{ "ţťŧț", "t" }, { "Þ", "Th" }, { "þ", "th" }, { "ÙÚÛÜŨŪŬŮŰŲ", "U" },
	{ "ùúûüũūŭůűųµ", "u" }, { "Ŵ", "W" }, { "ŵ", "w" }, { "ÝŶŸ¥", "Y" },
	{ "ýÿŷ", "y" }, { "ŹŻŽ", "Z" }, { "źżž", "z" },

	/* Three columns are too few for many of these, and half an alphabet reads worst. */
	{ "Аа", "A" }, { "Бб", "B" }, { "Вв", "V" }, { "ГгҐґ", "G" }, { "Дд", "D" },
	{ "ЕеЭэ", "E" }, { "Ёё", "YO" }, { "Єє", "YE" }, { "Жж", "ZH" }, { "Зз", "Z" },
	{ "ИиІі", "I" }, { "Її", "YI" }, { "ЙйЫы", "Y" }, { "Кк", "K" },
	{ "Лл", "L" }, { "Мм", "M" }, { "Нн", "N" }, { "Оо", "O" }, { "Пп", "P" },
	{ "Рр", "R" }, { "Сс", "S" }, { "Тт", "T" }, { "Уу", "U" }, { "Фф", "F" },
	{ "Хх", "KH" }, { "Цц", "TS" }, { "Чч", "CH" }, { "Шш", "SH" }, { "Щщ", "SCH" },
	{ "ЪъЬь", "'" }, { "Юю", "YU" }, { "Яя", "YA" },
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

static bool is31_within(const struct is31_range *ranges, size_t count, u32 c)
{
	while (count--)
		if (c >= ranges[count].first && c <= ranges[count].last)
			return true;

	return false;
}

/* The same, but any space or line end is ' ', and what takes no room is 0. */
u32 is31_next_plain(const char **at, const char *end)
{
	u32 c = is31_next_char(at, end);

	if (is31_within(is31_no_room, ARRAY_SIZE(is31_no_room), c) ||
	    (c == '\r' && *at < end && **at == '\n'))
		return 0;
	if (is31_within(is31_spaces, ARRAY_SIZE(is31_spaces), c))
		return ' ';

	/* East Asian keyboards have a wide twin of ASCII. */
	return c >= 0xff01 && c <= 0xff5e ? c - 0xff01 + '!' : c;
}

const char *is31_stand_in(u32 c)
{
	unsigned int i;

	for (i = 0; c > '~' && i < ARRAY_SIZE(is31_stand_ins); i++) {
		const char *at = is31_stand_ins[i][0], *end = at + strlen(at);

		while (at < end)
			if (is31_next_char(&at, end) == c)
				return is31_stand_ins[i][1];
	}

	return NULL;
}

/* Up to the end of the last line that is not blank. Spaces there make the gap between rounds. */
static size_t is31_length_to_last_line(const char *text, size_t bytes)
{
	const char *at = text, *end = text + bytes, *line_end = NULL;

	while (at < end) {
		if (!line_end && (*at == '\n' || *at == '\r'))
			line_end = at;
		if (is31_next_plain(&at, end) > ' ' && line_end)
			line_end = NULL;
	}

	return (line_end ?: end) - text;
}

/* Windows saves "Unicode" so. As Latin-1 the mark is "ÿþ" or "þÿ", which starts no word. */
static bool is31_is_utf16(const u8 *text, size_t bytes)
{
	if (!bytes || bytes % 2)
		return false;

	return (text[0] << 8 | text[1]) == IS31_BOM || (text[1] << 8 | text[0]) == IS31_BOM;
}

static size_t is31_from_utf16(char *out, const u8 *text, size_t bytes)
{
	bool big = text[0] == IS31_BOM >> 8;
	size_t i, len = 0;

	for (i = 2; i < bytes; i += 2) {
		u16 c = text[i + !big] << 8 | text[i + big];

		/* A pair of surrogates is one character, which no font has. */
		if (c >= 0xdc00 && c < 0xe000)
			continue;
		if (c >= 0xd800 && c < 0xdc00)
			c = IS31_BOX;

		if (c >= 0x800) {
			out[len++] = 0xe0 | c >> 12;
			out[len++] = 0x80 | (c >> 6 & 0x3f);
		} else if (c >= 0x80) {
			out[len++] = 0xc0 | c >> 6;
		}
		out[len++] = c >= 0x80 ? 0x80 | (c & 0x3f) : c;
	}

	return len;
}

/* A copy of what was written, less the blank lines at its end. *@bytes becomes its length. */
char *is31_message_dup(const char *buf, size_t *bytes)
{
	bool wide = is31_is_utf16((const u8 *)buf, *bytes);
	char *message = kmalloc((wide ? *bytes / 2 * 3 : *bytes) + 1, GFP_KERNEL);

	if (!message)
		return NULL;

	if (wide)
		*bytes = is31_from_utf16(message, (const u8 *)buf, *bytes);
	else
		memcpy(message, buf, *bytes);
	*bytes = is31_length_to_last_line(message, *bytes);

	return message;
}
