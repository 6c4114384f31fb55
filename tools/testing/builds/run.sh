#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile for kernels that the emulated board does not boot: 32-bit ARM, and Debian's
# own for amd64, which has no device tree and no AUXDISPLAY. Prints TAP, and ends with
# the line "N passed, N failed".
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$TOP/tools/qemu/build.sh"

ARM=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
work=$BUILD/builds

[ "$(dpkg --print-architecture)" = amd64 ] || die "these builds need an amd64 host"
need make gcc libc6-dev flex bison bc rsync gcc-arm-linux-gnueabihf linux-headers-amd64 \
	gcc-aarch64-linux-gnu libc6-dev-arm64-cross
source=$("$TOP/tools/qemu/source.sh" "$KERNEL") || exit
stock=$(printf '%s\n' /usr/src/linux-headers-*[0-9]-amd64 | sort -V | tail -n 1)
mkdir -p "$work"

# build NAME KDIR [VARIABLE=VALUE...]: in a copy, with the output in $work/log.
build() {
	copy_sources "$work/$1" "$TOP"/{Kbuild,drivers,include}
	submake -s -C "$2" M="$work/$1" W=1 KCFLAGS=-Werror "${@:3}" modules 2>&1 | tee "$work/log"
}

modules_in() {
	sed 's|.*/||; s/\.k\?o$//' "$work/$1/modules.order" | LC_ALL=C sort | xargs
}

all_four_in() {
	prints 'is31fl37xx-display leds-is31fl37xx leds-is31fl37xx-i2c leds-is31fl37xx-spi' \
		modules_in "$1"
}

# Only the kernel's headers are made, so no symbol resolves: look for those that never would.
arm() {
	local config kdir kmake

	config=$(printf 'CONFIG_%s=y\n' MMU ARCH_MULTI_V7 AEABI ARCH_VIRT |
		cat - "$TOP/tools/qemu/config/plain.config")
	kdir=$CACHE/kernel/arm-$(sha256sum <<<"$source $config" | cut -c1-12)
	kmake=(submake -s -C "$source" O="$kdir" "${ARM[@]}")
	if [ ! -e "$kdir/scripts/module.lds" ]; then
		"${kmake[@]}" tinyconfig
		echo "$config" >>"$kdir/.config"
		"${kmake[@]}" olddefconfig
	fi
	"${kmake[@]}" modules_prepare
	grep -qx CONFIG_ARM=y "$kdir/.config"

	build arm "$kdir" "${ARM[@]}" KBUILD_MODPOST_WARN=1
	all_four_in arm
	fails grep -vE 'modpost|Module.symvers|^ +(Modules may|You may|You can|if you)' "$work/log"
	find "$work/arm" -name '*.ko' -exec arm-linux-gnueabihf-nm -u {} + >"$work/undefined"
	grep -q regmap_write "$work/undefined"
	fails grep -E '__aeabi_(u?ldivmod|[df])|__bad_|__compiletime' "$work/undefined"
}

amd64() {
	fails grep -E '^CONFIG_(OF|AUXDISPLAY)=' "$stock/.config"
	build amd64 "$stock"
	all_four_in amd64
	fails grep -v 'Skipping BTF generation' "$work/log"
}

# A variable on the command line hides that option from Kbuild.
lacks_a_need() {
	fails build amd64 "$stock" CONFIG_LEDS_CLASS_MULTICOLOR=
	grep 'leds-is31fl37xx: the kernel lacks CONFIG_LEDS_CLASS_MULTICOLOR' "$work/log"
}

lacks_an_extra() {
	build amd64 "$stock" CONFIG_FB_DEFERRED_IO= CONFIG_SPI_MASTER=
	grep 'not building is31fl37xx-display: the kernel lacks CONFIG_FB_DEFERRED_IO' "$work/log"
	grep 'not building leds-is31fl37xx-spi: the kernel lacks CONFIG_SPI_MASTER' "$work/log"
	prints 'leds-is31fl37xx leds-is31fl37xx-i2c' modules_in amd64

	build amd64 "$stock" CONFIG_FB_CORE=y CONFIG_FB_DEVICE=
	grep 'no /dev/fbN: the kernel lacks CONFIG_FB_DEVICE' "$work/log"
}

# Only the files that the script edits, so that no kernel has to be built.
graft_onto_newest() {
	local objects source tree=$work/graft

	objects=$("$TOP/tools/qemu/kernel.sh" "$NEWEST_KERNEL" plain)
	source=$("$TOP/tools/qemu/source.sh" "$NEWEST_KERNEL")
	rm -rf "$tree" && mkdir -p "$tree"
	(cd "$source" && cp --parents -t "$tree" Makefile drivers/{leds,auxdisplay}/{Kconfig,Makefile} \
		Documentation/{leds/index.rst,devicetree/bindings/leds/common.yaml} \
		tools/testing/selftests/Makefile)
	"$TOP/tools/packaging/add-to-kernel.sh" "$tree"
	fails grep -rE 'compat\.h|LINUX_(VERSION|BEFORE)|"\.\./' "$tree"/{drivers/*/is31fl37xx,include}

	echo 'obj-m := leds/is31fl37xx/ auxdisplay/is31fl37xx/' >"$tree/drivers/Kbuild"
	KOBJ=$objects kbuild "$tree/drivers" KCFLAGS="-I$tree/include -Werror" \
		CONFIG_{LEDS_IS31FL37XX{,_I2C,_SPI},IS31FL37XX_DISPLAY}=m
	grep -a import_ns=LEDS_IS31FL37XX -q "$tree/drivers/auxdisplay/is31fl37xx/is31fl37xx-display.ko"
}

benchmark() {
	mkdir -p "$work/bench"
	submake -s -C "$TOP/tools/bench" O="$work/bench" CC="${CROSS}gcc"
}

# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"
check "32-bit ARM, on Linux $KERNEL" arm
check "${stock##*/}" amd64
check "a kernel that lacks a needed option is told which" lacks_a_need
check "a kernel that lacks what one module needs gets the others" lacks_an_extra
check "a graft onto Linux $NEWEST_KERNEL builds with no stand-ins" graft_onto_newest
check "the benchmark" benchmark
finish --with-total
