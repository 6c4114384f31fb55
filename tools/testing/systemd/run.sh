#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot Debian's systemd with what "make install" gives: the clock's unit, the udev rules
# and the group. It needs Debian's kernel, as ours have no cgroups. Prints TAP.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../../qemu/lib.sh"
KERNEL=debian
# shellcheck source=tools/qemu/build.sh
. "$TOP/tools/qemu/build.sh"

root=$BUILD/systemd/root

build_guest
rm -rf "$root"
# It finds the guest's is31ctl built.
submake -s -C "$TOP/tools/is31ctl" O="$BUILD/guest" DESTDIR="$root" install >&2
exec "$TOP/tools/qemu/run.sh" --no-build --out "$BUILD/systemd" --overlay "$here/board.dtso" \
	--package systemd --package udev --package mount --package acl \
	--add "$root/usr/local:/usr/local" --add "$here/boot.sh" --append rdinit=/boot.sh \
	--add "$here/../tap.sh" "$here/guest.sh"
