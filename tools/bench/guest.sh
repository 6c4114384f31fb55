# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest. The test module lets the benchmark change boards.

insmod /is31fl37xx-test.ko && exec bench "$@"
