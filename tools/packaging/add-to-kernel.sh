#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Add the drivers, bindings, manual and selftests to a kernel source tree. Running
# it again brings them up to date.
#
# usage: add-to-kernel.sh KERNEL_SOURCE
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"

COMPAT=include/is31fl37xx-compat.h
SELFTESTS=tools/testing/selftests/drivers/is31fl37xx
DIRECTORIES=(drivers/leds/is31fl37xx drivers/auxdisplay/is31fl37xx Documentation/leds/is31fl37xx
	"$SELFTESTS")

# edit FILE MARK SED_SCRIPT: stage a change to one of the kernel's files, after which
# it must hold MARK.
edit() {
	[ -f "$tree/$1" ] || die "$tree is not a kernel source tree: it has no $1"
	! grep -qF -- "$2" "$tree/$1" || return 0
	mkdir -p "$stage/$(dirname "$1")"
	sed -E "$3" "$tree/$1" >"$stage/$1"
	grep -qF -- "$2" "$stage/$1" || die "$1 has no place for \"$2\"; nothing was changed"
}

# shellcheck disable=SC2016 # make expands these
edit_kernel_files() {
	edit drivers/leds/Kconfig is31fl37xx/ \
		'/^source "drivers\/leds\/blink\/Kconfig"/i source "drivers/leds/is31fl37xx/Kconfig"\n'
	edit drivers/leds/Makefile is31fl37xx/ \
		'$a \\n# IS31FL37xx LED matrix chips\nobj-$(CONFIG_LEDS_IS31FL37XX)\t\t+= is31fl37xx/'
	edit drivers/auxdisplay/Kconfig is31fl37xx/ \
		'/^endif # AUXDISPLAY/i source "drivers/auxdisplay/is31fl37xx/Kconfig"\n'
	edit drivers/auxdisplay/Makefile is31fl37xx/ \
		'$a obj-$(CONFIG_IS31FL37XX_DISPLAY)\t+= is31fl37xx/'
	edit Documentation/leds/index.rst is31fl37xx/ \
		'0,/^   leds-blinkm$/s//   is31fl37xx\/index\n&/'
	edit Documentation/devicetree/bindings/leds/common.yaml '- abm1' \
		"$(cat "$TOP/tools/packaging/triggers.sed")"
	edit tools/testing/selftests/Makefile drivers/is31fl37xx \
		'/^TARGETS \+= drivers\/dma-buf$/a TARGETS += drivers/is31fl37xx'
}

# Whether the tree is older than the newest release that the stand-ins are keyed to.
needs_compat() {
	local newest version

	newest=$(sed -nE 's/.*IS31_LINUX_BEFORE\(([0-9]+), ([0-9]+)\).*/\1.\2/p' "$COMPAT" |
		sort -V | tail -n 1)
	version=$(sed -nE 's/^(VERSION|PATCHLEVEL) = //p' "$tree/Makefile" | paste -sd .)
	! printf '%s\n' "$newest" "$version" | sort -CV
}

# shellcheck disable=SC2016 # make expands it
add_compat() {
	local directory

	cp "$COMPAT" "$stage/drivers/leds/is31fl37xx/compat.h"
	# Before Linux 6.6, FB stood for both FB_CORE and FB_DEVICE.
	grep -qsw FB_CORE "$tree/drivers/video/fbdev/core/Kconfig" ||
		sed -i -E 's/\bFB_(CORE|DEVICE)\b/FB/g' "$stage/drivers/auxdisplay/is31fl37xx/Kconfig"
	for directory in "$stage"/drivers/*/is31fl37xx; do
		echo 'ccflags-y += -I$(srctree)/$(src) -include' \
			'$(srctree)/drivers/leds/is31fl37xx/compat.h' >>"$directory/Makefile"
	done
}

[ $# = 1 ] || die "usage: add-to-kernel.sh KERNEL_SOURCE"
tree=$(realpath -m "$1")
command -v rsync >/dev/null || need rsync
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# The tree is not touched until all of it is known to fit.
edit_kernel_files
[ -w "$tree/drivers/leds" ] || die "$tree is not writable"
cd "$TOP"
rsync -rR --exclude-from=.gitignore "${DIRECTORIES[@]}" Documentation/{ABI,devicetree} \
	include/linux "$stage"
if needs_compat; then
	add_compat
fi
cp tools/emulator/protocol.h "$stage/$SELFTESTS/lib"

# Only files that differ get a new time, and what kbuild has made there stays.
rsync -rc "$stage/" "$tree"
for directory in "${DIRECTORIES[@]}"; do
	rsync -rc --delete --exclude-from=.gitignore "$stage/$directory/" "$tree/$directory"
done

say "Added to $tree. Its options are CONFIG_LEDS_IS31FL37XX_I2C,
CONFIG_LEDS_IS31FL37XX_SPI and CONFIG_IS31FL37XX_DISPLAY."
