// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "util.h"

static void *checked(void *memory)
{
	if (!memory) {
		fputs("# out of memory\n", stderr);
		abort();
	}
	return memory;
}

void *zalloc(size_t size)
{
	return checked(calloc(1, size));
}

char *vstr(const char *fmt, va_list args)
{
	char *text;

	return checked(vasprintf(&text, fmt, args) < 0 ? NULL : text);
}

char *str(const char *fmt, ...)
{
	return FORMATTED();
}

void append(char **text, const char *fmt, ...)
{
	size_t used = *text ? strlen(*text) : 0;
	char *more = FORMATTED();
	size_t size = strlen(more) + 1;

	*text = checked(realloc(*text, used + size));
	memcpy(*text + used, more, size);
	free(more);
}

unsigned int count_lines(const char *text)
{
	unsigned int lines = 0;

	for (; *text; text++)
		lines += *text == '\n' || !text[1];
	return lines;
}

void note(const char *fmt, ...)
{
	char *text = FORMATTED(), *rest = text, *line;

	while ((line = strsep(&rest, "\n")) && (*line || rest))
		fprintf(stderr, "# %s\n", line);
	free(text);
}

void die(const char *fmt, ...)
{
	note("%s", FORMATTED());
	abort();
}

int shell(const char *fmt, ...)
{
	char *command = FORMATTED();
	int status = system(command);

	free(command);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -EINTR;
}

uint32_t test_seed(void)
{
	const char *text = getenv("SEED");
	unsigned long seed;
	char *end;

	if (!text || !*text)
		return 1;

	seed = strtoul(text, &end, 0);
	if (*end)
		die("SEED=%s is not a number", text);
	return seed;
}

static uint64_t random_state;

void random_restart(uint32_t sequence)
{
	random_state = (uint64_t)sequence * 0x9e3779b97f4a7c15 + test_seed();
}

uint32_t random_below(uint32_t bound)
{
	if (!random_state)
		random_restart(0);

	/* A congruential generator: only its high bits are good. */
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (random_state >> 32) * bound >> 32;
}
