#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fail if an include or a call goes up the core's layers, or if object files call
# each other in a circle.
#
# usage: layers.sh BUILT_DRIVERS_DIRECTORY
set -euo pipefail

LAYERS='class worker state describe chips bus'
cd "${1:?usage: layers.sh BUILT_DRIVERS_DIRECTORY}"

# These two print "FROM TO" for each use of one file by another.
includes() {
	grep -rE --include='*.[ch]' --include='*.def' '^#include "' . |
		sed -E 's|^\./(([^/]*/){2})([^:]*):#include "(.*)".*|\1\3 \1\4|'
}

calls() {
	local source

	find . -name '*.c' ! -name '*.mod.c' -printf '%P\n' | while read -r source; do
		"${NM:-nm}" -AgP "${source%.c}.o"
	done | awk '
	{ sub(/:$/, "", $1) }
	$3 == "U" { user[++uses] = $1; symbol[uses] = $2; next }
	{ home[$2] = $1 }
	END { for (i = 1; i <= uses; i++) if (symbol[i] in home) print user[i], home[symbol[i]] }'
}

# The top has no folder, and so rank 0.
upward() {
	awk -v layers="$LAYERS" '
	function rank(file,	part) { return split(file, part, "/") > 3 ? ranks[part[3]] : 0 }
	BEGIN { for (n = split(layers, name); n; n--) ranks[name[n]] = n }
	rank($1) == "" { print $1 " is in no layer"; failed = 1 }
	/\.\./ || rank($2) < rank($1) || ($1 ~ /^leds/ && $2 !~ /^leds/) {
		print $1 " uses " $2 ", which is not below it"
		failed = 1
	}
	END { exit failed }'
}

graph=$(calls | sort -u)
[ -n "$graph" ] || { echo "no object file calls another" && exit 1; }
{ includes && echo "$graph"; } | upward
tsort <<<"$graph" >/dev/null
