/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on, each keyed to the release
 * that brought it. Include this last: the macros stand in for names that a
 * stable kernel may have gained by backport.
 */
#ifndef IS31FL37XX_COMPAT_H
#define IS31FL37XX_COMPAT_H

#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/version.h>

#define IS31_LINUX_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < (major) * 100 + (minor))

#if IS31_LINUX_BEFORE(6, 3)
#define IS31_I2C_PROBE	probe_new
#else
#define IS31_I2C_PROBE	probe
#endif

static inline void is31_led_set_color(struct led_classdev *cdev, unsigned int color)
{
#if !IS31_LINUX_BEFORE(6, 6)
	cdev->color = color;
#endif
}

#if IS31_LINUX_BEFORE(6, 10)
#define is31_assign_dev_name(field)	__assign_str(field, dev_name(dev))
#else
#define is31_assign_dev_name(field)	__assign_str(field)
#endif

#if IS31_LINUX_BEFORE(6, 11)
/* Exported, but declared in a header that is private to drivers/leds. */
extern const char * const led_colors[LED_COLOR_ID_MAX];
#define led_get_color_name(id)	(led_colors[id])
#endif

#if IS31_LINUX_BEFORE(7, 2)
#define devm_thermal_of_child_cooling_device_register devm_thermal_of_cooling_device_register
#endif

#endif
