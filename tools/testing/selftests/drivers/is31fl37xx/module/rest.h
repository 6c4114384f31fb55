/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IS31FL37XX_TEST_REST_H
#define IS31FL37XX_TEST_REST_H

#include <linux/types.h>

/* Waits for the driver's queued work. Returns 0, or -EAGAIN if more has come. */
int driver_rests(bool count_upkeep);
void drain_system_work(void);

#endif
