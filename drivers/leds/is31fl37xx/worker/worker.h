/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The worker: when, and in which order. It alone uses the bus. It compares the
 * frame that is wanted with the one that is shown, and sends the difference.
 */
#ifndef IS31FL37XX_WORKER_H
#define IS31FL37XX_WORKER_H

#include <linux/irqreturn.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>

#include "state/state.h"

/* The bytes that is31_worker_init() needs for each dot */
#define IS31_WORKER_ARRAYS	4

#define IS31_REJOIN_MS		1000
/* A leader's glitch is not worth the pause of the clock that rejoining takes. */
#define IS31_FAILURES_TO_LEAVE	3
#define IS31_FAILURES_TO_IICRST	3
#define IS31_FAILURES_TO_SDB	2

/**
 * enum is31_chip_state - what the chip holds, once the step in hand has succeeded
 * @IS31_CHIP_UNKNOWN: Anything: after probe, resume, or a reset that was found.
 *	The next flush makes it SET_UP, or STARTED if lit followers need its clock.
 * @IS31_CHIP_LOST: Anything, as a transfer has failed. Only the retry timer goes on
 *	from here, as from UNKNOWN. Every state leads to these two.
 * @IS31_CHIP_SET_UP: Shut down, with its function registers set but not its dots.
 *	Loading those makes it ASLEEP. A chip that takes them only while it runs is STARTED.
 * @IS31_CHIP_ASLEEP: Shut down, and it holds all. Light makes it RUNNING, by way of
 *	STARTED if its dots need loading again. A refresh makes it SET_UP.
 * @IS31_CHIP_STARTED: Running, with no current. Loading its dots makes it RUNNING.
 * @IS31_CHIP_RUNNING: It shows its frame. Runtime PM or a stop makes a dark one ASLEEP.
 */
enum is31_chip_state {
	IS31_CHIP_UNKNOWN,
	IS31_CHIP_LOST,
	IS31_CHIP_SET_UP,
	IS31_CHIP_ASLEEP,
	IS31_CHIP_STARTED,
	IS31_CHIP_RUNNING,
};

/**
 * enum is31_sync_state - a chip's part on a SYNC line
 * @IS31_SYNC_OWN_CLOCK: It has none. Being set up, or a join, makes a follower WAITING.
 *	Its first follower makes a leader LEADING.
 * @IS31_SYNC_WAITING: A follower that is kept dark, on its own clock. Once the leader
 *	is PAUSED it becomes BLANKED. If the join fails it goes back to OWN_CLOCK.
 * @IS31_SYNC_BLANKED: A follower that is kept dark, on the leader's clock. The end of
 *	the join makes it FOLLOWING.
 * @IS31_SYNC_FOLLOWING: It may be lit while the leader is CLOCKING, and otherwise goes
 *	to OWN_CLOCK first. Another's join makes it BLANKED, and being set up WAITING.
 * @IS31_SYNC_LEADING: A leader whose clock is not known to run. A flush that leaves it
 *	running makes it CLOCKING. With no followers it goes to OWN_CLOCK.
 * @IS31_SYNC_CLOCKING: A leader whose clock runs, even if it is lost meanwhile. It
 *	becomes LEADING before it sleeps or is reset, which no lit follower allows.
 * @IS31_SYNC_PAUSED: A leader during a join, when all followers are known to be dark.
 *	Then it is LEADING again.
 */
enum is31_sync_state {
	IS31_SYNC_OWN_CLOCK,
	IS31_SYNC_WAITING,
	IS31_SYNC_BLANKED,
	IS31_SYNC_FOLLOWING,
	IS31_SYNC_LEADING,
	IS31_SYNC_CLOCKING,
	IS31_SYNC_PAUSED,
};

/* INTB is masked while a lost chip holds it low, and closed before it is freed. */
enum is31_irq_state { IS31_IRQ_ENABLED, IS31_IRQ_MASKED, IS31_IRQ_CLOSED };

enum is31_timer_id {
	IS31_TIMER_RETRY,
	IS31_TIMER_BREATH,
	IS31_TIMER_REFRESH,
	IS31_TIMER_DETECT,
	IS31_TIMER_JOIN,
	IS31_TIMER_UPKEEP,
	IS31_TIMERS
};

struct is31_worker;

/* A step runs with the bus lock held. An error from it means that the chip is lost. */
typedef int (*is31_step_t)(struct is31_worker *worker);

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

/**
 * struct is31_worker - the driver data of the chip's device
 * @config: the board's description
 * @events: calls to the layer above
 * @bus: the wires
 * @state: what is wanted
 * @flush_work: queued by each change of that
 * @last_use: jiffies of the last flush, its own or a follower's
 * @timer: the work that comes later
 * @chip_state: what the chip holds
 * @hw: the chip as its family sees it
 * @mode: its function registers; the run bit and the role follow from the two states
 * @shown: the frame that it has
 * @next: the frame that it is getting
 * @shown_serial: the last change of @state that has reached it
 * @flushed: woken after each step
 * @in_use: it holds a runtime PM reference, as it is lit or clocks a lit follower
 * @needs_sdb: it once did not answer while SDB was low
 * @failures: steps that have failed in a row
 * @failed_steps: and in all
 * @loss_logged: the log has yet to say that it is back
 * @log_limit: of such pairs of lines
 * @sync_state: its part on the SYNC line
 * @leader: whose SYNC output clocks this chip, or NULL
 * @follower_node: in the leader's @followers
 * @holds_clock: it counts in the leader's @lit_followers
 * @sync_lock: a leader's, held while followers come, go or join
 * @followers: a leader's; changes under @sync_lock and the bus lock
 * @lit_followers: those that are not known to be dark
 * @irq_state: of INTB
 * @irq_result: whether the last interrupt was this chip's
 * @storm_count: interrupts since @storm_start for which the lost chip could not be asked
 * @storm_start: jiffies
 * @faults_lock: guards the next two
 * @faults: IS31_FAULT_* for each dot, if the chip can detect them
 * @detections: how many have given results
 *
 * The bus lock guards all else that changes. Other chips and the layer above may
 * read @last_use, @shown_serial, @failures, @failed_steps and @sync_state without it.
 * Lock order: the leader's @sync_lock, the bus lock, the leader's, then the spinlocks.
 */
struct is31_worker {
	const struct is31_config *config;
	const struct is31_events *events;
	struct is31_bus *bus;
	struct is31_state *state;
	struct work_struct flush_work;
	unsigned long last_use;
	struct is31_timer timer[IS31_TIMERS];

	enum is31_chip_state chip_state;
	struct is31_hw hw;
	struct is31_mode mode;
	struct is31_frame shown;
	struct is31_frame next;
	unsigned long shown_serial;
	wait_queue_head_t flushed;
	bool in_use;
	bool needs_sdb;

	unsigned int failures;
	unsigned long failed_steps;
	bool loss_logged;
	struct ratelimit_state log_limit;

	enum is31_sync_state sync_state;
	struct is31_worker *leader;
	struct list_head follower_node;
	bool holds_clock;
	struct mutex sync_lock;		/* of the next two */
	struct list_head followers;
	unsigned int lit_followers;

	enum is31_irq_state irq_state;
	irqreturn_t irq_result;
	unsigned int storm_count;
	unsigned long storm_start;

	spinlock_t faults_lock;		/* of what follows */
	u8 *faults;
	u64 detections;
};

/* worker.c */
int is31_worker_init(struct is31_worker *worker, struct is31_state *state, struct is31_bus *bus,
		     u8 *arrays, const struct is31_events *events);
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

/* step.c */
void is31_set_chip_state(struct is31_worker *worker, enum is31_chip_state state);
void is31_set_sync_state(struct is31_worker *worker, enum is31_sync_state state);
void is31_schedule(struct is31_worker *worker, enum is31_timer_id id, unsigned int delay_ms);
void is31_schedule_within(struct is31_worker *worker, enum is31_timer_id id, unsigned int ms);
void is31_queue_flush(struct is31_worker *worker);
int is31_call_on_queue(struct is31_worker *worker, is31_step_t step);
int is31_run_traced(struct is31_worker *worker, is31_step_t step, bool upkeep);
#define is31_run(worker, step)	is31_run_traced(worker, step, false)

/* flush.c */
void is31_set_in_use(struct is31_worker *worker, bool in_use);
void is31_hold_clock(struct is31_worker *worker, bool hold);
void is31_raise_sdb_if_needed(struct is31_worker *worker);
int is31_write_functions(struct is31_worker *worker);
int is31_write_role(struct is31_worker *worker);
int is31_send_next(struct is31_worker *worker);
int is31_flush(struct is31_worker *worker);
int is31_flush_unless_lost(struct is31_worker *worker);
int is31_sleep(struct is31_worker *worker);

/* irq.c, upkeep.c, detect.c, sync.c */
int is31_breath_poll(struct is31_worker *worker);
int is31_irq_mute(struct is31_worker *worker);
int is31_verify(struct is31_worker *worker);
int is31_upkeep(struct is31_worker *worker);
int is31_refresh(struct is31_worker *worker);
int is31_detect_periodic(struct is31_worker *worker);
void is31_sync_join(struct is31_worker *worker);

static inline bool is31_stopped(const struct is31_worker *worker)
{
	return !is31_state_runs(worker->state);
}

static inline bool is31_is_set_up(const struct is31_worker *worker)
{
	return worker->chip_state >= IS31_CHIP_SET_UP;
}

static inline bool is31_is_running(const struct is31_worker *worker)
{
	return worker->chip_state >= IS31_CHIP_STARTED;
}

static inline bool is31_is_breathing(const struct is31_worker *worker)
{
	return is31_is_set_up(worker) && worker->mode.breathe;
}

static inline bool is31_is_blanked(const struct is31_worker *worker)
{
	return worker->sync_state == IS31_SYNC_WAITING || worker->sync_state == IS31_SYNC_BLANKED;
}

static inline bool is31_has_joined(const struct is31_worker *worker)
{
	return worker->sync_state == IS31_SYNC_BLANKED || worker->sync_state == IS31_SYNC_FOLLOWING;
}

/* While this is held, no pause of the SYNC clock blanks the chip. */
static inline struct mutex *is31_sync_lock(struct is31_worker *worker)
{
	return &(worker->leader ?: worker)->sync_lock;
}

#endif
