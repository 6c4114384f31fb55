// SPDX-License-Identifier: GPL-2.0-only
/* The properties of the chip's own node. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/string.h>

#include "describe.h"

#define IS31_MIN_ISET_OHMS	1000
#define IS31_MAX_ISET_OHMS	1000000
/* Chips with the rated resistor differ by up to this much among themselves. */
#define IS31_MARGIN_PERCENT	10
#define IS31_COOLING_CELLS	2

/* Which chips have an option is for their tables to say. */
static const struct is31_rule is31_chip_rules[] = {
	{ "pvcc-supply", IS31_HAS_PVCC },
	{ "vio-supply", IS31_HAS_VIO },
	{ "reset-gpios", IS31_HAS_IICRST },
	{ "interrupts", IS31_HAS_INTB },
	{ "interrupts-extended", IS31_HAS_INTB },
	{ "issi,audio-input", IS31_HAS_AUDIO },
	{ "issi,cs-pull-always" },
	{ "issi,cs-pull-ohms" },
	{ "issi,iset-ohms", IS31_HAS_ISET },
	{ "issi,phase-delay", IS31_HAS_PHASE_DELAY },
	{ "issi,pwm-frequency-hz" },
	{ "issi,scan-rows", IS31_HAS_SCAN_ROWS },
	{ "issi,spread-spectrum-cycle-us" },
	{ "issi,spread-spectrum-percent" },
	{ "issi,supply-max-microamp" },
	{ "issi,sw-pull-always" },
	{ "issi,sw-pull-ohms" },
	{ "issi,sync-source", IS31_HAS_SYNC },
	{ "issi,thermal-rolloff-celsius" },
	{ "issi,thermal-rolloff-percent" },
	{ }
};

static const struct {
	const char *name;
	const char *always;
} is31_options[IS31_OPTIONS] = {
	[IS31_OPT_PWM_HZ] = { "issi,pwm-frequency-hz" },
	[IS31_OPT_SW_PULL] = { "issi,sw-pull-ohms", "issi,sw-pull-always" },
	[IS31_OPT_CS_PULL] = { "issi,cs-pull-ohms", "issi,cs-pull-always" },
	[IS31_OPT_SPREAD_PERCENT] = { "issi,spread-spectrum-percent" },
	[IS31_OPT_SPREAD_CYCLE] = { "issi,spread-spectrum-cycle-us" },
	[IS31_OPT_ROLLOFF_CELSIUS] = { "issi,thermal-rolloff-celsius" },
	[IS31_OPT_ROLLOFF_PERCENT] = { "issi,thermal-rolloff-percent" },
};

static int is31_refuse_value(struct is31_chip *chip, enum is31_option option,
			     const struct is31_choice *choice, bool always, u32 value)
{
	const char *note = always ? " with " : choice->always ? " without " : NULL;
	unsigned int code, len = 0;
	char list[80];

	for (code = 0; code < choice->count; code++)
		if (choice->values[code] != IS31_SKIP)
			len += scnprintf(list + len, sizeof(list) - len, "%s%u", len ? ", " : "",
					 choice->values[code]);

	return is31_refuse(chip, NULL, is31_options[option].name, "is %u, must be one of %s%s%s",
			   value, list, note ?: "", note ? is31_options[option].always : "");
}

static int is31_read_option(struct is31_chip *chip, enum is31_option option)
{
	const char *name = is31_options[option].name, *flag = is31_options[option].always;
	const struct is31_choice *choice = chip->info->options[option];
	struct fwnode_handle *np = dev_fwnode(chip->dev);
	bool always = false;
	unsigned int code;
	u32 value;
	int ret;

	if (flag && is31_read_flag(chip, np, flag, &always) < 0)
		return -EINVAL;
	if (always && (!choice || !choice->always))
		return is31_refuse(chip, np, flag, "not allowed on the %s", chip->info->name);
	if (always)
		choice = choice->always;

	chip->config.option[option] = choice ? choice->fallback : IS31_UNSET;

	ret = is31_read_u32(chip, np, name, 0, U32_MAX, &value);
	if (ret <= 0)
		return ret;
	if (!choice)
		return is31_refuse(chip, np, name, "not allowed on the %s", chip->info->name);

	for (code = 0; code < choice->count; code++) {
		if (value != IS31_SKIP && value == choice->values[code]) {
			chip->config.option[option] = code;
			return 0;
		}
	}

	return is31_refuse_value(chip, option, choice, always, value);
}

static int is31_read_options(struct is31_chip *chip)
{
	const struct is31_choice *hz = chip->info->options[IS31_OPT_PWM_HZ];
	struct is31_config *config = &chip->config;
	unsigned int option;
	int ret;

	for (option = 0; option < IS31_OPTIONS; option++) {
		ret = is31_read_option(chip, option);
		if (ret)
			return ret;
	}

	config->pwm_hz = hz ? hz->values[config->option[IS31_OPT_PWM_HZ]] : chip->family->pwm_hz;

	return 0;
}

static int is31_read_current(struct is31_chip *chip, struct fwnode_handle *np)
{
	struct is31_config *config = &chip->config;
	u32 max_ua = U32_MAX, lowest_ua;

	config->iset_ohms = chip->family->iset_ohms;
	if (is31_read_u32(chip, np, "issi,iset-ohms", IS31_MIN_ISET_OHMS, IS31_MAX_ISET_OHMS,
			  &config->iset_ohms) < 0 ||
	    is31_read_u32(chip, np, "led-max-microamp", 0, U32_MAX, &max_ua) < 0)
		return -EINVAL;

	lowest_ua = chip->family->set_limit(chip, max_ua);
	if (max_ua < lowest_ua)
		return is31_refuse(chip, np, "led-max-microamp", "is %u, must be at least %u",
				   max_ua, lowest_ua);
	if (config->audio_input && max_ua < chip->family->audio_ua)
		return is31_refuse(chip, np, "led-max-microamp",
				   "is %u, must be at least %u with issi,audio-input", max_ua,
				   chip->family->audio_ua);

	return 0;
}

static int is31_read_rows(struct is31_chip *chip, struct fwnode_handle *np)
{
	struct is31_config *config = &chip->config;
	u32 rows = chip->info->sw_pins;
	int ret;

	ret = is31_read_u32(chip, np, "issi,scan-rows", 0, U32_MAX, &rows);
	if (ret < 0)
		return ret;
	if (rows == 1 || rows > chip->info->sw_pins)
		return is31_refuse(chip, np, "issi,scan-rows", "is %u, must be 0 or 2 to %u", rows,
				   chip->info->sw_pins);

	/* With no scan there is one row. */
	config->rows = rows ?: 1;
	config->rows_given = ret;

	return 0;
}

/* The kernel resolves these in a device tree only. */
static int is31_check_tree_only(struct is31_chip *chip, struct fwnode_handle *np)
{
	static const char * const names[] = {
		"interrupts", "interrupts-extended", "#cooling-cells",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!is_of_node(np) && fwnode_property_present(np, names[i]))
			return is31_refuse(chip, np, names[i], "only allowed in a device tree");

	return 0;
}

static int is31_read_chip(struct is31_chip *chip, struct fwnode_handle *np)
{
	struct is31_config *config = &chip->config;
	u32 cells = 0;

	if (is31_check_rules(chip, np, is31_chip_rules) || is31_check_tree_only(chip, np) ||
	    is31_read_name(chip, np, "label", &config->label) < 0 ||
	    is31_read_flag(chip, np, "issi,phase-delay", &config->phase_delay) < 0 ||
	    is31_read_flag(chip, np, "issi,audio-input", &config->audio_input) < 0 ||
	    is31_read_u32(chip, np, "#cooling-cells", IS31_COOLING_CELLS, IS31_COOLING_CELLS,
			  &cells) < 0)
		return -EINVAL;

	config->cooling = cells;

	return is31_read_options(chip) ?: is31_read_current(chip, np) ?: is31_read_rows(chip, np);
}

/* The peak current of the strongest dot, where a resistor sets it. */
static u32 is31_highest_dot_ua(const struct is31_chip *chip)
{
	const struct is31_config *config = &chip->config;
	const unsigned int steps = U8_MAX + 1;
	unsigned int dot, scale = 0;

	for_each_set_bit(dot, config->described, chip->dots)
		scale = max(scale, is31_has(chip, IS31_HAS_SCALING) ? config->scale[dot] : steps);

	return div64_u64((u64)chip->family->iset_uv * config->global_limit * scale,
			 (u64)config->iset_ohms * chip->family->global_steps * steps);
}

/* No refusal: the resistor is on the board whatever we think of it. */
static void is31_check_rating(const struct is31_chip *chip)
{
	u32 peak_ua, rated_ua = chip->family->rated_ua;

	if (!rated_ua)
		return;

	peak_ua = is31_highest_dot_ua(chip);
	if (peak_ua > rated_ua + rated_ua * IS31_MARGIN_PERCENT / 100)
		dev_warn(chip->dev,
			 "%pfw: issi,iset-ohms: %u gives a dot %u uA, but the %s is rated for %u uA; set led-max-microamp to that or less\n",
			 dev_fwnode(chip->dev), chip->config.iset_ohms, peak_ua, chip->info->name,
			 rated_ua);
}

/* Read the whole description, without touching the chip. */
int is31_describe(struct is31_chip *chip)
{
	struct fwnode_handle *np = dev_fwnode(chip->dev);
	int ret;

	memset(chip->config.scale, U8_MAX, sizeof(chip->config.scale));

	ret = is31_read_chip(chip, np) ?: is31_read_layout(chip) ?: chip->family->prepare(chip);
	if (ret)
		return ret;

	ret = is31_read_u32(chip, np, "issi,supply-max-microamp", is31_lowest_budget_ua(chip),
			    U32_MAX, &chip->config.budget_ua);
	if (ret < 0)
		return ret;

	is31_check_rating(chip);

	return 0;
}
