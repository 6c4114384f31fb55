# SPDX-License-Identifier: GPL-2.0-only
FILESEXTRAPATHS:prepend := "${IS31FL37XX_TOP}/tools/packaging:"
SRC_URI += "file://is31fl37xx.cfg"
