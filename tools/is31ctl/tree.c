// SPDX-License-Identifier: GPL-2.0-only
/* What the device tree describes, whether or not the kernel has made anything of it. */
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "is31ctl.h"

#define TREE	"/sys/firmware/devicetree/base"

static void add_chip_nodes(char *node, struct list *nodes)
{
	const char *status = read_file(node, "status") ?: "okay";

	if (strcmp(status, "okay") && strcmp(status, "ok"))
		return;
	if (strstr(read_file(node, "compatible") ?: "", "," PART_PREFIX))
		list_add(nodes, node);

	for_each(child, find_paths(node, "*/")) {
		*strrchr(child, '/') = '\0';
		add_chip_nodes(child, nodes);
	}
}

struct list find_chip_nodes(void)
{
	struct list nodes = {};

	add_chip_nodes(TREE, &nodes);
	return nodes;
}

const char *node_name(const char *node)
{
	return node + strlen(TREE);
}

char *node_of(const char *device)
{
	return realpath(format("%s/of_node", device), NULL);
}

static bool read_cell(const char *node, const char *name, size_t index, uint32_t *cell)
{
	int fd = open_file(node, name, O_RDONLY);
	bool found;

	if (fd < 0)
		return false;

	found = pread(fd, cell, sizeof(*cell), index * sizeof(*cell)) == sizeof(*cell);
	close(fd);
	return found;
}

struct list find_tiles(const char *display, const struct chip *chip)
{
	struct list tiles = {};
	uint32_t phandle, tile;

	if (!chip->node)
		return tiles;

	for_each(child, find_paths(chip->node, "*/phandle")) {
		*strrchr(child, '/') = '\0';
		if (!read_cell(child, "phandle", 0, &phandle))
			continue;

		for (size_t i = 0; read_cell(display, "of_node/issi,tiles", i, &tile); i++)
			if (tile == phandle)
				list_add(&tiles, child);
	}
	return tiles;
}

bool tile_has_colors(const char *tile)
{
	uint32_t second;

	return read_cell(tile, "issi,colors", 1, &second);
}
