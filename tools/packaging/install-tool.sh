#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# For "make install": install is31ctl with its manual page, udev rules and unit. A
# toolchain for kernels may be unable to build a program, which is no reason to fail.
#
# usage: install-tool.sh COMPILER ROOT, with PREFIX and UDEVDIR in the environment
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"

[ $# = 2 ] || die "usage: install-tool.sh COMPILER ROOT"
cc=$1 root=${2:+$(realpath -m "$2")}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make=(submake -s -C "$TOP/tools/is31ctl" O="$work" CC="$cc" DESTDIR="$root")

give_up() {
	say "warning: is31ctl and its udev rule were not installed: $1.
The modules work without them. See \"The text console\" in the manual."
	exit 0
}

has_libc() {
	# shellcheck disable=SC2086 # it may have options
	printf '#include <stdio.h>\nint main(void) { return 0; }\n' |
		$cc -x c -o "$work/probe" - 2>/dev/null
}

# An ELF file's processor
machine() {
	od -A n -j 18 -N 2 -t x1 "$1"
}

if ! has_libc && command -v dpkg-query >/dev/null; then
	case $cc in
	gcc) (need libc6-dev) ;;
	aarch64-linux-gnu-gcc) (need libc6-dev-arm64-cross) ;;
	arm-linux-gnueabihf-gcc) (need libc6-dev-armhf-cross) ;;
	esac || true
fi
has_libc || give_up "$cc cannot build a program"

# With LLVM=1, ARCH alone makes modules for another machine.
if [ -n "$root" ] && [ "$cc" = gcc ] && [ "$(machine "$work/probe")" != \
	"$(machine "$TOP/drivers/leds/is31fl37xx/leds-is31fl37xx.ko")" ]; then
	give_up "gcc builds for another processor than the modules'; set CROSS_COMPILE"
fi

"${make[@]}" || give_up "it does not build"
"${make[@]}" install || give_up "its files cannot be written"
