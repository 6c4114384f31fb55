// SPDX-License-Identifier: GPL-2.0-only
/* The library's way to the driver and the chips in this program; see lib/system.h. */
#include <libfdt.h>

#include "check.h"
#include "lib/sleep.h"
#include "lib/system.h"
#include "overlay.h"
#include "wiring.h"

#define NS_PER_MS	1000000ULL
#define ASLEEP_MS	2000

const char boards_directory[] = TOP "/dts";

void (*before_message)(uint32_t id, bool read, const uint8_t *data, size_t len);

static struct host_hardware hardware;
static void (*log_sink)(int level, const char *text);
static FILE *wire_record;
static void *tree;

uint64_t now_us(void)
{
	return host_now_ns / 1000;
}

void sleep_ms(unsigned int ms)
{
	host_sleep_ns(ms * NS_PER_MS);
}

static int remove_board(void)
{
	host_remove_devices();
	if (!host_allocations)
		return 0;
	note("the driver has leaked %ld blocks of memory", host_allocations);
	host_allocations = 0;
	return -ENOMEM;
}

int file_write_bytes(const char *path, const void *data, size_t size)
{
	int ret = 0;

	if (!strcmp(path, TEST_DEBUGFS "remove"))
		return remove_board();

	if (!strcmp(path, TEST_DEBUGFS "apply"))
		host_add_devices(tree);
	else if (strcmp(path, TEST_DEBUGFS "settle") && strcmp(path, TEST_DEBUGFS "upkeep"))
		ret = host_write(path, data, size);
	return ret < 0 ? ret : ret && ret != size ? -EIO : 0;
}

/* Paths outside sysfs are the host's own. */
char *file_read(const char *path)
{
	char page[HOST_PAGE_SIZE], *text = NULL;
	FILE *file = strncmp(path, "/sys/", 5) ? fopen(path, "re") : NULL;
	int size = file ? getdelim(&text, &(size_t){ 0 }, 0, file) : host_read(path, page);

	if (file)
		fclose(file);
	if (size < 0)
		return str("<%s>", strerrorname_np(-size));
	text = text ?: page;
	return str("%.*s", size - (size && text[size - 1] == '\n'), text);
}

bool file_exists(const char *path)
{
	return strncmp(path, "/sys/", 5) ? *file_read(path) != '<' : host_exists(path);
}

struct names {
	const char *name[2048];
	size_t count;
};

static void add_name(const char *name, void *data)
{
	struct names *names = data;

	names->name[names->count++] = name;
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(*(char **)a, *(char **)b);
}

char *file_list(const char *path)
{
	char *list = str("%s", "");
	struct names names = {};

	host_list(path, add_name, &names);
	qsort(names.name, names.count, sizeof(*names.name), compare_names);
	for (size_t i = 0; i < names.count; i++)
		append(&list, "%s%s", i ? " " : "", names.name[i]);
	return list;
}

/* All are built in, and devices come from the tree alone. */
bool module_loaded(const char *name)
{
	return true;
}

int module_load(const char *name)
{
	return 0;
}

int module_unload(const char *name)
{
	return -EBUSY;
}

void delete_new_devices(void)
{
}

/* The answer is the whole tree, or the compiler's complaint. */
static int fit_board(const char *source, uint32_t seed, void **out, size_t *size)
{
	char *complaint = NULL;
	void *merged = overlay_merge(source, &complaint);

	*out = complaint;
	if (!merged)
		return -EINVAL;

	free(tree);
	tree = merged;
	wiring_fit(tree, seed);
	*size = fdt_totalsize(tree);
	*out = memcpy(malloc(*size), tree, *size);
	return 0;
}

int emu_call(struct emu_request request, const void *in, void **out, size_t *out_size)
{
	const void *answer;
	size_t size;
	int ret;

	if (request.op == EMU_BOARD)
		return fit_board(in, request.arg[0], out, out_size);

	ret = wiring_call(&request, in, &answer, &size);
	if (out_size)
		*out_size = size;
	if (out) {
		*out = memcpy(malloc(size + 1), answer ?: "", size);
		((char *)*out)[size] = 0;
	}
	return ret;
}

int emu_settle(void)
{
	return host_wait_for_rest(PATIENCE_MS * NS_PER_MS);
}

static void log_line(int level, const char *text)
{
	log_sink(level, text);
}

void log_skip(void)
{
}

void log_read(void (*add)(int level, const char *text))
{
	log_sink = add;
}

void steps_watch(void (*add)(const char *line))
{
	host_trace(add);
}

void steps_read(void (*add)(const char *line))
{
}

int fb_attach(struct fb *fb, unsigned int n)
{
	fb->device = file_read(str("/sys/class/graphics/fb%u/device", n));
	fb->fd = n;
	return 0;
}

int fb_close(struct fb *fb)
{
	fb->fd = -1;
	return 0;
}

int fb_write(const struct fb *fb, const uint32_t *frame)
{
	int done = host_fb_write(fb->fd, frame, fb->size, 0);

	return done < 0 ? done : done == fb->size ? 0 : -EIO;
}

uint32_t *fb_read(const struct fb *fb)
{
	uint32_t *frame = zalloc(fb->size);

	if (host_fb_read(fb->fd, frame, fb->size) != fb->size)
		die("cannot read a frame from %s", fb->node);
	return frame;
}

int fb_ioctl(const struct fb *fb, unsigned long request, void *arg)
{
	return host_fb_ioctl(fb->fd, request, arg);
}

static int suspend(uint64_t ns)
{
	host_suspend();
	wiring_set_asleep(true);
	host_now_ns += ns;
	wiring_set_asleep(false);
	host_resume(ns);
	return 0;
}

int guest_sleep(void)
{
	return suspend(ASLEEP_MS * NS_PER_MS);
}

int guest_nap(void)
{
	return suspend(0);
}

static bool record(bool ok, unsigned int id, const char *way, const uint8_t *data, size_t len)
{
	if (!wire_record)
		return ok;

	fprintf(wire_record, "%05x %s%s", id, way, ok ? "" : " failed");
	while (len--)
		fprintf(wire_record, " %02x", *data++);
	fputc('\n', wire_record);
	return ok;
}

static bool carry_i2c(unsigned int bus, unsigned int address, bool read, uint8_t *data, size_t len)
{
	if (before_message)
		before_message(EMU_I2C(bus, address), read, data, len);
	return record(wiring_hardware.i2c(bus, address, read, data, len), EMU_I2C(bus, address),
		      read ? "read" : "write", data, len);
}

static bool carry_spi(unsigned int select, const uint8_t *out, uint8_t *in, size_t len)
{
	if (before_message)
		before_message(EMU_SPI(select), *out & 0x80, out + 1, len - 1);
	return record(wiring_hardware.spi(select, out, in, len), EMU_SPI(select), "spi", out, len);
}

void system_record_wire(const char *name)
{
	const char *directory = getenv("WIRE");
	char *path;

	if (!directory || !*directory)
		return;

	path = str("%s/%s", directory, name);
	*strrchr(path, '/') = '.';
	wire_record = fopen(path, "we");
	if (!wire_record)
		die("cannot write %s: %m", path);
}

void system_start(void)
{
	hardware = wiring_hardware;
	hardware.i2c = carry_i2c;
	hardware.spi = carry_spi;
	overlay_start();
	host_boot(&hardware, log_line);
}
