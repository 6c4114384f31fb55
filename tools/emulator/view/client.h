/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to the emulator, from the host or from the guest. */
#ifndef VIEW_CLIENT_H
#define VIEW_CLIENT_H

#include <stddef.h>

#include "../protocol.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))

struct board_chip {
	uint32_t id;
	struct emu_state state;
};

struct board {
	size_t chips, places;
	struct board_chip *chip;
	struct emu_place *place;
};

/* The answer is in a new buffer, for the caller to free. Returns 0 or -errno. */
int client_call(int fd, struct emu_request request, void **answer, size_t *len);

/* All chips, in a new buffer. Returns how many, or -errno. */
int client_read_board(int fd, struct board_chip **chips);

/* The same with the displays' places. Returns 0 or -errno. */
int client_read_all(int fd, struct board *board);
/* As a file. These end the program if they cannot. */
void board_save(const struct board *board, const char *path);
struct board board_restore(const char *path);

/* What Linux calls the chip's device: "1-0050" or "spi0.0", in a static buffer. */
const char *client_address(uint32_t id);

void *xcalloc(size_t count, size_t size);

#endif
