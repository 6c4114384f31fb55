// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random use against a reference model, in rounds. In each, a thread works on
 * each chip and on their display, while the main thread breaks the buses,
 * rebinds chips and suspends the guest under them. Between rounds, supplies dip
 * and bits flip, with no refresh set. Then the light must be the model's.
 * The seed fixes what is drawn, but not how the threads interleave.
 */
#include <pthread.h>
#include <stdatomic.h>

#include "lib/harness.h"
#include "lib/actor.h"
#include "lib/sleep.h"

#define THREADS		(MODEL_CHIPS + 1)
#define DISPLAY_THREAD	MODEL_CHIPS
#define TURNS		25	/* operations of one thread in a round */
#define ROUND		(THREADS * TURNS)
#define REPORTS		10
#define USE_MS		300
#define MOST_USES	(30000 / USE_MS)
#define SOAK_TIMEOUT_S	7200

struct counts {
	unsigned int operations, faults, rebinds, suspends, dips, flips;
};

struct thread {
	struct actor actor;
	pthread_t id;
	/* Held for each operation, and while the actor's device comes back. */
	pthread_mutex_t lock;
	/* The device is being unbound, so operations may fail. */
	atomic_bool doomed;
	atomic_uint operations;
	int error;
};

static struct model board;
static struct thread threads[THREADS];
static pthread_barrier_t barrier;
static struct counts done;
static unsigned int rounds;

/* An operation that an unbind overtook does not count. */
static void play_round(struct thread *thread)
{
	for (unsigned int turn = 0; turn <= TURNS && !thread->error;) {
		bool overtaken;
		int ret;

		pthread_mutex_lock(&thread->lock);
		ret = turn < TURNS ? actor_act(&thread->actor) : actor_rest(&thread->actor);
		overtaken = ret && ret != -EAGAIN && thread->doomed;
		pthread_mutex_unlock(&thread->lock);

		if (overtaken) {
			while (thread->doomed)
				sleep_ms(20);
		} else if (!ret) {
			thread->operations += turn++ < TURNS;
		} else if (ret != -EAGAIN) {
			thread->error = ret;
		}
	}
}

/* The threads end with the test's process. */
static void *play(void *thread)
{
	for (;;) {
		pthread_barrier_wait(&barrier);
		play_round(thread);
		pthread_barrier_wait(&barrier);
	}
	return NULL;
}

static int start_threads(void)
{
	int ret = -pthread_barrier_init(&barrier, NULL, THREADS + 1);

	for (unsigned int n = 0; n < THREADS && !ret; n++) {
		struct thread *thread = &threads[n];

		thread->actor.random = random_below(UINT32_MAX);
		if (n == DISPLAY_THREAD)
			thread->actor.display = &board.display;
		else
			thread->actor.chip = &board.chip[n];

		pthread_mutex_init(&thread->lock, NULL);
		ret = actor_open(&thread->actor) ?:
		      -pthread_create(&thread->id, NULL, play, thread);
	}
	return ret;
}

static int heal(const struct chip *chip)
{
	return emu_do(EMU_FAIL, chip->id, EMU_LOST, 0, 0);
}

/* One fault, of one or two messages, on each of up to @count chips. */
static int arm_faults(int count)
{
	unsigned int first = random_below(MODEL_CHIPS);
	int ret = 0;

	for (int i = 0; i < MODEL_CHIPS && i < count && !ret; i++) {
		unsigned int n = (first + i) % MODEL_CHIPS, kind = random_below(EMU_DELIVERED + 1);
		unsigned int after = random_below(6), messages = 1 + random_below(2);

		threads[n].actor.faulty = true;
		threads[DISPLAY_THREAD].actor.faulty = true;
		ret = emu_do(EMU_FAIL, board.chip[n].chip->id, kind, after, messages);
	}
	return ret;
}

/* A fault counts only if a message met it. */
static int collect_faults(void)
{
	int ret = 0;

	for (unsigned int n = 0; n < MODEL_CHIPS && !ret; n++) {
		if (!threads[n].actor.faulty)
			continue;
		ret = heal(board.chip[n].chip);
		done.faults += !!emu_state(board.chip[n].chip->id)->failed;
	}
	for (unsigned int n = 0; n < THREADS; n++)
		threads[n].actor.faulty = false;

	emu_mark();
	/* Reading the log as it grows keeps a soak from overflowing it. */
	klog_take_matching("chip lost");
	klog_take_matching("spi_master");
	return ret;
}

/* The unbind races with the users of the chip and of the display, which goes with it. */
static void rebind(unsigned int n)
{
	struct thread *users[] = { &threads[n], &threads[DISPLAY_THREAD] };
	const struct chip *chip = board.chip[n].chip;
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(users); i++)
		users[i]->doomed = true;

	ret = chip_unbind(chip) ?: chip_dark(chip);

	for (unsigned int i = 0; i < ARRAY_SIZE(users); i++) {
		pthread_mutex_lock(&users[i]->lock);
		actor_close(&users[i]->actor);
	}

	ret = ret ?: heal(chip) ?: chip_bind(chip) ?: actor_open(&users[0]->actor) ?:
	      actor_open(&users[1]->actor);
	if (ret)
		die("the %s did not go and come back: %s\n%s", chip->name, strerror(-ret),
		    klog_take());

	for (unsigned int i = 0; i < ARRAY_SIZE(users); i++) {
		users[i]->doomed = false;
		pthread_mutex_unlock(&users[i]->lock);
	}
	done.rebinds++;
}

static int suspend(void)
{
	static const struct picture dark;
	int ret = guest_nap();

	for (unsigned int n = 0; n < MODEL_CHIPS && !ret; n++) {
		struct picture seen = picture_in(emu_state_asleep(board.chip[n].chip->id));

		ret = picture_compare(&dark, &seen);
	}
	done.suspends += !ret;
	return ret;
}

/* A change that leaves the model as it is */
static int use(const struct model_chip *chip)
{
	char *dimmer = dimmer_led(chip->chip);

	return led_set(dimmer, chip->dimmer ^ 1) ?: led_set(dimmer, chip->dimmer);
}

static int dip(void)
{
	const struct model_chip *chip = &board.chip[done.dips++ % MODEL_CHIPS];

	return chip_dip(chip->chip) ?: use(chip);
}

/* The level of dot 1,1, and where it is lit and has one, its on/off bit */
static int flip_dot(const struct chip *chip)
{
	unsigned int page = chip_is(chip, CHIPS_3730) ? 1 : dot_page(chip, 1, 1);
	bool lit = emu_dot(chip->id, 1, 1)->level;

	if (chip_is(chip, CHIPS_3731) && emu_do(EMU_FLIP, chip->id, 1, dot_register(chip, 1, 1), 1))
		return -EINVAL;
	return emu_do(EMU_FLIP, chip->id, page, dot_register(chip, 1, 1), 1) ?:
	       lit && chip_is(chip, CHIPS_3733) ? emu_do(EMU_FLIP, chip->id, 0, 0, 1) : 0;
}

/* Only on a lit chip, where it shows at once. Then the board is used until it is mended. */
static int flip(void)
{
	int ret = 0;

	for (unsigned int n = 0; n < MODEL_CHIPS && !ret; n++) {
		if (!emu_state(board.chip[n].chip->id)->total_ua)
			continue;
		ret = flip_dot(board.chip[n].chip);
		done.flips++;
	}

	for (int uses = 0; uses < MOST_USES && !ret && !model_matches(&board); uses++) {
		for (unsigned int n = 0; n < MODEL_CHIPS && !ret; n++)
			ret = use(&board.chip[n]);
		sleep_ms(USE_MS);
	}
	return ret ?: model_check(&board);
}

/* How many more of @goal are due by the end of this round, to spread them evenly. */
static int due(unsigned int so_far, unsigned int goal, const struct counts *goals)
{
	return (uint64_t)goal * (done.operations + ROUND) / goals->operations - so_far;
}

static int join_round(void)
{
	int ret = 0;

	pthread_barrier_wait(&barrier);
	done.operations = 0;
	for (struct thread *thread = threads; thread < threads + THREADS; thread++) {
		const struct model_chip *chip = thread->actor.chip;

		done.operations += thread->operations;
		if (!thread->error)
			continue;

		ret = thread->error;
		note("%s: %s: %s", chip ? chip->chip->name : "display", thread->actor.doing,
		     strerror(-ret));
	}
	return ret;
}

static int run_round(const struct counts *goals)
{
	int ret = 0;

	if (due(done.flips, goals->flips, goals) > 0)
		ret = flip();
	if (!ret && due(done.dips, goals->dips, goals) > 0)
		ret = dip();
	if (!ret)
		ret = arm_faults(due(done.faults, goals->faults, goals));

	rounds++;
	pthread_barrier_wait(&barrier);
	sleep_ms(random_below(TURNS));

	if (!ret && due(done.rebinds, goals->rebinds, goals) > 0)
		rebind(done.rebinds % MODEL_CHIPS);
	if (!ret && due(done.suspends, goals->suspends, goals) > 0)
		ret = suspend();

	return join_round() ?: ret ?: model_check(&board) ?: collect_faults();
}

static bool reached(const struct counts *goals)
{
	return done.operations >= goals->operations && done.faults >= goals->faults &&
	       done.rebinds >= goals->rebinds && done.suspends >= goals->suspends &&
	       done.dips >= goals->dips && done.flips >= goals->flips;
}

static void report(void)
{
	note("%u operations, %u faults, %u rebinds, %u suspends, %u dips, %u flips",
	     done.operations, done.faults, done.rebinds, done.suspends, done.dips, done.flips);
	note("%u checkpoints; SEED=%u", rounds, test_seed());
}

BOARD_FIXTURE(model);

FIXTURE_VARIANT(model) {
	struct counts goals;
};

FIXTURE_VARIANT_ADD(model, quick) { { 3000, 30, 7, 2, 7, 1 } };
FIXTURE_VARIANT_ADD(model, soak) { { 100000, 1000, 200, 20, 100, 30 } };

TEST_F_TIMEOUT(model, light_is_the_models, SOAK_TIMEOUT_S)
{
	const struct counts *goals = &variant->goals;
	unsigned int between_reports = goals->operations / ROUND / REPORTS;
	int ret = 0;

	ASSERT_OK(model_load(&board));
	ASSERT_OK(start_threads());

	while (!ret && !reached(goals)) {
		if (rounds && between_reports > 1 && !(rounds % between_reports))
			report();
		ret = run_round(goals);
	}

	report();
	EXPECT_OK(ret);
}

/* The soak runs only when it is asked for by name. */
int main(int argc, char **argv)
{
	narrow_fixture(&_model_fixture_object, strstr(argv[argc - 1], "soak") ? "soak" : "quick");
	exit(run_suite(argc, argv));
}
