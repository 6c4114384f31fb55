# SPDX-License-Identifier: GPL-2.0-only
# make O=DIR builds DIR/check-overlay.

all: $(O)/check-overlay

include ../host/host.mk

OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c))
# The linker sends these calls to stand-ins.c.
WRAPPED := $(shell grep -oP '__wrap_\K\w+' stand-ins.c)

$(OBJECTS): $(O)/%.o: %.c $(O)/kernel.h.gch
	$(CC) $(KERNEL_FLAGS) -include $(O)/kernel.h -c -o $@ $<

$(O)/check-overlay: $(OBJECTS) $(KERNEL_OBJECTS)
	$(CC) $(SANITIZE) -o $@ $^ $(WRAPPED:%=-Wl,--wrap=%) $(HOST_LIBS)

-include $(OBJECTS:.o=.d)

.PHONY: all
