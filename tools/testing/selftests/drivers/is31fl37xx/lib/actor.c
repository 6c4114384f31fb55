// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "actor.h"
#include "sysfs.h"

#define BLINK_MS	10
#define SCROLL_MS	80

struct operation {
	const char *name;
	int (*run)(struct actor *actor);
	unsigned int per_mille;
};

static uint32_t below(struct actor *actor, uint32_t bound)
{
	return random_from(&actor->random, bound);
}

/* The ends of a range are where the rules change. */
static unsigned int level_up_to(struct actor *actor, unsigned int max)
{
	unsigned int pick = below(actor, 8);

	return pick == 0 ? 0 : pick == 1 ? max : below(actor, max + 1);
}

static __printf(2, 3) int put(int fd, const char *fmt, ...)
{
	char text[32];
	va_list args;
	int size;

	va_start(args, fmt);
	size = vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	return pwrite(fd, text, size, 0) < 0 ? -errno : 0;
}

static struct model_led *any_led(struct actor *actor)
{
	return &actor->chip->led[below(actor, MODEL_LEDS)];
}

static int write_brightness(struct actor *actor, struct model_led *led, unsigned int brightness)
{
	led->brightness = brightness;
	if (!brightness)
		led->trigger = MODEL_NONE;
	return put(actor->brightness[led - actor->chip->led], "%u", brightness);
}

/* A 0 ends a trigger, and most of those should last until a checkpoint. */
static int set_brightness(struct actor *actor)
{
	unsigned int brightness = level_up_to(actor, actor->chip->chip->max_level);
	struct model_led *led = any_led(actor);

	if (led->trigger && !brightness && below(actor, 16))
		return -EAGAIN;
	return write_brightness(actor, led, brightness);
}

static int set_intensity(struct actor *actor)
{
	struct model_led *led = actor->chip->led;

	while (led->colors == 1)
		led++;
	for (unsigned int i = 0; i < led->colors; i++)
		led->intensity[i] = level_up_to(actor, actor->chip->chip->max_level);

	return put(actor->intensity[led - actor->chip->led], "%u %u %u", led->intensity[0],
		   led->intensity[1], led->intensity[2]);
}

/* Mostly bright, where the budget counts, and seldom off, which hides all else. */
static int set_dimmer(struct actor *actor)
{
	unsigned int *dimmer = actor->chip ? &actor->chip->dimmer : &actor->display->dimmer;

	*dimmer = below(actor, 2) ? 255 : level_up_to(actor, 255);
	return put(actor->dimmer, "%u", *dimmer);
}

static int set_trigger(struct actor *actor)
{
	static const char *const names[MODEL_TRIGGERS] = {
		"none", "default-on", "timer", "abm1", "abm2", "pattern",
	};
	const struct chip *chip = actor->chip->chip;
	unsigned int offered = chip_is(chip, CHIPS_BREATH) ? MODEL_TRIGGERS : MODEL_ABM1;
	struct model_led *led = any_led(actor);
	int ret;

	if (led->trigger)
		led->brightness = 0;
	led->trigger = below(actor, offered);
	if (led->trigger == MODEL_DEFAULT_ON)
		led->brightness = chip->max_level;

	ret = led_set_trigger(led->name, names[led->trigger]);
	if (!ret && led->trigger == MODEL_TIMER)
		return led_write(led->name, "delay_on", "%u", BLINK_MS);
	if (!ret && led->trigger == MODEL_HW_PATTERN)
		return led_write(led->name, "hw_pattern", MODEL_PATTERN);
	return ret;
}

static int set_rise(struct actor *actor)
{
	struct model_led *led = any_led(actor);
	unsigned int ms = 210 << below(actor, 8);

	if (led->trigger != MODEL_ABM1 && led->trigger != MODEL_ABM2)
		return -EAGAIN;

	actor->chip->rise_ms[led->trigger - MODEL_ABM1] = ms;
	return led_write(led->name, "rise_ms", "%u", ms);
}

static int detect(struct actor *actor)
{
	const struct chip *chip = actor->chip->chip;
	char *found;
	int ret;

	if (!chip_is(chip, CHIPS_DETECT))
		return -EAGAIN;

	ret = file_write(chip_path(chip, "detect"), "1");
	if (ret)
		return ret == -EIO && actor->faulty ? 0 : ret;

	found = file_read(chip_path(chip, "open_dots"));
	return strcmp(found, str("%u,%u", MODEL_OPEN_SW, MODEL_OPEN_CS)) ? -EBADMSG : 0;
}

static int write_pixels(struct actor *actor, unsigned int first, unsigned int count)
{
	uint32_t *pixels = &actor->display->pixel[first];
	uint32_t mask = below(actor, 16) ? UINT32_MAX : 0;
	size_t size = sizeof(*pixels);

	for (unsigned int i = 0; i < count; i++)
		pixels[i] = below(actor, UINT32_MAX) & mask;

	actor->message = NULL;
	return pwrite(actor->fb->fd, pixels, count * size, first * size) < 0 ? -errno : 0;
}

/* Text, likewise, should often last until a checkpoint. */
static int write_frame(struct actor *actor)
{
	if (actor->message && below(actor, 32))
		return -EAGAIN;
	return write_pixels(actor, 0, MODEL_PIXELS);
}

/* This and the next would leave scrolling text wherever it had got to. */
static int write_part(struct actor *actor)
{
	unsigned int first = below(actor, MODEL_PIXELS);

	if (actor->message)
		return -EAGAIN;
	return write_pixels(actor, first, 1 + below(actor, MODEL_PIXELS - first));
}

static int draw_on_mapping(struct actor *actor)
{
	unsigned int at = below(actor, MODEL_PIXELS);

	if (actor->message)
		return -EAGAIN;

	actor->display->pixel[at] = below(actor, UINT32_MAX);
	actor->mapping[at] = actor->display->pixel[at];
	return 0;
}

static int write_message(struct actor *actor)
{
	static const char *const messages[] = { "Hi", "21°", "#", "ScrollingText" };

	actor->message = messages[below(actor, 4)];
	actor->text_color = 1 + below(actor, FB_WHITE);

	return fb_set(actor->fb, "scroll_step_ms", "%u", SCROLL_MS) ?:
	       fb_set(actor->fb, "message", "%s", actor->message) ?:
	       fb_set(actor->fb, "text_color", "%06x", actor->text_color);
}

static int set_gamma(struct actor *actor)
{
	actor->display->gamma = below(actor, 2);
	return fb_set(actor->fb, "gamma_correction", "%d", actor->display->gamma);
}

static int set_blank(struct actor *actor)
{
	actor->display->blank = !below(actor, 5);
	return fb_blank(actor->fb, actor->display->blank ? FB_BLANK_NORMAL : FB_BLANK_UNBLANK);
}

static int wait_for_frame(struct actor *actor)
{
	int ret = fb_vsync(actor->fb);

	return ret == -EIO && actor->faulty ? 0 : ret;
}

/* What sleeps or waits for the bus is rare, for the sake of time. */
static const struct operation chip_operations[] = {
	{ "brightness", set_brightness, 600 },
	{ "multi_intensity", set_intensity, 250 },
	{ "dimmer", set_dimmer, 112 },
	{ "trigger", set_trigger, 20 },
	{ "rise_ms", set_rise, 15 },
	{ "detect", detect, 3 },
};

static const struct operation display_operations[] = {
	{ "frame", write_frame, 550 },
	{ "part of a frame", write_part, 340 },
	{ "dimmer", set_dimmer, 50 },
	{ "mapping", draw_on_mapping, 20 },
	{ "message", write_message, 10 },
	{ "gamma", set_gamma, 10 },
	{ "blank", set_blank, 10 },
	{ "vsync", wait_for_frame, 10 },
};

int actor_act(struct actor *actor)
{
	const struct operation *operation = actor->chip ? chip_operations : display_operations;
	unsigned int pick = below(actor, 1000);

	for (; pick >= operation->per_mille; operation++)
		pick -= operation->per_mille;

	actor->doing = operation->name;
	return operation->run(actor);
}

/* The model has no font: it takes the text's pixels from the framebuffer. */
static int rest_text(struct actor *actor)
{
	uint32_t *pixels = actor->display->pixel, ink = 0;
	int ret = fb_set(actor->fb, "scroll_step_ms", "0");

	if (ret)
		return ret;
	if (pread(actor->fb->fd, pixels, actor->fb->size, 0) < 0)
		return -errno;

	for (unsigned int i = 0; i < MODEL_PIXELS; i++) {
		if (pixels[i] && pixels[i] != actor->text_color)
			return -EBADMSG;
		ink |= pixels[i];
	}
	return ink && !strcmp(fb_get(actor->fb, "message"), actor->message) ? 0 : -EBADMSG;
}

int actor_rest(struct actor *actor)
{
	int ret = 0;

	actor->doing = "coming to rest";
	if (actor->display) {
		actor->display->text = actor->message;
		return actor->message ? rest_text(actor) : 0;
	}

	for (unsigned int i = 0; i < MODEL_LEDS && !ret; i++)
		if (actor->chip->led[i].trigger == MODEL_TIMER)
			ret = write_brightness(actor, &actor->chip->led[i], 0);
	return ret;
}

static int open_led(const char *led, const char *file, int *fd)
{
	*fd = open(led_path(led, file), O_WRONLY | O_CLOEXEC);
	return *fd < 0 ? -errno : 0;
}

static int open_display(struct actor *actor)
{
	model_reset_display(actor->display);
	actor->message = NULL;
	actor->fb = fb_open(MODEL_DISPLAY);
	if (!actor->fb)
		return -ENODEV;

	actor->mapping = fb_map(actor->fb);
	return open_led(actor->fb->dimmer, "brightness", &actor->dimmer);
}

int actor_open(struct actor *actor)
{
	int ret;

	if (actor->display)
		return open_display(actor);

	model_reset_chip(actor->chip);
	ret = open_led(dimmer_led(actor->chip->chip), "brightness", &actor->dimmer);
	for (unsigned int i = 0; i < MODEL_LEDS && !ret; i++) {
		const struct model_led *led = &actor->chip->led[i];

		ret = open_led(led->name, "brightness", &actor->brightness[i]);
		if (!ret && led->colors > 1)
			ret = open_led(led->name, "multi_intensity", &actor->intensity[i]);
	}
	return ret;
}

void actor_close(struct actor *actor)
{
	close(actor->dimmer);
	if (actor->display) {
		munmap(actor->mapping, actor->fb->size);
		fb_close(actor->fb);
		return;
	}

	for (unsigned int i = 0; i < MODEL_LEDS; i++) {
		close(actor->brightness[i]);
		if (actor->chip->led[i].colors > 1)
			close(actor->intensity[i]);
	}
}
