// SPDX-License-Identifier: GPL-2.0-only
/* Finding the chips, and their LEDs and displays. */
#include <err.h>
#include <errno.h>
#include <string.h>

#include "is31ctl.h"

#define BOUND_CHIPS	"*/drivers/is31fl37xx/*/bus_errors"

bool any_chip_bound(void)
{
	return find_paths("/sys/bus", BOUND_CHIPS).count;
}

/* Their directories */
struct list find_displays(void)
{
	struct list displays = find_paths("/sys/bus/platform/drivers/is31fl37xx-display",
					  "*/num_chars");

	for_each(display, displays)
		strrchr(display, '/')[0] = '\0';
	return displays;
}

static struct chip *read_chip(const char *path)
{
	char *alias = need_file(path, "modalias");
	struct chip *chip = allocate(sizeof(*chip));
	char *model = NULL;

	/* The last one: a node's name, which comes first, may be a part number too. */
	for (char *at = alias; (at = strstr(at, "is31fl37")); at++)
		model = at;

	chip->path = path;
	chip->device = last_name(path);
	chip->model = model ? format("%.*s", (int)strcspn(model, "C"), model) : "unknown";
	chip->label = read_file(path, "of_node/label");
	chip->leds = find_paths(path, "leds/*");
	return chip;
}

static bool is_named(const char *name, char *const *names, bool *used)
{
	bool named = false;

	for (size_t i = 0; name && names[i]; i++) {
		if (!strcmp(names[i], name)) {
			used[i] = true;
			named = true;
		}
	}
	return named;
}

/* Whether @names ask for the chip. If they name only some of its LEDs, it keeps just those. */
static bool choose(struct chip *chip, char *const *names, bool leds_too, bool *used)
{
	bool whole = is_named(chip->device, names, used);
	struct list named = {};

	whole |= is_named(chip->label, names, used) || !*names;
	for_each(led, chip->leds)
		if (leds_too && is_named(last_name(led), names, used))
			list_add(&named, led);

	if (!whole)
		chip->leds = named;
	return whole || named.count;
}

/* Those in @names, which ends with NULL, or all if it is empty. Ends the program if it cannot. */
struct chip *find_chips(char *const *names, bool leds_too)
{
	struct list paths = find_paths("/sys/bus", BOUND_CHIPS);
	struct chip *chips = NULL, **tail = &chips;
	size_t count = 0;
	bool *used;

	if (!paths.count)
		errx(STATUS_ERROR,
		     "no chip is bound to the driver; see \"dmesg | grep is31fl37xx\"");

	while (names[count])
		count++;
	used = allocate(count + 1);

	for_each(path, paths) {
		*strrchr(path, '/') = '\0';
		*tail = read_chip(path);
		if (choose(*tail, names, leds_too, used))
			tail = &(*tail)->next;
	}
	*tail = NULL;

	for (size_t i = 0; i < count; i++)
		if (!used[i])
			errx(STATUS_USAGE, "there is no %s \"%s\"; try \"is31ctl list\"",
			     leds_too ? "chip or LED" : "chip", names[i]);
	return chips;
}

char *chip_title(const struct chip *chip)
{
	if (chip->label)
		return format("%s %s \"%s\"", chip->device, chip->model, chip->label);
	return format("%s %s", chip->device, chip->model);
}

char *led_brightness(const char *led)
{
	char *text = read_file(led, "brightness");

	return text || errno == ENODATA ? text : need_file(led, "brightness");
}

char *led_trigger(const char *led)
{
	const char *active = strchr(need_file(led, "trigger"), '[') ?: "[none]";

	return format("%.*s", (int)strcspn(active + 1, "]"), active + 1);
}

/* It has a node of that name, or else the name that the driver gives it. */
bool led_is_dimmer(const char *led)
{
	const char *node = strstr(need_file(led, "uevent"), "OF_NAME=");
	const char *suffix = strrchr(led, ':');

	if (node)
		return !strncmp(node, "OF_NAME=dimmer\n", strlen("OF_NAME=dimmer\n"));
	return suffix && !strcmp(suffix, ":dimmer");
}

bool led_is_faulty(const char *led)
{
	const char *fault = read_file(led, "fault");

	return fault && (strstr(fault, "open") || strstr(fault, "short"));
}
