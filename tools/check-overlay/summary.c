// SPDX-License-Identifier: GPL-2.0-only
/* What a sound overlay gives. */
#include "check.h"

static const char *summary = "";

#define say(fmt, ...)	(summary = format("%s" fmt, summary, ##__VA_ARGS__))

/* The sum of level x scale with every LED and every pixel at its maximum */
static u32 highest_load(const struct is31_board *board)
{
	u8 *levels = calloc(1, board->config.dots);
	struct is31_led_desc *led;
	struct is31_grid *grid;
	u32 load = 0;

	list_for_each_entry(grid, &board->grids, node)
		for (unsigned int i = 0; i < grid->tile.count; i++)
			levels[grid->dots[i].index] = max(levels[grid->dots[i].index],
							  grid->tile.limit);
	list_for_each_entry(led, &board->leds, node)
		for (unsigned int i = 0; i < led->count; i++)
			levels[led->dots[i].channel] = max(levels[led->dots[i].channel],
							   led->props.max_brightness);
	for (unsigned int dot = 0; dot < board->config.dots; dot++)
		load += levels[dot] * is31_scale(&board->config, dot);
	return load;
}

/* By the formula of state/current.c */
static void say_current(const struct is31_board *board)
{
	const struct is31_config *config = &board->config;
	double ua = (double)config->full_ua * config->global_limit / config->family->global_steps *
		    highest_load(board) / config->full_load;

	if (config->budget_ua && config->budget_ua < ua)
		say("  all lit: at most %.1f mA by issi,supply-max-microamp, and %.1f mA without\n",
		    config->budget_ua / 1000.0, ua / 1000);
	else
		say("  all lit: %.1f mA\n", ua / 1000);
}

static void say_grid(const struct is31_board *board, const struct is31_grid *grid)
{
	struct is31_led_desc *led, *first = NULL, *last = NULL;
	unsigned int count = 0;

	list_for_each_entry(led, &board->leds, node) {
		if (led->props.np == grid->np && led->count) {
			first = first ?: led;
			last = led;
			count++;
		}
	}

	say("  %s, %ux%u: ", fwnode_get_name(grid->np) ?: "default grid", grid->tile.width,
	    grid->tile.height);
	if (count > 1)
		say("%u LEDs, %s to %s\n", count, first->name, last->name);
	else if (count)
		say("LED %s\n", first->name);
	else
		say("no LEDs%s\n", grid->makes_leds ? "" : ", for a display");
}

void summarise_chip(const struct is31_board *board)
{
	struct is31_led_desc *led;
	struct is31_grid *grid;

	say("%s %s (%s)\n", board->part_name, dev_name(board->dev), dev_of_node(board->dev)->path);
	list_for_each_entry(grid, &board->grids, node)
		say_grid(board, grid);
	list_for_each_entry(led, &board->leds, node)
		if (!led->count ||
		    (led->props.np && is31_child_kind(led->props.np) != IS31_ON_GRID))
			say("  LED %s\n", led->name);
	say_current(board);
}

void summarise_display(struct device *dev)
{
	const char *label = dev_name(dev);
	struct device *child;

	device_property_read_string(dev, "label", &label);
	say("Display %s (%s)\n", label, dev_of_node(dev)->path);
	list_for_each_entry(child, &devices, node) {
		const struct fb_info *info = (const struct fb_info *)child;

		if (child->parent == dev && !strcmp(child->kind, "graphics"))
			say("  %ux%u pixels\n", info->var.xres, info->var.yres);
		if (child->parent == dev && !strcmp(child->kind, "leds"))
			say("  LED %s\n", dev_name(child));
	}
}

void print_summary(void)
{
	fputs(summary, stdout);
}
