// SPDX-License-Identifier: GPL-2.0-only
/* What a chip costs the machine: wake-ups and memory. */
#include <unistd.h>

#include "bench.h"

#define IDLE_MS		3000

static void idle_verdict(const struct chip *chip, const char *what)
{
	struct trace trace;
	unsigned int bytes;

	sleep_ms(IDLE_MS);
	trace = trace_stop();
	bytes = emu_state(chip->id)->bytes;
	verdict(!bytes && !trace_wakeups(&trace), "%s: %u bytes and %u wake-ups in %u s", what,
		bytes, trace_wakeups(&trace), IDLE_MS / 1000);
}

static void watch(void)
{
	MUST(upkeep_rests() ?: wire_mark());
	trace_start(TRACE_WORK);
}

void bench_idle(void)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char *led = dot_led(chip, 12, 16);
	struct fb *fb;

	MUST(board_load("%s%s",
			chip_node(chip, "%s%s", dot_node(12, 16, ""), tile_node(0, "tile", "")),
			display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	if (!fb)
		die("there is no display");
	watch();
	idle_verdict(chip, "a dark chip");

	MUST(led_set(led, 9) ?: fb_write(fb, fb_filled(fb, FB_WHITE)));
	watch();
	for (unsigned int i = 0; i < 100; i++)
		MUST(led_set(led, 9) ?: fb_write(fb, fb_filled(fb, FB_WHITE)));
	idle_verdict(chip, "100 unchanged values and frames");

	MUST(led_set_trigger(led, "abm1"));
	watch();
	idle_verdict(chip, "an endless breath");
	MUST(fb_close(fb));

	chip = chip_get(IS31FL3731);
	led = dot_led(chip, 1, 1);
	MUST(board_load_chip(chip, "%s", dot_node(1, 1, "")) ?: led_blink(led, 540));
	watch();
	idle_verdict(chip, "an IS31FL3731's blink");

	MUST(led_set(led, 0) ?: led_set(led, 99) ?: led_set_trigger(dimmer_led(chip), "abm1"));
	watch();
	idle_verdict(chip, "an IS31FL3731's endless breath");
}

static bool freed_later(const struct trace *trace, const struct event *allocation)
{
	long long address = event_number(allocation, "ptr", 16);

	for (const struct event *e = allocation + 1; e < trace->event + trace->count; e++)
		if (strstr(e->name, "free") && event_number(e, "ptr", 16) == address)
			return true;
	return false;
}

/* Bytes of the slab objects that binding keeps, at their rounded sizes. */
struct weight {
	long own;	/* asked for by the driver and by regmap */
	long all;	/* with the kernel's entries in sysfs, and its LED class devices */
};

static bool is_own(const struct event *event)
{
	return strstr(event->text, "is31fl37xx") || strstr(event->text, "regmap") ||
	       strstr(event->text, "=devm_") || strstr(event->text, "=__devm_") ||
	       strstr(event->text, "=devres_");
}

/* Opening files leaves objects that are freed late, and sysfs grows its tree of IDs at whim. */
static bool is_noise(const struct event *event)
{
	return strstr(event->text, "=getname") || strstr(event->text, "_file+") ||
	       strstr(event->text, "=radix_tree");
}

/* Of the process @pid, or of all if that is 0. It ends the trace. */
static struct weight traced_weight(int pid)
{
	struct weight weight = {};
	struct trace trace;

	/* For uevents to be read, and what RCU holds to be freed. */
	sleep_ms(500);
	trace = trace_stop();

	for_each_event(event, &trace) {
		if ((pid ? event->pid != pid : !is_own(event)) || !strstr(event->name, "alloc") ||
		    is_noise(event) || freed_later(&trace, event))
			continue;
		weight.all += event_number(event, "bytes_alloc", 10);
		weight.own += is_own(event) ? event_number(event, "bytes_alloc", 10) : 0;
	}
	return weight;
}

long apply_and_weigh(void)
{
	MUST(driver_load() ?: module_load("is31fl37xx-display"));
	MUST(file_write("/sys/kernel/tracing/buffer_size_kb", "16384"));
	upkeep_watch();
	trace_start("kmalloc kfree");
	MUST(board_apply_bare());
	return traced_weight(0).own;
}

static struct weight bind_weight(const struct chip *chip, const char *nodes)
{
	const char *bus = chip_is(chip, CHIPS_SPI) ? "spi" : "i2c";
	struct weight weight;
	int bind;

	MUST(board_load_chip(chip, "%s%s", nodes, tile_node(0, "tile", "")) ?: chip_unbind(chip));
	bind = open_for_writing(str("/sys/bus/%s/drivers/is31fl37xx/bind", bus));
	trace_start(TRACE_ALLOCS " kfree kmem_cache_free");
	if (write(bind, chip->device, strlen(chip->device)) < 0)
		die("cannot bind %s: %m", chip->device);
	weight = traced_weight(getpid());
	close(bind);
	return weight;
}

/* A chip always has its dimmer, which is taken to cost what one more LED does. */
static void weigh(const struct chip *chip)
{
	struct weight one = bind_weight(chip, ""), two = bind_weight(chip, dot_node(1, 1, ""));
	long own = 2 * one.own - two.own, most = chip_is(chip, CHIPS_3741) ? 16384 : 8192;
	struct stage stage;
	struct trace trace;
	struct take take;

	verdict(own <= most, "%s: %ld bytes (%ld with sysfs; an LED is %ld); at most %ld",
		chip->name, own, 2 * one.all - two.all, two.all - one.all, most);

	MUST(stage_open(&stage, chip));
	trace_start(TRACE_WORK " " TRACE_ALLOCS);
	for (const struct load *load = loads; load->name; load++)
		MUST(load_play(&stage, load, 2, &take));
	trace = trace_stop();
	verdict(!trace_flush_allocations(&trace, false),
		"%s: %u allocations in %u flushes, beside the adapter's %u", chip->name,
		trace_flush_allocations(&trace, false), trace_wakeups(&trace),
		trace_flush_allocations(&trace, true));
	MUST(fb_close(stage.fb));
}

void bench_memory(void)
{
	weigh(chip_get(IS31FL3733A));
	weigh(chip_get(IS31FL3743B));
	weigh(chip_get(IS31FL3730));
	weigh(chip_get(IS31FL3731));
	weigh(chip_get(IS31FL3741));
}
