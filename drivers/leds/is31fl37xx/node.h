/* SPDX-License-Identifier: GPL-2.0-only */
/* What a strict reader needs of a firmware node, and the fwnode calls do not give. */
#ifndef IS31FL37XX_NODE_H
#define IS31FL37XX_NODE_H

#include <linux/property.h>

int is31fl37xx_node_count(const struct fwnode_handle *node, const char *name,
			  enum dev_prop_type type);
const char *is31_node_property(const struct fwnode_handle *node, unsigned int n);
struct fwnode_handle *is31_node_next_child(const struct fwnode_handle *node,
					   struct fwnode_handle *child);
bool is31_node_enabled(const struct fwnode_handle *node);
bool is31_node_named(const struct fwnode_handle *node, const char *name);

#endif
