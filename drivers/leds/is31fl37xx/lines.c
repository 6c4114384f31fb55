// SPDX-License-Identifier: GPL-2.0-only
/* SDB and IICRST. Boards often wire either to several chips, so each line is counted. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/rwsem.h>
#include <linux/slab.h>

#include "core.h"

/* A rising SDB resets the bus logic of some chips. */
#define IS31_SDB_SETTLE_US	100
#define IS31_IICRST_US		100

struct is31_line {
	struct list_head node;
	struct gpio_desc *gpio;
	unsigned int users;
	unsigned int awake;	/* SDB: chips that need it high */
	/* IICRST: keeps a pulse out of its chips' transfers, and guards @pulses. */
	struct rw_semaphore quiet;
	unsigned int pulses;
};

static LIST_HEAD(is31_lines);
/* Guards that list and its lines. */
static DEFINE_MUTEX(is31_lines_lock);

/* Find the line if it is one of ours that is busy. */
static struct is31_line *is31_line_share(struct device *dev, const char *name)
{
	struct is31_line *line;
	struct gpio_desc *gpio;

	gpio = gpiod_get(dev, name, GPIOD_ASIS | GPIOD_FLAGS_BIT_NONEXCLUSIVE);
	if (IS_ERR(gpio))
		return ERR_CAST(gpio);

	list_for_each_entry(line, &is31_lines, node) {
		if (line->gpio == gpio) {
			line->users++;
			return line;
		}
	}

	return ERR_PTR(-EBUSY);
}

static struct is31_line *is31_line_request(struct device *dev, const char *name,
					   enum gpiod_flags flags)
{
	struct is31_line *line;
	struct gpio_desc *gpio;

	guard(mutex)(&is31_lines_lock);

	gpio = gpiod_get_optional(dev, name, flags);
	if (PTR_ERR(gpio) == -EBUSY)
		return is31_line_share(dev, name);
	if (IS_ERR_OR_NULL(gpio))
		return ERR_CAST(gpio);

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line) {
		gpiod_put(gpio);
		return ERR_PTR(-ENOMEM);
	}

	line->gpio = gpio;
	line->users = 1;
	init_rwsem(&line->quiet);
	list_add(&line->node, &is31_lines);

	return line;
}

static void is31_line_put(struct is31_line *line)
{
	guard(mutex)(&is31_lines_lock);

	if (!line || --line->users)
		return;

	list_del(&line->node);
	gpiod_put(line->gpio);
	kfree(line);
}

void is31_set_sdb(struct is31_chip *chip, bool high)
{
	struct is31_line *line = chip->sdb;

	if (!line || chip->sdb_high == high)
		return;

	guard(mutex)(&is31_lines_lock);

	/* While neighbours keep the line high, software shutdown keeps this chip dark. */
	chip->sdb_high = high;
	line->awake += high ? 1 : -1;
	gpiod_set_value_cansleep(line->gpio, !line->awake);
	if (high) {
		chip->page = -1;
		fsleep(IS31_SDB_SETTLE_US);
	}
}

void is31_pulse_iicrst(struct is31_chip *chip)
{
	struct is31_line *line = chip->iicrst;

	if (!line)
		return;

	down_write(&line->quiet);
	line->pulses++;
	gpiod_set_value_cansleep(line->gpio, 1);
	fsleep(IS31_IICRST_US);
	gpiod_set_value_cansleep(line->gpio, 0);
	fsleep(IS31_IICRST_US);
	up_write(&line->quiet);
}

/* Keep neighbours from pulsing a shared IICRST. One that has may have cost us the page. */
void is31_hold_iicrst(struct is31_chip *chip)
{
	struct is31_line *line = chip->iicrst;

	if (!line)
		return;

	down_read(&line->quiet);
	if (chip->pulses_seen != line->pulses)
		chip->page = -1;
	chip->pulses_seen = line->pulses;
}

void is31_release_iicrst(struct is31_chip *chip)
{
	if (chip->iicrst)
		up_read(&chip->iicrst->quiet);
}

static void is31_lines_put(void *data)
{
	struct is31_chip *chip = data;

	is31_set_sdb(chip, false);
	is31_line_put(chip->sdb);
	is31_line_put(chip->iicrst);
}

static int is31_line_get(struct is31_chip *chip, const char *name, enum gpiod_flags flags,
			 struct is31_line **slot)
{
	struct is31_line *line = is31_line_request(chip->dev, name, flags);

	if (IS_ERR(line))
		return dev_err_probe(chip->dev, PTR_ERR(line),
				     "%pOF: %s-gpios: cannot get the line\n",
				     dev_of_node(chip->dev), name);

	*slot = line;

	return 0;
}

int is31_lines_get(struct is31_chip *chip)
{
	int ret;

	ret = devm_add_action_or_reset(chip->dev, is31_lines_put, chip) ?:
	      is31_line_get(chip, "powerdown", GPIOD_OUT_HIGH, &chip->sdb) ?:
	      is31_line_get(chip, "reset", GPIOD_OUT_LOW, &chip->iicrst);
	if (ret)
		return ret;

	if (chip->sdb && chip->sdb == chip->iicrst)
		return dev_err_probe(chip->dev, -EINVAL,
				     "%pOF: reset-gpios: must not be the line of powerdown-gpios\n",
				     dev_of_node(chip->dev));

	/* A warm reboot may have left the chip in the middle of a transfer. */
	is31_pulse_iicrst(chip);

	return 0;
}
