/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IS31FL37XX_TEST_FLAKY_H
#define IS31FL37XX_TEST_FLAKY_H

#include <linux/platform_device.h>

extern struct platform_driver flaky_driver;

#endif
