// SPDX-License-Identifier: GPL-2.0-only
/*
 * SYNC: chips that scan on another chip's clock.
 *
 * All the work is the follower's. It waits for its leader to probe, and runs
 * steps on the leader's bus when it needs the clock paused or running. The
 * leader only counts, and says when it is lost.
 *
 * A follower with no clock may stop on one row, at many times that row's
 * average current. So all of them are blanked for a pause, and a follower that
 * was lit when it was lost counts as lit until it is known to be dark.
 */

#include "worker/worker.h"

/* Returns whether the clock is known to stand still. */
static bool is31_pause_clock(struct is31_worker *leader)
{
	guard(mutex)(&leader->bus->lock);

	/* The dip that has reset a follower may have reset its leader too. */
	is31_run(leader, is31_verify);
	if (leader->chip_state == IS31_CHIP_LOST)
		return false;

	is31_set_sync_state(leader, IS31_SYNC_PAUSED);

	return !is31_run(leader, is31_flush);
}

static void is31_resume_clock(struct is31_worker *leader)
{
	guard(mutex)(&leader->bus->lock);

	if (leader->sync_state == IS31_SYNC_PAUSED)
		is31_set_sync_state(leader, IS31_SYNC_LEADING);
	is31_run(leader, is31_flush_unless_lost);
}

/* False for a chip that may be lit and cannot be told: it is lost, or in suspend. */
static bool is31_can_blank(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	return !worker->holds_clock ||
	       (worker->chip_state != IS31_CHIP_LOST && !is31_stopped(worker));
}

/* Returns whether the chip is known to be dark. */
static bool is31_blank(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (is31_stopped(worker))
		return !worker->holds_clock;

	is31_set_sync_state(worker, is31_has_joined(worker) ? IS31_SYNC_BLANKED :
							      IS31_SYNC_WAITING);
	is31_run(worker, is31_flush_unless_lost);

	return is31_is_set_up(worker) || !worker->holds_clock;
}

/* A chip that turns out to have been reset joins later. */
static int is31_join_step(struct is31_worker *worker)
{
	return is31_is_set_up(worker) ? is31_write_role(worker) : 0;
}

static void is31_follow(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (worker->sync_state != IS31_SYNC_WAITING || !is31_is_set_up(worker) ||
	    is31_stopped(worker))
		return;

	is31_set_sync_state(worker, IS31_SYNC_BLANKED);
	is31_run(worker, is31_join_step);
}

/* A chip that could not join has a clock of its own meanwhile. */
static void is31_unblank(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (is31_stopped(worker) || !is31_is_blanked(worker))
		return;

	if (is31_has_joined(worker)) {
		is31_set_sync_state(worker, IS31_SYNC_FOLLOWING);
	} else {
		is31_set_sync_state(worker, IS31_SYNC_OWN_CLOCK);
		is31_schedule_within(worker, IS31_TIMER_JOIN, IS31_REJOIN_MS);
	}
	is31_run(worker, is31_flush_unless_lost);
}

static bool is31_waits_to_join(struct is31_worker *worker)
{
	guard(mutex)(&worker->bus->lock);

	if (is31_stopped(worker) || !is31_is_set_up(worker) || is31_has_joined(worker))
		return false;

	/* For the case that this attempt fails before it has begun. */
	if (!is31_is_blanked(worker))
		is31_schedule_within(worker, IS31_TIMER_JOIN, IS31_REJOIN_MS);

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

	/* Nobody is blanked for a pause that cannot come. */
	may_pause = !READ_ONCE(leader->failures);
	list_for_each_entry(follower, &leader->followers, follower_node)
		may_pause = may_pause && is31_can_blank(follower);
	list_for_each_entry(follower, &leader->followers, follower_node)
		may_pause = may_pause && is31_blank(follower);

	if (may_pause) {
		if (is31_pause_clock(leader))
			list_for_each_entry(follower, &leader->followers, follower_node)
				is31_follow(follower);
		is31_resume_clock(leader);
	}

	list_for_each_entry(follower, &leader->followers, follower_node)
		is31_unblank(follower);
}

static void is31_sync_detach(void *data)
{
	struct is31_worker *worker = data, *leader = worker->leader;

	guard(mutex)(&leader->sync_lock);

	/* A lost follower still holds the clock. After a system shutdown a lit one keeps it. */
	mutex_lock(&worker->bus->lock);
	if (!worker->bus->left_on)
		is31_hold_clock(worker, false);
	mutex_unlock(&worker->bus->lock);

	mutex_lock(&leader->bus->lock);
	list_del(&worker->follower_node);
	mutex_unlock(&leader->bus->lock);
	is31_queue_flush(leader);
}

int is31_sync_attach(struct is31_worker *worker, struct is31_worker *leader)
{
	worker->leader = leader;
	mutex_lock(&leader->sync_lock);
	mutex_lock(&leader->bus->lock);
	list_add(&worker->follower_node, &leader->followers);
	mutex_unlock(&leader->bus->lock);
	mutex_unlock(&leader->sync_lock);
	is31_queue_flush(leader);

	return devm_add_action_or_reset(worker->bus->dev, is31_sync_detach, worker);
}
