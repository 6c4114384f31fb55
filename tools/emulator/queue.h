/* SPDX-License-Identifier: GPL-2.0-only */
/* One virtio I2C adapter's queue: vhost.c sets it up, and queue.c serves it. */
#ifndef EMU_QUEUE_H
#define EMU_QUEUE_H

#include <linux/virtio_ring.h>

#include "emulator.h"

#define MAX_REGIONS	8
/* i2c-dev allows 42 messages in a transfer. */
#define MAX_GROUP	64

/* A piece of the guest's memory, as vhost-user describes it */
struct region {
	uint64_t guest_addr, size, qemu_addr, offset;
};

struct request {
	uint16_t head;
	unsigned int addr;
	bool read;
	uint8_t *buf, *status;
	size_t len;
};

enum queue_phase {
	QUEUE_STOPPED,
	QUEUE_IDLE,
	QUEUE_HOLDING,		/* a transfer is taking its time on the wire */
	QUEUE_SETTLING,		/* it is done, but the guest cannot see INTB's level yet */
};

struct queue {
	unsigned int bus;
	struct region region[MAX_REGIONS];
	uint8_t *mapping[MAX_REGIONS];
	unsigned int regions;

	struct vring ring;
	uint16_t next;		/* in both the available and the used ring */
	struct watch kick;
	int call_fd;

	enum queue_phase phase;
	struct request group[MAX_GROUP];
	unsigned int group_len;
	uint64_t start_ns, end_ns;
};

extern struct queue queues[I2C_BUSES];

void *queue_translate(const struct queue *queue, uint64_t addr, size_t len, bool from_qemu);
void queue_serve(struct queue *queue);

#endif
