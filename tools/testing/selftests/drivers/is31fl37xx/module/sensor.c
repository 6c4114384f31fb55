// SPDX-License-Identifier: GPL-2.0-only
/* A sensor at room temperature, which gives tests a thermal zone to heat through emul_temp. */

#include <linux/of.h>
#include <linux/thermal.h>

#include "sensor.h"

#define ROOM_MILLICELSIUS	20000

static int room_sensor_get_temp(struct thermal_zone_device *zone, int *temp)
{
	*temp = ROOM_MILLICELSIUS;

	return 0;
}

static const struct thermal_zone_device_ops room_sensor_ops = {
	.get_temp = room_sensor_get_temp,
};

static int room_sensor_probe(struct platform_device *pdev)
{
	return PTR_ERR_OR_ZERO(devm_thermal_of_zone_register(&pdev->dev, 0, NULL,
							     &room_sensor_ops));
}

static const struct of_device_id room_sensor_ids[] = {
	{ .compatible = "test,is31fl37xx-sensor" },
	{ }
};

struct platform_driver room_sensor_driver = {
	.probe = room_sensor_probe,
	.driver = {
		.name = "is31fl37xx-test-sensor",
		.of_match_table = room_sensor_ids,
	},
};
