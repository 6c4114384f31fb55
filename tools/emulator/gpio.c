// SPDX-License-Identifier: GPL-2.0-only
/* The PL061's lines, through QEMU's qtest protocol. QMP tells where the device is. */
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "emulator.h"

#define QMP_RETRY_NS	(5 * NS_PER_MS)
#define DEVICES		"/machine/unattached"

static struct watch qtest = { .fd = -1 }, qmp;
static struct buffer qtest_in, qmp_in;
static char device[64];
static unsigned int unanswered;
static void (*outputs_changed)(void);

/* A bit a line. Those that nobody drives are pulled low. */
static unsigned int outputs;
static unsigned int inputs, inputs_known;

__printf(2, 3)
static void say(int fd, const char *fmt, ...)
{
	char line[160];
	va_list args;
	int len;

	va_start(args, fmt);
	len = vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);
	if (send(fd, line, len, MSG_NOSIGNAL) != len)
		loop_stop();
}

bool gpio_level(unsigned int line)
{
	return outputs & BIT(line);
}

void gpio_drive(unsigned int line, bool high)
{
	if (!*device || (inputs_known & BIT(line) && !!(inputs & BIT(line)) == high))
		return;

	inputs_known |= BIT(line);
	inputs = (inputs & ~BIT(line)) | high << line;
	say(qtest.fd, "set_irq_in %s unnamed-gpio-in %u %d\n", device, line, high);
	unanswered++;
}

/* The PL061 forgets a level that it is given while the line is an output. */
void gpio_drive_again(unsigned int line)
{
	inputs_known &= ~BIT(line);
}

/* Whether the guest can see every level that was driven */
bool gpio_settled(void)
{
	return !unanswered;
}

static void qtest_line(const char *text)
{
	bool raise = !strncmp(text, "IRQ raise ", 10);
	unsigned long line;

	if (!raise && strncmp(text, "IRQ lower ", 10)) {
		if (strncmp(text, "OK", 2))
			errx(2, "QEMU refused a GPIO command: %s", text);
		unanswered--;
		return;
	}

	line = strtoul(text + 10, NULL, 10);
	if (line >= GPIO_LINES)
		return;
	outputs = (outputs & ~BIT(line)) | raise << line;
	gpio_drive_again(line);
	outputs_changed();
}

/* QEMU reports a line before the guest goes on, so this puts pins and messages in order. */
void gpio_drain(void)
{
	char *end;

	if (qtest.fd < 0)
		return;
	if (!buffer_receive(&qtest_in, qtest.fd))
		loop_stop();

	while ((end = strchr((char *)qtest_in.data, '\n'))) {
		*end = '\0';
		qtest_line((char *)qtest_in.data);
		buffer_drop(&qtest_in, end + 1 - (char *)qtest_in.data);
	}
}

static void on_qtest(void *data)
{
	gpio_drain();
}

/* The list has an entry such as {"name": "device[7]", "type": "child<pl061>"}. */
static bool find_device(const char *list)
{
	const char *at = strstr(list, "child<pl061>"), *name;

	if (!at || !strchr(at, '}'))
		return false;
	while (at > list && *at != '{')
		at--;
	name = strstr(at, "device[");
	if (!name)
		errx(2, "QEMU's PL061 has no name");

	snprintf(device, sizeof(device), DEVICES "/%.*s", (int)strcspn(name, "\""), name);
	return true;
}

static void on_qmp(void *data)
{
	if (qmp.fd < 0) {
		qmp.fd = socket_connect("qmp.sock");
		if (qmp.fd < 0) {
			qmp.deadline_ns = chip_now + QMP_RETRY_NS;
			return;
		}
		say(qmp.fd, "{\"execute\": \"qmp_capabilities\"}\n");
		say(qmp.fd, "{\"execute\": \"qom-list\", \"arguments\": {\"path\": \"%s\"}}\n",
		    DEVICES);
	}

	if (!buffer_receive(&qmp_in, qmp.fd))
		loop_stop();
	if (!find_device((char *)qmp_in.data))
		return;

	/* QMP takes one client at a time: leave it to others. */
	watch_remove(&qmp);
	say(qtest.fd, "irq_intercept_out %s\n", device);
	unanswered++;
}

static void accepted(int fd, void *data)
{
	if (qtest.fd >= 0)
		errx(2, "a second QEMU has connected");

	watch_add(&qtest, fd, on_qtest, NULL);
	watch_add(&qmp, -1, on_qmp, NULL);
	qmp.deadline_ns = chip_now;
}

void gpio_listen(void (*changed)(void))
{
	outputs_changed = changed;
	socket_listen("qtest.sock", accepted, NULL);
}
