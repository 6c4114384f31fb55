// SPDX-License-Identifier: GPL-2.0-only
/* Grids as the tiles of a display. */

#include <linux/export.h>
#include <linux/slab.h>

#include "core.h"
#include "describe.h"

static struct is31_grid *is31_to_grid(struct is31fl37xx_tile *tile)
{
	return container_of(tile, struct is31_grid, tile);
}

/* Whether tile @n is the first of @tiles on its chip. */
static bool is31_first_on_chip(struct is31fl37xx_tile *const *tiles, unsigned int n)
{
	unsigned int i;

	for (i = 0; i < n; i++)
		if (is31_to_grid(tiles[i])->chip == is31_to_grid(tiles[n])->chip)
			return false;

	return true;
}

static void is31_tile_release(void *data)
{
	struct is31_grid *grid = data;
	struct is31_chip *chip = grid->chip;
	unsigned int i;

	spin_lock_irq(&chip->lock);
	for (i = 0; i < grid->tile.count; i++)
		chip->wanted.tile_level[grid->dots[i].index] = 0;
	grid->dimmer = U8_MAX;
	grid->display = NULL;
	is31_kick(chip);
	spin_unlock_irq(&chip->lock);
}

static struct is31_grid *is31_find_grid(struct device *dev, struct fwnode_handle *np)
{
	struct fwnode_handle *parent = fwnode_get_parent(np);
	struct is31_chip *chip = NULL;
	struct is31_grid *grid;

	if (parent && is31_node_is_chip(parent))
		chip = is31_registry_link(dev, parent);
	fwnode_handle_put(parent);
	if (IS_ERR(chip))
		return ERR_CAST(chip);

	if (chip)
		list_for_each_entry(grid, &chip->grids, node)
			if (grid->np == np)
				return grid;

	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,tiles: %pfw is not an enabled grid of an enabled chip\n",
				     dev_fwnode(dev), np));
}

static int is31_grid_take(struct is31_grid *grid, struct device *dev)
{
	struct device *owner;

	spin_lock_irq(&grid->chip->lock);
	owner = grid->display;
	if (!owner)
		grid->display = dev;
	spin_unlock_irq(&grid->chip->lock);

	if (owner)
		return dev_err_probe(dev, -EBUSY, "%pfw: issi,tiles: %pfw is %s\n",
				     dev_fwnode(dev), grid->np,
				     owner == dev ? "listed twice" : "used by another display");

	return devm_add_action_or_reset(dev, is31_tile_release, grid);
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
	struct is31_grid *grid = is31_find_grid(dev, np);
	int ret;

	if (IS_ERR(grid))
		return ERR_CAST(grid);

	if (grid->colors && !grid->tile.rgb)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "%pfw: issi,tiles: %pfw must be single-colour or RGB\n",
					     dev_fwnode(dev), np));

	ret = is31_grid_take(grid, dev);
	if (ret)
		return ERR_PTR(ret);

	grid->tile.levels = devm_kzalloc(dev, grid->tile.count, GFP_KERNEL);

	return grid->tile.levels ? &grid->tile : ERR_PTR(-ENOMEM);
}
EXPORT_SYMBOL_GPL(devm_is31fl37xx_tile_claim);

static bool is31_tile_copy(struct is31_chip *chip, const struct is31fl37xx_tile *tile)
{
	bool changed = false;
	unsigned int i;

	for (i = 0; i < tile->count; i++) {
		u8 *level = &chip->wanted.tile_level[tile->dots[i].index];

		changed |= *level != tile->levels[i];
		*level = tile->levels[i];
	}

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
	unsigned int i, j;

	for (i = 0; i < count; i++) {
		struct is31_chip *chip = is31_to_grid(tiles[i])->chip;
		bool changed = false;
		unsigned long flags;

		if (!is31_first_on_chip(tiles, i))
			continue;

		spin_lock_irqsave(&chip->lock, flags);
		for (j = i; j < count; j++)
			if (is31_to_grid(tiles[j])->chip == chip)
				changed |= is31_tile_copy(chip, tiles[j]);
		if (changed)
			is31_kick(chip);
		spin_unlock_irqrestore(&chip->lock, flags);
	}
}
EXPORT_SYMBOL_GPL(is31fl37xx_tiles_show);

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
		sum += READ_ONCE(is31_to_grid(tiles[i])->chip->failed_steps);

	return sum;
}
EXPORT_SYMBOL_GPL(is31fl37xx_tiles_failures);

static bool is31_has_shown(const struct is31_chip *chip, unsigned long serial)
{
	return (long)(READ_ONCE(chip->shown_serial) - serial) >= 0 && !READ_ONCE(chip->failures);
}

/**
 * is31fl37xx_tiles_wait - wait until the chips show what they were given
 * @tiles: all of a display's tiles
 * @count: their number
 * @failures: from is31fl37xx_tiles_failures(), before the tiles were shown
 *
 * A chip that is lost already is given until its next attempt.
 *
 * Return: 0, -EIO if a transfer has failed since the mark, or -ERESTARTSYS.
 */
int is31fl37xx_tiles_wait(struct is31fl37xx_tile *const *tiles, unsigned int count,
			  unsigned long failures)
{
	unsigned int i;
	int ret;

	for (i = 0; i < count; i++) {
		struct is31_chip *chip = is31_to_grid(tiles[i])->chip;
		unsigned long serial = READ_ONCE(chip->wanted.serial);

		ret = wait_event_interruptible(chip->flushed,
					       is31_has_shown(chip, serial) ||
					       READ_ONCE(chip->parked) ||
					       is31fl37xx_tiles_failures(tiles, count) != failures);
		if (ret)
			return ret;
		if (READ_ONCE(chip->parked) || is31fl37xx_tiles_failures(tiles, count) != failures)
			return -EIO;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(is31fl37xx_tiles_wait);

/**
 * is31fl37xx_tiles_dim - scale the current of each chip of a display
 * @tiles: all of its tiles
 * @count: their number
 * @level: 255 for no change
 *
 * May be called in any context.
 */
void is31fl37xx_tiles_dim(struct is31fl37xx_tile *const *tiles, unsigned int count, u8 level)
{
	unsigned long flags;
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct is31_grid *grid = is31_to_grid(tiles[i]);

		if (!is31_first_on_chip(tiles, i))
			continue;

		spin_lock_irqsave(&grid->chip->lock, flags);
		if (grid->dimmer != level) {
			grid->dimmer = level;
			is31_kick(grid->chip);
		}
		spin_unlock_irqrestore(&grid->chip->lock, flags);
	}
}
EXPORT_SYMBOL_GPL(is31fl37xx_tiles_dim);
