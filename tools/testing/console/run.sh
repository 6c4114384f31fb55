#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The suite "display_console" under what can only be chosen at boot: the maps of "fbcon=",
# and a takeover that is deferred, which happens once. Prints TAP.
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$0")
top=$here/../../..
# shellcheck source=tools/qemu/lib.sh
. "$top/tools/qemu/lib.sh"
"$top/tools/qemu/kernel.sh" "${KERNEL:-$DEFAULT_KERNEL}" console >/dev/null || exit
# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"

# boots TEST COMMAND_LINE
boots() {
	FLAVOUR=console SUITE=display_console TEST=$1 APPEND=$2 "$top/tools/qemu/test.sh"
}

for map in 1 2 01; do
	check "every order with fbcon=map:$map" boots every_order "fbcon=nodefer,map:$map"
done
for story in d ds sd dsc dscs sds; do
	check "a takeover deferred until after $story" boots late_takeover "MOVES=$story"
done
finish --with-total
