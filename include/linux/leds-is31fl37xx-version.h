/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LINUX_LEDS_IS31FL37XX_VERSION_H
#define _LINUX_LEDS_IS31FL37XX_VERSION_H

/* It may only grow. The packaging reads the one text in this file that has quotes. */
#define IS31FL37XX_VERSION "1.1.0"

#endif
