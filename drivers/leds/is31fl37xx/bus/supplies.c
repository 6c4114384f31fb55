// SPDX-License-Identifier: GPL-2.0-only
/* The chip's supplies. */

#include <linux/delay.h>
#include <linux/property.h>

#include "bus/bus.h"

#define IS31_POWER_ON_US	3000

/* Not in bulk, which would log each of the worker's retries. */
int is31_power_on(struct is31_bus *bus)
{
	unsigned int i;
	int ret;

	if (bus->powered)
		return 0;

	for (i = 0; i < bus->supply_count; i++) {
		ret = regulator_enable(bus->supplies[i].consumer);
		if (ret) {
			regulator_bulk_disable(i, bus->supplies);
			return ret;
		}
	}

	bus->powered = true;
	if (bus->supply_count)
		fsleep(IS31_POWER_ON_US);

	return 0;
}

void is31_power_off(struct is31_bus *bus)
{
	if (bus->powered && !regulator_bulk_disable(bus->supply_count, bus->supplies))
		bus->powered = false;
}

static void is31_supplies_put(void *data)
{
	struct is31_bus *bus = data;

	if (bus->left_on)
		return;

	is31_power_off(bus);
	regulator_bulk_free(bus->supply_count, bus->supplies);
}

/* Most boards name no supply, and a dummy regulator would be a warning for each. */
int is31_supplies_get(struct is31_bus *bus)
{
	static const char * const names[IS31_SUPPLIES][2] = {
		{ "vcc", "vcc-supply" }, { "pvcc", "pvcc-supply" }, { "vio", "vio-supply" },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < IS31_SUPPLIES; i++)
		if (device_property_present(bus->dev, names[i][1]))
			bus->supplies[bus->supply_count++].supply = names[i][0];

	if (!bus->supply_count)
		return is31_power_on(bus);

	ret = regulator_bulk_get(bus->dev, bus->supply_count, bus->supplies);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(bus->dev, is31_supplies_put, bus);
	if (ret)
		return ret;

	ret = is31_power_on(bus);

	return ret ? dev_err_probe(bus->dev, ret, "cannot enable the supplies\n") : 0;
}
