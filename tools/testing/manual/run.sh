#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the manual's shell examples in the manual's order: those of the guides and the
# questions each on that page's own board, and all others on the demo's. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
set -euo pipefail
here=$(dirname "$(realpath "$0")")
top=$here/../../..
manual=$top/Documentation/leds/is31fl37xx
out=$(realpath -m "${1:?usage: run.sh LOG_DIRECTORY [OPTION...]}/manual")
options=("${@:2}")
mkdir -p "$out"

# examples LANGUAGE PAGE...
examples() {
	(cd "$manual" && awk -v language="$1" -f "$here/examples.awk" "${@:2}")
}

# play NAME OVERLAY LED...: run our input once those LEDs are there.
play() {
	{
		echo '. /guest.sh; cd /sys/class/leds'
		printf 'soon test -e %s\n' "${@:3}"
		cat
	} >"$out/$1.sh"
	"$top/tools/qemu/run.sh" "${options[@]}" --overlay "$2" --out "$out/$1" \
		--add "$here/../tap.sh" --add "$here/guest.sh" "$out/$1.sh"
}

# own_board PAGE LED...: run the page on the overlay that it gives to "make demo". That is
# either one of dts/ or the page's own.
own_board() {
	local overlay

	overlay=$(grep -m 1 -oP 'make demo OVERLAY=\K[\w/-]+\.dtso' "$manual/$1.rst")
	if [[ $overlay = dts/* ]]; then
		overlay=$top/$overlay
	else
		overlay=$out/$overlay
		examples dts "$1.rst" >"$overlay"
	fi
	examples sh "$1.rst" | play "$1" "$overlay" "${@:2}"
}

# shows_the_check PAGE OVERLAY: "make check-overlay" must print what the page shows.
shows_the_check() {
	local shown printed

	shown=$(sed -n "/^    \$ make check-overlay OVERLAY=$2\$/,/^\$/ s/^    //p" "$manual/$1.rst")
	printed=$(env -u BUS -u KDIR -u KSRC -u MAKEFLAGS \
		make -s -C "$top" check-overlay OVERLAY="$out/$2" 2>&1) || true
	diff <(sed 1d <<<"$shown") - <<<"${printed//"$out/"/}"
}

run_all() {
	local pages

	mapfile -t pages < <(sed -n '/toctree/,$ s/^   \([a-z]\+\)$/\1.rst/p' "$manual/index.rst" |
		grep -vx questions.rst)
	{
		examples sh "${pages[@]}"
		printf 'readme() {\n%s\n}\n' "$(grep -E '^(echo .* /sys/|is31ctl )' "$top/README.md")"
		echo 'check README.md readme'
	} | play demo "$top/dts/emulated/demo.dtso" {badge,meter,sign,ticker,screen}::dimmer \
		keys::kbd_backlight
	own_board questions clock::dimmer keys::kbd_backlight
	own_board guide-clock scrollphathd::dimmer
	own_board guide-ring ring:rgb:fill
	own_board guide-keyboard keyboard:rgb:fill

	set +e
	# shellcheck source=tools/testing/tap.sh
	. "$here/../tap.sh"
	check "guide-ring.rst: make check-overlay" shows_the_check guide-ring ring.dtso
	check "guide-keyboard.rst: make check-overlay" shows_the_check guide-keyboard keyboard.dtso
}

# Each guest counts its tests from 1, so number them anew.
run_all | awk '
	/^TAP version/ && NR > 1 { next }
	/^(not )?ok / { sub(/[0-9]+/, ++count); failed += /^not/ }
	{ print; fflush() }
	END { print "1.." count; exit failed > 0 }'
