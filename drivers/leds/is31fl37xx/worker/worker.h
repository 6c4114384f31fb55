/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The worker: when, and in which order. It alone uses the bus. It compares the
 * frame that is wanted with the one that is shown, and sends the difference.
 */
#ifndef IS31FL37XX_WORKER_H
#define IS31FL37XX_WORKER_H

#include <linux/ratelimit.h>
#include <linux/wait.h>

#include "state/state.h"

/* The bytes that is31_worker_init() needs for each dot */
#define IS31_WORKER_ARRAYS	5

struct is31_worker;

/* A step runs with the bus lock held. An error from it means that the chip is lost. */
typedef int (*is31_step_t)(struct is31_worker *worker);

enum is31_timer_id {
	IS31_TIMER_RETRY,
	IS31_TIMER_BREATH,
	IS31_TIMER_REFRESH,
	IS31_TIMER_DETECT,
	IS31_TIMER_JOIN,
	IS31_TIMER_UPKEEP,
	IS31_TIMERS
};

struct is31_timer {
	struct delayed_work work;
	struct is31_worker *worker;
	unsigned long due;		/* jiffies */
	unsigned int interval_ms;	/* it repeats if this is set */
};

/* How the layer above hears from the worker */
struct is31_events {
	/* The run of an engine has finished, or begun anew. */
	void (*engine)(struct is31_worker *worker, unsigned int index);
	/* The IS31_FAULT_* in @changed, a byte for each dot, have changed. */
	void (*faults)(struct is31_worker *worker, const u8 *changed);
};

/*
 * The driver data of the chip's device.
 * Lock order: the leader's sync_lock, the bus lock, the leader's, then the spinlocks.
 */
struct is31_worker {
	const struct is31_config *config;
	const struct is31_events *events;
	struct is31_bus *bus;
	struct is31_state *state;
	struct is31_worker *leader;	/* whose SYNC output clocks this chip */
	struct work_struct flush_work;
	unsigned long last_use;		/* jiffies */

	/* A leader's: held while followers come, go or are blanked. */
	struct mutex sync_lock;
	struct list_head followers;	/* changes under the bus lock too */
	struct list_head follower_node;

	/* Guards the results of detection. */
	spinlock_t faults_lock;
	u8 *faults;
	bool faults_valid;

	/* The bus lock guards the rest. */
	struct is31_hw hw;
	struct is31_mode mode;
	struct is31_frame shown;
	struct is31_frame next;
	bool configured;	/* the function registers are known to hold @mode */
	bool loaded;		/* and the per-dot registers @shown */
	bool needs_sdb;		/* it once did not answer while SDB was low */
	bool busy;		/* holds a runtime PM reference, and its leader's clock */
	ktime_t lit_at;
	unsigned int upkeep_at;	/* the bytes that this pass of upkeep has rewritten */
	unsigned int busy_followers;
	bool clock_paused;
	bool blanked;		/* a follower, while it may have no clock */
	bool irq_masked;
	bool irq_closing;
	unsigned int irq_unasked;	/* interrupts since @irq_since, in this loss alone */
	unsigned long irq_since;	/* jiffies */
	bool loss_logged;
	struct ratelimit_state log_limit;
	struct is31_timer timer[IS31_TIMERS];

	/* These may be read without it. */
	unsigned int failures;	/* steps that have failed in a row */
	unsigned long failed_steps;
	unsigned long shown_serial;
	wait_queue_head_t flushed;
};

/* worker.c */
void is31_worker_init(struct is31_worker *worker, struct is31_state *state, struct is31_bus *bus,
		      u8 *arrays, void *priv, const struct is31_events *events);
int is31_bring_up(struct is31_worker *worker);
void is31_start(struct is31_worker *worker);
void is31_stop(struct is31_worker *worker, u8 keep);

/* power.c */
int is31_runtime_suspend(struct device *dev);
int is31_suspend(struct device *dev);
int is31_resume(struct device *dev);
void is31_shut_down(struct is31_worker *worker);

int is31_detect(struct is31_worker *worker);
int is31_irq_request(struct is31_worker *worker);
int is31_sync_attach(struct is31_worker *worker, struct is31_worker *leader);
void is31_set_interval(struct is31_worker *worker, enum is31_timer_id id, unsigned int ms);

/* The rest is for this layer, from the bottom up. */

/* timer.c */
void is31_schedule(struct is31_worker *worker, enum is31_timer_id id, unsigned int delay_ms);
void is31_schedule_by(struct is31_worker *worker, enum is31_timer_id id, unsigned int delay_ms);
int is31_call(struct is31_worker *worker, is31_step_t step);
void is31_wake_worker(struct is31_worker *worker);

/* step.c */
void is31_forget(struct is31_worker *worker);
int is31_run(struct is31_worker *worker, is31_step_t step);
int is31_run_as(struct is31_worker *worker, is31_step_t step, bool upkeep);

/* flush.c */
int is31_write_all_dots(struct is31_worker *worker);
void is31_make_heard(struct is31_worker *worker);
int is31_write_functions(struct is31_worker *worker);
int is31_show(struct is31_worker *worker, bool busy, enum is31_sync role);
int is31_sleep(struct is31_worker *worker);

/* update.c */
void is31_set_busy(struct is31_worker *worker, bool busy);
int is31_present(struct is31_worker *worker, bool blankable);
int is31_update(struct is31_worker *worker);
int is31_flush(struct is31_worker *worker);

/* irq.c, upkeep.c, detect.c, sync.c */
int is31_breath_poll(struct is31_worker *worker);
int is31_irq_mute(struct is31_worker *worker);
int is31_verify(struct is31_worker *worker);
int is31_upkeep(struct is31_worker *worker);
int is31_refresh(struct is31_worker *worker);
int is31_detect_periodic(struct is31_worker *worker);
void is31_sync_join(struct is31_worker *worker);

#define IS31_REJOIN_MS		1000
/* A leader's glitch is not worth the pause of the clock that rejoining takes. */
#define IS31_FAILURES_TO_LEAVE	3
#define IS31_FAILURES_TO_IICRST	3
#define IS31_FAILURES_TO_SDB	2

static inline bool is31_stopped(const struct is31_worker *worker)
{
	return READ_ONCE(worker->state->stopped);
}

static inline bool is31_breathing(const struct is31_worker *worker)
{
	return worker->configured && worker->mode.breathe;
}

/* While this is held, no pause of the SYNC clock blanks the chip. */
static inline struct mutex *is31_sync_lock(struct is31_worker *worker)
{
	return &(worker->leader ?: worker)->sync_lock;
}

#endif
