/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one header that a suite includes: kselftest_harness.h, made to behave
 * alike from Linux 6.1 on, and the whole library. A suite is a file
 * <name>_test.c beside the Makefile that goes on like this:
 *
 *	CHIP_FIXTURE(CHIPS_FAMILIES, example);
 *
 *	TEST_F(example, lights)
 *	{
 *		const struct chip *chip = variant->chip;
 *
 *		ASSERT_OK(board_load_chip(chip, "%s", dot_node(2, 3, "")));
 *		ASSERT_OK(led_set(dot_led(chip, 2, 3), chip->max_level));
 *		EXPECT_OK(chip_shows(chip, "2,3"));
 *	}
 *
 *	BOARD_TEST_MAIN
 *
 * The harness's ASSERT and EXPECT macros are two statements each: under an "if"
 * or a "for" they need braces. A helper that uses them takes
 * "struct __test_metadata *_metadata".
 */
#ifndef LIB_HARNESS_H
#define LIB_HARNESS_H

#include <kselftest_harness.h>
#include <limits.h>

#include "board.h"
#include "chips.h"
#include "emu.h"
#include "klog.h"
#include "picture.h"
#include "sysfs.h"
#include "upkeep.h"
#include "util.h"
#include "wire.h"

/* In place of the harness's 30 s, which a busy host can use up. */
#define TEST_TIMEOUT_S	480

/* For what returns 0 or -errno. These are single statements. */
#define ASSERT_OK(call)	({ ASSERT_EQ(0, call); })
#define EXPECT_OK(call)	({ EXPECT_EQ(0, call); })

/*
 * A fixture with no data. Each of its tests starts with no board, and fails on
 * a datasheet breach or a complaint in the kernel's log. A fixture with data or
 * a setup of its own gets the same by starting its setup with
 * ASSERT_OK(board_begin()) and ending its teardown with EXPECT_OK(board_end()).
 * Either kind may have FIXTURE_VARIANT()s.
 */
#define BOARD_FIXTURE(name...)			\
	FIXTURE(name) {};			\
	FIXTURE_SETUP(name)			\
	{					\
		ASSERT_OK(board_begin());	\
	}					\
	FIXTURE_TEARDOWN(name)			\
	{					\
		EXPECT_OK(board_end());		\
	}					\
	struct chip

/* Runs a FIXTURE()'s tests once for each of a set of chips, as variant->chip. */
#define CHIP_VARIANTS(set, name...)						\
	static void __attribute__((__constructor__)) name##_add_chips(void)	\
	{									\
		add_chip_variants(&_##name##_fixture_object, set);		\
	}									\
	struct _fixture_variant_##name {					\
		const struct chip *chip;					\
	}

/* Both of the above. */
#define CHIP_FIXTURE(set, name...)		\
	struct chip;				\
	BOARD_FIXTURE(name);			\
	CHIP_VARIANTS(set, name)

/*
 * In place of TEST_HARNESS_MAIN. A final "-r NAME" picks the tests, on any kernel:
 * NAME is a fixture, a variant or a test, or several of those joined by dots.
 */
#define BOARD_TEST_MAIN				\
	int main(int argc, char **argv)		\
	{					\
		exit(run_suite(argc, argv));	\
	}

static inline void add_chip_variants(struct __fixture_metadata *fixture, unsigned int set)
{
	for (enum chip_model model = 0; model < CHIP_MODELS; model++) {
		struct __fixture_variant_metadata *variant;
		const struct chip **data;

		if (!(ONLY(model) & set))
			continue;
		data = zalloc(sizeof(*data));
		*data = chip_get(model);
		variant = zalloc(sizeof(*variant));
		variant->name = (*data)->name;
		variant->data = data;
		__register_fixture_variant(fixture, variant);
	}
}

/* Leaves @fixture with only what @word names. */
static inline void narrow_fixture(struct __fixture_metadata *fixture, const char *word)
{
	struct __fixture_variant_metadata *variant = fixture->variant;
	struct __test_metadata *test = fixture->tests;

	if (!strcmp(fixture->name, word))
		return;

	while (variant && strcmp(variant->name, word))
		variant = variant->next;
	if (variant) {
		variant->next = NULL;
		fixture->variant = variant;
		return;
	}

	while (test && strcmp(test->name, word))
		test = test->next;
	if (test)
		test->next = NULL;
	fixture->tests = test;
}

static inline void prepare_fixture(struct __fixture_metadata *fixture, char *filter)
{
	while (filter)
		narrow_fixture(fixture, strsep(&filter, "."));

	for (struct __test_metadata *test = fixture->tests; test; test = test->next)
		if (test->timeout == TEST_TIMEOUT_DEFAULT)
			test->timeout = TEST_TIMEOUT_S;
}

/* The harness skips the teardown of a test that crashed, and this may be the last. */
static inline void leave_board_clean(int status, void *suite_pid)
{
	if (getpid() == (intptr_t)suite_pid)
		board_begin();
}

static inline int run_suite(int argc, char **argv)
{
	bool filtered = argc >= 3 && !strcmp(argv[argc - 2], "-r");
	int ret;

	for (struct __fixture_metadata *f = __fixture_list; f; f = f->next)
		prepare_fixture(f, filtered ? str("%s", argv[argc - 1]) : NULL);

	ret = emu_connect();
	if (ret == -ENOENT)
		ksft_exit_skip("these tests need the emulated board\n");
	if (ret)
		ksft_exit_fail_msg("cannot open the emulator's port: %s\n", strerror(-ret));
	if (module_load("is31fl37xx-test"))
		ksft_exit_fail_msg("cannot load is31fl37xx-test\n");

	on_exit(leave_board_clean, (void *)(intptr_t)getpid());
	return test_harness_run(filtered ? 1 : argc, argv);
}

#endif
