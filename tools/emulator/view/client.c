// SPDX-License-Identifier: GPL-2.0-only
/* Talking to the emulator, from the host or from the guest. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client.h"

void *xcalloc(size_t count, size_t size)
{
	void *p = calloc(count ?: 1, size);

	if (!p)
		err(1, "calloc");
	return p;
}

static int read_all(int fd, void *buf, size_t len)
{
	for (ssize_t got; len; buf += got, len -= got) {
		got = read(fd, buf, len);
		if (got <= 0)
			return -EPIPE;
	}
	return 0;
}

/* The guest's port may still hold part of an answer to a client that was killed. */
static int read_reply(int fd, uint32_t tag, struct emu_reply *reply)
{
	char *bytes = (char *)reply;
	int ret = read_all(fd, reply, sizeof(*reply));

	while (!ret && (reply->magic != EMU_MAGIC || reply->tag != tag)) {
		memmove(bytes, bytes + 1, sizeof(*reply) - 1);
		ret = read_all(fd, bytes + sizeof(*reply) - 1, 1);
	}
	return ret;
}

int client_call(int fd, struct emu_request request, void **answer, size_t *len)
{
	struct emu_reply reply;
	static uint16_t calls;
	void *data;
	int ret;

	request.magic = EMU_MAGIC;
	request.tag = (uint32_t)getpid() << 16 | calls++;
	if (write(fd, &request, sizeof(request)) != sizeof(request) ||
	    read_reply(fd, request.tag, &reply))
		return -EPIPE;

	data = xcalloc(reply.len, 1);
	ret = read_all(fd, data, reply.len) ?: reply.status;
	if (ret || !answer) {
		free(data);
		return ret;
	}
	*answer = data;
	*len = reply.len;
	return 0;
}

static int read_chip(int fd, struct board_chip *chip)
{
	struct emu_request request = { .op = EMU_STATE, .chip = chip->id };
	size_t len;
	void *state;
	int ret = client_call(fd, request, &state, &len);

	if (ret)
		return ret;
	if (len == sizeof(chip->state))
		memcpy(&chip->state, state, len);
	else
		ret = -EPROTO;
	free(state);
	return ret;
}

int client_read_board(int fd, struct board_chip **chips)
{
	size_t len, count;
	void *ids;
	int ret = client_call(fd, (struct emu_request){ .op = EMU_LIST }, &ids, &len);

	if (ret)
		return ret;
	count = len / sizeof(uint32_t);
	*chips = xcalloc(count, sizeof(**chips));
	for (size_t i = 0; i < count && !ret; i++) {
		(*chips)[i].id = ((uint32_t *)ids)[i];
		ret = read_chip(fd, &(*chips)[i]);
	}
	free(ids);
	if (ret)
		free(*chips);
	return ret ?: (int)count;
}

int client_read_all(int fd, struct board *board)
{
	int ret = client_read_board(fd, &board->chip);
	void *places;
	size_t len;

	if (ret < 0)
		return ret;

	board->chips = ret;
	ret = client_call(fd, (struct emu_request){ .op = EMU_PLACES }, &places, &len);
	if (ret) {
		free(board->chip);
		return ret;
	}
	board->place = places;
	board->places = len / sizeof(*board->place);
	return 0;
}

void board_save(const struct board *board, const char *path)
{
	uint32_t head[] = { EMU_MAGIC, board->chips, board->places };
	FILE *file = fopen(path, "wb");

	if (!file)
		err(1, "%s", path);
	fwrite(head, sizeof(head), 1, file);
	fwrite(board->chip, sizeof(*board->chip), board->chips, file);
	fwrite(board->place, sizeof(*board->place), board->places, file);
	if (ferror(file) || fclose(file))
		err(1, "%s", path);
}

struct board board_restore(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct board board = {};
	uint32_t head[3];

	if (!file)
		err(1, "%s", path);
	if (fread(head, sizeof(head), 1, file) != 1 || head[0] != EMU_MAGIC)
		errx(1, "%s was not written by \"emu save\"", path);

	board.chip = xcalloc(head[1], sizeof(*board.chip));
	board.place = xcalloc(head[2], sizeof(*board.place));
	board.chips = fread(board.chip, sizeof(*board.chip), head[1], file);
	board.places = fread(board.place, sizeof(*board.place), head[2], file);
	if (board.chips != head[1] || board.places != head[2])
		errx(1, "%s is cut short", path);
	fclose(file);
	return board;
}

const char *client_address(uint32_t id)
{
	static char text[16];

	if ((id & ~0xff) == EMU_SPI(0))
		snprintf(text, sizeof(text), "spi0.%u", id & 0xff);
	else
		snprintf(text, sizeof(text), "%u-%04x", id >> 8 & 0xff, id & 0xff);
	return text;
}
