// SPDX-License-Identifier: GPL-2.0-only
/* SDB and IICRST. Boards often wire either to several chips, so each line is counted. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/rwsem.h>
#include <linux/slab.h>

#include "bus/bus.h"

/* A rising SDB resets the bus logic of some chips. */
#define IS31_SDB_SETTLE_US	100
#define IS31_IICRST_US		100
#define IS31_SDB_ATTEMPTS	3

struct is31_gpio {
	struct list_head node;
	const char *property;
	struct fwnode_reference_args pin;
	struct gpio_desc *gpio;
	unsigned int users;
	/* Keeps an edge out of its chips' transfers, and guards what follows. */
	struct rw_semaphore edge_lock;
	unsigned int awake;	/* SDB: chips that need it high */
	unsigned int edges;	/* those that reset the chips' bus logic */
};

static LIST_HEAD(is31_lines);
/* Guards that list, and the users of its lines. */
static DEFINE_MUTEX(is31_lines_lock);

/*
 * gpiolib has no way to share a line that counts its users on every kernel, and none
 * that keeps an edge out of their transfers. Lines are told apart by their description,
 * less its flags, since some kernels give each user of a line a descriptor of its own.
 */
static bool is31_same_pin(const struct fwnode_reference_args *a,
			  const struct fwnode_reference_args *b)
{
	return a->fwnode && a->fwnode == b->fwnode && a->nargs == b->nargs &&
	       !memcmp(a->args, b->args, (max(a->nargs, 2U) - 1) * sizeof(*a->args));
}

static struct is31_gpio *is31_gpio_request(struct device *dev, const char *name,
					   enum gpiod_flags flags)
{
	struct fwnode_handle *np = dev_fwnode(dev);
	struct fwnode_reference_args pin = {};
	struct is31_gpio *line;
	struct gpio_desc *gpio;
	char property[24];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!device_property_present(dev, property))
		snprintf(property, sizeof(property), "%s-gpio", name);

	/* The node is only compared, and its controller keeps it while we have the line. */
	if (np && !fwnode_property_get_reference_args(np, property, "#gpio-cells", 0, 0, &pin))
		fwnode_handle_put(pin.fwnode);

	guard(mutex)(&is31_lines_lock);

	list_for_each_entry(line, &is31_lines, node) {
		if (!is31_same_pin(&line->pin, &pin))
			continue;
		if (strcmp(line->property, name))
			return ERR_PTR(-EDEADLK);

		line->users++;
		return line;
	}

	gpio = gpiod_get_optional(dev, name, flags);
	if (IS_ERR_OR_NULL(gpio))
		return ERR_CAST(gpio);

	line = kmalloc(sizeof(*line), GFP_KERNEL);
	if (!line) {
		gpiod_put(gpio);
		return ERR_PTR(-ENOMEM);
	}

	*line = (struct is31_gpio){ .property = name, .pin = pin, .gpio = gpio, .users = 1 };
	init_rwsem(&line->edge_lock);
	list_add(&line->node, &is31_lines);

	return line;
}

static void is31_gpio_put(struct is31_gpio *line)
{
	guard(mutex)(&is31_lines_lock);

	if (!line || --line->users)
		return;

	list_del(&line->node);
	gpiod_put(line->gpio);
	kfree(line);
}

static bool is31_sdb_is_right(struct is31_gpio *line)
{
	return gpiod_get_value_cansleep(line->gpio) == !line->awake;
}

/* An expander drops its bus errors, and forgets the direction in a dip of its own. */
static bool is31_drive_sdb(struct is31_gpio *line)
{
	unsigned int attempt = 1;

	gpiod_set_value_cansleep(line->gpio, !line->awake);
	while (!is31_sdb_is_right(line)) {
		if (attempt++ == IS31_SDB_ATTEMPTS)
			return false;
		gpiod_direction_output(line->gpio, !line->awake);
	}

	return true;
}

static void is31_sdb_rose(struct is31_gpio *line)
{
	line->edges++;
	fsleep(IS31_SDB_SETTLE_US);
}

void is31_set_sdb(struct is31_bus *bus, bool high)
{
	struct is31_gpio *line = bus->sdb;

	if (!line || bus->sdb_high == high)
		return;

	/* While neighbours keep the line high, software shutdown keeps this chip dark. */
	down_write(&line->edge_lock);
	bus->sdb_high = high;
	line->awake += high ? 1 : -1;
	is31_drive_sdb(line);
	if (high && line->awake == 1)
		is31_sdb_rose(line);
	up_write(&line->edge_lock);
}

/* Drive SDB again. True if only that raised it, so that the chip has missed writes. */
bool is31_repeat_sdb(struct is31_bus *bus)
{
	struct is31_gpio *line = bus->sdb;
	bool rose;

	if (!line)
		return false;

	down_write(&line->edge_lock);
	rose = line->awake && !is31_sdb_is_right(line);
	rose &= is31_drive_sdb(line);
	if (rose)
		is31_sdb_rose(line);
	up_write(&line->edge_lock);

	return rose;
}

void is31_pulse_iicrst(struct is31_bus *bus)
{
	struct is31_gpio *line = bus->iicrst;

	if (!line)
		return;

	down_write(&line->edge_lock);
	line->edges++;
	gpiod_set_value_cansleep(line->gpio, 1);
	fsleep(IS31_IICRST_US);
	gpiod_set_value_cansleep(line->gpio, 0);
	fsleep(IS31_IICRST_US);
	up_write(&line->edge_lock);
}

/* Keep neighbours' edges out of a transfer. True if one has come since the last. */
bool is31_hold_lines(struct is31_bus *bus)
{
	unsigned int edges = 0, seen = bus->edges_seen;

	if (bus->sdb) {
		down_read(&bus->sdb->edge_lock);
		edges += bus->sdb->edges;
	}
	if (bus->iicrst) {
		down_read_nested(&bus->iicrst->edge_lock, SINGLE_DEPTH_NESTING);
		edges += bus->iicrst->edges;
	}

	bus->edges_seen = edges;

	return edges != seen;
}

void is31_release_lines(struct is31_bus *bus)
{
	if (bus->iicrst)
		up_read(&bus->iicrst->edge_lock);
	if (bus->sdb)
		up_read(&bus->sdb->edge_lock);
}

static void is31_lines_put(void *data)
{
	struct is31_bus *bus = data;

	/* A line that is given back may become an input. */
	if (bus->left_on)
		return;

	is31_set_sdb(bus, false);
	is31_gpio_put(bus->sdb);
	is31_gpio_put(bus->iicrst);
}

static int is31_gpio_get(struct is31_bus *bus, const char *name, enum gpiod_flags flags,
			 struct is31_gpio **slot)
{
	struct is31_gpio *line = is31_gpio_request(bus->dev, name, flags);

	if (PTR_ERR(line) == -EDEADLK)
		return dev_err_probe(bus->dev, -EINVAL,
				     "%pfw: %s-gpios: one line cannot be both powerdown-gpios and reset-gpios\n",
				     dev_fwnode(bus->dev), name);
	if (IS_ERR(line))
		return dev_err_probe(bus->dev, PTR_ERR(line),
				     "%pfw: %s-gpios: cannot get the GPIO\n",
				     dev_fwnode(bus->dev), name);

	*slot = line;

	return 0;
}

int is31_lines_get(struct is31_bus *bus)
{
	int ret;

	ret = devm_add_action_or_reset(bus->dev, is31_lines_put, bus);
	if (ret)
		return ret;

	ret = is31_gpio_get(bus, "powerdown", GPIOD_OUT_HIGH, &bus->sdb);
	if (ret)
		return ret;

	ret = is31_gpio_get(bus, "reset", GPIOD_OUT_LOW, &bus->iicrst);
	if (ret)
		return ret;

	/* A warm reboot may have left the chip in the middle of a transfer. */
	is31_pulse_iicrst(bus);

	return 0;
}
