// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one job of udev that the guest needs: load the module for each new
 * device. Goes into the background once it is listening.
 */
#include <err.h>
#include <limits.h>
#include <linux/netlink.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *find_value(const char *event, size_t len, const char *key)
{
	for (const char *p = event; p < event + len; p += strlen(p) + 1)
		if (!strncmp(p, key, strlen(key)))
			return p + strlen(key);
	return NULL;
}

static int has_file(const char *device, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys%s/%s", device, name);
	return !access(path, F_OK);
}

static void handle(const char *event, size_t len)
{
	const char *alias = find_value(event, len, "MODALIAS=");
	const char *device = find_value(event, len, "DEVPATH=");

	if (strncmp(event, "add@", 4) || !alias || !device)
		return;
	/* A stale event must not bring back a module that was unloaded since. */
	if (!has_file(device, "uevent") || has_file(device, "driver"))
		return;
	if (!fork()) {
		execlp("modprobe", "modprobe", "-q", alias, NULL);
		err(1, "modprobe");
	}
	wait(NULL);
}

int main(void)
{
	struct sockaddr_nl addr = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	int room = 32 << 20;	/* each LED is an event, and a board may have thousands */
	char event[4096];

	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &room, sizeof(room)) ||
	    bind(fd, (struct sockaddr *)&addr, sizeof(addr)) || daemon(0, 1))
		err(1, "cannot listen for uevents");

	for (;;) {
		ssize_t len = recv(fd, event, sizeof(event) - 1, 0);

		if (len <= 0)
			continue;
		event[len] = '\0';
		handle(event, len);
	}
}
