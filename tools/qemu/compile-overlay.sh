#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile a device tree overlay, which may use #include and #define.
#
# usage: compile-overlay.sh SOURCE.dtso OUT.dtbo [-DNAME=VALUE...]
#
# <dt-bindings/...> come from the kernel source in $KSRC, or else from the one
# that $KERNEL names. Other includes are sought beside SOURCE and in dts/.
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# -ge 2 ] || die "usage: compile-overlay.sh SOURCE.dtso OUT.dtbo [-DNAME=VALUE...]"
[ -f "$1" ] || die "$1: no such file"
: "${KSRC:=$("$TOP/tools/qemu/source.sh" "${KERNEL:-$DEFAULT_KERNEL}")}"

# dtc cannot see the board under an overlay, so most of its warnings are wrong.
text=$(cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp \
	-I "$KSRC/include" -I "$TOP/dts" -I "$TOP/dts/emulated" "${@:3}" "$1")
dtc -q -@ -I dts -O dtb -o "$2" - <<<"$text"
