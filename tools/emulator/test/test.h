/* SPDX-License-Identifier: GPL-2.0-only */
/* The unit tests' harness. Registers and values are spelled out as in the datasheets. */
#ifndef EMU_TEST_H
#define EMU_TEST_H

#include "../emulator.h"

/* A test fails if it leaves a breach that it did not expect. */
#define TEST(name)						\
	static void run_##name(void);				\
	static __attribute((constructor)) void add_##name(void)	\
	{							\
		test_add(#name, run_##name);			\
	}							\
	static void run_##name(void)

#define EXPECT_IN(value, low, high)	expect_in(__FILE__, __LINE__, #value, value, low, high)
#define EXPECT(value, wanted)		expect_is(__FILE__, __LINE__, #value, value, wanted)
/* A breach with these words has happened; all are then forgotten. */
#define EXPECT_BREACH(words)		expect_breach(__FILE__, __LINE__, words)
#define EXPECT_NO_BREACH()		EXPECT_BREACH(NULL)

/* One message: the register, then the data. On SPI it goes to the last page selected. */
#define PUT(chip, ...) \
	put(chip, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

void test_add(const char *name, void (*run)(void));
void expect_in(const char *file, int line, const char *what, long value, long low, long high);
void expect_is(const char *file, int line, const char *what, long value, long wanted);
void expect_breach(const char *file, int line, const char *words);

/* A chip with all registers at their defaults, which lasts until the test ends */
struct chip *fit(const char *model);
/* The same with every dot switched on, @gcc, and the function page selected */
struct chip *fit_running(const char *model, uint8_t gcc);

bool put(struct chip *chip, uint8_t *bytes, size_t len);
void fill(struct chip *chip, uint8_t reg, uint8_t val, size_t count);
uint8_t get(struct chip *chip, uint8_t reg);
void page(struct chip *chip, uint8_t number);
void pass_us(uint64_t us);

/* Pins count from 1. */
struct emu_dot *dot(struct chip *chip, unsigned int sw, unsigned int cs);
unsigned int lit_dots(struct chip *chip);

#endif
