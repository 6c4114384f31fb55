#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile overlays for a boot loader: those named, or else the ones in dts/.
# With BUS, they go on the bus of that label or path in place of i2c1 or spi0.
# <dt-bindings/...> come from the headers in $KDIR, or else any that are installed.
#
# usage: overlays.sh OUT_DIRECTORY [SOURCE.dtso...]
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"

out=${1:?usage: overlays.sh OUT_DIRECTORY [SOURCE.dtso...]}
shift
[ $# -gt 0 ] || set -- "$TOP"/dts/*.dtso
bus=${BUS:-}
[[ ${bus:-x} =~ ^([A-Za-z_][A-Za-z0-9_]*|(/[A-Za-z0-9,._+@-]+)+)$ ]] ||
	die "BUS=$bus is neither a label, such as i2c3, nor a path, such as /soc/i2c@7e804000"
[[ $bus != /* ]] || bus="{$bus}"
command -v dtc >/dev/null || need device-tree-compiler
command -v cpp >/dev/null || need cpp

# Debian keeps what all flavours share in "source", beside "build".
for dir in /usr/src/linux-headers-* ${KDIR:+"$KDIR" "$KDIR/source" "${KDIR%/build}/source"}; do
	[ ! -f "$dir/include/dt-bindings/leds/common.h" ] || export KSRC=$dir
done

mkdir -p "$out"
for source; do
	"$TOP/tools/qemu/compile-overlay.sh" "$source" "$out/$(basename "${source%.*}").dtbo" \
		${bus:+"-Di2c1=$bus" "-Dspi0=$bus"}
done
