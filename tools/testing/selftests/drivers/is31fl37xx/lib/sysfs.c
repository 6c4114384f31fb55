// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "sysfs.h"

static int write_and_free(const char *path, char *text)
{
	int ret = file_write_bytes(path, text, strlen(text));

	free(text);
	return ret;
}

int file_write(const char *path, const char *fmt, ...)
{
	return write_and_free(path, FORMATTED());
}

long file_number(const char *path)
{
	char *text = file_read(path), *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end) {
		note("%s holds no number: %s", path, text);
		number = LONG_MIN;
	}
	free(text);
	return number;
}

char *led_path(const char *led, const char *file)
{
	return str("/sys/class/leds/%s/%s", led, file);
}

bool led_exists(const char *led)
{
	return file_exists(led_path(led, "brightness"));
}

int led_write(const char *led, const char *file, const char *fmt, ...)
{
	char *path = led_path(led, file);
	int ret = write_and_free(path, FORMATTED());

	free(path);
	return ret;
}

char *led_read(const char *led, const char *file)
{
	return file_read(led_path(led, file));
}

int led_set(const char *led, unsigned int brightness)
{
	return led_write(led, "brightness", "%u", brightness);
}

int led_set_trigger(const char *led, const char *trigger)
{
	return led_write(led, "trigger", "%s", trigger);
}

int led_blink(const char *led, unsigned int ms)
{
	return led_set_trigger(led, "timer") ?: led_write(led, "delay_on", "%u", ms) ?:
	       led_write(led, "delay_off", "%u", ms);
}

char *led_trigger(const char *led)
{
	char *list = led_read(led, "trigger"), *active = strchr(list, '[');

	return active ? str("%.*s", (int)strcspn(active + 1, "]"), active + 1) : list;
}

bool led_offers_trigger(const char *led, const char *trigger)
{
	char *list = led_read(led, "trigger"), *word;

	while ((word = strsep(&list, " []")))
		if (!strcmp(word, trigger))
			return true;
	return false;
}

int led_set_from_hardirq(unsigned int brightness)
{
	return file_write(TEST_DEBUGFS "hardirq", "%u", brightness);
}

char *dot_led(const struct chip *chip, unsigned int sw, unsigned int cs)
{
	return str("%s::dot-%u-%u", chip->device, sw, cs);
}

char *pixel_led(const struct chip *chip, unsigned int x, unsigned int y)
{
	return str("%s::pixel-%u-%u", chip->device, x, y);
}

char *dimmer_led(const struct chip *chip)
{
	return str("%s::dimmer", chip->device);
}

static const char *bus_type(const struct chip *chip)
{
	return chip_is(chip, CHIPS_SPI) ? "spi" : "i2c";
}

char *chip_path(const struct chip *chip, const char *file)
{
	return str("/sys/bus/%s/devices/%s/%s", bus_type(chip), chip->device, file);
}

char *chip_leds(const struct chip *chip)
{
	return file_list(chip_path(chip, "leds"));
}

unsigned int chip_led_count(const struct chip *chip)
{
	const char *name = chip_leds(chip);
	unsigned int count = 0;

	/* A space may also be part of a name. */
	for (const char *at = name; *at; at++) {
		if (strchr(" ", at[1]) && led_exists(str("%.*s", (int)(at + 1 - name), name))) {
			name = at + 2;
			count++;
		}
	}
	return count;
}

int chip_detect(const struct chip *chip)
{
	return file_write(chip_path(chip, "detect"), "1\n");
}

bool chip_bound(const struct chip *chip)
{
	return file_exists(chip_path(chip, "driver"));
}

static int tell_driver(const struct chip *chip, const char *file)
{
	return file_write(str("/sys/bus/%s/drivers/is31fl37xx/%s", bus_type(chip), file),
			  "%s", chip->device);
}

int chip_bind(const struct chip *chip)
{
	return tell_driver(chip, "bind") ?: file_write(TEST_DEBUGFS "settle", "1");
}

int chip_unbind(const struct chip *chip)
{
	return tell_driver(chip, "unbind");
}

static char *adapter_path(const struct chip *chip, const char *file)
{
	return str("/sys/bus/i2c/devices/i2c-%u/%s", chip->id >> 8 & 0xff, file);
}

int chip_new_device(const struct chip *chip)
{
	return file_write(adapter_path(chip, "new_device"), "%s %#x", chip->name, chip->address);
}

int chip_delete_device(const struct chip *chip)
{
	return file_write(adapter_path(chip, "delete_device"), "%#x", chip->address);
}
