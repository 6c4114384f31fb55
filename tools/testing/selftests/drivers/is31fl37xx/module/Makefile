# SPDX-License-Identifier: GPL-2.0-only
obj-m += is31fl37xx-test.o
is31fl37xx-test-y := main.o adapters.o flaky.o rest.o sensor.o software.o

ifeq ($(KERNELRELEASE),)
KDIR ?= $(or $(KBUILD_OUTPUT),$(abspath ../../../../../..))

modules clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

.PHONY: modules clean
else
# rest.c needs the driver's headers: those of the kernel, or of a checkout in DRIVER_TREE.
CFLAGS_rest.o := -I$(or $(DRIVER_TREE),$(srctree))/drivers/leds/is31fl37xx
ifneq ($(DRIVER_TREE),)
CFLAGS_rest.o += -I$(DRIVER_TREE)/include -include $(DRIVER_TREE)/include/is31fl37xx-compat.h
endif

# of_overlay_fdt_apply() gained an argument in Linux 6.6.
ccflags-y += $(if $(shell grep -l target_base $(srctree)/include/linux/of.h),-DHAVE_OVERLAY_BASE)
endif
