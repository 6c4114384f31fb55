// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>

#include "klog.h"
#include "system.h"

struct line {
	struct line *next;
	const char *text;
	bool complaint;
	bool taken;
};

static const char *const noise[] = {
	"using dummy regulator", "taints kernel", "hrtimer: interrupt took",
	"sched: RT throttling", "sched: DL replenish", "probe with driver",
	": probe of ", "memory leak will occur if overlay removed",
	"deferred probe pending", ": emulator,", NULL
};

static const char *const splats[] = {
	"WARNING:", "BUG:", "UBSAN:", "ODEBUG:", "INFO: task", "Call trace:",
	"Internal error:", "Unable to handle", NULL
};

static struct line *lines, **last = &lines;
static const char *allowed[32];

static bool contains_any(const char *text, const char *const *words)
{
	for (; *words; words++)
		if (strstr(text, *words))
			return true;
	return false;
}

void klog_begin(void)
{
	log_skip();
	lines = NULL;
	last = &lines;
	memset(allowed, 0, sizeof(allowed));
}

static void add_line(int level, const char *text)
{
	struct line *line;

	if (contains_any(text, noise))
		return;

	line = zalloc(sizeof(*line));
	line->text = str("%.*s\n", (int)strcspn(text, "\n"), text);
	line->complaint = level <= LOG_WARNING;
	*last = line;
	last = &line->next;
}

static struct line *all_lines(void)
{
	log_read(add_line);
	return lines;
}

static char *take(const char *text)
{
	char *found = str("%s", "");

	for (struct line *line = all_lines(); line; line = line->next) {
		if (line->taken || !(text ? !!strstr(line->text, text) : line->complaint))
			continue;
		append(&found, "%s", line->text);
		line->taken = true;
	}
	return found;
}

char *klog_take(void)
{
	return take(NULL);
}

char *klog_take_matching(const char *text)
{
	return take(text);
}

void klog_allow(const char *text)
{
	const char **slot = allowed;

	while (*slot && strcmp(*slot, text))
		slot++;
	if ((char *)(slot + 1) == (char *)allowed + sizeof(allowed))
		die("too many kinds of complaint are allowed");
	*slot = text;
}

int klog_one_complaint_of(const char *const *words)
{
	char *found = klog_take();

	if (count_lines(found) != 1) {
		note("expected one complaint in the log, not %u:\n%s", count_lines(found), found);
		return -EINVAL;
	}
	for (; *words; words++) {
		if (!strstr(found, *words)) {
			note("expected \"%s\" in: %s", *words, found);
			return -EINVAL;
		}
	}
	return 0;
}

bool klog_clean(void)
{
	bool clean = true;

	for (struct line *line = all_lines(); line; line = line->next) {
		bool excused = !line->complaint || line->taken || contains_any(line->text, allowed);

		if (excused && !contains_any(line->text, splats))
			continue;
		note("kernel: %s", line->text);
		clean = false;
	}
	return clean;
}
