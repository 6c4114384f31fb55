// SPDX-License-Identifier: GPL-2.0-only
/* The event loop and its sockets. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

#include "emulator.h"

#define MAX_WATCHES	128
#define NS_PER_S	1000000000ULL
/* About what the host takes to wake a sleeper */
#define SPIN_NS		(60 * NS_PER_US)

struct listener {
	struct watch watch;
	void (*accepted)(int fd, void *data);
	void *data;
};

static struct watch *watches[MAX_WATCHES];
static size_t watch_slots;
static sig_atomic_t stopping;

uint64_t clock_update(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	chip_now = now.tv_sec * NS_PER_S + now.tv_nsec;
	return chip_now;
}

void watch_add(struct watch *watch, int fd, void (*ready)(void *data), void *data)
{
	size_t slot = 0;

	while (slot < watch_slots && watches[slot])
		slot++;
	if (slot == MAX_WATCHES)
		errx(2, "too many connections");
	if (slot == watch_slots)
		watch_slots++;

	*watch = (struct watch){ .fd = fd, .deadline_ns = NEVER, .ready = ready, .data = data };
	watches[slot] = watch;
}

void watch_remove(struct watch *watch)
{
	for (size_t slot = 0; slot < watch_slots; slot++)
		if (watches[slot] == watch)
			watches[slot] = NULL;
	if (watch->fd >= 0)
		close(watch->fd);
	watch->fd = -1;
}

void loop_stop(void)
{
	stopping = true;
}

static void on_signal(int number)
{
	loop_stop();
}

static void wait_for_events(struct pollfd *fds, size_t count, const sigset_t *unblocked)
{
	uint64_t wake_ns = NEVER, now = clock_update(), left;
	struct timespec timeout;

	for (size_t i = 0; i < count; i++) {
		const struct watch *watch = watches[i];

		fds[i] = (struct pollfd){ .fd = watch ? watch->fd : -1, .events = POLLIN };
		if (!watch)
			continue;
		if (watch->wants_write)
			fds[i].events |= POLLOUT;
		if (watch->deadline_ns != NEVER &&
		    watch->deadline_ns - watch->precise * SPIN_NS < wake_ns)
			wake_ns = watch->deadline_ns - watch->precise * SPIN_NS;
	}

	left = wake_ns > now ? wake_ns - now : 0;
	timeout = (struct timespec){ left / NS_PER_S, left % NS_PER_S };
	if (ppoll(fds, count, wake_ns == NEVER ? NULL : &timeout, unblocked) < 0 && errno != EINTR)
		err(2, "ppoll");
}

void loop_run(void (*after_events)(void))
{
	static const int signals[] = { SIGTERM, SIGINT, SIGHUP };
	struct pollfd fds[MAX_WATCHES];
	sigset_t blocked, unblocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		sigaddset(&blocked, signals[i]);
		/* A background job's SIGINT is meant for someone else. */
		if (signal(signals[i], on_signal) == SIG_IGN)
			signal(signals[i], SIG_IGN);
	}
	sigprocmask(SIG_BLOCK, &blocked, &unblocked);
	prctl(PR_SET_TIMERSLACK, 1);

	while (!stopping) {
		size_t count = watch_slots;

		wait_for_events(fds, count, &unblocked);
		for (size_t i = 0; i < count; i++) {
			struct watch *watch = watches[i];

			if (!watch || (!fds[i].revents && watch->deadline_ns == NEVER))
				continue;
			if (clock_update() >= watch->deadline_ns)
				watch->deadline_ns = NEVER;
			else if (!fds[i].revents)
				continue;
			watch->ready(watch->data);
		}
		clock_update();
		after_events();
	}
}

static int socket_open(const char *path, struct sockaddr_un *addr)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0)
		err(2, "socket");
	*addr = (struct sockaddr_un){ .sun_family = AF_UNIX };
	snprintf(addr->sun_path, sizeof(addr->sun_path), "%s", path);
	return fd;
}

static void on_connection(void *data)
{
	struct listener *listener = data;
	int fd = accept4(listener->watch.fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd >= 0)
		listener->accepted(fd, listener->data);
}

void socket_listen(const char *path, void (*accepted)(int fd, void *data), void *data)
{
	struct listener *listener = malloc(sizeof(*listener));
	struct sockaddr_un addr;
	int fd = socket_open(path, &addr);

	unlink(path);
	if (!listener || bind(fd, (struct sockaddr *)&addr, sizeof(addr)) || listen(fd, 16))
		err(2, "%s", path);
	listener->accepted = accepted;
	listener->data = data;
	watch_add(&listener->watch, fd, on_connection, listener);
}

/* -1 if nobody listens there yet */
int socket_connect(const char *path)
{
	struct sockaddr_un addr;
	int fd = socket_open(path, &addr);

	if (!connect(fd, (struct sockaddr *)&addr, sizeof(addr)))
		return fd;
	close(fd);
	return -1;
}
