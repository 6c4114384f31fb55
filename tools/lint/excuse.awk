# SPDX-License-Identifier: GPL-2.0-only
# Print the findings of checkpatch (the second file) that no row of the first
# excuses, and the rows that excuse nothing. Fails if there are any.
BEGIN { FS = "\t+" }

FNR == NR {
	if (!/^#/ && NF) {
		type[++rows] = $1
		path[rows] = $2
		text[rows] = $3
	}
	next
}

function source_line(file, number,	line) {
	while (number-- && (getline line < file) > 0)
		;
	close(file)
	return line
}

{
	split($0, part, ":")
	line = source_line(part[1], part[2])
	for (i = 1; i <= rows; i++) {
		if (part[4] ~ "^(" type[i] ")$" && part[1] ~ "^" path[i] && line ~ text[i]) {
			used[i] = 1
			next
		}
	}
	print
	failed = 1
}

END {
	for (i = 1; i <= rows; i++) {
		if (!used[i]) {
			print "nothing needs the exception " type[i] " for " path[i]
			failed = 1
		}
	}
	exit failed
}
