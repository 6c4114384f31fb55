# shellcheck shell=dash
# In the guest, with the overlay of the LTP-305 and the installed is31ctl and rule:
# Debian's udev gives the console to a screen that comes after the display.

# shellcheck source=tools/testing/tap.sh
. /tap.sh
set -e

screen_has_console() {
	udevadm settle
	prints 0 cat /sys/class/vtconsole/vtcon0/bind
	printf '\033[?25l\033[H\033[2J' >/dev/tty1
	before=$(md5sum </dev/fb1)
	echo hello >/dev/tty1
	fails prints "$before" sh -c 'md5sum </dev/fb1'
}

screen() {
	echo vfb.0 >"/sys/bus/platform/drivers/vfb/$1"
}

# Only what was installed is on trial.
[ ! -e /usr/local/bin/is31ctl ] || rm -f /usr/bin/is31ctl
find /lib/udev/rules.d /usr/lib/udev/rules.d -type f ! -name '*is31fl37xx*' -exec rm -f {} + || true
soon test -e /sys/bus/platform/devices/ltp305/graphics/fb0

# At boot, both may be there before udev is.
modprobe vfb vfb_enable=1
prints 1 cat /sys/class/vtconsole/vtcon0/bind
mkdir -p /run/udev
ln -s "$(command -v udevadm)" /tmp/systemd-udevd
/tmp/systemd-udevd --daemon
udevadm trigger --action=add -s graphics
screen_has_console

screen unbind
prints 1 cat /sys/class/vtconsole/vtcon0/bind
screen bind
screen_has_console

prints 0 emu level 1-0061 12 1
echo HH >/sys/bus/platform/devices/ltp305/message
soon prints 1 emu level 1-0061 12 1
