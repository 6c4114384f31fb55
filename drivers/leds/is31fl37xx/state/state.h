/* SPDX-License-Identifier: GPL-2.0-only */
/* What users want of a chip, and the frame that this comes to. Nothing here sleeps. */
#ifndef IS31FL37XX_STATE_H
#define IS31FL37XX_STATE_H

#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "describe/describe.h"

#define IS31_COOLING_STATES	10
#define IS31_MAX_LOOPS		4095
/* The bytes that is31_state_init() needs for each dot */
#define IS31_STATE_ARRAYS	3

struct is31_engine {
	struct is31_breath files;	/* what its trigger's files hold */
	struct is31_breath run;		/* what it plays, with the loops left at @started */
	ktime_t started;
	unsigned int users;
	bool pattern;			/* held by hw_pattern, not by its trigger */
	bool fresh;			/* the worker has yet to see this run */
	bool finished;
	bool announce;			/* poll() has yet to hear of a change */
};

/* What drives a dot. Values 1 to IS31_ENGINES are the engines. */
#define IS31_SOURCE_TILE	0
#define IS31_SOURCE_LED		(IS31_ENGINES + 1)

/* A factor of the global current, from a display */
struct is31_dimming {
	struct list_head node;
	u8 level;
};

struct is31_state {
	const struct is31_config *config;
	struct workqueue_struct *queue;
	struct work_struct *work;	/* what a change queues */

	/* Guards the rest. Taken in any context. */
	spinlock_t lock;
	u8 *source;
	u8 *led_level;
	u8 *tile_level;
	struct is31_engine engine[IS31_ENGINES];
	bool restart;		/* a run has yet to reach the chip */
	u8 only;		/* if set, just the LEDs on dots with this IS31_DOT_* may light */
	u8 dimmer;
	u8 audio_dimmer;	/* stands in for that under audio */
	struct list_head dimmings;
	u8 cooling;
	bool audio;
	s8 audio_gain_db;
	bool stopped;		/* changes queue nothing; it changes under the bus lock too */
	unsigned long serial;	/* counts the changes */
};

/* Everything that a chip shows at one time. */
struct is31_frame {
	u8 *level;
	u8 *engine;		/* 1-3, or 0 for a steady dot */
	struct is31_breath breath[IS31_ENGINES];
	u8 engines;		/* mask of those that drive a dot */
	bool restart;		/* the engines need the start sequence */
	u8 global;
	bool audio;
	s8 audio_gain_db;
	bool lit;
};

/* frame.c */
void is31_state_init(struct is31_state *state, const struct is31_config *config, u8 *arrays,
		     struct workqueue_struct *queue, struct work_struct *work);
unsigned long is31_compose(struct is31_state *state, struct is31_frame *frame, bool breathing);

/* Have the worker look at what is wanted. */
static inline void is31_kick(struct is31_state *state) __must_hold(&state->lock)
{
	lockdep_assert_held(&state->lock);

	state->serial++;
	if (!state->stopped)
		queue_work(state->queue, state->work);
}

/* current.c */
u8 is31_dimmed_global(const struct is31_state *state) __must_hold(&state->lock);
u32 is31_load(const struct is31_config *config, const struct is31_frame *frame);
u32 is31_peak_load(const struct is31_config *config, const struct is31_frame *from,
		   const struct is31_frame *to);
unsigned int is31_affordable(const struct is31_config *config, u32 load);
bool is31_audio_affordable(const struct is31_config *config, u32 load);
void is31_scale_levels(const struct is31_config *config, struct is31_frame *frame);

/* breath.c */
unsigned int is31_step_ms(const struct is31_config *config, u8 step);
int is31_nearest_step(const struct is31_config *config, enum is31_phase phase, unsigned int ms);
void is31_breath_init(struct is31_state *state);
void is31_engine_play(struct is31_state *state, unsigned int index,
		      const struct is31_breath *breath) __must_hold(&state->lock);
void is31_breath_compose(struct is31_state *state, struct is31_frame *frame, bool breathing)
	__must_hold(&state->lock);
void is31_breath_started(struct is31_state *state, const struct is31_frame *frame);
void is31_breath_finish(struct is31_state *state, unsigned long flags, bool breathing);
s64 is31_breath_due_ms(struct is31_state *state, bool breathing, unsigned long *changed);
void is31_breath_shift(struct is31_state *state, unsigned long engines, s64 ns);

#endif
