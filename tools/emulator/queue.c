// SPDX-License-Identifier: GPL-2.0-only
/* Takes I2C transfers off a virtqueue, gives each its time on the wire, and answers it. */
#include <err.h>
#include <linux/virtio_i2c.h>
#include <sys/eventfd.h>

#include "queue.h"

struct queue queues[I2C_BUSES];

static uint32_t speed_hz;
static uint64_t last_traffic_ns;
static void (*after_transfer)(void);

void queue_after_transfer(void (*call)(void))
{
	after_transfer = call;
}

void queue_set_speed(uint32_t hz)
{
	speed_hz = hz;
}

uint64_t queue_last_traffic_ns(void)
{
	for (int bus = 0; bus < I2C_BUSES; bus++)
		if (queues[bus].phase > QUEUE_IDLE)
			return chip_now;
	return last_traffic_ns;
}

/* Rings are given by QEMU's addresses, and buffers by the guest's. */
void *queue_translate(const struct queue *queue, uint64_t addr, size_t len, bool from_qemu)
{
	for (unsigned int i = 0; i < queue->regions; i++) {
		const struct region *region = &queue->region[i];
		uint64_t at = addr - (from_qemu ? region->qemu_addr : region->guest_addr);

		if (at < region->size && len <= region->size - at)
			return queue->mapping[i] + region->offset + at;
	}
	errx(2, "i2c%u: address %#llx is outside the shared memory", queue->bus,
	     (unsigned long long)addr);
}

/*
 * A request is a header, a buffer unless the message is empty, and a status.
 * Returns whether the transfer has another after it.
 */
static bool parse(const struct queue *queue, uint16_t head, struct request *req)
{
	const struct vring_desc *table = queue->ring.desc;
	unsigned int size = queue->ring.num, index = head, count = 0;
	const struct virtio_i2c_out_hdr *header;
	struct vring_desc part[3];
	static uint8_t empty;

	if (head < size && table[head].flags & VRING_DESC_F_INDIRECT) {
		size = table[head].len / sizeof(*table);
		table = queue_translate(queue, table[head].addr, table[head].len, false);
		index = 0;
	}
	do {
		if (index >= size || count == ARRAY_SIZE(part))
			errx(2, "i2c%u: malformed request", queue->bus);
		part[count] = table[index];
		index = part[count].next;
	} while (part[count++].flags & VRING_DESC_F_NEXT);

	header = queue_translate(queue, part[0].addr, sizeof(*header), false);
	req->head = head;
	req->addr = header->addr >> 1 & 0x7f;
	req->read = header->flags & VIRTIO_I2C_FLAGS_M_RD;
	req->len = count == ARRAY_SIZE(part) ? part[1].len : 0;
	req->buf = req->len ? queue_translate(queue, part[1].addr, req->len, false) : &empty;
	req->status = queue_translate(queue, part[count - 1].addr, 1, false);
	return header->flags & VIRTIO_I2C_FLAGS_FAIL_NEXT;
}

static uint64_t wire_time_ns(const struct request *req)
{
	return speed_hz ? i2c_bit_times(req->len) * 1000 * NS_PER_MS / speed_hz : 0;
}

/* Only a whole transfer will do; the guest kicks once it has queued the rest. */
static bool take(struct queue *queue)
{
	const struct vring *ring = &queue->ring;
	uint16_t available = __atomic_load_n(&ring->avail->idx, __ATOMIC_ACQUIRE) - queue->next;
	bool more = true;

	queue->start_ns = clock_update();
	queue->end_ns = queue->start_ns;
	for (queue->group_len = 0; more && queue->group_len < MAX_GROUP; queue->group_len++) {
		struct request *req = &queue->group[queue->group_len];
		uint16_t index = queue->next + queue->group_len;

		if (queue->group_len == available)
			return false;
		more = parse(queue, ring->avail->ring[index % ring->num], req);
		queue->end_ns += wire_time_ns(req);
	}
	return true;
}

/* After a message that fails, the rest of its transfer is never sent. */
static void execute(struct queue *queue)
{
	uint64_t start_ns = queue->start_ns;
	bool ok = true;

	gpio_drain();
	for (unsigned int i = 0; i < queue->group_len; i++) {
		struct request *req = &queue->group[i];

		ok = ok && board_i2c(queue->bus, req->addr, req->read, req->buf, req->len,
				     start_ns);
		*req->status = ok ? VIRTIO_I2C_MSG_OK : VIRTIO_I2C_MSG_ERR;
		start_ns += wire_time_ns(req);
	}
	board_update_intb();
	after_transfer();
}

/*
 * All at once, and the first request last: the guest frees the whole transfer as soon
 * as it sees one failure, while its other processor may still be completing the rest.
 */
static void answer(struct queue *queue)
{
	struct vring *ring = &queue->ring;

	for (unsigned int i = queue->group_len; i--;) {
		const struct request *req = &queue->group[i];

		ring->used->ring[queue->next++ % ring->num] = (struct vring_used_elem){
			.id = req->head,
			.len = 1 + (req->read ? req->len : 0),
		};
	}
	/* QEMU turns on EVENT_IDX whatever we offer, and then the guest kicks only if asked. */
	vring_avail_event(ring) = queue->next;
	__atomic_store_n(&ring->used->idx, queue->next, __ATOMIC_RELEASE);
	__atomic_thread_fence(__ATOMIC_SEQ_CST);
	eventfd_write(queue->call_fd, 1);
	last_traffic_ns = chip_now;
}

/* Goes as far as it can without waiting. */
void queue_serve(struct queue *queue)
{
	for (;;) {
		if (queue->phase == QUEUE_IDLE && take(queue))
			queue->phase = QUEUE_HOLDING;

		if (queue->phase == QUEUE_HOLDING) {
			queue->kick.deadline_ns = queue->end_ns;
			if (chip_now < queue->end_ns)
				return;
			queue->kick.deadline_ns = NEVER;
			execute(queue);
			queue->phase = QUEUE_SETTLING;
		}

		if (queue->phase != QUEUE_SETTLING || !gpio_settled())
			return;
		answer(queue);
		queue->phase = QUEUE_IDLE;
	}
}

void queue_resume_all(void)
{
	for (int bus = 0; bus < I2C_BUSES; bus++)
		if (queues[bus].phase == QUEUE_SETTLING)
			queue_serve(&queues[bus]);
}
