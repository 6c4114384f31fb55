// SPDX-License-Identifier: GPL-2.0-only
/* What goes on around a flush: composing it, staying awake, and the leader's clock. */

#include <linux/pm_runtime.h>

#include "worker/worker.h"

/*
 * The worker wakes the chip by itself as part of a frame, and so never waits
 * for runtime PM, which only decides when a dark chip goes back to sleep.
 */
void is31_set_busy(struct is31_worker *worker, bool busy)
{
	struct is31_worker *leader = worker->leader;
	struct device *dev = worker->bus->dev;

	lockdep_assert_held(&worker->bus->lock);

	if (worker->busy == busy)
		return;

	worker->busy = busy;
	if (busy) {
		pm_runtime_get(dev);
	} else {
		pm_runtime_mark_last_busy(dev);
		pm_runtime_put_autosuspend(dev);
	}

	if (!leader)
		return;

	/* A leader runs for as long as any follower is lit. */
	mutex_lock_nested(&leader->bus->lock, SINGLE_DEPTH_NESTING);
	leader->busy_followers += busy ? 1 : -1;
	is31_run(leader, is31_flush);
	mutex_unlock(&leader->bus->lock);
}

static enum is31_sync is31_leader_role(const struct is31_worker *worker)
{
	/* At system shutdown a lit follower may be removed, and stay lit. */
	bool needed = !list_empty(&worker->followers) || worker->busy_followers;

	return needed && !worker->clock_paused ? IS31_SYNC_LEADER : IS31_SYNC_NONE;
}

static enum is31_sync is31_follower_role(struct is31_worker *worker)
{
	/* One that is set up anew waits in the dark to join, unless the worker is stopping. */
	if (!worker->configured) {
		worker->blanked = !READ_ONCE(worker->state->only);
		is31_schedule_by(worker, IS31_TIMER_JOIN, 0);
	}

	/* A lost leader may have taken its clock with it. */
	if (READ_ONCE(worker->leader->failures) < IS31_FAILURES_TO_LEAVE)
		return IS31_SYNC_FOLLOWER;

	is31_schedule_by(worker, IS31_TIMER_JOIN, IS31_REJOIN_MS);

	return IS31_SYNC_NONE;
}

/* Make the chip show worker->next. Unless @blankable, a follower need not have joined. */
int is31_present(struct is31_worker *worker, bool blankable)
{
	bool busy = worker->next.lit || worker->busy_followers;
	enum is31_sync role;
	int ret;

	if (busy)
		is31_set_busy(worker, true);

	role = worker->leader ? is31_follower_role(worker) : is31_leader_role(worker);
	if (worker->blanked && blankable)
		worker->next.global = 0;

	ret = is31_show(worker, busy, role);
	is31_set_busy(worker, busy);

	return ret;
}

/* Make the chip show what is wanted. */
int is31_update(struct is31_worker *worker)
{
	unsigned long serial = is31_compose(worker->state, &worker->next, is31_breathing(worker));
	int ret = is31_present(worker, true);

	if (!ret && !worker->blanked)
		WRITE_ONCE(worker->shown_serial, serial);

	return ret;
}

/* The same, but a lost chip is left to the retry timer, however busy its LEDs are. */
int is31_flush(struct is31_worker *worker)
{
	return worker->failures ? 0 : is31_update(worker);
}
