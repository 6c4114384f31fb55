// SPDX-License-Identifier: GPL-2.0-only
/* A colour as people write it. */

#include <linux/kernel.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "display.h"

#define IS31_COLOR_DIGITS	6

/* These are is31ctl's too. */
static const struct {
	const char *name;
	u32 rgb;
} is31_color_names[] = {
	{ "white", 0xffffff }, { "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "orange", 0xff8000 }, { "amber", 0xffbf00 }, { "purple", 0x8000ff }, { "pink", 0xff80c0 },
};

static int is31_parse_hex_color(const char *buf, u32 *color)
{
	char digits[IS31_COLOR_DIGITS + 1] = {};
	size_t len = is31fl37xx_trim(&buf);
	size_t prefix = *buf == '#' ? 1 : strncasecmp(buf, "0x", 2) ? 0 : 2;

	if (len != prefix + IS31_COLOR_DIGITS ||
	    strspn(buf + prefix, "0123456789abcdefABCDEF") != IS31_COLOR_DIGITS)
		return -EINVAL;

	memcpy(digits, buf + prefix, IS31_COLOR_DIGITS);

	return kstrtou32(digits, 16, color);
}

/* Takes a name, rrggbb, #rrggbb or 0xrrggbb. Returns 0 or -EINVAL. */
int is31_parse_color(const char *buf, u32 *color)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(is31_color_names); i++) {
		if (!is31fl37xx_parse_word(buf, &is31_color_names[i].name, 1)) {
			*color = is31_color_names[i].rgb;
			return 0;
		}
	}

	return is31_parse_hex_color(buf, color);
}
