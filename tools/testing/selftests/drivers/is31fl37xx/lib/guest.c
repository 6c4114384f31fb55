// SPDX-License-Identifier: GPL-2.0-only
/* The library's way to a real kernel and to the emulator's port; see system.h. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#include "emu.h"
#include "sysfs.h"
#include "system.h"

/* A buffer of its own, so that tests can trace what they like */
#define INSTANCE	"/sys/kernel/tracing/instances/upkeep/"

const char boards_directory[] = "/boards";
static int kmsg = -1;

uint64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

int file_write_bytes(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	ssize_t done;
	int ret;

	if (fd < 0)
		return -errno;

	done = write(fd, data, size);
	ret = done < 0 ? -errno : done == size ? 0 : -EIO;
	close(fd);
	return ret;
}

static int put(const char *path, const char *text)
{
	return file_write_bytes(path, text, strlen(text));
}

char *file_read(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char chunk[4096], *text = str("%s", "");
	ssize_t size = -1;

	while (fd >= 0 && (size = read(fd, chunk, sizeof(chunk))) > 0)
		append(&text, "%.*s", (int)size, chunk);
	if (size < 0) {
		*text = 0;
		append(&text, "<%s>", strerrorname_np(errno));
	}
	if (fd >= 0)
		close(fd);

	size = strlen(text);
	if (size && text[size - 1] == '\n')
		text[size - 1] = 0;
	return text;
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

static int visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

char *file_list(const char *path)
{
	struct dirent **entries;
	int count = scandir(path, &entries, visible, alphasort);
	char *names = str("%s", "");

	for (int i = 0; i < count; i++)
		append(&names, "%s%s", i ? " " : "", entries[i]->d_name);
	return names;
}

static char *underscored(const char *name)
{
	char *copy = str("%s", name), *dash;

	while ((dash = strchr(copy, '-')))
		*dash = '_';
	return copy;
}

bool module_loaded(const char *name)
{
	return !strcmp(file_read(str("/sys/module/%s/initstate", underscored(name))), "live");
}

int module_load(const char *name)
{
	return module_loaded(name) || !shell("modprobe %s", name) ? 0 : -ENOENT;
}

int module_unload(const char *name)
{
	return syscall(SYS_delete_module, underscored(name), O_NONBLOCK) ? -errno : 0;
}

/* An I2C client with no node came from new_device. */
void delete_new_devices(void)
{
	unsigned int bus, address;
	glob_t found;

	if (glob("/sys/bus/i2c/devices/*-00??", GLOB_NOSORT, NULL, &found))
		return;

	for (char **path = found.gl_pathv; *path; path++)
		if (!file_exists(str("%s/of_node", *path)) &&
		    sscanf(strrchr(*path, '/'), "/%u-%x", &bus, &address) == 2)
			put(str("%s/../delete_device", *path), str("%#x", address));
	globfree(&found);
}

/* Guards the port from a request to its answer, and the tags. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int port = -1;

int emu_connect(void)
{
	if (port < 0)
		port = open("/dev/emulator", O_RDWR | O_CLOEXEC);
	return port < 0 ? -errno : 0;
}

static void transfer(bool out, void *data, size_t size)
{
	while (size) {
		ssize_t done = out ? write(port, data, size) : read(port, data, size);

		if (done < 0 && errno == EINTR)
			continue;
		if (done <= 0)
			die("the emulator's port failed: %s", done ? strerror(errno) : "closed");
		data += done;
		size -= done;
	}
}

/* A test that was killed may have left an answer, or the end of one, unread. */
static void receive_header(struct emu_reply *reply, uint32_t tag)
{
	char *bytes = (char *)reply;

	transfer(false, reply, sizeof(*reply));
	while (reply->magic != EMU_MAGIC || reply->tag != tag) {
		memmove(bytes, bytes + 1, sizeof(*reply) - 1);
		transfer(false, bytes + sizeof(*reply) - 1, 1);
	}
}

int emu_call(struct emu_request request, const void *in, void **out, size_t *out_size)
{
	char *message = zalloc(sizeof(request) + request.len);
	static uint16_t sequence;
	struct emu_reply reply;
	void *answer;

	pthread_mutex_lock(&lock);
	request.magic = EMU_MAGIC;
	request.tag = (uint32_t)getpid() << 16 | sequence++;
	memcpy(message, &request, sizeof(request));
	if (request.len)
		memcpy(message + sizeof(request), in, request.len);
	transfer(true, message, sizeof(request) + request.len);

	receive_header(&reply, request.tag);
	answer = zalloc(reply.len + 1);
	transfer(false, answer, reply.len);
	pthread_mutex_unlock(&lock);

	free(message);
	if (out_size)
		*out_size = reply.len;
	if (out)
		*out = answer;
	else
		free(answer);
	return reply.status;
}

/* Not by emu_state(), which would use up the snapshots that the caller holds. */
static uint64_t messages_so_far(void)
{
	const struct emu_request list = { .op = EMU_LIST };
	uint64_t messages = 0;
	uint32_t *ids;
	size_t size;

	if (emu_call(list, NULL, (void **)&ids, &size))
		die("cannot list the chips");
	for (size_t i = 0; i < size / sizeof(*ids); i++) {
		const struct emu_request request = { .op = EMU_STATE, .chip = ids[i] };
		struct emu_state *state;

		if (!emu_call(request, NULL, (void **)&state, NULL))
			messages += state->messages;
		free(state);
	}
	free(ids);
	return messages;
}

/* The driver's work queue is empty, and nothing crossed the wire while that was found out. */
int emu_settle(void)
{
	uint64_t deadline = now_ms() + PATIENCE_MS, after = messages_so_far();

	do {
		uint64_t before = after;
		int ret = put(TEST_DEBUGFS "rest", "1");

		if (ret && ret != -EAGAIN)
			return ret;
		after = messages_so_far();
		if (!ret && after == before)
			return 0;
	} while (now_ms() < deadline);
	return -ETIMEDOUT;
}

void log_skip(void)
{
	if (kmsg < 0)
		kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (kmsg < 0)
		die("cannot open /dev/kmsg: %s", strerror(errno));
	lseek(kmsg, 0, SEEK_END);
}

/* A record is "priority,sequence,time,flags;text", then a dictionary. */
void log_read(void (*add)(int level, const char *text))
{
	char record[8192];
	ssize_t size;

	while ((size = read(kmsg, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		if (size < 0) {
			add(LOG_ERR, "the log overflowed");
			continue;
		}
		record[size] = 0;
		/* The rest of a line that another one cut in two comes as a warning. */
		add(strchr(record, ';')[-1] == 'c' ? LOG_INFO : LOG_PRI(atoi(record)),
		    strchr(record, ';') + 1);
	}
}

void steps_watch(void (*add)(const char *line))
{
	mkdir(INSTANCE, 0755);
	/* Setting the clock empties the buffer. */
	if (put(INSTANCE "trace_clock", "mono") ?:
	    put(INSTANCE "events/is31fl37xx/is31fl37xx_flush/enable", "1"))
		die("cannot trace the driver's steps");
}

void steps_read(void (*add)(const char *line))
{
	int fd = open(INSTANCE "trace_pipe", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	FILE *pipe = fd < 0 ? NULL : fdopen(fd, "r");
	char line[256];

	if (!pipe)
		die("cannot read the driver's steps: %m");
	while (fgets(line, sizeof(line), pipe))
		add(line);
	fclose(pipe);
}

int fb_attach(struct fb *fb, unsigned int n)
{
	fb->device = realpath(str("/sys/class/graphics/fb%u/device", n), NULL);
	fb->fd = open(fb->node, O_RDWR | O_CLOEXEC);
	return fb->fd < 0 ? -errno : 0;
}

int fb_close(struct fb *fb)
{
	int fd = fb->fd;

	fb->fd = -1;
	return close(fd) ? -errno : 0;
}

int fb_write(const struct fb *fb, const uint32_t *frame)
{
	ssize_t done = pwrite(fb->fd, frame, fb->size, 0);

	return done < 0 ? -errno : done == fb->size ? 0 : -EIO;
}

uint32_t *fb_read(const struct fb *fb)
{
	uint32_t *frame = zalloc(fb->size);

	if (pread(fb->fd, frame, fb->size, 0) != fb->size)
		die("cannot read a frame from %s: %m", fb->node);
	return frame;
}

uint32_t *fb_map(const struct fb *fb)
{
	void *map = mmap(NULL, fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);

	if (map == MAP_FAILED)
		die("cannot map %s: %m", fb->node);
	return map;
}

int fb_sync(const struct fb *fb)
{
	return fsync(fb->fd) ? -errno : 0;
}

int fb_ioctl(const struct fb *fb, unsigned long request, void *arg)
{
	return ioctl(fb->fd, request, arg) ? -errno : 0;
}
