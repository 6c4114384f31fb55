# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_IS31FL37XX_DISPLAY) += is31fl37xx-display.o

is31fl37xx-display-y := charset.o color.o dimmer.o display.o encoding.o escape.o fill.o font.o \
			font-3x4.o font-3x5.o font-5x7.o layout.o notice.o panel.o probe.o \
			render.o spelling.o sysfs.o text.o typeset.o
is31fl37xx-display-$(CONFIG_IS31FL37XX_DISPLAY_FB) += console.o framebuffer.o
