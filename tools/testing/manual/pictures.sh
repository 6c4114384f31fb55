#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Draw each guide's picture from the light that its tests keep with "picture".
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$TOP/tools/qemu/build.sh"

SUITE=manual "$TOP/tools/qemu/test.sh"
need zlib1g-dev
mkdir -p "$BUILD/view"
submake -s -C "$TOP/tools/emulator/view" O="$BUILD/view"
for page in "$TOP"/Documentation/leds/is31fl37xx/guide-*.rst; do
	"$BUILD/view/is31-view" --png "${page%.rst}.png" \
		"$BUILD/test/manual/$(basename "$page" .rst)"/*.state
done
