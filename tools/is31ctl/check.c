// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl check: the tests that need no eyes. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

/* Long enough for two of the driver's checks for a reset */
#define FRAMES_MS	2500
#define PATIENCE_MS	5000
#define POLL_MS		10
#define USUAL_I2C_HZ	100000
#define SLOW_CHIP_HZ	400000
#define SLOW_PERCENT	33
#define BREATH_TRIES	3
/* The driver gives up on the chip's flag an eighth after the nominal end. */
#define NO_FLAG_PERCENT	112

static unsigned long new_errors(struct subject *subject)
{
	unsigned long before = subject->errors;

	subject->errors = strtoul(read_file(subject->chip->path, "bus_errors") ?: "", NULL, 10);
	return subject->errors - before;
}

static bool await_word(const char *directory, const char *name, const char *word,
		       unsigned int patience_ms)
{
	unsigned long long end = now_ms() + patience_ms;

	while (strcmp(read_file(directory, name) ?: "", word))
		if (now_ms() > end || !pause_ms(POLL_MS))
			return false;
	return true;
}

static void judge_rate(struct subject *subject, bool metered)
{
	const struct chip *chip = subject->chip;
	unsigned long hz = bus_hz(chip) ?: is_spi(chip) ? 0 : USUAL_I2C_HZ, percent;
	struct flush flush = meter_best(chip);

	if (hz > SLOW_CHIP_HZ && (strstr(chip->model, "3730") || strstr(chip->model, "3731")))
		judge(subject, FAILED, "clock", "%lu Hz is more than the chip's %u", hz,
		      SLOW_CHIP_HZ);

	if (!flush.bit_times || !hz) {
		judge(subject, SKIPPED, "rate", !metered ? "/sys/kernel/tracing is not there" :
		      hz ? "no frame reached the chip" : "the bus's speed is unknown");
		return;
	}

	percent = 1e8 * flush.bit_times / flush.time_us / hz;
	judge(subject, percent < SLOW_PERCENT ? NOTED : PASSED, "rate",
	      "%lu frames a second of %lu bit times, %lu%% of what %s%lu Hz allows%s",
	      1000000 / flush.time_us, flush.bit_times, percent, bus_hz(chip) ? "" : "an assumed ",
	      hz, percent < SLOW_PERCENT ? ": the bus is slow" : "");
}

static void check_frames(struct subject *all)
{
	unsigned long long end = now_ms() + FRAMES_MS;
	bool metered = meter_start();
	unsigned int frames = 0;

	while ((now_ms() < end || frames < 4) && pause_ms(POLL_MS))
		stage_draw(all, frames++ % 2 ? BRIGHT : FAINT);
	stage_draw(all, BRIGHT);
	meter_stop();

	for_each_subject(subject, all) {
		unsigned long errors = new_errors(subject);

		judge(subject, errors ? FAILED : PASSED, "frames",
		      "%lu bus errors in %u full frames", errors, frames);
		judge_rate(subject, metered);
	}
}

static void check_dots(struct subject *subject)
{
	const struct chip *chip = subject->chip;
	int error = write_file(chip->path, "detect", "1");
	const char *open = read_file(chip->path, "open_dots") ?: "";
	const char *shorted = read_file(chip->path, "short_dots") ?: "";
	bool doubted = strstr(chip->model, "3741"), bus_failed = new_errors(subject);

	if (error == ENOENT)
		judge(subject, SKIPPED, "detection", "the chip has none");
	else if (error == EIO && is_spi(chip) && !bus_failed)
		judge(subject, NOTED, "detection", "nothing reads back: MISO is open, or no chip");
	else if (error)
		judge(subject, FAILED, "detection", "%s", strerror(error));
	else if (!*open && !*shorted)
		judge(subject, PASSED, "detection", "no open or shorted dot");

	if (!error && *open)
		judge(subject, FAILED, "detection", "%zu open: %s", split_words(open).count, open);
	if (!error && *shorted)
		judge(subject, doubted ? NOTED : FAILED, "detection", "%zu short%s: %s",
		      split_words(shorted).count, doubted ? ", by a test that is in doubt" : "",
		      shorted);
}

/* Returns how long one breath took, in percent of its nominal time. */
static unsigned int time_breath(const char *led)
{
	unsigned int nominal_ms = 2 * atoi(read_file(led, "rise_ms") ?: "") ?: 1;
	unsigned long long start = now_ms();

	write_file(led, "repeat", "1");
	await_word(led, "state", "finished", 2 * nominal_ms);
	return 100 * (now_ms() - start) / nominal_ms;
}

static void check_breath(struct subject *subject)
{
	static const char *const settings[][2] = {
		{ "rise_ms", "1680" }, { "fall_ms", "1680" }, { "hold_ms", "0" },
		{ "start", "rise" }, { "end", "off" }, { "repeat", "-1" },
	};
	const char *before[ARRAY_SIZE(settings)], *led;
	long interrupts = interrupt_count(subject->chip);
	unsigned int percent = NO_FLAG_PERCENT;

	if (!subject->breathers.count) {
		judge(subject, SKIPPED, "breath", "it has no LED that can breathe");
		return;
	}

	/* An engine's settings outlast its use. */
	led = subject->breathers.item[0];
	write_file(led, "trigger", "abm1");
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		before[i] = read_file(led, settings[i][0]) ?: "";
		write_file(led, settings[i][0], settings[i][1]);
	}
	for (int tries = 0; tries < BREATH_TRIES && percent >= NO_FLAG_PERCENT; tries++)
		percent = time_breath(led);
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		write_file(led, settings[i][0], before[i]);
	write_file(led, "trigger", "none");

	if (new_errors(subject))
		judge(subject, FAILED, "breath", "the bus failed");
	else if (percent >= NO_FLAG_PERCENT)
		judge(subject, FAILED, "breath", "the chip raised no flag at its end");
	else if (interrupts >= 0 && interrupt_count(subject->chip) == interrupts)
		judge(subject, NOTED, "breath", "it ended, but INTB never fired");
	else
		judge(subject, PASSED, "breath", "it ended after %u%% of its time", percent);
}

/* All at once, since a SYNC leader stays awake for its followers. */
static void check_sleep(struct subject *all)
{
	stage_darken(all);
	for_each_subject(subject, all) {
		stage_change(subject->chip->path, "power/control", "auto");
		stage_change(subject->chip->path, "power/autosuspend_delay_ms", "10");
	}
	for_each_subject(subject, all)
		subject->slept = await_word(subject->chip->path, "power/runtime_status",
					    "suspended", PATIENCE_MS);

	stage_light(all, NULL);
	stage_draw(all, BRIGHT);
	/* The log is to have heard of a chip that came back reset. */
	pause_ms(FRAMES_MS / 2);
	for_each_subject(subject, all) {
		const char *status = read_file(subject->chip->path, "power/runtime_status");

		if (!status)
			judge(subject, SKIPPED, "sleep", "the kernel has no runtime PM");
		else if (new_errors(subject))
			judge(subject, FAILED, "sleep", "the bus failed in shutdown or wake");
		else if (!subject->slept)
			judge(subject, FAILED, "sleep", "it stays awake in the dark");
		else if (strcmp(status, "active"))
			judge(subject, NOTED, "sleep", "nothing woke it: is its display blanked?");
		else
			judge(subject, PASSED, "sleep", "it woke with no bus error");
	}
}

static void check_log(struct subject *all)
{
	struct list lines = log_since_start();

	for_each_subject(subject, all)
		for_each(line, lines)
			if (log_is_about(line, subject->chip->device) && strstr(line, "chip lost"))
				judge(subject, FAILED, "log", "%s", strstr(line, "chip lost"));
}

static bool begin(const char *what)
{
	fprintf(stderr, "Checking %s\n", what);
	return pause_ms(0);
}

/* Returns false if the questions were not all answered. */
static bool run_checks(struct subject *all, const struct options *options)
{
	bool answered = true;

	log_start();
	for_each_subject(subject, all)
		if (new_errors(subject))
			judge(subject, NOTED, "history", "%lu bus errors since probe",
			      subject->errors);

	stage_light(all, NULL);
	if (begin("full frames"))
		check_frames(all);
	for_each_subject(subject, all) {
		if (!begin(chip_title(subject->chip)))
			return false;
		check_dots(subject);
		check_breath(subject);
	}
	if (begin("sleep and wake"))
		check_sleep(all);
	if (options->look)
		answered = ask_questions(all);
	check_log(all);
	return answered;
}

enum status check_board(const struct chip *chips, const struct options *options)
{
	struct subject *all = NULL;
	bool finished = true, restored = true;
	enum status status;

	lock_board();
	chips = find_chips();
	if (any_chip_bound(chips)) {
		all = stage_take(chips);
		finished = run_checks(all, options);
		restored = stage_give_back();
		release_signals();
	}

	status = print_report(all, chips);
	if (!all)
		warnx("no chip is bound to the driver");
	if (!restored)
		warnx("the board could not be put back whole");
	if (!finished)
		warnx("the input ended before the last question");
	return !restored || (!finished && status == STATUS_OK) ? STATUS_ERROR : status;
}
