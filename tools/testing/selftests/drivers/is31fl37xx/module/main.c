// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the selftests need from inside the kernel, as write-only files in
 * debugfs under is31fl37xx-test/:
 *
 * apply	A compiled overlay, in one write. Returns once probing has settled.
 * software	The name of a board in software.c. Returns once probing has settled.
 * remove	Anything. Removes the overlay and that board, if they are there.
 * settle	Anything. Returns once deferred probing has settled.
 * rest		Anything. Waits for the driver's queued work; -EAGAIN if more has come.
 * upkeep	Likewise, and -EAGAIN too while a round of upkeep is still to come.
 * drain	Anything. Each item on the system's work queue has then ended, or sleeps.
 * hardirq	A brightness, given from hard-IRQ context to the LEDs whose
 *		trigger is "test-hardirq".
 *
 * The trigger "test-fault" activates only on an LED that has a fault file. As a
 * default trigger it looks while the LED is being registered.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/irq_work.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "adapters.h"
#include "flaky.h"
#include "rest.h"
#include "sensor.h"
#include "software.h"

static struct platform_driver *const drivers[] = {
	&limited_adapter_driver, &room_sensor_driver, &flaky_driver,
};

static struct dentry *directory;
static struct led_trigger hardirq_trigger = { .name = "test-hardirq" };

/* Guards the three below, and the board of software nodes. */
static DEFINE_MUTEX(lock);
static int overlay_id;
static unsigned int hardirq_brightness;
static bool hardirq_reached;

static int remove_overlay(void)
{
	return overlay_id ? of_overlay_remove(&overlay_id) : 0;
}

static int apply_overlay(const void *blob, size_t size)
{
	int ret;

	if (overlay_id)
		return -EBUSY;

#ifdef HAVE_OVERLAY_BASE
	ret = of_overlay_fdt_apply(blob, size, &overlay_id, NULL);
#else
	ret = of_overlay_fdt_apply(blob, size, &overlay_id);
#endif
	/* A failed overlay may be half applied. */
	if (ret)
		remove_overlay();

	wait_for_device_probe();
	return ret;
}

static ssize_t apply_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	void *blob;
	int ret;

	if (size > SZ_4M)
		return -EFBIG;

	blob = vmemdup_user(buf, size);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&lock);
	ret = apply_overlay(blob, size);
	mutex_unlock(&lock);

	kvfree(blob);
	return ret ?: size;
}

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.write = apply_write,
};

static ssize_t software_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	char name[32] = "";
	int ret;

	if (size >= sizeof(name))
		return -EINVAL;
	if (copy_from_user(name, buf, size))
		return -EFAULT;

	mutex_lock(&lock);
	ret = software_board_add(name);
	mutex_unlock(&lock);
	wait_for_device_probe();

	return ret ?: size;
}

static const struct file_operations software_fops = {
	.owner = THIS_MODULE,
	.write = software_write,
};

static int remove_set(void *data, u64 value)
{
	int ret;

	mutex_lock(&lock);
	software_board_remove();
	ret = remove_overlay();
	mutex_unlock(&lock);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(remove_fops, NULL, remove_set, "%llu\n");

static int settle_set(void *data, u64 value)
{
	wait_for_device_probe();
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(settle_fops, NULL, settle_set, "%llu\n");

static int rest_set(void *data, u64 value)
{
	return driver_rests(false);
}
DEFINE_DEBUGFS_ATTRIBUTE(rest_fops, NULL, rest_set, "%llu\n");

static int upkeep_set(void *data, u64 value)
{
	return driver_rests(true);
}
DEFINE_DEBUGFS_ATTRIBUTE(upkeep_fops, NULL, upkeep_set, "%llu\n");

static int drain_set(void *data, u64 value)
{
	drain_system_work();
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(drain_fops, NULL, drain_set, "%llu\n");

static void hardirq_fire(struct irq_work *work)
{
	hardirq_reached = in_hardirq();
	led_trigger_event(&hardirq_trigger, hardirq_brightness);
}

static struct irq_work hardirq_work = IRQ_WORK_INIT_HARD(hardirq_fire);

static int hardirq_set(void *data, u64 value)
{
	int ret;

	mutex_lock(&lock);
	hardirq_brightness = value;
	hardirq_reached = false;
	irq_work_queue(&hardirq_work);
	irq_work_sync(&hardirq_work);
	ret = hardirq_reached ? 0 : -EIO;
	mutex_unlock(&lock);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(hardirq_fops, NULL, hardirq_set, "%llu\n");

static int fault_activate(struct led_classdev *cdev)
{
	struct kernfs_node *file = sysfs_get_dirent(cdev->dev->kobj.sd, "fault");

	sysfs_put(file);

	return file ? 0 : -ENOENT;
}

static struct led_trigger fault_trigger = { .name = "test-fault", .activate = fault_activate };

#if !IS_ENABLED(CONFIG_INPUT_LEDS)
/* The example keyboard names it as a default, and this kernel's console has none. */
static struct led_trigger capslock_trigger = { .name = "kbd-capslock" };
#endif

static struct led_trigger *const triggers[] = {
	&hardirq_trigger, &fault_trigger,
#if !IS_ENABLED(CONFIG_INPUT_LEDS)
	&capslock_trigger,
#endif
};

static void unregister_triggers(unsigned int count)
{
	while (count--)
		led_trigger_unregister(triggers[count]);
}

/* On Linux 7.3 a virtio-serial port that has been suspended never hears the host again. */
static void __init keep_the_port_awake(void)
{
	struct device_node *np = of_find_node_by_path("emulator-port");
	struct platform_device *pdev = np ? of_find_device_by_node(np) : NULL;

	if (pdev)
		dev_pm_syscore_device(&pdev->dev, true);
	platform_device_put(pdev);
	of_node_put(np);
}

static int __init is31fl37xx_test_init(void)
{
	unsigned int i;
	int ret;

	keep_the_port_awake();

	for (i = 0; i < ARRAY_SIZE(triggers); i++) {
		ret = led_trigger_register(triggers[i]);
		if (ret)
			goto unregister;
	}

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		goto unregister;

	directory = debugfs_create_dir("is31fl37xx-test", NULL);
	debugfs_create_file("apply", 0200, directory, NULL, &apply_fops);
	debugfs_create_file("software", 0200, directory, NULL, &software_fops);
	debugfs_create_file_unsafe("remove", 0200, directory, NULL, &remove_fops);
	debugfs_create_file_unsafe("settle", 0200, directory, NULL, &settle_fops);
	debugfs_create_file_unsafe("rest", 0200, directory, NULL, &rest_fops);
	debugfs_create_file_unsafe("upkeep", 0200, directory, NULL, &upkeep_fops);
	debugfs_create_file_unsafe("drain", 0200, directory, NULL, &drain_fops);
	debugfs_create_file_unsafe("hardirq", 0200, directory, NULL, &hardirq_fops);

	return 0;

unregister:
	unregister_triggers(i);
	return ret;
}
module_init(is31fl37xx_test_init);

static void __exit is31fl37xx_test_exit(void)
{
	debugfs_remove_recursive(directory);
	software_board_remove();
	remove_overlay();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	unregister_triggers(ARRAY_SIZE(triggers));
}
module_exit(is31fl37xx_test_exit);

MODULE_DESCRIPTION("Kernel helpers for the IS31FL37xx selftests");
MODULE_LICENSE("GPL");
