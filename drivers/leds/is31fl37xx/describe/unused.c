// SPDX-License-Identifier: GPL-2.0-only
/*
 * Warnings of what has no effect in a description that was accepted. This is a
 * pass of its own, so that a probe can leave it until it cannot be deferred.
 */

#include <linux/string.h>

#include "describe/describe.h"

#define IS31_TRIGGER_PROPERTY	"linux,default-trigger"

static const struct {
	unsigned int kinds;
	const char *name;
} is31_places[] = {
	{ IS31_ON_CHIP, "a chip" },
	{ IS31_ON_LED, "an LED" },
	{ IS31_ON_MULTI, "a multi-led" },
	{ IS31_ON_GRID, "a grid" },
	{ IS31_ON_DIMMER, "a dimmer" },
	{ IS31_ON_COLOR, "a multi-led's child" },
	{ IS31_ON_DISPLAY, "a display" },
	{ IS31_ON_FILL, "a fill" },
	{ IS31_ON_I2C, "a chip on I2C" },
	{ IS31_ON_SPI, "a chip on SPI" },
};

static const char *is31_trigger_of(const struct fwnode_handle *np)
{
	const char *trigger = "";

	fwnode_property_read_string(np, IS31_TRIGGER_PROPERTY, &trigger);

	return trigger;
}

/* Why the LED cannot have this trigger, or NULL */
static const char *is31_trigger_obstacle(const struct is31_board *board,
					 const struct fwnode_handle *np, unsigned int kind,
					 const char *trigger)
{
	static const char * const engines[] = { "abm1", "abm2", "abm3" };
	u32 max_brightness = U8_MAX;

	if (!strcmp(trigger, "panic"))
		return "shows nothing, as the bus is not driven after a panic";
	if (!strcmp(trigger, "audio") && !(kind == IS31_ON_DIMMER && board->config.audio_input))
		return "is only for the dimmer of a chip with issi,audio-input";
	if (match_string(engines, ARRAY_SIZE(engines), trigger) < 0)
		return NULL;

	if (is31_chip_breathes(&board->config))
		return kind == IS31_ON_DIMMER && !strcmp(trigger, engines[0]) ? NULL :
		       "is not for this LED: the chip breathes as a whole, with abm1 on its dimmer";
	if (kind & (IS31_ON_DIMMER | IS31_ON_FILL))
		return "is not for a dimmer or a fill; use the pattern trigger";
	if (!board->config.family->breath)
		return "needs a breath engine, which this chip lacks; use the pattern trigger";

	fwnode_property_read_u32(np, "max-brightness", &max_brightness);

	return max_brightness < U8_MAX ? "needs a max-brightness of 255" : NULL;
}

/* Any other name may be that of a trigger which is yet to be registered. */
static void is31_check_trigger(const struct is31_board *board, const struct fwnode_handle *np,
			       unsigned int kind)
{
	static const char * const common[] = {
		"abm1", "abm2", "abm3", "activity", "audio", "backlight", "default-on",
		"disk-activity", "heartbeat", "kbd-capslock", "kbd-numlock", "kbd-scrolllock",
		"netdev", "oneshot", "pattern", "timer", "transient",
	};
	const char *trigger = is31_trigger_of(np);
	const char *obstacle = is31_trigger_obstacle(board, np, kind, trigger);
	unsigned int i;

	if (obstacle) {
		is31_warn(board, np, IS31_TRIGGER_PROPERTY, "ignored: %s %s", trigger, obstacle);
		return;
	}
	if (match_string(common, ARRAY_SIZE(common), trigger) >= 0)
		return;

	for (i = 0; i < ARRAY_SIZE(common); i++) {
		if (is31_count_typos(trigger, common[i]) <= 1) {
			is31_warn(board, np, IS31_TRIGGER_PROPERTY,
				  "%s is not a known trigger; did you mean %s?", trigger,
				  common[i]);
			return;
		}
	}
}

static bool is31_starts_on(const struct fwnode_handle *np, unsigned int kind)
{
	const char *state = kind & IS31_ON_DIMMER ? "on" : "off";

	fwnode_property_read_string(np, "default-state", &state);

	return !strcmp(state, "on");
}

/* A property that this kind of node takes may still come to nothing. */
static void is31_check_known(const struct is31_board *board, const struct fwnode_handle *np,
			     unsigned int kind, const char *name, const struct is31_rule *rule)
{
	static const char * const patterned[] = { "oneshot", "pattern", "timer" };

	if (rule->needs_led && fwnode_property_present(np, "issi,display-only"))
		is31_warn(board, np, name, "ignored with issi,display-only, which makes no LEDs");
	else if (rule->with && !fwnode_property_present(np, rule->with))
		is31_warn(board, np, name, "ignored without %s", rule->with);
	else if (rule->unless && fwnode_property_present(np, rule->unless))
		is31_warn(board, np, name, "ignored, as %s takes its place", rule->unless);
	else if (rule->needs == IS31_HAS_INTB && !board->config.family->breath)
		is31_warn(board, np, name, "ignored, as the driver has no use for the %s's INTB",
			  board->part_name);
	else if (!strcmp(name, "default-brightness") && !is31_starts_on(np, kind))
		is31_warn(board, np, name, "ignored unless default-state is on");
	else if (!strcmp(name, IS31_TRIGGER_PROPERTY))
		is31_check_trigger(board, np, kind);
	else if (!strcmp(name, "led-pattern") &&
		 match_string(patterned, ARRAY_SIZE(patterned), is31_trigger_of(np)) < 0)
		is31_warn(board, np, name, "ignored unless %s is timer, oneshot or pattern",
			  IS31_TRIGGER_PROPERTY);
}

/* An SPI controller reads settings of its own, with its maker's prefix, in each device's node. */
static bool is31_is_for_controller(const char *name, unsigned int kind)
{
	return kind & IS31_ON_SPI && strchr(name, ',') && !strstarts(name, "linux,") &&
	       !strstarts(name, "lumissil,");
}

static void is31_check_unknown(const struct is31_board *board, const struct fwnode_handle *np,
			       unsigned int kind, const char *name)
{
	const char *meant = is31_suggest(board, name, kind);
	unsigned int i, len = 0;
	char places[128];

	for (i = 0; i < ARRAY_SIZE(is31_places); i++)
		if (!(is31_places[i].kinds & kind) && is31_find_rule(name, is31_places[i].kinds))
			len += scnprintf(places + len, sizeof(places) - len, "%s%s",
					 len ? " or " : "", is31_places[i].name);

	if (meant)
		is31_warn(board, np, name, "ignored; did you mean %s?", meant);
	else if (len)
		is31_warn(board, np, name, "ignored here; it is for %s", places);
	else if (!is31_is_for_controller(name, kind))
		is31_warn(board, np, name, "ignored, as the driver has no such property");
}

static void is31_check_properties(const struct is31_board *board, const struct fwnode_handle *np,
				  unsigned int kind)
{
	const struct is31_rule *rule;
	const char *name;
	unsigned int n;

	for (n = 0; (name = is31fl37xx_node_property(np, n)); n++) {
		rule = is31_find_rule(name, kind);
		if (rule)
			is31_check_known(board, np, kind, name, rule);
		else
			is31_check_unknown(board, np, kind, name);
	}
}

/* This goes three deep at most: a chip, a multi-led, and its colour. */
void is31_check_node(const struct is31_board *board, const struct fwnode_handle *np,
		     unsigned int kind)
{
	struct fwnode_handle *child = NULL;

	is31_check_properties(board, np, kind);

	while ((child = is31_node_next_child(np, child))) {
		if (!is31_node_enabled(child))
			continue;

		if (kind & IS31_ON_CHIP)
			is31_check_node(board, child, is31_child_kind(child));
		else if (kind == IS31_ON_MULTI)
			is31_check_node(board, child, IS31_ON_COLOR);
		else if (kind != IS31_ON_DISPLAY)
			is31_warn(board, child, "node", "ignored, as its parent takes no children");
		else if (!is31_node_named(child, "dimmer") && !is31_node_named(child, "fill"))
			is31_warn(board, child, "node",
				  "ignored, as a display's only children are dimmer and fill");
	}
}

/* After is31_describe(). @bus is IS31_ON_I2C or IS31_ON_SPI. */
void is31_report_unused(const struct is31_board *board, unsigned int bus)
{
	is31_check_node(board, dev_fwnode(board->dev), IS31_ON_CHIP | bus);
}
