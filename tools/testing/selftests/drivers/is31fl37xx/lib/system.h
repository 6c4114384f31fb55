/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The library serves the selftests and "make check" alike. Whatever touches the system
 * has two versions: guest.c here, and system.c of the host's tests. That is the clock,
 * files, modules, the emulator's port, a framebuffer's calls, and these.
 */
#ifndef LIB_SYSTEM_H
#define LIB_SYSTEM_H

#include "fb.h"

extern const char boards_directory[];

void delete_new_devices(void);
/* Sets the fd and the device of /dev/fb@n. Returns 0 or -errno. */
int fb_attach(struct fb *fb, unsigned int n);

/* The kernel's log: forget the past, and hand over what has come since. */
void log_skip(void);
void log_read(void (*add)(int level, const char *text));
/* Likewise the driver's tracepoint. Lines may come at any time from the first call on. */
void steps_watch(void (*add)(const char *line));
void steps_read(void (*add)(const char *line));

#endif
