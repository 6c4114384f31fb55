# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest: what the manual's hidden tests can use.

# shellcheck source=tools/testing/tap.sh
. /tap.sh

# light CHIP SW CS [SW CS...]: print the levels of those dots on one line.
light() {
	local chip="$1"

	shift
	while [ $# -gt 0 ]; do
		emu level "$chip" "$1" "$2"
		shift 2
	done | xargs
}

# Keep the board's light as the next part of the page's picture; see pictures.sh.
picture() {
	emu save "/out/$(find /out -name '*.state' | wc -l).state"
}
