/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded damage to descriptions and to text. What comes out may still be right. */
#ifndef LIB_DAMAGE_H
#define LIB_DAMAGE_H

#include "chips.h"
#include "util.h"

/* The most that sysfs takes in one write */
#define DAMAGE_MAX_TEXT	4096

/*
 * A chip with a child of each kind, and @faults random changes. Its grid that
 * can serve a display has the label tile<@n>, and lies beside the others.
 */
char *damaged_chip(const struct chip *chip, unsigned int n, unsigned int faults);
/* "display-<@n>", of that tile. Damage may name any of the first @tiles. */
char *damaged_display(unsigned int n, unsigned int tiles, unsigned int faults);

/*
 * Fills @text, which has room for DAMAGE_MAX_TEXT bytes and a NUL, with a near
 * miss of @sample, an extreme number or noise. Returns its size, at least 1.
 */
size_t damaged_text(char *text, const char *sample);

#endif
