// SPDX-License-Identifier: GPL-2.0-only
/* What has been found: each thing once, in the order of the source. */
#include "check.h"

struct finding {
	struct finding *next;
	uintptr_t place;
	const char *text;
};

unsigned int findings[SEVERITIES];
static struct finding *lists[SEVERITIES];

void report(enum severity severity, const struct device_node *np, const char *fmt, ...)
{
	struct finding **link = &lists[severity], *made;
	/* A node's name lies in the compiled overlay. */
	uintptr_t place = np ? (uintptr_t)np->full_name : UINTPTR_MAX;
	char body[1024], *text;
	va_list args;

	va_start(args, fmt);
	vsnprintf(body, sizeof(body), fmt, args);
	va_end(args);
	text = format("%s%s%s", np ? np->path : "", np ? ": " : "", body);

	for (; *link && (*link)->place <= place; link = &(*link)->next)
		if (!strcmp((*link)->text, text))
			return;

	made = malloc(sizeof(*made));
	*made = (struct finding){ *link, place, text };
	*link = made;
	findings[severity]++;
}

void print_findings(enum severity severity)
{
	static const char * const names[SEVERITIES] = { "error", "warning", "not judged" };

	for (const struct finding *at = lists[severity]; at; at = at->next)
		printf("%s: %s\n", names[severity], at->text);
}
