// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>

#include "sleep.h"
#include "sysfs.h"

#define WAKEALARM	"/sys/class/rtc/rtc0/wakealarm"
#define WAKEUP_COUNT	"/sys/power/wakeup_count"
#define LONGEST_ALARM_S	32

static int suspend(const char *test_level)
{
	return file_write("/sys/power/pm_test", "%s", test_level) ?:
	       file_write("/sys/power/state", "freeze");
}

/*
 * With the count written back, an alarm that comes too soon aborts the suspend
 * with -EBUSY, and does not leave the guest asleep for good.
 */
static int suspend_until_alarm(unsigned int seconds)
{
	return file_write(WAKEALARM, "0") ?:
	       file_write(WAKEUP_COUNT, "%ld", file_number(WAKEUP_COUNT)) ?:
	       file_write(WAKEALARM, "+%u", seconds) ?: suspend("none");
}

static int resumed(int ret)
{
	if (ret)
		note("cannot suspend: %s", strerror(-ret));
	return ret;
}

int guest_sleep(void)
{
	int ret = -EBUSY;

	for (unsigned int seconds = 2; ret == -EBUSY && seconds <= LONGEST_ALARM_S; seconds *= 2)
		ret = suspend_until_alarm(seconds);

	return resumed(ret);
}

int guest_nap(void)
{
	return resumed(file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
		       suspend("platform"));
}
