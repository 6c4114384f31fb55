# SPDX-License-Identifier: GPL-2.0-only

IS31FL37XX_SITE = $(abspath $(BR2_EXTERNAL_IS31FL37XX_PATH)/../../..)
IS31FL37XX_VERSION = \
	$(shell cut -s -d '"' -f 2 $(IS31FL37XX_SITE)/include/linux/leds-is31fl37xx-version.h)
IS31FL37XX_SITE_METHOD = local
IS31FL37XX_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build
IS31FL37XX_LICENSE = GPL-2.0
IS31FL37XX_LICENSE_FILES = LICENSE
IS31FL37XX_DEPENDENCIES = giflib host-pkgconf libpng
IS31FL37XX_KERNEL_OPTIONS = \
	$(shell sed -n 's/=y$$//p' $(IS31FL37XX_SITE)/tools/packaging/is31fl37xx.cfg)

define IS31FL37XX_LINUX_CONFIG_FIXUPS
	$(foreach option,$(IS31FL37XX_KERNEL_OPTIONS),$(call KCONFIG_ENABLE_OPT,$(option))$(sep))
endef

define IS31FL37XX_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) -C $(@D)/tools/is31ctl
endef

define IS31FL37XX_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) -C $(@D)/tools/is31ctl \
		DESTDIR=$(TARGET_DIR) PREFIX=/usr install
endef

define IS31FL37XX_USERS
	- - leds -1 * - - - LEDs and displays
endef

# With systemd, udev loads the modules.
define IS31FL37XX_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 755 $(IS31FL37XX_PKGDIR)/S15is31fl37xx \
		$(TARGET_DIR)/etc/init.d/S15is31fl37xx
endef

$(eval $(kernel-module))
$(eval $(generic-package))
