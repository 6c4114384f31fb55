#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Make sure that modules can be built against a kernel. On Debian, install the
# tools and the running kernel's headers if they are what is missing.
#
# usage: headers.sh KDIR
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

kdir=${1:?usage: headers.sh KDIR}
release=$(uname -r)
running=/lib/modules/$release/build

# With the headers there, these can build for a kernel of another architecture.
has_its_compiler() {
	[ -d "$kdir" ] && [[ -n ${CROSS_COMPILE:-}${LLVM:-} || $(uname -m) = x86_64 ]]
}

if command -v dpkg-query >/dev/null; then
	if [ "$kdir" = "$running" ] && ! has_its_compiler; then
		"$TOP/tools/packaging/check-architecture.sh" ||
			die "modules for Linux $release cannot be built on this system"
	fi
	case ${CROSS_COMPILE:-} in
	'') command -v gcc >/dev/null || need gcc ;;
	aarch64-linux-gnu- | arm-linux-gnueabi*-)
		command -v "${CROSS_COMPILE}gcc" >/dev/null || need "gcc-${CROSS_COMPILE%-}"
		;;
	esac
	if [ ! -d "$kdir" ] && [ "$kdir" = "$running" ] &&
		apt-cache show "linux-headers-$release" >/dev/null 2>&1; then
		need "linux-headers-$release" kmod
	fi
fi
[ -f "$kdir/include/generated/utsrelease.h" ] ||
	die "$kdir holds no kernel to build against.
Install your kernel's headers, or name a built kernel with KDIR=DIRECTORY.
\"make demo\" and \"make test\" need neither."
