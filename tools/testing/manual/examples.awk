# SPDX-License-Identifier: GPL-2.0-only
# Print the code blocks of one language from the manual's pages.
#
# usage: awk -v language=sh|dts -f examples.awk PAGE...
#
# Each sh block becomes a test for tap.sh, in which "COMMAND # -> TEXT" must print TEXT.
# It must end where the next one starts.

function quoted(text)
{
	gsub(/'/, "'\\''", text)
	return "'" text "'"
}

function end_block()
{
	if (inside && language == "sh")
		print "prints /sys/class/leds pwd\n}\ncheck " quoted(name) " example"
	inside = 0
}

/^[^ ]/ { end_block() }

$0 == ".. code-block:: " language {
	inside = 1
	name = FILENAME ":" FNR
	sub(/.*\//, "", name)
	if (language == "sh")
		print "example() {"
	next
}

inside && language == "sh" && split($0, part, / +# -> /) == 2 {
	print "prints " quoted(part[2]) " eval " quoted(part[1])
	next
}

inside { print }

END { end_block() }
