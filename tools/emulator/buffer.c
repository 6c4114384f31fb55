// SPDX-License-Identifier: GPL-2.0-only
/* Buffers that grow. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emulator.h"

/* A NUL follows the data, so that text can be used in place. */
void buffer_add(struct buffer *buffer, const void *data, size_t len)
{
	if (buffer->len + len >= buffer->size) {
		buffer->size = 2 * (buffer->len + len) + 1;
		buffer->data = realloc(buffer->data, buffer->size);
		if (!buffer->data)
			err(2, "realloc");
	}
	if (len)
		memcpy(buffer->data + buffer->len, data, len);
	buffer->len += len;
	buffer->data[buffer->len] = '\0';
}

void buffer_drop(struct buffer *buffer, size_t len)
{
	if (!len)
		return;
	buffer->len -= len;
	memmove(buffer->data, buffer->data + len, buffer->len + 1);
}

/* Adds all that @fd has now; false at its end. */
bool buffer_receive(struct buffer *buffer, int fd)
{
	uint8_t chunk[16384];
	ssize_t len;

	buffer_add(buffer, NULL, 0);
	while ((len = read(fd, chunk, sizeof(chunk))) > 0)
		buffer_add(buffer, chunk, len);
	return len < 0 && errno == EAGAIN;
}

bool buffer_read_file(struct buffer *buffer, const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return false;
	buffer_receive(buffer, fd);
	close(fd);
	return true;
}
