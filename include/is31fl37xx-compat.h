/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on, each keyed to the release
 * that brought it. A stable kernel may have gained a name by backport, so the
 * stand-ins are macros that follow the kernel's own headers.
 *
 * The source is written for the newest kernel, and never includes this: kbuild does.
 */
#ifndef IS31FL37XX_COMPAT_H
#define IS31FL37XX_COMPAT_H

#include <linux/version.h>

#define IS31_LINUX_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < (major) * 100 + (minor))

#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#if IS31_LINUX_BEFORE(6, 5)
#define IS31_GPL	"_gpl"
#else
#define IS31_GPL	"GPL"
#endif

/* A namespace was a bare word. */
#if IS31_LINUX_BEFORE(6, 13)
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(symbol, name)	__EXPORT_SYMBOL(symbol, IS31_GPL, name)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(name)			MODULE_INFO(import_ns, name)
#endif

#if IS31_LINUX_BEFORE(6, 2)
static inline const void *is31_spi_match_data(const struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return device_get_match_data(&spi->dev) ?: id ? (const void *)id->driver_data : NULL;
}

#define spi_get_device_match_data	is31_spi_match_data
#endif

#if IS31_LINUX_BEFORE(6, 3)
/* Only in the I2C module: other drivers have a member of that name too. */
#define kmod_leds_is31fl37xx_i2c	1
#if __is_defined(__KBUILD_MODNAME)
#define probe	probe_new
#endif
#undef kmod_leds_is31fl37xx_i2c
#endif

#if IS31_LINUX_BEFORE(6, 5)
static inline const void *is31_i2c_match_data(struct i2c_client *client)
{
	const struct i2c_device_id *ids = to_i2c_driver(client->dev.driver)->id_table;
	const struct i2c_device_id *id = i2c_match_id(ids, client);

	return device_get_match_data(&client->dev) ?: id ? (const void *)id->driver_data : NULL;
}

#define i2c_get_match_data	is31_i2c_match_data
#endif

#if !IS31_LINUX_BEFORE(6, 5)
#include <linux/cleanup.h>
#elif !defined(guard)
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

static inline struct mutex *is31_guard_lock(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void is31_guard_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define is31_unlocked_on_exit	__attribute((cleanup(is31_guard_unlock), unused))
#define guard(type)		struct type *is31_guard is31_unlocked_on_exit = is31_guard_lock
#endif

#if IS31_LINUX_BEFORE(6, 6)
#define is31_led_set_color(cdev, id)	((void)(cdev), (void)(id))
#endif

#if IS31_LINUX_BEFORE(6, 11)
/* Exported, but declared in a header that is private to drivers/leds. */
extern const char * const led_colors[LED_COLOR_ID_MAX];
#define led_get_color_name(id)	(led_colors[id])
#endif

#if IS31_LINUX_BEFORE(6, 15) && defined(CONFIG_IS31FL37XX_DISPLAY_FB)
#include <linux/fb.h>
#include <linux/mm.h>

/* Deferred I/O left page->mapping set on a page that was mapped but only read. */
static inline void is31_fb_deferred_io_cleanup(struct fb_info *info)
{
	size_t at;

	fb_deferred_io_cleanup(info);
	for (at = 0; at < info->fix.smem_len; at += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + at)->mapping = NULL;
}

#define fb_deferred_io_cleanup	is31_fb_deferred_io_cleanup
#endif

#if IS31_LINUX_BEFORE(7, 2)
#define devm_thermal_of_child_cooling_device_register devm_thermal_of_cooling_device_register
#endif

#endif
