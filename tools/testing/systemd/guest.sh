# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2317 # reached through check
# In the guest, once systemd has booted on board.dtso.

# shellcheck source=tools/testing/tap.sh
. /tap.sh
display=/sys/bus/platform/devices/scrollphathd
clock=is31ctl-clock@desk-clock

lit() {
	emu list | awk 'NR == 2 { print $(NF - 2) }'
}

# says UNIT PROPERTY VALUE
says() {
	prints "$3" systemctl show -P "$2" "$1"
}

shows_the_time() {
	prints "$(date +%H:%M)" cat "$display"/message && [ "$(lit)" -gt 0 ]
}

as() {
	su "$1" -c "$2"
}

comes_up() {
	soon shows_the_time
	says "$clock" NRestarts 0
	[ "$(stat -c %u "/proc/$(systemctl show -P MainPID "$clock")")" -gt 0 ]
}

holds_nothing_up() {
	says is31ctl-clock@absent ActiveState inactive
	prints '' systemctl list-jobs --no-legend
}

comes_back() {
	echo 1-0074 >/sys/bus/i2c/drivers/is31fl37xx/unbind
	soon says "$clock" ActiveState inactive
	echo 1-0074 >/sys/bus/i2c/drivers/is31fl37xx/bind
	soon shows_the_time
}

comes_back_at_once() {
	echo scrollphathd | tee "$display"/driver/unbind
	echo scrollphathd >/sys/bus/platform/drivers/is31fl37xx-display/bind
	udevadm settle
	soon shows_the_time
}

# It starts on a display that is blanked and filled, and must undo both.
takes_options_and_the_other_name() {
	systemctl stop "$clock"
	says "$clock" Result success
	echo 255 >/sys/class/leds/desk-clock::fill/brightness
	echo 1 | tee "$display"/graphics/fb*/blank
	mkdir /etc/systemd/system/is31ctl-clock@scrollphathd.service.d
	printf '[Service]\nEnvironment="OPTIONS=--format %%%%Y"\n' \
		>/etc/systemd/system/is31ctl-clock@scrollphathd.service.d/override.conf
	systemctl start is31ctl-clock@scrollphathd
	soon prints "$(date +%Y)" cat "$display"/message
	prints 0 cat "$display"/blanked
	prints 0 cat /sys/class/leds/desk-clock::fill/brightness
	systemctl stop is31ctl-clock@scrollphathd
}

# The member is in no other group.
serves_a_member() {
	echo "member:x:1000:$(grep ^leds: /etc/group | cut -d : -f 3)::/:/bin/sh" >>/etc/passwd
	echo other:x:1001:1001::/:/bin/sh >>/etc/passwd
	printf 'P6 1 1 255\n\377\377\377' >/dot.ppm

	as member 'is31ctl clear && is31ctl fill white'
	soon prints 119 lit
	as member 'is31ctl image /dot.ppm'
	soon prints 49 lit
	for command in list 'text --icon /dot.ppm Hi' 'notify Hi' 'graph 1 2' 'brightness 50%' clear; do
		as member "is31ctl $command"
	done
	soon prints 0 lit
	fails as other 'is31ctl text Hi'
	fails as other 'echo >/dev/led-matrix/desk-clock'
}

check "the clock comes up at boot, and not as root" comes_up
check "a clock with no display holds nothing up" holds_nothing_up
check "the clock goes and comes with its display" comes_back
check "however soon that is back" comes_back_at_once
check "it takes options, and the name of the display's device" takes_options_and_the_other_name
check "the everyday commands serve the group leds, and nobody else" serves_a_member
journalctl --no-pager >/out/journal
finish --with-total
