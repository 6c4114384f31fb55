// SPDX-License-Identifier: GPL-2.0-only
/* Finding the chips and their LEDs, and choosing them by name. */
#include <err.h>
#include <string.h>

#include "is31ctl.h"

/* NULL if @text names none of our parts. */
static const char *find_model(const char *text)
{
	const char *model = NULL;

	/* The last one: a node's name, which comes first, may be a part number too. */
	for (const char *at = text; (at = strstr(at, PART_PREFIX)); at++)
		model = at;
	return model ? format("%.*s", (int)strcspn(model, "C"), model) : NULL;
}

/* NULL if it is none of ours. */
static struct chip *read_device(const char *path)
{
	const char *model = find_model(read_file(path, "modalias") ?: "");
	bool ours = has_file(path, format("driver/../" CHIP_DRIVER "/%s", last_name(path)));
	struct chip *chip;

	if (!ours && (!model || has_file(path, "driver")))
		return NULL;

	chip = allocate(sizeof(*chip));
	chip->state = ours && has_file(path, "bus_errors") ? CHIP_BOUND : CHIP_UNBOUND;
	chip->path = path;
	chip->node = node_of(path);
	chip->device = last_name(path);
	chip->model = model ?: "unknown";
	chip->label = read_file(path, "of_node/label");
	chip->leds = find_paths(path, "leds/*");
	return chip;
}

/* NULL if it is the node of one of @devices. */
static struct chip *read_node(const char *node, struct list devices)
{
	struct chip *chip;

	for_each(device, devices)
		if (!strcmp(node_of(device) ?: "", node))
			return NULL;

	chip = allocate(sizeof(*chip));
	chip->state = CHIP_NO_DEVICE;
	chip->path = node;
	chip->node = node;
	chip->device = node_name(node);
	chip->model = find_model(need_file(node, "compatible"));
	chip->label = read_file(node, "label");
	return chip;
}

struct chip *find_chips(void)
{
	struct list devices = find_paths("/sys/bus/i2c/devices", "*");
	struct chip *chips = NULL, **tail = &chips;

	for_each(device, find_paths("/sys/bus/spi/devices", "*"))
		list_add(&devices, device);

	for_each(device, devices) {
		*tail = read_device(device);
		if (*tail)
			tail = &(*tail)->next;
	}
	for_each(node, find_chip_nodes()) {
		*tail = read_node(node, devices);
		if (*tail)
			tail = &(*tail)->next;
	}
	return chips;
}

bool any_chip_bound(const struct chip *chips)
{
	for_each_chip(chip, chips)
		if (chip->state == CHIP_BOUND)
			return true;
	return false;
}

static bool stands_for(const char *name, const struct chip *chip, struct list displays)
{
	if (!strcmp(name, chip->device) || !strcmp(name, chip->model) ||
	    (chip->label && !strcmp(name, chip->label)))
		return true;

	for_each(display, displays)
		if (display_is_called(display, name) && display_is_on(display, chip))
			return true;
	return false;
}

/* Whether @names ask for the chip. With @single_leds, it may keep only the LEDs that they name. */
static bool choose(struct chip *chip, struct list displays, char *const *names, bool single_leds,
		   bool *used)
{
	struct list named = {};
	bool whole = !*names;

	for (size_t i = 0; names[i]; i++) {
		if (stands_for(names[i], chip, displays)) {
			used[i] = true;
			whole = true;
		}
	}

	for_each(led, chip->leds) {
		bool asked = false;

		for (size_t i = 0; names[i]; i++) {
			if (!strcmp(names[i], last_name(led))) {
				used[i] = true;
				asked = true;
			}
		}
		if (asked && single_leds && !led_is_dimmer(led))
			list_add(&named, led);
		else if (asked)
			whole = true;
	}

	if (!whole)
		chip->leds = named;
	return whole || named.count;
}

/* Those in @names, which ends with NULL, or all if it is empty. Ends the program if it cannot. */
struct chip *choose_chips(char *const *names, bool single_leds)
{
	struct list displays = find_displays();
	struct chip *chips = find_chips();
	size_t count = 0;
	bool *used;

	if (!chips)
		errx(STATUS_ERROR, "there is no chip: is its overlay loaded, and its bus enabled?");

	while (names[count])
		count++;
	used = allocate(count + 1);

	for (struct chip **at = &chips; *at;) {
		if (choose(*at, displays, names, single_leds, used))
			at = &(*at)->next;
		else
			*at = (*at)->next;
	}

	for (size_t i = 0; i < count; i++) {
		if (used[i])
			continue;

		for_each(display, displays)
			if (display_is_called(display, names[i]))
				errx(STATUS_ERROR, "%s is on no chip; see dmesg", names[i]);
		errx(STATUS_USAGE, "there is no chip, display or LED \"%s\"; try \"is31ctl list\"",
		     names[i]);
	}
	return chips;
}

const char *chip_trouble(const struct chip *chip)
{
	if (chip->state == CHIP_NO_DEVICE)
		return "it has no device: its bus has no driver, or its address is wrong or taken";
	return "it is not bound to the driver";
}

struct list chip_dimmers(const struct chip *chip)
{
	struct list dimmers = {};

	for_each(led, find_paths(chip->path, "leds/*"))
		if (led_is_dimmer(led))
			list_add(&dimmers, led);
	for_each(led, find_paths(chip->path, "consumer:platform:*/consumer/leds/*"))
		if (led_is_dimmer(led))
			list_add(&dimmers, led);
	return dimmers;
}

void lock_board(void)
{
	lock_directory("/sys/class/leds", "waiting for another identify or check to end");
}

char *chip_title(const struct chip *chip)
{
	if (chip->label)
		return format("%s %s \"%s\"", chip->device, chip->model, chip->label);
	return format("%s %s", chip->device, chip->model);
}
