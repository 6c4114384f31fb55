# SPDX-License-Identifier: GPL-2.0-only
# make O=DIR builds DIR/is31-emulator; make O=DIR check runs its unit tests.

O ?= ../../build/emulator
CFLAGS ?= -O2 -g

FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter \
	 -Wno-missing-field-initializers -fno-strict-aliasing
SANITIZE := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

SOURCES := $(wildcard *.c chips/*.c)
TEST_SOURCES := $(filter-out main.c,$(SOURCES)) $(wildcard test/*.c)
HEADERS := $(wildcard *.h chips/*.h)

all: $(O)/is31-emulator

$(O)/is31-emulator: $(SOURCES:%.c=$(O)/emulator-objects/%.o)
	$(CC) $(LDFLAGS) -o $@ $^ -lfdt -lm

$(O)/is31-emulator-test: $(TEST_SOURCES:%.c=$(O)/emulator-test-objects/%.o)
	$(CC) $(LDFLAGS) $(SANITIZE) -o $@ $^ -lfdt -lm

$(O)/emulator-objects/%.o: %.c $(HEADERS) Makefile
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(O)/emulator-test-objects/%.o: %.c $(HEADERS) $(wildcard test/*.h) Makefile
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) $(SANITIZE) -c -o $@ $<

$(O)/test-board.dtb: test/board.dts
	@mkdir -p $(@D)
	dtc -q -@ -O dtb -o $@ $<

check: $(O)/is31-emulator-test $(O)/test-board.dtb
	@cd $(O) && ./is31-emulator-test

.PHONY: all check
