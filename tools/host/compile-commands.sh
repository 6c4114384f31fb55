#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Write compile_commands.json from what the makefiles would run. The driver is described
# as "make check" compiles it, so no kernel is built.
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"

out=$(realpath -m "${BUILD:-$TOP/build}/compile-commands")
kernel=${KERNEL:-$DEFAULT_KERNEL}
[ -d "$kernel" ] || kernel=$CACHE/source/$kernel
kernel=$(realpath -m "$kernel")

# describe DIRECTORY [MAKE_ARGUMENT...]: print an entry for each source.
describe() {
	submake -nB -j1 -C "$TOP/tools/$1" O="$out" CC=gcc "${@:2}" |
		sed -e ':join' -e '/\\$/ { N; s/\\\n//; b join }' -e 's/^libraries=.*&&\s*//' \
			-e 's/ .libraries / /' | grep '^gcc ' |
		awk -v directory="$TOP/tools/$1" '
	function quoted(text) { gsub(/[\\"]/, "\\\\&", text); return "\"" text "\"" }
	{
		flags = ""
		for (i = 1; i <= NF; i++)
			if ($i == "-o")
				i++
			else if ($i !~ /\.[co]$|^-(l.*|c|s|static|MMD|Werror)$/)
				flags = flags $i " "
		for (i = 1; i <= NF; i++)
			if ($i ~ /\.c$/)
				printf "{ \"directory\": %s, \"file\": %s, \"command\": %s }\n",
					quoted(directory), quoted($i), quoted(flags "-c " $i)
	}'
}

need_host_compiler
# The generated headers must exist, but clang cannot read what gcc precompiles.
submake -s -C "$TOP/tools/testing/host" O="$out" "$out"/{kernel,check}.h.gch
rm "$out"/*.gch
[ -d "$kernel" ] || say "The guest's suites include a header of the kernel's source.
It comes with \"make test\", or run this again with KERNEL=DIRECTORY."

{
	describe testing/host SUITE=
	describe emulator all "$out/is31-emulator-test"
	describe emulator/view
	describe is31ctl
	describe check-overlay | grep '"file": "[^/]*"'
	describe qemu/guest "$out"/{autoload,emu,plasma}
	describe bench
	describe testing/selftests/drivers/is31fl37xx KSRC="$kernel"
	describe .. fonts
} | sed '1s/^/[\n/; $!s/$/,/; $s/$/\n]/' >"$out/json"
mv "$out/json" "$TOP/compile_commands.json"
