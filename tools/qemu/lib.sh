# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the project's scripts share: paths, messages and Debian packages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${IS31_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/is31fl37xx}
export TOP CACHE
# shellcheck disable=SC2034 # for the scripts that source this one
DEFAULT_KERNEL=6.12 NEWEST_KERNEL=7.3

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

# The emulated board is made of Debian's packages, for the host and for the guest.
debian_advice() {
	! grep -qsx ID=debian /etc/os-release || return 0
	echo "This command needs Debian 12 or 13. On another system, run it in a container:
  podman run --rm -it -v \"\$PWD:/src\" -w /src debian:13 \\
    sh -c 'apt-get update && apt-get install -y --no-remove make && make demo'"
}

# need PACKAGE...: install those that are missing, or print how to. It fails
# rather than let apt remove a package to make room.
need() {
	local pkg missing=() sudo=()

	command -v dpkg-query >/dev/null || die "this needs Debian's packages $*.
$(debian_advice)"
	for pkg; do
		dpkg-query -W -f '${Status}\n' "$pkg" 2>/dev/null |
			grep -q 'ok installed' || missing+=("$pkg")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	if [ "$(id -u)" != 0 ]; then
		sudo -n true 2>/dev/null ||
			die "packages are missing. Install them with:
  sudo apt-get update && sudo apt-get install --no-remove --no-install-recommends ${missing[*]}"
		sudo=(sudo -n)
	fi
	mkdir -p "$CACHE"
	# One broken third-party source must not stop the installation.
	flock "$CACHE/apt.lock" "${sudo[@]}" apt-get -qq update >&2 || true
	step "Installing ${missing[*]}" "$CACHE/apt.log" flock "$CACHE/apt.lock" \
		"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-remove --no-install-recommends \
		-o DPkg::Lock::Timeout=600 "${missing[@]}"
}

# What the tests with no kernel are built with. They run on any distribution that has it.
need_host_compiler() {
	command -v dpkg-query >/dev/null || return 0
	need make gcc cpp libc6-dev libfdt-dev device-tree-compiler
}

# step TITLE LOG COMMAND...: run a long command, showing that it is alive.
step() {
	local title=$1 log=$2 start=$SECONDS ticker status=0

	shift 2
	say "$title"
	: >"$log"
	(
		while sleep 1 && kill -0 $$ 2>/dev/null; do
			[ $(((SECONDS - start) % 20)) = 0 ] || continue
			say "  $((SECONDS - start)) s: $(tail -n 1 "$log" | cut -c1-64)"
		done
	) >/dev/null 9>&- &
	ticker=$!
	"$@" >>"$log" 2>&1 </dev/null || status=$?
	kill "$ticker" 2>/dev/null || true
	wait "$ticker" 2>/dev/null || true
	[ $status = 0 ] && return
	tail -n 30 "$log" >&2
	die "$title failed; the whole log is $log$(debian_advice | sed '1s/^/\n/')"
}

# The Debian archive that this machine's apt is set up to use.
debian_mirror() {
	# shellcheck disable=SC2016 # apt expands these, not the shell
	apt-get indextargets --no-release-info \
		--format '$(RELEASE) $(COMPONENT) $(REPO_URI)' |
		awk -v suite="$(debian_suite)" \
			'$1 == suite && $2 == "main" { print $3; exit }' | grep . ||
		die "apt has no Debian archive configured. $(debian_advice)"
}

debian_suite() {
	sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# private_apt SUITE ARCH TOOL ARG...: apt-get or apt-cache with a state of its
# own, so that other suites and architectures leave the host alone and need no
# root. SUITE "host" stands for the machine's own sources.
private_apt() {
	local suite=$1 arch=$2 tool=$3 dir=$CACHE/apt/$1-$2 mirror opts

	shift 3
	opts=(-o "Dir::State=$dir" -o "Dir::State::status=$dir/status"
		-o "Dir::Cache=$dir" -o "APT::Architecture=$arch"
		-o "APT::Architectures=$arch" -o "APT::Sandbox::User=$(id -un)"
		-o Debug::NoLocking=1)
	mkdir -p "$dir/lists/partial" "$dir/archives/partial"
	touch "$dir/status"
	if [ "$suite" != host ]; then
		mirror=$(debian_mirror) || return
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
			"$mirror $suite main" >"$dir/sources.list"
		opts+=(-o "Dir::Etc::sourcelist=$dir/sources.list"
			-o Dir::Etc::sourceparts=/dev/null)
	fi
	# The archive drops old files, so an index is good for an hour.
	if [ -z "$(find "$dir" -maxdepth 1 -name updated -mmin -60)" ]; then
		flock "$dir.lock" apt-get "${opts[@]}" -qq update >&2 && touch "$dir/updated"
	fi
	flock "$dir.lock" "$tool" "${opts[@]}" "$@"
}

# make_root DIRECTORY: an empty root for the guest. Debian 12's packages use /bin
# and /lib, and Debian 13's only /usr, so each file must be found by both names.
make_root() {
	local dir

	for dir in bin sbin lib; do
		mkdir -p "$1/usr/$dir" && ln -s "usr/$dir" "$1/$dir" || return
	done
}

# pack DIRECTORY: print it as an initramfs archive.
pack() {
	(cd "$1" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0)
}

# quietly COMMAND...: show its output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	say "$output"
	return 1
}

# A make that takes no options or variables from the make that started us.
submake() {
	env -u MAKEFLAGS -u MAKELEVEL make --no-print-directory -j"$(nproc)" "$@"
}
