// SPDX-License-Identifier: GPL-2.0-only
/* Strings and small files. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "is31ctl.h"

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		errx(STATUS_ERROR, "out of memory");
	return memory;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		errx(STATUS_ERROR, "out of memory");
	va_end(args);
	return text;
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && strchr(BLANKS, text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, BLANKS);
}

const char *last_name(const char *path)
{
	return strrchr(path, '/') + 1;
}

bool has_file(const char *directory, const char *name)
{
	return !access(format("%s/%s", directory, name), F_OK);
}

int open_file(const char *directory, const char *name, int flags)
{
	char *path = format("%s/%s", directory, name);
	int fd = open(path, flags | O_CLOEXEC);

	free(path);
	return fd;
}

char *read_file(const char *directory, const char *name)
{
	int fd = open_file(directory, name, O_RDONLY);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "r");
	char *text = NULL;
	size_t size = 0;
	ssize_t len;
	int error;

	if (!file)
		return NULL;

	/* A device tree's strings end in a NUL, and no other file holds one. */
	len = getdelim(&text, &size, '\0', file);
	error = ferror(file) ? errno : 0;
	fclose(file);
	if (len <= 0) {
		free(text);
		errno = error;
		return error ? NULL : format("%s", "");
	}

	if (text[len - 1] == '\n')
		text[len - 1] = '\0';
	return text;
}

char *need_file(const char *directory, const char *name)
{
	char *text = read_file(directory, name);

	if (!text)
		err(STATUS_ERROR, "%s/%s", directory, name);
	return text;
}

int write_file(const char *directory, const char *name, const char *text)
{
	int fd = open_file(directory, name, O_WRONLY);
	int error;

	if (fd < 0)
		return errno;

	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);
	return error;
}

void put_file(const char *directory, const char *name, const char *text)
{
	errno = write_file(directory, name, text);
	if (errno)
		err(STATUS_ERROR, "%s/%s", directory, name);
}

static int natural_order(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

struct list find_paths(const char *directory, const char *pattern)
{
	char *quoted = allocate(2 * strlen(directory) + 1), *end = quoted;
	glob_t found;

	/* An LED's name may hold anything but a slash. */
	for (; *directory; *end++ = *directory++)
		if (strchr("*?[\\", *directory))
			*end++ = '\\';

	if (glob(format("%s/%s", quoted, pattern), GLOB_NOSORT, NULL, &found))
		return (struct list){};

	qsort(found.gl_pathv, found.gl_pathc, sizeof(*found.gl_pathv), natural_order);
	return (struct list){ found.gl_pathc, found.gl_pathv };
}

void list_add(struct list *list, char *item)
{
	list->item = realloc(list->item, (list->count + 2) * sizeof(*list->item));
	if (!list->item)
		errx(STATUS_ERROR, "out of memory");

	list->item[list->count++] = item;
	list->item[list->count] = NULL;
}

struct list split_words(const char *text)
{
	struct list words = {};

	for (char *word = strtok(format("%s", text), " "); word; word = strtok(NULL, " "))
		list_add(&words, word);
	return words;
}

int lock_directory(const char *directory, const char *waiting)
{
	int fd = open_file(directory, ".", O_RDONLY);

	if (fd >= 0 && waiting && flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		warnx("%s", waiting);
	if (fd < 0 || flock(fd, LOCK_EX))
		err(STATUS_ERROR, "%s", directory);
	return fd;
}
