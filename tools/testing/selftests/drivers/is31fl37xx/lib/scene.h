/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A small board on which every page of a chip differs from its reset value:
 * options, half the current where it can be set, the first and the last dot
 * lit, an LED on dot 2,2 and, where the chip can, a breath on dot 3,3. It comes up
 * so by itself. What returns int gives 0 or -errno.
 */
#ifndef LIB_SCENE_H
#define LIB_SCENE_H

#include "chips.h"
#include "protocol.h"
#include "util.h"

/* What the chip should be doing */
struct scene {
	const struct chip *chip;
	unsigned int level;	/* of dot 2,2 */
	unsigned int dimmer;
	unsigned int rise_ms;	/* of the breath; 0 where there is none */
	enum emu_sync sync;
	/* The IS31FL3731's effects */
	bool blinks;		/* dot 1,1 */
	const char *effect;	/* the dimmer's trigger, or NULL */
};

/* As it is after a probe. */
struct scene *scene_new(const struct chip *chip);
char *scene_node(const struct scene *scene, const char *properties);
/* A board of one scene, once it shows. Dies if it does not. */
struct scene *scene_load(const struct chip *chip, const char *properties);
/* A board of two that share a SYNC line, once they show. */
int scene_load_pair(struct scene *leader, struct scene *follower);

/* These write to the driver and change what is expected. The dimmer must be even, or 255. */
int scene_set_level(struct scene *scene, unsigned int level);
int scene_set_dimmer(struct scene *scene, unsigned int dimmer);
int scene_set_rise(struct scene *scene, unsigned int ms);
int scene_set_effects(struct scene *scene, bool blinks, const char *effect);
/* Gives dot 2,2 another level. */
int scene_change(struct scene *scene);

/* What is wrong with the chip now, or NULL. */
char *scene_flaw(const struct scene *scene);
/* Waits until nothing is, or prints the flaw. */
int scene_shows(const struct scene *scene);
/* The same, and again once the buses rest. */
int scene_stays(const struct scene *scene);

/* Opens or shorts the last dot, the other way each time, and has the driver look. */
int scene_detect(const struct scene *scene);

/* Failed transfers are logged by the driver and by the SPI core: let that pass. */
void allow_bus_errors(void);

#endif
