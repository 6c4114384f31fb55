// SPDX-License-Identifier: GPL-2.0-only
/* The panel: claiming the tiles, checking how they lie, and dimming them. */

#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "display.h"

#define IS31_DIMMER_SUFFIX	"::dimmer"
#define IS31_MAX_LABEL		(LED_MAX_NAME_SIZE - sizeof(IS31_DIMMER_SUFFIX))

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
				     "%pfw: issi,tiles: %pfw takes a side of the panel over %d pixels\n",
				     dev_fwnode(dev), np, IS31FL37XX_MAX_SIDE);

	for (i = 0; i < panel->count; i++) {
		dot = is31_overlap(tile, panel->tiles[i]);
		if (dot)
			return dev_err_probe(dev, -EINVAL,
					     "%pfw: issi,tiles: %pfw overlaps an earlier tile at %u,%u; see its issi,position\n",
					     dev_fwnode(dev), np, tile->x + dot->x,
					     tile->y + dot->y);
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

int is31_panel_build(struct device *dev, struct is31_panel *panel)
{
	struct fwnode_handle *tile, *np = dev_fwnode(dev);
	int i, ret, count;

	ret = is31_read_mounting(dev, panel);
	if (ret)
		return ret;

	count = is31fl37xx_node_count(np, "issi,tiles", DEV_PROP_REF);
	if (count < 1)
		return dev_err_probe(dev, -EINVAL,
				     "%pfw: issi,tiles: must list at least one grid\n", np);

	panel->tiles = devm_kcalloc(dev, count, sizeof(*panel->tiles), GFP_KERNEL);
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

	return ret;
}

static void is31_panel_dim(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_panel *panel = container_of(cdev, struct is31_panel, dimmer);

	is31fl37xx_tiles_dim(panel->tiles, panel->count, brightness);
}

static void is31_panel_disable_dimmer(void *cdev)
{
	is31fl37xx_led_disable_sysfs(cdev);
}

int is31_panel_add_dimmer(struct device *dev, struct is31_panel *panel)
{
	struct led_classdev *cdev = &panel->dimmer;
	int ret;

	cdev->name = devm_kasprintf(dev, GFP_KERNEL, "%.*s" IS31_DIMMER_SUFFIX, (int)IS31_MAX_LABEL,
				    panel->label);
	if (!cdev->name)
		return -ENOMEM;

	cdev->max_brightness = U8_MAX;
	cdev->brightness = U8_MAX;
	cdev->brightness_set = is31_panel_dim;
	/* Or unregistering would blink the other LEDs of the chips. */
	cdev->flags = LED_RETAIN_AT_SHUTDOWN;

	ret = devm_led_classdev_register(dev, cdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register LED %s\n", cdev->name);

	return devm_add_action_or_reset(dev, is31_panel_disable_dimmer, cdev);
}
