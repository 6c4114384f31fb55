#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot the emulated board, run a script in it, and exit with the script's status.
#
# usage: run.sh [OPTION...] SCRIPT [ARGUMENT...]
#
#   --overlay FILE	boot with this description's chips
#   --add PATH[:DEST]	put a file or directory in the guest (in / by default)
#   --package NAME	add a Debian arm64 package and its dependencies
#   --modules DIR	take the *.ko under DIR in place of the checkout's driver
#   --kernel DIR	boot the kernel built in DIR, whatever KERNEL and FLAVOUR say
#   --append TEXT	add to the kernel's command line
#   --out DIR		receives kernel.log, emulator.log, qemu.log, and what the
#			guest leaves in /out (default: $BUILD/run)
#   --sockets DIR	an empty directory with a short path, for control.sock
#   --timeout SECONDS	a longer silence is a hang (300)
#   --stdin		pass our input to the script; it must ask before it reads
#   --interactive	give the script our terminal, with no timeout
#   --no-build		the caller has run build_guest
#
# --add, --package, --modules and --append may be repeated. SCRIPT is a file on
# the host, run by busybox's sh. SEED goes to the emulator and to the script;
# build.sh lists the other variables. Exit statuses of our own: 122, a kernel
# warning; 123, a datasheet breach; 124, a hang; 125, the guest died.
set -euo pipefail
here=$(dirname "$0")
# shellcheck source=tools/qemu/lib.sh
. "$here/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$here/build.sh"
# shellcheck source=tools/qemu/watch.sh
. "$here/watch.sh"

overlay='' out=$BUILD/run sockets='' timeout=300 mode=batch build=1
files=() packages=() modules=()
cmdline='console=ttyAMA0 loglevel=7 printk.devkmsg=on nokaslr mitigations=off'
cmdline+=' rcupdate.rcu_expedited=1 oops=panic panic=-1'
# Registering the 256 legacy terminals takes the debug kernel seconds.
cmdline+=' pty.legacy_count=0'
: "${SEED:=1}"

parse_options() {
	while [[ ${1:-} = --* ]]; do
		case $1 in
		--stdin | --interactive) mode=${1#--} && shift && continue ;;
		--no-build) build=0 && shift && continue ;;
		esac
		[ $# -ge 2 ] || die "$1 needs a value"
		case $1 in
		--overlay) overlay=$2 ;;
		--add) files+=("$2") ;;
		--package) packages+=("$2") ;;
		--modules) modules+=("$2") ;;
		--kernel) KOBJ=$(realpath "$2") ;;
		--append) cmdline+=" $2" ;;
		--out) out=$2 ;;
		--sockets) sockets=$2 ;;
		--timeout) timeout=$2 ;;
		*) die "unknown option $1; see the head of $0" ;;
		esac
		shift 2
	done
	[ $# -gt 0 ] || die "usage: run.sh [OPTION...] SCRIPT [ARGUMENT...]"
	script=("$@")
}

check_options() {
	local path

	for path in "${script[0]}" ${overlay:+"$overlay"} "${files[@]%%:*}" "${modules[@]}"; do
		[ -e "$path" ] || die "$path: no such file or directory"
	done
	[[ $timeout =~ ^[1-9][0-9]*$ ]] || die "--timeout $timeout is not a number of seconds"
	[[ $SEED =~ ^[0-9]+$ ]] || die "SEED=$SEED is not a number"
}

add_modules() {
	local release dir

	release=$(cat "$KOBJ/include/config/kernel.release")
	dir=$1/lib/modules/$release
	mkdir -p "$dir"
	cp "$KOBJ"/modules.{order,builtin,builtin.modinfo} "$dir"
	sed 's/\.o$/.ko/' "$KOBJ/modules.order" | (cd "$KOBJ" && xargs -r cp -t "$dir")
	[ ${#modules[@]} -gt 0 ] || modules=("$OUT/driver")
	[ ! -e "${modules[0]}" ] || find "${modules[@]}" -name '*.ko' -exec cp -t "$dir" {} +
	PATH=$PATH:/usr/sbin:/sbin depmod -b "$1" "$release"
}

# The kernel unpacks one archive after another.
make_initramfs() {
	local fs=$tmp/root file dest archives=() args=("${script[@]:1}")

	make_root "$fs"
	mkdir "$fs"/{dev,etc,proc,sys,tmp,out}
	cp "$here/guest/init" "$fs"
	find "$BUILD/guest" -maxdepth 1 -type f -executable -exec cp -t "$fs/bin" {} +
	cp -r "$TOP/dts" "$fs/boards"
	add_modules "$fs"
	for file in "${files[@]}"; do
		dest=$(basename "$file")
		[[ $file != *:* ]] || dest=${file#*:}
		mkdir -p "$(dirname "$fs/$dest")"
		cp -RLT "${file%%:*}" "$fs/$dest"
	done
	cp "${script[0]}" "$fs/script"
	echo "export SEED=$SEED; mode=$mode; set -- ${args[*]@Q}" >"$fs/etc/launch"

	[ ${#packages[@]} = 0 ] || archives+=("$("$here/packages.sh" "${packages[@]}")")
	archives+=("$("$here/packages.sh" busybox-static)")
	pack "$fs" | cat "${archives[@]}" - >"$tmp/initramfs"
}

# A child that ends with us even if we are killed outright.
spawn() {
	exec setpriv --pdeathsig TERM "$@"
}

start_emulator() {
	local board=()

	[ -z "$overlay" ] || board=(--board "$dtb")
	spawn "$BUILD/emulator/is31-emulator" --dir "$sockets" --base "$BUILD/base.dtb" \
		--compile "$TOP/tools/qemu/compile-overlay.sh" --seed "$SEED" \
		"${board[@]}" >"$out/emulator.log" 2>&1 &
	emulator=$!
	until [ -e "$sockets/ready" ]; do
		kill -0 $emulator 2>/dev/null ||
			die "the emulator did not start: $(cat "$out/emulator.log")"
		sleep 0.05
	done
}

qemu() {
	local bus buses=() megabytes=$((512 + 3 * $(stat -c %s "$tmp/initramfs") / 2 ** 20))

	for bus in i2c0 i2c1 i2c2; do
		buses+=(-chardev "socket,id=$bus,path=$sockets/$bus.sock"
			-device "vhost-user-i2c-device,chardev=$bus")
	done
	spawn "${QEMU[@]}" -no-reboot -m ${megabytes}M -M memory-backend=ram \
		-object memory-backend-memfd,id=ram,size=${megabytes}M,share=on \
		-kernel "$KOBJ/arch/arm64/boot/Image" -initrd "$tmp/initramfs" \
		-dtb "$dtb" -append "$cmdline" -serial "file:$out/kernel.log" \
		-qtest "unix:$sockets/qtest.sock" -qtest-log none \
		-qmp "unix:$sockets/qmp.sock,server=on,wait=off" \
		-global virtio-mmio.force-legacy=false "${buses[@]}" \
		-device virtio-serial-device,max_ports=4 \
		-chardev stdio,id=console,signal=off -device virtconsole,chardev=console \
		-chardev "socket,id=control,path=$sockets/guest.sock" \
		-device virtserialport,chardev=control,nr=1,name=is31fl37xx.emulator \
		-chardev "file,id=out,path=$tmp/out.tar" \
		-device virtserialport,chardev=out,nr=2,name=is31fl37xx.out \
		2>"$out/qemu.log"
}

# QEMU drops console output that a pipe has no room for, so it goes by a file.
run_guest() {
	if [ "$mode" = interactive ]; then
		qemu <&0 &
		wait $! || true
		return
	fi
	[ "$mode" = stdin ] || exec </dev/null
	: >"$tmp/console"
	qemu <&0 >>"$tmp/console" &
	guest=$!
	mkfifo "$tmp/lines"
	spawn tail -s 0.1 -n +1 -f --pid=$guest "$tmp/console" >"$tmp/lines" &
	relay "$timeout" <"$tmp/lines" &
	wait $! || { hung=1 && kill -KILL $guest; }
	wait $guest 2>/dev/null || true
}

clean_up() {
	local children

	trap '' INT TERM HUP PIPE
	mapfile -t children < <(jobs -p)
	kill "${children[@]}" 2>/dev/null || true
	wait
	rm -rf "$tmp"
}

parse_options "$@"
check_options
if [ $build = 0 ]; then
	find_kernel
elif [ ${#modules[@]} -gt 0 ]; then
	find_kernel
	build_board
else
	build_guest
fi

# A socket's path has room for about 100 bytes, so neither BUILD nor TMPDIR will do.
tmp=$(mktemp -d /tmp/is31.XXXXXX)
trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP PIPE
: "${sockets:=$tmp}"
mkdir -p "$out"
rm -f "$out/status"
: >"$out/kernel.log"

dtb=$BUILD/base.dtb
if [ -n "$overlay" ]; then
	dtb=$tmp/board.dtb
	merge_overlay "$BUILD/base.dtb" "$overlay" "$dtb"
fi
make_initramfs
start_emulator
hung=0 emulator_status=0
run_guest
kill $emulator 2>/dev/null || true
wait $emulator || emulator_status=$?
[ ! -s "$tmp/out.tar" ] || tar -xmf "$tmp/out.tar" -C "$out" --no-same-owner --no-overwrite-dir
judge_guest "$out" $hung $emulator_status
