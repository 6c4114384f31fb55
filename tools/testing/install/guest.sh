# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest, with the overlay of the LTP-305: nothing here loads a module.
#
# usage: guest.sh modules|built-in [COMMAND...]

# shellcheck source=tools/testing/tap.sh
. /tap.sh
set -e
soon test -e /sys/bus/platform/devices/ltp305/message

echo 1 >/sys/class/leds/ltp305::point-1/brightness
soon prints 1 emu level 1-0061 7 8
echo HH >/sys/bus/platform/devices/ltp305/message
soon prints 1 emu level 1-0061 12 1

loaded=3
[ "$1" = modules ] || loaded=0
prints $loaded awk '/^[^ ]*is31fl37xx/ { n++ } END { print n + 0 }' /proc/modules
shift
"$@"
