/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver's files get in place of the kernel's headers. The compiler puts
 * this in front of each, and finds the headers that they name empty.
 *
 * A stand-in stays small, and never decides what a test is about: where the
 * kernel's own behaviour is the question, the test belongs in the guest.
 */
#ifndef HOST_KERNEL_H
#define HOST_KERNEL_H

#include "bus.h"
#include "classes.h"

#endif
