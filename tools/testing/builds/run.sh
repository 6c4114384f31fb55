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
	gcc-aarch64-linux-gnu libc6-dev-arm64-cross dkms fakeroot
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

has_framebuffer() {
	nm -u "$work/$1/drivers/auxdisplay/is31fl37xx/is31fl37xx-display.ko" >"$work/undefined"
	grep -w register_framebuffer "$work/undefined"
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
	has_framebuffer amd64
	fails grep -v 'Skipping BTF generation' "$work/log"
}

# A variable on the command line hides that option from Kbuild.
lacks_a_need() {
	fails build amd64 "$stock" CONFIG_LEDS_TRIGGERS=
	grep 'leds-is31fl37xx: the kernel lacks CONFIG_LEDS_TRIGGERS' "$work/log"
}

too_old() {
	fails build amd64 "$stock" VERSION=5 PATCHLEVEL=15
	grep 'needs Linux 6.1 or later, and this is 5.15' "$work/log"
	prints 0 awk '/ error: / { n++ } END { print n + 0 }' "$work/log"
}

# dkms_says RELEASE OPTION...: what DKMS prints for a kernel that lacks them, into $work/log.
# It has no Makefile, so nothing is compiled.
dkms_says() {
	local root=$work/dkms release=$1

	shift
	rm -rf "$root" && mkdir -p "$root"/{state,src,modules,kernel/include,ours}
	cp -r "$TOP"/{dkms.conf,Kbuild,include} "$root/ours"
	{ cat "$stock/.config" && printf 'CONFIG_%s=y\n' FB_CORE FB_DEVICE; } |
		grep -vE "^CONFIG_($(tr ' ' '|' <<<"$*"))=" >"$root/kernel/.config"
	PATH=$PATH:/usr/sbin:/sbin fakeroot dkms build "$root/ours" --dkmstree "$root/state" \
		--sourcetree "$root/src" --installtree "$root/modules" \
		--kernelsourcedir "$root/kernel" -k "$release" 2>&1 | tee "$work/log"
}

package_names_the_cause() {
	fails dkms_says 6.12.0 FB_DEFERRED_IO FB_DEVICE
	grep 'no /dev/fbN: the kernel lacks CONFIG_FB_DEFERRED_IO CONFIG_FB_DEVICE' "$work/log"
	fails grep 'not building' "$work/log"
	fails dkms_says 6.12.0 LEDS_TRIGGERS
	grep 'not building leds-is31fl37xx: the kernel lacks CONFIG_LEDS_TRIGGERS' "$work/log"
	grep BUILD_EXCLUSIVE "$work/log"
	fails dkms_says 5.15.0-1 NOTHING
	grep 'needs Linux 6.1 or later, and this is 5.15' "$work/log"
	grep BUILD_EXCLUSIVE "$work/log"
	fails dkms_says 6.10.0 LEDS_CLASS_MULTICOLOR
	fails grep -E 'is31fl37xx: |BUILD_EXCLUSIVE' "$work/log"
}

# On a configuration that has nothing, every option that Kbuild asks for must come out.
fragment() {
	local option kmake=(submake -s -C "$source" O="$work/fragment" "${ARM[@]}")

	"${kmake[@]}" tinyconfig
	cat "$TOP/tools/packaging/is31fl37xx.cfg" >>"$work/fragment/.config"
	"${kmake[@]}" olddefconfig
	for option in MODULES LEDS_TRIGGER_PATTERN SIGNALFD TIMERFD INOTIFY_USER FILE_LOCKING \
		$(sed -n 's/^export .*is31-module,.*,\(.*\))$/\1/p' "$TOP/Kbuild"); do
		grep "^CONFIG_$option=y" "$work/fragment/.config"
	done
}

# all_apply BUS TREE...: every I2C overlay, aimed at BUS if that is not empty, to a Raspberry Pi.
all_apply() {
	local overlay tree

	BUS=$1 KDIR=$source "$TOP/tools/packaging/overlays.sh" "$work/overlays"
	rm "$work/overlays/rgb-panel.dtbo"
	# These name a GPIO controller by its label.
	[[ $1 != /* ]] || rm "$work"/overlays/{mikroe-*,rgb-keyboard,tiled-panel}.dtbo
	for tree in "${@:2}"; do
		for overlay in "$work"/overlays/*.dtbo; do
			fdtoverlay -i "$tree" -o "$work/merged.dtb" "$overlay"
			fdtget -l "$work/merged.dtb" /soc/i2c@7e804000 | grep -q led-controller
		done
	done
}

# Debian 12 compiles its trees without their labels.
overlays_fit_debians_trees() {
	local trees

	trees=$(dirname "$("$TOP/tools/qemu/debian-kernel.sh")")/files/usr/lib/linux-image-
	all_apply /soc/i2c@7e804000 \
		"$trees"*/broadcom/bcm2{711-rpi-4-b,837-rpi-3-b-plus,837-rpi-zero-2-w}.dtb
}

# with_labels NAME: mainline's tree for that arm64 board, into $work/tree.dtb.
with_labels() {
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$source/include" \
		-I "$source/scripts/dtc/include-prefixes" "$source/arch/arm64/boot/dts/$1.dts" |
		dtc -q -@ -I dts -O dtb -o "$work/tree.dtb"
}

overlays_fit_mainlines_trees() {
	with_labels broadcom/bcm2711-rpi-4-b
	all_apply '' "$work/tree.dtb"

	with_labels rockchip/rk3399-rockpro64
	BUS=i2c8 KDIR=$source "$TOP/tools/packaging/overlays.sh" "$work/aimed" "$TOP/dts/duppa-ring.dtso"
	fdtoverlay -i "$work/tree.dtb" -o "$work/merged.dtb" "$work/aimed/duppa-ring.dtbo"
	prints led-controller@20 fdtget -l "$work/merged.dtb" /i2c@ff3e0000
}

manual_lists_the_taken_names() {
	local board node taken

	taken=$(sed -n '/^    aliases /,/^$/p' "$TOP/Documentation/leds/is31fl37xx/boards.rst" |
		xargs | tr ' ' '|')
	for board in bcm2{711-rpi-4-b,837-rpi-3-b-plus,837-rpi-zero-2-w}; do
		with_labels "broadcom/$board"
		for node in $(fdtget -l "$work/tree.dtb" / | grep -v '^__'); do
			echo "$board has $node"
			[[ ${node%@*} = @($taken) ]]
		done
	done
}

lacks_an_extra() {
	build amd64 "$stock" CONFIG_FB_DEFERRED_IO= CONFIG_SPI_MASTER=
	grep 'no /dev/fbN: the kernel lacks CONFIG_FB_DEFERRED_IO' "$work/log"
	grep 'not building leds-is31fl37xx-spi: the kernel lacks CONFIG_SPI_MASTER' "$work/log"
	prints 'is31fl37xx-display leds-is31fl37xx leds-is31fl37xx-i2c' modules_in amd64
	fails has_framebuffer amd64

	build amd64 "$stock" CONFIG_FB_CORE=y CONFIG_FB_DEVICE=
	grep 'no /dev/fbN: the kernel lacks CONFIG_FB_DEVICE' "$work/log"
	all_four_in amd64
	fails has_framebuffer amd64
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
	KOBJ=$objects kbuild "$tree/drivers" CONFIG_IS31FL37XX_DISPLAY_FB=y \
		KCFLAGS="-I$tree/include -Werror -DCONFIG_IS31FL37XX_DISPLAY_FB=1" \
		CONFIG_{LEDS_IS31FL37XX{,_I2C,_SPI},IS31FL37XX_DISPLAY}=m
	grep -a import_ns=LEDS_IS31FL37XX -q "$tree/drivers/auxdisplay/is31fl37xx/is31fl37xx-display.ko"
}

# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"
check "32-bit ARM, on Linux $KERNEL" arm
check "${stock##*/}" amd64
check "a kernel that lacks a needed option is told which" lacks_a_need
check "a kernel that lacks what one module needs gets the others" lacks_an_extra
check "a kernel that is too old is told so" too_old
check "DKMS says the same" package_names_the_cause
check "the fragment for Buildroot and Yocto gives every option" fragment
check "the I2C overlays apply to Debian's device trees, by path" overlays_fit_debians_trees
check "and to mainline's, by label" overlays_fit_mainlines_trees
check "the manual lists the names that a Raspberry Pi has taken" manual_lists_the_taken_names
check "a graft onto Linux $NEWEST_KERNEL builds with no stand-ins" graft_onto_newest
finish --with-total
