# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For tests that are shell scripts, on the host or in the guest.

tap_count=0 tap_failed=0
echo "TAP version 13"

# check NAME COMMAND...: one test. It runs in a subshell, and ends at its first failure.
check() {
	local name="$1" log status

	shift
	log=$(mktemp)
	# In a condition the shell would ignore -e.
	(
		set -e
		"$@"
	) >"$log" 2>&1
	status=$?
	tap_count=$((tap_count + 1))
	if [ $status != 0 ]; then
		tail -n 40 "$log" | sed 's/^/# /'
		printf 'not '
		tap_failed=$((tap_failed + 1))
	fi
	echo "ok $tap_count $name"
	rm "$log"
}

# finish [--with-total]
# shellcheck disable=SC2120
finish() {
	echo "1..$tap_count"
	[ $# = 0 ] || echo "$((tap_count - tap_failed)) passed, $tap_failed failed"
	exit $((tap_failed > 0))
}

# prints TEXT COMMAND...
prints() {
	local want="$1" got

	shift
	got=$("$@") && [ "$got" = "$want" ] && return
	printf '%s: expected "%s", got "%s"\n' "$*" "$want" "$got"
	return 1
}

# soon COMMAND...: it must succeed within half a minute or so.
soon() {
	local tries=300

	until "$@" >/dev/null 2>&1; do
		[ $((tries -= 1)) -gt 0 ] || { "$@" || return; }
		sleep 0.1
	done
}

# fails COMMAND...
fails() {
	! "$@" || { echo "$*: should have failed" && return 1; }
}
