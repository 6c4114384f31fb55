// SPDX-License-Identifier: GPL-2.0-only
/* Strict readers of properties, which say what is wrong and what is allowed. */

#include <linux/of.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "describe/describe.h"

/* Log the one message of a failed probe. Returns -EINVAL. */
int is31_refuse(const struct is31_board *board, const struct fwnode_handle *np,
		const char *property, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	dev_err(board->dev, "%pfw: %s: %pV\n", np ?: dev_fwnode(board->dev), property, &vaf);
	va_end(args);

	return -EINVAL;
}

/* Other people's properties are let through, unless @rules lists them. */
int is31_check_rules(const struct is31_board *board, const struct fwnode_handle *np,
		     const struct is31_rule *rules)
{
	const struct is31_rule *rule;
	const char *name;
	unsigned int n;

	for (n = 0; (name = is31fl37xx_node_property(np, n)); n++) {
		for (rule = rules; rule->name && strcmp(rule->name, name); rule++)
			;

		if (!rule->name && strstarts(name, "issi,"))
			return is31_refuse(board, np, name, "not a property of this kind of node");
		if (rule->needs && !is31_has(&board->config, rule->needs))
			return is31_refuse(board, np, name, "not allowed here on the %s",
					   board->part_name);
	}

	return 0;
}

int is31_read_flag(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		   bool *value)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_U32);
	u32 number;

	*value = count != -ENOENT;
	if (!*value || !count)
		return *value;
	if (is_of_node(np))
		return is31_refuse(board, np, name, "must have no value");

	/* ACPI has no property without a value. */
	if (count != 1 || fwnode_property_read_u32(np, name, &number) || number != 1)
		return is31_refuse(board, np, name, "must have no value, or be 1");

	return 1;
}

/* Returns the number of cells, which is from @min to @max if the property is there. */
int is31_read_cells(const struct is31_board *board, const struct fwnode_handle *np,
		    const char *name, unsigned int min, unsigned int max, u32 *cells)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_U32);

	if (count == -ENOENT)
		return 0;
	if (count == -EPROTO)
		return is31_refuse(board, np, name, "must be of 32-bit numbers");

	if (count < 0 || count < min || count > max) {
		if (min == max)
			return is31_refuse(board, np, name, "must have %u cell%s", min,
					   min == 1 ? "" : "s");

		return is31_refuse(board, np, name, "must have %u to %u cells", min, max);
	}

	return fwnode_property_read_u32_array(np, name, cells, count) ?: count;
}

int is31_read_u32(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		  u32 min, u32 max, u32 *value)
{
	int ret = is31_read_cells(board, np, name, 1, 1, value);

	if (ret <= 0 || (*value >= min && *value <= max))
		return ret;

	if (min == max)
		return is31_refuse(board, np, name, "is %u, must be %u", *value, min);
	if (max == U32_MAX)
		return is31_refuse(board, np, name, "is %u, must be at least %u", *value, min);

	return is31_refuse(board, np, name, "is %u, must be %u to %u", *value, min, max);
}

int is31_read_string(const struct is31_board *board, const struct fwnode_handle *np,
		     const char *name, const char **value)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_STRING);
	const char *string;

	if (count == -ENOENT)
		return 0;

	if (count != 1 || fwnode_property_read_string(np, name, &string) || !string || !*string)
		return is31_refuse(board, np, name, "must be one string, and not empty");

	*value = string;

	return 1;
}

/* A string that becomes all or part of a directory's name. */
int is31_read_name(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		   const char **value)
{
	int ret = is31_read_string(board, np, name, value);

	if (ret > 0 && (strchr(*value, '/') || !strcmp(*value, ".") || !strcmp(*value, "..")))
		return is31_refuse(board, np, name, "must be usable as a file name");

	return ret;
}

/* *@target, which the caller puts, is NULL if the reference leads nowhere. */
int is31_read_reference(const struct is31_board *board, const struct fwnode_handle *np,
			const char *name, struct fwnode_handle **target)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_REF);

	if (count == -ENOENT)
		return 0;
	if (count != 1)
		return is31_refuse(board, np, name, "must %s",
				   is_of_node(np) ? "have 1 cell" : "be one reference");

	*target = fwnode_find_reference(np, name, 0);
	if (IS_ERR(*target))
		*target = NULL;

	return 1;
}

/* Returns 1 if the node is enabled, 0 if not, or an error. A tree's status is the kernel's. */
int is31_read_status(const struct is31_board *board, const struct fwnode_handle *np)
{
	const char *status;

	if (!is_of_node(np) && is31_read_string(board, np, "status", &status) < 0)
		return -EINVAL;

	return is31_node_enabled(np);
}
