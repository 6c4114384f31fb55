// SPDX-License-Identifier: GPL-2.0-only
/*
 * One flush, in the order in which it happens. is31_send_next(), near the end, calls
 * the parts in turn. No limit is passed after any byte on the way.
 */

#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/string.h>

#include "worker/worker.h"

/*
 * 1. A chip that is to be lit stays awake, and so does its leader. The worker wakes
 * a chip by itself, so runtime PM only decides when a dark one goes back to sleep.
 */
void is31_set_in_use(struct is31_worker *worker, bool in_use)
{
	struct device *dev = worker->bus->dev;

	if (worker->in_use == in_use)
		return;

	worker->in_use = in_use;
	if (in_use) {
		pm_runtime_get(dev);
	} else {
		pm_runtime_mark_last_busy(dev);
		pm_runtime_put_autosuspend(dev);
	}
}

void is31_hold_clock(struct is31_worker *worker, bool hold)
{
	struct is31_worker *leader = worker->leader;

	if (!leader || worker->holds_clock == hold)
		return;

	worker->holds_clock = hold;
	mutex_lock_nested(&leader->bus->lock, SINGLE_DEPTH_NESTING);
	leader->lit_followers += hold ? 1 : -1;
	/* A lost leader skips the flush, and must not go to sleep either. */
	if (hold)
		is31_set_in_use(leader, true);
	is31_run(leader, is31_flush_unless_lost);
	mutex_unlock(&leader->bus->lock);
}

/* 2. Its part on the SYNC line. A follower is never lit on a clock that may not run. */
static void is31_choose_follower_state(struct is31_worker *worker)
{
	const struct is31_worker *leader = worker->leader;
	bool lit = worker->next.lit && worker->next.global;

	if (!is31_is_set_up(worker))
		is31_schedule_within(worker, IS31_TIMER_JOIN, 0);
	if (READ_ONCE(leader->failures) < IS31_FAILURES_TO_LEAVE &&
	    (!lit || READ_ONCE(leader->sync_state) == IS31_SYNC_CLOCKING))
		return;

	is31_set_sync_state(worker, is31_is_blanked(worker) ? IS31_SYNC_WAITING :
							      IS31_SYNC_OWN_CLOCK);
	is31_schedule_within(worker, IS31_TIMER_JOIN, IS31_REJOIN_MS);
}

static void is31_choose_leader_state(struct is31_worker *worker)
{
	/* At system shutdown a lit follower may be removed, and stay lit. */
	if (list_empty(&worker->followers) && !worker->lit_followers)
		is31_set_sync_state(worker, IS31_SYNC_OWN_CLOCK);
	else if (worker->sync_state == IS31_SYNC_OWN_CLOCK)
		is31_set_sync_state(worker, IS31_SYNC_LEADING);
}

static void is31_stop_clocking(struct is31_worker *worker)
{
	if (worker->sync_state == IS31_SYNC_CLOCKING)
		is31_set_sync_state(worker, IS31_SYNC_LEADING);
}

/* 3. The function registers. Most chips take them while SDB is low. */
void is31_raise_sdb_if_needed(struct is31_worker *worker)
{
	if (worker->needs_sdb)
		is31_set_sdb(worker->bus, true);
}

/* A dip of the supply may have garbled them, and SDB must not rise on that. */
int is31_write_functions(struct is31_worker *worker)
{
	/* Dots that are loaded while it runs must get no current meanwhile. */
	if (is31_is_running(worker) || worker->config->family->load_running)
		worker->mode.global = 0;
	else
		worker->mode.global = worker->next.global;

	return is31_hw_set_up(&worker->hw);
}

static int is31_write_mode(struct is31_worker *worker)
{
	return worker->config->family->write_mode(&worker->hw);
}

/* Take a chip in any state to a dark one. */
static int is31_set_up(struct is31_worker *worker)
{
	/* A reset would stop the clock of lit followers. */
	bool clocking = worker->sync_state == IS31_SYNC_CLOCKING && worker->lit_followers;
	int ret;

	if (!clocking)
		is31_stop_clocking(worker);

	ret = is31_power_on(worker->bus);
	if (ret)
		return ret;

	is31_repeat_sdb(worker->bus);
	is31_raise_sdb_if_needed(worker);
	worker->mode = (struct is31_mode){ .role = clocking ? IS31_ROLE_LEADER : IS31_ROLE_NONE };
	worker->shown.lit = false;
	is31_set_chip_state(worker, clocking ? IS31_CHIP_STARTED : IS31_CHIP_SET_UP);

	ret = is31_hw_reset(&worker->hw);
	if (ret)
		return ret;

	return is31_write_functions(worker);
}

int is31_write_role(struct is31_worker *worker)
{
	enum is31_role role = is31_has_joined(worker) ? IS31_ROLE_FOLLOWER : IS31_ROLE_NONE;

	if (worker->sync_state == IS31_SYNC_LEADING || worker->sync_state == IS31_SYNC_CLOCKING)
		role = IS31_ROLE_LEADER;
	if (role == worker->mode.role)
		return 0;

	worker->mode.role = role;

	return is31_write_mode(worker);
}

/* A breath of the whole chip starts before its picture is written, or that would flash first. */
static bool is31_fades_in(const struct is31_worker *worker)
{
	return worker->next.restart && is31_chip_breathes(worker->config);
}

/* 4. All dots, while the chip is shut down or has no current: no order of writes can flash. */
static int is31_load_dots(struct is31_worker *worker)
{
	if (is31_fades_in(worker))
		memset(worker->shown.level, 0, worker->config->dots);
	else
		memcpy(worker->shown.level, worker->next.level, worker->config->dots);
	memset(worker->shown.engine, 0, worker->config->dots);
	is31_set_chip_state(worker, is31_is_running(worker) ? IS31_CHIP_RUNNING : IS31_CHIP_ASLEEP);

	return is31_hw_write_dots(&worker->hw, worker->shown.level, worker->shown.engine);
}

/*
 * Only the function registers are promised to work while SDB is low. The rest
 * wait for the first light: raising a shared line any sooner would show
 * whatever a neighbour that is not yet probed has kept from before a reboot.
 */
static int is31_stay_asleep(struct is31_worker *worker)
{
	is31_set_sdb(worker->bus, false);
	if (worker->chip_state == IS31_CHIP_ASLEEP || worker->bus->sdb)
		return 0;

	return is31_load_dots(worker);
}

static int is31_wake(struct is31_worker *worker)
{
	enum is31_verdict verdict;
	int ret;

	is31_set_sdb(worker->bus, true);
	if (worker->chip_state == IS31_CHIP_RUNNING)
		return 0;

	if (worker->chip_state == IS31_CHIP_ASLEEP) {
		ret = is31_hw_check(&worker->hw, &verdict);
		if (ret || verdict == IS31_INTACT)
			return ret;
	}

	if (worker->config->family->load_running && !is31_is_running(worker)) {
		is31_set_chip_state(worker, IS31_CHIP_STARTED);
		ret = is31_write_mode(worker);
		if (ret)
			return ret;
	}

	ret = is31_load_dots(worker);
	if (ret || !worker->config->scale)
		return ret;

	/* The scaling is what tells of a dip, so one just before it would go unseen. */
	return worker->config->family->write_functions(&worker->hw);
}

/* 5. The frame: less current, the levels, blinks and engines, and then more current. */
static int is31_write_global(struct is31_worker *worker, u8 global)
{
	if (global == worker->mode.global || !worker->config->family->write_global)
		return 0;

	worker->mode.global = global;

	return worker->config->family->write_global(&worker->hw);
}

/* To what every picture on the way to the next one can afford */
static int is31_lower_current(struct is31_worker *worker)
{
	const struct is31_config *config = worker->config;
	const struct is31_frame *next = &worker->next;
	u32 peak = config->budget_ua ? is31_peak_load(config, &worker->shown, next) : 0;
	u8 global = min(worker->mode.global, next->global);
	int ret;

	ret = is31_write_global(worker, min_t(unsigned int, global, is31_affordable(config, peak)));
	if (ret || !worker->mode.audio || (next->audio && is31_audio_affordable(config, peak)))
		return ret;

	worker->mode.audio = false;

	return is31_write_mode(worker);
}

static int is31_write_levels(struct is31_worker *worker)
{
	int ret;

	ret = worker->config->family->write_levels(&worker->hw, worker->shown.level,
						   worker->next.level);
	if (ret)
		return ret;

	memcpy(worker->shown.level, worker->next.level, worker->config->dots);
	if (is31_is_running(worker))
		return 0;

	/* Output comes on only once the dots are right. */
	is31_set_chip_state(worker, IS31_CHIP_RUNNING);

	return is31_write_mode(worker);
}

static int is31_start_engines(struct is31_worker *worker)
{
	const struct is31_breath_ops *ops = worker->config->family->breath;
	unsigned long old_flags;
	int ret;

	/* A dot that is leaving must not show the start of the new run. */
	if (!ops->whole_chip) {
		ret = ops->release(&worker->hw, worker->shown.engine, worker->next.engine);
		if (ret)
			return ret;
	}

	worker->mode.breathe = true;
	ret = ops->start(&worker->hw, worker->next.breath);
	if (ret)
		return ret;

	is31_breath_started(worker->state, &worker->next);

	/* A flag from before must not end one of the new runs. */
	return ops->read_finished(&worker->hw, &old_flags);
}

/* Engines start before dots join them, so that no dot shows the end of an old run. */
static int is31_write_engines(struct is31_worker *worker)
{
	const struct is31_breath_ops *ops = worker->config->family->breath;
	const struct is31_frame *next = &worker->next;
	struct is31_frame *shown = &worker->shown;
	int ret;

	if (!ops->whole_chip) {
		ret = next->restart ? is31_start_engines(worker) : 0;
		if (ret)
			return ret;

		ret = ops->assign(&worker->hw, shown->engine, next->engine);
		if (ret)
			return ret;
	}

	memcpy(shown->engine, next->engine, worker->config->dots);
	shown->engines = next->engines;
	if (next->engines || !worker->mode.breathe)
		return 0;

	worker->mode.breathe = false;

	return is31_write_mode(worker);
}

static int is31_raise_current(struct is31_worker *worker)
{
	const struct is31_frame *next = &worker->next;
	struct is31_mode *mode = &worker->mode;
	int ret;

	ret = is31_write_global(worker, next->global);
	if (ret || !next->audio || (mode->audio && mode->audio_gain_db == next->audio_gain_db))
		return ret;

	mode->audio = true;
	mode->audio_gain_db = next->audio_gain_db;

	return is31_write_mode(worker);
}

static int is31_write_frame(struct is31_worker *worker)
{
	const struct is31_blink_ops *blink = worker->config->family->blink;
	const struct is31_frame *next = &worker->next;
	struct is31_frame *shown = &worker->shown;
	bool engines = next->restart || memcmp(shown->engine, next->engine, worker->config->dots);
	bool was_running = is31_is_running(worker);
	int ret;

	ret = is31_lower_current(worker);
	if (ret)
		return ret;

	ret = is31_fades_in(worker) ? is31_start_engines(worker) : 0;
	if (ret)
		return ret;

	ret = is31_write_levels(worker);
	if (ret)
		return ret;

	ret = blink ? blink->write(&worker->hw, &next->blink) : 0;
	if (ret)
		return ret;

	ret = engines || worker->mode.breathe ? is31_write_engines(worker) : 0;
	if (ret)
		return ret;

	ret = is31_raise_current(worker);
	if (ret)
		return ret;

	if (!shown->lit || !was_running)
		worker->hw.lit_at = ktime_get();
	shown->lit = next->lit && next->global;

	return engines || !was_running ? is31_hw_expect_levels(&worker->hw) : 0;
}

/* Parts 3 to 5 */
static int is31_write_chip(struct is31_worker *worker, bool in_use)
{
	int ret = 0;

	if (!is31_is_set_up(worker)) {
		ret = is31_set_up(worker);
	} else if (in_use && !is31_is_running(worker)) {
		is31_raise_sdb_if_needed(worker);
		ret = is31_write_functions(worker);
	}
	if (ret)
		return ret;

	ret = is31_write_role(worker);
	if (ret)
		return ret;

	if (!in_use && !is31_is_running(worker))
		return is31_stay_asleep(worker);

	ret = is31_wake(worker);
	if (ret)
		return ret;

	return is31_write_frame(worker);
}

/* Make the chip show worker->next, which is what is wanted, or a test frame. */
int is31_send_next(struct is31_worker *worker)
{
	bool in_use = worker->next.lit || worker->lit_followers;
	int ret;

	lockdep_assert_held(&worker->bus->lock);

	if (in_use) {
		is31_set_in_use(worker, true);
		is31_hold_clock(worker, true);
	}

	if (worker->leader)
		is31_choose_follower_state(worker);
	else
		is31_choose_leader_state(worker);

	ret = is31_write_chip(worker, in_use);
	is31_set_in_use(worker, in_use);
	if (ret)
		return ret;

	/* Only now is a leader's clock known to run, and a follower known to be dark. */
	if (worker->sync_state == IS31_SYNC_LEADING && is31_is_running(worker))
		is31_set_sync_state(worker, IS31_SYNC_CLOCKING);
	is31_hold_clock(worker, in_use);

	return 0;
}

/* Make the chip show what is wanted. */
int is31_flush(struct is31_worker *worker)
{
	unsigned long serial = is31_compose(worker->state, &worker->next,
					    is31_is_breathing(worker));
	int ret;

	/* A follower that is set up anew waits in the dark to join, unless it is stopping. */
	if (worker->leader && !is31_is_set_up(worker)) {
		bool stopping = READ_ONCE(worker->state->life) == IS31_LIFE_STOPPING;

		is31_set_sync_state(worker, stopping ? IS31_SYNC_OWN_CLOCK : IS31_SYNC_WAITING);
	}
	if (is31_is_blanked(worker))
		worker->next.global = 0;

	ret = is31_send_next(worker);
	if (!ret && !is31_is_blanked(worker))
		WRITE_ONCE(worker->shown_serial, serial);

	return ret;
}

/* A lost chip is left to the retry timer, however busy its LEDs are. */
int is31_flush_unless_lost(struct is31_worker *worker)
{
	return worker->chip_state == IS31_CHIP_LOST ? 0 : is31_flush(worker);
}

/* Later: shut a dark chip down. It keeps its registers. */
int is31_sleep(struct is31_worker *worker)
{
	int ret = 0;

	if (worker->in_use)
		return 0;

	is31_stop_clocking(worker);
	if (is31_is_running(worker)) {
		is31_set_chip_state(worker, IS31_CHIP_ASLEEP);
		worker->mode.breathe = false;
		worker->mode.audio = false;
		ret = is31_write_mode(worker);
	}

	is31_set_sdb(worker->bus, false);

	return ret;
}
