// SPDX-License-Identifier: GPL-2.0-only
/* How far the light is behind a write, by the kernel's trace of the bus. */
#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#include "frames.h"

#define SAMPLES		101

enum way { BRIGHTNESS, WRITE, MMAP };

/* Of all samples, each on an idle bus. Returns how many flushes the writer itself queued. */
static unsigned int sample(enum way way, struct fb *fb, int led, double *ms)
{
	uint32_t *map = fb_map(fb), *frame = fb_filled(fb, 0);
	unsigned int n = 0;
	uint64_t start[SAMPLES];
	struct trace trace;

	trace_start("i2c_write workqueue_queue_work");
	for (unsigned int i = 0; i < SAMPLES; i++) {
		frame[0] = i % 2 ? FB_WHITE : FB_GRAY(100 + 50 * way);
		start[i] = now_us();
		if (way == BRIGHTNESS)
			write_number(led, 1 + i);
		else if (way == WRITE)
			MUST(fb_write(fb, frame));
		else
			map[0] = frame[0];
		/* At random, so as to meet every phase of the kernel's tick. */
		usleep(35000 + random_below(10000));
	}
	trace = trace_stop();
	munmap(map, fb->size);

	for_each_event(event, &trace) {
		if (event_is(event, "i2c_write", "") && n < SAMPLES && event->time_us >= start[n]) {
			ms[n] = (event->time_us - start[n]) / 1e3;
			n++;
		}
	}
	if (n < SAMPLES)
		die("only %u of %u changes were sent", n, SAMPLES);
	return trace_flushes_queued(&trace);
}

void bench_latency(void)
{
	static const char *const names[] = { "brightness", "write()", "mmap()" };
	const struct chip *chip = chip_get(IS31FL3733A);
	double ms[SAMPLES];
	struct fb *fb;
	int led;

	MUST(board_load("%s%s",
			chip_node(chip, "%s%s", dot_node(12, 16, "default-state = \"on\";"),
				  tile_node(0, "tile", "")),
			display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	if (!fb)
		die("there is no display");
	led = open_for_writing(led_path(dot_led(chip, 12, 16), "brightness"));
	set_speed(FAST_HZ);

	for (enum way way = BRIGHTNESS; way <= MMAP; way++) {
		unsigned int queued = sample(way, fb, led, ms);
		char *times = str("%s: %.2f ms", names[way], median(ms, SAMPLES));

		append(&times, ", the longest %.2f ms", ms[SAMPLES - 1]);
		if (way == MMAP)
			verdict(ms[SAMPLES - 1] <= 20, "%s; at most 20", times);
		else
			verdict(queued == SAMPLES, "%s; the writer queued %u of %u flushes itself",
				times, queued, SAMPLES);
	}
	close(led);
	MUST(fb_close(fb));
}

/* The flushes that end after @time_us, up to the one that sends a message with @bytes in it. */
static unsigned int flushes_until(const struct trace *trace, uint64_t time_us, const char *bytes)
{
	unsigned int flushes = 0;
	bool sent = false;

	for_each_event(event, trace) {
		/* The worker may outrun the writer's look at the clock. */
		if (event->time_us + 1000 < time_us)
			continue;
		sent |= event_is(event, "i2c_write", bytes);
		if (!event_is(event, "is31fl37xx_flush", ""))
			continue;
		flushes += event->time_us >= time_us;
		if (sent)
			return flushes;
	}
	die("%s was never sent", bytes);
}

/* Bursts of frames, as fast as they can be written. */
static unsigned int frames_behind(void)
{
	unsigned int worst = 0;
	struct wall wall;

	wall_open(&wall, 1, 1);
	set_speed(FAST_HZ);
	for (unsigned int i = 0; i < 20; i++) {
		struct trace trace;
		uint64_t written;

		trace_start("i2c_write is31fl37xx_flush");
		for (unsigned int n = 100 + random_below(100); n; n--)
			wall_write(&wall);
		written = now_us();
		MUST(emu_settle());
		trace = trace_stop();
		worst = fmax(worst, flushes_until(&trace, written,
						  str("[00-%02x-", 1 + (wall.next - 1) % 255)));
	}
	MUST(fb_close(wall.fb));
	return worst;
}

/* The dimmer marks a moment among the triggers' changes: a rise goes out last in its flush. */
static unsigned int triggers_behind(void)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	unsigned int worst = 0;
	int dimmer;

	set_speed(0);
	MUST(board_load_chip(chip, "%s", ""));
	MUST(led_set(dimmer_led(chip), 1));
	dimmer = open_for_writing(led_path(dimmer_led(chip), "brightness"));
	for (unsigned int dot = 0; dot < FRAME_DOTS; dot++) {
		char *led = pixel_led(chip, dot % 16, dot / 16);

		MUST(led_set_trigger(led, "timer"));
		MUST(led_write(led, "delay_on", "%u", 4 + random_below(20)));
		MUST(led_write(led, "delay_off", "%u", 4 + random_below(20)));
	}
	MUST(emu_do(EMU_SET_SPEED, EMU_ALL, FAST_HZ));

	for (unsigned int level = 2; level < 22; level++) {
		struct trace trace;
		uint64_t written;

		trace_start("i2c_write is31fl37xx_flush");
		sleep_ms(20 + random_below(20));
		write_number(dimmer, level);
		written = now_us();
		sleep_ms(150);
		trace = trace_stop();
		worst = fmax(worst, flushes_until(&trace, written, str("[01-%02x]", level)));
	}
	close(dimmer);
	return worst;
}

void bench_backlog(void)
{
	unsigned int behind = frames_behind();

	verdict(behind <= 2, "frames: the last one shows within %u flushes; at most 2", behind);
	behind = triggers_behind();
	verdict(behind <= 2, "192 timer triggers: a change shows within %u flushes; at most 2",
		behind);
}
