# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build: every module that the kernel in hand can load.

# $(call is31-lacks,OPTIONS): those of them that the kernel does not have
is31-lacks = $(strip $(foreach o,$(1),$(if $(CONFIG_$(o)),,CONFIG_$(o))))

# Kbuild reads this file for cleaning too, without the configuration.
is31-building := $(and $(CONFIG_MODULES),$(filter-out clean __clean,$(or $(MAKECMDGOALS),all)))

ifneq ($(and $(is31-building),$(filter 2.% 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL))),)
$(error is31fl37xx needs Linux 6.1 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

# $(call is31-module,DIRECTORY,NAME,OPTIONS): m, or nothing and a word on why not
is31-module = $(if $(and $(is31-building),$(call is31-lacks,$(3))),$(warning \
	not building $(2): the kernel lacks $(call is31-lacks,$(3))),m)

# The one list of modules, which dkms.conf reads too. All need the first.
export CONFIG_LEDS_IS31FL37XX := $(call is31-module,leds,leds-is31fl37xx,LEDS_CLASS LEDS_TRIGGERS REGMAP)
export CONFIG_LEDS_IS31FL37XX_I2C := $(call is31-module,leds,leds-is31fl37xx-i2c,I2C)
export CONFIG_LEDS_IS31FL37XX_SPI := $(call is31-module,leds,leds-is31fl37xx-spi,SPI_MASTER)
export CONFIG_IS31FL37XX_DISPLAY := $(call is31-module,auxdisplay,is31fl37xx-display,)

ifeq ($(CONFIG_LEDS_IS31FL37XX),)
$(error no module can be built without leds-is31fl37xx)
endif

# FB_DEVICE came with FB_CORE, in Linux 6.6. Before that every framebuffer had a device.
is31-fb-lacks := $(call is31-lacks,FB_DEFERRED_IO $(if $(CONFIG_FB_CORE),FB_DEVICE))
export CONFIG_IS31FL37XX_DISPLAY_FB := $(if $(is31-fb-lacks),,y)

ifeq ($(is31-fb-lacks),)
subdir-ccflags-y += -DCONFIG_IS31FL37XX_DISPLAY_FB=1
else ifneq ($(is31-building),)
$(warning displays will show text, but have no /dev/fbN: the kernel lacks $(is31-fb-lacks))
endif

subdir-ccflags-y += -I$(src)/include -include $(src)/include/is31fl37xx-compat.h

obj-m += drivers/leds/is31fl37xx/
obj-$(CONFIG_IS31FL37XX_DISPLAY) += drivers/auxdisplay/is31fl37xx/
