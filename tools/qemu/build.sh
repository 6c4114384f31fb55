# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Building what the emulated board runs. Source it after lib.sh.
#
# From the environment:
#   KERNEL	a version of Debian's linux-source, a source tree, or "debian" for
#		Debian's own binary
#   FLAVOUR	plain, debug, no-multicolor, no-fb or console
#   BUILD	where everything is built
#   MODULE_VARS	more make variables for the driver, such as GCOV_PROFILE=y

: "${KERNEL:=$DEFAULT_KERNEL}" "${FLAVOUR:=plain}"
BUILD=$(realpath -m "${BUILD:-$TOP/build}")
export KERNEL FLAVOUR BUILD

SELFTESTS=$TOP/tools/testing/selftests/drivers/is31fl37xx
CROSS=aarch64-linux-gnu-
# The Cortex-A53 has no pointer authentication or SVE, both slow to emulate.
QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53 -smp 2 -accel tcg
	-nodefaults -display none)
BOARD_PACKAGES=(qemu-system-arm device-tree-compiler libfdt-dev cpio kmod rsync cpp make gcc
	libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross)

# Set KOBJ, the kernel's build directory (unless it is set), KSRC, its source,
# and OUT, the place for whatever is built against it.
find_kernel() {
	[ -n "${KOBJ:-}" ] || KOBJ=$("$TOP/tools/qemu/kernel.sh" "$KERNEL" "$FLAVOUR")
	[ -f "$KOBJ/arch/arm64/boot/Image" ] || die "$KOBJ holds no built arm64 kernel"
	KSRC=$KOBJ
	[ ! -e "$KOBJ/source" ] || KSRC=$(realpath "$KOBJ/source")
	OUT=$BUILD/$(basename "$KOBJ")
	mkdir -p "$OUT"
	export KOBJ KSRC
}

# copy_sources DIRECTORY SOURCE...: only files that differ get a new time, and
# what kbuild made in DIRECTORY stays.
copy_sources() {
	mkdir -p "$1"
	rsync -rc --delete --exclude={'.*','*.o','*.ko','*.mod','*.mod.c','*.gcno'} \
		--exclude={Module.symvers,modules.order} "${@:2}" "$1"
}

# kbuild DIRECTORY [VARIABLE=VALUE...]: build the modules in it for the guest.
kbuild() {
	submake -s -C "$KOBJ" M="$1" ARCH=arm64 CROSS_COMPILE=$CROSS CONFIG_DEBUG_INFO_BTF_MODULES= \
		"${@:2}" modules >&2
}

# build_driver DIRECTORY [VARIABLE=VALUE...]
build_driver() {
	copy_sources "$1" "$TOP"/{Kbuild,drivers,include} && kbuild "$@"
}

# After build_guest
build_test_module() {
	copy_sources "$OUT/test-module" "$SELFTESTS/module/" &&
		kbuild "$OUT/test-module" DRIVER_TREE="$OUT/driver"
}

# build_base_board OUT.dtb
build_base_board() {
	local base=$TOP/dts/emulated/base.dtsi

	[ "$1" -nt "$base" ] && [ "$1" -nt "${BASH_SOURCE[0]}" ] && return
	quietly "${QEMU[@]}" -M "dumpdtb=${1//,/,,}.qemu"
	dtc -q -I dtb -O dts "$1.qemu" | cat - "$base" | dtc -q -@ -O dtb -o "$1" -
	rm "$1.qemu"
}

# merge_overlay BASE.dtb OVERLAY.dtso|OVERLAY.dtbo OUT.dtb
merge_overlay() {
	if [[ $2 = *.dtbo ]]; then
		cp "$2" "$3o"
	else
		"$TOP/tools/qemu/compile-overlay.sh" "$2" "$3o" || die "$2 does not compile"
	fi
	fdtoverlay -i "$1" -o "$3" "$3o" ||
		die "$2 does not fit the board, which has &i2c0, &i2c1, &i2c_arm, &spi0 and &gpio"
}

# Everything but the driver: the emulator, the board and the guest's programs.
build_board() {
	local libraries

	need "${BOARD_PACKAGES[@]}"
	mkdir -p "$BUILD"/{emulator,guest}
	submake -s -C "$TOP/tools/emulator" O="$BUILD/emulator" >&2
	libraries=$("$TOP/tools/qemu/libraries.sh" arm64) || exit
	mapfile -t libraries <<<"$libraries"
	submake -s -C "$TOP/tools/qemu/guest" O="$BUILD/guest" CC=${CROSS}gcc "${libraries[@]}" >&2
	build_base_board "$BUILD/base.dtb"
}

build_guest() {
	local vars

	find_kernel
	build_board
	read -ra vars <<<"${MODULE_VARS:-}"
	build_driver "$OUT/driver" "${vars[@]}"
}
