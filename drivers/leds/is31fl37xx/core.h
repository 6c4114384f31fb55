/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of one chip, and the calls between the files of the core.
 *
 * LEDs, triggers, displays and sysfs only edit what is wanted, under a
 * spinlock. The worker owns the bus: it composes a frame from what is wanted,
 * compares it with the frame that is shown, and sends the difference.
 */
#ifndef IS31FL37XX_CORE_H
#define IS31FL37XX_CORE_H

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/regulator/consumer.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "chip.h"
#include "compat.h"
#include "tile.h"

#define IS31_SUPPLIES		3
#define IS31_COOLING_STATES	10
#define IS31_MAX_LOOPS		4095

enum is31_phase { IS31_RISE, IS31_HOLD, IS31_FALL, IS31_OFF, IS31_PHASES };

/* The settings of one breath engine. */
struct is31_breath {
	u8 step[IS31_PHASES];	/* 0 takes no time, n the shortest time << (n - 1) */
	u16 loops;		/* 0 is endless */
	u8 start;		/* enum is31_phase */
	bool end_on;
};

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

struct is31_wanted {
	u8 source[IS31_MAX_DOTS];
	u8 led_level[IS31_MAX_DOTS];
	u8 tile_level[IS31_MAX_DOTS];
	struct is31_engine engine[IS31_ENGINES];
	const unsigned long *only;	/* if set, just the LEDs on these dots may light */
	u8 dimmer;
	u8 cooling;
	bool audio;
	s8 audio_gain_db;
	unsigned long serial;		/* counts the changes */
};

/* Everything that a chip shows at one time. */
struct is31_frame {
	u8 level[IS31_MAX_DOTS];
	u8 engine[IS31_MAX_DOTS];	/* 1-3, or 0 for a steady dot */
	struct is31_breath breath[IS31_ENGINES];
	u8 engines;			/* mask of those that drive a dot */
	bool restart;			/* the engines need the start sequence */
	u8 global;
	bool audio;
	s8 audio_gain_db;
	bool lit;
};

enum is31_sync { IS31_SYNC_NONE, IS31_SYNC_LEADER, IS31_SYNC_FOLLOWER };

/* The switches that share a chip's configuration register. */
struct is31_mode {
	bool run;
	bool breathe;
	bool audio;
	s8 audio_gain_db;
	enum is31_sync sync;
};

/* What the board's description comes to. It does not change after probe. */
struct is31_config {
	const char *label;
	u32 iset_ohms;
	u32 full_ua;		/* a dot's peak current at global_steps */
	u8 global_limit;
	u32 budget_ua;		/* 0 for none */
	u32 full_load;		/* the sum of level x scale that averages full_ua */
	s8 option[IS31_OPTIONS];
	u32 pwm_hz;
	u8 rows;		/* SW pins that dots may use */
	bool rows_given;
	u8 scan_code;		/* the family's code for the scanned pins */
	bool phase_delay;
	bool audio_input;
	bool cooling;
	u16 breath_step_ms;	/* the shortest time */
	u8 min_off_step;
	u16 scans_us;		/* what detection needs: two scans, with a margin */
	u8 scale[IS31_MAX_DOTS];
	DECLARE_BITMAP(described, IS31_MAX_DOTS);
	DECLARE_BITMAP(mentioned, IS31_MAX_DOTS);	/* by disabled nodes too */
	DECLARE_BITMAP(keep_suspended, IS31_MAX_DOTS);
	DECLARE_BITMAP(keep_shutdown, IS31_MAX_DOTS);
};

/* An LED class device: a multicolor one if mc.num_colors is set. */
struct is31_led {
	struct led_classdev_mc mc;
	struct is31_chip *chip;
	struct list_head node;
	struct fwnode_handle *np;
	bool named_by_node;	/* it has a label or a function */
	u8 brightness;		/* under the chip's lock */
	u8 engine;		/* 1-3 or 0; changes under that and the breath lock */
	u8 count;
	u16 loops;		/* of its hw_pattern; under the breath lock, as is @recount */
	bool recount;		/* @loops has yet to be checked */
	struct mc_subled dots[];	/* channel is the dot */
};

struct is31_grid {
	struct is31fl37xx_tile tile;
	struct is31_chip *chip;
	struct list_head node;
	struct fwnode_handle *np;
	u16 colors;		/* mask of colour IDs; 0 in a single-colour grid */
	u8 dimmer;		/* its display's, under the chip's lock */
	struct device *display;	/* under the chip's lock */
	struct is31fl37xx_dot dots[];
};

struct is31_faults {
	bool valid;
	DECLARE_BITMAP(open, IS31_MAX_DOTS);
	DECLARE_BITMAP(shorted, IS31_MAX_DOTS);
};

/* A step of the worker, which runs with the bus lock held. */
typedef int (*is31_step_t)(struct is31_chip *chip);

struct is31_timer {
	struct delayed_work work;
	struct is31_chip *chip;
	is31_step_t step;
	unsigned long due;		/* jiffies; under the bus lock */
	unsigned int interval_ms;	/* repeats if set; under the bus lock */
};

enum is31_timer_id {
	IS31_TIMER_RETRY,
	IS31_TIMER_BREATH,
	IS31_TIMER_REFRESH,
	IS31_TIMER_DETECT,
	IS31_TIMER_JOIN,
	IS31_TIMERS
};

struct is31_line;
struct is31_slice;

/*
 * Lock order: the leader's sync_lock, bus_lock, the leader's bus_lock, breath_lock, lock.
 */
struct is31_chip {
	struct device *dev;
	const struct is31_info *info;
	const struct is31_family *family;
	struct is31_config config;
	unsigned int dots;
	struct list_head leds;
	struct list_head grids;
	struct is31_led *dimmer;
	struct work_struct pattern_work;
	struct list_head registry_node;
	struct is31_chip *leader;
	struct is31_line *sdb;
	struct is31_line *iicrst;
	struct regulator_bulk_data supplies[IS31_SUPPLIES];
	unsigned int supply_count;
	bool powered;
	bool left_lit;		/* by a system shutdown, so its pins and supplies stay */

	/* A leader's: held while followers join, come or go. */
	struct mutex sync_lock;

	/* Guards the members down to breath_lock. Taken in any context. */
	spinlock_t lock;
	struct is31_wanted wanted;
	struct is31_faults faults;
	bool parked;		/* the worker is stopped; changes under bus_lock too */
	bool keep_dimmer;	/* ignore the 0 that follows the audio trigger */

	/* Guards which LEDs are on which engine. */
	struct mutex breath_lock;

	/* Guards the bus, and the members from here on. */
	struct mutex bus_lock;
	struct is31_bus bus;
	struct is31_frame shown;
	struct is31_frame next;
	struct is31_mode mode;
	bool configured;	/* mode, settings and the global current are known */
	bool loaded;		/* so are the per-dot registers */
	bool breath_stale;	/* a run has yet to reach the chip */
	int page;		/* negative if unknown */
	bool witness;		/* the page lock was left open, to reveal a reset */
	unsigned int edges_seen;	/* of SDB and IICRST */
	struct is31_slice *slice;	/* while set, writes are cut down to it */
	u16 upkeep_at;		/* the bytes that this pass of upkeep has rewritten */
	unsigned long last_use;	/* jiffies; written without the lock */
	struct delayed_work upkeep_work;
	ktime_t lit_at;
	bool sdb_high;
	bool needs_sdb;		/* it did not answer at first while SDB was low */
	bool busy;		/* holds a runtime PM reference */
	struct ratelimit_state irq_limit;
	bool irq_masked;
	bool irq_closing;
	struct list_head followers;
	struct list_head follower_node;	/* under the leader's bus lock */
	unsigned int busy_followers;
	bool clock_paused;
	bool blanked;		/* a follower, while it may have no clock */
	int error;		/* why the current step lost the chip */
	unsigned int failures;	/* steps that have failed in a row */
	bool loss_logged;
	struct ratelimit_state log_limit;
	unsigned int messages;	/* for tracing, as is @bytes */
	unsigned int bytes;
	struct work_struct flush_work;
	struct is31_timer timer[IS31_TIMERS];

	/* Written under bus_lock, read without. */
	unsigned long bus_errors;
	unsigned long failed_steps;
	unsigned long shown_serial;
	wait_queue_head_t flushed;
};

static inline struct is31_led *is31_to_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct is31_led, mc.led_cdev);
}

static inline bool is31_has(const struct is31_chip *chip, unsigned int feature)
{
	return chip->family->features & feature;
}

/* While this is held, no pause of the SYNC clock blanks the chip. */
static inline struct mutex *is31_sync_lock(struct is31_chip *chip)
{
	return &(chip->leader ?: chip)->sync_lock;
}

/* worker.c */
int is31_workqueue_create(void);
void is31_workqueue_destroy(void);
void is31_worker_init(struct is31_chip *chip);
void is31_kick(struct is31_chip *chip);
int is31_run(struct is31_chip *chip, is31_step_t step);
int is31_call(struct is31_chip *chip, is31_step_t step);
void is31_schedule_by(struct is31_chip *chip, enum is31_timer_id id, unsigned int delay_ms);
void is31_set_interval(struct is31_chip *chip, enum is31_timer_id id, unsigned int ms);
void is31_forget(struct is31_chip *chip, int error);
int is31_bring_up(struct is31_chip *chip);
void is31_start(struct is31_chip *chip);
void is31_park(struct is31_chip *chip, const unsigned long *keep);

/* flush.c */
int is31_show(struct is31_chip *chip);
int is31_update(struct is31_chip *chip);
int is31_flush(struct is31_chip *chip);
int is31_sleep(struct is31_chip *chip);
int is31_check(struct is31_chip *chip);
int is31_write_all_dots(struct is31_chip *chip);

/* upkeep.c */
int is31_verify(struct is31_chip *chip);
int is31_upkeep(struct is31_chip *chip);
int is31_refresh(struct is31_chip *chip);

/* frame.c */
unsigned long is31_compose(struct is31_chip *chip, struct is31_frame *frame);

/* current.c */
u32 is31_iset_limit(struct is31_chip *chip, u32 max_ua);
u32 is31_lowest_dot_ua(const struct is31_chip *chip);
u32 is31_lowest_budget_ua(const struct is31_chip *chip);
u8 is31_scale_for(const struct is31_chip *chip, u32 max_ua);
u8 is31_test_scale(const struct is31_chip *chip, unsigned int dot);
u8 is31_dimmed_global(const struct is31_chip *chip);
u32 is31_load(const struct is31_chip *chip, const struct is31_frame *frame);
u32 is31_peak_load(const struct is31_chip *chip, const struct is31_frame *from,
		   const struct is31_frame *to);
unsigned int is31_affordable(const struct is31_chip *chip, u32 load);
bool is31_audio_affordable(const struct is31_chip *chip, u32 load);

/* leds.c */
void is31_led_paint(struct is31_led *led);
int is31_leds_register(struct is31_chip *chip);
void is31_leds_seal(struct is31_chip *chip);

/* dimmer.c */
void is31_dimmer_init(struct is31_chip *chip);
int is31_cooling_register(struct is31_chip *chip);
extern struct led_trigger is31_audio_trigger;

/* breath.c */
void is31_breath_init(struct is31_chip *chip);
unsigned int is31_step_ms(const struct is31_chip *chip, u8 step);
int is31_nearest_step(const struct is31_chip *chip, enum is31_phase phase, unsigned int ms);
void is31_engine_play(struct is31_chip *chip, unsigned int index,
		      const struct is31_breath *breath);
void is31_engine_join(struct is31_led *led, unsigned int index);
void is31_engine_leave(struct is31_led *led);
void is31_breath_compose(struct is31_chip *chip, struct is31_frame *frame);
int is31_breath_start(struct is31_chip *chip);
int is31_breath_poll(struct is31_chip *chip);
int is31_breath_check(struct is31_chip *chip, unsigned long flags);
void is31_breath_settle(struct is31_chip *chip);

/* abm.c */
extern struct led_trigger is31_abm_triggers[IS31_ENGINES];

/* pattern.c */
int is31_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern, u32 len, int repeat);
int is31_pattern_clear(struct led_classdev *cdev);

/* irq.c */
int is31_irq_request(struct is31_chip *chip);
int is31_irq_mute(struct is31_chip *chip);
void is31_irq_unmask(struct is31_chip *chip);

/* fault.c */
int is31_detect(struct is31_chip *chip);
int is31_detect_periodic(struct is31_chip *chip);

/* sysfs.c */
extern const struct attribute_group is31_led_fault_group;

/* power.c */
int is31_power_init(struct is31_chip *chip);
int is31_power_on(struct is31_chip *chip);
void is31_set_busy(struct is31_chip *chip, bool busy);

/* lines.c */
int is31_lines_get(struct is31_chip *chip);
void is31_set_sdb(struct is31_chip *chip, bool high);
void is31_pulse_iicrst(struct is31_chip *chip);
int is31_check_sdb(struct is31_chip *chip);
void is31_hold_lines(struct is31_chip *chip);
void is31_release_lines(struct is31_chip *chip);

/* sync.c */
int is31_sync_attach(struct is31_chip *chip);
int is31_sync_update(struct is31_chip *chip);
void is31_sync_join(struct is31_chip *chip);
void is31_sync_demand(struct is31_chip *chip, bool busy);
void is31_sync_lost(struct is31_chip *leader);

/* registry.c */
int is31_registry_add(struct is31_chip *chip);
struct is31_chip *is31_registry_link(struct device *consumer, struct fwnode_handle *np);
bool is31_node_is_chip(const struct fwnode_handle *np);

#endif
