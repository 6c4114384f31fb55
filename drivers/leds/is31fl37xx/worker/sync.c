// SPDX-License-Identifier: GPL-2.0-only
/*
 * SYNC: chips that scan on another chip's clock.
 *
 * All the work is the follower's. It waits for its leader to probe, and runs
 * steps on the leader's bus when it needs the clock paused or running. The
 * leader only counts, and says when it is lost.
 *
 * A follower with no clock may stop on one row, at many times that row's
 * average current. So all of them are blanked for a pause.
 */

#include "worker/worker.h"

/* Returns whether the leader did so. */
static bool is31_pause_clock(struct is31_worker *leader, bool paused)
{
	guard(mutex)(&leader->bus->lock);

	leader->clock_paused = paused;

	return !is31_run(leader, is31_flush) && leader->configured;
}

/* Returns false for a chip that stays lit, in suspend. */
static bool is31_blank(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (is31_stopped(worker))
		return !worker->busy;

	worker->blanked = true;
	is31_run(worker, is31_flush);

	return true;
}

static int is31_follow_step(struct is31_worker *worker)
{
	if (!worker->configured || worker->mode.sync == IS31_SYNC_FOLLOWER)
		return 0;

	worker->mode.sync = IS31_SYNC_FOLLOWER;

	return worker->config->family->write_mode(&worker->hw);
}

static void is31_follow(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (worker->blanked)
		is31_run(worker, is31_follow_step);
}

/* A chip that could not join has a clock of its own meanwhile. */
static void is31_unblank(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (is31_stopped(worker) || !worker->blanked)
		return;

	if (worker->mode.sync != IS31_SYNC_FOLLOWER)
		is31_schedule_by(worker, IS31_TIMER_JOIN, IS31_REJOIN_MS);
	worker->blanked = false;
	is31_run(worker, is31_flush);
}

static bool is31_waits_to_join(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (is31_stopped(worker) || !worker->configured || worker->mode.sync == IS31_SYNC_FOLLOWER)
		return false;

	/* For the case that this attempt fails before it has begun. */
	if (!worker->blanked)
		is31_schedule_by(worker, IS31_TIMER_JOIN, IS31_REJOIN_MS);

	return true;
}

/* The datasheets want followers set up before the leader drives the line. */
void is31_sync_join(struct is31_worker *worker)
{
	struct is31_worker *follower, *leader = worker->leader;
	bool may_pause;

	guard(mutex)(&leader->sync_lock);

	if (!is31_waits_to_join(worker))
		return;

	may_pause = !READ_ONCE(leader->failures);
	list_for_each_entry(follower, &leader->followers, follower_node)
		may_pause = may_pause && is31_blank(follower);

	if (may_pause) {
		if (is31_pause_clock(leader, true))
			list_for_each_entry(follower, &leader->followers, follower_node)
				is31_follow(follower);
		is31_pause_clock(leader, false);
	}

	list_for_each_entry(follower, &leader->followers, follower_node)
		is31_unblank(follower);
}

static void is31_sync_detach(void *data)
{
	struct is31_worker *worker = data, *leader = worker->leader;

	guard(mutex)(&leader->sync_lock);

	mutex_lock(&leader->bus->lock);
	list_del(&worker->follower_node);
	mutex_unlock(&leader->bus->lock);
	is31_wake_worker(leader);
}

int is31_sync_attach(struct is31_worker *worker, struct is31_worker *leader)
{
	worker->leader = leader;
	mutex_lock(&leader->sync_lock);
	mutex_lock(&leader->bus->lock);
	list_add(&worker->follower_node, &leader->followers);
	mutex_unlock(&leader->bus->lock);
	mutex_unlock(&leader->sync_lock);
	is31_wake_worker(leader);

	return devm_add_action_or_reset(worker->bus->dev, is31_sync_detach, worker);
}
