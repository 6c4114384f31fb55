# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest, with a Scroll pHAT HD.
# shellcheck disable=SC2317 # reached through check
# shellcheck source=tools/testing/tap.sh
. /tap.sh

display=/sys/bus/platform/devices/scrollphathd

# lit COUNT: so many dots of the chip are.
lit() {
	emu list | awk -v want="$1" '/is31fl3731/ { print; ok = $4 == want } END { exit !ok }'
}

listed() {
	soon test -e "$display/message"
	fails test -e /sys/class/graphics
	is31ctl list | grep 'display scrollphathd: no framebuffer, characters 3,'
}

# shows TEXT DOTS
shows() {
	is31ctl text "$1"
	soon lit "$2"
}

binds_again() {
	echo 'This one scrolls' >"$display/message"
	echo scrollphathd >/sys/bus/platform/drivers/is31fl37xx-display/unbind
	soon lit 0
	echo scrollphathd >/sys/bus/platform/drivers/is31fl37xx-display/bind
	shows + 9
}

check "the display binds, and is listed with no framebuffer" listed
check "it shows text" shows '!+' 15
check "it can be unbound while it scrolls, and bound again" binds_again
finish --with-total
