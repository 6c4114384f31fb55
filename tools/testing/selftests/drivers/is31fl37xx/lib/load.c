// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <math.h>
#include <string.h>

#include "board.h"
#include "emu.h"
#include "load.h"
#include "optimum.h"
#include "sysfs.h"
#include "tiles.h"
#include "upkeep.h"

#define for_each_pixel(x, y, stage)					\
	for (unsigned int x = 0, y = 0; y < (stage)->fb->height;	\
	     x = (x + 1) % (stage)->fb->width, y += !x)

static uint32_t *pixel(struct stage *stage, unsigned int x, unsigned int y)
{
	return &stage->pixels[y * stage->fb->width + x];
}

/* A key is pressed and let go. */
static void draw_key(struct stage *stage, unsigned int n, unsigned int percent)
{
	for_each_pixel(x, y, stage)
		if (x / stage->key_width == 2 && y / stage->key_height == 1)
			*pixel(stage, x, y) = n % 2 ? FB_WHITE : 0;
}

/* A ring of keys spreads from each stroke, half a key a frame. */
static void draw_ripple(struct stage *stage, unsigned int n, unsigned int percent)
{
	unsigned int columns = stage->fb->width / stage->key_width, stroke = n / 12;
	unsigned int rows = stage->fb->height / stage->key_height;
	int from_x = (3 + 7 * stroke) % columns, from_y = (1 + 3 * stroke) % rows;

	for_each_pixel(x, y, stage) {
		int key_x = x / stage->key_width, key_y = y / stage->key_height;
		double off_ring = fabs(hypot(key_x - from_x, key_y - from_y) - n % 12 / 2.0);

		*pixel(stage, x, y) = FB_GRAY(lround(255 * fmax(0, 1 - off_ring)));
	}
}

static void draw_text(struct stage *stage, unsigned int n, unsigned int percent)
{
	static const char *const rows[] = {
		"#     ##### ####        ##### #####  ###  ##### ",
		"#     #     #   #         #   #     #   #   #   ",
		"#     #     #   #         #   #     #       #   ",
		"#     ####  #   #         #   ####   ###    #   ",
		"#     #     #   #         #   #         #   #   ",
		"#     #     #   #         #   #     #   #   #   ",
		"##### ##### ####          #   #####  ###    #   ",
	};

	for_each_pixel(x, y, stage)
		if (y < sizeof(rows) / sizeof(*rows))
			*pixel(stage, x, y) = FB_WHITE * (rows[y][(x + n) % strlen(*rows)] == '#');
}

/* The top bit always flips, so that an on/off dot changes too. */
static void draw_sparkle(struct stage *stage, unsigned int n, unsigned int percent)
{
	for_each_pixel(x, y, stage)
		if (random_below(100) < percent)
			*pixel(stage, x, y) ^= FB_GRAY(0x80 | random_below(0x80));
}

static void draw_video(struct stage *stage, unsigned int n, unsigned int percent)
{
	for_each_pixel(x, y, stage) {
		double wave = sin(x / 2.0 + n / 3.0) + sin(hypot(x, y) / 1.5 - n / 2.0);

		*pixel(stage, x, y) = FB_GRAY(lround(127.5 + 63 * wave));
	}
}

const struct load loads[] = {
	{ "One key", draw_key },
	{ "Typing ripple", draw_ripple },
	{ "Scrolling text", draw_text },
	{ "Sparkle, 5%", draw_sparkle, 5 },
	{ "Sparkle, 25%", draw_sparkle, 25 },
	{ "Sparkle, 50%", draw_sparkle, 50 },
	{ "Video", draw_video },
	{ }
};

int stage_show(struct stage *stage)
{
	return fb_write(stage->fb, stage->pixels) ?: fb_vsync(stage->fb);
}

int stage_open(struct stage *stage, const struct chip *chip)
{
	int ret = 0;

	*stage = (struct stage){
		.key_width = chip_is(chip, CHIPS_3743) ? 3 : 1,
		.key_height = chip_is(chip, CHIPS_3733) ? 3 : 1,
	};

	if (chip_is(chip, CHIPS_3730)) {
		for (; stage->chips < STAGE_CHIPS; stage->chips++)
			stage->chip[stage->chips] = chip_at(IS31FL3730, 1, 0x61 + stage->chips);
		if (!board_load_file("pimoroni-microdot-phat.dtso"))
			stage->fb = fb_open("microdot");
	} else {
		stage->chip[stage->chips++] = chip;
		stage->fb = panel_load(chip, chip->cs_pins, chip->sw_pins, "");
	}
	if (!stage->fb)
		return -ENODEV;

	for (unsigned int i = 0; i < stage->chips && !ret; i++)
		ret = file_write(chip_path(stage->chip[i], "power/control"), "on");

	stage->pixels = fb_filled(stage->fb, FB_WHITE);
	return ret ?: fb_set(stage->fb, "gamma_correction", "0") ?: stage_show(stage);
}

/* Few bytes are worth nothing if the picture is wrong. */
static int check_picture(struct stage *stage, const struct picture *seen)
{
	struct picture want = {};

	for_each_pixel(x, y, stage)
		DOT(want, y + 1, x + 1) = *pixel(stage, x, y);
	return picture_compare(&want, seen);
}

static void account(struct stage *stage, unsigned int n, struct take *take)
{
	unsigned int bytes = 0;

	for (unsigned int i = 0; i < stage->chips; i++) {
		const struct emu_state *state = emu_state(stage->chip[i]->id);
		unsigned int optimum;
		struct wire own;

		take->picture[n][i] = picture_in(state);
		if (!n)
			continue;

		optimum = fewest_bit_times(stage->chip[i], &take->picture[n - 1][i],
					   &take->picture[n][i]);
		take->optimum += optimum;
		take->changes += !!optimum;
		own = traffic_of(stage->chip[i]).own;
		take->bit_times += wire_bit_times(own);
		bytes += wire_bytes(own);
	}
	if (bytes > take->most_bytes)
		take->most_bytes = bytes;
}

int load_play(struct stage *stage, const struct load *load, unsigned int frames, struct take *take)
{
	int ret = 0;

	*take = (struct take){ .picture = zalloc((frames + 1) * sizeof(*take->picture)) };
	memset(stage->pixels, 0, stage->fb->size);

	for (unsigned int n = 0; n <= frames && !ret; n++) {
		load->draw(stage, n, load->percent);
		emu_mark();
		ret = stage_show(stage);
		account(stage, n, take);
		if (!ret && stage->chips == 1)
			ret = check_picture(stage, take->picture[n]);
	}
	return ret;
}
