// SPDX-License-Identifier: GPL-2.0-only
/* Whether the driver has work left. This alone of the tests sees its private headers. */

#include <linux/i2c.h>
#include <linux/spi/spi.h>

#include "rest.h"
#include "worker/worker.h"

/* Work that waits for a timer does not count, unless it is upkeep and that is asked for. */
static bool worker_rests(struct is31_worker *worker, bool count_upkeep)
{
	unsigned int id;

	flush_workqueue(worker->state->queue);

	for (id = 0; id < IS31_TIMERS; id++) {
		struct delayed_work *work = &worker->timer[id].work;

		if (work_busy(&work->work) && !timer_pending(&work->timer))
			return false;
	}

	if (work_busy(&worker->flush_work))
		return false;

	return !count_upkeep || !work_busy(&worker->timer[IS31_TIMER_UPKEEP].work.work);
}

static int device_rests(struct device *dev, void *count_upkeep)
{
	int ret = 0;

	device_lock(dev);
	if (dev->driver && !strcmp(dev->driver->name, "is31fl37xx") &&
	    !worker_rests(dev_get_drvdata(dev), *(bool *)count_upkeep))
		ret = -EAGAIN;
	device_unlock(dev);

	return ret;
}

int driver_rests(bool count_upkeep)
{
	int ret = bus_for_each_dev(&i2c_bus_type, NULL, &count_upkeep, device_rests);

	if (ret)
		return ret;

	return bus_for_each_dev(&spi_bus_type, NULL, &count_upkeep, device_rests);
}

static long do_nothing(void *unused)
{
	return 0;
}

/* That queue must not be flushed, but each processor starts its items in order. */
void drain_system_work(void)
{
	unsigned int cpu;

	for_each_online_cpu(cpu)
		work_on_cpu(cpu, do_nothing, NULL);
}
