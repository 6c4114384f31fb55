// SPDX-License-Identifier: GPL-2.0-only
/* Getting a probe past a mistake, and knowing the messages that this causes. */
#include "check.h"

#define WIRING		"its dots"
#define WHOLE_NODE	"node name"
#define NO_MODE		"reg, issi,sw-pins or issi,dots"
#define SUGGESTION	"did you mean "

/* A property that is no longer as it was written, or WIRING or WHOLE_NODE */
struct change {
	struct change *next;
	const struct device_node *np;
	const char *name;
};

static struct change *changes;

/* With the first gone from a node or its kin, a message on the second with these words is ours. */
static const char * const side_effects[][3] = {
	{ "color", "default-intensity", "other" },
	{ "color", "function", "two LEDs" },
	{ "compatible", "issi,sync-source", "" },
	{ "issi,char-width", "issi,point-leds", "issi,char-width" },
	{ "issi,color-pins", "issi,cs-pins", "multiple" },
	{ "issi,color-pins", "issi,sw-pins", "multiple" },
	{ "issi,colors", "color", "without" },
	{ "issi,colors", "issi,color-max-microamp", "cell" },
	{ "issi,colors", "issi,default-intensity", "only allowed" },
	{ "issi,colors", "issi,dots", "rows" },
	{ "issi,cs-pins", NO_MODE, "" },
	{ "issi,cs-pull-always", "issi,cs-pull-ohms", "one of" },
	{ "issi,iset-ohms", "issi,color-max-microamp", "at least" },
	{ "issi,iset-ohms", "issi,supply-max-microamp", "at least" },
	{ "issi,iset-ohms", "led-max-microamp", "at least" },
	{ "issi,iset-ohms", "led-max-microamp", "resistor" },
	{ "issi,position", "issi,point-leds", "cells" },
	{ "issi,pwm-frequency-hz", "issi,sync-source", "PWM" },
	{ "issi,sw-pins", NO_MODE, "" },
	{ "issi,sw-pull-always", "issi,sw-pull-ohms", "one of" },
	{ "issi,tiles", "issi,point-leds", "cells" },
	{ "led-max-microamp", "issi,supply-max-microamp", "at least" },
	{ "rotation", "issi,point-leds", "cells" },
	{ WHOLE_NODE, "children", "" },
	{ WIRING, "issi,point-leds", "cells" },
};

void note_change(const struct device_node *np, const char *name)
{
	struct change *change = malloc(sizeof(*change));

	*change = (struct change){ changes, np, name };
	changes = change;
}

static unsigned int count_changes(const struct device_node *np, const char *name)
{
	unsigned int count = 0;

	for (const struct change *at = changes; at; at = at->next)
		count += at->np == np && !strcmp(at->name, name);
	return count;
}

bool was_changed(const struct device_node *np, const char *name)
{
	return count_changes(np, name);
}

bool is_unwired(const struct device_node *np)
{
	return was_changed(np, WIRING);
}

void take_out(struct device_node *np, const char *name)
{
	remove_property(np, name);
	note_change(np, name);
}

static bool is_within(const struct device_node *np, const struct device_node *top)
{
	size_t len = str_has_prefix(np->path, top->path);

	return len && (!np->path[len] || np->path[len] == '/');
}

/* One is the other, or holds it, or @np is the other's tile or SYNC leader. */
static bool is_kin(const struct message *message, const struct device_node *np)
{
	for (unsigned int i = 0; i < count_cells(message->np, "issi,tiles"); i++)
		if (np == node_of(cell_of(message->np, "issi,tiles", i)))
			return true;
	return is_within(message->np, np) || is_within(np, message->np) ||
	       np == node_of(cell_of(message->np, IS31_SYNC_PROPERTY, 0));
}

static bool follows_from(const struct message *message, const struct change *change)
{
	for (size_t i = 0; i < ARRAY_SIZE(side_effects); i++)
		if (!strcmp(side_effects[i][0], change->name) &&
		    !strcmp(side_effects[i][1], message->property) &&
		    strstr(message->text, side_effects[i][2]) && is_kin(message, change->np))
			return true;
	return false;
}

bool is_side_effect(const struct message *message, enum severity severity)
{
	/* A warning names the partner that a property lacks. */
	for (const struct change *at = changes; at; at = at->next)
		if (follows_from(message, at) ||
		    (severity == WARNING && at->np == message->np &&
		     strstr(message->text, at->name)))
			return true;
	return was_changed(message->np, message->property);
}

static void give_own_name(struct device_node *np)
{
	static unsigned int count;
	char *label = format("unnamed%u", ++count);

	note_change(np, "label");
	set_property(np, "label", label, strlen(label) + 1);
}

/* An LED or a grid becomes one pixel at <1 1>, which it does not claim; see stand-ins.c. */
static void unwire(struct device_node *np)
{
	static const char * const lists[] = {
		"issi,sw-pins", "issi,cs-pins", "issi,transpose", "issi,color-pins",
	};
	struct device_node *led = np;
	unsigned int kind = is31_child_kind(&np->fwnode);

	note_change(np, WIRING);
	if (kind == IS31_ON_GRID) {
		for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
			remove_property(np, lists[i]);
		set_cells(np, "issi,width", 1, 1);
		set_cells(np, "issi,dots", 1, 2 * (count_cells(np, "issi,colors") ?: 1));
	} else if (kind == IS31_ON_LED) {
		set_cells(np, "reg", 1, 2);
		if (is31_child_kind(&np->parent->fwnode) == IS31_ON_MULTI)
			led = np->parent;
		if (!property_of(led, "label") && !property_of(led, "function"))
			give_own_name(led);
	}
}

static bool names_node(const char *text, const struct device_node *np)
{
	for (const char *at = text; np && (at = strstr(at, np->path)); at++)
		if ((at == text || at[-1] == ' ') && strchr(" ;", at[strlen(np->path)]))
			return true;
	return false;
}

/* Whether @text is about a node that is not as it was written, or that we do not have */
static bool names_doubtful_node(const char *text)
{
	for_each_node(np, tree) {
		if (!names_node(text, np))
			continue;
		if (is_foreign(np) || was_changed(np, WHOLE_NODE) ||
		    was_changed(np->parent, "compatible"))
			return true;
		if ((strstr(text, " over") || strstr(text, "in no grid")) &&
		    (is_unwired(np) || was_changed(np, "issi,position") ||
		     was_changed(np, "issi,colors")))
			return true;
	}
	return false;
}

/* Takes one entry out of a display's list. False if the message names none. */
static bool mend_list(const struct message *message)
{
	const char *name = message->property, *text = message->text;
	struct device_node *np = message->np;
	unsigned int count = count_cells(np, name), entry = count;
	struct property *list = property_of(np, name);
	int end = 0;

	if (sscanf(text, "entry %u%n", &entry, &end) == 1)
		text = format("entry %u%s", entry + count_changes(np, name), text + end);
	for (unsigned int i = 0; !end && i < count; i++) {
		struct device_node *target = node_of(cell_of(np, name, i));

		if (target && strstarts(text, format("%s ", target->path)))
			entry = i;
	}
	if (entry >= count)
		return false;

	if (!names_doubtful_node(text))
		report(MISTAKE, np, "%s: %s", name, text);
	memmove((u32 *)list->value + entry, (u32 *)list->value + entry + 1,
		(count - entry - 1) * sizeof(u32));
	list->length -= sizeof(u32);
	note_change(np, name);
	return true;
}

/* A misspelt property gets its right name, so that its value is judged too. */
static bool respell(const struct message *message)
{
	const char *meant = strstr(message->text, SUGGESTION);
	struct property *prop = property_of(message->np, message->property);

	if (!meant || !prop)
		return false;

	meant += strlen(SUGGESTION);
	meant = strndup(meant, strcspn(meant, "?"));
	if (property_of(message->np, meant) || was_changed(message->np, meant))
		return false;

	prop->name = meant;
	return true;
}

static bool is_either(const char *name, const char *one, const char *other)
{
	return !strcmp(name, one) || !strcmp(name, other);
}

/* The first try leaves as much as it can to be judged. */
static bool mend_child(struct device_node *np, const char *name)
{
	bool is_grid = is31_child_kind(&np->fwnode) == IS31_ON_GRID;
	bool present = property_of(np, name);

	if (is_either(name, WHOLE_NODE, "children") || count_changes(np, name) > 2) {
		/* At the root it is no chip's, and a display's message still names it. */
		note_change(np, WHOLE_NODE);
		move_node(np, tree);
		return true;
	}

	take_out(np, name);
	if (is_grid && present && is_either(name, "issi,sw-pins", "issi,cs-pins"))
		note_change(np, WIRING);
	else if (!strcmp(name, is_grid ? "issi,dots" : "reg"))
		unwire(np);
	else if (!present && !strcmp(name, "color"))
		set_cells(np, name, LED_COLOR_ID_RED, 1);
	else if (!present)
		unwire(np);
	return true;
}

bool mend(const struct message *message)
{
	struct device_node *np = message->np;
	const char *name = message->property;
	bool is_device = property_of(np, "compatible") && !is31_node_is_chip(&np->parent->fwnode);

	if (is_either(name, "issi,tiles", "issi,point-leds") && mend_list(message))
		return true;
	if (!is_side_effect(message, MISTAKE))
		report(MISTAKE, np, "%s%s%s", name, *name ? ": " : "", message->text);
	if (respell(message))
		return true;

	if (strstarts(message->text, "must have no value")) {
		note_change(np, name);
		set_property(np, name, "", 0);
		return true;
	}
	if (is_either(name, "label", "function") && count_changes(np, name) < 3) {
		if (!strcmp(name, "function"))
			take_out(np, name);
		give_own_name(np);
		return true;
	}
	if (!is_device)
		return mend_child(np, name);

	if (!strcmp(name, NO_MODE) && !was_changed(np, name)) {
		note_change(np, name);
		for_each_node(child, np)
			unwire(child);
		return true;
	}

	/* The driver calls a line by its plural, however it was written. */
	if (!property_of(np, name) && strstr(name, "-gpios"))
		name = strndup(name, strlen(name) - 1);
	if (!property_of(np, name))
		return false;

	take_out(np, name);
	return true;
}
