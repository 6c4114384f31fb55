// SPDX-License-Identifier: GPL-2.0-only
/* The vhost-user protocol, by which QEMU hands over each I2C adapter's queue. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/virtio_config.h>
#include <linux/virtio_i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "queue.h"

enum {
	GET_FEATURES = 1,
	SET_FEATURES,
	SET_OWNER,
	RESET_OWNER,
	SET_MEM_TABLE,
	SET_VRING_NUM = 8,
	SET_VRING_ADDR,
	SET_VRING_BASE,
	GET_VRING_BASE,
	SET_VRING_KICK,
	SET_VRING_CALL,
	SET_VRING_ERR,
	GET_PROTOCOL_FEATURES,
	SET_PROTOCOL_FEATURES,
	SET_VRING_ENABLE = 18,
};

#define REPLY_FLAGS	0x5	/* version 1, a reply */
/* None is needed, but QEMU allows no memory regions unless it may ask. */
#define F_PROTOCOL_FEATURES 30
#define FEATURES	(BIT_ULL(VIRTIO_F_VERSION_1) | BIT_ULL(VIRTIO_RING_F_EVENT_IDX) | \
			 BIT_ULL(VIRTIO_RING_F_INDIRECT_DESC) | BIT_ULL(F_PROTOCOL_FEATURES) | \
			 BIT_ULL(VIRTIO_I2C_F_ZERO_LENGTH_REQUEST))

struct message {
	struct {
		uint32_t request, flags, size;
	} header;
	union {
		uint64_t features;
		struct {
			uint32_t index, num;
		} state;
		struct {
			uint32_t index, flags;
			uint64_t desc, used, avail, log;
		} addr;
		struct {
			uint32_t count, padding;
			struct region region[MAX_REGIONS];
		} memory;
	} body;
	int fd[MAX_REGIONS];	/* -1 where none came, or it was taken */
};

static struct watch sockets[I2C_BUSES];

static bool receive(int fd, struct message *msg)
{
	uint64_t control[CMSG_SPACE(sizeof(msg->fd)) / sizeof(uint64_t)];
	struct iovec iov = { &msg->header, sizeof(msg->header) };
	struct msghdr mh = {
		.msg_iov = &iov,
		.msg_iovlen = 1,
		.msg_control = control,
		.msg_controllen = sizeof(control),
	};
	ssize_t len = recvmsg(fd, &mh, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
	struct cmsghdr *cmsg;

	if (len < 0 && errno == EAGAIN)
		return false;

	/* QEMU writes a message in one piece, so anything less is its end. */
	if (len != sizeof(msg->header) || msg->header.size > sizeof(msg->body) ||
	    (msg->header.size &&
	     recv(fd, &msg->body, msg->header.size, MSG_WAITALL) != msg->header.size)) {
		loop_stop();
		return false;
	}

	memset(msg->fd, -1, sizeof(msg->fd));
	cmsg = CMSG_FIRSTHDR(&mh);
	if (cmsg && cmsg->cmsg_type == SCM_RIGHTS)
		memcpy(msg->fd, CMSG_DATA(cmsg), cmsg->cmsg_len - CMSG_LEN(0));
	return true;
}

/* Every reply has eight bytes. */
static void reply(int fd, struct message *msg)
{
	struct iovec iov[] = { { &msg->header, sizeof(msg->header) }, { &msg->body, 8 } };
	struct msghdr mh = { .msg_iov = iov, .msg_iovlen = ARRAY_SIZE(iov) };

	msg->header.flags = REPLY_FLAGS;
	msg->header.size = iov[1].iov_len;
	if (sendmsg(fd, &mh, MSG_NOSIGNAL) < 0)
		loop_stop();
}

static void map_memory(struct queue *queue, const struct message *msg)
{
	if (queue->phase != QUEUE_STOPPED || msg->body.memory.count > MAX_REGIONS)
		errx(2, "i2c%u: cannot follow this change of the guest's memory", queue->bus);

	for (unsigned int i = 0; i < queue->regions; i++)
		munmap(queue->mapping[i], queue->region[i].offset + queue->region[i].size);

	queue->regions = msg->body.memory.count;
	for (unsigned int i = 0; i < queue->regions; i++) {
		queue->region[i] = msg->body.memory.region[i];
		queue->mapping[i] = mmap(NULL, queue->region[i].offset + queue->region[i].size,
					 PROT_READ | PROT_WRITE, MAP_SHARED, msg->fd[i], 0);
		if (queue->mapping[i] == MAP_FAILED)
			err(2, "i2c%u: the guest's memory", queue->bus);
	}
}

static void find_rings(struct queue *queue, const struct message *msg)
{
	struct vring *ring = &queue->ring;

	ring->desc = queue_translate(queue, msg->body.addr.desc, ring->num * 16, true);
	ring->avail = queue_translate(queue, msg->body.addr.avail, ring->num * 2 + 6, true);
	ring->used = queue_translate(queue, msg->body.addr.used, ring->num * 8 + 6, true);
}

static void replace_fd(int *fd, struct message *msg)
{
	if (*fd >= 0)
		close(*fd);
	*fd = msg->fd[0];
	msg->fd[0] = -1;
}

/* The guest resets its adapters when it suspends, each after the chips on it. */
static void set_phase(struct queue *queue, enum queue_phase phase)
{
	bool asleep = true;

	if (queue->phase == phase)
		return;

	queue->phase = phase;
	queue->kick.deadline_ns = NEVER;
	for (int bus = 0; bus < I2C_BUSES; bus++)
		asleep &= queues[bus].phase == QUEUE_STOPPED;
	gpio_drain();
	board_set_asleep(asleep);
}

static void handle(struct queue *queue, int fd, struct message *msg)
{
	switch (msg->header.request) {
	case GET_FEATURES:
	case GET_PROTOCOL_FEATURES:
		msg->body.features = msg->header.request == GET_FEATURES ? FEATURES : 0;
		reply(fd, msg);
		break;
	case SET_MEM_TABLE:
		map_memory(queue, msg);
		break;
	case SET_VRING_NUM:
		queue->ring.num = msg->body.state.num;
		break;
	case SET_VRING_ADDR:
		find_rings(queue, msg);
		break;
	case SET_VRING_BASE:
		queue->next = msg->body.state.num;
		break;
	case GET_VRING_BASE:
		set_phase(queue, QUEUE_STOPPED);
		replace_fd(&queue->kick.fd, msg);
		msg->body.state.num = queue->next;
		reply(fd, msg);
		break;
	case SET_VRING_KICK:
		replace_fd(&queue->kick.fd, msg);
		fcntl(queue->kick.fd, F_SETFL, O_NONBLOCK);
		set_phase(queue, QUEUE_IDLE);
		queue->kick.deadline_ns = chip_now;
		break;
	case SET_VRING_CALL:
		replace_fd(&queue->call_fd, msg);
		/* An answer may have gone to the descriptor before this one. */
		if (queue->phase != QUEUE_STOPPED)
			eventfd_write(queue->call_fd, 1);
		break;
	case SET_FEATURES:
	case SET_PROTOCOL_FEATURES:
	case SET_VRING_ENABLE:
	case SET_OWNER:
	case RESET_OWNER:
	case SET_VRING_ERR:
		break;
	default:
		errx(2, "i2c%u: unknown vhost-user request %u", queue->bus, msg->header.request);
	}
}

static void on_socket(void *data)
{
	struct queue *queue = data;
	int fd = sockets[queue->bus].fd;
	struct message msg = {};

	while (receive(fd, &msg)) {
		handle(queue, fd, &msg);
		for (int i = 0; i < MAX_REGIONS; i++)
			if (msg.fd[i] >= 0)
				close(msg.fd[i]);
	}
}

static void on_kick(void *data)
{
	struct queue *queue = data;
	eventfd_t kicks;

	eventfd_read(queue->kick.fd, &kicks);
	queue_serve(queue);
}

static void accepted(int fd, void *data)
{
	struct queue *queue = data;

	if (sockets[queue->bus].ready)
		errx(2, "i2c%u: a second QEMU has connected", queue->bus);

	/* Only the start of a message is waited for in the loop. */
	fcntl(fd, F_SETFL, 0);
	watch_add(&sockets[queue->bus], fd, on_socket, queue);
	watch_add(&queue->kick, -1, on_kick, queue);
	queue->kick.precise = true;
}

void vhost_listen(void)
{
	for (int bus = 0; bus < I2C_BUSES; bus++) {
		char path[32];

		queues[bus].bus = bus;
		queues[bus].call_fd = -1;
		snprintf(path, sizeof(path), "i2c%d.sock", bus);
		socket_listen(path, accepted, &queues[bus]);
	}
}
