#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the Debian package, and print its path. With CROSS_COMPILE, is31ctl and so
# the package are for that architecture.
#
# usage: deb.sh OUT_DIRECTORY
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../qemu/lib.sh"

out=$(realpath -m "${1:?usage: deb.sh OUT_DIRECTORY}")
cross=${CROSS_COMPILE:-}
version=$(cut -s -d '"' -f 2 "$TOP/include/linux/leds-is31fl37xx-version.h")
umask 022

command -v dpkg-deb >/dev/null || die "making a Debian package needs dpkg"
need make dpkg-dev rsync
case $cross in
'') need gcc libc6-dev libpng-dev libgif-dev pkgconf ;;
aarch64-linux-gnu-) need gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
arm-linux-gnueabihf-) need gcc-arm-linux-gnueabihf libc6-dev-armhf-cross ;;
esac
command -v "${cross}gcc" >/dev/null || die "there is no ${cross}gcc"
arch=$(dpkg --print-architecture)
[ -z "$cross" ] ||
	arch=$(dpkg-architecture -t "$("${cross}gcc" -dumpmachine)" -q DEB_HOST_ARCH 2>/dev/null)

libraries=PICTURES=required
[ -z "$cross" ] || libraries=$("$TOP/tools/qemu/libraries.sh" "$arch")
mapfile -t libraries <<<"$libraries"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root

# All of the source, so that whatever works in a checkout works from there.
mkdir -p "$root/usr/src/is31fl37xx-$version"
(cd "$TOP" && rsync -rE --chmod=u+w,go-w,a+rX --exclude-from=.gitignore .gitignore Documentation \
	CONTRIBUTING.md Kbuild Kconfig LICENSE Makefile README.md dkms.conf drivers dts \
	include tools "$root/usr/src/is31fl37xx-$version")

"$here/overlays.sh" "$root/usr/share/is31fl37xx/overlays"
submake -s -C "$TOP/tools/is31ctl" O="$work" CC="${cross}gcc" LDFLAGS=-s DESTDIR="$root" \
	PREFIX=/usr UDEVDIR=/usr/lib/udev "${libraries[@]}" install >&2
gzip -9n "$root/usr/share/man/man1/is31ctl.1"
install -D -m 644 -t "$root/usr/share/doc/is31fl37xx-dkms" "$here/debian/copyright"
install -D -m 644 -t "$root/usr/share/doc/is31fl37xx-dkms/examples" "$here"/*.rules

glibc=$(grep -aoE 'GLIBC_[0-9.]+' "$root/usr/bin/is31ctl" | sort -V | tail -n 1)
size=$(du -sk "$root" | cut -f 1)
mkdir "$root/DEBIAN"
for file in control postinst prerm; do
	sed "s/@VERSION@/$version/g; s/@ARCH@/$arch/; s/@SIZE@/$size/; s/@GLIBC@/${glibc#GLIBC_}/" \
		"$here/debian/$file" >"$root/DEBIAN/$file"
done
chmod 755 "$root"/DEBIAN/p*
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

mkdir -p "$out"
deb=$out/is31fl37xx-dkms_${version}_$arch.deb
quietly dpkg-deb --root-owner-group --build "$root" "$deb"
echo "$deb"
