#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Debian's own brightnessctl and udev, on the driver and on our rule for the group. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
set -euo pipefail
here=$(dirname "$0")
rules=70-is31fl37xx.rules links=60-is31fl37xx-links.rules

exec "$here/../../qemu/run.sh" "${@:2}" --overlay "$here/board.dtso" \
	--out "${1:?usage: run.sh LOG_DIRECTORY [OPTION...]}/clients" \
	--package brightnessctl --package udev --add "$here/../tap.sh" \
	--add "$here/../../is31ctl/$links:/etc/udev/rules.d/$links" \
	--add "$here/../../packaging/$rules:/etc/udev/rules.d/$rules" "$here/guest.sh"
