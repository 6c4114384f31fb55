# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2317 # reached through check
# In the guest, on board.dtso.

# shellcheck source=tools/testing/tap.sh
. /tap.sh
export DBUS_SESSION_BUS_ADDRESS=unix:path=/run/session GSETTINGS_BACKEND=memory

# pixel CS: its red, green and blue
pixel() {
	for sw in 1 2 3; do
		emu level 1-0050 "$sw" "$1"
	done | xargs
}

# blue_is OPERATOR LEVEL CS
blue_is() {
	test "$(emu level 1-0050 3 "$3")" "$1" "$2"
}

# Its own rule tells feedbackd which LEDs to use, and gives them the pattern trigger.
start_feedbackd() {
	echo root:x:0:0::/:/bin/sh >/etc/passwd
	printf '%s:x:%s:\n' root 0 feedbackd 100 >/etc/group
	mkdir -p /run/udev /etc/udev/rules.d
	mv /lib/udev/rules.d/*feedbackd* /etc/udev/rules.d
	rm -r /lib/udev/rules.d
	ln -s /bin/udevadm /tmp/systemd-udevd
	/tmp/systemd-udevd --daemon
	udevadm trigger --action=add -s leds
	udevadm settle

	/usr/lib/aarch64-linux-gnu/glib-2.0/glib-compile-schemas /usr/share/glib-2.0/schemas
	dbus-uuidgen --ensure=/etc/machine-id
	dbus-daemon --session --fork --address="$DBUS_SESSION_BUS_ADDRESS"
	/usr/libexec/feedbackd >/out/feedbackd.log 2>&1 &
	soon dbus-send --print-reply --dest=org.freedesktop.DBus / \
		org.freedesktop.DBus.GetNameOwner string:org.sigxcpu.Feedback
}

# The event lasts for as long as the program that has asked for it.
blinks_blue() {
	[ -p /tmp/keys ] || mkfifo /tmp/keys
	fbcli --event message-missed-instant --timeout 0 --watch 3600 \
		0<>/tmp/keys >/out/fbcli.log 2>&1 &
	for cs in 1 12; do
		soon blue_is -gt 128 "$cs"
		soon blue_is -lt 128 "$cs"
	done
	prints '0 0' eval 'pixel 1 | cut -d " " -f 1,2'
}

ends_dark() {
	echo 1<>/tmp/keys
	# feedbackd writes 0, and its rule then brings the trigger back, with no pattern.
	soon prints '' cat /sys/class/leds/*:status/pattern
	soon prints '0 0 0' pixel 1
}

check "the ring is orange from boot" soon prints '255 64 0' pixel 1
check "feedbackd starts" start_feedbackd
check "a missed message blinks the whole ring blue" blinks_blue
check "the ring is dark when that has ended" ends_dark
check "the next message blinks it again" blinks_blue
finish
