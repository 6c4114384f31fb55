// SPDX-License-Identifier: GPL-2.0-only
/* The choice between PWM bytes and on/off bits, against every other choice that there was. */
#include "check.h"
#include "lib/load.h"

/* Four dots of the first row, in two on/off registers, at three levels */
#define DOTS		4
#define DOT_STEP	4
#define LEVELS		3
#define FRAMES		120

/* A state is a PWM value and a bit for each dot, and the page of the bits or of the values. */
#define DOT_STATES	(2 * LEVELS)
#define STATES		(2 * DOT_STATES * DOT_STATES * DOT_STATES * DOT_STATES)
#define NEVER		(UINT_MAX / 2)

static const uint8_t levels[LEVELS] = { 0, 40, 200 };

struct state {
	uint8_t pwm[DOTS];
	uint8_t on;
	bool at_bits;
};

struct frame {
	uint8_t level[DOTS];
};

static struct state state_of(unsigned int number)
{
	struct state state = { .at_bits = number % 2 };

	number /= 2;
	for (unsigned int dot = 0; dot < DOTS; dot++, number /= DOT_STATES) {
		state.pwm[dot] = levels[number % DOT_STATES / 2];
		state.on |= number % 2 << dot;
	}
	return state;
}

static uint8_t level_in(const struct state *state, unsigned int dot)
{
	return state->on >> dot & 1 ? state->pwm[dot] : 0;
}

static bool shows(const struct state *state, const struct frame *frame)
{
	for (unsigned int dot = 0; dot < DOTS; dot++)
		if (level_in(state, dot) != frame->level[dot])
			return false;
	return true;
}

/* In any order, so no driver can do better. The PWM registers are too far apart to join. */
static unsigned int step_cost(const struct chip *chip, const struct state *from,
			      const struct state *to)
{
	unsigned int select = 98, changed = from->on ^ to->on;
	unsigned int bytes = !!(changed & 3) + !!(changed & 12);
	unsigned int bits = bytes ? write_bit_times(chip, bytes) : 0, pwm = 0;

	for (unsigned int dot = 0; dot < DOTS; dot++)
		pwm += from->pwm[dot] == to->pwm[dot] ? 0 : write_bit_times(chip, 1);

	/* The hidden frame is selected if it must change, and then the page that shows it. */
	if (chip_is(chip, CHIPS_3731))
		return bits + pwm + (bits + pwm ? 3 : 1) * write_bit_times(chip, 1);
	if (from->at_bits != to->at_bits)
		return bits + pwm + select;
	return bits + pwm + ((from->at_bits ? pwm : bits) ? 2 * select : 0);
}

/* The least for every @stride-th frame from @first, over all states that show each. */
static unsigned int brute_force(const struct chip *chip, const struct frame *frames,
				unsigned int first, unsigned int stride)
{
	static struct state states[2][STATES];
	static unsigned int costs[2][STATES];
	unsigned int count[2] = { 1 }, old = 0, least = 0;

	states[0][0] = (struct state){ .on = (1 << DOTS) - 1 };
	memcpy(states[0][0].pwm, frames[first].level, DOTS);
	costs[0][0] = 0;

	for (unsigned int n = first + stride; n < FRAMES; n += stride, old = !old) {
		count[!old] = 0;
		least = NEVER;
		for (unsigned int number = 0; number < STATES; number++) {
			struct state state = state_of(number);
			unsigned int best = NEVER;

			if (!shows(&state, &frames[n]))
				continue;
			for (unsigned int i = 0; i < count[old]; i++) {
				unsigned int cost = costs[old][i] +
						    step_cost(chip, &states[old][i], &state);

				best = cost < best ? cost : best;
			}
			states[!old][count[!old]] = state;
			costs[!old][count[!old]++] = best;
			least = best < least ? best : least;
		}
	}
	return least;
}

static unsigned int least_possible(const struct chip *chip, const struct frame *frames)
{
	if (!chip_is(chip, CHIPS_3731))
		return brute_force(chip, frames, 1, 1);

	/* Its frames take turns. */
	return brute_force(chip, frames, 0, 2) + brute_force(chip, frames, 1, 2);
}

/* Spells of up to @longest frames, each of one level or of all. The first two are lit. */
static void invent(struct frame *frames, unsigned int longest)
{
	unsigned int left = 0, level = 0;

	memset(&frames[0], levels[1], sizeof(*frames));
	memset(&frames[1], levels[2], sizeof(*frames));
	for (unsigned int n = 2; n < FRAMES; n++, left--) {
		if (!left) {
			left = longest < FRAMES ? 1 + random_below(longest) : FRAMES;
			level = longest < FRAMES ? random_below(LEVELS) : 1;
		}
		do {
			for (unsigned int dot = 0; dot < DOTS; dot++)
				frames[n].level[dot] = levels[level ? level * random_below(2) :
								      random_below(LEVELS)];
		} while (!memcmp(&frames[n], &frames[n - 1], sizeof(*frames)));
	}
}

/* Plays the wire's bytes into @state. Returns how often a dot had neither of its levels. */
static unsigned int stale_moments(const struct chip *chip, struct state *state,
				  const struct frame *from, const struct frame *to)
{
	struct wire log = wire_log(chip);
	unsigned int moments = 0;

	for (const struct emu_message *m = log.message; m < log.message + log.count; m++) {
		for (unsigned int i = 0; i < m->len && !m->read; i++) {
			for (unsigned int dot = 0; dot < DOTS; dot++) {
				unsigned int reg = dot * DOT_STEP, bit = m->data[i] >> reg % 8 & 1;

				if (m->page == 0 && m->reg + i == reg / 8)
					state->on = (state->on & ~(1 << dot)) | bit << dot;
				if (m->page == 1 && m->reg + i == reg)
					state->pwm[dot] = m->data[i];
				moments += level_in(state, dot) != from->level[dot] &&
					   level_in(state, dot) != to->level[dot];
			}
		}
	}
	return moments;
}

struct bill {
	unsigned int driver, by_pwm, least;
};

static struct bill play(const struct chip *chip, unsigned int longest)
{
	char *tile = tile_node(0, "tile", "issi,sw-pins = <1>; issi,cs-pins = <1 5 9 13>;");
	struct state state = { .on = (1 << DOTS) - 1 };
	struct frame frames[FRAMES];
	struct history history = {};
	struct bill bill = {};
	struct fb *fb;

	fb = display_load("&tile", "%s", chip_node(chip, "%s", tile));
	ASSERT_OK(file_write(chip_path(chip, "power/control"), "on"));
	ASSERT_OK(fb_set(fb, "gamma_correction", "0"));
	invent(frames, longest);
	memcpy(state.pwm, frames[1].level, DOTS);

	for (unsigned int n = 0; n < FRAMES; n++) {
		struct picture want = {}, seen;
		uint32_t pixels[DOTS];
		unsigned int by_pwm;

		for (unsigned int dot = 0; dot < DOTS; dot++) {
			pixels[dot] = FB_GRAY(frames[n].level[dot]);
			want.level[0][dot * DOT_STEP] = frames[n].level[dot];
		}
		emu_mark();
		ASSERT_OK(fb_write(fb, pixels) ?: fb_vsync(fb));
		seen = picture_now(chip);
		ASSERT_OK(picture_compare(&want, &seen));
		by_pwm = fewest_after(chip, &history, &want);
		if (n < 2)
			continue;

		bill.by_pwm += by_pwm;
		bill.driver += wire_bit_times(traffic_of(chip).own);
		ASSERT_EQ(0, chip_is(chip, CHIPS_3731) ? emu_state(chip->id)->tears :
			     stale_moments(chip, &state, &frames[n - 1], &frames[n]));
	}
	bill.least = least_possible(chip, frames);
	note("spells of %u: %u bit times, %u by PWM alone, %u at least", longest, bill.driver,
	     bill.by_pwm, bill.least);
	EXPECT_LE(bill.least, bill.driver);
	EXPECT_OK(fb_close(fb));
	return bill;
}

CHIP_FIXTURE(ONLY(IS31FL3733A) | CHIPS_3731, choice);

TEST_F(choice, on_one_level_is_near_the_best)
{
	struct bill bill = play(variant->chip, FRAMES);

	EXPECT_GE(bill.least * 5 / 4, bill.driver);
	EXPECT_GT(bill.by_pwm, bill.driver);
}

/* It cannot see ahead, as the search can. */
TEST_F(choice, on_any_mix_is_not_far_from_the_best)
{
	for (unsigned int longest = 4; longest <= 64; longest *= 4) {
		struct bill bill = play(variant->chip, longest);

		EXPECT_GE(bill.least * 3 / 2, bill.driver);
	}
}

BOARD_FIXTURE(mixed);

/* The worst that there is: the load changes as soon as the driver has followed it. */
TEST_F(mixed, loads_do_not_make_it_thrash)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	unsigned int turns = 0, spent = 0, by_pwm = 0;
	bool by_bits = false;
	struct stage stage;

	ASSERT_OK(stage_open(&stage, chip));
	for (unsigned int n = 0; n < 300; n++) {
		struct picture before = picture_now(chip), after;
		struct wire own;

		/* By bits a new level is dear, and by levels an old one. */
		for (unsigned int x = 0; x < 16; x += DOT_STEP)
			stage.pixels[x] = FB_GRAY(n % 2 * (by_bits ? 1 + n % 200 : 255));
		emu_mark();
		ASSERT_OK(stage_show(&stage));
		after = picture_now(chip);
		own = traffic_of(chip).own;
		spent += wire_bit_times(own);
		by_pwm += fewest_bit_times(chip, &before, &after);

		/* A dark frame tells how the dots were put out. */
		if (n % 2 == 0 && by_bits != (own.message[0].page == 0 ||
					      own.message[0].reg >= 0xf0)) {
			by_bits = !by_bits;
			turns += by_bits;
		}
	}
	note("%u turns to bits; %u bit times, %u by PWM alone", turns, spent, by_pwm);
	EXPECT_LE(2, turns);
	EXPECT_GE(8, turns);
	EXPECT_GE(by_pwm * 5 / 4, spent);
}
