#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make check-overlay", as a user runs it. Needs no guest. Prints TAP.
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$(realpath "$0")")
top=$(realpath "$here/../../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset BUS KDIR KSRC MAKEFLAGS
out=$work/out

# judge OVERLAY [VARIABLE=VALUE...]
judge() {
	local status=0

	make -s -C "$top" check-overlay OVERLAY="$1" "${@:2}" >"$out" 2>&1 || status=$?
	cat "$out"
	return "$status"
}

# says PATTERN: exactly one line matches.
says() {
	local line count=0

	while IFS= read -r line; do
		# shellcheck disable=SC2053 # it is a pattern
		[[ $line != $1 ]] || count=$((count + 1))
	done <"$out"
	[ "$count" = 1 ] || { echo "$count lines match: $1" && return 1; }
}

# board TEXT: write an overlay, and print its name.
board() {
	echo "/dts-v1/; /plugin/; $1" >"$work/my board.dtso"
	echo "$work/my board.dtso"
}

# chip PART ADDRESS [CONTENTS]
chip() {
	echo "&i2c1 { c@$2 { compatible = \"issi,is31fl$1\"; reg = <$2>; ${3:-} }; };"
}

twenty_mistakes() {
	local kind pattern

	fails judge "$here/twenty.dtso"
	while read -r _ kind pattern; do
		says "$kind *$pattern"
	done < <(grep -E '// (error|warning):' "$here/twenty.dtso")
	says '*: 20 errors, 4 warnings'
	says 'not judged: whether your board has *&expander*'
}

is_sound() {
	judge "$@"
	says '*: 0 errors, 0 warnings'
}

# 19 dots x 840 V / 20 kohm x 1 / 12.75 of the time x 255 / 256 for both PWM and GCC
summary() {
	is_sound "$(board "$(chip 3733 0x50 'label = "a"; led@4,1 { reg = <4 1>; };
		t: grid-0 { issi,sw-pins = <1 2 3>; issi,cs-pins = <1 2 3 4 5 6>;
			issi,colors = <1 2 3>; };')
		$(chip 3733 0x51 'issi,supply-max-microamp = <100000>;')"'
		&{/} { d { compatible = "issi,led-matrix-display"; issi,tiles = <&t>; }; };')" BUS=i2c7
	says 'IS31FL3733 7-0050 (&i2c7/c@0x50)'
	says '  grid-0, 6x1: 6 LEDs, a:rgb:pixel-0-0 to a:rgb:pixel-5-0'
	says '  LED a::dot-4-1'
	says '  all lit: 62.1 mA'
	says '  all lit: at most 100.0 mA *, and 627.5 mA without'
	says 'Display d (/d)'
	says '  6x1 pixels'
}

# refused PATTERN OVERLAY_TEXT
refused() {
	fails judge "$(board "$2")"
	says "error: $1"
	says '*: 1 error, *'
}

bad_input() {
	fails judge ''
	says 'error: name the overlay*'
	fails judge "$(board '&i2c1 {')"
	says 'error: * does not compile'
	echo text >"$work/a.dtbo"
	fails judge "$work/a.dtbo"
	says 'error: * is no compiled device tree'
}

demo_stops_first() {
	OVERLAY=$here/twenty.dtso KERNEL=/none fails "$top/tools/qemu/demo.sh" >"$out"
	says '*: 20 errors, *'
}

# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"
check twenty_mistakes twenty_mistakes
check summary summary
check decimal_address refused '*did you mean 0x74?' "$(chip 3731 74)"
check shifted_address refused '*read/write bit it is 0x50' "$(chip 3733 0xa0)"
check no_chip refused '*no enabled*' "$(chip 3733 0x50 'status = "disabled";')"
check no_mode refused '*no matrix mode*' "$(chip 3730 0x60 'grid-0 { issi,sw-pins = <11>; };')"
check follower_first refused '*of one family' "$(chip 3733 0x50 'issi,sync-source = <&l>;')
	$(chip 3745 0x20 | sed 's/c@/l: &/')"
check wrong_leader refused '*compatible: *' "$(chip 3733 0x50 'issi,sync-source = <&l>;')
	$(chip 3733 0x51 | sed 's/c@/l: &/; s/issi/isi/')"
check flag_with_a_value refused '*no value' "$(chip 3733 0x50 'led@1,1 { reg = <1 1>; };
	grid-0 { issi,display-only = <1>; }; grid-1 { issi,sw-pins = <2>; };')"
check wrong_point refused '*reg: is missing*' "$(chip 3733 0x50 'p: led@2,1 { };
	t: grid-0 { issi,sw-pins = <1>; issi,display-only; };')"'&{/} { d { issi,tiles = <&t>;
	compatible = "issi,led-matrix-display"; issi,char-width = <16>; issi,point-leds = <&p>; }; };'
check bad_input bad_input
check demo_stops_first demo_stops_first
for overlay in "$top"/dts/{,emulated/}*.dtso; do
	check "$(basename "$overlay")" is_sound "$overlay"
done
finish
