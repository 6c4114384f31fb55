#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print "FROM TO" for each object file that uses a function or variable of another.
#
# usage: calls.sh OBJECT...
set -euo pipefail

"${NM:-nm}" -AgP "$@" | awk '
{ sub(/:$/, "", $1) }
$3 == "U" { user[++uses] = $1; symbol[uses] = $2; next }
{ home[$2] = $1 }
END { for (i = 1; i <= uses; i++) if (symbol[i] in home) print user[i], home[symbol[i]] }' |
	sort -u | grep . || { echo "no object file calls another" >&2 && exit 1; }
