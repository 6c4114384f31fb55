# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest: light all of board.dtso, and then let the system end as $1 says.
set -eu
# shellcheck source=tools/testing/tap.sh
. /tap.sh

lit() {
	[ "$(emu level "$@")" != 0 ]
}

insmod /is31fl37xx-test.ko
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

# Chips that took a line each would not keep its pulses out of each other's transfers.
[ "$(grep -c '|reset ' /sys/kernel/debug/gpio)" = 1 ]

echo abm1 >follower::dot-1-3/trigger
echo abm2 >follower::dot-1-4/trigger
soon lit sign 2 1
[ "$1" != reboot ] || : >/reboot
