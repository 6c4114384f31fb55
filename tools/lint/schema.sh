#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Check the bindings, their examples, and on the base board each overlay in dts/ and
# in the manual.
#
# usage: schema.sh WORK_DIRECTORY
set -euo pipefail
# shellcheck source=tools/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"
# shellcheck source=tools/qemu/build.sh
. "$TOP/tools/qemu/build.sh"

BINDINGS=Documentation/devicetree/bindings
work=${1:?usage: schema.sh WORK_DIRECTORY}
schemas=$work/bindings

# Debian's tools, whatever else is in PATH.
PATH=/usr/bin:$PATH
need dt-schema yamllint device-tree-compiler qemu-system-arm cpp
KSRC=$("$TOP/tools/qemu/source.sh" "$KERNEL")
export KSRC

# Copy the kernel's schemas that this one refers to; all of them would take minutes.
borrow_references() {
	local ref

	while read -r ref; do
		case $ref in
		/schemas/*) ref=${ref#/schemas/} ;;
		*) ref=$(realpath -ms --relative-to=/ "/$(dirname "$1")/$ref") ;;
		esac
		[ ! -e "$schemas/$ref" ] || continue
		[ -e "$KSRC/$BINDINGS/$ref" ] || continue
		install -D -m 644 "$KSRC/$BINDINGS/$ref" "$schemas/$ref"
		borrow_references "$ref"
	done < <(sed -n 's/.*[$]ref: *["'\'']\?\([^ #"]*\.yaml\).*/\1/p' "$schemas/$1")
}

collect_schemas() {
	local schema

	cp -r "$TOP/$BINDINGS" "$schemas"
	for schema in "${ours[@]}"; do
		borrow_references "$schema"
	done
	sed -i -E -f "$TOP/tools/packaging/triggers.sed" "$schemas/leds/common.yaml"
	dt-mk-schema -j "$schemas" >"$work/schema.json"
}

# validate DTB: nodes that are not ours need match no schema.
validate() {
	dt-validate -m -u "$schemas" -s "$work/schema.json" "$1" 2>&1 |
		awk '!/failed to match any schema/ || /issi,/' | sed "s|^$1:[0-9:]* *||"
}

check_examples() {
	local name=$work/${1//\//-}

	dt-extract-example "$schemas/$1" |
		cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$KSRC/include" - |
		dtc -Wno-avoid_unnecessary_addr_size -Wno-interrupt_provider -O dtb -o "$name.dtb" -
	validate "$name.dtb" | sed "s|^|$1: |"
}

# What is said of QEMU's own nodes is no fault of the overlay.
check_overlay() {
	merge_overlay "$work/base.dtb" "$1" "$work/board.dtb"
	validate "$work/board.dtb" | { grep -vxFf "$work/base.findings" || true; }
}

check_all() {
	local file

	yamllint -s -f parsable -c "$KSRC/$BINDINGS/.yamllint" "$TOP/$BINDINGS"
	collect_schemas
	(cd "$schemas" && dt-doc-validate -u "$schemas" "${ours[@]}")
	for file in "${ours[@]}"; do
		check_examples "$file"
	done
	build_base_board "$work/base.dtb"
	validate "$work/base.dtb" >"$work/base.findings"
	while read -r file; do
		check_overlay "$TOP/dts/$file" | sed "s|^|dts/$file: |"
	done < <(find "$TOP/dts" \( -name '*.dtso' -o -name '*.dts' \) -printf '%P\n' | sort)

	for file in "$TOP"/Documentation/leds/is31fl37xx/*.rst; do
		awk -v language=dts -f "$TOP/tools/testing/manual/examples.awk" "$file" >"$work/example.dtso"
		[ ! -s "$work/example.dtso" ] || check_overlay "$work/example.dtso" | sed "s|^|$file: |"
	done

	# A schema that dt-schema cannot use is dropped, and then everything passes.
	sed 's/label = "keys";/issi,no-such-property;/' "$TOP/dts/emulated/demo.dtso" >"$work/bad.dtso"
	check_overlay "$work/bad.dtso" | grep no-such-property >/dev/null ||
		echo "the binding accepts a property that it does not define"
}

mapfile -t ours < <(find "$TOP/$BINDINGS" -name '*.yaml' -printf '%P\n')
[ ${#ours[@]} -gt 0 ] || die "there is no binding in $BINDINGS"
rm -rf "$work/bindings"
mkdir -p "$work"
# The tools exit with 0 whatever they find, so any output is a failure.
check_all 2>&1 | tee "$work/findings"
[ ! -s "$work/findings" ]
