// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"
#include "trace.h"

#define TRACING		"/sys/kernel/tracing/"

static void set(const char *file, const char *value)
{
	int ret = file_write(str(TRACING "%s", file), "%s", value);

	if (ret)
		die("cannot write \"%s\" to " TRACING "%s: %s", value, file, strerror(-ret));
}

void trace_start(const char *events)
{
	char *rest = str("%s", events);

	set("tracing_on", "0");
	set("events/enable", "0");
	/* This empties the buffer too. */
	set("trace_clock", "mono");
	while (rest)
		set("set_event", strsep(&rest, " "));
	set("tracing_on", "1");
}

/* "kworker/u9:0-45 [000] d..2. 12.345678: name: text" */
static struct event parse(char *line)
{
	char *cpu = strstr(line, " [00"), *pid = cpu ? memrchr(line, '-', cpu - line) : NULL;
	unsigned long seconds, us;
	char name[64];
	int text;

	if (!pid || sscanf(cpu, " %*s %*s %lu.%lu: %63[^:]: %n", &seconds, &us, name, &text) != 3)
		die("cannot read the trace: %s", line);

	return (struct event){
		.pid = atoi(pid + 1),
		.time_us = seconds * 1000000 + us,
		.name = str("%s", name),
		.text = str("%s", strtok(cpu + text, "\n") ?: ""),
	};
}

struct trace trace_stop(void)
{
	struct trace trace = {};
	size_t size = 0, kept = 0, written;
	char *line = NULL;
	FILE *file;

	set("tracing_on", "0");
	set("events/enable", "0");
	file = fopen(TRACING "trace", "re");
	if (!file)
		die("cannot open the trace: %m");

	while (getline(&line, &size, file) > 0) {
		if (sscanf(line, "# entries-in-buffer/entries-written: %zu/%zu", &kept,
			   &written) == 2) {
			if (kept != written)
				die("the trace lost %zu events", written - kept);
			trace.event = zalloc((kept + 1) * sizeof(*trace.event));
		} else if (*line != '#' && trace.count < kept) {
			trace.event[trace.count++] = parse(line);
		}
	}
	fclose(file);
	free(line);
	return trace;
}

bool event_is(const struct event *event, const char *name, const char *text)
{
	return !strcmp(event->name, name) && strstr(event->text, text);
}

long long event_number(const struct event *event, const char *field, int base)
{
	const char *at = strstr(event->text, str("%s=", field));

	if (!at)
		die("no %s in %s: %s", field, event->name, event->text);
	return strtoull(at + strlen(field) + 1, NULL, base);
}

unsigned int trace_wakeups(const struct trace *trace)
{
	static const char *const works[] = {
		"is31_", "set_brightness_delayed", "fb_deferred_io_work", "pm_runtime_work", NULL
	};
	unsigned int count = 0;

	for_each_event(event, trace)
		for (const char *const *work = works; *work; work++)
			count += event_is(event, "workqueue_execute_start", *work);
	return count;
}

unsigned int trace_flushes_queued(const struct trace *trace)
{
	unsigned int count = 0;

	for_each_event(event, trace)
		count += event->pid == getpid() &&
			 event_is(event, "workqueue_queue_work", "is31_flush_work");
	return count;
}

static bool during_a_flush(const struct trace *trace, const struct event *event)
{
	for (const struct event *earlier = event; earlier-- > trace->event;)
		if (earlier->pid == event->pid && strstr(earlier->name, "workqueue_execute"))
			return event_is(earlier, "workqueue_execute_start", "is31_flush_work");
	return false;
}

/* At -Os the adapter calls a copy of kzalloc() or the like. Ours are in a module. */
static bool is_the_adapters(const char *site)
{
	return strstr(site, "=virt") || strstr(site, "=alloc_indirect") ||
	       strstr(site, "=i2c_get_dma_safe_msg_buf") ||
	       ((strstr(site, "_noprof") || strstr(site, "=kzalloc") || strstr(site, "=kmalloc")) &&
		!strchr(site, '['));
}

/* What kmemleak and object debugging take for their records is nobody's cost. */
unsigned int trace_flush_allocations(const struct trace *trace, bool in_adapter)
{
	unsigned int count = 0;

	for_each_event(event, trace) {
		const char *site = strstr(event->text, "call_site=");

		if (!site || strstr(site, "fill_pool") || strstr(site, "=mem_pool_alloc") ||
		    strstr(site, "=__alloc_object") || !during_a_flush(trace, event))
			continue;
		if (!is_the_adapters(site) && !in_adapter)
			note("a flush allocated at %s", site);
		count += in_adapter == is_the_adapters(site);
	}
	return count;
}
