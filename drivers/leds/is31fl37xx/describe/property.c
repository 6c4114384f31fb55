// SPDX-License-Identifier: GPL-2.0-only
/* Strict readers of properties, which say what is wrong and what is allowed. */

#include <linux/minmax.h>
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

/* Log what is amiss, but no reason to refuse a description. */
void is31_warn(const struct is31_board *board, const struct fwnode_handle *np, const char *property,
	       const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	dev_warn(board->dev, "%pfw: %s: %pV\n", np, property, &vaf);
	va_end(args);
}

int is31_read_flag(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		   bool *value)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_U32);
	u32 number;

	*value = count != -ENOENT;
	if (!*value || !count)
		return 0;
	if (is_of_node(np))
		return is31_refuse(board, np, name, "must have no value");

	/* ACPI has no property without a value. */
	if (count != 1 || fwnode_property_read_u32(np, name, &number) || number != 1)
		return is31_refuse(board, np, name, "must have no value, or be 1");

	return 0;
}

/* Returns the number of cells, which is from @min to @max if the property is there. */
int is31_read_cells(const struct is31_board *board, const struct fwnode_handle *np,
		    const char *name, unsigned int min, unsigned int max, u32 *cells)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_U32);
	int ret;

	if (count == -ENOENT)
		return 0;
	if (count < 0)
		return is31_refuse(board, np, name, "must consist of 32-bit numbers");

	if (count < min || count > max) {
		if (min == max)
			return is31_refuse(board, np, name, "must have %u cell%s, not %d", min,
					   min == 1 ? "" : "s", count);

		return is31_refuse(board, np, name, "must have %u to %u cells, not %d", min, max,
				   count);
	}

	ret = fwnode_property_read_u32_array(np, name, cells, count);

	return ret ? ret : count;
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

/* For a common property, which trees had before it was read: a wrong one is no refusal. */
void is31_read_level(const struct is31_board *board, const struct fwnode_handle *np,
		     const char *name, u8 max, u8 *level)
{
	int count = is31fl37xx_node_count(np, name, DEV_PROP_U32);
	u32 value;

	if (count == -ENOENT)
		return;
	if (count != 1 || fwnode_property_read_u32(np, name, &value)) {
		is31_warn(board, np, name, "ignored, as it must be one number");
		return;
	}

	if (value > max)
		is31_warn(board, np, name, "is %u, and counts as the maximum, %u", value, max);
	*level = min_t(u32, value, max);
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

	return 0;
}

/* A string that becomes all or part of a directory's name. */
int is31_read_name(const struct is31_board *board, const struct fwnode_handle *np, const char *name,
		   const char **value)
{
	const char *text = NULL;

	if (is31_read_string(board, np, name, &text))
		return -EINVAL;
	if (!text)
		return 0;
	if (strchr(text, '/') || !strcmp(text, ".") || !strcmp(text, ".."))
		return is31_refuse(board, np, name,
				   "is %s, must be usable as a file name: no slash, and not . or ..",
				   text);

	*value = text;

	return 0;
}

/* The property must be there. *@target, which the caller puts, is NULL if it leads nowhere. */
int is31_read_reference(const struct is31_board *board, const struct fwnode_handle *np,
			const char *name, struct fwnode_handle **target)
{
	if (is31fl37xx_node_count(np, name, DEV_PROP_REF) != 1)
		return is31_refuse(board, np, name, "must %s",
				   is_of_node(np) ? "have 1 cell" : "be one reference");

	*target = fwnode_find_reference(np, name, 0);
	if (IS_ERR(*target))
		*target = NULL;

	return 0;
}

/* A tree's status is for the kernel to judge. */
int is31_check_status(const struct is31_board *board, const struct fwnode_handle *np)
{
	const char *status;

	return is_of_node(np) ? 0 : is31_read_string(board, np, "status", &status);
}
