# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_IS31FL37XX_DISPLAY) += is31fl37xx-display.o

is31fl37xx-display-y := charset.o console.o dimmer.o display.o font.o font-3x4.o font-3x5.o \
			font-5x7.o framebuffer.o layout.o panel.o render.o sysfs.o text.o
