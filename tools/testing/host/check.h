/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one header that a file of host tests includes. Tests are written as the
 * selftests are, with the same library; see its harness.h. Each directory here is a
 * suite, and each test is a process of its own, which starts with no board.
 *
 * A test also fails on a datasheet breach, a complaint in the log, or memory that
 * the driver has not freed. Time is virtual, so sleep_ms() and EVENTUALLY() cost
 * nothing, and emu_settle() returns just when no work item is left.
 */
#ifndef CHECK_H
#define CHECK_H

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"
#include "lib/board.h"
#include "lib/breath.h"
#include "lib/emu.h"
#include "lib/klog.h"
#include "lib/picture.h"
#include "lib/scene.h"
#include "lib/sleep.h"
#include "lib/sysfs.h"
#include "lib/tiles.h"
#include "lib/upkeep.h"
#include "lib/wire.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

/* The other answers about the silicon that must make no difference */
#define HARMLESS_ANSWERS (EMU_OTHER_SPARES_ENGINES | EMU_OTHER_IDLE_ENGINE |		\
			  EMU_OTHER_NO_FINISH_MASK | EMU_OTHER_FUSSY_DETECTION |	\
			  EMU_OTHER_DETECTS_DARK | EMU_OTHER_FROZEN_LATCH |		\
			  EMU_OTHER_WAKE_WIPES | EMU_OTHER_LATE_SWITCH |		\
			  EMU_OTHER_FIXED_ID | EMU_OTHER_NEEDS_ENABLE |			\
			  EMU_OTHER_ENABLE_BREATHES | EMU_OTHER_SAME_FRAME_FADES |	\
			  EMU_OTHER_FADE_RUNS_OUT | EMU_OTHER_LATCHED_TIMES |		\
			  EMU_OTHER_MODE_RESTARTS | EMU_OTHER_STARTS_LIT |		\
			  EMU_OTHER_RUN_SURVIVES)

/* Selftests pass this to their helpers. Here nothing needs it. */
struct __test_metadata;
extern struct __test_metadata *_metadata;

/* 1 in "make check". Tests that draw a sample of their cases take more as it grows. */
extern unsigned int check_depth;

void check_add_test(const char *file, const char *fixture, const char *name,
		    void (*run)(const void *variant));
void check_add_variant(const char *file, const char *fixture, const char *name, const void *data);
void check_add_chips(const char *file, const char *fixture, unsigned int set);
void check_add_other_answers(const char *file);
bool check_report(bool ok, const char *file, int line, const char *test, long long a, long long b);
bool check_strings(bool same, const char *file, int line, const char *a, const char *b);
bool check_go_on(bool fatal);

#define AT_START(name)	static __attribute((constructor)) void name(void)

#define BOARD_FIXTURE(name)	struct variant_of_##name
#define FIXTURE_VARIANT(name)	struct variant_of_##name
#define FIXTURE_VARIANT_ADD(fixture, name)						\
	static const struct variant_of_##fixture fixture##_variant_##name;		\
	AT_START(add_##fixture##_variant_##name)					\
	{										\
		check_add_variant(__BASE_FILE__, #fixture, #name, &fixture##_variant_##name); \
	}										\
	static const struct variant_of_##fixture fixture##_variant_##name =

/* The same, as a row of a table */
#define VARIANT(fixture, name, values...)	FIXTURE_VARIANT_ADD(fixture, name) { values }

/* Runs the fixture's tests once for each of a set of chips, as variant->chip. */
#define CHIP_FIXTURE(set, name)					\
	AT_START(add_##name##_chips)				\
	{							\
		check_add_chips(__BASE_FILE__, #name, set);	\
	}							\
	struct variant_of_##name {				\
		const struct chip *chip;			\
	}

/* What each of the fixture's tests begins with. It keeps its data in the file's variables. */
#define FIXTURE_SETUP(fixture)	TEST_F(fixture, setup)

#define TEST_F(fixture, name)								\
	static void fixture##_##name(const struct variant_of_##fixture *variant);	\
	AT_START(add_##fixture##_##name)						\
	{										\
		check_add_test(__BASE_FILE__, #fixture, #name, (void *)fixture##_##name); \
	}										\
	static void fixture##_##name(const struct variant_of_##fixture *variant)

/* The file's tests run again as "other", on a chip of each kind, with HARMLESS_ANSWERS. */
#define ALSO_WITH_OTHER_ANSWERS \
	AT_START(add_other_answers) { check_add_other_answers(__BASE_FILE__); }

/* Each is one statement. Its body, if it has one, runs on failure. */
#define CHECK(fatal, ok)	for (bool ok_ = (ok); !ok_; ok_ = check_go_on(fatal))
#define COMPARE(fatal, a, op, b) CHECK(fatal, ({					\
	__auto_type a_ = (a) + 0;							\
	__auto_type b_ = (b) + 0;							\
	check_report(a_ op b_, __FILE__, __LINE__, #a " " #op " " #b, (long long)a_,	\
		     (long long)b_);							\
}))
#define STRINGS(fatal, same, a, b)	CHECK(fatal, check_strings(same, __FILE__, __LINE__, a, b))
#define TH_LOG			note

#define ASSERT_EQ(a, b)		COMPARE(true, a, ==, b)
#define ASSERT_NE(a, b)		COMPARE(true, a, !=, b)
#define ASSERT_LT(a, b)		COMPARE(true, a, <, b)
#define ASSERT_LE(a, b)		COMPARE(true, a, <=, b)
#define ASSERT_GT(a, b)		COMPARE(true, a, >, b)
#define ASSERT_OK(call)		ASSERT_EQ(0, call)
#define ASSERT_TRUE(test)	ASSERT_EQ(true, !!(test))
#define ASSERT_FALSE(test)	ASSERT_EQ(false, !!(test))
#define ASSERT_STREQ(a, b)	STRINGS(true, true, a, b)
#define ASSERT_STRNE(a, b)	STRINGS(true, false, a, b)
#define EXPECT_EQ(a, b)		COMPARE(false, a, ==, b)
#define EXPECT_NE(a, b)		COMPARE(false, a, !=, b)
#define EXPECT_LT(a, b)		COMPARE(false, a, <, b)
#define EXPECT_LE(a, b)		COMPARE(false, a, <=, b)
#define EXPECT_GT(a, b)		COMPARE(false, a, >, b)
#define EXPECT_GE(a, b)		COMPARE(false, a, >=, b)
#define EXPECT_OK(call)		EXPECT_EQ(0, call)
#define EXPECT_TRUE(test)	EXPECT_EQ(true, !!(test))
#define EXPECT_FALSE(test)	EXPECT_EQ(false, !!(test))
#define EXPECT_STREQ(a, b)	STRINGS(false, true, a, b)
#define EXPECT_STRNE(a, b)	STRINGS(false, false, a, b)

/* system.c */
/* If set, it is called just before each message. @data begins with the register of a write. */
extern void (*before_message)(uint32_t id, bool read, const uint8_t *data, size_t len);

void system_start(void);
/* If WIRE names a directory, each message on the buses is written to a file of this name. */
void system_record_wire(const char *name);

#endif
