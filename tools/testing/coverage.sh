#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the selftests on a driver that counts its lines, and report its coverage.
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

# listing GUEST: gcov's listing of every source by one guest's counters. A
# module that the guest never loaded has none, and its lines count as missed.
listing() {
	local source notes counters=$1/gcov

	for source in "$TOP"/drivers/*/*/*.c; do
		source=${source#"$TOP"/}
		[[ $source != *.mod.c ]] || continue
		notes=${source%.c}.gcno
		mkdir -p "$(dirname "$counters/$OUT/driver/$notes")"
		cp "$OUT/driver/$notes" "$counters/$OUT/driver/$notes"
		(cd "$OUT/driver" && "${CROSS}gcov" --stdout "$counters/$OUT/driver/$notes") \
			2>>"$REPORT/gcov.log" || die "gcov failed; see $REPORT/gcov.log"
	done
}

find_kernel
grep -qx CONFIG_GCOV_KERNEL=y "$KOBJ/.config" ||
	die "coverage needs a kernel with CONFIG_GCOV_KERNEL, as FLAVOUR=debug is"

rm -rf "$REPORT" "$BUILD/test"
mkdir -p "$REPORT"
status=0
MODULE_VARS="${MODULE_VARS:-} GCOV_PROFILE=y" "$TOP/tools/qemu/test.sh" |
	tee "$REPORT/test.log" || status=$?

guests=("$BUILD"/test/guest-*/gcov)
[ -d "${guests[0]}" ] || die "no guest left any counters"
for guest in "${guests[@]}"; do
	listing "${guest%/gcov}"
done >"$REPORT/listing"

echo
awk -v report="$REPORT" -v minimum=$MINIMUM -f "$here/coverage.awk" "$REPORT/listing" |
	tee "$REPORT/summary.txt" || status=1
rm "$REPORT/listing"
echo "The missed lines are in $REPORT/missed.txt, beside the annotated sources."
tail -n 1 "$REPORT/test.log"
exit $status
