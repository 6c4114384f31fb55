// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu.h"
#include "util.h"

#define SETTLE_MS	60
#define SNAPSHOTS	16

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

static void *ask(enum emu_op op, uint32_t id, size_t *size)
{
	void *answer;
	int ret;

	ret = emu_call((struct emu_request){ .op = op, .chip = id }, NULL, &answer, size);
	if (ret)
		die("the emulator refused operation %d on chip %#x: %s", op, id, strerror(-ret));
	return answer;
}

static const struct emu_state *snapshot(enum emu_op op, uint32_t id)
{
	static __thread struct emu_state *kept[SNAPSHOTS];
	static __thread unsigned int taken;
	struct emu_state **slot = &kept[taken++ % SNAPSHOTS];
	size_t size;

	free(*slot);
	*slot = ask(op, id, &size);
	if (size != sizeof(**slot))
		die("the emulator was built from another protocol.h");
	return *slot;
}

const struct emu_state *emu_state(uint32_t id)
{
	return snapshot(EMU_STATE, id);
}

const struct emu_state *emu_state_asleep(uint32_t id)
{
	return snapshot(EMU_STATE_ASLEEP, id);
}

const struct emu_dot *emu_dot(uint32_t id, unsigned int sw, unsigned int cs)
{
	return &emu_state(id)->dot[sw - 1][cs - 1];
}

int emu_settle(void)
{
	return emu_do(EMU_QUIET, EMU_ALL, SETTLE_MS, PATIENCE_MS);
}

void emu_mark(void)
{
	free(ask(EMU_MARK, EMU_ALL, NULL));
}

char *emu_take_breaches(void)
{
	return ask(EMU_BREACHES, EMU_ALL, NULL);
}

void emu_heal(void)
{
	size_t size;
	uint32_t *ids = ask(EMU_LIST, EMU_ALL, &size);

	for (size_t i = 0; i < size / sizeof(*ids); i++)
		emu_do(EMU_FAIL, ids[i], EMU_LOST, 0, 0);
	emu_do(EMU_SET_SPEED, EMU_ALL, 0);
	free(ids);
}
