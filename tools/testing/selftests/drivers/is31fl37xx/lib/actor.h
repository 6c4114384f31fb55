/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Actors: the users of the model's board. Each owns one chip or the display,
 * does random things to it, and records them in its own part of the model. So
 * the outcome is the same however their threads interleave.
 */
#ifndef LIB_ACTOR_H
#define LIB_ACTOR_H

#include "fb.h"
#include "model.h"

struct actor {
	uint64_t random;
	/* Its part of the model: one of these */
	struct model_chip *chip;
	struct model_display *display;
	/* Its chip is being given bus faults, so a detection may fail. */
	bool faulty;
	/* The name of the latest operation */
	const char *doing;

	/* Files that are written too often to open each time */
	int dimmer;
	int brightness[MODEL_LEDS];
	int intensity[MODEL_LEDS];

	struct fb *fb;
	uint32_t *mapping;
	const char *message;	/* while text is shown */
	uint32_t text_color;
};

/* These return 0 or -errno. */

/* Starts on a device that has just been bound. */
int actor_open(struct actor *actor);
void actor_close(struct actor *actor);
/* One random operation; -EAGAIN if the one that was drawn does not apply now. */
int actor_act(struct actor *actor);
/* Stops whatever blinks or scrolls, so that the model tells the light. */
int actor_rest(struct actor *actor);

#endif
