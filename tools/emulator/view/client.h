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

/* The answer is in a new buffer, for the caller to free. Returns 0 or -errno. */
int client_call(int fd, struct emu_request request, void **answer, size_t *len);

/* All chips, in a new buffer. Returns how many, or -errno. */
int client_read_board(int fd, struct board_chip **chips);

/* What Linux calls the chip's device: "1-0050" or "spi0.0", in a static buffer. */
const char *client_address(uint32_t id);

void *xcalloc(size_t count, size_t size);

#endif
