/* SPDX-License-Identifier: GPL-2.0-only */
/* The emulated board in the same program as the driver, in place of sockets and QEMU. */
#ifndef HOST_WIRING_H
#define HOST_WIRING_H

#include "host.h"

struct emu_request;

extern const struct host_hardware wiring_hardware;

/* Fits the chips of a whole tree, with random registers. */
void wiring_fit(const void *fdt, uint32_t seed);
/* A request of the emulator's protocol.h, but for EMU_BOARD. The answer lasts until the next. */
int wiring_call(const struct emu_request *request, const void *in, const void **out, size_t *size);
void wiring_set_asleep(bool asleep);

#endif
