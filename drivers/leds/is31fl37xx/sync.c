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

#include "core.h"
#include "describe.h"

#define IS31_SYNC_PROPERTY	"issi,sync-source"
#define IS31_NO_CHAINS		"must point to a chip that does not follow one itself"
#define IS31_REJOIN_MS		1000
/* A glitch is not worth the pause of the clock that rejoining takes. */
#define IS31_FAILURES_TO_LEAVE	3

static void is31_lock_leader(struct is31_chip *chip)
{
	mutex_lock_nested(&chip->leader->bus_lock, SINGLE_DEPTH_NESTING);
}

/* Returns whether the leader did so. */
static bool is31_pause_clock(struct is31_chip *leader, bool paused)
{
	guard(mutex)(&leader->bus_lock);

	leader->clock_paused = paused;

	return !is31_run(leader, is31_flush);
}

/* Returns false for a chip that stays lit, in suspend. */
static bool is31_blank(struct is31_chip *chip)
{
	guard(mutex)(&chip->bus_lock);

	if (chip->parked)
		return !chip->busy;

	chip->blanked = true;
	is31_run(chip, is31_flush);

	return true;
}

static int is31_follow_step(struct is31_chip *chip)
{
	if (!chip->configured || chip->mode.sync == IS31_SYNC_FOLLOWER)
		return 0;

	chip->mode.sync = IS31_SYNC_FOLLOWER;

	return chip->family->write_mode(chip);
}

static void is31_follow(struct is31_chip *chip)
{
	guard(mutex)(&chip->bus_lock);

	if (chip->blanked)
		is31_run(chip, is31_follow_step);
}

/* A chip that could not join has a clock of its own meanwhile. */
static void is31_unblank(struct is31_chip *chip)
{
	guard(mutex)(&chip->bus_lock);

	if (chip->parked || !chip->blanked)
		return;

	if (chip->mode.sync != IS31_SYNC_FOLLOWER)
		is31_schedule_by(chip, IS31_TIMER_JOIN, IS31_REJOIN_MS);
	chip->blanked = false;
	is31_run(chip, is31_flush);
}

static bool is31_waits_to_join(struct is31_chip *chip)
{
	guard(mutex)(&chip->bus_lock);

	if (chip->parked || !chip->configured || chip->mode.sync == IS31_SYNC_FOLLOWER)
		return false;

	/* For the case that this attempt fails before it has begun. */
	if (!chip->blanked)
		is31_schedule_by(chip, IS31_TIMER_JOIN, IS31_REJOIN_MS);

	return true;
}

/* The datasheets want followers set up before the leader drives the line. */
void is31_sync_join(struct is31_chip *chip)
{
	struct is31_chip *follower, *leader = chip->leader;
	bool may_pause;

	guard(mutex)(&leader->sync_lock);

	if (!is31_waits_to_join(chip))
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

/* A lost leader may have taken its clock with it. */
static int is31_sync_stay(struct is31_chip *chip)
{
	if (chip->mode.sync != IS31_SYNC_FOLLOWER ||
	    READ_ONCE(chip->leader->failures) < IS31_FAILURES_TO_LEAVE)
		return 0;

	is31_schedule_by(chip, IS31_TIMER_JOIN, IS31_REJOIN_MS);
	chip->mode.sync = IS31_SYNC_NONE;

	return chip->family->write_mode(chip);
}

/* Give a configured chip its role. */
int is31_sync_update(struct is31_chip *chip)
{
	enum is31_sync role = IS31_SYNC_NONE;

	if (chip->leader)
		return is31_sync_stay(chip);

	/* At system shutdown a lit follower may be removed, and stay lit. */
	if ((!list_empty(&chip->followers) || chip->busy_followers) && !chip->clock_paused)
		role = IS31_SYNC_LEADER;
	if (role == chip->mode.sync)
		return 0;

	chip->mode.sync = role;

	return chip->family->write_mode(chip);
}

/* A leader runs for as long as any follower is lit. */
void is31_sync_demand(struct is31_chip *chip, bool busy)
{
	struct is31_chip *leader = chip->leader;

	if (!leader)
		return;

	is31_lock_leader(chip);
	leader->busy_followers += busy ? 1 : -1;
	is31_run(leader, is31_flush);
	mutex_unlock(&leader->bus_lock);
}

static void is31_sync_kick(struct is31_chip *chip)
{
	spin_lock_irq(&chip->lock);
	is31_kick(chip);
	spin_unlock_irq(&chip->lock);
}

/* After each failed step. */
void is31_sync_lost(struct is31_chip *leader)
{
	struct is31_chip *chip;

	if (leader->failures != IS31_FAILURES_TO_LEAVE)
		return;

	list_for_each_entry(chip, &leader->followers, follower_node)
		is31_sync_kick(chip);
}

static void is31_sync_detach(void *data)
{
	struct is31_chip *chip = data;

	guard(mutex)(&chip->leader->sync_lock);

	mutex_lock(&chip->leader->bus_lock);
	list_del(&chip->follower_node);
	mutex_unlock(&chip->leader->bus_lock);
	is31_sync_kick(chip->leader);
}

static struct is31_chip *is31_find_leader(struct is31_chip *chip, struct fwnode_handle *source)
{
	struct fwnode_handle *np = dev_fwnode(chip->dev);
	const char *problem = NULL;

	/* Check first what would otherwise defer the probe for ever. */
	if (!source || !is31_node_is_chip(source))
		problem = "must point to another enabled IS31FL37xx chip";
	else if (fwnode_property_present(source, IS31_SYNC_PROPERTY))
		problem = IS31_NO_CHAINS;
	if (problem)
		return ERR_PTR(is31_refuse(chip, np, IS31_SYNC_PROPERTY, "%s", problem));

	return is31_registry_link(chip->dev, source);
}

int is31_sync_attach(struct is31_chip *chip)
{
	struct fwnode_handle *source, *np = dev_fwnode(chip->dev);
	struct is31_chip *leader;
	int ret;

	ret = is31_read_reference(chip, np, IS31_SYNC_PROPERTY, &source);
	if (ret <= 0)
		return ret;

	leader = is31_find_leader(chip, source);
	fwnode_handle_put(source);
	if (IS_ERR(leader))
		return PTR_ERR(leader);

	/* The source may be only a part of its chip's description. */
	if (leader->leader)
		return is31_refuse(chip, np, IS31_SYNC_PROPERTY, IS31_NO_CHAINS);
	if (leader->family != chip->family)
		return is31_refuse(chip, np, IS31_SYNC_PROPERTY,
				   "an %s cannot follow an %s; they must be of one family",
				   chip->info->name, leader->info->name);
	if (leader->config.pwm_hz != chip->config.pwm_hz)
		return is31_refuse(chip, np, IS31_SYNC_PROPERTY,
				   "the PWM frequency must be the leader's, %u Hz, not %u Hz",
				   leader->config.pwm_hz, chip->config.pwm_hz);

	chip->leader = leader;
	mutex_lock(&leader->sync_lock);
	mutex_lock(&leader->bus_lock);
	list_add(&chip->follower_node, &leader->followers);
	mutex_unlock(&leader->bus_lock);
	mutex_unlock(&leader->sync_lock);
	is31_sync_kick(leader);

	return devm_add_action_or_reset(chip->dev, is31_sync_detach, chip);
}
