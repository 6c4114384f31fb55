// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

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

uint64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

uint64_t now_ms(void)
{
	return now_us() / 1000;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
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

uint32_t random_from(uint64_t *state, uint32_t bound)
{
	/* A congruential generator: only its high bits are good. */
	*state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*state >> 32) * bound >> 32;
}

uint32_t random_below(uint32_t bound)
{
	static uint64_t state;

	if (!state)
		state = test_seed();
	return random_from(&state, bound);
}
