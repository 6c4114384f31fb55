#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the selftests on the emulated board, print KTAP, and end with the line
# "N passed, N failed". From the environment, beside what build.sh lists:
#
#   SUITE	the suites to run (all)
#   FLAVOUR	debug; but with no SUITE either, the longest suites run on plain
#   TEST	only this test, fixture, variant, or fixture[.variant].test
#   JOBS	how many guests run at once (one a processor)
#   SEED	for the chips' first registers and the tests' random choices (1)
#   TIMEOUT	the seconds of silence that count as a hang (300)
#   APPEND	more for the command line of the kernel that runs the suites in C
set -euo pipefail
here=$(dirname "$0")
mixed=1
[ -z "${FLAVOUR:-}${SUITE:-}${KOBJ:-}" ] || mixed=
: "${FLAVOUR:=debug}" "${JOBS:=$(nproc)}" "${SEED:=1}" "${TIMEOUT:=300}"
export SEED
# shellcheck source=tools/qemu/lib.sh
. "$here/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$here/build.sh"
# shellcheck source=tools/qemu/suites.sh
. "$here/suites.sh"

LOGS=$BUILD/test
# These are run from the host; the last three boot guests of their own.
HOST_SUITES=(verdicts emulator clients manual shutdown)
# They repeat, for each chip, value or message, what others do under the debug
# kernel's checks, which make them take three times as long.
LONG_SUITES="sweep walk options detect cost choice check refresh upkeep breath_time breath_end
	budget current cooling traffic mounting boards shop released answers manual clients
	adapter notice other_detect other_probe other_budget other_breath other_breath_end
	other_sync onoff charset lines is31ctl"

# The longest first, so that the guests end together. Beyond these few, size is the guess.
all_suites() {
	{
		printf '%s\n' sweep cost upkeep detect refresh walk sleep recovery fuzz
		find "$SELFTESTS" -maxdepth 1 -name '*_test.c' -printf '%s %f\n' | sort -rn |
			sed 's/^[0-9]* //; s/_test\.c$//'
	} | awk '!seen[$0]++' | xargs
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

# They mostly wait for one guest, so JOBS of them run at once.
run_host_suites() {
	local suite start

	for suite; do
		[ "$(jobs -pr | wc -l)" -lt "$JOBS" ] || wait -n
		{
			start=$SECONDS status=0
			on_host "$suite" >"$LOGS/$suite.log" 2>&1 || status=$?
			echo "# $suite took $((SECONDS - start)) s" >>"$LOGS/$suite.log"
			report "$suite" $status
		} &
	done
	wait
}

is_in() {
	[[ " $2 " = *[[:space:]]"$1"[[:space:]]* ]]
}

# Of those chosen, set suites and host_suites to the ones that run on this FLAVOUR.
pick_suites() {
	local suite wanted

	suites=() host_suites=()
	for suite in "${chosen[@]}"; do
		wanted=$FLAVOUR
		[ -z "$mixed" ] || wanted=debug
		[ -z "$mixed" ] || ! is_in "$suite" "$LONG_SUITES" || wanted=plain
		if [ "$wanted" != "$FLAVOUR" ]; then
			continue
		elif is_in "$suite" "${HOST_SUITES[*]}"; then
			host_suites+=("$suite")
		else
			suites+=("$suite")
		fi
	done
}

run_flavour() {
	pick_suites
	say "Building the driver, the emulator and the tests"
	build_guest
	build_test_module
	module=(--add "$OUT/test-module/is31fl37xx-test.ko")
	options=("${module[@]}" --append "${APPEND:-}")
	[ ${#suites[@]} = 0 ] || build_selftests
	"$here/packages.sh" busybox-static >/dev/null

	echo "# Linux $(cat "$KOBJ/include/config/kernel.release"), $FLAVOUR; SEED=$SEED; logs in $LOGS"
	run_host_suites "${host_suites[@]}"
	[ ${#suites[@]} = 0 ] || run_suites "$JOBS" "${suites[@]}"
}

[ "$KERNEL" != debian ] || die "the tests change boards by overlay, which KERNEL=debian cannot"
[[ $JOBS =~ ^[1-9][0-9]*$ ]] || die "JOBS=$JOBS is not a number above 0"
[[ $SEED =~ ^[0-9]+$ ]] || die "SEED=$SEED is not a number"
available=$(all_suites)
[ -n "${TEST:-}" ] || available+=" ${HOST_SUITES[*]}"
read -ra chosen < <(xargs -n 1 <<<"${SUITE:-$available}" | awk '!seen[$0]++' | xargs)
[ ${#chosen[@]} -gt 0 ] || die "there are no suites to run"
check_suites "$available" "${chosen[@]}"
rm -rf "$LOGS"
mkdir -p "$LOGS"

# Each kernel's guests are one more result.
pick_suites
echo "KTAP version 1"
echo "1..$((${#chosen[@]} + (${#suites[@]} > 0) + ${mixed:-0}))"
run_flavour
if [ -n "$mixed" ]; then
	FLAVOUR=plain KOBJ=
	run_flavour
fi
summarise
