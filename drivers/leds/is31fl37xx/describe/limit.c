// SPDX-License-Identifier: GPL-2.0-only
/* The described current limits, as register settings. All rounding errs low. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "describe/describe.h"

#define IS31_SCALE_STEPS	256
#define IS31_MIN_ISET_OHMS	1000
#define IS31_MAX_ISET_OHMS	1000000
/* More than any chip gives, and small enough for the products below. */
#define IS31_MAX_UA		1000000
/* Chips with the rated resistor differ by up to this much among themselves. */
#define IS31_MARGIN_PERCENT	10

/* The highest product of global setting and scale that stays within @max_ua. */
static u64 is31_steps_within(const struct is31_config *config, u32 max_ua)
{
	u64 full = (u64)config->family->global_steps * IS31_SCALE_STEPS;

	return div_u64(full * min_t(u32, max_ua, IS31_MAX_UA) * config->iset_ohms,
		       config->family->iset_uv);
}

/* The inverse: the least current that allows @steps. */
static u32 is31_steps_ua(const struct is31_config *config, u32 steps)
{
	u64 full = (u64)config->family->global_steps * IS31_SCALE_STEPS;

	return DIV64_U64_ROUND_UP((u64)steps * config->family->iset_uv, full * config->iset_ohms);
}

/* The set_limit operation of chips whose current comes from a resistor. */
static u32 is31_iset_limit(struct is31_config *config, u32 max_ua)
{
	unsigned int scale = is31_has(config, IS31_HAS_SCALING) ? U8_MAX : IS31_SCALE_STEPS;
	u64 global = div_u64(is31_steps_within(config, max_ua), scale);

	config->full_ua = DIV_ROUND_UP(config->family->iset_uv, config->iset_ohms);
	config->global_limit = config->family->write_global ? min_t(u64, global, U8_MAX) : U8_MAX;

	return is31_steps_ua(config, scale);
}

int is31_read_limit(struct is31_board *board)
{
	struct fwnode_handle *np = dev_fwnode(board->dev);
	struct is31_config *config = &board->config;
	const struct is31_family *family = config->family;
	u32 max_ua = U32_MAX, lowest_ua;

	config->iset_ohms = family->iset_ohms;
	if (is31_read_u32(board, np, "issi,iset-ohms", IS31_MIN_ISET_OHMS, IS31_MAX_ISET_OHMS,
			  &config->iset_ohms) < 0 ||
	    is31_read_u32(board, np, "led-max-microamp", 0, U32_MAX, &max_ua) < 0)
		return -EINVAL;

	lowest_ua = (family->set_limit ?: is31_iset_limit)(config, max_ua);
	if (!family->write_global && max_ua < config->full_ua)
		return is31_refuse(board, np, "led-max-microamp",
				   "is %u, but only the resistor sets the %s's peak current, which is %u; fit a larger one, or limit the average with issi,supply-max-microamp",
				   max_ua, board->part_name, config->full_ua);
	if (max_ua < lowest_ua)
		return is31_refuse(board, np, "led-max-microamp", "is %u, must be at least %u",
				   max_ua, lowest_ua);
	if (config->audio_input && max_ua < family->audio_ua)
		return is31_refuse(board, np, "led-max-microamp",
				   "is %u, must be at least %u with issi,audio-input", max_ua,
				   family->audio_ua);

	return 0;
}

/* Lower @scale to what keeps a dot within @max_ua at the chip's highest current. */
int is31_to_scale(struct is31_board *board, const struct fwnode_handle *np, const char *property,
		  u32 max_ua, u8 *scale)
{
	const struct is31_config *config = &board->config;

	*scale = min_t(u64, *scale,
		       div_u64(is31_steps_within(config, max_ua), config->global_limit));
	if (!*scale)
		return is31_refuse(board, np, property, "is %u, must be at least %u", max_ua,
				   is31_steps_ua(config, config->global_limit));

	return 0;
}

/* The same, for a node's own led-max-microamp. */
int is31_read_scale(struct is31_board *board, const struct fwnode_handle *np, u8 *scale)
{
	u32 max_ua;
	int ret;

	ret = is31_read_u32(board, np, "led-max-microamp", 0, U32_MAX, &max_ua);
	if (ret <= 0)
		return ret;

	return is31_to_scale(board, np, "led-max-microamp", max_ua, scale);
}

/* Only on a chip with scaling can @scale be below U8_MAX. */
void is31_limit_dot(struct is31_board *board, unsigned int dot, u8 scale)
{
	if (scale < is31_scale(&board->config, dot))
		board->config.scale[dot] = scale;
}

/* No refusal: the resistor is on the board whatever we think of it. */
static void is31_check_rating(const struct is31_board *board)
{
	const struct is31_config *config = &board->config;
	u32 peak_ua, rated_ua = config->family->rated_ua;
	unsigned int dot, scale = 0;

	for (dot = 0; dot < config->dots; dot++)
		if (config->flags[dot] & IS31_DOT_DESCRIBED)
			scale = max_t(unsigned int, scale, is31_scale(config, dot));
	if (!rated_ua || !scale)
		return;
	if (!is31_has(config, IS31_HAS_SCALING))
		scale = IS31_SCALE_STEPS;

	peak_ua = div64_u64((u64)config->family->iset_uv * config->global_limit * scale,
			    (u64)config->iset_ohms * config->family->global_steps *
			    IS31_SCALE_STEPS);
	if (peak_ua > rated_ua + rated_ua * IS31_MARGIN_PERCENT / 100)
		dev_warn(board->dev,
			 "%pfw: issi,iset-ohms: %u gives a dot %u uA, but the %s is rated for %u uA; %s\n",
			 dev_fwnode(board->dev), config->iset_ohms, peak_ua, board->part_name,
			 rated_ua, config->family->write_global ?
			 "set led-max-microamp to that or less" : "it needs a larger resistor");
}

/* Once the dots and the scan are known. */
int is31_read_budget(struct is31_board *board)
{
	struct is31_config *config = &board->config;
	const struct is31_family *family = config->family;
	/* What one full dot draws at the lowest current, or in detection. */
	u32 load = family->max_level * U8_MAX * (family->test_global ?: 1);
	u32 least_ua = DIV64_U64_ROUND_UP((u64)config->full_ua * load,
					  (u64)config->full_load * family->global_steps);

	if (is31_read_u32(board, dev_fwnode(board->dev), "issi,supply-max-microamp", least_ua,
			  U32_MAX, &config->budget_ua) < 0)
		return -EINVAL;

	is31_check_rating(board);

	return 0;
}
