// SPDX-License-Identifier: GPL-2.0-only
/* Taking a chip from the frame that it shows to the next one, in a safe order. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "bus.h"
#include "core.h"

static int is31_write_global(struct is31_chip *chip, u8 global)
{
	if (global == chip->shown.global)
		return 0;

	chip->shown.global = global;

	return chip->family->write_global(chip, global);
}

/* Write every per-dot register, whatever it is thought to hold. */
int is31_write_all_dots(struct is31_chip *chip)
{
	const struct is31_family *family = chip->family;
	int ret = 0;

	if (family->write_wiring)
		ret = family->write_wiring(chip);
	if (!ret && family->breath)
		ret = family->breath->assign(chip, NULL, chip->shown.engine);

	return ret ?: family->write_levels(chip, NULL, chip->shown.level);
}

/* Only while the chip is shut down or has no current, when no order of writes can flash. */
static int is31_load_dots(struct is31_chip *chip)
{
	memcpy(chip->shown.level, chip->next.level, chip->dots);
	memset(chip->shown.engine, 0, chip->dots);
	chip->loaded = true;

	return is31_write_all_dots(chip);
}

/* Whether the chip holds what it was given; see struct is31_family. */
int is31_check(struct is31_chip *chip)
{
	chip->page = -1;

	return chip->family->check ? chip->family->check(chip) : IS31_IN_DOUBT;
}

/* A dip of the supply may have garbled them, and SDB must not rise on that. */
static int is31_write_functions(struct is31_chip *chip)
{
	if (chip->needs_sdb)
		is31_set_sdb(chip, true);

	/* Dots that are loaded while it runs must get no current meanwhile. */
	chip->shown.global = chip->mode.run || chip->family->load_running ? 0 : chip->next.global;
	chip->page = -1;

	return chip->family->write_functions(chip);
}

/* Take a chip in any state to a dark one, with its function registers set. */
static int is31_configure(struct is31_chip *chip)
{
	const struct is31_family *family = chip->family;
	/* A reset would stop the clock of lit followers. */
	bool clocking = chip->busy_followers && chip->mode.run &&
			chip->mode.sync == IS31_SYNC_LEADER;
	int ret;

	ret = is31_power_on(chip);
	if (ret)
		return ret;

	/* It is no news here that the pin was wrong. */
	is31_check_sdb(chip);
	chip->error = 0;

	chip->mode = (struct is31_mode){
		.run = clocking,
		.sync = clocking ? IS31_SYNC_LEADER : IS31_SYNC_NONE,
	};
	chip->shown.lit = false;

	if (family->reset && !clocking)
		ret = family->reset(chip);
	if (!ret && family->watch)
		ret = family->watch(chip);

	return ret ?: is31_write_functions(chip);
}

/* Raise SDB, and leave the chip ready for a frame. */
static int is31_wake(struct is31_chip *chip)
{
	int ret = 0;

	is31_set_sdb(chip, true);

	if (chip->loaded && !chip->mode.run)
		ret = is31_check(chip);
	if (ret < 0 || (chip->loaded && ret != IS31_IN_DOUBT))
		return ret;

	if (chip->family->load_running && !chip->mode.run) {
		chip->mode.run = true;
		ret = chip->family->write_mode(chip);
		if (ret)
			return ret;
	}

	return is31_load_dots(chip);
}

/*
 * Only the function registers are promised to work while SDB is low. The rest
 * wait for the first light: raising a shared line any sooner would show
 * whatever a neighbour that is not yet probed has kept from before a reboot.
 */
static int is31_stay_asleep(struct is31_chip *chip)
{
	is31_set_sdb(chip, false);

	return chip->loaded || chip->sdb ? 0 : is31_load_dots(chip);
}

/* Lower the current to what every picture on the way to the next one can afford. */
static int is31_make_room(struct is31_chip *chip)
{
	const struct is31_frame *next = &chip->next;
	u32 peak = chip->config.budget_ua ? is31_peak_load(chip, &chip->shown, next) : 0;
	u8 global = min(chip->shown.global, next->global);
	int ret;

	ret = is31_write_global(chip, min_t(unsigned int, global, is31_affordable(chip, peak)));
	if (ret)
		return ret;

	if (!chip->mode.audio || (next->audio && is31_audio_affordable(chip, peak)))
		return 0;

	chip->mode.audio = false;

	return chip->family->write_mode(chip);
}

/* Engines start before dots join them, so that no dot shows the end of an old run. */
static int is31_write_engines(struct is31_chip *chip)
{
	const struct is31_frame *next = &chip->next;
	int ret;

	if (next->restart) {
		ret = is31_breath_start(chip);
		if (ret)
			return ret;
	}

	ret = chip->family->breath->assign(chip, chip->shown.engine, next->engine);
	if (ret)
		return ret;

	memcpy(chip->shown.engine, next->engine, chip->dots);
	chip->shown.engines = next->engines;
	if (next->engines || !chip->mode.breathe)
		return 0;

	chip->mode.breathe = false;

	return chip->family->write_mode(chip);
}

static int is31_write_audio(struct is31_chip *chip)
{
	const struct is31_frame *next = &chip->next;
	struct is31_mode *mode = &chip->mode;

	if (!next->audio || (mode->audio && mode->audio_gain_db == next->audio_gain_db))
		return 0;

	mode->audio = true;
	mode->audio_gain_db = next->audio_gain_db;

	return chip->family->write_mode(chip);
}

static int is31_write_frame(struct is31_chip *chip)
{
	const struct is31_family *family = chip->family;
	const struct is31_frame *next = &chip->next;
	bool engines = next->restart || memcmp(chip->shown.engine, next->engine, chip->dots);
	bool detour = engines || !chip->mode.run;
	bool was_lit = chip->shown.lit && chip->mode.run;
	int ret;

	ret = is31_make_room(chip) ?: family->write_levels(chip, chip->shown.level, next->level);
	if (ret)
		return ret;

	memcpy(chip->shown.level, next->level, chip->dots);

	/* Output comes on only once the dots are right. */
	if (!chip->mode.run) {
		chip->mode.run = true;
		ret = family->write_mode(chip);
	}
	if (!ret && family->breath && (engines || chip->mode.breathe))
		ret = is31_write_engines(chip);
	if (!ret)
		ret = is31_write_global(chip, next->global) ?: is31_write_audio(chip);

	chip->shown.lit = next->lit && next->global;
	if (!was_lit)
		chip->lit_at = ktime_get();

	/* Go back now, so that the next change of level is a single message. */
	if (!ret && detour)
		ret = is31_select_page(chip, family->level_page);

	return ret;
}

static int is31_show_frame(struct is31_chip *chip, bool busy)
{
	int ret = 0;

	if (!chip->configured) {
		ret = is31_configure(chip);
		if (ret) {
			is31_forget(chip, ret);
			return ret;
		}
		chip->configured = true;

		/* A follower waits in the dark for its role, unless the worker is stopping. */
		chip->blanked = chip->leader && !READ_ONCE(chip->wanted.only);
		if (chip->blanked) {
			chip->next.global = 0;
			is31_schedule_by(chip, IS31_TIMER_JOIN, 0);
		}
	} else if (busy && !chip->mode.run) {
		ret = is31_write_functions(chip);
	}
	if (!ret)
		ret = is31_sync_update(chip);
	if (ret)
		return ret;

	if (!chip->mode.run && !busy)
		return is31_stay_asleep(chip);

	return is31_wake(chip) ?: is31_write_frame(chip);
}

/* Make the chip show chip->next. A follower has its clock for as long as it is lit. */
int is31_show(struct is31_chip *chip)
{
	bool busy = chip->next.lit || chip->busy_followers;
	int ret;

	if (busy)
		is31_set_busy(chip, true);
	ret = is31_show_frame(chip, busy);
	is31_set_busy(chip, busy);

	return ret;
}

/* Make the chip show what is wanted. */
int is31_update(struct is31_chip *chip)
{
	unsigned long serial = is31_compose(chip, &chip->next);
	int ret;

	if (chip->blanked)
		chip->next.global = 0;

	ret = is31_show(chip);
	if (!ret && !chip->blanked)
		WRITE_ONCE(chip->shown_serial, serial);

	return ret;
}

/* The same, but a lost chip is left to the retry timer, however busy its LEDs are. */
int is31_flush(struct is31_chip *chip)
{
	return chip->failures ? -EIO : is31_update(chip);
}

/* Shut a dark chip down. It keeps its registers. */
int is31_sleep(struct is31_chip *chip)
{
	int ret = 0;

	if (chip->busy)
		return 0;

	if (chip->configured && chip->mode.run) {
		chip->mode.run = false;
		chip->mode.breathe = false;
		chip->mode.audio = false;
		ret = chip->family->write_mode(chip);
	}

	is31_set_sdb(chip, false);

	return ret;
}
