/* SPDX-License-Identifier: GPL-2.0-only */
/* From an overlay's source to a whole tree. */
#ifndef CHECK_OVERLAY_H
#define CHECK_OVERLAY_H

void overlay_start(void);
/* The bare board with @source on it, from malloc(). Or NULL, and why in *@complaint. */
void *overlay_merge(const char *source, char **complaint);

#endif
