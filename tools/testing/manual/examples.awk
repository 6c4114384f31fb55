# SPDX-License-Identifier: GPL-2.0-only
# Print the code blocks of one language from the manual's pages.
#
# usage: awk -v language=sh|dts -f examples.awk PAGE...
#
# Each sh block becomes a test for tap.sh, in which "COMMAND # -> TEXT" must print TEXT.
# It must end where the next one starts.
#
# A comment that begins with the line ".. test:" holds commands that readers do not see.
# They continue the sh block straight above, or else are a test of their own. There
# COMMAND is repeated until it prints TEXT.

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

function start_block()
{
	inside = 1
	name = FILENAME ":" FNR
	sub(/.*\//, "", name)
	if (language == "sh")
		print "example() {\nset -u"
}

$0 == ".. test:" && language == "sh" {
	if (!inside)
		start_block()
	expect = "soon prints "
	next
}

/^[^ ]/ { end_block() }

$0 == ".. code-block:: " language {
	start_block()
	expect = "prints "
	next
}

inside && language == "sh" && split($0, part, / +# -> /) == 2 {
	print expect quoted(part[2]) " eval " quoted(part[1])
	next
}

inside { print }

END { end_block() }
