// SPDX-License-Identifier: GPL-2.0-only
/* The few calls of a probe that the linker sends here, since there is no hardware. */
#include "check.h"

typeof(is31_claim_dot) __real_is31_claim_dot;
typeof(gpiod_get_optional) __real_gpiod_get_optional;

/* The description has been read by now, and its list of LEDs is still whole. */
int __wrap_is31_bring_up(struct is31_worker *worker)
{
	summarise_chip(container_of(worker, struct is31_class, worker)->board);
	return 0;
}

void __wrap_is31_start(struct is31_worker *worker)
{
}

/* A node whose wiring was wrong takes no dot from any other. */
int __wrap_is31_claim_dot(struct is31_board *board, u8 flag, const struct fwnode_handle *np,
			  const char *property, unsigned int dot)
{
	if (is_unwired(to_of_node(np)))
		return 0;
	return __real_is31_claim_dot(board, flag, np, property, dot);
}

/* Every controller has every line. */
struct gpio_desc *__wrap_gpiod_get_optional(struct device *dev, const char *name,
					    enum gpiod_flags flags)
{
	struct gpio_desc *gpio = __real_gpiod_get_optional(dev, name, flags);

	if (!gpio && (device_property_present(dev, format("%s-gpios", name)) ||
		      device_property_present(dev, format("%s-gpio", name))))
		return (struct gpio_desc *)dev;
	return gpio;
}

void __wrap_gpiod_set_value_cansleep(struct gpio_desc *gpio, int value)
{
}

void __wrap_gpiod_put(struct gpio_desc *gpio)
{
}
