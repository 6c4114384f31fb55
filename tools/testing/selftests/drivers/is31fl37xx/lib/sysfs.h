/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Files, LEDs, devices and modules. What writes returns 0 or -errno and prints
 * nothing, so a refusal can be expected: EXPECT_EQ(-EINVAL, led_write(...)).
 */
#ifndef LIB_SYSFS_H
#define LIB_SYSFS_H

#include "chips.h"
#include "util.h"

#define TEST_DEBUGFS	"/sys/kernel/debug/is31fl37xx-test/"

/* One write(); -EIO if it was short. */
int file_write_bytes(const char *path, const void *data, size_t size);
__printf(2, 3) int file_write(const char *path, const char *fmt, ...);
/*
 * The whole file without its last newline. If it cannot be read, the error's
 * name in brackets: EXPECT_STREQ("<ENODATA>", file_read(path)).
 */
char *file_read(const char *path);
/* The decimal number in the file, or LONG_MIN with a note if there is none. */
long file_number(const char *path);
bool file_exists(const char *path);
/* The names in a directory, sorted by strcmp() and joined by spaces */
char *file_list(const char *path);

/* An LED is named as in /sys/class/leds. */
char *led_path(const char *led, const char *file);
bool led_exists(const char *led);
__printf(3, 4) int led_write(const char *led, const char *file, const char *fmt, ...);
char *led_read(const char *led, const char *file);
int led_set(const char *led, unsigned int brightness);
int led_set_trigger(const char *led, const char *trigger);
/* Puts it on the timer trigger, lit and dark for @ms each. */
int led_blink(const char *led, unsigned int ms);
/* The active trigger, such as "none". */
char *led_trigger(const char *led);
bool led_offers_trigger(const char *led, const char *trigger);
/* Sets every LED whose trigger is "test-hardirq", from hard-IRQ context. */
int led_set_from_hardirq(unsigned int brightness);

/* Default names of colourless LEDs on a chip with no label */
char *dot_led(const struct chip *chip, unsigned int sw, unsigned int cs);
char *pixel_led(const struct chip *chip, unsigned int x, unsigned int y);
char *dimmer_led(const struct chip *chip);

/* A file in the chip's I2C or SPI device directory. */
char *chip_path(const struct chip *chip, const char *file);
/* The names of the chip's LEDs, sorted by strcmp() and joined by spaces. */
char *chip_leds(const struct chip *chip);
unsigned int chip_led_count(const struct chip *chip);
int chip_detect(const struct chip *chip);
bool chip_bound(const struct chip *chip);
/* Returns the probe's error, once the probes that waited for it have settled. */
int chip_bind(const struct chip *chip);
int chip_unbind(const struct chip *chip);
/* Through the I2C adapter's new_device and delete_device. */
int chip_new_device(const struct chip *chip);
int chip_delete_device(const struct chip *chip);

/* By modprobe, unless it is there already. Names take dashes or underscores. */
int module_load(const char *name);
int module_unload(const char *name);
bool module_loaded(const char *name);

#endif
