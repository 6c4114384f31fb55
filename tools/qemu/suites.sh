# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Spreading suites over guests, and reporting on them in KTAP. Source it after
# lib.sh, set LOGS to an empty directory, and define
#
#   boot_guest DIRECTORY	run guest/suites.sh on our input and output, keep
#				its logs there, and exit as run.sh does

# Reads a suite's output; prints "PASSED FAILED WHY", WHY being what is wrong
# beyond its failed tests.
tally() {
	awk -v status="$1" -v filtered="${TEST:+1}" '
	/^1\.\.[0-9]+/	{ plan = substr($1, 4) + 0; planned = 1 }
	/^ok /		{ ran++; if ($0 !~ /# SKIP/) passed++ }
	/^not ok /	{ ran++; failed++ }
	# "make check" has a line for each file, and counts the tests itself.
	/^[0-9]+ passed, [0-9]+ failed$/ { passed = $1; if ($3 > failed) failed = $3 }
	END {
		if (status == "lost")
			why = "its guest hung or died"
		else if (!planned)
			why = "it printed no plan, and exited with status " status
		else if (ran != plan)
			why = "it ran " ran + 0 " of " plan " tests, and exited with status " status
		else if (status != 0 && !failed)
			why = "it exited with status " status
		else if (!ran && !filtered)
			why = "it has no tests"
		print passed + 0, failed + (why != ""), why
	}'
}

# result NAME PASSED FAILED [WHY]: print a top-level result, and remember it.
result() {
	local verdict=ok

	[ "$3" = 0 ] || verdict='not ok'
	echo "$2 $3 $1" >>"$LOGS/results"
	echo "$verdict $(wc -l <"$LOGS/results") $1${4:+ # $4}"
}

expect_result() {
	grep -qs " $1\$" "$LOGS/results" || result "$1" 0 1 "it never ran"
}

# A suite's own output becomes a subtest.
nest() {
	sed -u "s/^K\?TAP version.*/KTAP version 1\n  # Subtest: $1/; s/^/  /"
}

# report NAME STATUS [shown]: judge $LOGS/NAME.log, while no other guest prints.
report() {
	local passed failed why

	read -r passed failed why < <(tally "$2" <"$LOGS/$1.log")
	{
		flock 8
		[ -n "${3:-}" ] || nest "$1" <"$LOGS/$1.log"
		result "$1" "$passed" "$failed" "$why"
	} 8>"$LOGS/lock"
}

# Print the first suite that no guest has taken, and take it.
claim() {
	local suite

	for suite in "${suites[@]}"; do
		mkdir "$LOGS/claimed/$suite" 2>/dev/null && echo "$suite" && return
	done
	return 0
}

# Serve a guest: its lines come on our input, and its orders go to descriptor 3.
# Succeeds if it was lost in a suite, so that the rest need a new guest.
serve() {
	local line suite='' start log=/dev/null shown

	while IFS= read -r line; do
		case $line in
		*@next)
			suite=$(claim) start=$SECONDS log=$LOGS/$suite.log
			[ -z "$suite" ] || : >"$log"
			[ -z "$suite" ] || [ -n "$live" ] || echo "# $suite is running"
			echo "$suite" >&3
			;;
		*@status\ *)
			echo "# $suite took $((SECONDS - start)) s" >>"$log"
			report "$suite" "${line##* }" "$live"
			suite=
			;;
		*)
			[ -n "$suite" ] || { echo "# $line" && continue; }
			printf '%s\n' "$line" >>"$log"
			[ -n "$live" ] || continue
			shown="  $line"
			[ "$line" != 'TAP version 13' ] || shown=$(nest "$suite" <<<"$line")
			printf '%s\n' "$shown"
			;;
		esac
	done
	[ -n "$suite" ] && report "$suite" lost "$live"
}

# worker NUMBER: one guest at a time, until no suite is left.
worker() {
	local boots=0 again=1 dir guest

	trap 'kill $(jobs -p) 2>/dev/null || true; wait; exit 143' TERM HUP
	while [ $again = 1 ]; do
		dir=$LOGS/guest-${FLAVOUR:+$FLAVOUR-}$1.$((++boots))
		mkdir "$dir"
		mkfifo "$dir/orders" "$dir/lines"
		boot_guest "$dir" <>"$dir/orders" >"$dir/lines" 2>"$dir/errors" &
		guest=$!
		serve <"$dir/lines" 3<>"$dir/orders" &
		wait $! || again=0
		wait $guest || echo "error: exit status $?; logs are in $dir" |
			cat "$dir/errors" - >>"$LOGS/trouble"
		rm "$dir/orders" "$dir/lines"
		[ "$(find "$LOGS/claimed" -mindepth 1 | wc -l)" -lt ${#suites[@]} ] || again=0
	done
}

# run_suites JOBS SUITE...: gives one result for each, and one for the guests.
run_suites() {
	local jobs=$1 suites=("${@:2}") live='' i suite

	[ "$jobs" -le ${#suites[@]} ] || jobs=${#suites[@]}
	[ "$jobs" != 1 ] || live=1
	rm -rf "$LOGS"/{claimed,trouble}
	mkdir "$LOGS/claimed"
	trap 'trap "" INT TERM HUP; kill $(jobs -p) 2>/dev/null || true; wait; exit 130' INT TERM HUP
	for ((i = 1; i <= jobs; i++)); do
		worker $i &
	done
	wait
	for suite in "${suites[@]}"; do
		expect_result "$suite"
	done
	if [ -e "$LOGS/trouble" ]; then
		sed 's/^/# /' "$LOGS/trouble"
		result guests 0 1 "a kernel warning, leak, datasheet breach, hang or crash"
	else
		result guests 0 0
	fi
}

# check_suites AVAILABLE SUITE...
check_suites() {
	local suite

	for suite in "${@:2}"; do
		[[ " $1 " = *" $suite "* ]] || die "there is no suite \"$suite\"; there are: $1"
	done
}

# The last line, and the verdict on the whole run.
summarise() {
	awk '
	{ passed += $1; failed += $2; if ($2) names = names " " $3 }
	END {
		if (failed)
			print "# Failed:" names
		if (!passed && !failed) {
			print "# No test ran"
			failed = 1
		}
		print passed + 0 " passed, " failed + 0 " failed"
		exit failed > 0
	}' "$LOGS/results"
}
