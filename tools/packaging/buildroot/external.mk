# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_IS31FL37XX_PATH)/package/is31fl37xx/is31fl37xx.mk
