# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2317 # reached through check
# In the guest, on rgb-keyboard.dtso.

# shellcheck source=tools/testing/tap.sh
. /tap.sh

backlight() {
	local method="$1"

	shift
	dbus-send --system --print-reply=literal --dest=org.freedesktop.UPower \
		/org/freedesktop/UPower/KbdBacklight "org.freedesktop.UPower.KbdBacklight.$method" "$@"
}

# The red dot of each half's first key
keys_show() {
	soon prints "$1" emu level left 2 1
	soon prints "$1" emu level right 2 1
}

start_upower() {
	printf '%s:x:%s::/:/bin/sh\n' root 0:0 messagebus 100:100 >/etc/passwd
	printf '%s:x:%s:\n' root 0 messagebus 100 >/etc/group
	chmod 755 /
	mkdir -p /run/dbus /var/lib/upower
	[ -e /var/run ] || ln -s /run /var/run
	dbus-uuidgen --ensure=/etc/machine-id
	dbus-daemon --system --nopidfile
	/usr/libexec/upowerd >/out/upowerd.log 2>&1 &
	soon backlight GetMaxBrightness
}

each_step_shows() {
	for level in 204 153 102 51 1; do
		backlight SetBrightness "int32:$level"
		keys_show "$level"
	done
}

caps_lock_stays_lit() {
	echo 255 >/sys/class/leds/left:rgb:capslock/brightness
	backlight SetBrightness int32:0
	keys_show 0
	soon prints 255 emu level left 5 1
}

check "the keys are lit at boot" keys_show 255
check "UPower finds the backlight" start_upower
check "each step shows on both halves" each_step_shows
check "caps lock is lit at 0" caps_lock_stays_lit
finish
