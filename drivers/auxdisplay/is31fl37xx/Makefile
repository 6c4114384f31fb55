# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_IS31FL37XX_DISPLAY) += is31fl37xx-display.o

is31fl37xx-display-y := console.o display.o font.o framebuffer.o panel.o render.o text.o
