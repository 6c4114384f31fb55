// SPDX-License-Identifier: GPL-2.0-only
/* The breaches of the datasheets that nobody has collected yet, as text. */
#include <stdarg.h>
#include <stdio.h>

#include "chip.h"

#define LINE_MAX_LEN	192

/* The first breaches explain the rest, so those that do not fit are dropped. */
static char text[100 * LINE_MAX_LEN];
static size_t used;

/* A burst that breaks a rule breaks it with every byte: once a message is enough. */
static struct {
	const struct chip *chip;
	const char *fmt;
} reported[8];
static size_t reported_count;

void breach_next_message(void)
{
	reported_count = 0;
}

static bool repeats(const struct chip *chip, const char *fmt)
{
	for (size_t i = 0; i < reported_count; i++)
		if (reported[i].chip == chip && reported[i].fmt == fmt)
			return true;

	if (reported_count < ARRAY_SIZE(reported)) {
		reported[reported_count].chip = chip;
		reported[reported_count++].fmt = fmt;
	}
	return false;
}

void breach(const struct chip *chip, const char *fmt, ...)
{
	char where[16], what[LINE_MAX_LEN - 40];
	va_list args;

	if (used + LINE_MAX_LEN > sizeof(text) || repeats(chip, fmt))
		return;

	if (chip->name & EMU_SPI(0))
		snprintf(where, sizeof(where), "spi0.%u", chip->name & 0xff);
	else
		snprintf(where, sizeof(where), "%u-%04x", chip->name >> 8 & 0xff,
			 chip->name & 0xff);

	va_start(args, fmt);
	vsnprintf(what, sizeof(what), fmt, args);
	va_end(args);
	used += snprintf(text + used, LINE_MAX_LEN, "%s %s: %s\n", chip->state.model, where, what);
}

const char *breach_text(void)
{
	return text;
}

void breach_forget(void)
{
	text[0] = '\0';
	used = 0;
	reported_count = 0;
}
