// SPDX-License-Identifier: GPL-2.0-only
/* Runs the unit tests, prints KTAP, and plays the bus master for them. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "test.h"

static struct {
	const char *name;
	void (*run)(void);
} tests[64];
static unsigned int test_count;
static bool failed;

static struct chip chips[16];
static unsigned int chip_count;
static uint8_t spi_page;

void test_add(const char *name, void (*run)(void))
{
	assert(test_count < ARRAY_SIZE(tests));
	tests[test_count].name = name;
	tests[test_count++].run = run;
}

void expect_in(const char *file, int line, const char *what, long value, long low, long high)
{
	if (value >= low && value <= high)
		return;
	printf("# %s:%d: %s is %ld, outside %ld to %ld\n", file, line, what, value, low, high);
	failed = true;
}

void expect_is(const char *file, int line, const char *what, long value, long wanted)
{
	expect_in(file, line, what, value, wanted, wanted);
}

void expect_breach(const char *file, int line, const char *words)
{
	const char *text = breach_text();

	if (words ? !strstr(text, words) : *text) {
		printf("# %s:%d: expected %s, got: %.*s\n", file, line, words ?: "no breach",
		       (int)strcspn(text, "\n"), text);
		failed = true;
	}
	breach_forget();
}

struct chip *fit(const char *name)
{
	const struct model *model = model_find(name);
	struct chip *chip = &chips[chip_count++];

	assert(model && chip_count <= ARRAY_SIZE(chips));
	chip_init(chip, model, model->spi ? EMU_SPI(0) : EMU_I2C(1, 0x20));
	chip_start(chip, 1);
	chip_reset(chip);
	chip_mark(chip);
	pass_us(10000);
	return chip;
}

struct chip *fit_running(const char *model, uint8_t gcc)
{
	struct chip *chip = fit(model);
	unsigned int cs_pins = chip->model->cs_pins;

	if (cs_pins == 18) {
		page(chip, 1);
		fill(chip, 0x01, 0xff, 198);
	} else {
		fill(chip, 0x00, cs_pins == 16 ? 0xff : cs_pins == 12 ? 0x3f : 0x55, 24);
	}
	page(chip, cs_pins == 18 ? 2 : 3);
	PUT(chip, 0x00, chip->model->spi ? 0x09 : 0x01, gcc);
	return chip;
}

bool put(struct chip *chip, uint8_t *bytes, size_t len)
{
	uint8_t mosi[300] = { 0x50 + spi_page }, miso[300];

	if (!chip->model->spi)
		return wire_i2c(chip, chip->name, false, bytes, len, chip_now);
	memcpy(mosi + 1, bytes, len);
	return wire_spi(chip, mosi, miso, len + 1, chip_now);
}

void fill(struct chip *chip, uint8_t reg, uint8_t val, size_t count)
{
	uint8_t bytes[1 + CHIP_REGS] = { reg };

	memset(bytes + 1, val, count);
	put(chip, bytes, 1 + count);
}

uint8_t get(struct chip *chip, uint8_t reg)
{
	uint8_t mosi[3] = { 0xd0 + spi_page, reg }, miso[3];

	if (chip->model->spi) {
		wire_spi(chip, mosi, miso, sizeof(mosi), chip_now);
	} else {
		PUT(chip, reg);
		wire_i2c(chip, chip->name, true, &miso[2], 1, chip_now);
	}
	return miso[2];
}

void page(struct chip *chip, uint8_t number)
{
	if (chip->model->spi) {
		spi_page = number;
		return;
	}
	PUT(chip, 0xfe, 0xc5);
	PUT(chip, 0xfd, number);
}

void pass_us(uint64_t us)
{
	chip_now += us * NS_PER_US;
}

struct emu_dot *dot(struct chip *chip, unsigned int sw, unsigned int cs)
{
	chip_advance(chip, 0);
	return &chip->state.dot[sw - 1][cs - 1];
}

unsigned int lit_dots(struct chip *chip)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < EMU_MAX_SW * EMU_MAX_CS; i++)
		count += !!dot(chip, i / EMU_MAX_CS + 1, i % EMU_MAX_CS + 1)->level;
	return count;
}

int main(void)
{
	unsigned int failures = 0;

	setvbuf(stdout, NULL, _IOLBF, 0);
	printf("KTAP version 1\n1..%u\n", test_count);
	for (unsigned int i = 0; i < test_count; i++) {
		failed = false;
		chip_count = 0;
		chip_now = NS_PER_MS;
		wire_forget(EMU_ALL);

		tests[i].run();
		EXPECT_NO_BREACH();
		printf("%s %u %s\n", failed ? "not ok" : "ok", i + 1, tests[i].name);
		failures += failed;
	}
	return failures || !test_count;
}
