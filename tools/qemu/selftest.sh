#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Show that "make test" catches each way of failing: run its own judges on
# made-up guests. Prints TAP; needs no QEMU.
set -uo pipefail
here=$(dirname "$0")
# shellcheck source=tools/qemu/lib.sh
. "$here/lib.sh"
# shellcheck source=tools/qemu/watch.sh
. "$here/watch.sh"
# shellcheck source=tools/qemu/suites.sh
. "$here/suites.sh"

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
count=0 status=0

# What a suite of that name does.
# shellcheck disable=SC2317 # reached through run_suites
fake_suite() {
	case $1 in
	good*) printf '1..2\nok 1 a\nok 2 b\n' ;;
	failing) printf '1..2\nok 1 a\nnot ok 2 b\n' && return 1 ;;
	short) printf '1..2\nok 1 a\n' ;;
	silent) ;;
	counting) printf 'ok 1 a\nnot ok 2 b\n1..2\n7 passed, 3 failed\n' && return 1 ;;
	crashing) printf '1..1\nok 1 a\n' && return 139 ;;
	empty) echo 1..0 ;;
	skipping) printf '1..1\nok 1 a # SKIP\n' ;;
	dying) printf '1..2\nok 1 a\n' && exit ;;
	hanging) echo 1..1 && read -r ;;
	esac
}

# shellcheck disable=SC2317
fake_guest() {
	local suite

	[ -z "${no_boot:-}" ] || return 0
	while echo @next && read -r suite && [ -n "$suite" ]; do
		fake_suite "$suite"
		echo "@status $?"
	done
	echo "${script_status:-0}" >"$1/status"
}

# shellcheck disable=SC2317
boot_guest() {
	local hung=0 guest

	printf '[    1.000000] %s\r\n' 'kmemleak: Kernel memory leak detector initialized' \
		"${kernel_says:-}" >"$1/kernel.log"
	touch "$1"/{emulator,qemu}.log
	mkfifo "$1/console"
	fake_guest "$1" <&0 >"$1/console" &
	guest=$!
	relay "${patience:-300}" <"$1/console" || { hung=1 && kill $guest; }
	judge_guest "$1" $hung "${emulator_status:-0}"
}

verdict() {
	count=$((count + 1))
	if [ "$2" = "$3" ]; then
		echo "ok $count $1"
	else
		echo "# expected \"$2\", got \"$3\""
		echo "not ok $count $1"
		status=1
	fi
}

# expect NAME PASSED FAILED SUITE...
expect() {
	local last

	LOGS=$(mktemp -d -p "$tmp")
	last=$(run_suites "${guests:-1}" "${@:4}" >/dev/null && summarise | tail -n 1)
	verdict "$1" "$2 passed, $3 failed; status $(($3 > 0))" "$last; status $?"
}

unset TEST
echo "TAP version 13"
expect "a good run passes" 4 0 good1 good2
guests=2 expect "two guests run each suite once" 6 0 good1 good2 good3
expect "a failed test" 3 1 failing good
expect "a suite that counts its own tests" 7 3 counting
expect "an unfinished plan" 1 1 short
expect "no plan" 0 1 silent
expect "a crash after the last test" 1 1 crashing
expect "a suite with no tests" 2 1 empty good
expect "nothing but skips" 0 1 skipping
TEST=a expect "a filter may leave a suite empty" 2 0 empty good
TEST=a expect "a filter that matches nothing" 0 1 empty
expect "a guest dies, and the next suite still runs" 3 2 dying good
patience=2 expect "a guest hangs" 0 2 hanging
no_boot=1 expect "a guest does not boot" 0 2 good
script_status=1 expect "the guest's script fails" 2 1 good
emulator_status=1 expect "a datasheet breach" 2 1 good

while IFS= read -r line; do
	kernel_says=$line expect "the kernel says \"$line\"" 2 1 good
done <<'END'
WARNING: CPU: 0 PID: 1 at drivers/leds/led-core.c:1 f+0x0/0x4
WARNING: possible circular locking dependency detected
BUG: KASAN: slab-use-after-free in f+0x0/0x4
BUG: sleeping function called from invalid context at mm/slab.h:1
UBSAN: shift-out-of-bounds in f.c:1:1
ODEBUG: free active (active state 0) object type: timer_list
INFO: task sh:1 blocked for more than 120 seconds.
rcu: INFO: rcu_preempt self-detected stall on CPU
Unable to handle kernel NULL pointer dereference at virtual address 0
Kernel panic - not syncing: Attempted to kill init!
unreferenced object 0xffff000001234500 (size 64):
END
kernel_says='OF: overlay: WARNING: memory leak will occur if overlay removed' \
	expect "the overlay code's notice is no warning" 2 0 good

(check_suites "good other" other good) 2>/dev/null
verdict "known suites" 0 $?
(check_suites "good other" good goo) 2>/dev/null
verdict "an unknown suite" 1 $?

echo "1..$count"
exit $status
