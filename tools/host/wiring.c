// SPDX-License-Identifier: GPL-2.0-only
/* What the emulator's board needs around it: a clock, buses and lines. */
#include <errno.h>
#include <string.h>

#include "../emulator/emulator.h"
#include "wiring.h"

#define DEFAULT_I2C_HZ	400000
#define SPI_HZ		1800000
#define NS_PER_S	1000000000ULL

static uint32_t i2c_hz = DEFAULT_I2C_HZ;
static unsigned int outputs, low_inputs;
static uint64_t last_traffic_ns;
static struct watch *intb_timer;

uint64_t clock_update(void)
{
	return chip_now = host_now_ns;
}

void watch_add(struct watch *watch, int fd, void (*ready)(void *data), void *data)
{
	intb_timer = watch;
}

void queue_set_speed(uint32_t hz)
{
	i2c_hz = hz ?: DEFAULT_I2C_HZ;
}

bool gpio_level(unsigned int line)
{
	return outputs & BIT(line);
}

void gpio_drive(unsigned int line, bool high)
{
	low_inputs = (low_inputs & ~BIT(line)) | !high << line;
}

void gpio_drive_again(unsigned int line)
{
}

/* A message takes effect at its end. Returns its start. */
static uint64_t carry(unsigned int bit_times, uint32_t hz)
{
	uint64_t start_ns = host_now_ns;

	host_sleep_ns(bit_times * NS_PER_S / hz);
	last_traffic_ns = clock_update();
	return start_ns;
}

static bool i2c(unsigned int bus, unsigned int address, bool read, uint8_t *data, size_t len)
{
	return board_i2c(bus, address, read, data, len, carry(i2c_bit_times(len), i2c_hz));
}

static bool spi(unsigned int select, const uint8_t *out, uint8_t *in, size_t len)
{
	uint64_t start_ns = carry(8 * len, i2c_hz == DEFAULT_I2C_HZ ? SPI_HZ : i2c_hz);
	struct part *part = board_find(EMU_SPI(select));

	memset(in, 0xff, len);
	return !part || wire_spi(&part->chip, out, in, len, start_ns);
}

static void set_line(unsigned int line, bool high)
{
	outputs = (outputs & ~BIT(line)) | high << line;
	clock_update();
	board_pins_changed();
}

static uint64_t poll_lines(unsigned int *low)
{
	if (!intb_timer)
		board_init();
	clock_update();
	low_inputs = 0;
	board_update_intb();
	*low = low_inputs;
	return intb_timer->deadline_ns > chip_now ? intb_timer->deadline_ns : chip_now + NS_PER_US;
}

const struct host_hardware wiring_hardware = { i2c, spi, set_line, poll_lines };

void wiring_fit(const void *fdt, uint32_t seed)
{
	board_load(fdt, seed);
}

void wiring_set_asleep(bool asleep)
{
	clock_update();
	board_set_asleep(asleep);
}

static bool shows(struct chip *chip, const uint8_t *levels)
{
	clock_update();
	chip_advance(chip, 0);
	for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++)
		if (chip->state.dot[i / EMU_MAX_CS][i % EMU_MAX_CS].level != levels[i])
			return false;
	return true;
}

static int await_picture(const struct emu_request *request, const uint8_t *levels)
{
	uint64_t end_ns = host_now_ns + request->arg[0] * NS_PER_MS;
	struct part *part = board_find(request->chip);

	while (part && !shows(&part->chip, levels)) {
		if (host_now_ns >= end_ns)
			return -ETIMEDOUT;
		host_wait_for_work(NS_PER_MS);
	}
	return part ? 0 : -ENODEV;
}

static int await_quiet(uint64_t quiet_ns, uint64_t limit_ns)
{
	uint64_t since_ns = host_now_ns, end_ns = host_now_ns + limit_ns;

	while (host_now_ns < end_ns && !host_wait_for_rest(end_ns - host_now_ns)) {
		if (last_traffic_ns > since_ns)
			since_ns = last_traffic_ns;
		if (host_now_ns >= since_ns + quiet_ns)
			return 0;
		host_sleep_ns(since_ns + quiet_ns - host_now_ns);
	}
	return -ETIMEDOUT;
}

int wiring_call(const struct emu_request *request, const void *in, const void **out, size_t *size)
{
	static struct buffer answer;
	int status;

	answer.len = 0;
	clock_update();
	if (request->op == EMU_AWAIT)
		status = await_picture(request, in);
	else if (request->op == EMU_QUIET)
		status = await_quiet(request->arg[0] * NS_PER_MS, request->arg[1] * NS_PER_MS);
	else
		status = control_execute(request, in, &answer);

	*out = answer.data;
	*size = answer.len;
	return status;
}
