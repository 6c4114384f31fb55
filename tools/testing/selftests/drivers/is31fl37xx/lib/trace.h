/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's trace events, and what they say of the driver's costs. */
#ifndef LIB_TRACE_H
#define LIB_TRACE_H

#include "util.h"

#define TRACE_WORK	"workqueue_queue_work workqueue_execute_start workqueue_execute_end"
#define TRACE_ALLOCS	"kmalloc kmem_cache_alloc"

struct event {
	int pid;
	uint64_t time_us;	/* as now_us() */
	const char *name;
	const char *text;
};

struct trace {
	size_t count;
	struct event *event;
};

#define for_each_event(e, trace) \
	for (const struct event *e = (trace)->event; e < (trace)->event + (trace)->count; e++)

/* @events are names with spaces between. Both die if they cannot, or if events were lost. */
void trace_start(const char *events);
struct trace trace_stop(void);

/* Whether it has that name, and @text somewhere in its text. */
bool event_is(const struct event *event, const char *name, const char *text);
/* The number after "<@field>=", in that @base. Dies if there is none. */
long long event_number(const struct event *event, const char *field, int base);

/* From TRACE_WORK: how often any work ran for the drivers. */
unsigned int trace_wakeups(const struct trace *trace);
/* From workqueue_queue_work: the flushes that this process queued in its own context. */
unsigned int trace_flushes_queued(const struct trace *trace);
/* From TRACE_WORK and TRACE_ALLOCS: what flushes allocated, in the I2C adapter or outside it. */
unsigned int trace_flush_allocations(const struct trace *trace, bool in_adapter);

#endif
