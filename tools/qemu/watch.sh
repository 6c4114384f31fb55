# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Telling a guest that ran well from one that did not. Source it after lib.sh.

HUNG=124
DIED=125
BREACHED=123
WARNED=122

# relay SECONDS: copy lines until the end, or fail after that long a silence.
relay() {
	local line status

	while :; do
		status=0
		IFS= read -r -t "$1" line || status=$?
		[ $status = 0 ] || break
		printf '%s\n' "$line"
	done
	[ -z "$line" ] || printf '%s\n' "$line"
	[ $status -le 128 ]
}

# kernel_complaints LOG: print its warnings, and succeed if there are any.
kernel_complaints() {
	local starts='WARNING:|BUG:|UBSAN:|ODEBUG:|Oops|Internal error:|Kernel panic'

	starts+='|Unable to handle|kernel BUG|Call trace:|-+\[ cut here'
	starts+='|INFO: (task .* blocked|trying to register)|rcu: INFO:|watchdog: BUG'
	starts+='|irq [0-9]+: nobody cared|kmemleak: .*(new suspected|disabled)|unreferenced object'
	grep -aE -B 3 -A 45 -m 3 "^(\[[ 0-9.]+\] )? *($starts)" "$1" | tr -d '\r' | grep .
}

# judge_guest DIRECTORY HUNG EMULATOR_STATUS: say what went wrong, by the files
# that a run left, and return the launcher's exit status.
judge_guest() {
	local status=0

	if kernel_complaints "$1/kernel.log" >&2; then
		say "error: the guest's kernel complained"
		status=$WARNED
	fi
	if [ "$3" != 0 ]; then
		cat "$1/emulator.log" >&2
		say "error: a datasheet was breached, or the emulator failed (status $3)"
		status=$BREACHED
	fi
	if [ "$2" = 1 ]; then
		tail -n 10 "$1/kernel.log" >&2
		say "error: the guest hangs"
		return $HUNG
	fi
	if [ ! -s "$1/status" ]; then
		tail -qn 10 "$1/kernel.log" "$1/qemu.log" >&2
		say "error: the guest stopped before its script ended"
		return $DIED
	fi
	[ $status = 0 ] || return $status
	return "$(cat "$1/status")"
}
