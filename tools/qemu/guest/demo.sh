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

# How to find a broken dot, on the first chip that can.
fault_hint() {
	local chip dir

	set -- /sys/bus/*/drivers/is31fl37xx/*/detect
	[ -e "$1" ] || return 0
	chip=$(basename "${1%/detect}")
	dir=${1%/drivers/*}/devices/$chip
	cat <<END
Break the dot at SW2 and CS2, find it, and repair it:
  emu break $chip 2 2
  echo 1 > $dir/detect
  cat $dir/open_dots
  emu repair $chip 2 2
END
}

# What to do with the first display that shows text, and with the moving picture.
display_hint() {
	local file

	[ "$BOARD" = own ] || echo "  is31ctl notify clock 'Tea is ready'"
	for file in /sys/bus/platform/devices/ticker/message /sys/bus/platform/devices/*/message; do
		grep -qs . "$file" && file=${file%/*} &&
			echo "  is31ctl text ${file##*/} 'Hello! '" && break
	done
	! pidof plasma >/dev/null || echo "  killall plasma    # stop the moving picture"
}

banner() {
	local led

	led=$(find . -name '*:status' | grep . || find . -mindepth 1 ! -name '*dimmer' | sort)
	led=$(echo "$led" | sed -n '1s|^\./||p')
	echo "This shell is on the emulated board, in /sys/class/leds. Try:"
	[ -z "$led" ] || cat <<END
  echo 255 > $led/brightness
  echo timer > $led/trigger
END
	display_hint
	echo "  tour    # light the whole board"
	echo "  emu     # list what can go wrong with a chip"
	fault_hint
	echo 'Leave with "exit" or Ctrl-D.'
}

# Hold the text still for the picture. On a user's board, put some on every display.
pose() {
	local display

	for display in /sys/bus/platform/drivers/is31fl37xx-display/*/num_chars; do
		display=${display%/*}
		[ -e "$display/message" ] || continue
		[ "$BOARD" = own ] || [ "${display##*/}" = ticker ] || continue
		[ "$BOARD" = demo ] || killall -q plasma
		echo 0 >"$display/scroll_step_ms"
		echo 'Hi! 42' >"$display/message"
	done
}

export BOARD="$2"
cd /sys/class/leds || exit
if [ "$1" = tour ]; then
	check_probes && tour && pose && emu save /out/board.state
	exit
fi

# The host shows this again once the demo's screen has gone.
check_probes >/out/probes
animate --keep-boot-light
# A virtio console learns no size from QEMU.
stty columns "$3"
banner | cat - /out/probes >/etc/motd
echo 'clear; cat /etc/motd' >/etc/shrc
ENV=/etc/shrc TERM=linux PS1='guest:\W# ' sh -i
exit 0
