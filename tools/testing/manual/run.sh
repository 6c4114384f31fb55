#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the manual's shell examples in the manual's order: those of the questions on that
# page's own board, and all others on the demo's. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
set -euo pipefail
here=$(dirname "$(realpath "$0")")
top=$here/../../..
out=$(realpath -m "${1:?usage: run.sh LOG_DIRECTORY [OPTION...]}/manual")
options=("${@:2}")
mkdir -p "$out"

# examples LANGUAGE PAGE...
examples() {
	(cd "$top/Documentation/leds/is31fl37xx" && awk -v language="$1" -f "$here/examples.awk" "${@:2}")
}

# play OVERLAY LED...: run our input once those LEDs are there.
play() {
	{
		echo '. /tap.sh; cd /sys/class/leds'
		printf 'soon test -e %s\n' "${@:2}"
		cat
	} >"$out/examples.sh"
	"$top/tools/qemu/run.sh" "${options[@]}" --overlay "$1" --out "$out/$(basename "$1" .dtso)" \
		--add "$here/../tap.sh" "$out/examples.sh"
}

mapfile -t pages < <(sed -n '/toctree/,$ s/^   \([a-z]\+\)$/\1.rst/p' \
	"$top/Documentation/leds/is31fl37xx/index.rst" | grep -vx questions.rst)
examples dts questions.rst >"$out/questions.dtso"

# The second guest goes on counting where the first has ended.
{
	examples sh "${pages[@]}"
	printf 'readme() {\n%s\n}\n' "$(grep -E '^(echo .* /sys/|is31ctl )' "$top/README.md")"
	echo 'check README.md readme'
} | play "$top/dts/emulated/demo.dtso" {badge,meter,sign,ticker,screen}::dimmer \
	keys::kbd_backlight | tee "$out/demo.tap"
{
	echo "tap_count=$(grep -cE '^(not )?ok ' "$out/demo.tap")"
	examples sh questions.rst
	echo finish
} | play "$out/questions.dtso" clock::dimmer keys::kbd_backlight | sed '/^TAP version/d'
