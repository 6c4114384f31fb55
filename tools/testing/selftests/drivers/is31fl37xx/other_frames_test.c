// SPDX-License-Identifier: GPL-2.0-only
#define OTHER_ANSWERS
#include "frames_test.c"
