#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How is31ctl reads and scales pictures, with sanitizers. Needs no guest. Prints TAP.
# shellcheck disable=SC2317 # reached through check
set -uo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/../../qemu/lib.sh"

! command -v dpkg-query >/dev/null || need gcc libc6-dev libpng-dev libgif-dev pkgconf
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

tool=$TOP/tools/is31ctl
compile=(gcc -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Werror)
sources=("$tool"/{picture,decoder,png,gif,ppm,scale,sysfs}.c)
libraries=$(PICTURES=required "$tool/libraries.sh" gcc) || exit
read -rd '' -a libraries <<<"$libraries"
"${compile[@]}" -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -o show \
	"$here/show.c" "${sources[@]}" "${libraries[@]}" -lm || exit
"${compile[@]}" -o draw "$here/draw.c" "${libraries[@]}" || exit

# shows PIXELS [icon] WIDTH HEIGHT, for the file on our input
shows() {
	prints "$1" ./show - "${@:2}"
}

# refused WORDS [PROGRAM], likewise. What is in use when it gives up is no leak.
refused() {
	local status=0

	ASAN_OPTIONS=detect_leaks=0 "${2:-./show}" - 4 4 >out 2>err || status=$?
	cat err
	[ "$status" = 3 ] && [ ! -s out ] && [ "$(wc -l <err)" = 1 ] && grep -q "$1" err
}

# ppm WIDTH HEIGHT SAMPLE...
ppm() {
	echo "P3 $1 $2 255 ${*:3}"
}

shrinking() {
	ppm 2 1 255 0 0 0 0 255 | shows ba00ba 1 1
	echo "P2 3 2 1  1 0 0 1 0 0" | shows 'd4d4d4 .' 2 1
	echo "P2 3 1 1  0 1 0" | shows '9b9b9b 9b9b9b' 2 1
	echo "P2 2 2 255  1 1 1 1" | shows 010101 1 1
}

shapes() {
	echo "P2 4 2 1  1 1 0 0 1 1 0 0" | shows '. . / w . / . .' 2 3
	echo "P2 2 4 1  1 1 1 1 0 0 0 0" | shows '. w . / . . .' 3 2
	echo "P2 9 1 1  1 1 1 1 1 1 1 1 1" | shows 'w w / . .' 2 2
	ppm 2 1 255 0 0 0 255 0 | shows '. . . . . / r r g g . / r r g g . / . . . . .' 5 4
	ppm 1 1 0 0 255 | shows 'b b / b b' icon 9 2
	ppm 1 1 0 0 255 | shows '. / b / .' icon 1 3
}

ppms() {
	printf 'P6\n# a comment\n2 1\n255\n\n #\377\0\0' | shows '0a2023 r' 2 1
	printf 'P6 1 1 65535 \377\377\200\0\0\377' | shows ff8001 1 1
	printf 'P5 2 1 15 \17\1' | shows 'w 111111' 2 1
	printf '\357\273\277P3\r\n1 1 # size\r\n255\r\n1 2 3' | shows 010203 1 1
}

pngs() {
	local kind size

	for kind in grey:{1,2,4,8,16} palette:{1,2,4,8} {grey-alpha,rgb,rgba}:{8,16}; do
		for size in 1 9; do
			./draw ppm "${kind%:*}" "$size" | ./show - "$size" "$size" >want
			./draw png "${kind%:*}" "${kind#*:}" 0 "$size" | shows "$(<want)" "$size" "$size"
			./draw png "${kind%:*}" "${kind#*:}" 1 "$size" | shows "$(<want)" "$size" "$size"
		done
	done
}

transparency() {
	./draw png keyed-rgb 8 0 2 | shows '. . / . .' 2 2
	./draw png keyed-grey 16 0 2 | shows '. . / . .' 2 2
	./draw png keyed-palette 2 0 2 | shows 'ba5e00 . / . ba5e00' 2 2
	./draw png keyed-rgb 8 0 2 | ./show - 1 1 2>&1 | grep 'lights nothing'
}

# A frame is X,Y,DELAY,DISPOSAL,OPTIONS,ROW/ROW..., as draw.c describes.
gifs() {
	./draw gif 3 1 0,0,5,1,-,rgb 1,0,7,0,-,w_ 0,0,2,1,-,b |
		shows '50: r g b; 70: r w b; 20: b w b' 3 1
	./draw gif 3 1 0,0,5,1,-,rgb 1,0,5,2,-,w_ 0,0,5,1,-,b |
		shows '50: r g b; 50: r w b; 50: b . .' 3 1
	./draw gif 3 1 0,0,5,1,-,rg 0,0,5,3,-,_ww 0,0,5,3,-,b 0,0,5,1,-,_ |
		shows '50: r g .; 50: r w w; 50: b g .; 50: r g .' 3 1
	./draw gif 1 1 0,0,0,0,-,r 0,0,1,0,l,r 0,0,9,0,-,g 0,0,9,0,n,b |
		shows '100: r; 100: b; 90: g; 100: b' 1 1
	./draw gif 1 9 0,0,5,0,i,r/g/b/w/r/r/g/g/b |
		shows '50: r / g / b / w / r / r / g / g / b' 1 9
	./draw gif 1 1 0,0,5,0,-,rg 1,0,5,3,-,bb/bb 7,7,5,2,-,w |
		shows '50: r g; 50: r b; 50: r g' 2 1
	./draw gif 2 1 0,0,5,1,-,rr 1,0,5,2,-,b 0,0,5,1,-,_ |
		shows '50: r; 50: ba00ba; 50: ba0000' 1 1
	./draw gif 1 1 0,0,5,0,-,r 0,0,5,0,-,g | shows r icon 5 1
}

rate() {
	"${compile[@]}" -o play "$here/play.c" "$tool/image.c" "${sources[@]}" "${libraries[@]}" -lm
	./draw gif 1 1 0,0,2,0,-,r 0,0,3,0,-,g >a.gif
	prints '0 21 end 51' ./play a.gif
	prints '0 21 51 71 101 60101 60132 60152 end 60159' ./play --loop a.gif
	./draw gif 1 1 0,0,2,0,-,{r,g,b,w}{,}{,r} | ./play - | grep interrupted
	./draw gif 1 1 0,0,900,0,-,r | prints '0 end 7' ./play -
}

photograph() {
	{ echo 'P5 4000 3000 255' && head -c 12000000 /dev/zero | tr '\0' '\377'; } |
		shows 'w w w w / w w w w / w w w w' 4 3
}

damage() {
	local file

	./draw png palette 2 1 9 >a.png
	./draw gif 3 1 0,0,5,1,-,rgb 1,0,7,3,l,w_ >a.gif
	printf 'P6 2 1 255 abcdef' >a.ppm
	for file in png gif ppm; do
		./show --damage "a.$file"
		head -c -1 "a.$file" | refused "damaged ${file^^}: it is cut short"
	done
	{ head -c 42 a.png && printf x && tail -c +44 a.png; } | refused 'damaged PNG: PLTE: CRC error'
	./draw gif 1 1 | refused 'no frames'
	refused 'no pixels' <<<'P6 0 1 255'
	refused 'not 1 to 65535' <<<'P6 1 1 0 abc'
	refused 'above the maximum' <<<'P3 1 1 7 1 2 8'
	refused 'where a number belongs' <<<'P3 1 1 7 1 -2 3'
	refused 'number is too large' <<<'P6 4294967297 1 255 abc'
}

other_files() {
	refused 'is empty' </dev/null
	refused 'Is a directory' </
	refused 'not a PNG, GIF or PPM' </dev/zero
	printf '\377\330\377\340' | refused 'is a JPEG; convert'
}

limits() {
	local frames

	refused 'too large at 8001x8000' <<<'P6 8001 8000 255'
	refused 'cut short' <<<'P6 8000 8000 255'
	./draw png grey 1 0 2000000 >a.png
	refused 'too large at 2000000x2000000' <a.png
	./draw gif 65535 65535 0,0,0,0,-,r | refused 'too large at 65535x65535'
	mapfile -t frames < <(yes 0,0,0,0,-,r | head -n 10001)
	./draw gif 1 1 "${frames[@]}" >a.gif
	refused 'limit is 10000 frames' <a.gif
}

no_libraries() {
	prints '' "$tool/libraries.sh" gcc -nostdinc 2>err
	grep 'install libpng-dev' err
	PICTURES=required fails "$tool/libraries.sh" gcc -nostdinc
	PKG_CONFIG=false "$tool/libraries.sh" gcc | grep -c HAVE_ | grep -x 2
	"${compile[@]}" -o bare "$here/show.c" "${sources[@]}" -lm
	printf '\211PNG' | refused 'install libpng-dev' ./bare
	printf GIF89a | refused 'install libgif-dev' ./bare
	ppm 1 1 255 0 0 | prints r ./bare - 1 1
}

# shellcheck source=tools/testing/tap.sh
. "$here/../tap.sh"
check "shrinking averages the light" shrinking
check "the shape is kept, and pixels are enlarged whole" shapes
check "each kind of PPM" ppms
check "each kind of PNG" pngs
check "what is transparent lies over black" transparency
check "a GIF's frames, disposal and delays" gifs
check "an animation keeps its rate" rate
check "12 megapixels" photograph
check "a damaged file gets one line" damage
check "so does a file that is no picture" other_files
check "and one past a limit" limits
check "without the libraries it says what to install" no_libraries
finish
