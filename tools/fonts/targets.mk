# SPDX-License-Identifier: GPL-2.0-only

## make fonts           draw the manual's sheet of the display's fonts anew
fonts:
	@bash -c '. tools/qemu/lib.sh && need gcc libc6-dev zlib1g-dev'
	@mkdir -p '$(BUILD)'
	gcc -O2 -Wall -Werror -Idrivers/auxdisplay/is31fl37xx -Itools/emulator/view \
		-o '$(BUILD)/font-sheet' tools/fonts/sheet.c tools/emulator/view/png.c \
		tools/emulator/view/client.c -lz -lm
	'$(BUILD)/font-sheet' Documentation/leds/is31fl37xx/fonts.png

.PHONY: fonts
