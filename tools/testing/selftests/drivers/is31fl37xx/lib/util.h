/* SPDX-License-Identifier: GPL-2.0-only */
/* Text, time, programs and seeded randomness. */
#ifndef LIB_UTIL_H
#define LIB_UTIL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef __printf
#define __printf(a, b)	__attribute((format(printf, a, b)))
#endif

/* How long to wait for what must happen. Only a failing test waits it out. */
#define PATIENCE_MS	15000

/*
 * Memory that lasts until the test ends and is never freed: each test is a
 * process of its own. Every string and structure that the library returns is
 * of this kind, so results can be nested and kept.
 */
void *zalloc(size_t size);
__printf(1, 2) char *str(const char *fmt, ...);
char *vstr(const char *fmt, va_list args);

/* Inside a function whose last named parameter is "fmt": the formatted text. */
#define FORMATTED() ({				\
	va_list args_;				\
	char *text_;				\
						\
	va_start(args_, fmt);			\
	text_ = vstr(fmt, args_);		\
	va_end(args_);				\
	text_;					\
})

/* Adds to the end of *@text, which starts as NULL or comes from str(). */
__printf(2, 3) void append(char **text, const char *fmt, ...);
unsigned int count_lines(const char *text);

/* Prints a KTAP diagnostic, of any number of lines. */
__printf(1, 2) void note(const char *fmt, ...);
/* Ends the test as failed: for a broken test or rig, not a wrong driver. */
__printf(1, 2) __attribute((noreturn)) void die(const char *fmt, ...);

uint64_t now_us(void);
void sleep_ms(unsigned int ms);

static inline uint64_t now_ms(void)
{
	return now_us() / 1000;
}

/*
 * True as soon as @condition is, or false after PATIENCE_MS:
 *
 *	EXPECT_TRUE(EVENTUALLY(!emu_state(chip->id)->sdb_high));
 */
#define EVENTUALLY(condition) ({				\
	uint64_t deadline_ = now_ms() + PATIENCE_MS;		\
	bool met_;						\
								\
	while (!(met_ = (condition)) && now_ms() < deadline_)	\
		sleep_ms(20);					\
	met_;							\
})

/* Runs a shell command and returns its exit status. */
__printf(1, 2) int shell(const char *fmt, ...);

/* SEED from the environment, or 1. */
uint32_t test_seed(void);
/* From 0 to @bound - 1. Every test starts the sequence afresh from the seed. */
uint32_t random_below(uint32_t bound);
/* Changes to another of the seed's sequences. A test starts on number 0. */
void random_restart(uint32_t sequence);

#endif
