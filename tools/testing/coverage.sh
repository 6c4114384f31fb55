#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run "make test" on a driver that counts its lines, on the host and in the guest.
# Takes test.sh's variables. Fails if a test does, or below MINIMUM percent.
set -euo pipefail
here=$(dirname "$0")
: "${FLAVOUR:=debug}"
# shellcheck source=tools/qemu/lib.sh
. "$here/../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$here/../qemu/build.sh"

MINIMUM=95
REPORT=$BUILD/coverage
HOST_COUNTERS=$BUILD/check-coverage

# listing GUEST: gcov's listing of every source by one guest's counters. A
# module that the guest never loaded has none, and its lines count as missed.
listing() {
	local source notes counters=$1/gcov

	for source in "${sources[@]}"; do
		notes=${source%.c}.gcno
		mkdir -p "$(dirname "$counters/$OUT/driver/$notes")"
		cp "$OUT/driver/$notes" "$counters/$OUT/driver/$notes"
		(cd "$OUT/driver" && "${CROSS}gcov" --stdout "$counters/$OUT/driver/$notes") \
			2>>"$REPORT/gcov.log" || die "gcov failed; see $REPORT/gcov.log"
	done
}

host_listing() {
	(cd "$here/host" && find "$HOST_COUNTERS/drivers" -name '*.gcno' -exec gcov --stdout {} +) \
		2>>"$REPORT/gcov.log" || die "gcov failed; see $REPORT/gcov.log"
}

[ "$FLAVOUR" = debug ] || die "coverage needs a kernel with CONFIG_GCOV_KERNEL, as FLAVOUR=debug is"
mapfile -t sources < <(cd "$TOP" && find drivers -name '*.c' ! -name '*.mod.c')

rm -rf "$REPORT" "$BUILD/test" "$HOST_COUNTERS"
mkdir -p "$REPORT"
status=0
COVERAGE=1 MODULE_VARS="${MODULE_VARS:-} GCOV_PROFILE=y" "$TOP/tools/qemu/test.sh" |
	tee "$REPORT/test.log" || status=$?

shopt -s nullglob
for guest in "$BUILD"/test/guest-*; do
	[ -d "$guest/gcov" ] || die "$guest has no counters"
	find_kernel
	listing "$guest"
done >"$REPORT/listing"
[ ! -d "$HOST_COUNTERS" ] || host_listing >>"$REPORT/listing"

echo
awk -v report="$REPORT" -v minimum=$MINIMUM -f "$here/coverage.awk" "$REPORT/listing" |
	tee "$REPORT/summary.txt" || status=1
rm "$REPORT/listing"
echo "The missed lines are in $REPORT/missed.txt, beside the annotated sources."
tail -n 1 "$REPORT/test.log"
exit $status
