// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's string functions that the C library lacks. */
#include "basics.h"

ssize_t strscpy(char *to, const char *from, size_t size)
{
	size_t len = strnlen(from, size - 1);

	memcpy(to, from, len);
	to[len] = 0;
	return from[len] ? -E2BIG : (ssize_t)len;
}

char *skip_spaces(const char *text)
{
	while (isspace(*text))
		text++;
	return (char *)text;
}

void *memchr_inv(const void *bytes, int value, size_t size)
{
	for (const u8 *at = bytes; size--; at++)
		if (*at != value)
			return (void *)at;
	return NULL;
}

void string_upper(char *to, const char *from)
{
	while ((*to++ = toupper(*from++)))
		;
}

int match_string(const char *const *words, size_t count, const char *text)
{
	for (size_t i = 0; i < count && words[i]; i++)
		if (!strcmp(words[i], text))
			return i;
	return -EINVAL;
}

/* One sign, digits, and at most a newline */
int kstrtos64(const char *text, unsigned int base, s64 *value)
{
	char *end;
	s64 number;

	if (!isxdigit(text[*text == '-' || *text == '+']))
		return -EINVAL;

	errno = 0;
	number = strtoll(text, &end, base);
	if (errno)
		return -ERANGE;
	if (end == text || end[*end == '\n'])
		return -EINVAL;
	*value = number;
	return 0;
}

/* @value has 32 bits. */
int kstrto_within(const char *text, unsigned int base, s64 least, s64 most, void *value)
{
	s64 number;
	int ret = !least && *text == '-' ? -EINVAL : kstrtos64(text, base, &number);

	if (ret)
		return ret;
	if (number < least || number > most)
		return -ERANGE;
	*(u32 *)value = number;
	return 0;
}
