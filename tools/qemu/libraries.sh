#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the make variables, one to a line, that build is31ctl for another architecture
# with Debian's libpng and giflib. These are unpacked in the cache, and not installed.
#
# usage: libraries.sh DEBIAN_ARCHITECTURE
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

arch=${1:?usage: libraries.sh DEBIAN_ARCHITECTURE}
root=$CACHE/libraries/$(debian_suite)-$arch

fetch() (
	local all deb

	rm -rf "$root.part" && make_root "$root.part" && cd "$root.part" || exit
	all=$(private_apt host "$arch" apt-get -s --no-install-recommends install \
		libpng-dev libgif-dev) || exit
	# The C library is the cross compiler's own.
	mapfile -t all < <(awk '$1 == "Inst" && $2 ~ /^(libpng|libgif|zlib)/ { print $2 }' <<<"$all")
	private_apt host "$arch" apt-get download "${all[@]}" || exit
	for deb in *.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink || exit
	done
	# Debian 12's link leads out of this directory.
	(cd usr/lib/*-linux-* && ln -sf libz.so.1 libz.so) || exit
	rm ./*.deb && mv "$root.part" "$root"
)

mkdir -p "$CACHE/libraries"
exec 9>"$root.lock"
flock 9
[ -d "$root" ] || step "Fetching libpng and giflib for $arch" "$root.log" fetch
printf '%s\n' PICTURES=required PKG_CONFIG=false \
	"LIBRARY_FLAGS=-isystem '$root/usr/include' -L'$(echo "$root"/usr/lib/*-linux-*)'"
