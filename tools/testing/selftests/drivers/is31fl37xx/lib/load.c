// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <math.h>
#include <string.h>

#include "board.h"
#include "emu.h"
#include "load.h"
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

static void draw_one_level(struct stage *stage, unsigned int n, unsigned int percent)
{
	for_each_pixel(x, y, stage)
		if (random_below(100) < percent)
			*pixel(stage, x, y) ^= FB_WHITE;
}

/* The last pixel stands for a status LED that changes its level all the time. */
static void draw_text_and_fade(struct stage *stage, unsigned int n, unsigned int percent)
{
	draw_text(stage, n, percent);
	*pixel(stage, stage->fb->width - 1, stage->fb->height - 1) = FB_GRAY(1 + n * 5 % 255);
}

static void draw_by_turns(struct stage *stage, unsigned int n, unsigned int percent)
{
	memset(stage->pixels, 0, stage->fb->size);
	(n / 12 % 2 ? draw_ripple : draw_text)(stage, n, percent);
}

static void draw_video(struct stage *stage, unsigned int n, unsigned int percent)
{
	for_each_pixel(x, y, stage) {
		double wave = sin(x / 2.0 + n / 3.0) + sin(hypot(x, y) / 1.5 - n / 2.0);

		*pixel(stage, x, y) = FB_GRAY(lround(127.5 + 63 * wave));
	}
}

const struct load loads[] = {
	[LOAD_KEY] = { "One key", draw_key },
	[LOAD_RIPPLE] = { "Typing ripple", draw_ripple },
	[LOAD_TEXT] = { "Scrolling text", draw_text },
	[LOAD_SPARKLE_5] = { "Sparkle, 5%", draw_sparkle, 5 },
	[LOAD_SPARKLE_25] = { "Sparkle, 25%", draw_sparkle, 25 },
	[LOAD_SPARKLE_50] = { "Sparkle, 50%", draw_sparkle, 50 },
	[LOAD_VIDEO] = { "Video", draw_video },
	[LOAD_ONE_LEVEL] = { "One level, 25%", draw_one_level, 25 },
	[LOAD_TEXT_AND_FADE] = { "Text and a fade", draw_text_and_fade },
	[LOAD_BY_TURNS] = { "Text, then ripple", draw_by_turns },
	{ }
};

int stage_show(struct stage *stage)
{
	return fb_write(stage->fb, stage->pixels) ?: fb_vsync(stage->fb);
}

static int stage_light(struct stage *stage)
{
	int ret = 0;

	if (!stage->fb)
		return -ENODEV;

	for (unsigned int i = 0; i < stage->chips && !ret; i++)
		ret = file_write(chip_path(stage->chip[i], "power/control"), "on");

	stage->pixels = fb_filled(stage->fb, FB_WHITE);
	ret = ret ?: fb_set(stage->fb, "gamma_correction", "0") ?: stage_show(stage);
	for (unsigned int i = 0; i < stage->chips && !ret; i++)
		stage->history[i].shown = picture_now(stage->chip[i]);
	return ret;
}

static struct fb *open_board(const char *file, const char *label)
{
	return board_load_file(file) ? NULL : fb_open(label);
}

int stage_open(struct stage *stage, const struct chip *chip)
{
	*stage = (struct stage){
		.chip = { chip }, .chips = 1, .dots_a_pixel = 1,
		.key_width = chip_is(chip, CHIPS_3743) ? 3 : 1,
		.key_height = chip_is(chip, CHIPS_3733) ? 3 : 1,
	};

	if (chip_is(chip, CHIPS_3730)) {
		for (stage->chips = 0; stage->chips < STAGE_CHIPS; stage->chips++)
			stage->chip[stage->chips] = chip_at(IS31FL3730, 1, 0x61 + stage->chips);
		stage->dots_a_pixel = 0;
		stage->fb = open_board("pimoroni-microdot-phat.dtso", "microdot");
	} else if (chip_is(chip, CHIPS_3731)) {
		stage->fb = open_board("pimoroni-scroll-phat-hd.dtso", "scrollphathd");
	} else if (chip_is(chip, CHIPS_3741)) {
		stage->dots_a_pixel = 3;
		stage->fb = open_board("adafruit-rgb-13x9.dtso", "rgb13x9");
	} else {
		stage->in_order = true;
		stage->fb = panel_load(chip, chip->cs_pins, chip->sw_pins, "");
	}
	return stage_light(stage);
}

int stage_open_rgb(struct stage *stage, const struct chip *chip)
{
	const char *rgb = "issi,colors = <LED_COLOR_ID_RED LED_COLOR_ID_GREEN LED_COLOR_ID_BLUE>;";
	char *tile = tile_node(0, "tile", rgb);

	*stage = (struct stage){
		.chip = { chip }, .chips = 1, .dots_a_pixel = 3, .key_width = 1, .key_height = 1,
	};
	if (!board_load("%s%s", chip_node(chip, "%s", tile), display_node("panel", "&tile", "")))
		stage->fb = fb_open("panel");
	return stage_light(stage);
}

/* Where the dots of a board lie is for other tests. */
static int check_levels(struct stage *stage, const struct picture *seen)
{
	int dots[256] = {};

	for_each_pixel(x, y, stage)
		dots[*pixel(stage, x, y) & 0xff] += stage->dots_a_pixel;
	for (unsigned int sw = 0; sw < EMU_MAX_SW; sw++)
		for (unsigned int cs = 0; cs < EMU_MAX_CS; cs++)
			dots[seen->level[sw][cs]]--;

	for (unsigned int level = 1; level < 256; level++) {
		if (dots[level]) {
			note("%d dots of level %u are missing", dots[level], level);
			return -EINVAL;
		}
	}
	return 0;
}

/* Few bytes are worth nothing if the picture is wrong. */
static int check_picture(struct stage *stage, const struct picture *seen)
{
	struct picture want = {};

	if (!stage->in_order)
		return stage->dots_a_pixel ? check_levels(stage, seen) : 0;

	for_each_pixel(x, y, stage)
		DOT(want, y + 1, x + 1) = *pixel(stage, x, y);
	return picture_compare(&want, seen);
}

static void account(struct stage *stage, unsigned int n, struct take *take)
{
	unsigned int bytes = 0;

	for (unsigned int i = 0; i < stage->chips; i++) {
		struct traffic traffic = traffic_of(stage->chip[i]);
		struct history *history = &stage->history[i];
		unsigned int optimum;

		take->picture[n][i] = picture_now(stage->chip[i]);
		optimum = fewest_after(stage->chip[i], history, &take->picture[n][i]);
		if (traffic.own.count)
			history->page = traffic.own.message[traffic.own.count - 1].page;
		if (traffic.dearest_round > take->upkeep)
			take->upkeep = traffic.dearest_round;
		if (!n)
			continue;

		take->optimum += optimum;
		take->changes += !!optimum;
		take->bit_times += wire_bit_times(traffic.own);
		bytes += wire_bytes(traffic.own);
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
		ret = ret ?: check_picture(stage, take->picture[n]);
	}
	return ret;
}
