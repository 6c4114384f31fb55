// SPDX-License-Identifier: GPL-2.0-only
/* Taking a chip from the frame that it shows to the next one, in a safe order. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "worker/worker.h"

static int is31_write_mode(struct is31_worker *worker)
{
	return worker->config->family->write_mode(&worker->hw);
}

static int is31_write_global(struct is31_worker *worker, u8 global)
{
	if (global == worker->mode.global || !worker->config->family->write_global)
		return 0;

	worker->mode.global = global;

	return worker->config->family->write_global(&worker->hw);
}

/* Write every per-dot register, whatever it is thought to hold. */
int is31_write_all_dots(struct is31_worker *worker)
{
	const struct is31_family *family = worker->config->family;
	int ret = 0;

	if (family->write_wiring)
		ret = family->write_wiring(&worker->hw);
	if (!ret && family->breath)
		ret = family->breath->assign(&worker->hw, NULL, worker->shown.engine);

	return ret ?: family->write_levels(&worker->hw, NULL, worker->shown.level);
}

/* Only while the chip is shut down or has no current, when no order of writes can flash. */
static int is31_load_dots(struct is31_worker *worker)
{
	memcpy(worker->shown.level, worker->next.level, worker->config->dots);
	memset(worker->shown.engine, 0, worker->config->dots);
	worker->loaded = true;

	return is31_write_all_dots(worker);
}

/* Before the function registers are written, which most chips take while SDB is low. */
void is31_make_heard(struct is31_worker *worker)
{
	if (worker->needs_sdb)
		is31_set_sdb(worker->bus, true);
}

/* A dip of the supply may have garbled them, and SDB must not rise on that. */
int is31_write_functions(struct is31_worker *worker)
{
	const struct is31_family *family = worker->config->family;

	/* Dots that are loaded while it runs must get no current meanwhile. */
	worker->mode.global = worker->mode.run || family->load_running ? 0 : worker->next.global;
	worker->hw.page = -1;

	return family->write_functions(&worker->hw);
}

/* Take a chip in any state to a dark one, with its function registers set. */
static int is31_configure(struct is31_worker *worker)
{
	const struct is31_part *part = worker->config->part;
	/* A reset would stop the clock of lit followers. */
	bool clocking = worker->busy_followers && worker->mode.run &&
			worker->mode.sync == IS31_SYNC_LEADER;
	int ret;

	ret = is31_power_on(worker->bus);
	if (ret)
		return ret;

	is31_repeat_sdb(worker->bus);
	is31_make_heard(worker);
	worker->mode = (struct is31_mode){
		.run = clocking,
		.sync = clocking ? IS31_SYNC_LEADER : IS31_SYNC_NONE,
	};
	worker->shown.lit = false;
	worker->configured = true;

	if (part->family->reset && !clocking)
		ret = part->family->reset(&worker->hw);
	if (!ret && part->access->watch)
		ret = part->access->watch(&worker->hw);

	return ret ?: is31_write_functions(worker);
}

/* Raise SDB, and leave the chip ready for a frame. */
static int is31_wake(struct is31_worker *worker)
{
	int ret = 0;

	is31_set_sdb(worker->bus, true);

	if (worker->loaded && !worker->mode.run)
		ret = is31_check(&worker->hw);
	if (ret < 0 || (worker->loaded && ret != IS31_IN_DOUBT))
		return ret;

	if (worker->config->family->load_running && !worker->mode.run) {
		worker->mode.run = true;
		ret = is31_write_mode(worker);
		if (ret)
			return ret;
	}

	return is31_load_dots(worker);
}

/*
 * Only the function registers are promised to work while SDB is low. The rest
 * wait for the first light: raising a shared line any sooner would show
 * whatever a neighbour that is not yet probed has kept from before a reboot.
 */
static int is31_stay_asleep(struct is31_worker *worker)
{
	is31_set_sdb(worker->bus, false);

	return worker->loaded || worker->bus->sdb ? 0 : is31_load_dots(worker);
}

/* Lower the current to what every picture on the way to the next one can afford. */
static int is31_make_room(struct is31_worker *worker)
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

static int is31_start_engines(struct is31_worker *worker)
{
	const struct is31_breath_ops *ops = worker->config->family->breath;
	unsigned long old_flags;
	int ret;

	/* A dot that is leaving must not show the start of the new run. */
	ret = ops->release(&worker->hw, worker->shown.engine, worker->next.engine);
	if (ret)
		return ret;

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
	const struct is31_frame *next = &worker->next;
	struct is31_frame *shown = &worker->shown;
	int ret = next->restart ? is31_start_engines(worker) : 0;

	if (!ret)
		ret = worker->config->family->breath->assign(&worker->hw, shown->engine,
							     next->engine);
	if (ret)
		return ret;

	memcpy(shown->engine, next->engine, worker->config->dots);
	shown->engines = next->engines;
	if (next->engines || !worker->mode.breathe)
		return 0;

	worker->mode.breathe = false;

	return is31_write_mode(worker);
}

static int is31_write_audio(struct is31_worker *worker)
{
	const struct is31_frame *next = &worker->next;
	struct is31_mode *mode = &worker->mode;

	if (!next->audio || (mode->audio && mode->audio_gain_db == next->audio_gain_db))
		return 0;

	mode->audio = true;
	mode->audio_gain_db = next->audio_gain_db;

	return is31_write_mode(worker);
}

static int is31_write_frame(struct is31_worker *worker)
{
	const struct is31_family *family = worker->config->family;
	const struct is31_frame *next = &worker->next;
	struct is31_frame *shown = &worker->shown;
	bool engines = next->restart || memcmp(shown->engine, next->engine, worker->config->dots);
	bool was_running = worker->mode.run;
	int ret;

	ret = is31_make_room(worker);
	if (!ret)
		ret = family->write_levels(&worker->hw, shown->level, next->level);
	if (ret)
		return ret;

	memcpy(shown->level, next->level, worker->config->dots);

	/* Output comes on only once the dots are right. */
	worker->mode.run = true;
	if (!was_running)
		ret = is31_write_mode(worker);
	if (!ret && (engines || worker->mode.breathe))
		ret = is31_write_engines(worker);
	if (!ret)
		ret = is31_write_global(worker, next->global) ?: is31_write_audio(worker);
	if (ret)
		return ret;

	if (!shown->lit || !was_running)
		worker->lit_at = ktime_get();
	shown->lit = next->lit && next->global;

	/* Go back now, so that the next change of level is a single message. */
	return engines || !was_running ? is31_select_page(&worker->hw, worker->hw.level_page) : 0;
}

/*
 * Make the chip show worker->next, and run if it is @busy. It takes the SYNC
 * @role, except that it only stays a follower: becoming one takes a pause.
 */
int is31_show(struct is31_worker *worker, bool busy, enum is31_sync role)
{
	int ret = 0;

	lockdep_assert_held(&worker->bus->lock);

	if (!worker->configured) {
		ret = is31_configure(worker);
	} else if (busy && !worker->mode.run) {
		is31_make_heard(worker);
		ret = is31_write_functions(worker);
	}

	if (!ret && role != worker->mode.sync && role != IS31_SYNC_FOLLOWER) {
		worker->mode.sync = role;
		ret = is31_write_mode(worker);
	}
	if (ret)
		return ret;

	if (!worker->mode.run && !busy)
		return is31_stay_asleep(worker);

	return is31_wake(worker) ?: is31_write_frame(worker);
}

/* Shut a dark chip down. It keeps its registers. */
int is31_sleep(struct is31_worker *worker)
{
	int ret = 0;

	if (worker->busy)
		return 0;

	if (worker->configured && worker->mode.run) {
		worker->mode.run = false;
		worker->mode.breathe = false;
		worker->mode.audio = false;
		ret = is31_write_mode(worker);
	}

	is31_set_sdb(worker->bus, false);

	return ret;
}
