# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2317 # reached through check
# In the guest, on board.dtso.

# shellcheck source=tools/testing/tap.sh
. /tap.sh
ticker=/sys/bus/platform/devices/ticker
cd /sys/class/leds || exit
soon test -e $ticker/message -a -e ${ticker%/*}/second/message

milliamps() {
	emu list | awk '$3 == "keys" { print $5 }'
}

lists() {
	prints "keys::kbd_backlight,leds,255,100%,255
keys:green:capslock,leds,0,0%,255
keys:rgb:status,leds,0,0%,255
more-than-fifteen-bytes::dimmer,leds,255,100%,255
more-than-fifteen-bytes::fill,leds,0,0%,255
ticker::dimmer,leds,255,100%,255
ticker::fill,leds,0,0%,255" eval 'brightnessctl -m -c leds -l | sort'
}

sets() {
	brightnessctl -d keys:green:capslock set 20%
	soon prints 51 emu level keys 1 1
	brightnessctl -d keys:rgb:status set +7
	soon prints 7 emu level keys 2 3
}

dims_and_restores() {
	# 42 mA x global / 256 x (51 + 3 x 7) / 256 / 12.75
	brightnessctl -d '*kbd_backlight' --save set 100
	soon prints 0.4 milliamps
	prints 51 emu level keys 1 1
	brightnessctl -d '*kbd_backlight' --restore
	soon prints 0.9 milliamps
}

as() {
	su "$1" -c "$2"
}

start_udev() {
	printf '%s:x:%s::/:/bin/sh\n' root 0:0 member 1000:500 other 1001:501 \
		viewer 1002:44 >/etc/passwd
	printf '%s:x:%s:\n' root 0 leds 500 others 501 >/etc/group
	echo video:x:44:member >>/etc/group
	# Only our rule is on trial, with the one by which every system gives out framebuffers.
	grep '"graphics".*"video"' /lib/udev/rules.d/50-udev-default.rules \
		>/etc/udev/rules.d/50-video.rules
	rm -r /lib/udev/rules.d
	chmod 755 /
	fails as member 'echo 1 >/sys/class/leds/keys:green:capslock/brightness'

	mkdir -p /run/udev
	udevadm --version
	ln -s /bin/udevadm /tmp/systemd-udevd
	/tmp/systemd-udevd --daemon
	udevadm trigger --action=add -s i2c -s platform -s leds -s graphics
	udevadm settle
}

links_displays() {
	prints "/dev/$(ls "$ticker/graphics")" realpath /dev/led-matrix/ticker
	prints "/dev/$(ls "${ticker%/*}/second/graphics")" \
		realpath /dev/led-matrix/more-than-fifteen-bytes
}

group_has_access() {
	as member 'echo 9 >/sys/class/leds/keys:green:capslock/brightness'
	soon prints 9 emu level keys 1 1
	as member "echo H >$ticker/message"
	soon prints 255 emu level keys 3 1
	as member 'head -c 448 /dev/zero >/dev/led-matrix/ticker'
	soon prints 0 emu level keys 3 1
	as member 'is31ctl faults'
	as member 'is31ctl identify --delay 0 second'
	as viewer 'head -c 4 /dev/zero >/dev/led-matrix/ticker'

	fails as other 'echo 1 >/sys/class/leds/keys:green:capslock/brightness'
	fails as other "echo H >$ticker/message"
	fails as other 'head -c 4 /dev/zero >/dev/led-matrix/ticker'
	fails as member "echo none >$ticker/driver_override"
}

group_has_new_trigger_files() {
	as member 'echo abm1 >/sys/class/leds/keys:rgb:status/trigger'
	udevadm settle
	as member 'echo 3360 >/sys/class/leds/keys:rgb:status/rise_ms'

	echo timer >keys:green:capslock/trigger
	echo 77 >keys:green:capslock/delay_on
	udevadm settle
	as member 'is31ctl identify --delay 0 keys:green:capslock'
	prints 77 cat keys:green:capslock/delay_on
}

group_has_access_after_a_probe() {
	echo 1-0050 >/sys/bus/i2c/drivers/is31fl37xx/unbind
	echo 1-0050 >/sys/bus/i2c/drivers/is31fl37xx/bind
	soon test -e "$ticker/message"
	udevadm settle
	group_has_access
}

check "brightnessctl lists the LEDs" lists
check "brightnessctl sets them" sets
check "brightnessctl dims the keyboard and restores it" dims_and_restores
check "udev starts" start_udev
check "each display gets a link" links_displays
check "the rule gives its group access, and nobody else" group_has_access
check "the rule covers a new trigger's files" group_has_new_trigger_files
check "the rule covers a chip that probes later" group_has_access_after_a_probe
finish
