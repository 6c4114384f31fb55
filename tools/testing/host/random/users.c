// SPDX-License-Identifier: GPL-2.0-only
/* What users do. An operation returns 0 or -errno, and -EAGAIN if it does not apply now. */
#include <linux/fb.h>

#include "model.h"

#define BLINK_MS	10
#define CHIP_BLINK_MS	135
#define SCROLL_MS	80
/* It is given the third engine, which no abm trigger takes here. */
#define PATTERN		"0 420 255 420"

/* The ends of a range are where the rules change. */
static unsigned int level_up_to(unsigned int max)
{
	unsigned int pick = random_below(8);

	return pick == 0 ? 0 : pick == 1 ? max : random_below(max + 1);
}

static int write_brightness(struct model_led *led, unsigned int brightness)
{
	led->brightness = brightness;
	if (!brightness) {
		led->trigger = MODEL_NONE;
		led->blinks = false;
	}
	return led_set(led->name, brightness);
}

/* A 0 ends a trigger, and most of those should last until a checkpoint. */
static int set_brightness(struct model_chip *chip, struct model_led *led)
{
	unsigned int brightness = level_up_to(chip->chip->max_level);

	if (led->trigger && !brightness && random_below(16))
		return -EAGAIN;
	return write_brightness(led, brightness);
}

static int set_intensity(struct model_chip *chip, struct model_led *led)
{
	if (led->colors == 1)
		return -EAGAIN;

	for (unsigned int i = 0; i < led->colors; i++)
		led->intensity[i] = level_up_to(chip->chip->max_level);
	return led_write(led->name, "multi_intensity", "%u %u %u", led->intensity[0],
			 led->intensity[1], led->intensity[2]);
}

/* Mostly bright, where the budget counts, and seldom off, which hides all else. */
static int dim(const char *led, unsigned int *dimmer)
{
	*dimmer = random_below(2) ? 255 : level_up_to(255);
	return led_set(led, *dimmer);
}

static int dim_chip(struct model_chip *chip, struct model_led *led)
{
	int ret = dim(dimmer_led(chip->chip), &chip->dimmer);

	if (!chip->dimmer)
		chip->effect = NULL;
	return ret;
}

static int set_effect(struct model_chip *chip, struct model_led *led)
{
	static const char *const effects[] = { NULL, "abm1", "audio" };

	if (!chip_is(chip->chip, CHIPS_3731) || !chip->dimmer)
		return -EAGAIN;

	chip->effect = effects[random_below(ARRAY_SIZE(effects))];
	return led_set_trigger(dimmer_led(chip->chip), chip->effect ?: "none");
}

static int blink_by_chip(struct model_chip *chip, struct model_led *led)
{
	if (!chip_is(chip->chip, CHIPS_3731))
		return -EAGAIN;

	ASSERT_OK(write_brightness(led, 0) ?: led_blink(led->name, CHIP_BLINK_MS));
	led->trigger = MODEL_TIMER;
	led->blinks = true;
	return write_brightness(led, 1 + random_below(255));
}

static int set_trigger(struct model_chip *chip, struct model_led *led)
{
	static const char *const names[MODEL_TRIGGERS] = {
		"none", "default-on", "timer", "abm1", "abm2", "pattern",
	};
	bool breathes = chip_is(chip->chip, CHIPS_BREATH);

	if (led->trigger)
		led->brightness = 0;
	led->blinks = false;
	led->trigger = random_below(breathes ? MODEL_TRIGGERS : MODEL_ABM1);
	if (led->trigger == MODEL_DEFAULT_ON)
		led->brightness = chip->chip->max_level;

	ASSERT_OK(led_set_trigger(led->name, names[led->trigger]));
	if (led->trigger == MODEL_TIMER)
		return led_write(led->name, "delay_on", "%u", BLINK_MS);
	return led->trigger == MODEL_HW_PATTERN ? led_write(led->name, "hw_pattern", PATTERN) : 0;
}

static int set_rise(struct model_chip *chip, struct model_led *led)
{
	unsigned int ms = 210 << random_below(8);

	if (led->trigger != MODEL_ABM1 && led->trigger != MODEL_ABM2)
		return -EAGAIN;

	chip->rise_ms[led->trigger - MODEL_ABM1] = ms;
	return led_write(led->name, "rise_ms", "%u", ms);
}

/* A follower's test needs its leader's clock. */
static bool is_troubled(const struct model_chip *chip)
{
	return chip && (chip->faulty || chip->dipped || is_troubled(chip->leader));
}

static int detect(struct model_chip *chip, struct model_led *led)
{
	int ret;

	if (!chip_is(chip->chip, CHIPS_DETECT))
		return -EAGAIN;

	ret = file_write(chip_path(chip->chip, "detect"), "1");
	if (!ret)
		ASSERT_STREQ(str("%u,%u", MODEL_OPEN_SW, MODEL_OPEN_CS),
			     file_read(chip_path(chip->chip, "open_dots")))
			note("on the %s", chip->chip->name);
	return ret == -EIO && is_troubled(chip) ? 0 : ret;
}

static bool area_is_whole(void)
{
	return display.area.width * display.area.height == MODEL_PIXELS;
}

static int write_pixels(unsigned int first, unsigned int count)
{
	uint32_t *pixels = &display.pixel[first], mask = random_below(16) ? UINT32_MAX : 0;
	int size = count * sizeof(*pixels), offset = first * sizeof(*pixels);

	for (unsigned int i = 0; i < count; i++)
		pixels[i] = random_below(UINT32_MAX) & mask;

	if (area_is_whole())
		display.message = NULL;
	return host_fb_write(display.fb->fd, pixels, size, offset) == size ? 0 : -EIO;
}

/* Text, likewise, should often last until a checkpoint. */
static int write_frame(void)
{
	return display.message && random_below(8) ? -EAGAIN : write_pixels(0, MODEL_PIXELS);
}

/* This would leave scrolling text wherever it had got to. */
static int write_part(void)
{
	unsigned int at = random_below(MODEL_PIXELS);

	if (display.message && area_is_whole())
		return -EAGAIN;
	return write_pixels(at, 1 + random_below(MODEL_PIXELS - at));
}

static int dim_display(void)
{
	return dim(display.fb->dimmer, &display.dimmer);
}

static int write_message(void)
{
	static const char *const messages[] = { "Hi", "21°", "#", "ScrollingText" };

	display.message = messages[random_below(ARRAY_SIZE(messages))];
	display.text_color = 1 + random_below(FB_WHITE);
	ASSERT_OK(fb_set(display.fb, "scroll_step_ms", "%u", SCROLL_MS));
	ASSERT_OK(fb_set(display.fb, "message", "%s", display.message));
	return fb_set(display.fb, "text_color", "%06x", display.text_color);
}

/* A message leaves its old place dark. */
static int set_area(void)
{
	struct model_area area = { 0, 0, MODEL_WIDTH, MODEL_HEIGHT };

	if (random_below(2)) {
		area.x = random_below(MODEL_WIDTH);
		area.y = random_below(MODEL_HEIGHT);
		area.width = 1 + random_below(MODEL_WIDTH - area.x);
		area.height = 1 + random_below(MODEL_HEIGHT - area.y);
	}
	for (unsigned int i = 0; i < MODEL_PIXELS && display.message; i++)
		if (model_in_area(i))
			display.pixel[i] = 0;

	display.area = area;
	return fb_set(display.fb, "text_area", "%u %u %u %u", area.x, area.y, area.width,
		      area.height);
}

static int set_align(void)
{
	static const char *const names[] = { "left", "center", "right" };

	return fb_set(display.fb, "text_align", "%s", names[random_below(ARRAY_SIZE(names))]);
}

static int write_notice(void)
{
	return fb_set(display.fb, "notice", "Hi");
}

/* Mostly off, as it hides the text and the picture */
static int set_fill(void)
{
	struct model_led *fill = &display.fill;

	for (unsigned int i = 0; i < MODEL_COLORS; i++)
		fill->intensity[i] = level_up_to(255);
	ASSERT_OK(write_brightness(fill, 0));
	ASSERT_OK(led_write(fill->name, "multi_intensity", "%u %u %u", fill->intensity[0],
			    fill->intensity[1], fill->intensity[2]));
	if (random_below(4))
		return write_brightness(fill, random_below(3) ? 0 : level_up_to(255));

	fill->trigger = MODEL_TIMER;
	ASSERT_OK(led_set_trigger(fill->name, "timer"));
	return led_write(fill->name, "delay_on", "%u", BLINK_MS);
}

static int set_gamma(void)
{
	display.gamma = random_below(2);
	return fb_set(display.fb, "gamma_correction", "%d", display.gamma);
}

static int set_blank(void)
{
	display.blank = !random_below(5);
	return fb_blank(display.fb, display.blank ? FB_BLANK_NORMAL : FB_BLANK_UNBLANK);
}

static int wait_for_frame(void)
{
	int ret = fb_vsync(display.fb);

	for_each_chip(chip)
		if (ret == -EIO && is_troubled(chip))
			return 0;
	return ret;
}

/* From a part of a message to long enough for upkeep and for sleep */
static int pause_a_while(void)
{
	host_sleep_ns(random_below(1 << random_below(13)) * 1000000ULL + random_below(1000000));
	return 0;
}

/* Each is drawn by its weight, and has one of the two calls. */
static const struct operation {
	const char *name;
	unsigned int weight;
	int (*on_chip)(struct model_chip *chip, struct model_led *led);
	int (*on_board)(void);
} operations[] = {
	{ "brightness", 400, set_brightness },
	{ "multi_intensity", 450, set_intensity },
	{ "dimmer", 100, dim_chip },
	{ "trigger", 60, set_trigger },
	{ "rise_ms", 100, set_rise },
	{ "effect", 100, set_effect },
	{ "blink", 100, blink_by_chip },
	{ "detect", 10, detect },
	{ "frame", 40, NULL, write_frame },
	{ "part of a frame", 40, NULL, write_part },
	{ "display's dimmer", 10, NULL, dim_display },
	{ "message", 4, NULL, write_message },
	{ "text_area", 4, NULL, set_area },
	{ "text_align", 2, NULL, set_align },
	{ "notice", 4, NULL, write_notice },
	{ "fill", 10, NULL, set_fill },
	{ "gamma", 4, NULL, set_gamma },
	{ "blank", 4, NULL, set_blank },
	{ "vsync", 4, NULL, wait_for_frame },
	{ "pause", 20, NULL, pause_a_while },
};

void users_act(void)
{
	for (int ret = -EAGAIN; ret;) {
		struct model_chip *chip = &chips[random_below(MODEL_CHIPS)];
		const struct operation *drawn = NULL;
		unsigned int sum = 0;

		for (size_t i = 0; i < ARRAY_SIZE(operations); i++) {
			sum += operations[i].weight;
			if (random_below(sum) < operations[i].weight)
				drawn = &operations[i];
		}
		ret = drawn->on_chip ? drawn->on_chip(chip, &chip->led[random_below(MODEL_LEDS)]) :
				       drawn->on_board();
		ASSERT_TRUE(!ret || ret == -EAGAIN)
			note("%s of the %s: %s", drawn->name,
			     drawn->on_chip ? chip->chip->name : "board", strerror(-ret));
	}
}

/* They play to their end or are dropped. Then a blank one may stand until the next rest. */
static void rest_notices(void)
{
	ASSERT_OK(fb_set(display.fb, "scroll_step_ms", "%u", SCROLL_MS));
	if (random_below(2))
		ASSERT_OK(fb_set(display.fb, "notices_pending", "0"));
	while (file_number(fb_path(display.fb, "notices_pending")) > 0)
		sleep_ms(SCROLL_MS);

	/* This stops the text too. */
	ASSERT_OK(fb_set(display.fb, "scroll_step_ms", "%u", UINT_MAX));
	display.notice = !random_below(10);
	if (display.notice)
		ASSERT_OK(fb_set(display.fb, "notice", " "));
}

void users_rest(void)
{
	uint32_t ink = 0, *frame;

	for_each_chip(chip)
		for (struct model_led *led = chip->led; led < chip->led + MODEL_LEDS; led++)
			if (led->trigger == MODEL_TIMER && !led->blinks)
				ASSERT_OK(write_brightness(led, 0));
	if (display.fill.trigger)
		ASSERT_OK(write_brightness(&display.fill, 0));
	rest_notices();
	if (!display.message)
		return;

	/* The model has no font: it takes the text's pixels from the framebuffer. */
	frame = fb_read(display.fb);
	for (unsigned int i = 0; i < MODEL_PIXELS; i++) {
		if (!model_in_area(i))
			continue;
		ASSERT_TRUE(!frame[i] || frame[i] == display.text_color);
		display.pixel[i] = frame[i];
		ink |= frame[i];
	}
	ASSERT_TRUE(ink || !area_is_whole());
	ASSERT_STREQ(display.message, fb_get(display.fb, "message"));
}
