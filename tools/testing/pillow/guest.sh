# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2317 # reached through check
# In the guest, with "pillow" or "luma" as the argument.

# shellcheck source=tools/testing/tap.sh
. /tap.sh

run_example() {
	soon test -e /dev/fb0
	rm -r /lib/udev/rules.d
	mkdir -p /run/udev
	ln -s /bin/udevadm /tmp/systemd-udevd
	/tmp/systemd-udevd --daemon
	udevadm trigger --action=add -s graphics
	udevadm settle
	python3 /example.py
}

# On a Scroll pHAT HD, the ball has ended around 13,3, and has left 2,3.
pillow() {
	run_example
	soon prints 255 emu level 1-0074 5 12
	prints 0 emu level 1-0074 7 4
}

# On the 13x9, pixel 2,1 has its red on CS9 and its blue on CS7.
luma() {
	run_example
	soon prints 255 emu level 1-0030 6 9
	prints 0 emu level 1-0030 6 7
}

check "the manual's example for $1 draws" "$1"
finish
