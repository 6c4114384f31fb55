/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IS31FL37XX_TEST_SENSOR_H
#define IS31FL37XX_TEST_SENSOR_H

#include <linux/platform_device.h>

extern struct platform_driver room_sensor_driver;

#endif
