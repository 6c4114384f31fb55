#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the manual's Pillow example with Debian's own packages, which are too large to
# fetch for every "make test".
set -euo pipefail
here=$(dirname "$(realpath "$0")")
top=$here/../../..
rules=60-is31fl37xx-links.rules
example=$(mktemp)
trap 'rm "$example"' EXIT

awk -v language=python -f "$here/../manual/examples.awk" "$top/Documentation/leds/is31fl37xx/python.rst" |
	sed '/import os$/,$d; s/^    //' >"$example"
"$top/tools/qemu/run.sh" --overlay "$top/dts/pimoroni-scroll-phat-hd.dtso" --package python3-pil \
	--package udev --add "$top/tools/is31ctl/$rules:/etc/udev/rules.d/$rules" \
	--add "$here/../tap.sh" --add "$example:/example.py" "$here/guest.sh"
