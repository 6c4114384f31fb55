#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the path of a kernel source tree, fetching Debian's if it is not cached.
#
# usage: source.sh VERSION|DIRECTORY
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

NEWEST_SUITE=trixie-backports
want=${1:?usage: source.sh VERSION|DIRECTORY}

if [ -d "$want" ]; then
	[ -f "$want/arch/arm64/Kconfig" ] || die "$want is not a kernel source tree"
	realpath "$want"
	exit
fi
[[ $want =~ ^[0-9]+\.[0-9]+$ ]] ||
	die "KERNEL=$want is neither a version, such as 6.12, nor a directory"

# The versions of linux-source-* in a suite, oldest first.
versions() {
	private_apt "$1" "$arch" apt-cache pkgnames linux-source- |
		sed 's/^linux-source-//' | sort -V
}

# Set $suite and $version. The archive keeps only recent backports, so a
# backport that has gone is replaced by the newest one.
locate() {
	local all

	version=$want
	for suite in host "$NEWEST_SUITE" trixie bookworm; do
		all=$(versions "$suite") || continue
		grep -qxF "$want" <<<"$all" && return
	done
	suite=$NEWEST_SUITE
	version=$(versions "$suite" | tail -n 1)
	if [ "${want%%.*}" -lt 7 ] || [ -z "$version" ] ||
		! printf '%s\n' "$want" "$version" | sort -CV; then
		die "Debian has no linux-source-$want; name a source tree with KERNEL=DIRECTORY"
	fi
	say "Debian no longer has Linux $want: taking $version"
}

fetch() {
	rm -rf "$tree.part" && mkdir "$tree.part" && cd "$tree.part" &&
		private_apt "$suite" "$arch" apt-get download "linux-source-$version" &&
		dpkg-deb --fsys-tarfile linux-source-*.deb |
		tar -xO --wildcards '*/linux-source-*.tar.xz' | xz -dT0 |
		tar -x --strip-components=1 &&
		rm linux-source-*.deb && mv "$tree.part" "$tree"
}

tree=$CACHE/source/$want
mkdir -p "$CACHE/source"
exec 9>"$tree.lock"
flock 9
if [ ! -d "$tree" ]; then
	need xz-utils debian-archive-keyring
	arch=$(dpkg --print-architecture)
	locate
	step "Fetching the source of Linux $version" "$tree.log" fetch
fi
echo "$tree"
