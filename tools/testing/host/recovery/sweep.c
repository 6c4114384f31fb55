// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each message of an operation fails in turn, in each of three ways, or has a dip
 * of the supply before it; and then each pair of those faults happens. The limits
 * must hold after every byte, and the chips must end up right.
 */
#include "check.h"
#include "lib/scene.h"
#include "lib/sleep.h"

#define GROUP		3
#define MOST_MESSAGES	500
/* Long enough for the retries after two faults */
#define RETRIES_MS	100
/* Long enough for retries, the next join, and the first round of upkeep */
#define FAULTY_MS	1200
/* After a dip that no check could see, upkeep mends a chip slice by slice. */
#define MENDING_MS	40000
/* "make check" draws one of this many pairs, and from this depth on it tries them all. */
#define ALL_PAIRS_DEPTH	1024

/* The first three are those of enum emu_fault. */
enum fault_kind { LOST, CUT, DELIVERED, DIP, FAULT_KINDS };

struct fault {
	enum fault_kind kind;
	unsigned int message;
};

struct operation {
	const char *properties;
	int (*before)(void);	/* with no fault */
	int (*run)(void);
};

static struct scene *scenes[GROUP], *subject;
static size_t scene_count;

/* The run in hand */
static struct {
	struct fault fault[2];
	unsigned int faults, happened, messages;
	bool dipped;
	unsigned int windows;	/* a bit for each that a dip fell into */
} run;

/* The windows that no driver can close; chips.rst lists them. */
enum window { UNREADABLE_CHIP, LAST_LOOK, PAGE_SELECT, LEADER_ALONE, WITHIN_DETECTION, WINDOWS };

/* The breach that each excuses */
static const char *const excuses[WINDOWS] = {
	[UNREADABLE_CHIP] = "uA, above",
	[LAST_LOOK] = "is31fl3731",
	[PAGE_SELECT] = "became a follower",
	[LEADER_ALONE] = "lit with no clock",
	[WITHIN_DETECTION] = "detection triggered outside",
};

static unsigned int windows_before(const struct scene *scene, bool read, const uint8_t *data,
				   size_t len)
{
	unsigned int byte = read || len != 2 ? 0 : data[0] << 8 | data[1];
	/* A read that has lost its register may take any byte for the open lock. */
	bool selecting = byte >> 8 == 0xfd || byte == 0xfec5 || (read && len == 1);
	const struct chip *chip = scene->chip;

	return (chip_is(chip, CHIPS_3730) && *data) << UNREADABLE_CHIP |
	       (chip_is(chip, CHIPS_3731) && byte == 0x0a01) << LAST_LOOK |
	       (chip_is(chip, CHIPS_3733) && selecting) << PAGE_SELECT |
	       (scene->sync == EMU_SYNC_LEADER) << LEADER_ALONE | 1 << WITHIN_DETECTION;
}

static void inject(uint32_t id, bool read, const uint8_t *data, size_t len)
{
	const struct fault *fault = &run.fault[run.happened];
	size_t n = 0;

	if (run.messages++ != fault->message || run.happened == run.faults)
		return;

	run.happened++;
	if (fault->kind != DIP) {
		emu_do(EMU_FAIL, id, fault->kind, 0, 1);
		return;
	}

	while (scenes[n]->chip->id != id)
		n++;
	run.dipped = true;
	run.windows |= windows_before(scenes[n], read, data, len);
	emu_do(EMU_UPSET, id, EMU_POWER_CYCLE, random_below(UINT32_MAX));
}

/* A scene whose dimmer is at 0 must be asleep, unless it clocks one that is not. */
static const char *flaw(void)
{
	bool needed = false;

	for (size_t n = scene_count; n--;) {
		const struct emu_state *state = scenes[n]->dimmer ? NULL :
								    emu_state(scenes[n]->chip->id);
		const char *found = state ? NULL : scene_flaw(scenes[n]);

		needed |= !state;
		if (state && (state->total_ua || (state->scanning && (n || !needed))))
			found = "it is not asleep";
		if (found)
			return str("%s: %s", scenes[n]->chip->device, found);
	}
	return NULL;
}

/* After a dip in a page select all else is mended, but a breath waits for its next start. */
static void use(struct scene *scene)
{
	scene_change(scene);
	if (run.windows & 1 << PAGE_SELECT && strstr(scene_flaw(scene) ?: "", "engine"))
		scene_set_rise(scene, scene->rise_ms);
}

/* A failure needs no help. A dip shows only to a chip that is in use. */
static bool comes_right(unsigned int within_ms)
{
	uint64_t end_ms = now_ms() + within_ms;

	for (unsigned int round = 0; emu_settle() || flaw(); round++) {
		if (now_ms() >= end_ms)
			return false;
		for (size_t n = 0; run.dipped && round > 2 && n < scene_count; n++)
			use(scenes[n]);
		sleep_ms(round < 2 ? 32 : 512);
	}
	return true;
}

static char *unexcused(char *breaches)
{
	char *left = str("%s", ""), *line;

	while ((line = strsep(&breaches, "\n")) && *line) {
		bool excused = false;

		for (enum window i = 0; i < WINDOWS; i++)
			excused |= run.windows >> i & 1 && strstr(line, excuses[i]);
		if (!excused)
			append(&left, "%s\n", line);
	}
	return left;
}

/* Returns whether the operation lasted long enough for each fault. */
static bool try(const struct operation *operation, struct fault first, const struct fault *second)
{
	static const char *const kinds[] = { "lost", "cut", "delivered", "after a dip" };
	const char *wrong;
	int ret;

	ASSERT_OK(operation->before ? operation->before() : 0);
	ASSERT_STREQ("", unexcused(emu_take_breaches()));
	memset(&run, 0, sizeof(run));
	emu_mark();
	run.fault[0] = first;
	run.fault[1] = second ? *second : first;
	run.faults = 1 + !!second;

	before_message = inject;
	ret = operation->run();
	comes_right(FAULTY_MS);
	before_message = NULL;

	wrong = ret ? strerror(-ret) : comes_right(MENDING_MS) ? "" : flaw();
	ASSERT_STREQ("", str("%s%s", wrong, unexcused(emu_take_breaches())))
		note("message %u %s, message %u %s: %s", first.message, kinds[first.kind],
		     run.fault[1].message, kinds[run.fault[1].kind], wire_text(wire_log(NULL)));
	return run.happened == run.faults;
}

static void try_pairs(const struct operation *operation, struct fault first, unsigned int messages)
{
	for (unsigned int i = 2 * (first.message + 1); i < 2 * messages; i++)
		if (random_below(ALL_PAIRS_DEPTH) < check_depth)
			try(operation, first,
			    &(struct fault){ i % 2 ? DIP : random_below(DIP), i / 2 });
}

/* Returns whether there is such a message. */
static bool try_message(const struct operation *operation, unsigned int message)
{
	/* Where it only repeats another test, the seed picks one way to fail. */
	bool repeats = !chip_is(subject->chip, CHIPS_FAMILIES) || scene_count > 1;
	enum fault_kind paired = random_below(DIP);

	for (struct fault fault = { LOST, message }; fault.kind < FAULT_KINDS; fault.kind++) {
		bool pairs = fault.kind == paired || fault.kind == DIP;

		if (!pairs && repeats && check_depth == 1)
			continue;
		if (!try(operation, fault, NULL))
			return false;
		if (pairs)
			try_pairs(operation, fault, run.messages);
	}
	return true;
}

static void sweep(const struct chip *chip, size_t count, const struct operation *operation)
{
	unsigned int message = 0;
	char *board = NULL;

	/* Half of the chips play the other answers, and the next seed takes the other half. */
	board_answers = (test_seed() + chip->model) % 2 * HARMLESS_ANSWERS;
	allow_bus_errors();
	for (scene_count = 0; scene_count < count; scene_count++) {
		char *properties = str("issi,supply-max-microamp = <%u>;",
				       chip_is(chip, CHIPS_3730) ? 4000 : 14000);

		if (scene_count)
			append(&properties, "issi,sync-source = <&%s>;", chip_label(chip));
		else
			append(&properties, "%s", operation->properties ?: "");
		subject = scene_new(chip_sibling(chip, scene_count));
		subject->sync = count == 1 ? EMU_SYNC_NONE : scene_count ? EMU_SYNC_FOLLOWER :
									   EMU_SYNC_LEADER;
		scenes[scene_count] = subject;
		append(&board, "%s", scene_node(subject, properties));
	}
	ASSERT_OK(board_load("%s", board));
	ASSERT_TRUE(comes_right(FAULTY_MS));
	host_trace(NULL);

	while (try_message(operation, message))
		ASSERT_GT(MOST_MESSAGES, ++message);
	note("%u messages", message);
	EXPECT_LT(0, message);
}

/* What the last probe wrote must not stand in for what this one loses. */
static int unbind_and_scramble(void)
{
	const struct chip *chip = subject->chip;

	*subject = (struct scene){ chip, 0, 255, scene_new(chip)->rise_ms, subject->sync };
	return (chip_bound(chip) ? chip_unbind(chip) : 0) ?:
	       emu_do(EMU_UPSET, chip->id, scene_count > 1 ? EMU_POWER_CYCLE : EMU_SCRAMBLE,
		      random_below(UINT32_MAX));
}

/* Probe makes two attempts, so only two faults may fail it. */
static int probe(void)
{
	int ret = chip_bind(subject->chip);

	if (!ret || run.happened < 2 || !*klog_take_matching(": error -"))
		return ret;
	return chip_bind(subject->chip);
}

static int show_frames(void)
{
	return scene_change(subject) ?: emu_settle() ?:
	       scene_set_dimmer(subject, subject->dimmer == 255 ? 100 : 255) ?: emu_settle() ?:
	       scene_change(subject);
}

static int start_breath(void)
{
	return scene_set_rise(subject, subject->rise_ms == 840 || subject->rise_ms == 1120 ?
			      2 * subject->rise_ms : subject->rise_ms / 2);
}

/* A leader may look right and still be lost from the last run, which fails a follower's test. */
static int await_retries(void)
{
	sleep_ms(RETRIES_MS);
	return emu_settle();
}

/* It may fail, but only with cause, and only a dip that nothing shows gives wrong results. */
static int detect(void)
{
	int ret = scene_detect(subject);

	if (ret == -EINVAL && run.windows & (1 << PAGE_SELECT | 1 << LEADER_ALONE))
		return 0;
	return ret == -EIO && run.happened ? 0 : ret;
}

static int set_dimmers(unsigned int level)
{
	for (size_t n = 0; n < scene_count; n++)
		ASSERT_OK(scene_set_dimmer(scenes[n], level));
	return 0;
}

static int darken(void)
{
	return set_dimmers(0);
}

static int be_asleep(void)
{
	return darken() ?: comes_right(MENDING_MS) ? 0 : -ETIMEDOUT;
}

/* The last run's dip may be yet to be mended. */
static int be_awake(void)
{
	return set_dimmers(255) ?: comes_right(MENDING_MS) ? 0 : -ETIMEDOUT;
}

/* In a group, a follower alone wakes its leader. */
static int wake(void)
{
	return scene_set_dimmer(subject, 255);
}

static int cut_power_in_suspend(void)
{
	return emu_do(EMU_SET_QUIRKS, EMU_ALL, EMU_QUIRK_POWER_CUT_ASLEEP);
}

/* Once no fade can be left, the frames take turns again. */
static int have_no_effects(void)
{
	ASSERT_OK(scene_set_effects(subject, false, NULL) ?: emu_settle());
	sleep_ms(4 * FAULTY_MS);
	return scene_change(subject) ?: be_awake();
}

static int have_effects(void)
{
	return scene_set_effects(subject, true, "abm1") ?: be_awake();
}

static int start_effects(void)
{
	return scene_set_effects(subject, true, "abm1") ?: emu_settle() ?: scene_change(subject);
}

static int turn_to_audio(void)
{
	ASSERT_OK(scene_set_effects(subject, false, "audio") ?: emu_settle());
	sleep_ms(2 * FAULTY_MS);
	ASSERT_OK(scene_change(subject));
	sleep_ms(2 * FAULTY_MS);
	return scene_change(subject);
}

static int cut_power_under_effects(void)
{
	return have_effects() ?: cut_power_in_suspend();
}

#define SWEEP_ALONE(name, chips, ...)							\
	static const struct operation name##_operation = { __VA_ARGS__ };		\
	CHIP_FIXTURE(chips, name);							\
	TEST_F(name, alone)								\
	{										\
		sweep(variant->chip, 1, &name##_operation);				\
	}

/* That, and on the last follower of a SYNC group */
#define SWEEP(name, chips, ...)								\
	SWEEP_ALONE(name, chips, __VA_ARGS__)						\
	CHIP_FIXTURE((chips) & CHIPS_SYNC & CHIPS_FAMILIES, name##_in_group);		\
	TEST_F(name##_in_group, of_three)						\
	{										\
		sweep(variant->chip, GROUP, &name##_operation);				\
	}

SWEEP(probe, CHIPS_ALL, .before = unbind_and_scramble, .run = probe)
SWEEP(frame, CHIPS_ALL, .run = show_frames)
SWEEP(breath, CHIPS_BREATH, .run = start_breath)
SWEEP(detection, CHIPS_DETECT, .before = await_retries, .run = detect)
SWEEP(sleep, CHIPS_ALL, SDB, be_awake, darken)
SWEEP(wake, CHIPS_ALL, SDB, be_asleep, wake)
SWEEP(suspend, CHIPS_ALL, .before = cut_power_in_suspend, .run = guest_sleep)
SWEEP_ALONE(effects, CHIPS_3731, .before = have_no_effects, .run = start_effects)
SWEEP_ALONE(audio, CHIPS_3731, .before = have_effects, .run = turn_to_audio)
SWEEP_ALONE(effects_asleep, CHIPS_3731, .before = cut_power_under_effects, .run = guest_sleep)

CHIP_FIXTURE(CHIPS_FAMILIES | ONLY(IS31FL3743A), dying);

/* The bus dies ever later, until it is no longer the probe's business. */
TEST_F(dying, probe_fails_cleanly_if_both_attempts_do)
{
	const struct chip *chip = variant->chip;
	unsigned int message;

	subject = scene_load(chip, "");
	allow_bus_errors();
	for (message = 0; message < MOST_MESSAGES; message++) {
		ASSERT_OK(unbind_and_scramble());
		ASSERT_OK(emu_do(EMU_FAIL, chip->id, message % 3, message, EMU_FOREVER));
		if (!chip_bind(chip))
			break;
		EXPECT_FALSE(led_exists(dimmer_led(chip)));
		EXPECT_EQ(1, count_lines(klog_take_matching("does not answer")));
	}

	EXPECT_LT(0, message);
	emu_heal();
	EXPECT_OK(scene_shows(subject));
}
