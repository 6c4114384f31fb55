#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile an overlay as "make overlays" does, with BUS and KDIR, and let the driver judge it.
# The status is 1 for a mistake, and 2 if the overlay needs kernel headers that are not here.
#
# usage: run.sh SOURCE.dtso|COMPILED.dtbo
set -euo pipefail
here=$(dirname "$0")
# shellcheck source=tools/qemu/lib.sh
. "$here/../qemu/lib.sh"

overlay=${1:-}
[ -n "$overlay" ] || die "name the overlay: make check-overlay OVERLAY=my.dtso"
[ -f "$overlay" ] || die "OVERLAY=$overlay: no such file"
out=$(realpath -m "${BUILD:-$TOP/build}/check-overlay")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
need_host_compiler

compiled=$overlay
if [[ $overlay != *.dtb?(o) ]]; then
	compiled=$work/$(basename "${overlay%.*}").dtbo
	# With no kernel headers installed, ours have the constants of LEDs, GPIOs and interrupts.
	if ! LC_ALL=C KSRC=${KSRC:-$TOP/tools/host} "$TOP/tools/packaging/overlays.sh" "$work" \
		"$overlay" 2>"$work/errors"; then
		cat "$work/errors" >&2
		grep -q 'dt-bindings/.*: No such file' "$work/errors" ||
			die "$overlay does not compile"
		say "$overlay was not checked. Name your kernel's headers or source with KDIR=dir."
		exit 2
	fi
	cat "$work/errors" >&2
fi

mkdir -p "$out"
(flock 9 && submake -s -C "$here" O="$out") 9>"$out/lock" || die "the check does not build"
"$out/check-overlay" "$overlay" <"$compiled"
