// SPDX-License-Identifier: GPL-2.0-only
/* The IS31FL3731: eight frames and a function page, with no lock, reset or global current. */
#include <string.h>

#include "fl3731.h"

/* Nine rows of 115 + 20 us, the longer of the two sources' figures */
#define SCAN_NS		(ROWS * 135 * NS_PER_US)

static uint8_t fl3731_bits(const struct chip *chip, unsigned int page, unsigned int reg)
{
	static const uint8_t function[CHIP_REGS] = {
		0x1f, 0x07, 0x77, 0x3f, 0xff, 0x2f, 0x01, 0x00, 0x77, 0x17, 0x01, 0x1f, 0xff,
		[REG_GHOST] = 0x10,
	};

	if (page == PAGE_FUNCTION)
		return function[reg];
	return reg < FRAME_REGS ? 0xff : 0;
}

static bool switched_on(const uint8_t *frame, unsigned int offset)
{
	return frame[offset / 8] & BIT(offset % 8);
}

static void fl3731_dot(const struct chip *chip, unsigned int sw, unsigned int cs,
		       struct emu_dot *dot)
{
	unsigned int frame = player_frame(chip), offset = COLUMNS * sw + cs;
	unsigned int levels = function_of(chip)[REG_OPTIONS] & OPTION_SHARED ? 0 : frame;

	dot->scaling = 255;
	dot->level = switched_on(chip->si.reg[frame], offset) ?
		     chip->si.reg[levels][REG_PWM + offset] : 0;
	dot->blinks = function_of(chip)[REG_OPTIONS] & OPTION_BLINK &&
		      switched_on(chip->si.reg[frame] + REG_BLINK, offset);
	if (dot->level && chip->answers & EMU_OTHER_BREATHES_TO_FULL &&
	    function_of(chip)[REG_BREATH] & BREATH_ENABLE)
		dot->level = 255;
}

static void fl3731_decode(struct chip *chip)
{
	const uint8_t *function = function_of(chip);
	struct emu_state *state = &chip->state;

	state->software_on = function[REG_RUN];
	state->global = 255;
	state->scan_rows = ROWS;
	state->audio = function[REG_AUDIO];
	state->audio_gain_db = 3 * (function[REG_GAIN] & 7);
	state->deghost = !!function[REG_GHOST];
	state->effects = function[REG_MODE] & MODE_PLAYS || function[REG_BREATH] & BREATH_ENABLE ||
			 function[REG_OPTIONS] & (OPTION_SHARED | OPTION_BLINK);
	player_decode(chip);

	/* The peak is 680 V / R_EXT, and the average 64.7 V / R_EXT x PWM / 256. */
	chip->peak_ua = 680e6 / chip->iset_ohms;
	chip->duty = 64.7 / 680 / 256;
}

static bool on_view(const struct chip *chip, unsigned int frame)
{
	const struct silicon *si = &chip->si;

	if (!chip->state.scanning)
		return false;
	return player_frames(si->intended[PAGE_FUNCTION]) & BIT(frame) ||
	       (si->player.phase != PLAYER_RESTS && frame == si->player.frame) ||
	       (chip->answers & EMU_OTHER_LATE_SWITCH && frame == si->last_frame &&
		chip_now < si->switched_ns + SCAN_NS);
}

/* Its source, with no load, rises until it lights two other dots in series. */
static void check_unfitted(struct chip *chip, unsigned int frame)
{
	for (unsigned int offset = 0; offset < ROWS * COLUMNS && !chip->astray; offset++)
		if (on_view(chip, frame) && switched_on(chip->si.intended[frame], offset) &&
		    !chip->state.dot[offset / COLUMNS][offset % COLUMNS].described)
			breach(chip, "dot %u,%u is switched on, and is not fitted",
			       offset / COLUMNS + 1, offset % COLUMNS + 1);
}

static void fl3731_woken(struct chip *chip)
{
	player_woken(chip);
	if (!(chip->answers & EMU_OTHER_WAKE_WIPES))
		return;

	for (unsigned int frame = 0; frame < FRAMES; frame++) {
		memset(chip->si.reg[frame], 0, REG_BLINK);
		memset(chip->si.reg[frame] + REG_PWM, 0, ROWS * COLUMNS);
		memset(chip->si.intended[frame], 0, REG_BLINK);
		memset(chip->si.intended[frame] + REG_PWM, 0, ROWS * COLUMNS);
	}
}

/* What the datasheet leaves undefined, among the settings of a running chip */
static void check_effects(struct chip *chip)
{
	const uint8_t *function = chip->si.intended[PAGE_FUNCTION];
	unsigned int end = (function[REG_MODE] & 7) + (function[REG_PLAY] & 7 ?: FRAMES);

	if (!chip->state.scanning || chip->astray)
		return;

	for (unsigned int frame = 0; frame < FRAMES; frame++)
		check_unfitted(chip, frame);
	if (function[REG_OPTIONS] & OPTION_BLINK && !(function[REG_OPTIONS] & 7))
		breach(chip, "blink is enabled with a period of 0");
	if ((function[REG_MODE] & MODE_PLAYS) == MODE_AUTO_PLAY &&
	    end > (function[REG_PLAY] >> 4 ? FRAMES - 1 : FRAMES))
		breach(chip, "auto-play runs past frame 7");
	if (function[REG_AUDIO] &&
	    (function[REG_MODE] & MODE_PLAYS || function[REG_BREATH] & BREATH_ENABLE))
		breach(chip, "audio scales the brightness outside picture mode, or with breath");
}

static void function_written(struct chip *chip, unsigned int reg, uint8_t old)
{
	struct silicon *si = &chip->si;
	bool woken = reg == REG_RUN && function_of(chip)[reg] && !old;

	if (woken)
		fl3731_woken(chip);
	player_written(chip, reg, old);
	if (reg == REG_PICTURE && function_of(chip)[reg] != old) {
		si->last_frame = old;
		si->switched_ns = chip_now;
	}

	/* Settings that are being cleared may pass through any picture. */
	light_all(chip, !si->leftover && !chip->astray);
	if (woken || (function_of(chip)[reg] != old && !si->leftover))
		check_effects(chip);
	if (reg == REG_RUN)
		si->leftover = false;
}

static void frame_written(struct chip *chip, unsigned int reg, uint8_t old, uint8_t val)
{
	unsigned int frame = chip->si.page;
	bool shows = reg < REG_BLINK ||
		     (reg >= REG_PWM && switched_on(chip->si.intended[frame], reg - REG_PWM));

	chip->state.tears += shows && val != old && on_view(chip, frame);
	if (reg >= REG_PWM)
		light_dot(chip, (reg - REG_PWM) / COLUMNS, (reg - REG_PWM) % COLUMNS);
	else if (frame == player_frame(chip))
		light_all(chip, true);
	if (reg < REG_BLINK && val & ~old && !chip->si.leftover)
		check_unfitted(chip, frame);
}

static bool ignores(const struct chip *chip)
{
	return chip->answers & EMU_OTHER_IGNORES_ASLEEP && !chip->state.sdb_high;
}

static void fl3731_select(struct chip *chip, uint8_t page)
{
	if (page >= FRAMES && page != WIRE_FUNCTION) {
		rule_reserved(chip, 0xfd, page);
	} else if (!ignores(chip)) {
		chip->si.page = page < FRAMES ? page : PAGE_FUNCTION;
		chip->astray = false;
	}
}

static void fl3731_write(struct chip *chip, unsigned int reg, uint8_t val)
{
	struct silicon *si = &chip->si;
	uint8_t held = si->reg[si->page][reg], intended = si->intended[si->page][reg];

	if (chip->answers & EMU_OTHER_BLINK_BITS_FROZEN && chip->state.software_on &&
	    si->page != PAGE_FUNCTION && reg >= REG_BLINK && reg < REG_PWM)
		return;
	if (ignores(chip) || !rule_awake(chip, reg) || !rule_writable(chip, reg, val))
		return;

	if (si->page == PAGE_FUNCTION)
		function_written(chip, reg, held);
	else
		frame_written(chip, reg, intended, val);
}

static uint8_t fl3731_read(struct chip *chip, unsigned int reg)
{
	unsigned int page = chip->si.page;

	if (ignores(chip))
		return 0;
	if (page == PAGE_FUNCTION && reg == REG_STATE) {
		bool ended = chip->si.player.ended;

		chip->si.player.ended = false;
		return (ended ? STATE_ENDED : 0) | player_frame(chip);
	}
	if (page == PAGE_FUNCTION && reg == REG_UNUSED)
		return chip_random(chip);
	if (!fl3731_bits(chip, page, reg) || (page != PAGE_FUNCTION && chip->state.software_on))
		return rule_unreadable(chip, reg);
	return chip->si.reg[page][reg];
}

/* Only the function page has defaults, and nobody knows the page at power-on. */
static void fl3731_defaults(struct chip *chip)
{
	for (unsigned int frame = 0; frame < FRAMES; frame++)
		for (unsigned int reg = 0; reg < FRAME_REGS; reg++)
			chip->si.reg[frame][reg] = chip_random(chip);
	chip->si.page = chip_random(chip) % (FRAMES + 1);
	chip->si.player.phase = PLAYER_RESTS;
}

static void fl3731_scramble(struct chip *chip, bool running)
{
	chip->si.reg[PAGE_FUNCTION][REG_RUN] |= running;
}

static const struct family fl3731_family = {
	.pages = FRAMES + 1,
	.iset_ohms = 20000,
	.may_be_deaf = true,
	.bits = fl3731_bits,
	.write = fl3731_write,
	.read = fl3731_read,
	.decode = fl3731_decode,
	.dot = fl3731_dot,
	.modulate = player_modulate,
	.select = fl3731_select,
	.advance = player_advance,
	.defaults = fl3731_defaults,
	.scramble = fl3731_scramble,
	.sdb_rose = fl3731_woken,
};

const struct model fl3731_models[] = {
	{ "is31fl3731", &fl3731_family, ROWS, COLUMNS },
	{ }
};
