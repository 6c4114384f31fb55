#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the build directory of a guest kernel, building it if it is not cached.
#
# usage: kernel.sh VERSION|DIRECTORY|debian plain|debug|no-multicolor|no-fb|console
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# = 2 ] || die "usage: kernel.sh VERSION|DIRECTORY|debian FLAVOUR"
flavour=$2
fragments=("$TOP/tools/qemu/config/plain.config")
case $flavour in
plain) ;;
debug | no-multicolor | no-fb | console) fragments+=("$TOP/tools/qemu/config/$flavour.config") ;;
*) die "FLAVOUR=$flavour is not plain, debug, no-multicolor, no-fb or console" ;;
esac
if [ "$1" = debian ]; then
	[ "$flavour" = plain ] || die "KERNEL=debian has no FLAVOUR=$flavour"
	exec "$TOP/tools/qemu/debian-kernel.sh"
fi
[ ! -f "$TOP/tools/qemu/config/$1.config" ] || fragments+=("$TOP/tools/qemu/config/$1.config")

need make gcc libc6-dev gcc-aarch64-linux-gnu flex bison bc perl
source=$("$TOP/tools/qemu/source.sh" "$1")
name=$1
[ ! -d "$1" ] || name=tree-$(sha256sum <<<"$source" | cut -c1-12)
build=$CACHE/kernel/$name-$flavour

# With no TCP, Debian's 6.12 does not link: dead code calls a function of TCP's.
vars=() sanitize=()
! grep -qs '^void __reqsk_free' "$source/include/net/request_sock.h" ||
	vars=("CFLAGS_request_sock.o=-include $CACHE/kernel/no-tcp.h")

# Much of an emulated guest's time goes to these, and little of their work is on a driver's
# memory. So the sanitizers leave them out, and above all do not check the other checkers.
unchecked='arch/% mm/% net/% kernel/sched/% kernel/rcu/% kernel/trace/% drivers/clocksource/%'
unchecked+=' drivers/irqchip/% %/lockdep.o %/debugobjects.o %/stacktrace.o %/context_tracking.o'
[ "$flavour" != debug ] || sanitize=({KASAN,UBSAN}"_SANITIZE=\$(if \$(filter $unchecked,\$@),n)")

kmake() {
	env -u MAKEFLAGS -u MAKELEVEL "${sanitize[@]}" make -C "$source" O="$build" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- -j"$(nproc)" "${vars[@]}" "$@"
}

# Kconfig drops an option silently when its dependencies are not met.
# Of two values for a symbol, the later one counts.
check_config() {
	local line status=0

	while read -r line; do
		grep -qxF "$line" "$build/.config" && continue
		line=${line%%=*}
		! grep -qx "# $line is not set" "${fragments[@]}" || continue
		grep -rqE --include='Kconfig*' "^(menu)?config ${line#CONFIG_}\$" \
			"$source" || continue
		echo "$line did not survive olddefconfig"
		status=1
	done < <(cat "${fragments[@]}" | tac | awk -F= '/^CONFIG_/ && !seen[$1]++')
	return $status
}

configure() {
	kmake tinyconfig && cat "${fragments[@]}" >>"$build/.config" &&
		kmake olddefconfig && check_config
}

key=$({
	grep -h CONFIG_ "${fragments[@]}"
	head -n 6 "$source/Makefile"
	[ "$flavour" != debug ] || echo "$unchecked"
	aarch64-linux-gnu-gcc --version
} | sha256sum)

mkdir -p "$CACHE/kernel"
[ -f "$CACHE/kernel/no-tcp.h" ] || echo '#pragma weak __reqsk_free' >"$CACHE/kernel/no-tcp.h"
exec 9>"$build.lock"
flock 9
# These differ from the plain kernel in a few files.
if [[ $flavour = @(no-multicolor|no-fb|console) ]] && [ ! -d "$build" ]; then
	rm -rf "$build.part"
	cp -a "$("$0" "$1" plain)" "$build.part"
	mv "$build.part" "$build"
fi
mkdir -p "$build"
if [ "$(cat "$build/.key" 2>/dev/null)" != "$key" ]; then
	rm -f "$build/.key"
	step "Configuring the $flavour guest kernel ($1)" "$build.log" configure
	step "Building it, once: five to ten minutes on two cores" "$build.log" \
		kmake Image modules
	echo "$key" >"$build/.key"
elif [ -d "$1" ]; then
	# The user's own tree may have been edited since.
	step "Updating the guest kernel" "$build.log" kmake Image modules
fi
echo "$build"
