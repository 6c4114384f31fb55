# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for is31ctl.

# _is31ctl_devices DRIVER FILE: the names and labels of its devices
_is31ctl_devices() {
	local file

	for file in /sys/bus/*/drivers/"$1"/*/"$2"; do
		[ -e "$file" ] || continue
		basename "${file%/*}"
		tr '\0' '\n' 2>/dev/null <"${file%/*}/of_node/label"
	done
}

# A display stands for its chips.
_is31ctl_chips() {
	_is31ctl_devices is31fl37xx "$1"
	_is31ctl_devices is31fl37xx-display message
}

# _is31ctl_options COMMAND, for one that takes a display
_is31ctl_options() {
	case $1 in
	text) echo --once --color --step --font --align --icon ;;
	clock) echo --format --color ;;
	notify) echo --wait --color ;;
	image) echo --loop ;;
	graph) echo --min --max --color ;;
	esac
}

_is31ctl() {
	local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} words files=
	local colors='white red green blue yellow cyan magenta orange amber purple pink'
	local drawing='text clock notify image graph fill clear brightness'

	case $COMP_CWORD:$command:${COMP_WORDS[COMP_CWORD - 1]} in
	1:*) words="$drawing list faults identify check console --help --version" ;;
	*:--color | *:--colour | *:-c) words=$colors ;;
	*:--font) words='5x7 5x7-narrow 3x5 3x5-narrow 3x4' ;;
	*:--align) words='left center right' ;;
	*:--icon) files=yes ;;
	*:text:--step | *:text:-s | *:--delay | *:-d | *:--format | *:--min | *:--max) ;;
	*:list:*) words=$(_is31ctl_chips bus_errors) ;;
	*:faults:*) words="--json $(_is31ctl_chips detect)" ;;
	*:identify:*) words="--delay --step $(_is31ctl_chips bus_errors)" ;;
	*:check:*) words=--look ;;
	*:console:*) ;;
	*)
		words="$(_is31ctl_options "$command") $(_is31ctl_devices is31fl37xx-display message)"
		[ "$command" != fill ] || words+=" $colors off"
		[ "$command" != image ] || files=yes
		;;
	esac
	[ -z "$files" ] || compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen ${files:+-f} -W "${words:-}" -- "$word")
}

complete -F _is31ctl is31ctl
