#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the selftests on the emulated board, print KTAP, and end with the line
# "N passed, N failed". From the environment, beside what build.sh lists:
#
#   SUITE	the suites to run (all, and the checks that run on the host)
#   TEST	only this test, fixture, variant, or fixture[.variant].test
#   JOBS	how many guests run at once (one a processor)
#   SEED	for the chips' first registers and the tests' random choices (1)
#   TIMEOUT	the seconds of silence that count as a hang (300)
set -euo pipefail
here=$(dirname "$0")
: "${FLAVOUR:=debug}" "${JOBS:=$(nproc)}" "${SEED:=1}" "${TIMEOUT:=300}"
export SEED
# shellcheck source=tools/qemu/lib.sh
. "$here/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$here/build.sh"
# shellcheck source=tools/qemu/suites.sh
. "$here/suites.sh"

SELFTESTS=$TOP/tools/testing/selftests/drivers/is31fl37xx
LOGS=$BUILD/test

# The largest first, as a guess at the longest, so that the guests end together.
all_suites() {
	find "$SELFTESTS" -maxdepth 1 -name '*_test.c' -printf '%s %f\n' | sort -rn |
		sed 's/^[0-9]* //; s/_test\.c$//' | xargs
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
	[ -d "$SELFTESTS/module" ] || return 0
	copy_sources "$OUT/test-module" "$SELFTESTS/module/"
	kbuild "$OUT/test-module"
	options+=(--add "$OUT/test-module/is31fl37xx-test.ko")
}

boot_guest() {
	exec "$here/run.sh" --no-build --stdin --timeout "$TIMEOUT" --out "$1" "${options[@]}" \
		"$here/guest/suites.sh" ${TEST:+-t "$TEST" -f "$TEST" -v "$TEST" -r "$TEST"}
}

# on_host NAME COMMAND...: a suite that is run from the host.
on_host() {
	local status=0

	"${@:2}" >"$LOGS/$1.log" 2>&1 || status=$?
	report "$1" $status
}

[[ $JOBS =~ ^[1-9][0-9]*$ ]] || die "JOBS=$JOBS is not a number above 0"
[[ $SEED =~ ^[0-9]+$ ]] || die "SEED=$SEED is not a number"
available=$(all_suites)
read -ra suites < <(xargs -n 1 <<<"${SUITE:-$available}" | awk '!seen[$0]++' | xargs)
[ ${#suites[@]} -gt 0 ] || die "there are no suites to run"
check_suites "$available" "${suites[@]}"

say "Building the driver, the emulator and the tests"
options=()
build_guest
build_selftests
"$here/packages.sh" busybox-static >/dev/null
rm -rf "$LOGS"
mkdir -p "$LOGS"

echo "KTAP version 1"
if [ -z "${SUITE:-}${TEST:-}" ]; then
	echo "1..$((${#suites[@]} + 4))"
	on_host verdicts "$here/selftest.sh"
	on_host emulator submake -s -C "$TOP/tools/emulator" O="$BUILD/emulator" check
	on_host shutdown "$TOP/tools/testing/shutdown/run.sh" "$LOGS" --no-build \
		--timeout "$TIMEOUT"
else
	echo "1..$((${#suites[@]} + 1))"
fi
echo "# Linux $(cat "$KOBJ/include/config/kernel.release"), $FLAVOUR; SEED=$SEED; logs in $LOGS"
run_suites "$JOBS" "${suites[@]}"
summarise
