#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the manual's Python examples with Debian's own packages, which are too large to
# fetch for every "make test".
set -euo pipefail
here=$(dirname "$(realpath "$0")")
top=$here/../../..
rules=60-is31fl37xx-links.rules
example=$(mktemp)
trap 'rm "$example"' EXIT

# try LIBRARY OVERLAY LINES: a sed script picks the example's lines.
try() {
	awk -v language=python -f "$here/../manual/examples.awk" \
		"$top/Documentation/leds/is31fl37xx/python.rst" | sed "$3; s/^    //" >"$example"
	"$top/tools/qemu/run.sh" --overlay "$top/dts/$2.dtso" --package python3-luma.core \
		--package udev --add "$top/tools/is31ctl/$rules:/etc/udev/rules.d/$rules" \
		--add "$here/../tap.sh" --add "$example:/example.py" "$here/guest.sh" "$1"
}

try pillow pimoroni-scroll-phat-hd '/import os$/,$ d'
try luma adafruit-rgb-13x9 '/import os$/,$ !d'
