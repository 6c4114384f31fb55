# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest: the demo.
#
# usage: demo.sh shell|tour demo|own COLUMNS
#
# "demo" is the board of demo.dtso, and "own" any other.

# Print the devices of ours that have no driver.
unbound() {
	local device

	for device in /sys/bus/i2c/devices/* /sys/bus/spi/devices/* \
		/sys/bus/platform/devices/*; do
		[ ! -e "$device/driver" ] && grep -qs '^issi,' "$device/of_node/compatible" &&
			basename "$device"
	done
}

# A probe may be deferred or asynchronous, so it gets some time.
check_probes() {
	local device tries=20

	while [ -n "$(unbound)" ] && [ $((tries -= 1)) -gt 0 ]; do
		sleep 0.2
	done
	for device in $(unbound); do
		echo "error: $device did not probe"
		{ dmesg && cat /sys/kernel/debug/devices_deferred; } | grep -F "$device" |
			sed 's/^\[[^]]*\] */  /' | grep . ||
			echo "  no driver has tried it: is its compatible right?"
	done
	[ -z "$(unbound)" ]
}

banner() {
	local led chip

	led=$(find . -name '*:status' | grep . || find . -mindepth 1 ! -name '*dimmer' | sort)
	led=$(echo "$led" | sed -n '1s|^\./||p')
	chip=$(emu list | awk 'NR == 2 { print $3 == "-" ? $1 : $3 }')
	echo "This shell is on the emulated board, in /sys/class/leds. Try:"
	[ -z "$led" ] || cat <<END
  echo 255 > $led/brightness
  echo timer > $led/trigger
END
	cat <<END
  tour                  # light the whole board
  emu break $chip 2 2   # "emu" alone lists what else can go wrong
Leave with "exit" or Ctrl-D.
END
}

export BOARD="$2"
cd /sys/class/leds || exit
if [ "$1" = tour ]; then
	check_probes && tour && emu save /out/board.state
	exit
fi

# The host shows this again once the demo's screen has gone.
check_probes >/out/probes
# A virtio console learns no size from QEMU.
stty columns "$3"
banner | cat - /out/probes >/etc/motd
echo 'clear; cat /etc/motd' >/etc/shrc
ENV=/etc/shrc TERM=linux PS1='guest:\W# ' sh -i
exit 0
