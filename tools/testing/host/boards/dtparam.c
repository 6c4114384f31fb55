// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a Raspberry Pi's firmware makes of a parameter. Its entry lists nodes, each with
 * "property" for a string, "property:offset" for a cell, or "property:offset{word=cell,...}".
 * An absent property is created. Here, a property's cells must all be listed, in order.
 */
#include "check.h"
#include "dtparam.h"

int load_with(const char *overlay, const char *name, const char *value)
{
	char *source = file_read(str(TOP "/dts/%s.dtso", overlay)), *nodes = NULL, *cells = NULL;
	const char *at = strstr(source, str("\t%s = <&", name)), *end;
	char node[64], target[96];

	if (!at)
		return -ENOENT;

	for (end = strchr(at, ';'); (at = strchr(at + 1, '&')) && at < end;) {
		char *offset, *word;

		if (sscanf(at, "&%63[^>]>, \"%95[^\"]", node, target) != 2)
			return -EINVAL;
		offset = strchr(target, ':');
		if (!offset) {
			append(&nodes, "&%s { %s = \"%s\"; };\n", node, target, value);
			continue;
		}

		*offset++ = '\0';
		word = strstr(offset, str("%s=", value));
		if (!atoi(offset))
			cells = NULL;
		append(&cells, " %ld", strtol(word ? strchr(word, '=') + 1 : value, NULL, 0));
		append(&nodes, "&%s { %s = <%s>; };\n", node, target, cells);
	}
	return board_load("%s%s", strstr(source, "/plugin/;") + strlen("/plugin/;"), nodes);
}
