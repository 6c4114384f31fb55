# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest: light all of board.dtso, and then let the system end as $1 says.
set -eu

# soon COMMAND...
soon() {
	local tries=300

	until "$@"; do
		[ $((tries -= 1)) -gt 0 ] || { echo "error: never true: $*" && exit 1; }
		sleep 0.05
	done
}

lit() {
	[ "$(emu level "$@")" != 0 ]
}

ticker=/sys/bus/platform/devices/ticker
soon test -e $ticker/message
echo 40 >$ticker/scroll_step_ms
echo HHHHHHHH >$ticker/message

cd /sys/class/leds
for chip in leader follower sign lamp panel bar; do
	soon test -e $chip::dimmer
	for led in "$chip"::dot-*; do
		echo 255 >"$led/brightness"
	done
	soon lit $chip 1 1
done

echo abm1 >follower::dot-1-3/trigger
echo abm2 >follower::dot-1-4/trigger
soon lit sign 2 1
[ "$1" != reboot ] || : >/reboot
