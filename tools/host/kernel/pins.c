// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines of the controller "gpio", as outputs, as switches of fixed supplies, and
 * as shared interrupts that are active low. Other controllers' lines lead nowhere.
 */
#include "kernel.h"

#define GPIO_ACTIVE_LOW	1
#define IRQ_LATENCY_US	50

struct gpio_desc {
	bool taken, active_low, value;
	unsigned int enables;
};

struct handler {
	struct list_head node;
	irqreturn_t (*thread)(int irq, void *data);
	void *data;
	int irq;
	struct work_struct work;
	bool busy;
};

static struct gpio_desc lines[HOST_LINES];
static unsigned int irq_disables[HOST_LINES + 1];
static LIST_HEAD(handlers);

/* Returns NULL for a line of another controller. */
static struct gpio_desc *find_line(struct fwnode_handle *node, const char *property, u32 *flags)
{
	struct fwnode_reference_args args;
	int ret = fwnode_property_get_reference_args(node, property, "#gpio-cells", 0, 0, &args);

	if (ret)
		return ERR_PTR(ret);
	if (args.fwnode != tree_labelled("gpio"))
		return NULL;

	*flags = args.args[1];
	return args.args[0] < HOST_LINES ? &lines[args.args[0]] : ERR_PTR(-EINVAL);
}

void gpiod_set_value_cansleep(struct gpio_desc *gpio, int value)
{
	might_sleep();
	gpio->value = value;
	hardware->set_line(gpio - lines, gpio->value != gpio->active_low);
}

int gpiod_get_value_cansleep(const struct gpio_desc *gpio)
{
	return gpio->value;
}

struct gpio_desc *gpiod_get_optional(struct device *dev, const char *name, enum gpiod_flags flags)
{
	struct gpio_desc *gpio;
	char property[64];
	u32 polarity;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!device_property_present(dev, property))
		property[strlen(property) - 1] = 0;

	gpio = find_line(dev_fwnode(dev), property, &polarity);
	if (IS_ERR_OR_NULL(gpio))
		return PTR_ERR(gpio) == -ENOENT ? NULL : gpio;
	if (gpio->taken)
		return ERR_PTR(-EBUSY);

	*gpio = (struct gpio_desc){ true, polarity & GPIO_ACTIVE_LOW };
	gpiod_set_value_cansleep(gpio, flags == GPIOD_OUT_HIGH);
	return gpio;
}

void gpiod_put(struct gpio_desc *gpio)
{
	gpio->taken = false;
}

int regulator_bulk_get(struct device *dev, int count, struct regulator_bulk_data *supplies)
{
	for (struct regulator_bulk_data *at = supplies; at < supplies + count; at++) {
		struct fwnode_handle *node;
		char property[64];
		u32 unused;

		snprintf(property, sizeof(property), "%s-supply", at->supply);
		node = fwnode_find_reference(dev_fwnode(dev), property, 0);
		at->consumer = IS_ERR(node) ? NULL : find_line(node, "gpio", &unused);
		if (IS_ERR_OR_NULL(at->consumer))
			at->consumer = NULL;
		else
			at->consumer->active_low = !fwnode_property_present(node,
									    "enable-active-high");
	}
	return 0;
}

void regulator_bulk_free(int count, struct regulator_bulk_data *supplies)
{
}

int regulator_enable(struct gpio_desc *gpio)
{
	if (gpio && !gpio->enables++)
		gpiod_set_value_cansleep(gpio, 1);
	return 0;
}

int regulator_bulk_disable(int count, struct regulator_bulk_data *supplies)
{
	for (struct regulator_bulk_data *at = supplies; at < supplies + count; at++) {
		assert(!at->consumer || at->consumer->enables);
		if (at->consumer && !--at->consumer->enables)
			gpiod_set_value_cansleep(at->consumer, 0);
	}
	return 0;
}

/* The line plus 1, or 0 */
int irq_of_node(struct fwnode_handle *node)
{
	struct fwnode_reference_args args;
	u32 line = HOST_LINES;

	if (!fwnode_property_get_reference_args(node, "interrupts-extended", NULL, 1, 0, &args))
		line = args.fwnode == tree_labelled("gpio") ? args.args[0] : line;
	else if (fwnode_find_reference(node, "interrupt-parent", 0) == tree_labelled("gpio"))
		fwnode_property_read_u32(node, "interrupts", &line);
	return line < HOST_LINES ? line + 1 : 0;
}

static void run_handler(struct work_struct *work)
{
	struct handler *handler = container_of(work, struct handler, work);

	fsleep(IRQ_LATENCY_US);
	handler->thread(handler->irq, handler->data);
	handler->busy = false;
}

/* A line is masked until each of its threads has run. */
u64 irq_poll(void)
{
	struct handler *handler;
	unsigned int low;
	u64 next_ns = hardware->poll(&low);

	list_for_each_entry(handler, &handlers, node)
		if (handler->busy || irq_disables[handler->irq] || system_freezable_wq->frozen)
			low &= ~BIT(handler->irq - 1);
	list_for_each_entry(handler, &handlers, node)
		if (low & BIT(handler->irq - 1))
			handler->busy = schedule_work(&handler->work);
	return next_ns;
}

static void free_irq(void *data)
{
	struct handler *handler = data;

	list_del(&handler->node);
	cancel_work_sync(&handler->work);
}

int devm_request_threaded_irq(struct device *dev, int irq, void *unused,
			      irqreturn_t (*thread)(int irq, void *data), int flags,
			      const char *name, void *data)
{
	struct handler *handler = devm_kzalloc(dev, sizeof(*handler), GFP_KERNEL);

	if (!handler)
		return -ENOMEM;

	*handler = (struct handler){ .thread = thread, .data = data, .irq = irq };
	INIT_WORK(&handler->work, run_handler);
	list_add_tail(&handler->node, &handlers);
	return devm_add_action_or_reset(dev, free_irq, handler);
}

void disable_irq_nosync(int irq)
{
	irq_disables[irq]++;
}

void enable_irq(int irq)
{
	if (!irq_disables[irq]--)
		panic("unbalanced enable of interrupt %d", irq);
}
