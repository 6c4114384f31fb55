# SPDX-License-Identifier: GPL-2.0-only
# The driver and the emulated board as objects for a host program. Set O, and SANITIZE
# if wanted, and link $(HOST_OBJECTS) with $(HOST_LIBS). $(O)/base.dtb is the bare board.

HOST := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
TOP := $(HOST)/../..
WARNINGS := -std=gnu11 -D_GNU_SOURCE -Wall -Werror -fno-strict-aliasing -MMD
HOST_LIBS := -lfdt -lm

DRIVER_FILES := $(shell cd $(TOP) && find drivers -name '*.c' ! -name '*.mod.c')
KERNEL_FILES := $(shell cd $(TOP) && echo tools/host/kernel/*.c)
BOARD_FILES := $(shell cd $(TOP) && echo tools/emulator/chips/*.c) tools/host/wiring.c \
	$(patsubst %,tools/emulator/%.c,board bridge buffer describe displays dots ops parts)
KERNEL_OBJECTS := $(patsubst %.c,$(O)/%.o,$(DRIVER_FILES) $(KERNEL_FILES))
BOARD_OBJECTS := $(BOARD_FILES:%.c=$(O)/%.o)
HOST_OBJECTS := $(KERNEL_OBJECTS) $(O)/board.o

# The system's own headers come first, and any other that the driver names is empty.
KERNEL_FLAGS := $(WARNINGS) $(SANITIZE) -g1 -funsigned-char -Wno-format-truncation \
	-Wno-format-zero-length -I$(TOP)/include -I$(TOP)/drivers/leds/is31fl37xx \
	-I$(HOST)/include -idirafter $(O)/empty
NAMED_HEADERS := $(addprefix $(O)/empty/,$(sort $(shell grep -rhoP --include='*.[ch]' \
	'(?<=include <)[^>]*' $(TOP)/drivers $(TOP)/include/linux)))

$(NAMED_HEADERS):
	@mkdir -p $(@D) && touch -d 2001-01-01 $@

# Compiled once, and not for each file. If gcc cannot use that, it reads the link beside it.
$(O)/kernel.h.gch: $(wildcard $(HOST)/kernel/*.h $(HOST)/*.h) $(HOST)/host.mk | $(NAMED_HEADERS)
	@echo '#include "$(abspath $(HOST))/kernel/kernel.h"' >$(O)/kernel.h
	$(CC) $(KERNEL_FLAGS) -o $@ $(O)/kernel.h

$(KERNEL_OBJECTS): $(O)/%.o: $(TOP)/%.c $(O)/kernel.h.gch | $(NAMED_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(KERNEL_FLAGS) -include $(O)/kernel.h -c -o $@ $<

$(BOARD_OBJECTS): $(O)/%.o: $(TOP)/%.c $(HOST)/host.mk
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) -O2 -g1 -c -o $@ $<

# The emulator shares no names with the driver or its tests, and shall not meet theirs.
$(O)/board.o: $(BOARD_OBJECTS)
	$(LD) -r -o $@ $^
	objcopy -w -G 'wiring_*' $@

$(O)/base.dtb: $(HOST)/virt.dts $(TOP)/dts/emulated/base.dtsi
	@mkdir -p $(@D)
	dtc -q -@ -O dtb -o $@ $<

-include $(KERNEL_OBJECTS:.o=.d) $(BOARD_OBJECTS:.o=.d)
