#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot a board and draw its light beside a shell in the guest. With no terminal,
# play a tour and write a picture of the board. From the environment, beside
# what build.sh lists:
#
#   OVERLAY	the board's description (dts/emulated/demo.dtso)
#   FILES	files to put in the guest's /files
#   PNG		where the picture goes ($BUILD/demo.png)
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/qemu/lib.sh
. "$here/lib.sh"
# Debian's own kernel needs no building.
[ -n "${KERNEL:-}${FLAVOUR:-}" ] || KERNEL=debian
# shellcheck source=tools/qemu/build.sh
. "$here/build.sh"

demo=$TOP/dts/emulated/demo.dtso
: "${OVERLAY:=$demo}" "${PNG:=$BUILD/demo.png}"
[ -f "$OVERLAY" ] || die "OVERLAY=$OVERLAY: no such file"
board=own
[ ! "$OVERLAY" -ef "$demo" ] || board=demo
out=$BUILD/demo
view=$BUILD/view/is31-view
launch=("$here/run.sh" --no-build --overlay "$OVERLAY" --out "$out"
	--add "$here/guest/tour:/bin/tour" --add "$here/guest/animate:/bin/animate")
read -ra files <<<"${FILES:-}"
for file in "${files[@]}"; do
	[ -e "$file" ] || die "FILES: $file: no such file"
	launch+=(--add "$(realpath "$file"):/files/$(basename "$file")")
done

play_tour() {
	trap 'kill $! 2>/dev/null || true; wait; exit 130' INT TERM HUP
	"${launch[@]}" "$here/guest/demo.sh" tour "$board" &
	wait $! || die "the tour failed; logs are in $out"
	"$view" --png "$PNG" "$out/board.state"
	say "A picture of the board is in $PNG"
}

private_tmux() {
	env -u TMUX SHELL=/bin/bash tmux -u -S "$tmp/tmux" -f /dev/null "$@"
}

# Each pane's programs hold a lock, so getting it shows that they have gone.
close_screen() {
	trap '' INT TERM HUP
	private_tmux kill-server 2>/dev/null || true
	flock -w 30 "$tmp/alive" true
	rm -rf "$tmp"
}

open_screen() {
	local shell rgb=() hold=(flock -s -F "$tmp/alive")

	launch+=(--interactive --sockets "$tmp" "$here/guest/demo.sh" shell "$board"
		"$(stty size | cut -d ' ' -f 2)")
	shell="echo Booting...; ${launch[*]@Q} 2>${out@Q}/errors; echo \$? >$tmp/status"
	shell+="; tmux kill-server"
	[[ ${COLORTERM:-} != @(truecolor|24bit) ]] || rgb=(set -as terminal-features '*:RGB' ';')
	private_tmux "${rgb[@]}" new-session "${hold[@]}" bash -c "$shell" ';' \
		set status off ';' set mouse on ';' set destroy-unattached on ';' \
		split-window -b -d -l 55% "${hold[@]}" "$view" "$tmp/control.sock" \
		<&0 >/dev/null &
	wait $!
}

show_live() {
	need tmux
	tmp=$(mktemp -d /tmp/is31.XXXXXX)
	trap close_screen EXIT
	trap 'exit 130' INT TERM HUP
	open_screen || [ -e "$tmp/status" ] || die "tmux failed"
	cat "$out/errors" "$out/probes" >&2 2>/dev/null || true
	exit "$(cat "$tmp/status" 2>/dev/null || echo 0)"
}

# Status 2 is for an overlay that includes headers which only come with the kernel.
[ $board = demo ] || BUS='' "$TOP/tools/check-overlay/run.sh" "$OVERLAY" || [ $? = 2 ] || exit 1
need "${BOARD_PACKAGES[@]}" zlib1g-dev xz-utils
find_kernel
say "Building the driver and the emulator"
build_guest
rm -rf "$out"
mkdir -p "$out" "$BUILD/view"
submake -s -C "$TOP/tools/emulator/view" O="$BUILD/view"
"$here/packages.sh" busybox-static >/dev/null
# Errors in the description show best before the screen is taken over.
merge_overlay "$BUILD/base.dtb" "$OVERLAY" "$out/board.dtb"

say "Booting Linux $(cat "$KOBJ/include/config/kernel.release")"
if [ -t 0 ] && [ -t 1 ] && [ "${TERM:-dumb}" != dumb ]; then
	show_live
else
	play_tour
fi
