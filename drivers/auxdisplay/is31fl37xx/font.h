/* SPDX-License-Identifier: GPL-2.0-only */
/* Characters and their glyphs. */
#ifndef IS31FL37XX_FONT_H
#define IS31FL37XX_FONT_H

#include <linux/limits.h>
#include <linux/types.h>

#define IS31_STRIP_GLYPHS	14
#define IS31_TALLEST_FONT	7
/* Every font has a glyph for this, the box that stands for all that it lacks. */
#define IS31_BOX		0xfffd
/* The most glyphs that one character becomes */
#define IS31_LONGEST_SPELLING	3
#define IS31_ESCAPE		0x1b
/* In place of a colour: whatever text_color is when the letter is drawn */
#define IS31_TEXT_COLOR		U32_MAX

/* Glyphs side by side, a column apart: a line of their characters, and then their rows. */
struct is31_strip {
	const char *line[1 + IS31_TALLEST_FONT];
};

struct is31_font {
	const char *name;
	unsigned int width;
	unsigned int height;
	const struct is31_strip *strips;	/* up to an empty one */
	bool narrow;				/* a glyph is as wide as its ink */
};

enum is31_font_id { IS31_5X7, IS31_5X7_NARROW, IS31_3X5, IS31_3X5_NARROW, IS31_3X4, IS31_FONTS };

extern const struct is31_strip is31_strips_5x7[], is31_strips_3x5[], is31_strips_3x4[];
extern const struct is31_font is31_fonts[IS31_FONTS];

/* font.c */
unsigned int is31_font_spell(const struct is31_font *font, u32 c, u16 *glyphs);
bool is31_font_has(const struct is31_font *font, u32 c);
bool is31_font_pixel(const struct is31_font *font, u16 glyph, unsigned int x, unsigned int y);
bool is31_font_is_digit(const struct is31_font *font, u16 glyph);
unsigned int is31_font_ink(const struct is31_font *font, u16 glyph, unsigned int *left);

/* charset.c */
char *is31_message_dup(const char *buf, size_t *bytes);
u32 is31_next_plain(const char **at, const char *end, u32 *color);

/* encoding.c */
char *is31_text_dup(const char *buf, size_t *bytes);
u32 is31_next_char(const char **at, const char *end);

/* escape.c */
const char *is31_skip_escape(const char *at, const char *end, u32 *color);

/* spelling.c */
u32 is31_add_accent(u32 c, u32 mark);
u32 is31_drop_accent(u32 c);
const char *is31_stand_in(u32 c);

#endif
