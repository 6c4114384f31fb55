#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The guest's first process: enable the clocks, and become systemd. That loads the
# modules itself, and starts the guest's usual init once it has booted.
set -e

/bin/busybox mount -t proc proc /proc
/bin/busybox --install -s
chmod 755 /
touch /etc/machine-id
systemctl mask getty.target
systemctl enable is31ctl-clock@desk-clock is31ctl-clock@absent
cat >/etc/systemd/system/tests.service <<END
[Unit]
Wants=multi-user.target
After=multi-user.target

[Service]
ExecStart=/init
END
exec /lib/systemd/systemd --unit=tests.service
