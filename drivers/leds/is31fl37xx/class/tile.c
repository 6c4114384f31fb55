// SPDX-License-Identifier: GPL-2.0-only
/* Grids as the tiles of a display. */

#include <linux/export.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "class/class.h"

/* A grid or point that a display has claimed. */
struct is31_tile {
	struct is31fl37xx_tile public;
	struct is31_display_area *area;
	struct is31_worker *worker;
	const struct fwnode_handle *np;
	bool first;		/* of its area's tiles, and so stands for them all */
	struct is31fl37xx_dot point;
	u8 levels[];
};

static struct is31_tile *is31_to_tile(struct is31fl37xx_tile *tile)
{
	return container_of(tile, struct is31_tile, public);
}

static void is31_tile_release(void *data)
{
	struct is31_tile *tile = data;
	struct is31_state *state = tile->worker->state;
	unsigned int i;

	spin_lock_irq(&state->lock);
	for (i = 0; i < tile->public.count; i++)
		state->tile_level[tile->public.dots[i].index] = 0;
	list_del(&tile->public.node);
	if (list_empty(&tile->area->tiles))
		list_del(&tile->area->node);
	is31_kick(state);
	spin_unlock_irq(&state->lock);
}

/* NULL if the node is no child of an enabled chip */
static struct is31_class *is31_link_parent(struct device *dev, struct fwnode_handle *np)
{
	struct fwnode_handle *parent = fwnode_get_parent(np);
	struct is31_class *class = NULL;

	if (parent && is31_node_is_chip(parent))
		class = is31_registry_link(dev, parent);
	fwnode_handle_put(parent);

	return class;
}

static struct is31_grid *is31_find_grid(struct device *dev, struct fwnode_handle *np,
					struct is31_class **class)
{
	struct is31_grid *grid;

	*class = is31_link_parent(dev, np);
	if (IS_ERR(*class))
		return ERR_CAST(*class);

	if (*class)
		list_for_each_entry(grid, &(*class)->board->grids, node)
			if (grid->np == np)
				return grid;

	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,tiles: %pfw is not an enabled grid of an enabled chip\n",
				     dev_fwnode(dev), np));
}

/* The area that @display has on this chip, or a new one that is not yet listed. */
static struct is31_display_area *is31_area_get(struct is31_state *state, struct device *display)
{
	struct is31_display_area *other, *area = NULL;

	spin_lock_irq(&state->lock);
	list_for_each_entry(other, &state->display_areas, node)
		if (other->display == display)
			area = other;
	spin_unlock_irq(&state->lock);
	if (area)
		return area;

	area = devm_kzalloc(display, sizeof(*area), GFP_KERNEL);
	if (!area)
		return NULL;

	area->display = display;
	area->dimmer_level = U8_MAX;
	INIT_LIST_HEAD(&area->tiles);

	return area;
}

static struct device *is31_tile_owner(struct is31_state *state, const struct fwnode_handle *np)
{
	struct is31_display_area *area;
	struct is31_tile *tile;

	list_for_each_entry(area, &state->display_areas, node)
		list_for_each_entry(tile, &area->tiles, public.node)
			if (tile->np == np)
				return area->display;

	return NULL;
}

static struct is31fl37xx_tile *is31_tile_claim(struct is31_tile *tile, const char *property)
{
	struct is31_state *state = tile->worker->state;
	struct is31_display_area *area = tile->area;
	struct device *owner, *dev = area->display;
	int ret;

	spin_lock_irq(&state->lock);
	owner = is31_tile_owner(state, tile->np);
	if (!owner) {
		tile->first = list_empty(&area->tiles);
		if (tile->first)
			list_add_tail(&area->node, &state->display_areas);
		list_add_tail(&tile->public.node, &area->tiles);
	}
	spin_unlock_irq(&state->lock);

	if (owner)
		ret = dev_err_probe(dev, -EBUSY, "%pfw: %s: %pfw is %s\n",
				    dev_fwnode(dev), property, tile->np,
				    owner == dev ? "listed twice" : "used by another display");
	else
		ret = devm_add_action_or_reset(dev, is31_tile_release, tile);

	return ret ? ERR_PTR(ret) : &tile->public;
}

static struct is31_tile *is31_tile_alloc(struct device *dev, struct is31_class *class,
					 const struct fwnode_handle *np,
					 const struct is31fl37xx_tile *shape)
{
	struct is31_tile *tile = devm_kzalloc(dev, struct_size(tile, levels, shape->count),
					      GFP_KERNEL);

	if (!tile)
		return NULL;

	tile->public = *shape;
	tile->public.levels = tile->levels;
	tile->worker = &class->worker;
	tile->np = np;
	tile->area = is31_area_get(class->state, dev);

	return tile->area ? tile : NULL;
}

/**
 * devm_is31fl37xx_tile_claim - make a grid part of a display
 * @dev: the display, which is probing. It is unbound before the grid's chip is.
 * @np: the grid's node
 *
 * Return: the tile, or an error pointer, with the reason logged.
 */
struct is31fl37xx_tile *devm_is31fl37xx_tile_claim(struct device *dev, struct fwnode_handle *np)
{
	struct is31_class *class;
	struct is31_grid *grid = is31_find_grid(dev, np, &class);
	struct is31_tile *tile;
	unsigned int i;

	if (IS_ERR(grid))
		return ERR_CAST(grid);

	if (!grid->displayable)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "%pfw: issi,tiles: %pfw must be single-colour or RGB\n",
					     dev_fwnode(dev), np));

	for (i = 0; grid->makes_leds && i < grid->tile.count; i++)
		if (class->board->config.flags[grid->dots[i].index] & IS31_DOT_IN_PICTURE)
			return ERR_PTR(dev_err_probe(dev, -EINVAL,
						     "%pfw: issi,tiles: %pfw lies over a display-only grid, so it cannot be a tile; list that grid instead\n",
						     dev_fwnode(dev), np));

	tile = is31_tile_alloc(dev, class, np, &grid->tile);
	if (!tile)
		return ERR_PTR(-ENOMEM);

	return is31_tile_claim(tile, "issi,tiles");
}
EXPORT_SYMBOL_NS_GPL(devm_is31fl37xx_tile_claim, "LEDS_IS31FL37XX");

static struct is31_led *is31_find_point(struct is31_class *class, struct fwnode_handle *np)
{
	struct is31_led *led;

	if (!class || !is31_node_named(np, "led"))
		return NULL;

	list_for_each_entry(led, &class->leds, node)
		if (dev_fwnode(led->mc.led_cdev.dev) == np &&
		    !(class->board->config.flags[led->dots[0].channel] & IS31_DOT_IN_GRID))
			return led;

	return NULL;
}

/**
 * devm_is31fl37xx_point_claim - make an LED's dot a tile, which shows while the LED is off
 * @dev: the display, as for devm_is31fl37xx_tile_claim()
 * @np: the LED's node
 *
 * Return: the tile, NULL if the LED is disabled, or an error pointer, with the reason logged.
 */
struct is31fl37xx_tile *devm_is31fl37xx_point_claim(struct device *dev, struct fwnode_handle *np)
{
	struct is31_class *class = is31_link_parent(dev, np);
	struct is31fl37xx_tile shape = { .count = 1 };
	struct is31_tile *tile;
	struct is31_led *led;

	if (IS_ERR(class))
		return ERR_CAST(class);
	if (class && !is31_node_enabled(np))
		return NULL;

	led = is31_find_point(class, np);
	if (!led)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "%pfw: issi,point-leds: %pfw must be an led@ node of an enabled chip, whose dot is in no grid\n",
					     dev_fwnode(dev), np));

	shape.max_level = class->board->config.family->max_level;
	shape.limit = led->mc.led_cdev.max_brightness;
	tile = is31_tile_alloc(dev, class, np, &shape);
	if (!tile)
		return ERR_PTR(-ENOMEM);

	tile->point.index = led->dots[0].channel;
	tile->public.dots = &tile->point;

	return is31_tile_claim(tile, "issi,point-leds");
}
EXPORT_SYMBOL_NS_GPL(devm_is31fl37xx_point_claim, "LEDS_IS31FL37XX");

static bool is31_tile_copy(const struct is31_tile *claimed)
{
	const struct is31fl37xx_tile *tile = &claimed->public;
	struct is31_state *state = claimed->worker->state;
	bool changed = false;
	unsigned int i;

	for (i = 0; i < tile->count; i++) {
		u8 *level = &state->tile_level[tile->dots[i].index];

		changed |= *level != tile->levels[i];
		*level = tile->levels[i];
	}

	if (changed && memchr_inv(tile->levels, 0, tile->count))
		is31_report_dimmers(container_of(claimed->worker, struct is31_class, worker),
				    claimed->area);

	return changed;
}

/**
 * is31fl37xx_tiles_show - show the levels of a display's tiles
 * @tiles: all of its tiles
 * @count: their number
 *
 * Tiles on one chip change in one flush. This never waits for the bus.
 */
void is31fl37xx_tiles_show(struct is31fl37xx_tile *const *tiles, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct is31_tile *other, *tile = is31_to_tile(tiles[i]);
		struct is31_state *state = tile->worker->state;
		bool changed = false;
		unsigned long flags;

		if (!tile->first)
			continue;

		spin_lock_irqsave(&state->lock, flags);
		list_for_each_entry(other, &tile->area->tiles, public.node)
			changed |= is31_tile_copy(other);
		tile->area->retain = tiles[i]->retain;
		if (changed)
			is31_kick(state);
		spin_unlock_irqrestore(&state->lock, flags);
	}
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_tiles_show, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_tiles_failures - take a mark for is31fl37xx_tiles_wait()
 * @tiles: all of a display's tiles
 * @count: their number
 *
 * Return: a number that grows whenever one of their chips fails a transfer.
 */
unsigned long is31fl37xx_tiles_failures(struct is31fl37xx_tile *const *tiles, unsigned int count)
{
	unsigned long sum = 0;
	unsigned int i;

	for (i = 0; i < count; i++)
		sum += READ_ONCE(is31_to_tile(tiles[i])->worker->failed_steps);

	return sum;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_tiles_failures, "LEDS_IS31FL37XX");

static bool is31_has_shown(const struct is31_worker *worker, unsigned long serial)
{
	return (long)(READ_ONCE(worker->shown_serial) - serial) >= 0 &&
	       !READ_ONCE(worker->failures);
}

/**
 * is31fl37xx_tiles_wait - wait until the chips show what they were given
 * @tiles: all of a display's tiles
 * @count: their number
 * @mark: from is31fl37xx_tiles_failures(), before the tiles were shown
 *
 * A chip that is lost already is given until its next attempt.
 *
 * Return: 0, -EIO if a transfer has failed since the mark, or -ERESTARTSYS.
 */
int is31fl37xx_tiles_wait(struct is31fl37xx_tile *const *tiles, unsigned int count,
			  unsigned long mark)
{
	unsigned int i;
	int ret;

	for (i = 0; i < count; i++) {
		struct is31_worker *worker = is31_to_tile(tiles[i])->worker;
		unsigned long serial = READ_ONCE(worker->state->serial);

		/* Healthy chips are not summed up, or the time would grow as their square. */
		ret = wait_event_interruptible(worker->flushed,
					       is31_has_shown(worker, serial) ||
					       is31_stopped(worker) ||
					       (READ_ONCE(worker->failures) &&
						is31fl37xx_tiles_failures(tiles, count) != mark));
		if (ret)
			return ret;
		if (is31_stopped(worker))
			return -EIO;
	}

	return is31fl37xx_tiles_failures(tiles, count) == mark ? 0 : -EIO;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_tiles_wait, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_tiles_dim - scale each chip of a display, or only the display's dots
 * @tiles: all of its tiles
 * @count: their number
 * @dimmer: the display's, which must last as long as the tiles
 * @level: 255 for no change
 *
 * May be called in any context.
 */
void is31fl37xx_tiles_dim(struct is31fl37xx_tile *const *tiles, unsigned int count,
			  struct is31fl37xx_led *dimmer, u8 level)
{
	unsigned long flags;
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct is31_tile *tile = is31_to_tile(tiles[i]);
		struct is31_state *state = tile->worker->state;

		if (!tile->first)
			continue;

		spin_lock_irqsave(&state->lock, flags);
		if (tile->area->dimmer_level != level) {
			tile->area->dimmer = dimmer;
			tile->area->dimmer_level = level;
			is31_kick(state);
		}
		spin_unlock_irqrestore(&state->lock, flags);
	}
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_tiles_dim, "LEDS_IS31FL37XX");
