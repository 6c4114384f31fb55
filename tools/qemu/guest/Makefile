# SPDX-License-Identifier: GPL-2.0-only
# The guest's own programs: make O=DIR CC=aarch64-linux-gnu-gcc

CFLAGS := -std=gnu11 -O2 -Wall -Wextra -Werror -static -s

all: $(O)/autoload

$(O)/autoload: autoload.c
	$(CC) $(CFLAGS) -o $@ $<

.PHONY: all
