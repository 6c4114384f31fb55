/* SPDX-License-Identifier: GPL-2.0-only */
/* What users want of a chip, and the frame that this comes to. Nothing here sleeps. */
#ifndef IS31FL37XX_STATE_H
#define IS31FL37XX_STATE_H

#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "describe/describe.h"

#define IS31_COOLING_STATES	10
/* The bytes that is31_state_init() needs for each dot */
#define IS31_STATE_ARRAYS(family)	((family)->write_global ? 3 : 4)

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
#define IS31_SOURCE_BLINK	(IS31_ENGINES + 2)

/**
 * struct is31_display_area - the part of one chip that one display uses
 * @node: in the state's display_areas, for as long as it has tiles
 * @display: the display's device
 * @tiles: each struct is31fl37xx_tile that it has on this chip
 * @dimmer: the display's dimmer, set with the first level below 255
 * @dimmer_level: its level
 * @retain: the IS31FL37XX_RETAIN_* of what it shows
 */
struct is31_display_area {
	struct list_head node;
	struct device *display;
	struct list_head tiles;
	struct is31fl37xx_led *dimmer;
	u8 dimmer_level;
	u8 retain;
};

/**
 * enum is31_life - the life cycle of a chip's driver
 * @IS31_LIFE_PROBING: Changes queue nothing, and nothing lights. The end of probe makes it LIVE.
 * @IS31_LIFE_LIVE: Each change queues a flush. Suspend, shutdown or unbinding makes it STOPPING.
 * @IS31_LIFE_STOPPING: Only the LEDs that are to be retained may light. The last flush makes
 *	it STOPPED.
 * @IS31_LIFE_STOPPED: Changes queue nothing. Resume makes it LIVE.
 */
enum is31_life { IS31_LIFE_PROBING, IS31_LIFE_LIVE, IS31_LIFE_STOPPING, IS31_LIFE_STOPPED };

struct is31_state {
	const struct is31_config *config;
	struct workqueue_struct *queue;
	struct work_struct *work;	/* what a change queues */

	/* Guards the rest. Taken in any context. */
	spinlock_t lock;
	u8 *source;
	u8 *led_level;
	u8 *led_peak;		/* with no global current: the highest level of the dot's LED */
	u8 *tile_level;
	struct is31_engine engine[IS31_ENGINES];
	bool restart;		/* a run has yet to reach the chip */
	u8 dimmer;
	u8 full_dimmer;		/* its maximum, which an effect may take in its place */
	bool dimmer_blinks;
	u8 blink_steps;		/* as in struct is31_blink, while there are @blinkers */
	u16 blinkers;
	struct list_head display_areas;
	u8 cooling;
	bool audio;
	s8 audio_gain_db;
	enum is31_life life;	/* starts and stops running under the bus lock too */
	u8 keep;		/* while it is stopping: the IS31FL37XX_RETAIN_* that count */
	unsigned long serial;	/* counts the changes */
};

/* Everything that a chip shows at one time. */
struct is31_frame {
	u8 *level;
	u8 *engine;		/* 1-3, or 0 for a steady dot */
	struct is31_breath breath[IS31_ENGINES];
	u8 engines;		/* mask of those that drive a dot */
	bool restart;		/* the engines need the start sequence */
	struct is31_blink blink;
	u8 global;
	bool audio;
	s8 audio_gain_db;
	bool lit;
};

/* What dimming the dots of a frame takes */
struct is31_dimming {
	u32 share;		/* of the current that dimmers and cooling leave */
	u8 peak[IS31_MAX_DOTS];	/* the highest level in each dot's pixel */
	u8 dimmer[IS31_MAX_DOTS];	/* its picture-only dimmer, or 255 */
};

/* frame.c */
void is31_state_init(struct is31_state *state, const struct is31_config *config, u8 *arrays,
		     struct workqueue_struct *queue, struct work_struct *work);
void is31_set_life(struct is31_state *state, enum is31_life life, u8 keep);
unsigned long is31_compose(struct is31_state *state, struct is31_frame *frame, bool breathing);

static inline bool is31_state_runs(const struct is31_state *state)
{
	enum is31_life life = READ_ONCE(state->life);

	return life == IS31_LIFE_LIVE || life == IS31_LIFE_STOPPING;
}

/* Have the worker look at what is wanted. */
static inline void is31_kick(struct is31_state *state) __must_hold(&state->lock)
{
	lockdep_assert_held(&state->lock);

	state->serial++;
	if (is31_state_runs(state))
		queue_work(state->queue, state->work);
}

/* current.c */
u8 is31_dimmer_level(const struct is31_state *state) __must_hold(&state->lock);
u32 is31_current_share(const struct is31_state *state) __must_hold(&state->lock);
u32 is31_peak_load(const struct is31_config *config, const struct is31_frame *from,
		   const struct is31_frame *to);
unsigned int is31_affordable(const struct is31_config *config, u32 load);
bool is31_audio_affordable(const struct is31_config *config, u32 load);
void is31_dim_frame(const struct is31_config *config, struct is31_frame *frame,
		    struct is31_dimming *dimming);

/* breath.c */
unsigned int is31_step_ms(const struct is31_config *config, enum is31_phase phase, u8 step);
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
