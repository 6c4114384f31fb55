#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Debian's own feedbackd, on a ring's fill. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
set -euo pipefail
here=$(dirname "$0")

exec "$here/../../qemu/run.sh" "${@:2}" --overlay "$here/board.dtso" \
	--out "${1:?usage: run.sh LOG_DIRECTORY [OPTION...]}/feedbackd" \
	--package feedbackd --package udev --package dbus-daemon --package dbus-bin \
	--add "$here/../tap.sh" "$here/guest.sh"
