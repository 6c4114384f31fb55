# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2317 # reached through check
# In the guest, on a Scroll pHAT HD.

# shellcheck source=tools/testing/tap.sh
. /tap.sh

draws() {
	soon test -e /dev/fb0
	rm -r /lib/udev/rules.d
	mkdir -p /run/udev
	ln -s /bin/udevadm /tmp/systemd-udevd
	/tmp/systemd-udevd --daemon
	udevadm trigger --action=add -s graphics
	udevadm settle

	python3 /example.py
	# The ball has ended around 13,3, and has left 2,3.
	soon prints 255 emu level 1-0074 5 12
	prints 0 emu level 1-0074 7 4
}

check "the manual's Pillow example draws" draws
finish
