#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Print the compiler's flags for libpng and giflib. One that a program cannot be linked
# with is left out with a warning, or is an error if PICTURES is "required".
#
# usage: libraries.sh COMPILER [FLAG...], with PKG_CONFIG in the environment
set -eu

probe=$(mktemp)
trap 'rm -f "$probe"' EXIT
case " $* " in
*" -static "*) static=--static ;;
*) static='' ;;
esac

# library NAME MACRO HEADER FUNCTION USUAL_FLAGS COMPILER [FLAG...]
library() {
	name=$1 macro=$2 header=$3 function=$4 usual=$5
	shift 5
	# giflib's own release has no file for pkg-config.
	flags=$(${PKG_CONFIG:-pkg-config} $static --cflags --libs "$name" 2>/dev/null) ||
		flags=$usual
	# shellcheck disable=SC2086 # several flags
	if printf '#include <%s>\nint main(void) { return !%s(0); }\n' "$header" "$function" |
		"$@" -o "$probe" -x c - $flags 2>/dev/null; then
		echo "-D$macro $flags"
	elif [ "${PICTURES:-}" = required ]; then
		echo "error: $1 cannot link with $name" >&2
		exit 1
	else
		echo "warning: is31ctl will read fewer picture formats; install $name-dev" >&2
	fi
}

library libpng HAVE_LIBPNG png.h png_get_libpng_ver '-lpng -lz -lm' "$@"
library libgif HAVE_GIFLIB gif_lib.h GifErrorString -lgif "$@"
