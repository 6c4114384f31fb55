// SPDX-License-Identifier: GPL-2.0-only
/*
 * The choice between PWM bytes and on/off bits. There are two ways to be dark:
 *
 * By levels, every fitted dot is switched on, and its PWM value is its level.
 * By bits, a dot that goes dark is switched off and keeps its PWM value, so that
 * coming back at that level takes only the bit.
 *
 * What the registers hold, either way, follows from the levels that the dots
 * last had. So each change is priced both ways. Once the other way would have
 * saved the price of going there and back, the registers are converted, which
 * does not show.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "chips/onoff.h"

#define IS31_MAX_BACKOFF	4
/* More than any loss that a turn to bits can end with */
#define IS31_MAX_SAVED		SZ_1M

/* A change by bits: some of them, the PWM values, and the rest of them. */
struct is31_route {
	const u8 *old_pwm, *new_pwm;
	u8 old[IS31_ONOFF_BYTES];
	u8 between[IS31_ONOFF_BYTES];
	u8 new[IS31_ONOFF_BYTES];
};

static bool is31_bit(const u8 *bits, unsigned int reg)
{
	return bits[reg / BITS_PER_BYTE] & BIT(reg % BITS_PER_BYTE);
}

static void is31_set_bit(u8 *bits, unsigned int reg, bool on)
{
	bits[reg / BITS_PER_BYTE] &= ~BIT(reg % BITS_PER_BYTE);
	bits[reg / BITS_PER_BYTE] |= on << reg % BITS_PER_BYTE;
}

static size_t is31_pwm_count(const struct is31_hw *hw)
{
	return is31_dot_offset(hw->config->part, hw->config->dots - 1) + 1;
}

static size_t is31_bits_count(const struct is31_hw *hw)
{
	return BITS_TO_BYTES(is31_pwm_count(hw));
}

static unsigned int is31_select_price(const struct is31_hw *hw, const struct is31_onoff *dots)
{
	return dots->bits_reg >> 8 == dots->pwm_reg >> 8 ? 0 : hw->select_bit_times;
}

/*
 * What the dark dots make of the PWM registers by levels, and of the on/off
 * registers by bits. The other way round, they are dots->kept and dots->fitted.
 */
static void is31_get_regs(const struct is31_onoff *dots, u8 *pwm, u8 *bits)
{
	unsigned int i, bit;

	memcpy(pwm, dots->kept, IS31_ONOFF_REGS);
	for (i = 0; i < IS31_ONOFF_BYTES; i++, pwm += BITS_PER_BYTE) {
		unsigned long dark = dots->fitted[i] & ~dots->lit[i];

		bits[i] = dots->fitted[i];
		for_each_set_bit(bit, &dark, BITS_PER_BYTE) {
			if (pwm[bit])
				bits[i] &= ~BIT(bit);
			pwm[bit] = 0;
		}
	}
}

/* Returns whether a dot that was switched off comes back at another level. */
static bool is31_take_levels(const struct is31_hw *hw, struct is31_onoff *dots, const u8 *levels)
{
	const struct is31_part *part = hw->config->part;
	unsigned int dot, count = hw->config->dots;
	bool stale = false;

	for (dot = 0; dot < count; dot++) {
		unsigned int reg = is31_dot_offset(part, dot);
		u8 level = levels[dot];

		if (!!level != is31_bit(dots->lit, reg)) {
			stale |= level && dots->kept[reg] && level != dots->kept[reg];
			is31_set_bit(dots->lit, reg, level);
		}
		if (level || is31_bit(dots->held, reg))
			dots->kept[reg] = level;
	}

	return stale;
}

static int is31_write_bits(struct is31_hw *hw, const struct is31_onoff *dots, const u8 *old,
			   const u8 *new)
{
	return is31_write_diff(hw, dots->bits_reg, old, new, is31_bits_count(hw));
}

static int is31_write_pwm(struct is31_hw *hw, const struct is31_onoff *dots, const u8 *old,
			  const u8 *new)
{
	return is31_write_diff(hw, dots->pwm_reg, old, new, is31_pwm_count(hw));
}

/*
 * Bits go last, so that no dot comes on at its old level; or first, where that is
 * safe and saves a select. A budget counts on the order of the registers, which
 * is no worse than putting dots out first and switching them on last.
 */
static void is31_plan(const struct is31_hw *hw, const struct is31_onoff *dots,
		      struct is31_route *route, bool stale)
{
	unsigned int i;

	memcpy(route->between, route->old, IS31_ONOFF_BYTES);
	if (dots->hidden || !memcmp(route->old_pwm, route->new_pwm, IS31_ONOFF_REGS))
		return;

	if (hw->config->budget_ua)
		for (i = 0; i < IS31_ONOFF_BYTES; i++)
			route->between[i] &= route->new[i];
	else if (dots->at_bits && !stale)
		memcpy(route->between, route->new, IS31_ONOFF_BYTES);
}

/* Also notes where the route ends, whether it is taken or not. */
static unsigned int is31_route_price(const struct is31_hw *hw, struct is31_onoff *dots,
				     const struct is31_route *route)
{
	const unsigned int legs[] = {
		is31_diff_price(hw, route->old, route->between, is31_bits_count(hw)),
		is31_diff_price(hw, route->old_pwm, route->new_pwm, is31_pwm_count(hw)),
		is31_diff_price(hw, route->between, route->new, is31_bits_count(hw)),
	};
	unsigned int i, price = 0;

	for (i = 0; i < ARRAY_SIZE(legs); i++) {
		bool of_bits = i != 1;

		if (!legs[i])
			continue;

		price += legs[i] + (of_bits != dots->at_bits) * is31_select_price(hw, dots);
		dots->at_bits = of_bits;
	}

	return price;
}

/* Turn to the other way, if it is time. A dark dot loses its bit or its value first. */
static int is31_switch_way_if_due(struct is31_hw *hw, struct is31_onoff *dots, const u8 *levels,
				  const u8 *bits)
{
	unsigned int price = is31_diff_price(hw, levels, dots->kept, is31_pwm_count(hw)) +
			     is31_diff_price(hw, bits, dots->fitted, is31_bits_count(hw)) +
			     2 * is31_select_price(hw, dots);
	int ret;

	if (dots->missed_saving < 2 * price << (dots->by_bits ? 0 : dots->backoff))
		return 0;

	dots->missed_saving = 0;
	dots->by_bits = !dots->by_bits;
	if (dots->by_bits) {
		dots->saved = -(s32)price;
		dots->at_bits = false;

		ret = is31_write_bits(hw, dots, dots->fitted, bits);
		if (ret)
			return ret;

		return is31_write_pwm(hw, dots, levels, dots->kept);
	}

	/* A load that changes its kind as fast as this follows it would make it thrash. */
	if (dots->saved > (s32)price)
		dots->backoff = 0;
	else if (dots->backoff < IS31_MAX_BACKOFF)
		dots->backoff++;

	ret = is31_write_pwm(hw, dots, dots->kept, levels);
	if (ret)
		return ret;

	return is31_write_bits(hw, dots, bits, dots->fitted);
}

/* Take the dots to @levels. Each shows its old level or its new one, at every byte. */
int is31_onoff_change(struct is31_hw *hw, struct is31_onoff *dots, const u8 *levels)
{
	u8 old_kept[IS31_ONOFF_REGS], old[IS31_ONOFF_REGS], new[IS31_ONOFF_REGS];
	struct is31_route route = { old_kept, dots->kept };
	int ret, saving;
	bool stale;

	memcpy(old_kept, dots->kept, sizeof(old_kept));
	is31_get_regs(dots, old, route.old);
	stale = is31_take_levels(hw, dots, levels);
	is31_get_regs(dots, new, route.new);

	/* With no dot put out, before or after, both ways are the same. */
	if (!dots->at_bits && !memcmp(route.old, dots->fitted, IS31_ONOFF_BYTES) &&
	    !memcmp(route.new, dots->fitted, IS31_ONOFF_BYTES))
		return is31_write_pwm(hw, dots, old, new);

	is31_plan(hw, dots, &route, stale);
	saving = is31_diff_price(hw, old, new, is31_pwm_count(hw)) -
		 is31_route_price(hw, dots, &route);

	if (dots->by_bits) {
		ret = is31_write_bits(hw, dots, route.old, route.between);
		if (ret)
			return ret;

		ret = is31_write_pwm(hw, dots, old_kept, dots->kept);
		if (ret)
			return ret;

		ret = is31_write_bits(hw, dots, route.between, route.new);
		dots->saved = clamp(dots->saved + saving, -IS31_MAX_SAVED, IS31_MAX_SAVED);
		saving = -saving;
	} else {
		ret = is31_write_pwm(hw, dots, old, new);
	}

	dots->missed_saving = max_t(int, dots->missed_saving + saving, 0);

	return ret || saving <= 0 ? ret : is31_switch_way_if_due(hw, dots, new, route.new);
}

/* Write every register. With @levels NULL or as they were, a healthy chip sees no change. */
int is31_onoff_load(struct is31_hw *hw, struct is31_onoff *dots, const u8 *levels)
{
	u8 pwm[IS31_ONOFF_REGS], bits[IS31_ONOFF_BYTES];
	unsigned int dot;
	int ret;

	/* An unfitted dot that is switched on lights others. */
	for (dot = 0; dot < hw->config->dots; dot++)
		is31_set_bit(dots->fitted, is31_dot_offset(hw->config->part, dot),
			     hw->config->flags[dot] & IS31_DOT_DESCRIBED);
	if (levels)
		is31_take_levels(hw, dots, levels);

	is31_get_regs(dots, pwm, bits);

	ret = is31_write_bits(hw, dots, NULL, dots->by_bits ? bits : dots->fitted);
	if (ret)
		return ret;

	return is31_write_pwm(hw, dots, NULL, dots->by_bits ? dots->kept : pwm);
}

/* Keep the dots that are not 0 in @held switched on, for something else to light them. */
int is31_onoff_hold(struct is31_hw *hw, struct is31_onoff *dots, const u8 *held)
{
	u8 old_kept[IS31_ONOFF_REGS], unused[IS31_ONOFF_REGS];
	u8 old[IS31_ONOFF_BYTES], new[IS31_ONOFF_BYTES];
	unsigned int dot;
	int ret;

	memcpy(old_kept, dots->kept, sizeof(old_kept));
	is31_get_regs(dots, unused, old);
	for (dot = 0; dot < hw->config->dots; dot++) {
		unsigned int reg = is31_dot_offset(hw->config->part, dot);

		is31_set_bit(dots->held, reg, held[dot]);
		if (held[dot] && !is31_bit(dots->lit, reg))
			dots->kept[reg] = 0;
	}
	if (!dots->by_bits)
		return 0;

	is31_get_regs(dots, unused, new);

	ret = is31_write_pwm(hw, dots, old_kept, dots->kept);
	if (ret)
		return ret;

	return is31_write_bits(hw, dots, old, new);
}
