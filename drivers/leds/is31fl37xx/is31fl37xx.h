/* SPDX-License-Identifier: GPL-2.0-only */
/* What the I2C and SPI modules see of the core. */
#ifndef IS31FL37XX_H
#define IS31FL37XX_H

#include <linux/pm.h>
#include <linux/sysfs.h>

#include "bus/bus.h"

extern const struct dev_pm_ops is31fl37xx_pm_ops;
extern const struct attribute_group *is31fl37xx_groups[];

int is31fl37xx_probe(struct device *dev, const char *part, const struct is31_port *port);
void is31fl37xx_shutdown(struct device *dev);

#endif
