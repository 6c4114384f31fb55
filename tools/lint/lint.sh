#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the static checks, print TAP, and end with the line "N passed, N failed".
#
# usage: lint.sh [CHECK...]
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$TOP/tools/qemu/build.sh"

ALL=(checkpatch shellcheck warnings layers sparse schema docs)
WORK=$BUILD/lint
STRICT=(W=1 KCFLAGS=-Werror)

# sources FIND_TEST...: the project's files, whether git knows them or not.
sources() {
	find . \( -name .git -o -path ./build -o -samefile "$BUILD" \) -prune -o \
		-type f \( "$@" \) -printf '%P\n' | sort
}

check_checkpatch() {
	local source

	need perl
	# It leaves a cache in the directory that it runs in.
	trap 'rm -f .checkpatch-camelcase.*' EXIT
	source=$("$TOP/tools/qemu/source.sh" "$KERNEL")
	sources -name '*.[ch]' ! -name '*.mod.c' |
		xargs -n 4 -P "$(nproc)" "$source/scripts/checkpatch.pl" --strict --no-tree \
			--quiet --terse --show-types --no-summary --file >"$WORK/checkpatch" ||
		[ -s "$WORK/checkpatch" ]
	awk -f "$here/excuse.awk" "$here/checkpatch.ignore" "$WORK/checkpatch"
}

check_shellcheck() {
	need shellcheck
	{
		sources -name '*.sh'
		sources -executable | xargs awk 'FNR == 1 { if (/^#!.*sh$/) print FILENAME; nextfile }'
	} | sort -u | xargs -n 8 -P "$(nproc)" shellcheck --external-sources --format=gcc
}

check_warnings() {
	need rsync
	find_kernel
	build_driver "$OUT/lint" "${STRICT[@]}" 2>&1 | tee "$WORK/warnings"
	# kernel-doc and modpost warn without failing, and only when they run.
	[ -s "$WORK/warnings" ] || return 0
	rm -rf "$OUT/lint"
	return 1
}

check_layers() {
	need_host_compiler
	need zlib1g-dev
	"$here/circles.sh" "$WORK/circles"
	check_warnings
	NM=${CROSS}nm "$here/layers.sh" "$OUT/lint/drivers"
}

sparse_is_quiet() {
	kbuild "$1" "${STRICT[@]}" C=2 CF=-Wsparse-error 2>&1 | tee "$WORK/sparse" && [ ! -s "$WORK/sparse" ]
}

check_sparse() {
	need rsync sparse
	find_kernel
	# kbuild passes over a sparse that is too old for the kernel, so set it a trap.
	mkdir "$WORK/trap"
	echo 'obj-m := trap.o' >"$WORK/trap/Kbuild"
	cat >"$WORK/trap/trap.c" <<-END
		#include <linux/module.h>
		static int __used peek(int __user *p) { return *p; }
		MODULE_DESCRIPTION("A fault for sparse to find");
		MODULE_LICENSE("GPL");
	END
	sparse_is_quiet "$WORK/trap" >/dev/null || true
	grep -q noderef "$WORK/sparse" || die "sparse misses a plain fault with this kernel"

	# On the objects of check_warnings, which must see again whatever warned here.
	copy_sources "$OUT/lint" "$TOP"/{Kbuild,drivers,include}
	sparse_is_quiet "$OUT/lint" || { rm -rf "$OUT/lint" && return 1; }
}

check_schema() {
	"$here/schema.sh" "$WORK/schema"
}

check_docs() {
	need python3-sphinx
	# Debian's packages belong to Debian's Python, which may not be the first in PATH.
	/usr/bin/python3 -B -m sphinx -q -n -W --keep-going -E -b html Documentation "$BUILD/manual"
}

[ $# -gt 0 ] || set -- "${ALL[@]}"
for check; do
	[[ " ${ALL[*]} " = *" $check "* ]] || die "there is no check \"$check\"; there are: ${ALL[*]}"
done
cd "$TOP"
rm -rf "$WORK"
mkdir -p "$WORK"

echo "TAP version 13"
echo "1..$#"
count=0 passed=0 failed=0
for check; do
	count=$((count + 1))
	# Inside a condition, the shell would ignore -e for the whole check.
	set +e
	(set -e && "check_$check") 2>&1 | sed -u 's/^/# /'
	status=$?
	set -e
	case $status in
	0) echo "ok $count $check" && passed=$((passed + 1)) ;;
	*) echo "not ok $count $check" && failed=$((failed + 1)) ;;
	esac
done
echo "$passed passed, $failed failed"
[ $failed = 0 ]
