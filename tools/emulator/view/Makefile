# SPDX-License-Identifier: GPL-2.0-only
# The viewer, for the host: make O=DIR

CFLAGS := -std=gnu11 -O2 -Wall -Wextra -Werror

$(O)/is31-view: $(wildcard *.c *.h) ../protocol.h
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lz -lm
