// SPDX-License-Identifier: GPL-2.0-only
/* Values for our files, as people type and save them. */

#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "class/class.h"

/**
 * is31fl37xx_trim - find the value in what was written to a file
 * @buf: moves past a byte order mark and spaces
 *
 * Return: its length, less the spaces and line ends behind it.
 */
size_t is31fl37xx_trim(const char **buf)
{
	size_t len;

	*buf = skip_spaces(*buf + str_has_prefix(*buf, "\xef\xbb\xbf"));
	for (len = strlen(*buf); len && isspace((*buf)[len - 1]); len--)
		;

	return len;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_trim, "LEDS_IS31FL37XX");

static int is31_parse_number(const char *buf, s64 min, s64 max, s64 *value)
{
	size_t len = is31fl37xx_trim(&buf);
	char *digits = kstrndup(buf, len, GFP_KERNEL);
	int ret = digits ? kstrtos64(digits, 10, value) : -ENOMEM;

	kfree(digits);
	if (ret)
		return ret;
	if (!min && *buf == '-')
		return -EINVAL;

	return *value < min || *value > max ? -ERANGE : 0;
}

/**
 * is31fl37xx_parse_uint - as kstrtouint() in decimal, on a trimmed value
 * @buf: what was written
 * @value: receives it
 *
 * Return: 0 or an error.
 */
int is31fl37xx_parse_uint(const char *buf, unsigned int *value)
{
	s64 number = 0;
	int ret = is31_parse_number(buf, 0, UINT_MAX, &number);

	*value = number;

	return ret;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_parse_uint, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_parse_int - likewise as kstrtoint()
 * @buf: what was written
 * @value: receives it
 *
 * Return: 0 or an error.
 */
int is31fl37xx_parse_int(const char *buf, int *value)
{
	s64 number = 0;
	int ret = is31_parse_number(buf, INT_MIN, INT_MAX, &number);

	*value = number;

	return ret;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_parse_int, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_parse_word - match a trimmed value, in any letter case
 * @buf: what was written
 * @words: those that are allowed
 * @count: their number
 *
 * Return: its index in @words, or -EINVAL.
 */
int is31fl37xx_parse_word(const char *buf, const char *const *words, unsigned int count)
{
	size_t len = is31fl37xx_trim(&buf);

	while (count--)
		if (strlen(words[count]) == len && !strncasecmp(buf, words[count], len))
			return count;

	return -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_parse_word, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_parse_switch - unlike kstrtobool(), this looks at more than the first letters
 * @buf: what was written
 *
 * Return: 0, 1 or -EINVAL.
 */
int is31fl37xx_parse_switch(const char *buf)
{
	static const char *const words[] = { "n", "y", "no", "yes", "off", "on", "false", "true" };
	int word = is31fl37xx_parse_word(buf, words, ARRAY_SIZE(words));
	unsigned int number;

	if (word >= 0)
		return word % 2;

	return !is31fl37xx_parse_uint(buf, &number) && number <= 1 ? number : -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_parse_switch, "LEDS_IS31FL37XX");
