#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Fail, and say what to do, if a 32-bit system runs a 64-bit kernel. That kernel's
# headers need a compiler which apt can install only in place of the system's own.
set -eu

system=$(dpkg --print-architecture)
case $(uname -m):$system in
aarch64:armhf | aarch64:armel | armv8l:armhf | armv8l:armel)
	kernel=arm64
	advice="On Raspberry Pi OS bookworm, up to a Pi 4, add arm_64bit=0 to
/boot/firmware/config.txt and reboot. Otherwise, install the 64-bit system."
	;;
x86_64:i386)
	kernel=amd64
	advice="Boot a 32-bit kernel, or install the 64-bit system."
	;;
*) exit 0 ;;
esac

cat >&2 <<EOF
The running kernel is for $kernel, but this system is for $system. Do not install
that kernel's headers: apt would remove the compiler to make room for them.
$advice
EOF
exit 1
