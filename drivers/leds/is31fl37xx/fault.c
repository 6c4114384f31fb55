// SPDX-License-Identifier: GPL-2.0-only
/*
 * Open and short detection.
 *
 * The datasheets want the lowest global current, and do not say whether a dot
 * at level 0 is tested. So a faint test frame is shown for a few scans, by the
 * same path as any other frame, and within the same budget.
 */

#include <linux/delay.h>
#include <linux/kobject.h>
#include <linux/string.h>

#include "core.h"

#define IS31_DETECT_GLOBAL	1

/*
 * Light as many described dots from @dot on as the budget allows, which probe
 * has made sure is at least one. Returns the first dot left out.
 */
static unsigned int is31_test_frame(struct is31_chip *chip, unsigned int dot)
{
	struct is31_frame *frame = &chip->next;
	u32 load = 0;

	/* The engines play on without their dots, and are not restarted. */
	memset(frame->level, 0, chip->dots);
	memset(frame->engine, 0, chip->dots);
	frame->restart = false;
	frame->global = IS31_DETECT_GLOBAL;
	frame->lit = true;

	for_each_set_bit_from(dot, chip->config.described, chip->dots) {
		load += U8_MAX * is31_test_scale(chip, dot);
		if (is31_affordable(chip, load) < IS31_DETECT_GLOBAL)
			break;
		frame->level[dot] = U8_MAX;
	}

	return dot;
}

/* No datasheet says how soon after a wake a test is valid. It gets the two scans first. */
static void is31_let_settle(struct is31_chip *chip)
{
	s64 lit_us = ktime_us_delta(ktime_get(), chip->lit_at);

	if (lit_us < chip->config.scans_us)
		fsleep(chip->config.scans_us - lit_us);
}

static int is31_test_dots(struct is31_chip *chip, struct is31_faults *faults)
{
	DECLARE_BITMAP(shorted, IS31_MAX_DOTS) = {};
	DECLARE_BITMAP(open, IS31_MAX_DOTS) = {};
	unsigned int dot, first, end;
	int ret;

	for (first = 0; first < chip->dots; first = end) {
		end = is31_test_frame(chip, first);

		ret = is31_show(chip);
		if (ret)
			return ret;

		/* With no clock there is no scan, and every dot would pass. */
		if (chip->mode.sync == IS31_SYNC_FOLLOWER && READ_ONCE(chip->leader->failures))
			return -EIO;

		is31_let_settle(chip);
		ret = chip->family->detect(chip, open, shorted);
		if (ret)
			return ret;

		for (dot = first; dot < end; dot++) {
			if (!chip->next.level[dot])
				continue;
			__assign_bit(dot, faults->open, test_bit(dot, open));
			__assign_bit(dot, faults->shorted, test_bit(dot, shorted));
		}
	}

	return 0;
}

static void is31_notify_leds(struct is31_chip *chip, const unsigned long *changed)
{
	struct is31_led *led;
	unsigned int i;

	list_for_each_entry(led, &chip->leds, node) {
		for (i = 0; i < led->count; i++) {
			if (test_bit(led->dots[i].channel, changed)) {
				sysfs_notify(&led->mc.led_cdev.dev->kobj, NULL, "fault");
				break;
			}
		}
	}
}

static void is31_publish(struct is31_chip *chip, const struct is31_faults *faults)
{
	DECLARE_BITMAP(shorted, IS31_MAX_DOTS);
	DECLARE_BITMAP(open, IS31_MAX_DOTS);
	struct kobject *kobj = &chip->dev->kobj;

	spin_lock_irq(&chip->lock);
	bitmap_xor(open, chip->faults.open, faults->open, IS31_MAX_DOTS);
	bitmap_xor(shorted, chip->faults.shorted, faults->shorted, IS31_MAX_DOTS);
	/* The first results are news about every dot. */
	if (!chip->faults.valid) {
		bitmap_fill(open, IS31_MAX_DOTS);
		bitmap_fill(shorted, IS31_MAX_DOTS);
	}
	chip->faults = *faults;
	spin_unlock_irq(&chip->lock);

	if (!bitmap_empty(open, chip->dots))
		sysfs_notify(kobj, NULL, "open_dots");
	if (!bitmap_empty(shorted, chip->dots))
		sysfs_notify(kobj, NULL, "short_dots");

	bitmap_or(open, open, shorted, IS31_MAX_DOTS);
	if (bitmap_empty(open, chip->dots))
		return;

	is31_notify_leds(chip, open);
	kobject_uevent(kobj, KOBJ_CHANGE);
}

static int is31_detect_step(struct is31_chip *chip)
{
	const struct is31_family *family = chip->family;
	struct is31_faults faults = { .valid = true };
	int ret;

	ret = is31_update(chip) ?: is31_verify(chip);
	if (!ret && family->check_readback)
		ret = family->check_readback(chip);
	if (ret)
		return -EIO;

	ret = is31_test_dots(chip, &faults);

	/* After a bus error it is the retry that puts the picture back. */
	if (chip->error || is31_update(chip) || ret)
		return -EIO;

	is31_publish(chip, &faults);

	return 0;
}

static int is31_detect_now(struct is31_chip *chip)
{
	return is31_run(chip, is31_detect_step);
}

int is31_detect(struct is31_chip *chip)
{
	guard(mutex)(is31_sync_lock(chip));

	return is31_call(chip, is31_detect_now);
}

int is31_detect_periodic(struct is31_chip *chip)
{
	return chip->failures || chip->blanked ? -EIO : is31_detect_step(chip);
}
