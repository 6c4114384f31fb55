# SPDX-License-Identifier: GPL-2.0-only
# Sum any number of gcov listings over the driver's sources and headers. Prints
# a table, writes annotated sources and missed.txt into the directory "report",
# and fails if less than "minimum" percent of the lines ran.

BEGIN { FS = ":" }

$2 + 0 == 0 && $3 == "Source" {
	file = ""
	last = 0
	if (!match($4, /drivers\/[a-z]+\/is31fl37xx\/.+$/))
		next
	file = substr($4, RSTART)
	if (!(file in length_of))
		files[++file_count] = file
	length_of[file] += 0
	next
}

# Where one line makes several functions, gcov repeats it for each after their sum.
file != "" && $2 + 0 > last {
	last = $2 + 0
	if (last > length_of[file])
		length_of[file] = last
	text[file, last] = substr($0, length($1 $2) + 3)
	if ($1 !~ /-$/)
		runs[file, last] += $1
}

function row(name, ran, lines) {
	printf "%-48s %5d of %5d %6.1f%%\n", name, ran, lines, int(1000 * ran / lines) / 10
}

function annotate(file,		out, n, mark, ran, lines) {
	out = substr(file, length("drivers/") + 1)
	sub(/\/is31fl37xx\//, "-", out)
	gsub(/\//, "-", out)
	out = report "/" out ".gcov"

	for (n = 1; n <= length_of[file]; n++) {
		mark = "-"
		if ((file, n) in runs) {
			lines++
			ran += runs[file, n] > 0
			mark = runs[file, n] ? sprintf("%.0f", runs[file, n]) : "#####"
		}
		printf "%9s:%5d:%s\n", mark, n, text[file, n] >out
		if (mark == "#####")
			print file ":" n ":" text[file, n] >missed
	}
	close(out)

	if (lines)
		row(file, ran, lines)
	all_ran += ran
	all_lines += lines
}

END {
	missed = report "/missed.txt"
	printf "" >missed
	for (i = 1; i <= file_count; i++)
		annotate(files[i])
	if (!all_lines) {
		print "error: gcov listed no line of the driver"
		exit 1
	}

	row("total", all_ran, all_lines)
	if (100 * all_ran < minimum * all_lines) {
		print "error: the coverage is below " minimum "%"
		exit 1
	}
}
