#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A display on a kernel with no framebuffer support.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
top=$here/../../..

FLAVOUR=no-fb exec "$top/tools/qemu/run.sh" --overlay "$top/dts/pimoroni-scroll-phat-hd.dtso" \
	--add "$here/../tap.sh" "$here/guest.sh"
