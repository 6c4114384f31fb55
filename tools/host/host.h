/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver inside an ordinary program: its own files, unchanged, on the small
 * stand-ins of kernel/, wired to the emulator's chips. Time is virtual. Work items
 * run only while the caller waits or writes, in an order that the seed picks.
 * What returns int gives 0 or -errno.
 */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HOST_PAGE_SIZE	4096
#define HOST_NEVER	UINT64_MAX
#define HOST_LINES	8

/* What the stand-ins drive. A transfer takes its time, and is false if it failed. */
struct host_hardware {
	bool (*i2c)(unsigned int bus, unsigned int address, bool read, uint8_t *data, size_t len);
	bool (*spi)(unsigned int select, const uint8_t *out, uint8_t *in, size_t len);
	void (*set_line)(unsigned int line, bool high);
	/* Sets a bit for each interrupt line that is low. Returns when that may next change. */
	uint64_t (*poll)(unsigned int *low);
};

/* kernel/sched.c */
extern uint64_t host_now_ns;		/* since boot, suspend included */
extern unsigned long host_wakeups;	/* work items that have run */

/* With 0 nothing is random, so that two versions of the driver can be compared. */
void host_seed(uint32_t seed);
void host_sleep_ns(uint64_t ns);
/* Waits until a work item has ended or been cancelled, but no longer than that. */
void host_wait_for_work(uint64_t limit_ns);
/* Waits until no work item is queued or running. Timers may still be set. */
int host_wait_for_rest(uint64_t limit_ns);

/* kernel/device.c */
void host_boot(const struct host_hardware *hardware, void (*log)(int level, const char *line));
/* Makes the devices of a whole tree, which must outlive them, and probes them. */
void host_add_devices(const void *fdt);
void host_remove_devices(void);

/* kernel/bus.c. If set, it says which transfers the adapters refuse before sending anything. */
extern bool (*host_i2c_refuses)(size_t len);

/* kernel/pm.c */
void host_suspend(void);
/* @after_ns of host_now_ns have passed in suspend. */
void host_resume(uint64_t after_ns);

/* kernel/memory.c */
extern long host_allocations;		/* that have not been freed */
extern unsigned int host_failing_allocation;	/* the n-th from now fails; 0 for none */

/* kernel/sysfs.c. @page has room for HOST_PAGE_SIZE bytes; these two return the length. */
int host_read(const char *path, char *page);
int host_write(const char *path, const void *data, size_t size);
bool host_exists(const char *path);
/* Calls @visit for each entry of a class, or of a device's "leds". */
void host_list(const char *path, void (*visit)(const char *name, void *data), void *data);

/* kernel/fb.c, on /dev/fb@n. These two return the length too. */
int host_fb_read(unsigned int n, void *data, size_t size);
int host_fb_write(unsigned int n, const void *data, size_t size, size_t offset);
int host_fb_ioctl(unsigned int n, unsigned int request, void *arg);

/* kernel/print.c: the trace events since the last call, a line each. NULL ends tracing. */
void host_trace(void (*line)(const char *text));

#endif
