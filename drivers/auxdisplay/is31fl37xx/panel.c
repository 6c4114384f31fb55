// SPDX-License-Identifier: GPL-2.0-only
/* The panel: claiming the tiles and points, and checking how they lie. */

#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

#define IS31_CELL_PROPERTY	"issi,char-width"
#define IS31_POINT_PROPERTY	"issi,point-leds"

/* One tile may fill another's holes. Returns a dot of @a that lies on one of @b. */
static const struct is31fl37xx_dot *is31_overlap(const struct is31fl37xx_tile *a,
						 const struct is31fl37xx_tile *b)
{
	unsigned int i, j;

	if (a->x >= b->x + b->width || b->x >= a->x + a->width ||
	    a->y >= b->y + b->height || b->y >= a->y + a->height)
		return NULL;

	for (i = 0; i < a->count; i++)
		for (j = 0; j < b->count; j++)
			if (a->x + a->dots[i].x == b->x + b->dots[j].x &&
			    a->y + a->dots[i].y == b->y + b->dots[j].y)
				return &a->dots[i];

	return NULL;
}

static int is31_refuse_overlap(struct device *dev, struct fwnode_handle *np, unsigned int earlier,
			       unsigned int x, unsigned int y)
{
	struct fwnode_handle *other = fwnode_find_reference(dev_fwnode(dev), "issi,tiles", earlier);

	if (IS_ERR(other))
		return PTR_ERR(other);

	dev_err_probe(dev, -EINVAL,
		      "%pfw: issi,tiles: %pfw overlaps an earlier tile at %u,%u, which is %pfw; move one with issi,position\n",
		      dev_fwnode(dev), np, x, y, other);
	fwnode_handle_put(other);

	return -EINVAL;
}

static int is31_add_tile(struct device *dev, struct is31_panel *panel, struct fwnode_handle *np)
{
	struct is31fl37xx_tile *tile = devm_is31fl37xx_tile_claim(dev, np);
	const struct is31fl37xx_dot *dot;
	unsigned int i;

	if (IS_ERR(tile))
		return PTR_ERR(tile);

	if ((u64)tile->x + tile->width > IS31FL37XX_MAX_SIDE ||
	    (u64)tile->y + tile->height > IS31FL37XX_MAX_SIDE)
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,tiles: %pfw makes the display over %d pixels wide or high; check its issi,position\n",
				     dev_fwnode(dev), np, IS31FL37XX_MAX_SIDE);

	for (i = 0; i < panel->count; i++) {
		dot = is31_overlap(tile, panel->tiles[i]);
		if (dot)
			return is31_refuse_overlap(dev, np, i, tile->x + dot->x, tile->y + dot->y);
	}

	panel->tiles[panel->count++] = tile;
	panel->width = max(panel->width, tile->x + tile->width);
	panel->height = max(panel->height, tile->y + tile->height);

	return 0;
}

static int is31_read_mounting(struct device *dev, struct is31_panel *panel)
{
	panel->label = dev_name(dev);
	if (device_property_present(dev, "label") &&
	    (is31fl37xx_node_count(dev_fwnode(dev), "label", DEV_PROP_STRING) < 1 ||
	     device_property_read_string(dev, "label", &panel->label) || !*panel->label ||
	     strlen(panel->label) > IS31_MAX_LABEL || strchr(panel->label, '/')))
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: label: must be 1 to %zu characters, with no slash\n",
				     dev_fwnode(dev), IS31_MAX_LABEL);

	if (device_property_present(dev, "rotation") &&
	    (is31fl37xx_node_count(dev_fwnode(dev), "rotation", DEV_PROP_U32) != 1 ||
	     device_property_read_u32(dev, "rotation", &panel->rotation) ||
	     panel->rotation % 90 || panel->rotation > 270))
		return dev_err_probe(dev, -EINVAL, "%pfw: rotation: must be 0, 90, 180 or 270\n",
				     dev_fwnode(dev));

	return 0;
}

static int is31_read_cells(struct device *dev, struct is31_panel *panel)
{
	unsigned int least = is31_fonts[IS31_FONTS - 1].width;
	struct fwnode_handle *np = dev_fwnode(dev);
	int points = is31fl37xx_node_count(np, IS31_POINT_PROPERTY, DEV_PROP_REF);

	if (device_property_present(dev, IS31_CELL_PROPERTY) &&
	    (is31fl37xx_node_count(np, IS31_CELL_PROPERTY, DEV_PROP_U32) != 1 ||
	     device_property_read_u32(dev, IS31_CELL_PROPERTY, &panel->cell_width) ||
	     panel->cell_width < least || panel->cell_width > IS31FL37XX_MAX_SIDE))
		return dev_err_probe(dev, -EINVAL, "%pfw: %s: must be %u to %u\n", np,
				     IS31_CELL_PROPERTY, least, IS31FL37XX_MAX_SIDE);

	if (points == -ENOENT)
		return 0;
	if (points < 1 || points > IS31FL37XX_MAX_SIDE)
		return dev_err_probe(dev, -EINVAL, "%pfw: %s: must list 1 to %d LEDs\n", np,
				     IS31_POINT_PROPERTY, IS31FL37XX_MAX_SIDE);
	if (!panel->cell_width)
		return dev_err_probe(dev, -EINVAL, "%pfw: %s: only allowed with %s\n", np,
				     IS31_POINT_PROPERTY, IS31_CELL_PROPERTY);

	panel->point_count = points;
	panel->points = devm_kcalloc(dev, points, sizeof(*panel->points), GFP_KERNEL);

	return panel->points ? 0 : -ENOMEM;
}

static int is31_add_point(struct device *dev, struct is31_panel *panel, unsigned int cell)
{
	struct is31fl37xx_tile *tile;
	struct fwnode_handle *np;

	np = fwnode_find_reference(dev_fwnode(dev), IS31_POINT_PROPERTY, cell);
	if (IS_ERR(np))
		return dev_err_probe(dev, -EINVAL, "%pfw: %s: entry %u must point to an LED\n",
				     dev_fwnode(dev), IS31_POINT_PROPERTY, cell);

	tile = devm_is31fl37xx_point_claim(dev, np);
	fwnode_handle_put(np);
	if (IS_ERR_OR_NULL(tile))
		return PTR_ERR_OR_ZERO(tile);

	panel->points[cell] = tile;
	panel->tiles[panel->count++] = tile;

	return 0;
}

int is31_panel_build(struct device *dev, struct is31_panel *panel)
{
	struct fwnode_handle *tile, *np = dev_fwnode(dev);
	int i, ret, count;

	ret = is31_read_mounting(dev, panel);
	if (ret)
		return ret;

	ret = is31_read_cells(dev, panel);
	if (ret)
		return ret;

	count = is31fl37xx_node_count(np, "issi,tiles", DEV_PROP_REF);
	if (count < 1)
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,tiles: must list at least one grid\n", np);

	panel->tiles = devm_kcalloc(dev, count + panel->point_count, sizeof(*panel->tiles),
				    GFP_KERNEL);
	if (!panel->tiles)
		return -ENOMEM;

	for (i = 0; i < count && !ret; i++) {
		tile = fwnode_find_reference(np, "issi,tiles", i);
		if (IS_ERR(tile))
			return dev_err_probe(dev, -EINVAL,
					     "%pfw: issi,tiles: entry %d must point to a grid\n",
					     np, i);

		ret = is31_add_tile(dev, panel, tile);
		fwnode_handle_put(tile);
	}

	panel->grid_count = panel->count;
	for (i = 0; i < panel->point_count && !ret; i++)
		ret = is31_add_point(dev, panel, i);

	return ret;
}

bool is31_panel_is_rgb(const struct is31_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->grid_count; i++)
		if (panel->tiles[i]->rgb)
			return true;

	return false;
}
