# SPDX-License-Identifier: GPL-2.0-only
# make O=DIR builds DIR/check from the suites in SUITE, or from all.

SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all

all: $(O)/check $(O)/base.dtb

include ../../host/host.mk

LIB := ../selftests/drivers/is31fl37xx
LIB_FILES := $(filter-out %/guest.c %/sleep.c %/survey.c %/trace.c,$(wildcard $(LIB)/lib/*.c))
# A file with no test serves the others in its directory.
HELPERS := $(shell grep -L TEST_F */*.c)
TEST_FILES := $(wildcard *.c) \
	$(sort $(HELPERS) $(wildcard $(if $(SUITE),$(SUITE:=.c) $(SUITE:=/*.c),*/*.c)))
OBJECTS := $(LIB_FILES:$(LIB)/%.c=$(O)/%.o) $(TEST_FILES:%.c=$(O)/tests/%.o)
FLAGS := $(WARNINGS) -g1 -I. -I$(LIB) -I$(HOST) -I$(TOP)/tools/emulator \
	-DTOP='"$(abspath $(TOP))"' -DOUTPUT='"$(O)"'

$(O)/check.h.gch: check.h $(wildcard $(LIB)/lib/*.h) $(HOST)/host.h $(TOP)/tools/emulator/protocol.h
	@mkdir -p $(@D)
	@echo '#include "$(CURDIR)/check.h"' >$(O)/check.h
	$(CC) $(FLAGS) -o $@ $(O)/check.h

$(O)/lib/%.o: $(LIB)/lib/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -O1 -c -o $@ $<

$(O)/tests/%.o: %.c $(O)/check.h.gch
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -include $(O)/check.h -c -o $@ $<

# The choice of suites is part of what it is made from.
$(O)/check: $(OBJECTS) $(HOST_OBJECTS) FORCE
	$(CC) $(SANITIZE) -o $@ $(filter %.o,$^) $(HOST_LIBS)

-include $(OBJECTS:.o=.d)

.PHONY: all FORCE
