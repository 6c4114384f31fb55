/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IS31FL37XX_TEST_SOFTWARE_H
#define IS31FL37XX_TEST_SOFTWARE_H

int software_board_add(const char *name);
void software_board_remove(void);

#endif
