/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHECK_DTPARAM_H
#define CHECK_DTPARAM_H

/* As the line "dtoverlay=@overlay,@name=@value" in a Raspberry Pi's config.txt */
int load_with(const char *overlay, const char *name, const char *value);

#endif
