# SPDX-License-Identifier: GPL-2.0-only
# The benchmark and its baselines, for the guest: make O=DIR CC=aarch64-linux-gnu-gcc

SELFTESTS := ../testing/selftests/drivers/is31fl37xx
CFLAGS := -std=gnu11 -O2 -Wall -Werror -D_GNU_SOURCE -pthread -I$(SELFTESTS) -I../emulator
LDFLAGS := -static -s

METHODS := $(filter-out main,$(basename $(notdir $(wildcard baselines/*.c))))
LIB := board chips emu fb guest klog load optimum picture sysfs tiles trace upkeep util wire

all: $(O)/bench $(METHODS:%=$(O)/i2cdev-%)

$(O)/bench: $(wildcard *.[ch] $(SELFTESTS)/lib/*.h) $(LIB:%=$(SELFTESTS)/lib/%.c)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) -lm

$(O)/i2cdev-%: baselines/%.c baselines/main.c baselines/baseline.h
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

.PHONY: all
