// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu.h"
#include "klog.h"
#include "sysfs.h"
#include "system.h"
#include "upkeep.h"

/* Longer than the pause between two rounds */
#define REST_MS		1400

struct step {
	char device[16];
	unsigned int messages;
	bool upkeep;
};

static struct step *steps;
static size_t step_count;

static void add_step(const char *line)
{
	const char *text = strstr(line, "is31fl37xx_flush: ");
	struct step step = { .upkeep = strstr(line, "upkeep=1") };

	if (!text || sscanf(text, "%*s %15s messages=%u", step.device, &step.messages) != 2)
		return;
	if (!(step_count & (step_count - 1)))
		steps = realloc(steps, (2 * step_count + 1) * sizeof(*steps));
	steps[step_count++] = step;
}

void upkeep_watch(void)
{
	steps_watch(add_step);
	step_count = 0;
}

static char *device_of(uint32_t id)
{
	return id & EMU_SPI(0) ? str("spi0.%u", id & 0xff) :
				 str("%u-%04x", id >> 8 & 0xff, id & 0xff);
}

/* A step is traced at its end, which a write to this file waits for. */
static void collect_steps(uint32_t id)
{
	char *path = str("/sys/bus/%s/devices/%s/refresh_interval_ms",
			 id & EMU_SPI(0) ? "spi" : "i2c", device_of(id));

	if (file_exists(path))
		file_write(path, "%s", file_read(path));
	steps_read(add_step);
}

static struct wire steady_log(uint32_t id)
{
	const struct chip chip = { .id = id };
	struct wire log;

	do {
		log = wire_log(&chip);
		collect_steps(id);
	} while (log.count != wire_log(&chip).count);
	return log;
}

static void add_messages(struct wire *to, const struct emu_message *first, size_t count)
{
	to->message = realloc(to->message, (to->count + count + 1) * sizeof(*first));
	memmove(to->message + count, to->message, to->count * sizeof(*first));
	memcpy(to->message, first, count * sizeof(*first));
	to->count += count;
}

/* From the end, since the mark may have fallen into a step. */
static void add_chip(struct traffic *traffic, uint32_t id)
{
	struct wire log = steady_log(id);
	char *device = device_of(id);

	for (size_t n = step_count; n-- && log.count;) {
		struct wire part = { .count = steps[n].messages };

		if (strcmp(steps[n].device, device))
			continue;
		if (part.count > log.count)
			part.count = log.count;
		log.count -= part.count;
		part.message = log.message + log.count;

		add_messages(steps[n].upkeep ? &traffic->upkeep : &traffic->own, part.message,
			     part.count);
		traffic->rounds += steps[n].upkeep;
		if (steps[n].upkeep && wire_bit_times(part) > traffic->dearest_round)
			traffic->dearest_round = wire_bit_times(part);
	}
	add_messages(&traffic->own, log.message, log.count);
}

struct traffic traffic_of(const struct chip *chip)
{
	const struct emu_request list = { .op = EMU_LIST };
	struct traffic traffic = {};
	size_t size;
	void *ids;

	if (chip) {
		add_chip(&traffic, chip->id);
		return traffic;
	}

	if (emu_call(list, NULL, &ids, &size))
		die("cannot list the chips");
	for (size_t i = size / sizeof(uint32_t); i--;)
		add_chip(&traffic, ((uint32_t *)ids)[i]);
	return traffic;
}

char *wire_take(const struct chip *chip)
{
	char *text = emu_settle() ? "<the bus never rests>" : wire_text(traffic_of(chip).own);

	emu_mark();
	return text;
}

/* Silence alone may be a machine that has stalled, so the driver is asked too. */
int upkeep_rests(void)
{
	int ret = emu_do(EMU_QUIET, EMU_ALL, REST_MS, PATIENCE_MS);

	if (ret)
		return ret;
	return EVENTUALLY(!file_write(TEST_DEBUGFS "upkeep", "1")) ? 0 : -ETIMEDOUT;
}

/* Whether message @from - 1, or a later one, leaves a check open. */
static bool met_a_check(const struct chip *chip, size_t from)
{
	struct wire log = wire_log(chip);

	for (size_t i = from ? from - 1 : 0; i < log.count; i++)
		if (log.message[i].read || log.message[i].reg == 0xfd)
			return true;
	return false;
}

int chip_ready_for_dip(const struct chip *chip)
{
	return chip_is(chip, CHIPS_3730) ? upkeep_rests() : 0;
}

int chip_dip(const struct chip *chip)
{
	int ret = chip_ready_for_dip(chip);

	if (ret)
		return ret;

	klog_allow("chip lost (it was reset)");
	for (int tries = 0; tries < 10; tries++) {
		size_t before = wire_log(chip).count;

		ret = emu_do(EMU_UPSET, chip->id, EMU_POWER_CYCLE, random_below(UINT32_MAX));
		if (ret || !met_a_check(chip, before))
			break;
		ret = emu_settle();
	}
	return ret;
}
