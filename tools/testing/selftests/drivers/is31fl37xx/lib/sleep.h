/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Suspending the guest. Both calls return once it has resumed, with 0, or with
 * -errno having printed why. emu_state_asleep() then tells what a chip did
 * meanwhile, and EMU_QUIRK_POWER_CUT_ASLEEP works with either. One thread at a
 * time may call them.
 */
#ifndef LIB_SLEEP_H
#define LIB_SLEEP_H

/* Suspends to idle until the RTC's alarm, a second or two later. */
int guest_sleep(void);
/* Suspends every device and resumes at once, through pm_test. */
int guest_nap(void);

#endif
