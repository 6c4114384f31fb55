#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the benchmark on the emulated board, on a kernel without debug options.
#
# usage: bench.sh [PART...|--exact]
set -euo pipefail
here=$(dirname "$0")
# shellcheck source=tools/qemu/lib.sh
. "$here/../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$here/../qemu/build.sh"

say "Building the driver, the emulator and the benchmark"
build_guest
build_test_module
mkdir -p "$BUILD/bench/bin"
chart=$BUILD/bench/traffic.svg
rm -f "$chart"
submake -s -C "$here" O="$BUILD/bench/bin" CC=${CROSS}gcc >&2

echo "Linux $(cat "$KOBJ/include/config/kernel.release"), $FLAVOUR; host processors: $(nproc)"
"$TOP/tools/qemu/run.sh" --no-build --out "$BUILD/bench" --add "$BUILD/bench/bin:/usr/bin" \
	--add "$OUT/test-module/is31fl37xx-test.ko" "$here/guest.sh" "$@" |
	tee "$BUILD/bench/results.txt"
[ ! -e "$chart" ] || say "The chart of the traffic is $chart"
