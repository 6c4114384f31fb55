// SPDX-License-Identifier: GPL-2.0-only
/* check-overlay NAME <COMPILED: probe each device until it binds, and print what came of it. */
#include <libfdt.h>

#include "check.h"

#define MAX_BYTES	(16 << 20)
#define MAX_DEVICES	1024
#define LEVEL_ERROR	3
#define LEVEL_WARNING	4

static struct device *probing;
/* The last error that it has logged. Only the end of the probe tells whether that is fatal. */
static struct message refusal;

/* A line is "driver device: [error -E: ][node: property: ]text". */
static struct message parse(const char *line)
{
	struct message message = { dev_of_node(probing), "" };
	char *text = strndup(line, strlen(line) - (line[strlen(line) - 1] == '\n')), *end;
	struct device_node *np;

	text = strstr(text, ": ") + 2;
	if (strstarts(text, "error -"))
		text = strstr(text, ": ") + 2;

	np = node_at(strndup(text, strcspn(text, ":")));
	end = np ? strstr(text + strlen(np->path) + 2, ": ") : NULL;
	if (end) {
		*end = 0;
		message = (struct message){ np, text + strlen(np->path) + 2 };
		text = end + 2;
	}
	message.text = text;
	return message;
}

static void warn_of(const struct message *message)
{
	if (!is_side_effect(message, WARNING))
		report(WARNING, message->np, "%s%s%s", message->property,
		       *message->property ? ": " : "", message->text);
}

static void pass_over_refusal(void)
{
	if (refusal.np)
		report(WARNING, refusal.np, "%s: %s; the whole node is ignored", refusal.property,
		       refusal.text);
	refusal.np = NULL;
}

static void on_log(int level, const char *line)
{
	static const struct device *renamed;
	struct message message = parse(line);

	if (level == LEVEL_ERROR) {
		pass_over_refusal();
		refusal = message;
	} else if (strstr(line, "due to name collision")) {
		/* One stands for all of a device's. */
		if (renamed != probing)
			report(WARNING, message.np, "label: %s; give each its own", message.text);
		renamed = probing;
	} else if (level == LEVEL_WARNING) {
		warn_of(&message);
	}
}

/* What it waits for has had its turn. Returns whether there is more to try. */
static bool stop_waiting(struct device *dev)
{
	struct device_node *np = dev_of_node(dev);
	char *why = strndup(dev->deferred_for, strcspn(dev->deferred_for, "\n"));

	dev->deferred = false;
	if (!findings[MISTAKE])
		report(MISTAKE, np, "node: never stops %s", why);
	if (!property_of(np, IS31_SYNC_PROPERTY))
		return false;

	take_out(np, IS31_SYNC_PROPERTY);
	return true;
}

static bool bind(struct device *dev)
{
	int ret;

	for (probing = dev; (ret = device_bind(dev)); refusal.np = NULL) {
		if (ret == -EPROBE_DEFER) {
			if (!stop_waiting(dev))
				break;
			continue;
		}
		if (!refusal.np)
			refusal = (struct message){ dev_of_node(dev), "", strerror(-ret) };
		if (!mend(&refusal))
			break;
	}

	if (!ret)
		pass_over_refusal();
	refusal.np = NULL;
	return !ret;
}

static void check_device(struct device *dev)
{
	bool is_display = !strcmp(dev->kind, "platform");

	if (!bind(dev)) {
		report(UNJUDGED, dev_of_node(dev), "the rest of this node");
		if (is_display)
			is31fl37xx_report_unused(dev);
	} else if (is_display) {
		summarise_display(dev);
	}
}

/* Each comes after what it waits for. */
enum turn { LEADERS, FOLLOWERS, DISPLAYS, TURNS };

static enum turn turn_of(struct device *dev)
{
	if (!strcmp(dev->kind, "platform"))
		return DISPLAYS;
	return device_property_present(dev, IS31_SYNC_PROPERTY) ? FOLLOWERS : LEADERS;
}

static void check_devices(void)
{
	struct { struct device *dev; enum turn turn; } list[MAX_DEVICES];
	unsigned int count = 0;

	for_each_node(np, tree) {
		struct device *dev = make_device(np);

		if (dev && count == MAX_DEVICES) {
			report(MISTAKE, NULL, "at most %d devices can be checked", MAX_DEVICES);
		} else if (dev) {
			list[count].dev = dev;
			list[count++].turn = turn_of(dev);
		}
	}
	if (!count && !findings[MISTAKE])
		report(MISTAKE, NULL, "the overlay has no enabled IS31FL37xx chip or display");

	for (enum turn turn = 0; turn < TURNS; turn++)
		for (unsigned int i = 0; i < count; i++)
			if (list[i].turn == turn)
				check_device(list[i].dev);
}

static uint64_t poll_no_lines(unsigned int *low)
{
	*low = 0;
	return HOST_NEVER;
}

int main(int argc, char **argv)
{
	static const struct host_hardware none = { .poll = poll_no_lines };
	void *fdt = malloc(MAX_BYTES);

	if (argc != 2) {
		fputs("usage: check-overlay NAME <COMPILED.dtbo\n", stderr);
		return 1;
	}
	if (fdt_check_full(fdt, fread(fdt, 1, MAX_BYTES, stdin))) {
		fprintf(stderr, "error: %s is no compiled device tree\n", argv[1]);
		return 1;
	}

	host_boot(&none, on_log);
	merge_overlay(fdt);
	check_devices();
	report(UNJUDGED, NULL, "whether the chips, lines and supplies are as described");

	if (!findings[MISTAKE])
		print_summary();
	for (enum severity severity = 0; severity < SEVERITIES; severity++)
		print_findings(severity);
	printf("%s: %u error%s, %u warning%s\n", argv[1], findings[MISTAKE],
	       findings[MISTAKE] == 1 ? "" : "s", findings[WARNING],
	       findings[WARNING] == 1 ? "" : "s");
	return findings[MISTAKE] || fflush(stdout);
}
