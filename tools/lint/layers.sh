#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fail if an include or a call goes up the core's layers, or if object files call
# each other in a circle.
#
# usage: layers.sh BUILT_DRIVERS_DIRECTORY
set -euo pipefail

LAYERS='class worker state describe chips bus'
here=$(dirname "$(realpath "$0")")
cd "${1:?usage: layers.sh BUILT_DRIVERS_DIRECTORY}"

# Like calls.sh, it prints "FROM TO".
includes() {
	grep -rE --include='*.[ch]' --include='*.def' '^#include "' . |
		sed -E 's|^\./(([^/]*/){2})([^:]*):#include "(.*)".*|\1\3 \1\4|'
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

graph=$(find . -name '*.c' ! -name '*.mod.c' -printf '%P\n' | sed 's/c$/o/' | xargs "$here/calls.sh")
{ includes && echo "$graph"; } | upward
tsort <<<"$graph" >/dev/null
