#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Debian's own UPower, on the example keyboard. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
set -euo pipefail
here=$(dirname "$0")

exec "$here/../../qemu/run.sh" "${@:2}" --overlay "$here/../../../dts/rgb-keyboard.dtso" \
	--out "${1:?usage: run.sh LOG_DIRECTORY [OPTION...]}/upower" \
	--package upower --package dbus-daemon --package dbus-bin \
	--add "$here/../tap.sh" "$here/guest.sh"
