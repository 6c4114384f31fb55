#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run "make check" and then the selftests on the emulated board, print KTAP, and end
# with the line "N passed, N failed".
#
# usage: test.sh [--all]
#
# --all is the long run: a greater DEPTH, the debug kernel, and the slow scripts too.
# From the environment, beside what build.sh and tools/testing/host/runner.c list:
#
#   SUITE	the suites to run, of any kind; a kernel is built only if one needs it
#   TEST	only this test, fixture, variant, or fixture[.variant].test
#   JOBS	how many guests run at once (one a processor)
#   SEED	for the chips' first registers and the tests' random choices (1)
#   TIMEOUT	the seconds of silence that count as a hang (600)
#   APPEND	more for the command line of the kernel that runs the suites in C
set -euo pipefail
here=$(dirname "$0")
# shellcheck source=tools/qemu/lib.sh
. "$here/lib.sh"

# Suites that are scripts on the host. All but the first kind boot guests of their own.
HOST_SCRIPTS="emulator overlay verdicts packaging pictures" BOOT_SCRIPTS=shutdown
SLOW_SCRIPTS="manual clients upower feedbackd"
scripts="$HOST_SCRIPTS $BOOT_SCRIPTS"
case $* in
'') ;;
--all) scripts="$SLOW_SCRIPTS $scripts" FLAVOUR=${FLAVOUR:-debug} DEPTH=${DEPTH:-8} ;;
*) die "usage: test.sh [--all]" ;;
esac
: "${JOBS:=$(nproc)}" "${SEED:=1}" "${TIMEOUT:=600}"
export SEED DEPTH
# shellcheck source=tools/qemu/build.sh
. "$here/build.sh"
# shellcheck source=tools/qemu/suites.sh
. "$here/suites.sh"

LOGS=$BUILD/test
CHECKS=$TOP/tools/testing/host

# The longest first, so that the guests end together. Beyond these few, size is the guess.
guest_suites() {
	{
		printf '%s\n' is31ctl_check bus_lines bus_adapters
		find "$SELFTESTS" -maxdepth 1 -name '*_test.c' -printf '%s %f\n' | sort -rn |
			sed 's/^[0-9]* //; s/_test\.c$//'
	} | awk '!seen[$0]++' | xargs
}

check_directories() {
	find "$CHECKS" -mindepth 2 -name '*.c' -printf '%P\n' | cut -d / -f 1 | sort -u | xargs
}

is_in() {
	[[ " $2 " = *" $1 "* ]]
}

# Sort the suites that were asked for into checks, suites and host_suites.
pick_suites() {
	local suite wanted directories guest all_scripts="$HOST_SCRIPTS $BOOT_SCRIPTS $SLOW_SCRIPTS"

	directories=$(check_directories) guest=$(guest_suites)
	[ -z "${TEST:-}" ] || scripts='' all_scripts=''
	read -ra wanted < <(xargs -n 1 <<<"${SUITE:-$directories $guest $scripts}" |
		awk '!seen[$0]++' | xargs)
	[ ${#wanted[@]} -gt 0 ] || die "there are no suites to run"

	checks=() suites=() host_suites=() boots=''
	for suite in "${wanted[@]}"; do
		[[ $suite = */* && -f $CHECKS/$suite.c ]] && checks+=("$suite") && continue
		check_suites "$directories $guest $all_scripts" "$suite"
		! is_in "$suite" "$directories" || checks+=("$suite")
		! is_in "$suite" "$all_scripts" || host_suites+=("$suite")
		! is_in "$suite" "$guest" || suites+=("$suite")
		! is_in "$suite" "$guest $BOOT_SCRIPTS $SLOW_SCRIPTS" || boots=1
	done
}

run_checks() {
	local start=$SECONDS status=0

	say "Running \"make check\""
	SUITE=${checks[*]} "$CHECKS/run.sh" | tee "$LOGS/check.log" | nest check || status=$?
	# TEST may name one of the guest's.
	[ -z "${TEST:-}" ] || ! grep -qx '0 passed, 0 failed' "$LOGS/check.log" || status=0
	echo "# check took $((SECONDS - start)) s"
	report check $status shown
}

build_selftests() {
	local harness=$KSRC dir suite targets=()

	# An old harness cannot run one test alone.
	grep -qs test_harness_argv_check "$KSRC/tools/testing/selftests/kselftest_harness.h" ||
		harness=$("$here/source.sh" "$DEFAULT_KERNEL")
	dir=$BUILD/selftests-$(basename "$harness")
	mkdir -p "$dir"
	for suite in "${suites[@]}"; do
		targets+=("$dir/${suite}_test")
		options+=(--add "$dir/${suite}_test:/selftests/${suite}_test")
	done
	submake -s -C "$SELFTESTS" O="$dir" KSRC="$harness" CC=${CROSS}gcc "${targets[@]}" >&2
	options+=(--add "$SELFTESTS/released:/selftests/released")
}

build_for_guests() {
	say "Building the driver, the emulator and the tests"
	build_guest
	build_test_module
	module=(--add "$OUT/test-module/is31fl37xx-test.ko")
	options=("${module[@]}" --append "${APPEND:-}")
	[ ${#suites[@]} = 0 ] || build_selftests
	"$here/packages.sh" busybox-static >/dev/null
	echo "# Linux $(cat "$KOBJ/include/config/kernel.release"), $FLAVOUR"
}

boot_guest() {
	exec "$here/run.sh" --no-build --stdin --timeout "$TIMEOUT" --out "$1" "${options[@]}" \
		"$here/guest/suites.sh" ${TEST:+-t "$TEST" -f "$TEST" -v "$TEST" -r "$TEST"}
}

on_host() {
	case $1 in
	verdicts) "$here/selftest.sh" ;;
	emulator) submake -s -C "$TOP/tools/emulator" O="$BUILD/emulator" check ;;
	*) "$TOP/tools/testing/$1/run.sh" "$LOGS" --no-build --timeout "$TIMEOUT" "${module[@]}" ;;
	esac
}

run_host_suites() {
	local suite start status

	for suite in "${host_suites[@]}"; do
		start=$SECONDS status=0
		on_host "$suite" </dev/null >"$LOGS/$suite.log" 2>&1 || status=$?
		echo "# $suite took $((SECONDS - start)) s" >>"$LOGS/$suite.log"
		report "$suite" $status
	done
}

# The guests often wait, so the scripts run beside them, as a group that can be killed.
run_side_by_side() {
	set -m
	run_host_suites &
	beside=$!
	set +m
	trap 'kill -- "-$beside" 2>/dev/null || true' EXIT
	run_suites "$JOBS" "${suites[@]}"
	trap - EXIT
}

[ "$KERNEL" != debian ] || die "the tests change boards by overlay, which KERNEL=debian cannot"
[[ $JOBS =~ ^[1-9][0-9]*$ ]] || die "JOBS=$JOBS is not a number above 0"
[[ $SEED =~ ^[0-9]+$ ]] || die "SEED=$SEED is not a number"
pick_suites
! is_in emulator "${host_suites[*]}" || need_host_compiler
rm -rf "$LOGS"
mkdir -p "$LOGS"

# "make check" is one result, and the guests' own health is another.
echo "KTAP version 1"
echo "1..$(((${#checks[@]} > 0) + ${#host_suites[@]} + ${#suites[@]} + (${#suites[@]} > 0)))"
echo "# SEED=$SEED; logs in $LOGS"
[ ${#checks[@]} = 0 ] || run_checks
module=()
[ -z "$boots" ] || build_for_guests
if [ "$JOBS" -gt 1 ] && [ ${#suites[@]} -gt 1 ]; then
	run_side_by_side
else
	run_host_suites
	[ ${#suites[@]} = 0 ] || run_suites "$JOBS" "${suites[@]}"
fi
for suite in "${host_suites[@]}"; do
	expect_result "$suite"
done
summarise
