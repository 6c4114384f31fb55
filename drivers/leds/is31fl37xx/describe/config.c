// SPDX-License-Identifier: GPL-2.0-only
/* The properties of the chip's own node. */

#include <linux/of.h>
#include <linux/string_helpers.h>

#include "describe/describe.h"

#define IS31_COOLING_CELLS	2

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

static int is31_refuse_value(struct is31_board *board, enum is31_option option,
			     const struct is31_choice *choice, bool always, u32 value)
{
	const char *note = always ? " with " : choice->always ? " without " : NULL;
	unsigned int code, len = 0;
	char list[80];

	for (code = 0; code < choice->count; code++)
		if (choice->values[code] != IS31_SKIP)
			len += scnprintf(list + len, sizeof(list) - len, "%s%u", len ? ", " : "",
					 choice->values[code]);

	return is31_refuse(board, NULL, is31_options[option].name, "is %u, must be one of %s%s%s",
			   value, list, note ?: "", note ? is31_options[option].always : "");
}

static int is31_read_option(struct is31_board *board, enum is31_option option)
{
	const char *name = is31_options[option].name, *flag = is31_options[option].always;
	const struct is31_choice *choice = board->config.part->options[option];
	struct fwnode_handle *np = dev_fwnode(board->dev);
	bool always = false;
	unsigned int code;
	u32 value;
	int ret;

	if (flag && is31_read_flag(board, np, flag, &always))
		return -EINVAL;
	if (always && (!choice || !choice->always))
		return is31_refuse(board, np, flag, "not allowed on the %s", board->part_name);
	if (always)
		choice = choice->always;

	board->config.option[option] = choice ? choice->fallback : IS31_UNSET;

	ret = is31_read_u32(board, np, name, 0, U32_MAX, &value);
	if (ret <= 0)
		return ret;
	if (!choice)
		return is31_refuse(board, np, name, "not allowed on the %s", board->part_name);

	for (code = 0; code < choice->count; code++) {
		if (value != IS31_SKIP && value == choice->values[code]) {
			board->config.option[option] = code;
			return 0;
		}
	}

	return is31_refuse_value(board, option, choice, always, value);
}

static int is31_read_options(struct is31_board *board)
{
	const struct is31_choice *hz = board->config.part->options[IS31_OPT_PWM_HZ];
	struct is31_config *config = &board->config;
	unsigned int option;
	int ret;

	for (option = 0; option < IS31_OPTIONS; option++) {
		ret = is31_read_option(board, option);
		if (ret)
			return ret;
	}

	config->pwm_hz = hz ? hz->values[config->option[IS31_OPT_PWM_HZ]] : config->family->pwm_hz;

	return 0;
}

static int is31_read_rows(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_config *config = &board->config;
	u32 rows = board->config.part->sw_pins;
	int ret;

	ret = is31_read_u32(board, np, "issi,scan-rows", 0, U32_MAX, &rows);
	if (ret < 0)
		return ret;
	if (rows == 1 || rows > board->config.part->sw_pins)
		return is31_refuse(board, np, "issi,scan-rows", "is %u, must be 0 or 2 to %u", rows,
				   board->config.part->sw_pins);

	/* With no scan there is one row. */
	config->rows = rows ?: 1;
	config->rows_given = ret;

	return 0;
}

/* The kernel resolves these in a device tree only. */
static int is31_check_tree_only(struct is31_board *board, struct fwnode_handle *np)
{
	static const char * const names[] = {
		"interrupts", "interrupts-extended", "#cooling-cells",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!is_of_node(np) && fwnode_property_present(np, names[i]))
			return is31_refuse(board, np, names[i], "only allowed in a device tree");

	return 0;
}

static int is31_read_chip(struct is31_board *board, struct fwnode_handle *np)
{
	struct is31_config *config = &board->config;
	u32 cells = 0;
	int ret;

	if (is31_check_rules(board, np, IS31_ON_CHIP) || is31_check_tree_only(board, np) ||
	    is31_read_name(board, np, "label", &board->label) ||
	    is31_read_flag(board, np, "issi,phase-delay", &config->phase_delay) ||
	    is31_read_flag(board, np, "issi,audio-input", &config->audio_input) ||
	    is31_read_u32(board, np, "#cooling-cells", IS31_COOLING_CELLS, IS31_COOLING_CELLS,
			  &cells) < 0)
		return -EINVAL;

	board->cooling = cells;
	board->prefix = board->label ?: dev_name(board->dev);

	ret = is31_read_options(board);
	if (ret)
		return ret;

	ret = is31_read_limit(board);
	if (ret)
		return ret;

	return is31_read_rows(board, np);
}

/* Read the whole description, without touching the chip. */
int is31_describe(struct is31_board *board, struct device *dev, const struct is31_part *part,
		  u8 *arrays)
{
	struct is31_config *config = &board->config;
	char why[80];
	int ret;

	board->dev = dev;
	strscpy(board->part_name, part->name, sizeof(board->part_name));
	string_upper(board->part_name, board->part_name);
	INIT_LIST_HEAD(&board->leds);
	INIT_LIST_HEAD(&board->grids);

	config->part = part;
	config->family = part->family;
	config->dots = part->sw_pins * part->cs_pins;
	config->flags = arrays;
	if (is31_has(config, IS31_HAS_SCALING))
		config->scale = memset(arrays + config->dots, U8_MAX, config->dots);

	ret = is31_read_chip(board, dev_fwnode(dev));
	if (ret)
		return ret;

	ret = is31_read_layout(board);
	if (ret)
		return ret;

	if (part->family->prepare(config, why, sizeof(why)))
		return is31_refuse(board, NULL, "reg, issi,sw-pins or issi,dots", "%s", why);

	ret = is31_read_budget(board);
	if (ret || IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR))
		return ret;

	return is31_split_colors(board);
}
