#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What installing does to a user's machine, with stand-ins for apt, dpkg, DKMS and
# uname, so that nothing is installed. Needs no guest. Prints TAP.
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$(realpath "$0")")
top=$(realpath "$here/../../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset CROSS_COMPILE LLVM BUS KDIR MAKEFLAGS

PI5=6.12.25+rpt-rpi-2712 PI4=6.12.25+rpt-rpi-v8 NEXT_PI5=6.12.34+rpt-rpi-2712

# stand_in COMMAND, with its script on our input
stand_in() {
	{ echo '#!/bin/bash' && cat; } >"bin/$1"
	chmod +x "bin/$1"
}

# machine PROCESSOR ARCHITECTURE RELEASE: enter a new one, on which nothing is installed.
machine() {
	cd "$(mktemp -dp "$work")" || return
	mkdir -p bin usr/{src,lib/dkms} etc/dkms
	touch installed removed built
	export PATH=$PWD/bin:$PATH IS31_CACHE=$PWD/cache DPKG_ROOT=$PWD
	release=$3
	stand_in uname <<<"[ \$1 = -m ] && echo $1 || echo $3"
	stand_in dpkg <<<"echo $2"
	stand_in id <<<'echo 0'
	stand_in gcc </dev/null
	stand_in apt-cache </dev/null
	stand_in dpkg-query <<<'exit 1'
	stand_in groupadd <<<'echo "$*" >groups'
	stand_in sudo <<<'exit 1'
	stand_in apt-get <<-'EOF'
		[[ " $* " = *" install "* ]] || exit 0
		cd "$DPKG_ROOT"
		if [ -e conflict ]; then
			[[ " $* " != *" --no-remove "* ]] || exit 100
			echo gcc >removed
		fi
		printf '%s\n' "$@" | grep ^linux-headers- >>installed
	EOF
}

# It always fails in the end, because no headers ever arrive.
plain_make() {
	fails make -s -C "$top" >log 2>&1
	cat log
}

installs_headers() {
	machine "$1" "$2" 6.12.0-none
	plain_make
	prints "linux-headers-$release" cat installed
}

stops() {
	machine "$1" "$2" 6.12.0-none
	plain_make
	prints '' cat installed
	grep "$3" log
}

builds_for_another_kernel() {
	machine aarch64 armhf "$PI4"
	mkdir -p kernel/include/generated
	touch kernel/include/generated/utsrelease.h
	"$top/tools/qemu/headers.sh" "$PWD/kernel"
}

removes_nothing() {
	machine aarch64 arm64 6.12.0-none
	touch conflict
	plain_make
	prints '' cat removed
	grep 'error: Installing .* failed' log
}

advises_no_removal() {
	machine aarch64 arm64 6.12.0-none
	stand_in id <<<'echo 1000'
	plain_make
	grep 'apt-get install.* --no-remove' log
}

# kernel RELEASE [STATUS]: it has headers if its build has a status.
kernel() {
	mkdir -p "lib/modules/$1"
	[ $# = 2 ] || return 0
	mkdir -p "lib/modules/$1/build/include"
	echo "$2" >"lib/modules/$1/status"
}

# Install the package. This DKMS builds for the running kernel alone, unless it is asked.
configure() {
	ln -s "$top" usr/src/is31fl37xx-1
	stand_in dkms <<-'EOF'
		kernel=${*: -1}
		if [ "$1" = status ]; then
			! grep -qxF "$kernel" built || echo "is31fl37xx/1, $kernel, aarch64: installed"
			exit 0
		fi
		status=$(cat "lib/modules/$kernel/status") || exit 1
		[ "$status" != 0 ] || echo "$kernel" >>built
		exit "$status"
	EOF
	stand_in common.postinst <<-'EOF'
		[ ! -e etc/dkms/no-autoinstall ] && [ -d "lib/modules/$(uname -r)/build" ] || exit 0
		dkms install -k "$(uname -r)" || [ $? = 77 ]
	EOF
	mv bin/common.postinst usr/lib/dkms
	sed 's/@VERSION@/1/g' "$top/tools/packaging/debian/postinst" >postinst
	sh postinst configure >log 2>&1
}

builds_for_each_kernel() {
	machine aarch64 arm64 "$PI5"
	kernel 5.15.0 77
	kernel 6.6.0
	kernel "$PI5" 0
	kernel "$PI4" 0
	kernel "$NEXT_PI5" 0
	configure
	prints "$PI5 $PI4 $NEXT_PI5" xargs -a built
	fails grep is31fl37xx: log
	prints "--root $PWD --force --system leds" cat groups
}

goes_on_after_a_failure() {
	machine aarch64 arm64 "$PI5"
	kernel "$PI5" 0
	kernel "$PI4" 10
	kernel "$NEXT_PI5" 0
	fails configure
	prints "$PI5 $NEXT_PI5" xargs -a built
	grep -F "the build for $PI4 failed" log
}

# warns ARCHITECTURE CAUSE SETUP...
warns() {
	machine aarch64 "$1" "$PI5"
	"${@:3}"
	configure
	grep -F "the running kernel, $PI5, got no modules" log
	grep -F "$2" log
	[ "$1" = arm64 ] || fails grep 'apt install' log
	fails grep -xF "$PI5" built
}

forbidden() {
	kernel "$PI5" 0
	touch etc/dkms/no-autoinstall
}

# The firmware reads a parameter as pairs of a phandle and a property's name.
label_names_each_display() {
	local overlay node want

	"$top/tools/packaging/overlays.sh" "$work/overlays"
	for overlay in "$work"/overlays/*.dtbo; do
		echo "$overlay"
		node=$(fdtget -t s "$overlay" /__symbols__ "$(grep -B 1 issi,led-matrix-display \
			"$top/dts/$(basename "$overlay" .dtbo).dtso" | sed -n 's/^\t\(\w*\):.*/\1/p')")
		want="$(fdtget -t bx "$overlay" "$node" phandle) 6c 61 62 65 6c 0"
		[[ $(fdtget -t bx "$overlay" /__overrides__ label) = "$want"* ]]
	done
}

# In a copy with another number, so that none can have its own.
one_version() {
	local new=98.7.6 header=include/linux/leds-is31fl37xx-version.h

	printf '%s\n' 1.0.0 "$(cut -s -d '"' -f 2 "$top/$header")" | sort -CuV
	cd "$(mktemp -dp "$work")"
	cp -r "$top"/{.gitignore,*.md,Documentation,K*,LICENSE,Makefile,dkms.conf,d*s,include,tools} .
	sed -i "s/\".*\"/\"$new\"/" "$header"

	# shellcheck disable=SC2016 # the inner shell expands it
	prints "$new" bash -c '. ./dkms.conf 2>/dev/null; echo "$PACKAGE_VERSION"'
	# shellcheck disable=SC2016 # make expands it
	prints "$new" make -s -f tools/packaging/buildroot/package/*/*.mk \
		BR2_EXTERNAL_IS31FL37XX_PATH="$PWD/tools/packaging/buildroot" \
		--eval 'all: ; @echo $(IS31FL37XX_VERSION)'
	grep -F "$header" tools/packaging/yocto/recipes-kernel/is31fl37xx/*.bb
	tools/packaging/deb.sh out
	prints "$new" dpkg-deb -f out/*.deb Version
	dpkg-deb -x out/*.deb root
	prints "is31ctl $new" root/usr/bin/is31ctl --version
	grep '^ExecStart=/usr/bin/is31ctl clock' root/usr/lib/systemd/system/is31ctl-clock@.service
}

# offered WORD...: what the Tab key offers after "is31ctl WORD... ", one a line
offered() {
	local COMP_WORDS=(is31ctl "$@" '') COMP_CWORD=$(($# + 1)) COMPREPLY

	# shellcheck source=tools/is31ctl/completion.sh
	. "$top/tools/is31ctl/completion.sh"
	_is31ctl
	printf '%s\n' "${COMPREPLY[@]}"
}

offered_options() {
	offered "$1" | sed -n '/^--/p' | sort
}

# The completion has lists of its own, which must follow the tool's.
completes() {
	local usage commands command colors fonts

	cd "$(mktemp -dp "$work")"
	make -s -C "$top/tools/is31ctl" O="$PWD" CFLAGS=-O0
	# One line for each command
	usage=$(./is31ctl --help | sed '/^$/,$ d; s/^usage://' | tr -d '\n' | sed 's/is31ctl /\n/g')
	commands=$(awk 'NF { print $1 }' <<<"$usage")
	prints "$(printf '%s\n' "$commands" --help --version)" offered
	for command in $commands; do
		prints "$(grep "^$command " <<<"$usage" | grep -o -- '--[a-z]*' | sort)" \
			offered_options "$command"
	done

	colors=$(./is31ctl clock --color none 2>&1 | sed 's/.*one of://' | xargs -n 1) || true
	prints "$colors" offered text --color
	fonts=$(./is31ctl --help | sed -n 's/^ *--font //p' | sed 's/,\| or//g' | xargs -n 1)
	prints "$fonts" offered text --font
}

# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"
check "make installs the headers on arm64" installs_headers aarch64 arm64
check "and on armhf" installs_headers armv7l armhf
check "and on amd64" installs_headers x86_64 amd64
check "make stops on armhf under an arm64 kernel" stops aarch64 armhf arm_64bit=0
check "also where that calls itself armv8l" stops armv8l armhf arm_64bit=0
check "and on i386 under an amd64 kernel" stops x86_64 i386 '64-bit system'
check "but not for another kernel than the running one" builds_for_another_kernel
check "make fails rather than remove a package" removes_nothing
check "so does the command that it prints" advises_no_removal
check "the package builds for each kernel that has headers" builds_for_each_kernel
check "a build that fails is reported, and stops no other" goes_on_after_a_failure
check "the running kernel has no headers" warns arm64 "linux-headers-$PI5" kernel "$PI5"
check "the running kernel is ruled out" warns arm64 'cause above' kernel "$PI5" 77
check "the running kernel is not installed" warns arm64 'not installed here' kernel "$PI4" 0
check "the running kernel is of another architecture" warns armhf arm_64bit=0 kernel "$PI5"
check "DKMS is told to build nothing" warns arm64 no-autoinstall forbidden
check "each overlay's parameter label names its display" label_names_each_display
check "all take one version, which is above the first package's" one_version
check "the completion offers is31ctl's commands, options, colours and fonts" completes
finish
