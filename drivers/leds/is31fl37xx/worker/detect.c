// SPDX-License-Identifier: GPL-2.0-only
/*
 * Open and short detection.
 *
 * The datasheets want the lowest global current, and do not say whether a dot
 * at level 0 is tested. So a faint test frame is shown for a few scans, by the
 * same path as any other frame, and within the same budget.
 */

#include <linux/delay.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "worker/worker.h"

#define IS31_DETECT_GLOBAL	1

/* A chip may be fine, and still give no results. */
enum is31_outcome { IS31_UNTESTED, IS31_TESTED };

/*
 * Light as many described dots from @dot on as the budget allows, which probe
 * has made sure is at least one. Returns the first dot left out.
 */
static unsigned int is31_test_frame(struct is31_worker *worker, unsigned int dot)
{
	const struct is31_config *config = worker->config;
	struct is31_frame *frame = &worker->next;
	u32 load = 0;

	/* The engines play on without their dots, and are not restarted. */
	memset(frame->level, 0, config->dots);
	memset(frame->engine, 0, config->dots);
	frame->restart = false;
	frame->global = IS31_DETECT_GLOBAL;
	frame->lit = true;

	for (; dot < config->dots; dot++) {
		if (!(config->flags[dot] & IS31_DOT_DESCRIBED))
			continue;

		/* A dot is lit with its usual scaling first. */
		load += U8_MAX * max_t(u32, is31_scale(config, dot),
				       is31_test_scale(config, dot) * config->family->test_global);
		if (is31_affordable(config, load) < IS31_DETECT_GLOBAL)
			break;
		frame->level[dot] = U8_MAX;
	}

	return dot;
}

/* No datasheet says how soon after a wake a test is valid. It gets the two scans first. */
static void is31_let_settle(struct is31_worker *worker)
{
	s64 lit_us = ktime_us_delta(ktime_get(), worker->hw.lit_at);

	if (lit_us < worker->config->scans_us)
		fsleep(worker->config->scans_us - lit_us);
}

/* Behind @faults is room for the results of one group. */
static int is31_test_dots(struct is31_worker *worker, u8 *faults, enum is31_outcome *outcome)
{
	const struct is31_config *config = worker->config;
	u8 *found = faults + config->dots;
	unsigned int dot, first, end;
	int ret;

	for (first = 0; first < config->dots; first = end) {
		end = is31_test_frame(worker, first);

		ret = is31_send_next(worker);
		if (ret)
			return ret;

		/* With no clock there is no scan, and every dot would pass. */
		if (is31_has_joined(worker) && READ_ONCE(worker->leader->failures))
			return 0;

		is31_let_settle(worker);
		memset(found, 0, config->dots);
		ret = config->family->detect(&worker->hw, found);
		if (ret)
			return ret;

		for (dot = first; dot < end; dot++)
			faults[dot] = worker->next.level[dot] ? found[dot] : 0;
	}

	*outcome = IS31_TESTED;

	return 0;
}

/* @faults becomes what has changed. The first results are news about every dot. */
static void is31_publish(struct is31_worker *worker, u8 *faults)
{
	unsigned int dot;

	spin_lock(&worker->faults_lock);
	for (dot = 0; dot < worker->config->dots; dot++) {
		swap(faults[dot], worker->faults[dot]);
		faults[dot] = worker->detections ? faults[dot] ^ worker->faults[dot] : U8_MAX;
	}
	worker->detections++;
	spin_unlock(&worker->faults_lock);

	worker->events->faults(worker, faults);
}

static int is31_can_read(struct is31_worker *worker, bool *readable)
{
	const struct is31_access *access = worker->config->part->access;
	int ret;

	*readable = true;
	if (!access->can_read)
		return 0;

	/* It reads a function register back, which a dip during sleep may have reset. */
	ret = is31_is_running(worker) ? 0 : is31_write_functions(worker);
	if (ret)
		return ret;

	return access->can_read(&worker->hw, readable);
}

static int is31_test_chip(struct is31_worker *worker, u8 *faults, enum is31_outcome *outcome)
{
	bool readable;
	int ret;

	ret = is31_flush(worker);
	if (ret)
		return ret;

	/* A dip of the whole board has taken the clock too. */
	if (is31_has_joined(worker)) {
		mutex_lock_nested(&worker->leader->bus->lock, SINGLE_DEPTH_NESTING);
		is31_run(worker->leader, is31_verify);
		mutex_unlock(&worker->leader->bus->lock);
	}

	ret = is31_verify(worker);
	if (ret)
		return ret;

	ret = is31_can_read(worker, &readable);
	if (ret || !readable)
		return ret;

	/* After a bus error it is the retry that puts the picture back. */
	ret = is31_test_dots(worker, faults, outcome);
	if (ret)
		return ret;

	return is31_flush(worker);
}

static int is31_detect_step(struct is31_worker *worker)
{
	u8 *faults = kcalloc(2, worker->config->dots, GFP_KERNEL);
	enum is31_outcome outcome = IS31_UNTESTED;
	int ret = faults ? is31_test_chip(worker, faults, &outcome) : 0;

	if (!ret && outcome == IS31_TESTED)
		is31_publish(worker, faults);
	kfree(faults);

	return ret;
}

static int is31_detect_now(struct is31_worker *worker)
{
	u64 before = worker->detections;

	if (is31_stopped(worker))
		return -EBUSY;

	is31_run(worker, is31_detect_step);

	return worker->detections == before ? -EIO : 0;
}

int is31_detect(struct is31_worker *worker)
{
	guard(mutex)(is31_sync_lock(worker));

	return is31_call_on_queue(worker, is31_detect_now);
}

int is31_detect_periodic(struct is31_worker *worker)
{
	if (worker->chip_state == IS31_CHIP_LOST || is31_is_blanked(worker))
		return 0;

	return is31_detect_step(worker);
}
