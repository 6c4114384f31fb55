// SPDX-License-Identifier: GPL-2.0-only
/* Strict readers of properties, which say what is wrong and what is allowed. */

#include <linux/of.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "describe.h"

/* Log the one message of a failed probe. Returns -EINVAL. */
int is31_refuse(const struct is31_chip *chip, const struct device_node *np, const char *property,
		const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	dev_err(chip->dev, "%pOF: %s: %pV\n", np ?: dev_of_node(chip->dev), property, &vaf);
	va_end(args);

	return -EINVAL;
}

/* Other people's properties are let through, unless @rules lists them. */
int is31_check_rules(const struct is31_chip *chip, const struct device_node *np,
		     const struct is31_rule *rules)
{
	const struct is31_rule *rule;
	struct property *prop;

	if (!np)
		return 0;

	for (prop = np->properties; prop; prop = prop->next) {
		for (rule = rules; rule->name && strcmp(rule->name, prop->name); rule++)
			;

		if (!rule->name && strstarts(prop->name, "issi,"))
			return is31_refuse(chip, np, prop->name,
					   "not a property of this kind of node");
		if (rule->needs && !is31_has(chip, rule->needs))
			return is31_refuse(chip, np, prop->name, "not allowed here on the %s",
					   chip->info->name);
	}

	return 0;
}

int is31_read_flag(const struct is31_chip *chip, const struct device_node *np, const char *name,
		   bool *value)
{
	int len = 0;

	*value = of_find_property(np, name, &len);
	if (len)
		return is31_refuse(chip, np, name, "must have no value");

	return *value;
}

/* Returns the number of cells, which is from @min to @max if the property is there. */
int is31_read_cells(const struct is31_chip *chip, const struct device_node *np, const char *name,
		    unsigned int min, unsigned int max, u32 *cells)
{
	unsigned int count;
	int len;

	if (!of_find_property(np, name, &len))
		return 0;

	count = len / sizeof(u32);
	if (len % sizeof(u32) || count < min || count > max) {
		if (min == max)
			return is31_refuse(chip, np, name, "must have %u cell%s", min,
					   min == 1 ? "" : "s");

		return is31_refuse(chip, np, name, "must have %u to %u cells", min, max);
	}

	return of_property_read_u32_array(np, name, cells, count) ?: count;
}

int is31_read_u32(const struct is31_chip *chip, const struct device_node *np, const char *name,
		  u32 min, u32 max, u32 *value)
{
	int ret = is31_read_cells(chip, np, name, 1, 1, value);

	if (ret <= 0 || (*value >= min && *value <= max))
		return ret;

	if (min == max)
		return is31_refuse(chip, np, name, "is %u, must be %u", *value, min);
	if (max == U32_MAX)
		return is31_refuse(chip, np, name, "is %u, must be at least %u", *value, min);

	return is31_refuse(chip, np, name, "is %u, must be %u to %u", *value, min, max);
}

int is31_read_string(const struct is31_chip *chip, const struct device_node *np, const char *name,
		     const char **value)
{
	const char *string;
	int len;

	string = of_get_property(np, name, &len);
	if (!of_find_property(np, name, NULL))
		return 0;

	if (len < 2 || strnlen(string, len) != len - 1)
		return is31_refuse(chip, np, name, "must be one string, and not empty");

	*value = string;

	return 1;
}

/* A string that becomes all or part of a directory's name. */
int is31_read_name(const struct is31_chip *chip, const struct device_node *np, const char *name,
		   const char **value)
{
	int ret = is31_read_string(chip, np, name, value);

	if (ret > 0 && (strchr(*value, '/') || !strcmp(*value, ".") || !strcmp(*value, "..")))
		return is31_refuse(chip, np, name, "must be usable as a file name");

	return ret;
}
