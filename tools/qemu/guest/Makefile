# SPDX-License-Identifier: GPL-2.0-only
# The guest's own programs: make O=DIR CC=aarch64-linux-gnu-gcc

CFLAGS := -std=gnu11 -O2 -Wall -Wextra -Wno-unused-parameter -Werror -static -s
VIEW := ../../emulator/view

all: $(O)/autoload $(O)/emu $(O)/plasma
	$(MAKE) -C ../../is31ctl CFLAGS='$(CFLAGS)'

$(O)/emu: $(VIEW)/client.c $(VIEW)/client.h $(VIEW)/../protocol.h

$(O)/plasma: LDLIBS := -lm

$(O)/%: %.c
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) $(LDLIBS)

.PHONY: all
