#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Power a lit board off, reboot another, and check what the chips are left
# showing. No program in a guest lives to see that. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$0")
logs=${1:?usage: run.sh LOG_DIRECTORY [OPTION...]} options=("${@:2}")
# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"

retained='Left lit: is31fl3730 "sign" 1,2=1
Left lit: is31fl3733a "follower" 1,2=255 1,3=abm1
Left lit: is31fl3743b "panel" 1,2=255'

# leaves_retained HOW LAST_WORDS
leaves_retained() {
	local out=$logs/$1

	"$here/../../qemu/run.sh" "${options[@]}" --overlay "$here/board.dtso" --out "$out" \
		--add "$here/../tap.sh" "$here/guest.sh" "$1"
	grep -aq "reboot: $2" "$out/kernel.log" || { echo "the kernel never said: $2" && return 1; }
	grep '^Left lit' "$out/emulator.log" | LC_ALL=C sort | diff -u <(echo "$retained") -
}

check "power-off leaves only retained LEDs lit" leaves_retained poweroff 'Power down'
check "reboot leaves only retained LEDs lit" leaves_retained reboot 'Restarting system'
finish
