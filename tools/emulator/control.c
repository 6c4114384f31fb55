// SPDX-License-Identifier: GPL-2.0-only
/* The control protocol's streams, and the requests whose answers must wait. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "emulator.h"

#define MAX_REQUEST	(4 << 20)
/* How often a picture that is awaited is looked for while only breaths change it */
#define LOOK_NS		(2 * NS_PER_MS)

struct client {
	struct watch watch;
	struct buffer in, out;
	size_t sent;
};

struct wait {
	struct client *client;
	struct emu_request req;
	uint64_t since_ns;
	uint8_t level[EMU_MAX_SW][EMU_MAX_CS];
	struct wait *next;
};

static struct wait *waits;
static struct watch wait_timer;

/* A client that has gone is noticed by the next read. */
static void flush(struct client *client)
{
	struct buffer *out = &client->out;
	ssize_t len = 0;

	while (client->sent < out->len &&
	       (len = send(client->watch.fd, out->data + client->sent, out->len - client->sent,
			   MSG_NOSIGNAL)) > 0)
		client->sent += len;

	client->watch.wants_write = len < 0 && errno == EAGAIN;
	if (!client->watch.wants_write) {
		out->len = 0;
		client->sent = 0;
	}
}

static void answer(struct client *client, uint32_t tag, int status, const struct buffer *body)
{
	struct emu_reply reply = { EMU_MAGIC, tag, status, body ? body->len : 0 };

	buffer_add(&client->out, &reply, sizeof(reply));
	if (body)
		buffer_add(&client->out, body->data, body->len);
	flush(client);
}

/* A wait's check gives its status, or -EINPROGRESS and when to check again. */
static int check_picture(const struct wait *wait, uint64_t *again_ns)
{
	uint64_t limit_ns = wait->since_ns + wait->req.arg[0] * NS_PER_MS;
	struct part *part = board_find(wait->req.chip);
	bool same = true, breathing = false;

	if (!part)
		return -ENODEV;

	chip_advance(&part->chip, 0);
	for (int sw = 0; sw < EMU_MAX_SW; sw++) {
		for (int cs = 0; cs < EMU_MAX_CS; cs++) {
			same &= part->chip.state.dot[sw][cs].level == wait->level[sw][cs];
			breathing |= part->chip.state.dot[sw][cs].engine;
		}
	}
	if (same)
		return 0;

	*again_ns = breathing ? chip_now + LOOK_NS : limit_ns;
	return chip_now < limit_ns ? -EINPROGRESS : -ETIMEDOUT;
}

/* Silence counts from the request on, since work that was just queued has yet to start. */
static int check_quiet(const struct wait *wait, uint64_t *again_ns)
{
	uint64_t limit_ns = wait->since_ns + wait->req.arg[1] * NS_PER_MS;
	uint64_t traffic_ns = queue_last_traffic_ns();
	uint64_t quiet_ns = (traffic_ns > wait->since_ns ? traffic_ns : wait->since_ns) +
			    wait->req.arg[0] * NS_PER_MS;

	if (chip_now >= quiet_ns)
		return 0;

	*again_ns = quiet_ns < limit_ns ? quiet_ns : limit_ns;
	return chip_now < limit_ns ? -EINPROGRESS : -ETIMEDOUT;
}

static void end_wait(struct wait **link)
{
	struct wait *wait = *link;

	*link = wait->next;
	free(wait);
}

void control_check_waits(void)
{
	wait_timer.deadline_ns = NEVER;
	for (struct wait **link = &waits; *link;) {
		struct wait *wait = *link;
		uint64_t again_ns = NEVER;
		int status = wait->req.op == EMU_AWAIT ? check_picture(wait, &again_ns) :
							 check_quiet(wait, &again_ns);

		if (status != -EINPROGRESS) {
			answer(wait->client, wait->req.tag, status, NULL);
			end_wait(link);
			continue;
		}
		if (again_ns < wait_timer.deadline_ns)
			wait_timer.deadline_ns = again_ns;
		link = &wait->next;
	}
}

static void on_wait_timer(void *data)
{
	control_check_waits();
}

static void begin_wait(struct client *client, const struct emu_request *req, const uint8_t *in)
{
	struct wait *wait;

	if (req->len != (req->op == EMU_AWAIT ? sizeof(wait->level) : 0)) {
		answer(client, req->tag, -EINVAL, NULL);
		return;
	}

	wait = malloc(sizeof(*wait));
	if (!wait)
		err(2, "malloc");
	*wait = (struct wait){ client, *req, chip_now, .next = waits };
	memcpy(wait->level, in, req->len);
	waits = wait;
}

static void serve(struct client *client, const struct emu_request *req, const uint8_t *in)
{
	struct buffer out = {};
	int status;

	clock_update();
	gpio_drain();
	if (req->op == EMU_AWAIT || req->op == EMU_QUIET) {
		begin_wait(client, req, in);
		return;
	}

	if (req->op == EMU_BOARD)
		status = overlay_load(in, req->len, req->arg[0], &out);
	else
		status = control_execute(req, in, &out);
	answer(client, req->tag, status, &out);
	free(out.data);
}

static void disconnect(struct client *client)
{
	for (struct wait **link = &waits; *link;) {
		if ((*link)->client == client)
			end_wait(link);
		else
			link = &(*link)->next;
	}
	watch_remove(&client->watch);
	free(client->in.data);
	free(client->out.data);
	free(client);
}

static void on_client(void *data)
{
	struct client *client = data;
	bool connected = buffer_receive(&client->in, client->watch.fd);
	struct emu_request req;
	size_t at = 0;

	flush(client);
	while (client->in.len - at >= sizeof(req)) {
		memcpy(&req, client->in.data + at, sizeof(req));
		/* The guest's port outlives its users: skip whatever one of them left there. */
		if (req.magic != EMU_MAGIC) {
			at++;
		} else if (req.len > MAX_REQUEST) {
			answer(client, req.tag, -EMSGSIZE, NULL);
			at += sizeof(req);
		} else if (client->in.len - at - sizeof(req) >= req.len) {
			serve(client, &req, client->in.data + at + sizeof(req));
			at += sizeof(req) + req.len;
		} else {
			break;
		}
	}
	buffer_drop(&client->in, at);

	if (!connected)
		disconnect(client);
}

static void accepted(int fd, void *data)
{
	struct client *client = calloc(1, sizeof(*client));

	if (!client)
		err(2, "calloc");
	watch_add(&client->watch, fd, on_client, client);
}

void control_listen(void)
{
	watch_add(&wait_timer, -1, on_wait_timer, NULL);
	socket_listen("guest.sock", accepted, NULL);
	socket_listen("control.sock", accepted, NULL);
}
