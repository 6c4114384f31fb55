#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fail if files of the emulator, of is31ctl or of the tests' library call each other
# in a circle.
#
# usage: circles.sh WORK_DIRECTORY
set -euo pipefail
work=$(realpath -m "${1:?usage: circles.sh WORK_DIRECTORY}")
cd "$(dirname "$0")/.."

SELFTESTS=testing/selftests/drivers/is31fl37xx
status=0

# program NAME SOURCE...
program() {
	local source objects=()

	for source in "${@:2}"; do
		objects+=("$work/${source%.c}.o")
		mkdir -p "$work/${source%/*}"
		gcc -c -D_GNU_SOURCE -DTOP='""' -DOUTPUT='""' -Iemulator -Ihost -I$SELFTESTS \
			-o "${objects[-1]}" "$source"
	done
	lint/calls.sh "${objects[@]}" | sed "s|$work/||g" | tsort >/dev/null && return
	echo "$1 has a circle"
	status=1
}

mapfile -t shared < <(printf '%s\n' $SELFTESTS/lib/*.c | grep -vE '/(guest|sleep|survey|trace)\.c')
program "the emulator" emulator/*.c emulator/chips/*.c
program "the viewer" emulator/view/*.c
program is31ctl is31ctl/*.c
program "the library in the guest" $SELFTESTS/lib/*.c
program "the library on the host" "${shared[@]}" testing/host/{overlay,system}.c
exit $status
