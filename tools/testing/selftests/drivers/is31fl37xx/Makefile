# SPDX-License-Identifier: GPL-2.0-only
# Every *_test.c is a suite, linked with all of lib/.
#
# On its own:       make O=DIR KSRC=KERNEL_SOURCE CC=aarch64-linux-gnu-gcc
# In a kernel tree: make -C tools/testing/selftests TARGETS=drivers/is31fl37xx,
#                   with the emulator's protocol.h copied into lib/

SUITES := $(basename $(wildcard *_test.c))
CFLAGS += -std=gnu11 -Wall -pthread
LDFLAGS += -static -s
LDLIBS += -lm

ifeq ($(wildcard ../../lib.mk),)
ifeq ($(and $(O),$(KSRC)),)
$(error Set O to the output directory and KSRC to a kernel's source)
endif
OUTPUT := $(O)
HARNESS := $(KSRC)/tools/testing/selftests
PROTOCOL := ../../../../emulator/protocol.h
# Newer compilers refuse some of what older ones only warn of.
CFLAGS += -Werror -D_GNU_SOURCE= -I$(dir $(PROTOCOL))

all: $(SUITES:%=$(OUTPUT)/%)

clean:
	$(RM) -r $(SUITES:%=$(OUTPUT)/%) $(OUTPUT)/lib/*.o

.PHONY: all clean
else
HARNESS := ../..
TEST_GEN_PROGS := $(SUITES)
TEST_FILES := released
TEST_GEN_MODS_DIR := module
EXTRA_CLEAN = $(OUTPUT)/lib/*.o
OVERRIDE_TARGETS := 1
include ../../lib.mk
endif

HEADERS := $(wildcard lib/*.h) $(PROTOCOL)
OBJECTS := $(patsubst %.c,$(OUTPUT)/%.o,$(wildcard lib/*.c))

$(OBJECTS): $(OUTPUT)/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -O1 -c $< -o $@

# The harness's macros would take longer to optimise than they take to run.
$(SUITES:%=$(OUTPUT)/%): $(OUTPUT)/%: %.c $(OBJECTS) $(HEADERS) $(wildcard *.h)
	$(CC) $(CFLAGS) -isystem $(HARNESS) $(LDFLAGS) $< $(OBJECTS) $(LDLIBS) -o $@
