// SPDX-License-Identifier: GPL-2.0-only
/* A colour as people write it. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "is31ctl.h"

#define DIGITS	6

/* The driver's text_color takes the same. */
static const struct {
	const char *name;
	uint32_t rgb;
} colors[] = {
	{ "white", 0xffffff }, { "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "orange", 0xff8000 }, { "amber", 0xffbf00 }, { "purple", 0x8000ff }, { "pink", 0xff80c0 },
};

uint32_t parse_color(const char *text)
{
	const char *word = trim(format("%s", text)), *digits = word, *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		if (!strcasecmp(word, colors[i].name))
			return colors[i].rgb;
		names = format("%s %s", names, colors[i].name);
	}

	if (*word == '#')
		digits++;
	else if (!strncasecmp(word, "0x", 2))
		digits += 2;
	if (strspn(digits, "0123456789abcdefABCDEF") != DIGITS || digits[DIGITS])
		errx(STATUS_USAGE, "\"%s\" is no colour; give rrggbb, or one of:%s", word, names);
	return strtoul(digits, NULL, 16);
}

unsigned int color_part(uint32_t rgb, enum part part)
{
	return rgb >> 8 * part & 0xff;
}

unsigned int color_peak(uint32_t rgb)
{
	return MAX(color_part(rgb, RED), MAX(color_part(rgb, GREEN), color_part(rgb, BLUE)));
}
