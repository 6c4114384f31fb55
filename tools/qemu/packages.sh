#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the path of a cpio archive that holds Debian's arm64 packages, with all
# that they depend on. They are unpacked only: no maintainer script runs.
#
# usage: packages.sh PACKAGE...
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# -gt 0 ] || die "usage: packages.sh PACKAGE..."
archive=$CACHE/guest/$(debian_suite)-usr-$(tr ' ' _ <<<"$*").cpio

fetch() (
	local all deb

	rm -rf "$archive.part" && make_root "$archive.part/root" &&
		cd "$archive.part" || exit
	all=$(private_apt host arm64 apt-get -s --no-install-recommends install "$@") ||
		exit
	mapfile -t all < <(awk '$1 == "Inst" { print $2 }' <<<"$all")
	private_apt host arm64 apt-get download "${all[@]}" || exit
	for deb in *.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C root || exit
	done
	rm -rf root/usr/share/{doc,info,locale,man}
	pack root >cpio && mv cpio "$archive" && rm -rf "$archive.part"
)

mkdir -p "$CACHE/guest"
exec 9>"$archive.lock"
flock 9
if [ ! -f "$archive" ]; then
	need cpio
	step "Fetching $* for the guest" "$archive.log" fetch "$@"
fi
echo "$archive"
