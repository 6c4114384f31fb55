# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Kernel modules for Lumissil IS31FL37xx LED matrix chips"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=49d7a0f381ce83a7a2f5da144e6b3513"

def is31fl37xx_version(d):
    path = d.expand('${IS31FL37XX_TOP}/include/linux/leds-is31fl37xx-version.h')
    bb.parse.mark_dependency(d, path)
    with open(path) as header:
        return header.read().split('"')[1]

PV := "${@is31fl37xx_version(d)}"

inherit module

FILESEXTRAPATHS:prepend := "${IS31FL37XX_TOP}:"
SRC_URI = "file://LICENSE;subdir=source file://Kbuild;subdir=source \
           file://drivers;subdir=source file://include;subdir=source"
S = "${@d.getVar('UNPACKDIR') or d.getVar('WORKDIR')}/source"

# The class calls make with these targets and variables; send it to kbuild.
EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"

KERNEL_MODULE_AUTOLOAD += "leds-is31fl37xx-i2c leds-is31fl37xx-spi is31fl37xx-display"
