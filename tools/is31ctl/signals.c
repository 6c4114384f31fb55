// SPDX-License-Identifier: GPL-2.0-only
/* Holding back the signals that would end us, until the board is as it was. */
#include <err.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <time.h>

#include "is31ctl.h"

static const int ending_signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, 0 };
static sigset_t held;
static int waiting = -1;

int hold_signals(void)
{
	sigemptyset(&held);
	for (const int *number = ending_signals; *number; number++) {
		struct sigaction action;

		/* One that is ignored, as under nohup, would be delivered if it were held. */
		if (sigaction(*number, NULL, &action) || action.sa_handler != SIG_IGN)
			sigaddset(&held, *number);
	}

	waiting = signalfd(waiting, &held, SFD_CLOEXEC);
	if (waiting < 0 || sigprocmask(SIG_BLOCK, &held, NULL))
		err(STATUS_ERROR, "cannot catch signals");
	return waiting;
}

int held_signals(void)
{
	return waiting;
}

void release_signals(void)
{
	bool interrupted = !pause_ms(0);

	sigprocmask(SIG_UNBLOCK, &held, NULL);
	/* The first process of a container outlives the signal. */
	if (interrupted)
		errx(STATUS_ERROR, "interrupted");
}

bool pause_ms(unsigned int ms)
{
	return !poll(&(struct pollfd){ .fd = waiting, .events = POLLIN }, 1, ms);
}

bool await_input(int fd, short events)
{
	struct pollfd fds[] = {
		{ .fd = waiting, .events = POLLIN },
		{ .fd = fd, .events = events },
	};

	return poll(fds, 2, -1) > 0 && !fds[0].revents;
}

unsigned long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}
