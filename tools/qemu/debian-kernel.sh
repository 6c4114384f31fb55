#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print a directory with Debian's own arm64 kernel, laid out as a build directory:
# its image, its headers, and the modules that the emulated board needs. Nothing is
# installed. This kernel cannot change its board after boot.
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

# The board's two bus drivers, which Debian does not always build
BUSES=(I2C_VIRTIO:drivers/i2c/busses/i2c-virtio.c SPI_SC18IS602:drivers/spi/spi-sc18is602.c)
WANTED='virtio_(mmio|console)|i2c-(virtio|dev)|spi-sc18is602|gpio-pl061|fixed|ledtrig-.*'
WANTED+='|led-class.*|fb|fb_sys_fops'

root=$CACHE/kernel/debian-$(debian_suite)
build=$root/debian

download() {
	local image headers

	image=$(private_apt host arm64 apt-cache depends linux-image-arm64 |
		sed -n 's/.*Depends: linux-image-//p') &&
		headers=$(private_apt host arm64 apt-cache depends "linux-headers-$image" |
			grep -oE 'linux-(headers-.*-common|kbuild-.*)') || return
	echo "$image" >release
	private_apt host arm64 apt-get download "linux-"{image,headers}"-$image" \
		"$(grep common <<<"$headers")" &&
		private_apt host "$(dpkg --print-architecture)" apt-get download \
			"$(grep kbuild <<<"$headers")"
}

unpack() {
	local headers

	make_root files && printf '%s\n' ./*.deb | xargs -P 4 -I {} \
		sh -c 'dpkg-deb --fsys-tarfile {} | tar -x --keep-directory-symlink -C files' &&
		rm ./*.deb || return
	release=$(cat release)
	headers=files/usr/src/linux-headers-$release
	# Their Makefile and links name the places where they would be installed.
	sed -i "s| /usr/src/| $root/files/usr/src/|" "$headers/Makefile" &&
		ln -s "$headers" debian && ln -s "$root"/files/usr/src/*-common debian/source &&
		mkdir -p debian/{arch/arm64/boot,guest} &&
		mv files/boot/vmlinuz-* debian/arch/arm64/boot/Image &&
		echo "$release" >debian/include/config/kernel.release
}

# The modules that are wanted, and all that they need
pick_modules() {
	local all=files/lib/modules/$release module

	PATH=$PATH:/usr/sbin:/sbin depmod -b files "$release" &&
		cp "$all"/modules.builtin{,.modinfo} debian || return
	while read -r module; do
		cp "$all/$module" debian/guest || return
	done < <(grep -E "^[^:]*/($WANTED)\.ko[^/:]*:" "$all/modules.dep" | tr -d : | xargs -n 1 | sort -u)
	find debian/guest -name '*.xz' -exec xz -d {} + && rm -r "$all"
}

fetch_buses() {
	private_apt host arm64 apt-get download "linux-source-$(cut -d . -f 1,2 release)" &&
		mkdir buses || return
	# tar stops once it has them, which breaks the pipe behind it.
	{ dpkg-deb --fsys-tarfile linux-source-*.deb | tar -xO --wildcards '*.tar.xz' | xz -dT0 || true; } |
		tar -x -C buses --occurrence --wildcards --transform 's|.*/||' "${@/#/*/}" &&
		rm linux-source-*.deb
}

build_buses() {
	echo "obj-m := $(cd buses && echo ./*.c | sed 's|\./||g; s/\.c\b/.o/g')" >buses/Kbuild &&
		submake -C "$build" M="$root/buses" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
			CONFIG_DEBUG_INFO_BTF_MODULES= modules &&
		cp buses/*.ko debian/guest
}

mkdir -p "$CACHE/kernel"
exec 9>"$root.lock"
flock 9
if [ ! -f "$build/modules.order" ]; then
	need make gcc-aarch64-linux-gnu kmod xz-utils "$(apt-cache pkgnames libelf1 | sort | tail -n 1)"
	rm -rf "$root" && mkdir "$root" && cd "$root"
	step "Fetching Debian's arm64 kernel" "$root.log" download
	step "Unpacking Linux $(cat release)" "$root.log" unpack
	step "Picking its modules" "$root.log" pick_modules
	missing=()
	for bus in "${BUSES[@]}"; do
		grep -q "^CONFIG_${bus%:*}=" debian/.config || missing+=("${bus#*:}")
	done
	if [ ${#missing[@]} -gt 0 ]; then
		step "Fetching the bus drivers that it lacks" "$root.log" fetch_buses "${missing[@]}"
		step "Building them" "$root.log" build_buses
	fi
	(cd debian && printf '%s\n' guest/*.ko) >modules.order
	mv modules.order debian
fi
echo "$build"
