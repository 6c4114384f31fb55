#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install the driver as users do, from a git clone and from the package that the clone
# builds, and boot what was installed. All goes into a temporary directory, but for
# the signing key that DKMS makes itself. Prints TAP, and ends with the line
# "N passed, N failed".
#
# usage: run.sh [dkms] [make] [tree]
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$TOP/tools/qemu/build.sh"

[ $# -gt 0 ] || set -- dkms make tree
for part; do
	[[ $part = @(dkms|make|tree) ]] || die "there is no part \"$part\"; there are: dkms make tree"
done

need git dkms fakeroot
{ find_kernel && build_board; } || exit
release=$(cat "$KOBJ/include/config/kernel.release")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
export ARCH=arm64 CROSS_COMPILE=$CROSS PATH=$PATH:/usr/sbin:/sbin
# What is31ctl is linked with
libraries=(--package libpng16-16 --package libgif7)

# lights MODULE_DIRECTORY modules|built-in [OPTION...]: with the package's overlay and tool.
lights() {
	"$TOP/tools/qemu/run.sh" --no-build --out "$BUILD/install" --modules "$1" "${@:3}" --timeout 120 \
		--overlay deb/usr/share/is31fl37xx/overlays/pimoroni-ltp305.dtbo \
		--add "$here/../tap.sh" --add deb/usr/bin/is31ctl:/usr/bin/is31ctl "${libraries[@]}" \
		"$here/guest.sh" "$2" /usr/bin/is31ctl list 1-0061
}

# gives_console ROOT PREFIX [OPTION...]: with the tool and the rule that are in ROOT.
gives_console() {
	local rule=$2/lib/udev/rules.d/60-is31fl37xx-console.rules

	"$TOP/tools/qemu/run.sh" --no-build --out "$BUILD/install" "${@:3}" --timeout 120 \
		--overlay deb/usr/share/is31fl37xx/overlays/pimoroni-ltp305.dtbo --package udev \
		--add "$here/../tap.sh" --add "$1$2/bin/is31ctl:$2/bin/is31ctl" "${libraries[@]}" \
		--add "$1$rule:$rule" "$here/console.sh"
	test -s "$1$2/lib/udev/rules.d/70-is31fl37xx.rules"
}

four_modules_in() {
	prints 4 awk 'END { print NR }' <(find "$1" -name '*is31fl37xx*.ko')
}

make_package() {
	# Root may be running this in a user's checkout.
	printf '[safe]\n\tdirectory = %s\n' "$TOP" "$TOP/.git" >gitconfig
	GIT_CONFIG_GLOBAL=$work/gitconfig git clone "file://$TOP" clone
	submake -C clone deb KDIR="$KOBJ" BUILD=build
	prints arm64 dpkg-deb -f clone/build/*.deb Architecture
	dpkg-deb -x clone/build/*.deb deb
	cp -r deb/usr/src/is31fl37xx-* package
	test -s deb/usr/share/man/man1/is31ctl.1.gz
}

by_dkms() {
	local root=$work/dkms-$1 dkms

	mkdir -p "$root"/{state,src,bin,"modules/$release"}
	# DKMS knows no cross tools.
	ln -s "$(command -v "${CROSS}strip")" "$root/bin/strip"
	dkms=(env PATH="$root/bin:$PATH" fakeroot dkms --dkmstree "$root/state" --no-depmod
		--sourcetree "$root/src" --installtree "$root/modules"
		--kernelsourcedir "$KOBJ" -k "$release/arm64")
	"${dkms[@]}" install "$work/$1"
	four_modules_in "$root/modules"
	lights "$root/modules" modules
	[ "$1" != package ] || gives_console deb /usr --modules "$root/modules"
}

by_make() {
	local root=$work/make-$1

	submake -C "$1" install KDIR="$KOBJ" INSTALL_MOD_PATH="$root"
	four_modules_in "$root"
	grep 'issi,is31fl3743b leds_is31fl37xx_spi$' "$root/lib/modules/$release/modules.alias"
	lights "$root" modules
	test -s "$root/usr/local/share/man/man1/is31ctl.1"
	gives_console "$root" /usr/local --modules "$root"
}

by_make_with_destdir() {
	submake -C clone install KDIR="$KOBJ" DESTDIR="$work/staged" PREFIX=/usr
	four_modules_in staged/lib/modules
	test -x staged/usr/bin/is31ctl
	grep '"/usr/bin/is31ctl console"' staged/usr/lib/udev/rules.d/*.rules
}

# kbuild asks for no standard headers anyway.
by_make_with_no_libc() {
	submake -C clone install KDIR="$KOBJ" INSTALL_MOD_PATH="$work/bare" \
		CC="${CROSS}gcc -nostdinc" 2>&1 | tee bare.log
	four_modules_in bare
	grep 'is31ctl and its udev rule were not installed' bare.log
	test ! -e bare/usr
}

refuses_what_is_no_kernel() {
	mkdir -p odd/drivers/leds
	cp "$KSRC"/drivers/leds/{Kconfig,Makefile} odd/drivers/leds
	cp -r odd odd.before
	fails clone/tools/packaging/add-to-kernel.sh odd
	diff -r odd.before odd
}

# The script replaces files and never writes into one, so links will do for a copy.
add_to_tree() {
	cp -al "$KSRC" linux || { rm -rf linux && cp -a "$KSRC" linux; }
	clone/tools/packaging/add-to-kernel.sh linux
	fails grep -q is31fl37xx "$KSRC/drivers/leds/Makefile"
	touch stamp
	package/tools/packaging/add-to-kernel.sh linux
	prints '' find linux -type f -newer stamp
}

# in_tree m|y modules|built-in
in_tree() {
	local kmake=(submake -s -C linux O="$work/objects") option

	mkdir -p objects none
	cp "$KOBJ/.config" objects
	for option in FB {LEDS_IS31FL37XX_{I2C,SPI},IS31FL37XX_DISPLAY}; do
		linux/scripts/config --file objects/.config --set-val "$option" "$1"
	done
	"${kmake[@]}" olddefconfig
	"${kmake[@]}" Image modules 2>&1 | tee build.log
	fails grep is31fl37xx build.log
	# The i2c-virtio of Linux 6.12 hangs if a chip is probed from within its own probe.
	lights none "$2" --kernel objects --append driver_async_probe=is31fl37xx
}

selftests_in_tree() {
	submake -s -C linux/tools/testing/selftests/drivers/is31fl37xx KDIR="$work/objects"
	test -x linux/tools/testing/selftests/drivers/is31fl37xx/same_as_host_test
	test -f linux/tools/testing/selftests/drivers/is31fl37xx/module/is31fl37xx-test.ko
}

# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"
check "make deb, in a clone" make_package
for part; do
	if [ "$part" != tree ]; then
		check "$part install, from the package" "by_$part" package
		check "$part install, from the clone" "by_$part" clone
		[ "$part" = make ] || continue
		check "make install, with DESTDIR and PREFIX" by_make_with_destdir
		check "make install, with a compiler that has no C library" by_make_with_no_libc
		continue
	fi
	check "add-to-kernel.sh leaves a tree that does not fit alone" refuses_what_is_no_kernel
	check "add-to-kernel.sh adds the same from the clone and the package" add_to_tree
	echo "# Building a whole kernel: about ten minutes"
	check "in the tree, as modules" in_tree m modules
	check "in the tree, built in" in_tree y built-in
	check "in the tree, the selftests build" selftests_in_tree
done
finish --with-total
