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

_is31ctl() {
	local word=${COMP_WORDS[COMP_CWORD]} words

	case $COMP_CWORD:${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]} in
	1:*) words='text list faults identify check console --help' ;;
	*:text:--color | *:text:-c)
		words='white red green blue yellow cyan magenta orange amber purple pink' ;;
	*:text:--step | *:text:-s | *:--delay | *:-d) words= ;;
	*:text:*) words="--once --color --step $(_is31ctl_devices is31fl37xx-display message)" ;;
	*:list:*) words=$(_is31ctl_devices is31fl37xx bus_errors) ;;
	*:faults:*) words="--json $(_is31ctl_devices is31fl37xx detect)" ;;
	*:identify:*) words="--delay --step $(_is31ctl_devices is31fl37xx bus_errors)" ;;
	*:check:*) words=--look ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
}

complete -F _is31ctl is31ctl
