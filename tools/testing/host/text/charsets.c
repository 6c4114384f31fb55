// SPDX-License-Identifier: GPL-2.0-only
/* Which glyphs a text gives, in every font, however it was typed or saved. */
#include <locale.h>
#include <wctype.h>

#include "check.h"

#define BOX		"\ufffd"
#define MAX_MESSAGE	4094
#define TEXTS		150
#define ASCII		" !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`{|}~"
#define SMALL		"abcdefghijklmnopqrstuvwxyz"
#define CYRILLIC	"АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
#define SERBIAN		"ЂЅЈЉЊЋЎЏђѕјљњћўџ"
#define GREEK		"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋ"
#define SIGNS		"↖↗↘↙▁▂▃▄▅▆▇█☀☁☂❄⚡✓✗♪🔔\u2126"

static const char *const fonts[] = { "5x7", "5x7-narrow", "3x5", "3x5-narrow", "3x4" };
static struct fb *fb;

BOARD_FIXTURE(charset);

/* Two dots far apart make a wide framebuffer, in which the texts stand still. */
FIXTURE_SETUP(charset)
{
	const char *far = "issi,width = <1>; issi,dots = <2 1>; issi,position = <255 6>;";

	fb = display_load("&near &far", "%s",
			  chip_node(chip_get(IS31FL3733A), "near: %s%s",
				    grid_node(1, 1, "issi,display-only;"),
				    tile_node(1, "far", far)));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "0"));
}

static uint32_t *frame_of_bytes(const char *bytes, size_t size)
{
	if (file_write_bytes(fb_path(fb, "message"), bytes, size))
		die("a message of %zu bytes was refused", size);
	return fb_read(fb);
}

static uint32_t *frame_of(const char *text)
{
	return frame_of_bytes(text, strlen(text));
}

static bool alike(const uint32_t *frame, const char *text)
{
	return !memcmp(frame, frame_of(text), fb->size);
}

static char *utf8(unsigned int c)
{
	if (c >= 0x800)
		return str("%c%c%c", 0xe0 | c >> 12, 0x80 | (c >> 6 & 0x3f), 0x80 | (c & 0x3f));
	return c < 0x80 ? str("%c", c) : str("%c%c", 0xc0 | c >> 6, 0x80 | (c & 0x3f));
}

static void check_all_differ(const char *text)
{
	uint32_t *frames[300];
	size_t count = 0;

	for (size_t len; *text; text += len, count++) {
		for (len = 1; (text[len] & 0xc0) == 0x80; len++)
			;
		frames[count] = frame_of_bytes(text, len);
		for (size_t other = 0; other < count; other++)
			EXPECT_NE(0, memcmp(frames[count], frames[other], fb->size))
				TH_LOG("%.*s looks like number %zu", (int)len, text, other);
	}
}

TEST_F(charset, every_glyph_is_its_own)
{
	char *latin = str("%s", ASCII SMALL BOX "€←↑→↓♥");

	for (unsigned int c = 0xa1; c <= 0xff; c++)
		if (c != 0xad)
			append(&latin, "%s", utf8(c));
	check_all_differ(latin);
	check_all_differ(CYRILLIC SERBIAN BOX "0123456789");
	check_all_differ(GREEK BOX "0123456789");
	check_all_differ(SIGNS BOX "←↑→↓*xX");

	ASSERT_OK(fb_set(fb, "font", "3x5"));
	check_all_differ(ASCII SMALL BOX "°€♥↖↗↘↙");
	ASSERT_OK(fb_set(fb, "font", "3x4"));
	check_all_differ(ASCII BOX "°€♥↖↗↘↙");
}

/* The C library knows which are letters. The narrow fonts have the glyphs of their twins. */
TEST_F(charset, no_letter_is_a_box_in_any_font)
{
	static const unsigned int blocks[][2] = {
		{ 0x00c0, 0x02af }, { 0x1e00, 0x1eff }, { 0x2c60, 0x2c7f },	/* Latin */
		{ 0x0370, 0x03e1 }, { 0x03f0, 0x03ff }, { 0x1f00, 0x1fff },	/* Greek */
		{ 0x0400, 0x052f },						/* Cyrillic */
	};

	ASSERT_TRUE(setlocale(LC_CTYPE, "C.UTF-8"));
	for (size_t i = 0; i < ARRAY_SIZE(fonts); i += 2) {
		uint32_t *box, *dark;

		ASSERT_OK(fb_set(fb, "font", "%s", fonts[i]));
		box = frame_of(BOX);
		dark = frame_of(" ");
		for (size_t n = 0; n < ARRAY_SIZE(blocks); n++) {
			for (unsigned int c = blocks[n][0]; c <= blocks[n][1]; c++) {
				uint32_t *frame = iswalpha(c) ? frame_of(utf8(c)) : NULL;

				EXPECT_TRUE(!frame || (memcmp(frame, box, fb->size) &&
						       memcmp(frame, dark, fb->size)))
					TH_LOG("U+%04X in %s", c, fonts[i]);
			}
		}
	}
}

TEST_F(charset, plain_twins)
{
	static const char *const twins[][3] = {
		{ "5x7", "\xef\xbb\xbfHi\r\nyou\r\n\r\n \r\n", "Hi you" },
		{ "5x7", "a\tb\rc\nd", "a b c d" },
		{ "5x7", "I’m “in” – or — not…", "I'm \"in\" - or - not..." },
		{ "5x7", "−5", "-5" },
		{ "5x7", "9:30\u202fPM\u00a0UTC\u2009!", "9:30 PM UTC !" },
		{ "5x7", "5\xb0 caf\xe9", "5° café" },
		{ "5x7", "\x93\x80\x94", "\"€\"" },
		{ "5x7", "cafe\u0301 u\u0308 и\u0306 ε\u0301 а\u0301 q\u0308",
		  "café ü й έ а q" },
		{ "3x5", "и\u0306 е\u0308 І\u0308 \u0301u\u0308", "Y YO YI u" },
		{ "5x7", "ộ o\u0323\u0302 o\u0302\u0323 ô\u0323 ọ\u0302", "ô ô ô ô ô" },
		{ "5x7", "Hà Nội, Đắk Lắk, Việt", "Hà Nôi, Dak Lak, Viêt" },
		{ "5x7", "Қазақ ἄ Ά Oʻz Ɛɔ", "Казак α Α O'z Eo" },
		{ "3x5", "Недеља Καλημέρα", "NEDELJA KALIMERA" },
		{ "3x5", "μα Ωμέγα ΖΩΗ 1 kΩ 2 μΩ 3\u2126",
		  "MA OMEGA ZOI 1 kOhm 2 uOhm 3Ohm" },
		{ "5x7", "₀₁₂₃₄₅₆₇₈₉ ⁰⁴⁵⁶⁷⁸⁹",
		  "0123456789 0456789" },
		{ "5x7", "☀\ufe0f🌞⛅☔🌧🌨🌩", "☀☀☁☂☂❄⚡" },
		{ "5x7", "✔\ufe0f✅❌✖\ufe0e🎵🛎↗\ufe0f", "✓✓✗✗♪🔔↗" },
		{ "5x7", "\xfe\xff\xd8\x3d\xdd\x14\xdd\x14\xd8\x3d", "🔔" BOX BOX },
		{ "5x7", "a\a\b\x0f\x7f\xc2\x9b\x81z", "az" },
		{ "5x7", "\e[1;31mA\e(B\e[m\e[K\e7B\e[?25l\e[2 qC\e#8\ec", "ABC" },
		{ "5x7", "\e]0;title\aA\e]8;;é\e\\B\eP1$r\e\\C\e_x\e[mD", "ABCD" },
		{ "5x7", "A\e[3\e[mB\e[3é\e\e(\tC\e]0;x\nD\e[38;5", "ABé C D" },
		{ "5x7", "Hi\e[m\r\n\e[K\n\e", "Hi" },
		{ "5x7", "❤\ufe0f!", "♥!" },
		{ "5x7", "Łódź œuvre", "Lódz oeuvre" },
		{ "5x7", "ＡＢ１", "AB1" },
		{ "5x7", "💡中z", BOX BOX "z" },
		{ "5x7", "\xc0\xafz\xed\xa0\x80", "À¯zí €" },
		{ "5x7", "\xe2°z\xc2", "â°zÂ" },
		{ "5x7", "\xff\xfez", "ÿþz" },
		{ "5x7", "\xff\xfe\x65\x26\xac\x20", "♥€" },
		{ "5x7", "\xfe\xff\x4e\x2d\x21\x92", BOX "→" },
		{ "3x5", "Grüße, café", "Grusse, cafe" },
		{ "3x5", "Привет", "PRIVET" },
		{ "5x7", "5 μm ⬅⬆➡⬇", "5 µm ←↑→↓" },
		{ "3x5", "5 μm ⬅⬆➡⬇", "5 um <^>v" },
		{ "3x4", "5 μm ⬅⬆➡⬇", "5 UM <^>V" },
		{ "5x7", "\xff\xfe\x14\x04\x30\x04", "Да" },
		{ "3x4", "Café 12.5°", "CAFE 12.5°" },
	};
	static const char little[] = "\xff\xfe\x35\0\xac\x20 \0\x16\x04\r\0\n";
	static const char big[] = "\xfe\xff\0\x35\x20\xac\0 \x04\x16";

	for (size_t n = 0; n < ARRAY_SIZE(twins); n++) {
		ASSERT_OK(fb_set(fb, "font", "%s", twins[n][0]));
		EXPECT_TRUE(alike(frame_of(twins[n][1]), twins[n][2])) TH_LOG("%s", twins[n][2]);
	}

	EXPECT_TRUE(alike(frame_of_bytes(little, sizeof(little)), "5€ Ж"));
	EXPECT_TRUE(alike(frame_of_bytes(big, sizeof(big) - 1), "5€ Ж"));
	frame_of("Hi \r\n\n");
	EXPECT_STREQ("Hi ", fb_get(fb, "message"));
}

/* A plain text, and beside it the same as some program might have saved it */
static void make_twins(char **plain, char **odd)
{
	static const char *const forms[][6] = {
		{ " ", "\t", "\r\n", "\n", "\u00a0", "\u2003" },
		{ "'", "‘", "’", "\x92", "′", "ʼ" },
		{ "-", "‐", "–", "—", "−", "\x96" },
		{ "", "\ufeff", "\u0332", "\ufe0e", "\u200d", "\u00ad" },
		{ "", "\e[32m", "\e(B", "\e]0;é\a", "\e[38;2;1;2;3m", "\x01" },
		{ "éx", "e\u0301x", "é\u200bx", "\xe9ｘ", "éｘ", "\xe9x\ufe0f" },
		{ "z", "ż", "ž", "ź", "\x9e", "z\u030c" },
	};

	*plain = str("%s", "");
	*odd = str("%s", "");
	for (unsigned int count = random_below(35); count; count--) {
		const char *const *form = forms[random_below(ARRAY_SIZE(forms))];
		char c = '!' + random_below(94);

		append(plain, "%s%c", form[0], c);
		append(odd, "%s%c", form[random_below(ARRAY_SIZE(*forms))], c);
	}
	append(plain, "\n");
	append(odd, "%s", random_below(2) ? "\r\n" : "\n\t\n\n");
}

TEST_F(charset, random_twins_give_the_same_picture)
{
	for (unsigned int n = 0; n < TEXTS; n++) {
		char *plain, *odd;

		make_twins(&plain, &odd);
		ASSERT_OK(fb_set(fb, "font", "%s", fonts[n % ARRAY_SIZE(fonts)]));
		EXPECT_TRUE(alike(frame_of(odd), plain)) TH_LOG("%s", odd);
	}
}

/* The kernel's log is watched. What message reads is a twin of whatever was written. */
TEST_F(charset, any_bytes_of_any_length)
{
	static const uint8_t likely[] = {
		0x80, 0xbf, 0xc2, 0xd0, 0xe0, 0xe2, 0xed, 0xf0, 0xf4, '\r', 0xcc, '\e', '[', ']',
	};
	char bytes[MAX_MESSAGE];

	for (unsigned int n = 0; n < TEXTS; n++) {
		size_t size = n % 10 ? 1 + random_below(40) : MAX_MESSAGE - random_below(2) * n;
		uint32_t *frame;

		for (size_t i = 0; i < size; i++)
			bytes[i] = random_below(2) ? likely[random_below(sizeof(likely))] :
						     random_below(256);
		ASSERT_OK(fb_set(fb, "font", "%s", fonts[n % ARRAY_SIZE(fonts)]));
		frame = frame_of_bytes(bytes, size);
		/* With a line end added, what starts so may pass for UTF-16. */
		if (memchr(bytes, 0, size) || !memcmp(bytes, "\xff\xfe", 2) ||
		    !memcmp(bytes, "\xfe\xff", 2))
			continue;
		EXPECT_TRUE(alike(frame, str("%s\n", fb_get(fb, "message"))));
	}
}
