// SPDX-License-Identifier: GPL-2.0-only
/* Board options: every value of each, as the chip decodes it, and what is refused. */
#include <sys/param.h>

#include "check.h"

#define FAINT		"led-max-microamp = <80>;"

/* Chips that share a datasheet's tables */
#define LIKE_3737	(ONLY(IS31FL3737) | ONLY(IS31FL3733) | ONLY(IS31FL3736) | CHIPS_3741)
#define LIKE_3733A	ONLY(IS31FL3733A)
#define LIKE_3723	(ONLY(IS31FL3723) | ONLY(IS31FL3733B) | ONLY(IS31FL3737B))
#define ELEVEN_ROWS	(ONLY(IS31FL3743A) | ONLY(IS31FL3743B))
#define UNPULLED	(CHIPS_3730 | CHIPS_3731)

/* Added to an IS31FL3743's resistance: the variant that is always connected. */
#define ALWAYS		0x1000000
#define MAX_VALUES	11

struct option {
	unsigned int chips;
	const char *property;
	size_t field;		/* of struct emu_state */
	const char *flag;	/* the property that ALWAYS stands for */
	size_t flag_field;
	uint32_t fallback;
	unsigned int count;
	uint32_t values[MAX_VALUES];
};

#define FIELD(name)	offsetof(struct emu_state, name)
#define OPTION(set, name, member, value, list...)					\
	.chips = set, .property = name, .field = FIELD(member), .fallback = value,	\
	.count = ARRAY_SIZE(((uint32_t[]){ list })), .values = { list }
#define FREQUENCY(set, list...)	OPTION(set, "pwm-frequency-hz", pwm_hz, list)
#define PULL(set, pin, list...)	OPTION(set, #pin "-pull-ohms", pin##_pull_ohms, list)
#define PULL_3743(pin)									\
	PULL(CHIPS_3743, pin, 2000, 0, 500, 1000, 2000, ALWAYS + 1000, ALWAYS + 2000,	\
	     ALWAYS + 4000, ALWAYS + 8000),						\
	.flag = #pin "-pull-always", .flag_field = FIELD(pin##_pull_always)

/* The default, then every legal value */
static const struct option options[] = {
	{ FREQUENCY(LIKE_3733A, 7400, 7400, 25000) },
	{ FREQUENCY(LIKE_3723, 8400, 1050, 2100, 4200, 8400, 26700) },
	{ FREQUENCY(ONLY(IS31FL3741A), 29000, 900, 1800, 3600, 29000) },
	{ PULL(LIKE_3737, sw, 32000, 0, 500, 1000, 2000, 4000, 8000, 16000, 32000) },
	{ PULL(LIKE_3737, cs, 32000, 0, 500, 1000, 2000, 4000, 8000, 16000, 32000) },
	{ PULL(LIKE_3733A, sw, 32000, 0, 3000, 4000, 8000, 16000, 32000) },
	{ PULL(LIKE_3733A, cs, 32000, 0, 500, 3000, 4000, 8000, 16000, 32000) },
	{ PULL(LIKE_3723, sw, 32000, 0, 500, 3000, 4000, 8000, 16000, 32000) },
	{ PULL(LIKE_3723, cs, 32000, 0, 500, 3000, 8000, 16000, 32000, 68000) },
	{ PULL_3743(sw) },
	{ PULL_3743(cs) },
	{ OPTION(ELEVEN_ROWS, "scan-rows", scan_rows, 2, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11) },
	{ OPTION(CHIPS_3741, "scan-rows", scan_rows, 2, 0, 2, 3, 4, 5, 6, 7, 8, 9) },
	{ OPTION(ONLY(IS31FL3745), "scan-rows", scan_rows, 2, 0, 2, 3, 4, 5, 6, 7, 8) },
	{ OPTION(ONLY(IS31FL3746A), "scan-rows", scan_rows, 2, 0, 2, 3, 4) },
	{ OPTION(CHIPS_3743, "spread-spectrum-percent", spread_percent, 0, 5, 15, 24, 34) },
	{ OPTION(CHIPS_3743, "spread-spectrum-cycle-us", spread_cycle_us, 1980,
		 1980, 1200, 820, 660) },
	{ OPTION(CHIPS_3743, "thermal-rolloff-celsius", rolloff_celsius, 140, 140, 120, 100, 90) },
	{ OPTION(CHIPS_3743, "thermal-rolloff-percent", rolloff_percent, 100, 75, 55, 30) },
};

#define for_each_option(option, chip)							\
	for (const struct option *option = options; option < options + ARRAY_SIZE(options); \
	     option++)									\
		if (chip_is(chip, option->chips))

static uint32_t *field(const struct emu_state *state, size_t offset)
{
	return (uint32_t *)((char *)state + offset);
}

/* Round 0 gives no property. Options are out of step, so that none can pass for another. */
static struct emu_state *load_round(const struct chip *chip, unsigned int round)
{
	struct emu_state *want = zalloc(sizeof(*want));
	char *body = str("%s", "");

	for_each_option(option, chip) {
		uint32_t value = option->values[(round + (option - options)) % option->count];

		if (!round)
			value = option->fallback;
		*field(want, option->field) = value % ALWAYS;
		if (!round)
			continue;
		append(&body, "issi,%s = <%u>;", option->property, value % ALWAYS);
		if (value >= ALWAYS) {
			append(&body, "issi,%s;", option->flag);
			*field(want, option->flag_field) = 1;
		}
	}
	want->phase_delay = chip_is(chip, CHIPS_3743) && round % 2;
	if (want->phase_delay)
		append(&body, "issi,phase-delay;");
	ASSERT_OK(board_load_chip(chip, "%s%s", body, dot_node(1, 1, ON)));
	return want;
}

static void check_decoded(const struct chip *chip, const struct emu_state *want)
{
	const struct emu_state *seen;

	ASSERT_OK(chip_shows(chip, "1,1"));
	seen = emu_state(chip->id);
	for_each_option(option, chip) {
		EXPECT_EQ(*field(want, option->field), *field(seen, option->field))
			TH_LOG("issi,%s", option->property);
		if (!option->flag)
			continue;
		EXPECT_EQ(*field(want, option->flag_field), *field(seen, option->flag_field))
			TH_LOG("issi,%s", option->flag);
	}
	EXPECT_EQ(want->phase_delay, seen->phase_delay);
	EXPECT_EQ(EMU_SYNC_NONE, seen->sync);
}

CHIP_FIXTURE(CHIPS_DETECT, legal);

TEST_F(legal, every_value_and_default_reaches_the_chip)
{
	const struct chip *chip = variant->chip;
	unsigned int rounds = 0;

	for_each_option(option, chip)
		rounds = MAX(rounds, option->count);
	for (unsigned int round = 0; round <= rounds; round++)
		check_decoded(chip, load_round(chip, round));
}

static const struct refusal {
	unsigned int chips;
	const char *text;	/* starts with the property to blame */
	const char *hint;	/* what else the message must have */
} refusals[] = {
	/* Values from a sibling's table, or from between the steps */
	{ LIKE_3733A, "issi,pwm-frequency-hz = <26700>;", "7400, 25000" },
	{ LIKE_3733A, "issi,pwm-frequency-hz = <0>;", "7400, 25000" },
	{ LIKE_3733A, "issi,pwm-frequency-hz = <0xffffffff>;", "7400, 25000" },
	{ LIKE_3723, "issi,pwm-frequency-hz = <25000>;", "26700" },
	{ LIKE_3737, "issi,sw-pull-ohms = <3000>;", "2000" },
	{ LIKE_3737, "issi,cs-pull-ohms = <68000>;", "32000" },
	{ LIKE_3733A | LIKE_3723, "issi,sw-pull-ohms = <1000>;", "3000" },
	{ LIKE_3733A, "issi,cs-pull-ohms = <68000>;", "4000" },
	{ LIKE_3723, "issi,sw-pull-ohms = <68000>;", "4000" },
	{ LIKE_3723, "issi,cs-pull-ohms = <4000>;", "68000" },
	{ CHIPS_3743, "issi,sw-pull-ohms = <4000>;", "issi,sw-pull-always" },
	{ CHIPS_3743, "issi,cs-pull-ohms = <8000>;", "issi,cs-pull-always" },
	{ CHIPS_3743, "issi,sw-pull-ohms = <500>; issi,sw-pull-always;", "8000" },
	{ CHIPS_3743, "issi,cs-pull-ohms = <0>; issi,cs-pull-always;", "8000" },
	{ ELEVEN_ROWS, "issi,scan-rows = <1>;", "11" },
	{ ELEVEN_ROWS, "issi,scan-rows = <12>;", "11" },
	{ CHIPS_3741, "issi,scan-rows = <10>;", "2 to 9" },
	{ ONLY(IS31FL3745), "issi,scan-rows = <9>;", "2 to 8" },
	{ ONLY(IS31FL3746A), "issi,scan-rows = <5>;", "2 to 4" },
	{ ONLY(IS31FL3741A), "issi,pwm-frequency-hz = <25000>;", "29000, 3600, 1800, 900" },
	{ CHIPS_3731, "led-max-microamp = <33999>;", "34000; fit a larger" },
	{ CHIPS_3743, "issi,spread-spectrum-percent = <0>;", "5, 15, 24, 34" },
	{ CHIPS_3743, "issi,spread-spectrum-cycle-us = <1000>;", "1980, 1200, 820, 660" },
	{ CHIPS_3743, "issi,thermal-rolloff-celsius = <110>;", "140, 120, 100, 90" },
	{ CHIPS_3743, "issi,thermal-rolloff-percent = <100>;", "75, 55, 30" },
	{ CHIPS_3743, "issi,phase-delay = <0>;", "" },

	/* Properties of other chips */
	{ CHIPS_ALL & ~CHIPS_FREQUENCY, "issi,pwm-frequency-hz = <7400>;", "not allowed" },
	{ UNPULLED, "issi,sw-pull-ohms = <0>;", "not allowed" },
	{ UNPULLED, "issi,cs-pull-ohms = <0>;", "not allowed" },
	{ CHIPS_ALL & ~CHIPS_SYNC, "issi,sync-source = <&gpio>;", "not allowed" },
	{ CHIPS_3743 | LIKE_3733A, "issi,audio-input;", "not allowed" },
	{ CHIPS_FAMILIES & ~CHIPS_SCALING, "issi,scan-rows = <8>;", "not allowed" },
#define OF_3743(text)	{ CHIPS_FAMILIES & ~CHIPS_3743, text, "not allowed" }
	OF_3743("issi,sw-pull-always;"),
	OF_3743("issi,cs-pull-always;"),
	OF_3743("issi,spread-spectrum-percent = <5>;"),
	OF_3743("issi,spread-spectrum-cycle-us = <1980>;"),
	OF_3743("issi,phase-delay;"),
	OF_3743("issi,thermal-rolloff-celsius = <140>;"),
	OF_3743("issi,thermal-rolloff-percent = <75>;"),
};

static void check_refused(const struct chip *chip, const char *text, const char *property,
			  const char *hint)
{
	ASSERT_OK(board_load("%s", chip_node(chip, "%s", text)));
	EXPECT_FALSE(chip_bound(chip)) TH_LOG("%s", text);
	EXPECT_OK(klog_one_complaint(chip->device, property, hint)) TH_LOG("%s", text);
	EXPECT_EQ(0, emu_state(chip->id)->messages);
}

CHIP_FIXTURE(CHIPS_ALL, illegal);

TEST_F(illegal, values_and_foreign_properties_are_refused)
{
	for (const struct refusal *r = refusals; r < refusals + ARRAY_SIZE(refusals); r++)
		if (chip_is(variant->chip, r->chips))
			check_refused(variant->chip, str("%s%s", r->text, dot_node(1, 1, ON)),
				      str("%.*s", (int)strcspn(r->text, " ;"), r->text), r->hint);
}

CHIP_FIXTURE(CHIPS_SCALING, scaling);

static unsigned int rows_with(const struct chip *chip, const char *node)
{
	ASSERT_OK(board_load_chip(chip, "%s%s", dot_node(1, 1, ON), node));
	ASSERT_OK(chip_shows(chip, "1,1"));
	return emu_state(chip->id)->scan_rows;
}

TEST_F(scaling, scans_up_to_the_highest_row_described)
{
	const struct chip *chip = variant->chip;

	EXPECT_EQ(3, rows_with(chip, dot_node(3, 18, "")));
	EXPECT_EQ(chip->sw_pins, rows_with(chip, dot_node(chip->sw_pins, 1, DISABLED)));
	EXPECT_EQ(4, rows_with(chip, rgb_node(0, 2, 1, DISABLED)));
	EXPECT_EQ(3, rows_with(chip, "grid-0 { issi,sw-pins = <3 2>;" DISABLED "};"));
}

TEST_F(scaling, refuses_dots_that_could_not_light)
{
	const char *colors = "issi,colors = <1 2 3>; issi,color-max-microamp = <9000>;";
	const char *const wrong[][2] = {
		{ str("issi,scan-rows = <3>;%s", dot_node(4, 1, "")), "issi,scan-rows" },
		{ str("issi,scan-rows = <0>;%s", dot_node(2, 1, "")), "issi,scan-rows" },
		{ dot_node(1, 1, "led-max-microamp = <100>;"), "led-max-microamp" },
		{ grid_node(3, 1, colors), "issi,color-max-microamp" },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wrong); n++)
		check_refused(variant->chip, wrong[n][0], wrong[n][1], "");
}

/* The chip's constant / 10 kOhm x GCC / 256 x scaling / 256, as high as the limit allows */
static void check_scaling(const struct chip *chip,
			  unsigned int sw, unsigned int cs, uint64_t max_ua)
{
	const struct emu_state *state = emu_state(chip->id);
	uint64_t scaling = max_ua * 256 * 256 / (100 * chip->iset_volts * state->global);

	EXPECT_EQ(MIN(scaling, 255), state->dot[sw - 1][cs - 1].scaling)
		TH_LOG("dot %u,%u", sw, cs);
	EXPECT_LE(state->dot[sw - 1][cs - 1].peak_ua, max_ua);
}

TEST_F(scaling, scales_each_dot_and_colour)
{
	static const unsigned int color_ua[] = { 4000, 15000, 9000 };
	const struct chip *chip = variant->chip;
	unsigned int sw = chip->sw_pins, last = chip->cs_pins;

	ASSERT_OK(board_load_chip(chip, "led-max-microamp = <20000>;%s%s%s%s%s",
				  grid_node(6, 1, ON "issi,colors = <3 2 1>;"
					    "issi,color-max-microamp = <4000 15000 9000>;"),
				  dot_node(2, 1, ON),
				  dot_node(2, 2, ON "led-max-microamp = <30000>;"),
				  dot_node(sw, last, ON "led-max-microamp = <5000>;"),
				  multi_node(0, "color = <LED_COLOR_ID_MULTI>;" ON "%s%s",
					     dot_node(3, 1, "color = <2>;" FAINT),
					     dot_node(3, 2, "color = <1>;"))));
	ASSERT_OK(chip_shows(chip, "1,1 1,2 1,3 1,4 1,5 1,6 2,1 2,2 3,1 3,2 %u,%u", sw, last));
	for (unsigned int cs = 1; cs <= 6; cs++)
		check_scaling(chip, 1, cs, color_ua[(cs - 1) % 3]);
	check_scaling(chip, 2, 1, 20000);
	check_scaling(chip, 2, 2, 20000);
	check_scaling(chip, 3, 1, 80);
	check_scaling(chip, 3, 2, 20000);
	check_scaling(chip, sw, last, 5000);
}
