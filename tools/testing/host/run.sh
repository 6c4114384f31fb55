#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the driver into a host program, and run its tests. runner.c lists the variables.
set -euo pipefail
here=$(dirname "$0")
# shellcheck source=tools/qemu/lib.sh
. "$here/../../qemu/lib.sh"

out=$(realpath -m "${BUILD:-$TOP/build}/check")
# For coverage.sh
[ -z "${COVERAGE:-}" ] || export SANITIZE=--coverage out=$out-coverage
need_host_compiler
[ -z "${WIRE:-}" ] || mkdir -p "$WIRE"
submake -s -C "$here" O="$out"
exec "$out/check"
