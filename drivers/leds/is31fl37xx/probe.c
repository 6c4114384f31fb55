// SPDX-License-Identifier: GPL-2.0-only
/* Lumissil (ISSI) IS31FL37xx LED matrix drivers: putting the layers together. */

#include <linux/leds-is31fl37xx-version.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/slab.h>

#include "class/class.h"
#include "is31fl37xx.h"

#define IS31_AUTOSUSPEND_MS	1000
#define IS31_NO_CHAINS		"must point to a chip that does not follow one itself"

struct is31_chip {
	struct is31_class class;
	struct is31_state state;
	struct is31_board board;
	struct is31_bus bus;
	u8 arrays[];	/* the layers', of a byte for each dot */
};

/* Unbound, so that chips on different buses are served at once. */
static struct workqueue_struct *is31_workqueue;

static const struct is31_events is31_events = {
	.engine = is31_engine_changed,
	.faults = is31_faults_changed,
};

static int is31_follow_leader(struct is31_chip *chip)
{
	struct is31_board *board = &chip->board;
	struct fwnode_handle *source;
	struct is31_class *leader;
	int ret;

	if (!fwnode_property_present(dev_fwnode(board->dev), IS31_SYNC_PROPERTY))
		return 0;

	ret = is31_read_reference(board, dev_fwnode(board->dev), IS31_SYNC_PROPERTY, &source);
	if (ret)
		return ret;

	/* Check first what would otherwise defer the probe for ever. */
	if (!source || !is31_node_is_chip(source))
		ret = is31_refuse(board, NULL, IS31_SYNC_PROPERTY,
				  "must point to another enabled IS31FL37xx chip");
	else if (fwnode_property_present(source, IS31_SYNC_PROPERTY))
		ret = is31_refuse(board, NULL, IS31_SYNC_PROPERTY, IS31_NO_CHAINS);
	leader = ret < 0 ? ERR_PTR(ret) : is31_registry_link(board->dev, source);
	fwnode_handle_put(source);
	if (IS_ERR(leader))
		return PTR_ERR(leader);

	/* The source may be only a part of its chip's description. */
	if (leader->worker.leader)
		return is31_refuse(board, NULL, IS31_SYNC_PROPERTY, IS31_NO_CHAINS);
	if (leader->board->config.family != board->config.family)
		return is31_refuse(board, NULL, IS31_SYNC_PROPERTY,
				   "an %s cannot follow an %s; they must be of one family",
				   board->part_name, leader->board->part_name);
	if (leader->board->config.pwm_hz != board->config.pwm_hz)
		return is31_refuse(board, NULL, IS31_SYNC_PROPERTY,
				   "the PWM frequency must be the leader's, %u Hz, not %u Hz",
				   leader->board->config.pwm_hz, board->config.pwm_hz);

	return is31_sync_attach(&chip->class.worker, &leader->worker);
}

static int is31_connect(struct is31_chip *chip)
{
	const char *name = chip->board.part_name;
	struct device *dev = chip->bus.dev;
	int ret;

	ret = is31_follow_leader(chip);
	if (ret)
		return ret;

	ret = is31_supplies_get(&chip->bus);
	if (ret)
		return ret;

	ret = is31_lines_get(&chip->bus);
	if (ret)
		return ret;

	/* Nothing defers from here on, and a warning may explain a chip that does not answer. */
	is31_report_unused(&chip->board, chip->bus.port.address ? IS31_ON_I2C : IS31_ON_SPI);

	pm_runtime_set_autosuspend_delay(dev, IS31_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	ret = devm_pm_runtime_enable(dev);
	if (ret)
		return ret;

	ret = is31_bring_up(&chip->class.worker);
	if (ret == -ENODEV)
		return dev_err_probe(dev, ret,
				     "what answers at this address is not an %s; check reg and compatible\n",
				     name);
	if (ret)
		return dev_err_probe(dev, ret,
				     "the %s does not answer; check its address, wiring and power\n",
				     name);

	return 0;
}

static void is31_remove(void *data)
{
	struct is31_chip *chip = data;

	is31_leds_disable_sysfs(&chip->class);
	is31_stop(&chip->class.worker, 0);
}

static int is31_register(struct is31_chip *chip)
{
	int ret;

	ret = is31_leds_register(&chip->class);
	if (ret)
		return ret;

	ret = is31_cooling_register(&chip->class);
	if (ret)
		return ret;

	ret = is31_irq_request(&chip->class.worker);
	if (ret)
		return ret;

	return devm_add_action_or_reset(chip->bus.dev, is31_remove, chip);
}

static int is31_setup(struct is31_chip *chip, const struct is31_part *part)
{
	struct device *dev = chip->bus.dev;
	u8 *arrays = chip->arrays;
	int ret;

	ret = is31_describe(&chip->board, dev, part, arrays);
	if (ret)
		return ret;

	arrays += IS31_BOARD_ARRAYS(part->family) * chip->board.config.dots;
	is31_state_init(&chip->state, &chip->board.config, arrays, is31_workqueue,
			&chip->class.worker.flush_work);
	arrays += IS31_STATE_ARRAYS(part->family) * chip->board.config.dots;
	ret = is31_worker_init(&chip->class.worker, &chip->state, &chip->bus, arrays, &is31_events);
	if (ret)
		return ret;

	is31_class_init(&chip->class, &chip->board);

	ret = is31_connect(chip);
	if (ret)
		return ret;

	/*
	 * The worker starts once nothing else can be wrong, so a failed probe
	 * lights nothing. It stops first, so the LEDs' last writes go nowhere.
	 */
	ret = is31_register(chip);
	if (ret) {
		is31_leds_disable_sysfs(&chip->class);
		return ret;
	}

	is31_start(&chip->class.worker);

	return is31_registry_add(&chip->class);
}

/**
 * is31fl37xx_probe - bind a chip, until its device's resources are released
 * @dev: the I2C or SPI device
 * @part: such as "is31fl3733a"
 * @port: how to reach it
 *
 * Return: 0 or an error, with the reason logged.
 */
int is31fl37xx_probe(struct device *dev, const char *part, const struct is31_port *port)
{
	const struct is31_part *row = is31_find_part(part);
	struct is31_chip *chip;
	int ret;

	if (!row)
		return -ENODEV;

	chip = devm_kzalloc(dev, sizeof(*chip) +
			    (IS31_BOARD_ARRAYS(row->family) + IS31_STATE_ARRAYS(row->family) +
			     IS31_WORKER_ARRAYS) * row->sw_pins * row->cs_pins, GFP_KERNEL);

	/* Undo a failure here, while the link to a SYNC leader still holds. */
	if (!chip || !devres_open_group(dev, chip, GFP_KERNEL))
		return -ENOMEM;

	ret = is31_bus_init(&chip->bus, dev, port, &row->access->regmap);
	if (!ret)
		ret = is31_setup(chip, row);
	if (ret)
		devres_release_group(dev, chip);
	else
		devres_remove_group(dev, chip);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_probe, "LEDS_IS31FL37XX");

/**
 * is31fl37xx_shutdown - darken a chip for power-off or reboot
 * @dev: the chip's device
 */
void is31fl37xx_shutdown(struct device *dev)
{
	is31_shut_down(dev_get_drvdata(dev));
}
EXPORT_SYMBOL_NS_GPL(is31fl37xx_shutdown, "LEDS_IS31FL37XX");

const struct dev_pm_ops is31fl37xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(is31_suspend, is31_resume)
	RUNTIME_PM_OPS(is31_runtime_suspend, NULL, NULL)
};
EXPORT_SYMBOL_NS_GPL(is31fl37xx_pm_ops, "LEDS_IS31FL37XX");

const struct attribute_group *is31fl37xx_groups[] = { &is31_chip_group, &is31_detect_group, NULL };
EXPORT_SYMBOL_NS_GPL(is31fl37xx_groups, "LEDS_IS31FL37XX");

static struct led_trigger *const is31_triggers[] = {
	&is31_abm_triggers[0],
	&is31_abm_triggers[1],
	&is31_abm_triggers[2],
	&is31_chip_abm_trigger,
	&is31_audio_chip_abm_trigger,
	&is31_audio_trigger,
	&is31_abm_audio_trigger,
};

static void is31_teardown(unsigned int triggers)
{
	while (triggers--)
		led_trigger_unregister(is31_triggers[triggers]);

	destroy_workqueue(is31_workqueue);
}

static int __init is31_init(void)
{
	unsigned int i;
	int ret;

	is31_workqueue = alloc_workqueue(IS31_DRIVER_NAME, WQ_UNBOUND | WQ_HIGHPRI, 0);
	if (!is31_workqueue)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(is31_triggers); i++) {
		ret = led_trigger_register(is31_triggers[i]);
		if (ret) {
			is31_teardown(i);
			return ret;
		}
	}

	return 0;
}
module_init(is31_init);

static void __exit is31_exit(void)
{
	is31_teardown(ARRAY_SIZE(is31_triggers));
}
module_exit(is31_exit);

MODULE_DESCRIPTION("Lumissil IS31FL37xx LED matrix driver core");
MODULE_LICENSE("GPL");
MODULE_VERSION(IS31FL37XX_VERSION);
