// SPDX-License-Identifier: GPL-2.0-only
/* Boards of IS31FL3743A chips on I2C bus 1, described by software nodes as a board file would. */

#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "software.h"

#define BUS		1
#define ADDRESS		0x20

/* The kernel's PROPERTY_ENTRY_*() are no constants inside a compound literal. */
#define ENTRY(key, kind, item, ...) {							\
	.name = key, .type = kind, .length = sizeof(ARRAY(item, __VA_ARGS__)),		\
	.pointer = ARRAY(item, __VA_ARGS__) }
#define ARRAY(item, ...)	((item[]) { __VA_ARGS__ })
#define NUMBERS(key, ...)	ENTRY(key, DEV_PROP_U32, u32, __VA_ARGS__)
#define TEXT(key, text)		ENTRY(key, DEV_PROP_STRING, const char *, text)
#define LINKS(key, ...)		ENTRY(key, DEV_PROP_REF, struct software_node_ref_args, __VA_ARGS__)
#define FLAG(key)		{ .name = key, .is_inline = true }
#define PROPERTIES(...)		((const struct property_entry []){ __VA_ARGS__, { } })

enum {
	LEADER, DIMMER, POWER, SPARE, MULTI, BLUE, RED, LEFT, FOLLOWER, RIGHT, DISPLAY, NODES
};

static const struct software_node whole[NODES] = {
	[LEADER] = { "leader", NULL, PROPERTIES(TEXT("label", "soft"),
		NUMBERS("led-max-microamp", 20000), NUMBERS("issi,phase-delay", 1)) },
	[DIMMER] = { "dimmer", &whole[LEADER], PROPERTIES(TEXT("function", "kbd_backlight")) },
	[POWER] = { "led@0", &whole[LEADER], PROPERTIES(NUMBERS("reg", 1, 2),
		NUMBERS("color", LED_COLOR_ID_GREEN), TEXT("function", "power"),
		TEXT("default-state", "on"), NUMBERS("led-max-microamp", 5000)) },
	[SPARE] = { "led@1", &whole[LEADER], PROPERTIES(NUMBERS("reg", 9, 1),
		TEXT("status", "disabled")) },
	[MULTI] = { "multi-led-0", &whole[LEADER], PROPERTIES(NUMBERS("max-brightness", 100)) },
	[BLUE] = { "led@0", &whole[MULTI], PROPERTIES(NUMBERS("reg", 2, 1),
		NUMBERS("color", LED_COLOR_ID_BLUE)) },
	[RED] = { "led@1", &whole[MULTI], PROPERTIES(NUMBERS("reg", 2, 2),
		NUMBERS("color", LED_COLOR_ID_RED)) },
	[LEFT] = { "grid-0", &whole[LEADER], PROPERTIES(NUMBERS("issi,width", 3),
		NUMBERS("issi,dots", 3, 7, 0, 0, 4, 18), FLAG("issi,display-only")) },
	[FOLLOWER] = { "follower", NULL, PROPERTIES(NUMBERS("issi,supply-max-microamp", 1000),
		LINKS("issi,sync-source", { &whole[LEADER] })) },
	[RIGHT] = { "grid-0", &whole[FOLLOWER], PROPERTIES(NUMBERS("issi,sw-pins", 2),
		NUMBERS("issi,cs-pins", 5, 4), NUMBERS("issi,position", 3, 0)) },
	[DISPLAY] = { "display", NULL, PROPERTIES(TEXT("label", "front"),
		LINKS("issi,tiles", { &whole[LEFT] }, { &whole[RIGHT] })) },
};

/* One chip, with one thing wrong in its own node or in its one child. */
static const struct wrong_board {
	const char *name;
	const char *child;
	const struct property_entry *properties;
} wrong_boards[] = {
	{ "limit_too_low", NULL, PROPERTIES(NUMBERS("led-max-microamp", 1)) },
	{ "limit_as_text", NULL, PROPERTIES(TEXT("led-max-microamp", "5000")) },
	{ "limit_in_64_bits", NULL,
	  PROPERTIES(ENTRY("led-max-microamp", DEV_PROP_U64, u64, 5000)) },
	{ "label_as_numbers", NULL, PROPERTIES(NUMBERS("label", 1, 2)) },
	{ "misspelt", NULL, PROPERTIES(NUMBERS("issi,iset-ohm", 20000)) },
	{ "of_another_chip", NULL, PROPERTIES(FLAG("issi,audio-input")) },
	{ "flag_of_0", NULL, PROPERTIES(NUMBERS("issi,phase-delay", 0)) },
	{ "source_as_number", NULL, PROPERTIES(NUMBERS("issi,sync-source", 1)) },
	{ "cooling", NULL, PROPERTIES(NUMBERS("#cooling-cells", 2)) },
	{ "four_letters", "LED0", PROPERTIES(NUMBERS("reg", 1, 1)) },
	{ "no_reg", "led@1,1", PROPERTIES(TEXT("label", "x")) },
	{ "status_as_number", "led@0", PROPERTIES(NUMBERS("reg", 1, 1), NUMBERS("status", 0)) },
	{ "dots_as_text", "grid-0",
	  PROPERTIES(NUMBERS("issi,width", 1), TEXT("issi,dots", "1")) },
};

static struct software_node wrong[2];
/* What is there now. The list ends with NULL. */
static const struct software_node *group[NODES + 1];
static struct i2c_client *clients[2];
static struct platform_device *display;

static int add_chip(unsigned int n, const struct software_node *node)
{
	struct i2c_board_info info = { I2C_BOARD_INFO("is31fl3743a", ADDRESS + n), .swnode = node };
	struct i2c_adapter *adapter = i2c_get_adapter(BUS);

	if (!adapter)
		return -ENODEV;

	clients[n] = i2c_new_client_device(adapter, &info);
	i2c_put_adapter(adapter);

	return PTR_ERR_OR_ZERO(clients[n]);
}

static int add_display(const struct software_node *node)
{
	display = platform_device_alloc("is31fl37xx-display", PLATFORM_DEVID_NONE);
	if (!display)
		return -ENOMEM;

	return device_add_software_node(&display->dev, node) ?: platform_device_add(display);
}

static int add_nodes(const struct software_node *nodes, unsigned int count)
{
	while (count--)
		group[count] = &nodes[count];

	return software_node_register_node_group(group);
}

/* Each device comes before the one that it must wait for. */
static int add_whole(void)
{
	return add_nodes(whole, NODES) ?: add_display(&whole[DISPLAY]) ?:
	       add_chip(1, &whole[FOLLOWER]) ?: add_chip(0, &whole[LEADER]);
}

static int add_wrong(const struct wrong_board *board)
{
	wrong[0] = (struct software_node){ "chip", NULL, board->child ? NULL : board->properties };
	wrong[1] = (struct software_node){ board->child, &wrong[0], board->properties };

	return add_nodes(wrong, board->child ? 2 : 1) ?: add_chip(0, &wrong[0]);
}

/* @name is "whole", or one of wrong_boards[]. A failure may leave a part to remove. */
int software_board_add(const char *name)
{
	unsigned int i;

	if (group[0])
		return -EBUSY;
	if (!strcmp(name, "whole"))
		return add_whole();

	for (i = 0; i < ARRAY_SIZE(wrong_boards); i++)
		if (!strcmp(name, wrong_boards[i].name))
			return add_wrong(&wrong_boards[i]);

	return -ENOENT;
}

void software_board_remove(void)
{
	unsigned int i;

	if (display) {
		if (device_is_registered(&display->dev))
			platform_device_del(display);
		device_remove_software_node(&display->dev);
		platform_device_put(display);
		display = NULL;
	}

	for (i = 0; i < ARRAY_SIZE(clients); i++) {
		i2c_unregister_device(clients[i]);
		clients[i] = NULL;
	}

	software_node_unregister_node_group(group);
	memset(group, 0, sizeof(group));
}
