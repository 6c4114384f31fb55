#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the manual's shell examples on the demo's board, in the manual's order. Prints TAP.
#
# usage: run.sh LOG_DIRECTORY [OPTION...], with the options of tools/qemu/run.sh
set -euo pipefail
here=$(dirname "$0")
top=$here/../../..
out=${1:?usage: run.sh LOG_DIRECTORY [OPTION...]}/manual
mkdir -p "$out"

# shellcheck disable=SC2016 # for the guest's shell
{
	echo '. /tap.sh; cd /sys/class/leds'
	echo 'for led in badge meter sign ticker screen; do soon test -e $led::dimmer; done'
	echo 'soon test -e keys::kbd_backlight'
	(
		cd "$top/Documentation/leds/is31fl37xx"
		sed -n '/toctree/,$ s/^   \([a-z]\+\)$/\1.rst/p' index.rst |
			xargs awk -v language=sh -f ../../../tools/testing/manual/examples.awk
	)
	printf 'readme() {\n%s\n}\n' "$(grep '^echo .* /sys/' "$top/README.md")"
	echo 'check README.md readme; finish'
} >"$out/examples.sh"

exec "$top/tools/qemu/run.sh" "${@:2}" --overlay "$top/dts/emulated/demo.dtso" --out "$out" \
	--add "$here/../tap.sh" "$out/examples.sh"
