# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest: ask the host for one suite after another, and run each with our
# arguments. Then look for leaks. suites.sh on the host is the other end.

[ ! -e /is31fl37xx-test.ko ] || insmod /is31fl37xx-test.ko || exit
cd /selftests || exit

while echo @next && read -r suite && [ -n "$suite" ]; do
	echo "selftests: $suite" >/dev/kmsg
	"./${suite}_test" "$@" </dev/null
	echo "@status $?"
done

# The counters of a driver built for coverage. The kernel keeps them over unloads.
counters=/sys/kernel/debug/gcov
find $counters -name '*.gcda' 2>/dev/null | while IFS= read -r file; do
	copy=/out/gcov/${file#"$counters"/}
	mkdir -p "${copy%/*}" && cat "$file" >"$copy"
done

# A leak is reported once two scans have seen it, and it is five seconds old.
leaks=/sys/kernel/debug/kmemleak
if [ -e $leaks ]; then
	sleep 5 &
	echo scan >$leaks && wait && echo scan >$leaks || exit
	head -n 200 $leaks | while IFS= read -r line; do
		echo "$line" >/dev/kmsg
	done
fi
